import { attributeReadFrom } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import type { Member } from "../events";
import { functionBehind, optionsOf } from "../values";
import { memberOf } from "./classes";
import { pathAt } from "./expressions";

/** A `def` in a class body. */
export type Method = FunctionInfo & { readonly owner: ClassInfo };

export function isMethod(fn: FunctionInfo | undefined): fn is Method {
  return fn?.owner !== undefined;
}

/** Python passes these special methods the class, with or without `@classmethod`. */
export function getsClassAnyway({ name }: FunctionInfo): boolean {
  return /^__(new|init_subclass|class_getitem)__$/.test(name);
}

/** Every `def` that stays on its class: no later one replaces it, and no `del` removes it. */
export function methodsOf(model: Model): readonly Method[] {
  return model.once(findMethods);
}

function findMethods(model: Model): Method[] {
  return model.functions.filter(isMethod).filter((fn) => {
    const member = memberOf(fn.owner, fn.storedName);
    return !!member && holdsMethod(member, fn);
  });
}

/** Whether this member of a class is that `def`, decorated or as one part of a property. */
export function holdsMethod({ node, value }: Member, fn: FunctionInfo): boolean {
  const parts = value.kind === "property" ? [value.getter, value.setter, value.deleter] : optionsOf(value);
  return node === fn.nameNode || parts.some((part) => part && functionBehind(part) === fn);
}

/** The `def` that the class has under this stored name. For a property, the getter. */
export function methodOf(cls: ClassInfo, name: string): FunctionInfo | undefined {
  const member = memberOf(cls, name);
  return member && functionBehind(member.value);
}

/** The expression that an assignment or a `setattr` stored under this member's name. Undefined for a `def`. */
export function assignedExpressionOf({ node }: Pick<Member, "node">): SyntaxNode | undefined {
  if (node.type === "call") return node.child("arguments")?.children[2];
  let value = node.field === "left" && node.parent?.type === "assignment" ? node.parent.child("right") : undefined;
  while (value?.type === "assignment") value = value.child("right");
  return value;
}

/** `self.__class__` or `type(self)`, for the `self` in it. */
export function classLookUpAt({ model }: FunctionInfo, use: SyntaxNode): SyntaxNode | undefined {
  if (attributeReadFrom(use) === "__class__") return use.parent;
  const call = use.parent?.type === "argument_list" ? use.parent.parent : undefined;
  return pathAt(model, call?.child("function")) === "builtins.type" ? call : undefined;
}
