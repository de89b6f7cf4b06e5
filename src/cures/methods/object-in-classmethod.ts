import { needsOf } from "../../intent/method-needs";
import type { Event, Failure } from "../../interpreter/events";
import { kindOf } from "../../interpreter/queries/functions";
import { accessesOf, isOnClass } from "../../interpreter/queries/member-uses";
import { type Method, methodOf } from "../../interpreter/queries/methods";
import { variableWithObject } from "../../interpreter/queries/objects-at-hand";
import { attributeReadFrom } from "../../python/class-bodies";
import type { FunctionInfo, Parameter } from "../../python/functions";
import { undefinedReceivers } from "../../python/method-bodies";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import { needsNoArguments } from "../calls/make-instance";
import type { Cure } from "../cure";
import { insertAtTop } from "../editing/statements";
import { replace } from "../edits";
import { asClassmethod, asInstanceMethod } from "./method-kind";
import { withoutInstance } from "./receiver-parameter";

/** A `cls` or `self` in a classmethod that ought to be an object, and the event there if that code has run. */
export interface WantedObject {
  readonly use: SyntaxNode;
  readonly event: Event | undefined;
  readonly failure?: Failure;
}

export function giveClassmethodAnObject(
  fn: Method,
  receiver: Parameter,
  places: readonly WantedObject[],
): (Cure | undefined)[] {
  const onInstance = asInstanceMethod(fn, receiver);
  const isCalledOnClass = accessesOf(fn).some(isOnClass);
  if (fn.name === "__init__") return [onInstance];
  if (needsOf(fn, receiver).context !== "instance") {
    const cure = asClassmethod(fn, receiver);
    const summary = "The body needs only what the class has, so `cls` serves in place of `self`.";
    return [cure && { ...cure, id: "use-cls", title: "use `cls`", summary }, isCalledOnClass ? undefined : onInstance];
  }
  const freeCallee = freeCallees(fn, receiver, places);
  const onOwnObject = useOwnObject(fn, places) ?? makeOwnObject(fn, receiver);
  const isFactory = fn.usesOf(receiver.name).some(callOf);
  return isCalledOnClass || isFactory ? [onOwnObject, freeCallee, onInstance] : [onInstance, freeCallee];
}

/** The methods that it calls may not need an object either. */
function freeCallees(fn: Method, { name }: Parameter, places: readonly WantedObject[]): Cure | undefined {
  // `getattr(cls, name)` may reach any other method, which would still lack its object.
  if (fn.usesOf(name).some((use) => use.parent?.parent?.child("function")?.text === "getattr")) return undefined;
  // After `cls.tidy(cls)`, the method that misses its object is one that `tidy` calls.
  const calleeAt = ({ use, failure }: WantedObject): FunctionInfo | undefined =>
    failure?.problem.kind === "arguments" ? failure.problem.call.fn : methodOf(fn.owner, attributeReadFrom(use) ?? "");
  const callees = [...new Set(places.map(calleeAt))];
  const cures = callees.flatMap((callee) => (callee && kindOf(callee) === "plain" && withoutInstance(callee)) || []);
  const [first] = cures;
  if (!first || cures.length < callees.length) return undefined;
  const strays = undefinedReceivers(fn).map((use) => replace(use, name));
  const summaries = cures.slice(0, 2).map(({ summary }) => summary);
  return { ...first, summary: summaries.join(" "), edits: [...cures.flatMap(({ edits }) => edits), ...strays] };
}

/** An alternative constructor has usually just made the object that it means. */
function useOwnObject({ owner }: Method, places: readonly WantedObject[]): Cure | undefined {
  const names = places.map(({ event }) => event && variableWithObject(event.frame, event, owner));
  const [name] = names;
  if (!name || names.some((other) => other !== name)) return undefined;
  return {
    id: "use-instance",
    title: `use ${code(name)}`,
    summary: `${code(name)} is the object that this method has at hand.`,
    edits: places.map(({ use }) => replace(use, name)),
  };
}

/** An alternative constructor that was written like `__init__` and ends in `return self`. */
function makeOwnObject(fn: Method, { name }: Parameter): Cure | undefined {
  if (name === "self" || !fn.returnedValues.some(({ text }) => text === "self")) return undefined;
  const line = `self = ${needsNoArguments(fn.owner) ? `${name}()` : `${name}.__new__(${name})`}`;
  const summary = `A classmethod starts with no object, so begin with ${code(line)}.`;
  return { id: "make-instance", title: "make the object first", summary, edits: [insertAtTop(fn.body, [line])] };
}
