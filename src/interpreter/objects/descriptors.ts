import type { SyntaxNode } from "../../python/syntax";
import { inRange, type VersionRange } from "../../python/version";
import { call } from "../calls/call";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import {
  type Arguments,
  type Instance,
  isOpaque,
  type MethodDescriptor,
  method,
  none,
  supplied,
  unknown,
  type Value,
  withFirst,
} from "../values";
import { hasSpecial, lookUp, specialOwnerOf } from "./members";
import { allowedAttributesOf } from "./slots";

/** On these versions `@classmethod` passes the look-up on to a property beneath it. */
export const CLASSMETHOD_CHAINS: VersionRange = { from: 9, to: 12 };

export const PARTIAL_BINDS_FROM = 14;

/** The attribute that is being read. */
interface Access {
  readonly name: string;
  readonly node: SyntaxNode;
}

/** It handles assignment too, and so wins over an entry in the object's own `__dict__`. */
export function isDataDescriptor(value: Value): boolean {
  return value.kind === "property" || hasSpecial(value, "__set__") === true;
}

/** The descriptor protocol: what a member of `cls` gives through `instance`, or with none through the class. */
export function bindMember(
  machine: Machine,
  member: Value,
  instance: Value | undefined,
  cls: Value,
  access: Access,
): Value {
  const { node } = access;
  switch (member.kind) {
    case "either":
      return machine.forEachOption(member, node, (option) => bindMember(machine, option, instance, cls, access));
    case "function":
      return instance ? method(node, member, instance) : member;
    case "library-function":
      return instance && member.binds ? method(node, member, instance) : member;
    case "partial":
      return instance && machine.model.version >= PARTIAL_BINDS_FROM ? method(node, member, instance) : member;
    case "staticmethod":
      return member.wrapped;
    case "classmethod": {
      const { wrapped } = member;
      const hasGet = wrapped.kind === "property" || wrapped.kind === "staticmethod" || hasSpecial(wrapped, "__get__");
      const chains = hasGet && inRange(machine.model.version, CLASSMETHOD_CHAINS);
      return chains ? bindMember(machine, wrapped, cls, cls, access) : method(node, wrapped, cls);
    }
    case "property":
      if (!instance) return member;
      if (member.getter) return call(machine, member.getter, supplied(instance), { node, trigger: "getter" });
      return fail(machine, node, { kind: "missing-attribute", object: instance, name: access.name }, "AttributeError");
    case "cached_property":
      if (instance?.kind === "instance") return fillCache(machine, member, instance, access);
      return instance ? unknown(node, [member]) : member;
    case "partialmethod": {
      const given = instance ? withFirst(instance, member.arguments) : undefined;
      return given && member.wrapped.kind === "function"
        ? { ...member, kind: "partial", arguments: given }
        : unknown(node, [member]);
    }
    case "instance":
      if (hasSpecial(member, "__get__") === undefined && !isBuiltinLike(member)) return unknown(node, [member]);
      return callSpecial(machine, member, "__get__", [instance ?? none(node), cls], node) ?? member;
    case "outside":
      return bindOutside(member, instance, cls, node);
    case "unknown":
      return instance ? unknown(node, [member, instance]) : member;
    default:
      return member;
  }
}

/** An object of a class that derives only from built-ins such as `dict`, or from `Enum`, is no descriptor. */
function isBuiltinLike({ type }: Instance): boolean {
  const isPlain = (base: Value): boolean =>
    base.kind === "outside" && /^(builtins\.(?!property|\w+method)|enum\.)/.test(base.path);
  return type.mro.every((base) => !isOpaque(base) || isPlain(base));
}

/** A built-in base's methods bind like any other. Whether a library's object is a descriptor, we cannot tell. */
function bindOutside(
  member: Value & { kind: "outside" },
  instance: Value | undefined,
  cls: Value,
  node: SyntaxNode,
): Value {
  const name = /^builtins\.\w+\.(\w+)$/.exec(member.path)?.[1];
  if (!name || name === "__new__") return member;
  if (name === "__init_subclass__") return method(node, member, cls);
  if (name === "args") return unknown(node);
  return instance ? method(node, member, instance) : member;
}

function fillCache(machine: Machine, { wrapped }: MethodDescriptor, object: Instance, { name, node }: Access): Value {
  if (allowedAttributesOf(object.type)) {
    const raises = `TypeError: No '__dict__' attribute on '${object.type.name}' instance to cache '${name}' property.`;
    return fail(
      machine,
      node,
      { kind: "refused-attribute", reason: "slots", object, name, member: lookUp(object.type, name).member },
      raises,
    );
  }
  const value = call(machine, wrapped, supplied(object), { node, trigger: "getter" });
  if (machine.isLive) machine.memory.set(object.attributes, name, value, node);
  return value;
}

/** A special method that the paste defines for this object, bound to it. Python looks only on the class. */
export function specialMethodOf(machine: Machine, object: Value, name: string, node: SyntaxNode): Value | undefined {
  const cls = specialOwnerOf(object);
  const member = cls && lookUp(cls, name).member;
  return cls && member?.owner.kind === "class"
    ? bindMember(machine, member.value, object, cls, { name, node })
    : undefined;
}

/** Undefined if the paste defines no such method for the object. */
export function callSpecial(
  machine: Machine,
  object: Value,
  name: string,
  given: readonly Value[] | Arguments,
  node: SyntaxNode,
): Value | undefined {
  const special = specialMethodOf(machine, object, name, node);
  return (
    special && call(machine, special, "keywords" in given ? given : supplied(...given), { node, trigger: "special" })
  );
}
