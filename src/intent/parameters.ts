import { isMetaclass } from "../interpreter/objects/types";
import { definesAttribute } from "../interpreter/queries/classes";
import type { ClassValue } from "../interpreter/values";
import { attributeReadFrom, isReceiverName } from "../python/class-bodies";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo, Parameter } from "../python/functions";
import { isDunder, type SyntaxNode } from "../python/syntax";
import { isNameFor } from "./names";
import { isDataAnnotation } from "./plain-data";

// Guesses at what a parameter is meant to hold.

/** What web, chat and window libraries pass to a method after the object. */
const FROM_FRAMEWORK = /^(request|ctx|interaction|event|message|member|payload|screen|surface)$/;

export function hasReceiverName({ name }: Parameter): boolean {
  return isNameFor("self", name) || isNameFor("class", name);
}

export function hasClassName({ name }: Parameter): boolean {
  return isNameFor("class", name);
}

export function isFromFramework({ name }: Parameter): boolean {
  return FROM_FRAMEWORK.test(name);
}

/** Its annotation or its default shows that the parameter is for a number, a string or a collection. */
export function holdsData({ annotation, defaultValue }: Parameter): boolean {
  return isDataAnnotation(annotation) || (!!defaultValue && defaultValue.type !== "none");
}

/** This read of a variable calls it, or asks it for something that the class or its objects have. */
export function isMeantForObject(use: SyntaxNode, cls: ClassInfo | undefined): boolean {
  const name = attributeReadFrom(use);
  if (name === undefined) return use.field === "function" && isReceiverName(use);
  return !isDunder(name) && !!cls && definesAttribute(cls, name);
}

/** The parameter after the receiver is for another object of the same class, as in `plus(self, other)`. */
export function takesPeer(fn: FunctionInfo): boolean {
  const peer = fn.positional[1];
  if (!fn.owner || !peer) return false;
  const isAnnotated = peer.annotation?.text.replace(/["']/g, "") === fn.owner.name;
  return isAnnotated || fn.usesOf(peer.name).some((use) => isMeantForObject(use, fn.owner));
}

export function isMeantAsMethod(fn: FunctionInfo, cls: ClassValue): boolean {
  const [first] = fn.positional;
  return (!!first && hasReceiverName(first)) || (!!fn.owner && fn.owner === cls.cls) || isMetaclass(cls);
}
