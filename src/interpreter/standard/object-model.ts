import type { SyntaxNode } from "../../python/syntax";
import { call, refuseArguments } from "../calls/call";
import type { Machine } from "../core/machine";
import { setPlainAttribute } from "../objects/attribute-writes";
import { getPlainAttribute } from "../objects/attributes";
import { buildClass, inheritedMetaclass } from "../objects/classes";
import { containerOf, contentsOf } from "../objects/containers";
import { bindMember } from "../objects/descriptors";
import { instantiate, makeObject } from "../objects/instances";
import { callSuper } from "../objects/super";
import { typeOf } from "../objects/types";
import {
  type Arguments,
  argumentAt,
  either,
  isNone,
  method,
  none,
  optionsOf,
  pathOf,
  supplied,
  textOf,
  unknown,
  type Value,
  valuesIn,
  withoutFirst,
} from "../values";
import type { StandardFunction, StandardFunctions } from "./index";

// The methods of `type` and `object`, which a paste reaches through `super()` or by name.

/** `type(name, bases, namespace)`, for the given metaclass. */
function makeClass(
  machine: Machine,
  metaclass: Value | undefined,
  given: Arguments,
  node: SyntaxNode,
): Value | undefined {
  const [title, parents, namespace] = given.positional.map(({ value }) => value);
  if (!title || parents?.kind !== "container" || namespace?.kind !== "container") return undefined;
  const { known, others } = contentsOf(parents);
  const bases = (others ? [...known, unknown(node)] : known).map((base) =>
    base.kind === "either" ? unknown(node, [base]) : base,
  );
  const name = textOf(title);
  const statement = machine.unfinishedClasses.at(-1);
  const body = statement && !statement.builtClass && statement.scope.class?.name === name ? statement : undefined;
  if (name === undefined) return undefined;
  const parts = {
    name,
    bases,
    namespace: namespace.entries,
    metaclass: metaclass && pathOf(metaclass) !== "builtins.type" ? metaclass : inheritedMetaclass(bases),
    keywords: { ...given, positional: [], hasMorePositional: false },
    body,
  };
  return buildClass(machine, parts, node);
}

const newClass: StandardFunction = (machine, given, node) =>
  makeClass(machine, argumentAt(given, 0), withoutFirst(given), node);

const newObject: StandardFunction = (machine, given, node) => {
  const cls = argumentAt(given, 0);
  return cls?.kind === "class" ? makeObject(machine, cls, node) : undefined;
};

/** `object.__new__` and `object.__init__` refuse further arguments once a class overrides them. */
function takingNoMore(name: string, action: StandardFunction): StandardFunction {
  return (machine, given, node) => {
    const isOverridden = machine.frame.scope.function?.name === name;
    if (isOverridden && valuesIn(given).length > 1)
      refuseArguments(machine, node, `TypeError: object.${name}() takes exactly one argument`);
    return action(machine, given, node);
  };
}

const writeAttribute: StandardFunction = (machine, given, node) => {
  const [object, name, value] = valuesIn(given);
  const text = textOf(name);
  if (!object || text === undefined) return undefined;
  setPlainAttribute(machine, object, text, value, node);
  return none(node);
};

const readAttribute: StandardFunction = (machine, given, node) => {
  const [object, name] = valuesIn(given);
  const text = textOf(name);
  return object && text !== undefined ? getPlainAttribute(machine, object, text, node) : undefined;
};

const doNothing: StandardFunction = (_machine, _given, node) => none(node);

export const OBJECT_MODEL: StandardFunctions = {
  "builtins.super": (machine, given, node) => callSuper(machine, given, node),
  "builtins.type": (machine, given, node) => {
    const [value, second] = valuesIn(given);
    if (!value || second) return makeClass(machine, undefined, given, node);
    machine.use("inspect", value, node);
    return either(
      node,
      optionsOf(value).map((option) => typeOf(option) ?? unknown(node, [option])),
    );
  },
  "builtins.type.__new__": newClass,
  "abc.ABCMeta.__new__": newClass,
  "builtins.type.__init__": doNothing,
  "builtins.type.__call__": (machine, given, node) => {
    const cls = argumentAt(given, 0);
    return cls?.kind === "class"
      ? instantiate(machine, cls, withoutFirst(given), { node, trigger: "call" })
      : undefined;
  },
  "builtins.type.__subclasses__": (machine, given, node) => {
    const cls = argumentAt(given, 0);
    if (cls?.kind !== "class") return undefined;
    // A subclass whose statement is on a branch may not exist, and the user of a trial may add more.
    return containerOf(machine, node, "list", [], either(node, [...cls.subclasses, unknown(node)], true));
  },
  "builtins.type.__setattr__": writeAttribute,
  "builtins.type.__getattribute__": readAttribute,
  "builtins.object.__new__": takingNoMore("__new__", newObject),
  "builtins.object.__init__": takingNoMore("__init__", doNothing),
  "builtins.object.__init_subclass__": doNothing,
  "builtins.object.__setattr__": writeAttribute,
  "builtins.object.__delattr__": writeAttribute,
  "builtins.object.__getattribute__": readAttribute,
  ...Object.fromEntries(
    ["dict", "list", "set", "tuple", "str", "int", "float", "Exception"].map((type) => [
      `builtins.${type}.__new__`,
      newObject,
    ]),
  ),

  "builtins.function.__get__": (machine, given, node) => {
    const [member, instance, owner] = valuesIn(given);
    if (!member || !instance || instance.kind === "either") return undefined;
    const cls = owner ?? typeOf(instance) ?? unknown(node);
    return bindMember(machine, member, isNone(instance) ? undefined : instance, cls, { name: "__get__", node });
  },
  "builtins.property.__set__": (machine, given, node) => {
    const [property, ...rest] = valuesIn(given);
    const setter = property?.kind === "property" ? property.setter : undefined;
    return setter && call(machine, setter, supplied(...rest), { node, trigger: "setter" });
  },
  "types.MethodType": (_machine, given, node) => {
    const [wrapped, receiver] = valuesIn(given);
    return wrapped && receiver && method(node, wrapped, receiver);
  },
};
