import { isKindImposed, needsOf } from "../../intent/method-needs";
import { lackingReceiver } from "../../intent/shifts";
import { actualCallsOf, entryCallOf } from "../../interpreter/queries/arguments";
import { isOpaqueClass, subclassesOf, writesOn } from "../../interpreter/queries/classes";
import { kindOf, receiverOf } from "../../interpreter/queries/functions";
import { accessesOf, isOnClass, untracedAccessesOf } from "../../interpreter/queries/member-uses";
import { type Method, methodOf } from "../../interpreter/queries/methods";
import { constructionsOf } from "../../interpreter/queries/objects";
import { attributeReadFrom } from "../../python/class-bodies";
import type { FunctionInfo, Parameter } from "../../python/functions";
import { ownClassReferences, undefinedReceivers } from "../../python/method-bodies";
import { isAssignmentTarget, isDunder, withAttribute } from "../../python/syntax";
import { code } from "../../wording";
import { moduleFunction } from "../class-bodies/module-function";
import type { Cure } from "../cure";
import { prependParameter, removeListItem } from "../editing/signatures";
import { type Edit, replace } from "../edits";
import { asClassmethod, asInstanceMethod, asStaticmethod, classThroughSelf } from "./method-kind";

// Each of these makes a method's first parameter agree with its kind, and chooses by what its body and callers need.

type Cures = (Cure | undefined)[];

/** For a method with no `self`. `receiver` is the parameter that takes the object under another name, if one does. */
export function giveReceiver(fn: Method, receiver: Parameter | undefined): Cures {
  const misplaced = fn.parameters.find(({ name }) => name === "self");
  if (misplaced) {
    const edits = [prependParameter(fn, "self"), removeListItem(misplaced.node)];
    return [{ id: "add-self", title: "move `self` to the front", summary: "The object always arrives first.", edits }];
  }
  const addSelf = asInstanceMethod(fn, receiver);
  const { context } = needsOf(fn, receiver);
  if (context === "instance" || receiver || kindOf(fn) !== "plain" || isDunder(fn.name)) return [addSelf];

  const accesses = accessesOf(fn);
  const canMove = context === "neither" && !isKindImposed(fn) && accesses.every(isOnClass);
  const onClass = context === "class" ? asClassmethod(fn, undefined, throughCls(fn)) : undefined;
  const withoutSelf = [onClass, asStaticmethod(fn, undefined), canMove ? moduleFunction(fn) : undefined];
  if (accesses.some(isOnClass)) return withoutSelf;
  const hasObjects = !!constructionsOf(fn.owner)[0] || !!methodOf(fn.owner, "__init__") || isOpaqueClass(fn.owner);
  const isOnlyOnClass = accesses.length === 0 && !hasObjects && fn.positional.length > 0;
  const prefersClass = says(fn, "cls") || (isOnlyOnClass && !says(fn, "self"));
  return prefersClass ? [...withoutSelf, addSelf] : [addSelf, ...withoutSelf];
}

/** `Cls.x` becomes `cls.x` only where no subclass could make the two differ. */
function throughCls(fn: Method): Edit[] {
  const subclasses = subclassesOf(fn.owner);
  const isSame = (name: string | undefined): boolean =>
    name !== undefined &&
    !writesOn(fn.owner, name, "class")[0] &&
    !subclasses.some(({ scope }) => scope.bindings.has(name));
  return ownClassReferences(fn)
    .filter((use) => subclasses.length === 0 || isSame(attributeReadFrom(use)))
    .map((use) => replace(use, "cls"));
}

/** For a classmethod with no `cls`. */
export function giveClassParameter(fn: FunctionInfo): Cures {
  const { context } = needsOf(fn, undefined);
  if (context === "instance" && says(fn, "self")) return [asInstanceMethod(fn, undefined)];
  const summary = "Put `cls` first, to receive the class.";
  const addCls = { id: "add-cls", title: "add `cls`", summary, edits: [prependParameter(fn, "cls")] };
  return [addCls, isDunder(fn.name) || context !== "neither" ? undefined : asStaticmethod(fn, undefined)];
}

