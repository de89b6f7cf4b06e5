import { abstractClassError } from "../../python/exceptions";
import type { SyntaxNode } from "../../python/syntax";
import { call, refuseArguments } from "../calls/call";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { CallSite } from "../events";
import { enumMemberFor } from "../standard/enum";
import {
  type Arguments,
  type ClassValue,
  type Instance,
  isNone,
  isOpaque,
  optionsOf,
  pathOf,
  unknown,
  type Value,
  valuesIn,
  withFirst,
} from "../values";
import { bindMember } from "./descriptors";
import { lookUp, specialOwnerOf } from "./members";
import { hasOutsideBase, isEnum, isMetaclass, typeNameOf } from "./types";

export function newInstance(machine: Machine, type: ClassValue, origin: SyntaxNode): Instance {
  const { trial } = machine;
  const isTrial = trial?.through === "constructor" && trial.cls === type;
  return { kind: "instance", origin, type, attributes: machine.memory.namespace(), isTrial };
}

/** What `type.__call__` does: `__new__` makes the object, and `__init__` sets it up. */
export function instantiate(machine: Machine, cls: ClassValue, given: Arguments, { node }: CallSite): Value {
  if (isEnum(cls)) return enumMemberFor(cls, node);
  const { member: maker, hiddenIn } = lookUp(cls, "__new__");
  const isOwnMaker = !!maker && (maker.owner.kind === "class" || isMetaclass(cls)) && !hiddenIn;
  const made = isOwnMaker
    ? call(
        machine,
        bindMember(machine, maker.value, undefined, cls, { name: "__new__", node }),
        withFirst(cls, given),
        { node, trigger: "new" },
      )
    : makeObject(machine, cls, node);
  machine.forEachOption(made, node, (object) => {
    if (machine.isLive && specialOwnerOf(object)?.mro.includes(cls))
      initialise(machine, object, given, node, isOwnMaker);
    else if (object.kind === "unknown") runUnseenCode(machine, valuesIn(given), node);
  });
  return made;
}

/** What `object.__new__` does. */
export function makeObject(machine: Machine, cls: ClassValue, node: SyntaxNode): Value {
  const object = newInstance(machine, cls, node);
  // The user of an abstract class makes an object of a subclass.
  const names =
    object.isTrial || machine.trial?.cls === cls || !enforcesAbstractMethods(cls) ? [] : abstractNamesOf(cls);
  if (names.length > 0) {
    fail(
      machine,
      node,
      { kind: "abstract-class", cls, names },
      abstractClassError(cls.name, names, machine.model.version),
    );
  }
  return object;
}

function initialise(machine: Machine, object: Value, given: Arguments, node: SyntaxNode, hasOwnMaker: boolean): void {
  const cls = specialOwnerOf(object) as ClassValue;
  const { member, hiddenIn } = lookUp(cls, "__init__");
  if (hiddenIn || !member || (member.owner.kind === "class" && isOpaque(member.value)))
    return runUnseenCode(machine, [object, ...valuesIn(given)], node);
  if (member.owner.kind !== "class") {
    const isRefused = pathOf(member.owner) === "builtins.object" && !hasOwnMaker && valuesIn(given).length > 0;
    if (isRefused) refuseArguments(machine, node, `TypeError: ${cls.name}() takes no arguments`);
    return;
  }
  const bound = bindMember(machine, member.value, object, cls, { name: "__init__", node });
  const value = call(machine, bound, given, { node, trigger: "init" });
  if (optionsOf(value).some((option) => isNone(option) || isOpaque(option))) return;
  const type = typeNameOf(value);
  const raises = `TypeError: __init__() should return None${type ? `, not '${type}'` : ""}`;
  fail(machine, node, { kind: "wrong-result", name: "__init__", object, value }, raises);
}

/** `@abstractmethod` means something only to the metaclass `ABCMeta`. */
export function enforcesAbstractMethods(cls: ClassValue): boolean {
  const { metaclass } = cls;
  if (hasOutsideBase(cls, "abc.ABC") || pathOf(metaclass) === "abc.ABCMeta") return true;
  return metaclass?.kind === "class" && hasOutsideBase(metaclass, "abc.ABCMeta");
}

/** The members that are marked as abstract and that nothing overrides, sorted as CPython lists them. */
export function abstractNamesOf(cls: ClassValue): string[] {
  const names = new Set(cls.mro.flatMap((ancestor) => (ancestor.kind === "class" ? ancestor.attributes.names : [])));
  const isLeft = (name: string): boolean => {
    const { member, hiddenIn } = lookUp(cls, name);
    return !hiddenIn && isAbstract(member?.value);
  };
  return [...names].filter(isLeft).sort();
}

export function isAbstract(value: Value | undefined): boolean {
  if (value?.kind === "property") return [value.getter, value.setter, value.deleter].some(isAbstract);
  if (value?.kind === "staticmethod" || value?.kind === "classmethod") return isAbstract(value.wrapped);
  const mark = value && "attributes" in value ? value.attributes.get("__isabstractmethod__")?.value : undefined;
  return mark?.kind === "literal" && mark.value === true;
}

/** An object of the class whose attributes we know nothing of. */
export function unknownInstance(machine: Machine, cls: ClassValue, node: SyntaxNode): Instance {
  const object = { ...newInstance(machine, cls, node), isTrial: true };
  machine.memory.open(object.attributes, unknown(node), node);
  return object;
}
