import { intendedReceiver } from "../../intent/method-needs";
import type { AttributeRead, Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { mroOf } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { accessesOf, isOnClass } from "../../interpreter/queries/member-uses";
import { objectAtHand } from "../../interpreter/queries/objects-at-hand";
import { pathOf } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { undefinedReceivers } from "../../python/method-bodies";
import type { Model } from "../../python/model";
import { resolveName } from "../../python/names";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { prependArgument, removeListItem } from "../editing/signatures";
import { replace } from "../edits";
import { asInstanceMethod, binderOf } from "../methods/method-kind";
import { withoutInstance } from "../methods/receiver-parameter";
import { makeInstance, needsNoArguments } from "./make-instance";

/** A call of an instance method through its class. */
export interface ClassCall {
  readonly fn: FunctionInfo;
  readonly cls: ClassInfo;
  /** What stands before the dot. */
  readonly object: SyntaxNode;
  readonly entry: Call;
}

/** Gives the call an object, or frees the method of its need for one. `all` are the paste's calls of this kind. */
export function callOnObject(found: ClassCall, all: readonly ClassCall[]): (Cure | undefined)[] {
  // In `Dog.bark(Dog)` the class stands in for the object, and has to go once there is a real one.
  const [first] = found.entry.arguments.positional;
  const standIn =
    first?.node && first.value.kind === "class" && first.value.cls === found.cls ? [removeListItem(first.node)] : [];
  return waysToCall(found, all).map((cure) => cure && { ...cure, edits: [...cure.edits, ...standIn] });
}

function waysToCall(found: ClassCall, all: readonly ClassCall[]): (Cure | undefined)[] {
  const { fn, cls, object, entry } = found;
  const unbound = withoutInstance(fn);
  const onSelf = throughSelf(found);
  if (onSelf) return [onSelf, unbound];
  const onCaller = isOnOwnReceiver(found) ? giveCallerSelf(found) : undefined;
  if (onCaller) return [onCaller, isOnlyUseOfReceiver(object) ? unbound : undefined];
  const existing = objectAtHand(entry, cls);
  if (existing) return [unbound, throughVariable(found, existing), giveCallerSelf(found)];
  const lacking = all.filter((one) => one.cls === cls && !objectAtHand(one.entry, cls));
  const made = makeInstance(cls, [...new Set(lacking.map((one) => one.object))]);
  const prefersUnbound = cls.node.contains(object) || !needsNoArguments(cls);
  return prefersUnbound ? [unbound, made ?? giveCallerSelf(found)] : [made, unbound];
}

/** `methodOf(cls, )` in a classmethod that is only ever called on objects. The smallest cure is to drop `@classmethod`. */
function isOnOwnReceiver({ object }: ClassCall): boolean {
  const caller = object.scope.enclosingMethod;
  if (!caller || kindOf(caller) !== "classmethod" || object.text !== caller.positional[0]?.name) return false;
  return !accessesOf(caller).some(isOnClass);
}

/** Otherwise freeing this one method of its object may leave another use still wanting one. */
function isOnlyUseOfReceiver({ scope, text }: SyntaxNode): boolean {
  return scope.enclosingMethod?.usesOf(text).length === 1;
}

function throughVariable({ cls, object }: ClassCall, name: string): Cure {
  return {
    id: "use-instance",
    title: `call it on ${code(name)}`,
    summary: `${code(name)} is an object of ${code(cls.name)}, so Python passes it as \`self\`.`,
    assumption: `you meant ${code(name)}`,
    edits: [replace(object, name)],
  };
}

/** Inside a method of the class or of a subclass, the object is at hand. */
function throughSelf({ fn, cls, object }: ClassCall): Cure | undefined {
  const caller = object.scope.enclosingMethod;
  const name = caller && !binderOf(caller) && !undefinedReceivers(caller)[0] && intendedReceiver(caller)?.name;
  if (!name || !caller.owner || !mroOf(caller.owner).includes(cls)) return undefined;
  const call = caller.owner === cls ? undefined : object.parent && callOf(object.parent);
  return {
    id: "pass-self",
    title: call ? `pass ${code(name)}` : `call it on ${code(name)}`,
    summary: call
      ? `A call through the class's name has to hand over ${code(name)} itself.`
      : `${code(`${name}.${fn.name}(...)`)} passes the current object for you.`,
    edits: call ? prependArgument(call, name) : [replace(object, name)],
  };
}

/** A staticmethod or classmethod that calls an instance method needs an object of its own. */
function giveCallerSelf({ cls, object }: ClassCall): Cure | undefined {
  const caller = object.scope.enclosingMethod;
  if (caller?.owner !== cls || !binderOf(caller)) return undefined;
  const cure = asInstanceMethod(caller, intendedReceiver(caller));
  return cure && { ...cure, edits: [...cure.edits, replace(object, "self")] };
}

/** For a method of a library's class: calls it on the object that the paste has made. `standIn` is an argument that then goes. */
export function callOnLibraryObject(model: Model, read: AttributeRead, standIn?: SyntaxNode): Cure | undefined {
  const object = read.node.child("object");
  const holder = traceOf(model)
    .ofKind("bind")
    .findLast(
      ({ value, index }) =>
        index < read.index &&
        (value.kind === "instance" ? value.type === read.object : pathOf(value) === `${pathOf(read.object)}()`),
    );
  if (!object || !holder || resolveName(holder.name, object).scope !== holder.holder?.scope) return undefined;
  return {
    id: "use-instance",
    title: `call it on ${code(holder.name)}`,
    summary: `${code(holder.name)} is an object of ${code(object)}, so Python passes it as \`self\`.`,
    assumption: `you meant ${code(holder.name)}`,
    edits: [replace(object, holder.name), ...(standIn ? [removeListItem(standIn)] : [])],
  };
}
