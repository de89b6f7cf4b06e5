import { isDunder } from "../../python/syntax";
import type { Namespace } from "../core/memory";
import type { Member } from "../events";
import { type ClassValue, isOpaque, outside, pathOf, type Value } from "../values";
import { builtinHas, builtinMro, OBJECT_ATTRIBUTES } from "./builtin-types";
import { builtinType, builtinTypeName, isInertBase } from "./types";

export interface Lookup {
  /** The first entry along the MRO that we can see. */
  readonly member: Member | undefined;
  /** A class that comes before it and may have the name too: a base from outside, or one that was changed unseen. */
  readonly hiddenIn: Value | undefined;
}

export function ownMember(owner: Value & { readonly attributes: Namespace }, name: string): Member | undefined {
  const slot = owner.attributes.get(name);
  return slot && { owner, value: slot.value, node: slot.node, isMaybeUnset: slot.isMaybeUnset };
}

/** Looks along the MRO; with `after`, from the class behind that one, as `super()` does. Runs no code. */
export function lookUp(cls: ClassValue, name: string, after?: ClassValue): Lookup {
  let hiddenIn: Value | undefined;
  for (let index = after ? cls.mro.indexOf(after) + 1 : 0; index < cls.mro.length; index++) {
    const ancestor = cls.mro[index] as Value;
    if (ancestor.kind === "class") {
      const member = ownMember(ancestor, name);
      if (member) return { member, hiddenIn: hiddenIn?.kind === "class" ? undefined : hiddenIn };
      // Special methods are hardly ever added from outside.
      if (ancestor.attributes.isOpen && !isDunder(name)) hiddenIn ??= ancestor;
    } else if (!isInertBase(ancestor)) {
      const has = builtinBaseHas(ancestor, name);
      if (has) return { member: builtinMember(ancestor, name), hiddenIn };
      if (has === undefined && hiddenIn?.kind !== "outside") hiddenIn = ancestor;
    }
  }
  const isInherited = !hiddenIn && OBJECT_ATTRIBUTES.has(name);
  return { member: isInherited ? builtinMember(builtinType(cls.origin, "object"), name) : undefined, hiddenIn };
}

function builtinBaseHas(base: Value, name: string): boolean | undefined {
  const type = builtinTypeName(base);
  if (!type) return undefined;
  if (OBJECT_ATTRIBUTES.has(name)) return true;
  if (type === "type" && name === "__call__") return true;
  if (name === "__getattr__" || name === "__set_name__" || name === "__post_init__") return false;
  if (isDunder(name)) return undefined;
  if (type === "Exception" || type === "ValueError" || type === "RuntimeError") return builtinHas("Exception", name);
  return builtinMro(type)?.includes("BaseException") ? undefined : builtinHas(type, name);
}

function builtinMember(owner: Value, name: string): Member {
  const value = outside(owner.origin, `builtins.${builtinTypeName(owner)}.${name}`);
  return { owner, value, node: owner.origin, isMaybeUnset: false };
}

/** The member, if the paste itself defines it. */
export function definedMember(cls: ClassValue, name: string): Member | undefined {
  const { member, hiddenIn } = lookUp(cls, name);
  return member?.owner.kind === "class" && !hiddenIn ? member : undefined;
}

/** The class on which Python looks up a special method for this object. For a class, that is its metaclass. */
export function specialOwnerOf(object: Value): ClassValue | undefined {
  if (object.kind === "instance") return object.type;
  return object.kind === "class" && object.metaclass?.kind === "class" ? object.metaclass : undefined;
}

/** Whether the object's class has a special method. Undefined if a base from outside the paste may. */
export function hasSpecial(object: Value, name: string): boolean | undefined {
  const cls = specialOwnerOf(object);
  if (!cls) return object.kind === "class" && !object.mro.some(isOpaque) ? false : undefined;
  // Most classes have only classes of the paste behind them.
  if (cls.mro.every(({ kind }) => kind === "class"))
    return cls.mro.some((one) => one.kind === "class" && !!one.attributes.get(name));
  const { member, hiddenIn } = lookUp(cls, name);
  if (member?.owner.kind === "class") return true;
  return hiddenIn || (member && pathOf(member.owner) !== "builtins.object") ? undefined : false;
}
