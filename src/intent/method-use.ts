import { traceOf } from "../interpreter/interpret";
import { isMetaclass } from "../interpreter/objects/types";
import { actualCallsOf, entryCallOf, refusalOf } from "../interpreter/queries/arguments";
import { classValueOf, isOpaqueClass } from "../interpreter/queries/classes";
import { applicationsOf, isKept } from "../interpreter/queries/decorators";
import { pathAt } from "../interpreter/queries/expressions";
import { kindOf, receiverOf } from "../interpreter/queries/functions";
import { isLibraryCallback } from "../interpreter/queries/library-decorators";
import { accessesOf, isOnClass, untracedAccessesOf } from "../interpreter/queries/member-uses";
import type { Method } from "../interpreter/queries/methods";
import { constructionsOf } from "../interpreter/queries/objects";
import { withoutFirst } from "../interpreter/values";
import { fits } from "../python/calls";
import { attributeReadFrom } from "../python/class-bodies";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo, Parameter } from "../python/functions";
import { undefinedReceivers } from "../python/method-bodies";
import { callOf, countUpTo, type SyntaxNode } from "../python/syntax";
import { bareStateUses, intendedReceiver } from "./method-needs";
import { hasReceiverName, isFromFramework } from "./parameters";

// Guesses at how a function is meant to be called, where the paste does not show it.

/** The first parameter, if it takes the object under another name while the body says `self`. */
export function misspeltReceiver(fn: FunctionInfo): Parameter | undefined {
  const [first] = fn.positional;
  if (!first || first.defaultValue || !undefinedReceivers(fn).some(({ text }) => text === "self")) return undefined;
  if (hasReceiverName(first) || [...first.name.toLowerCase()].sort().join("") === "efls") return first;
  const calls = actualCallsOf(fn).filter((call) => receiverOf(entryCallOf(call)));
  const needsIt = calls.every((call) => call.outcome !== "refused" && !fits(fn, withoutFirst(call.arguments)));
  return calls.length > 0 && needsIt ? first : undefined;
}

/** The reads of a function's bare name, outside its own body. */
export function bareMentionsOf(fn: FunctionInfo): SyntaxNode[] {
  return fn.references.filter((use) => !fn.node.contains(use));
}

/** A table in the class body, or a decorator that keeps it, can call it as a plain function. */
export function isHandedOn(fn: FunctionInfo): boolean {
  const applications = fn.decorations.length > 0 ? applicationsOf(fn.model) : [];
  const isFiled = applications.some(
    ({ definition, target, call }) => definition === fn && isKept(fn.model, target, call),
  );
  return isFiled || bareMentionsOf(fn).length > 0;
}

/** It has no parameter for an object, and yet the rest of the paste suggests that it will be called on one. */
export function isMeantForObjects(fn: Method): boolean {
  const [first] = fn.positional;
  const cls = classValueOf(fn.owner);
  if (actualCallsOf(fn).length > 0 || accessesOf(fn).some(isOnClass) || (cls && isMetaclass(cls))) return false;
  if (isLibraryCallback(fn)) return !first || isFromFramework(first);
  if (kindOf(fn) === "unknown" || isHandedOn(fn)) return false;
  return first ? expectsData(fn, first) : refusesObjects(fn);
}

function refusesObjects(fn: Method): boolean {
  const { owner, model } = fn;
  if (
    !traceOf(model)
      .callsOf(fn)
      .some((call) => refusalOf(model, call))
  )
    return false;
  if (accessesOf(fn).length > 0 || fn.name === "__init__") return true;
  if (
    owner.methods.some(
      (sibling) => kindOf(sibling) === "plain" && !intendedReceiver(sibling) && accessesOf(sibling).some(isOnClass),
    )
  )
    return false;
  if (isOpaqueClass(owner)) return owner.methods.some(({ positional }) => positional[0]?.name === "self") && !fn.isStub;
  const mayBeOnClass =
    isUsedAsValue(owner) || untracedAccessesOf(fn).some((node) => node.child("object")?.text !== "self");
  return !mayBeOnClass || constructionsOf(owner).length > 0;
}

function expectsData(fn: Method, first: Parameter): boolean {
  if (fn.isStub || intendedReceiver(fn) || isUsedAsValue(fn.owner)) return false;
  const untraced = untracedAccessesOf(fn);
  // Before its own `self` is repaired, a sibling's `self.method(x)` cannot be traced.
  const isCalledOnSelf = (node: SyntaxNode): boolean =>
    node.child("object")?.text === "self" &&
    node.scope.enclosingClass === fn.owner &&
    callOf(node)?.child("arguments")?.children.length === fn.parameters.length;
  if (untraced.length > 0) return untraced.some(isCalledOnSelf);
  const isCalledBack = isOpaqueClass(fn.owner) || accessesOf(fn).length > 0;
  return bareStateUses(fn).length > 0 || (isFromFramework(first) && isCalledBack);
}

/** `getattr(Cls, name)` and `vars(Cls)` can reach its functions with no object. */
function isUsedAsValue({ model, node, name }: ClassInfo): boolean {
  const isArgument = ({ parent }: SyntaxNode): boolean =>
    parent?.parent?.type === "call" && parent.field === "arguments";
  return model.referencesTo(node.scope, name).some((use) => isArgument(use) || attributeReadFrom(use) === "__dict__");
}

/** The class around a function that is indented too far, or the one that ends just above it. */
export function nearestClass(fn: FunctionInfo): ClassInfo | undefined {
  const around = fn.scope.parent?.function?.owner;
  if (around) return around;
  const siblings = fn.statement.parent?.children ?? [];
  const index = countUpTo(siblings, fn.statement.start, ({ start }) => start) - 1;
  const last = fn.model.classes[countUpTo(fn.model.classes, fn.node.start, ({ node }) => node.start) - 1];
  let cls = last;
  while (cls && cls.statement.parent !== fn.statement.parent) cls = cls.scope.parent?.enclosingClass;
  const above = siblings[index - 1];
  const isDefinition = /^(function|decorated|class)_definition$/.test(above?.type ?? "");
  return isDefinition ? cls : undefined;
}

/** A decorator or `locals()` can pass it along without ever naming it. */
export function isPassedUnnamed(fn: FunctionInfo): boolean {
  const isStandard = ({ callee }: { callee: SyntaxNode }): boolean =>
    /^(builtins|functools|abc)\./.test(pathAt(fn.model, callee) ?? "") || /\.(setter|deleter)$/.test(callee.text);
  const isWrapped = !isLibraryCallback(fn) && !fn.decorations.every(isStandard);
  return isWrapped || fn.node.scope.calls.some(({ text }) => /^(locals|vars)\(\)$/.test(text));
}