/** For a method that takes `self` and says `cls`. */
export function reachClass(fn: FunctionInfo, receiver: Parameter): Cures {
  const throughSelf: Cure = {
    id: "class-through-self",
    title: "reach the class through `self`",
    summary: "An object sees its class's attributes, and `type(self)` is the class itself.",
    edits: undefinedReceivers(fn).map((use) => replace(use, classThroughSelf(fn, use))),
  };
  const isPlain = kindOf(fn) === "plain";
  const canBeOnClass = !isDunder(fn.name) && (!isPlain || !fn.usesOf("self")[0]);
  return [canBeOnClass ? asClassmethod(fn, receiver) : undefined, isPlain ? throughSelf : undefined];
}

/** For a staticmethod that declares or uses a receiver. */
export function replaceStaticmethod(fn: FunctionInfo, receiver: Parameter | undefined): Cures {
  const { context } = needsOf(fn, receiver);
  const onInstance = asInstanceMethod(fn, receiver);
  if (context === "instance") return [onInstance];
  const saysSelf = receiver?.name === "self" || says(fn, "self");
  const alternative = accessesOf(fn).some(isOnClass) ? undefined : onInstance;
  const onClass = asClassmethod(fn, receiver);
  if (context === "neither") return [asStaticmethod(fn, receiver), saysSelf ? alternative : onClass];
  return saysSelf ? [alternative, onClass] : [onClass];
}

/** For one whose callers pass the object. `Cls.method(obj)` means the same to an instance method; `obj.method(obj)` does not. */
export function bindPassedObject(fn: FunctionInfo, receiver: Parameter): Cure | undefined {
  const isCompatible = accessesOf(fn).every(isOnClass) && untracedAccessesOf(fn).length === 0;
  return isCompatible ? asInstanceMethod(fn, receiver) : undefined;
}

export function dropSelf(receiver: Parameter): Cure {
  const summary = "The body never uses it, and nothing passes it.";
  return { id: "drop-self", title: "drop `self`", summary, edits: [removeListItem(receiver.node)] };
}

/** For a function copied out of a class, where each `self.bot` can be the `bot` that its decorator or its module has. */
export function useGlobals(fn: FunctionInfo, receiver: Parameter): Cure | undefined {
  const isGlobal = (name: string): boolean =>
    !fn.scope.bindings.has(name) &&
    (fn.model.module.bindings.has(name) || fn.decorations.some(({ callee }) => callee.child("object")?.text === name));
  const reads = fn
    .usesOf(receiver.name)
    .map((use) => ({ node: withAttribute(use), name: attributeReadFrom(use) ?? "" }));
  if (!reads.every(({ node, name }) => isGlobal(name) && !isAssignmentTarget(node))) return undefined;
  return {
    ...dropSelf(receiver),
    summary: `Nothing passes it. Outside a class, ${code(reads[0]?.node ?? "self")} is just ${code(reads[0]?.name ?? "")}.`,
    edits: [removeListItem(receiver.node), ...reads.map(({ node, name }) => replace(node, name))],
  };
}

/** Turns a method that needs no object into a staticmethod or a classmethod. */
export function withoutInstance(fn: FunctionInfo): Cure | undefined {
  const isHandedSelf = actualCallsOf(fn).some(
    (call) => !receiverOf(entryCallOf(call)) && call.outcome !== "refused" && !lackingReceiver(call),
  );
  if (needsOf(fn).context === "instance" || isHandedSelf || isKindImposed(fn)) return undefined;
  return asStaticmethod(fn, fn.positional[0]) ?? asClassmethod(fn, fn.positional[0]);
}

/** Takes a method that never uses its `self` out of the class. */
export function functionWithoutSelf(fn: FunctionInfo): Cure | undefined {
  const [receiver] = fn.positional;
  const isNeeded = fn.usesOf("self").length > 0 || accessesOf(fn).length > 0;
  return receiver && !isNeeded ? moduleFunction(fn, [removeListItem(receiver.node)]) : undefined;
}

function says(fn: FunctionInfo, name: "self" | "cls"): boolean {
  return undefinedReceivers(fn).some(({ text }) => text === name);
}
