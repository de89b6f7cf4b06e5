// class Lamp:
//     def switch(self, state): ...
//     turn_on = partial(switch, "on")
// Lamp().turn_on()    # "on" lands in `self`: switch() missing 1 required positional argument: 'state'

import { usePartialmethod } from "../../cures/methods/binders";
import type { Call, Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { PARTIAL_BINDS_FROM } from "../../interpreter/objects/descriptors";
import { entryCallOf, signOfWrongArguments } from "../../interpreter/queries/arguments";
import { belongsTo, isObjectOf } from "../../interpreter/queries/classes";
import { lookUpBefore } from "../../interpreter/queries/member-uses";
import { type ClassValue, functionBehind, type Partial, withFirst } from "../../interpreter/values";
import { fits } from "../../python/calls";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Verdict, verdictOn } from "../failures";

export default {
  id: "partial-does-not-bind",
  *detect(model): Iterable<Detection> {
    for (const { value: cls } of traceOf(model).ofKind("class-end")) {
      if (cls.kind !== "class") continue;
      for (const [name, { value }] of cls.attributes.slots) {
        const fn = value.kind === "partial" && value.wrapped.kind !== "method" ? functionBehind(value) : undefined;
        if (value.kind !== "partial" || !fn || fn.positional[0]?.name !== "self") continue;
        for (const verdict of judge(cls, name, value, fn)) yield describe(model, name, value, verdict);
      }
    }
  },
} satisfies Detector;

function judge(cls: ClassValue, name: string, partial: Partial, fn: FunctionInfo): Verdict[] {
  const { model } = fn;
  const [stored] = partial.arguments.positional;
  if (stored?.value.kind === "instance" || (!stored && model.version >= PARTIAL_BINDS_FROM)) return [];
  const isOnObject = (call: Call): boolean => {
    const read = lookUpBefore(model, entryCallOf(call));
    return read?.member?.value === partial && isObjectOf(read.object, cls.cls) && call.certainty !== "doubtful";
  };
  const lacksObject = ({ arguments: given, outcome, target }: Call): boolean => {
    const first = given.positional[0]?.value;
    if (first && cls.cls && belongsTo(first, cls.cls)) return false;
    return !!stored || outcome !== "refused" || fits(fn, withFirst(target, given));
  };
  const calls = traceOf(model).callsOf(fn).filter(isOnObject);
  if (calls.length > 0) return calls.filter(lacksObject).map((call) => verdictOn(signOfWrongArguments(model, call)));
  // One line may have made several, and those that are called tell more.
  const hasSiblingCalled = traceOf(model)
    .callsOf(fn)
    .some((call) => entryCallOf(call).callee.origin === partial.origin);
  if (hasSiblingCalled || model.attributesNamed(name).length > 0) return [];
  const raises = model.version < PARTIAL_BINDS_FROM ? "TypeError" : undefined;
  return [{ severity: "error", raises, condition: `when ${code(name)} is called on an object` }];
}

/** A `partialmethod` works only on a class, and a decorator that makes one may serve plain functions too. */
function isOnlyForClasses(model: Model, call: SyntaxNode): boolean {
  const trace = traceOf(model);
  const isStoredOnClass = (event: Event): boolean =>
    (event.kind === "bind" && !!event.holder?.scope.class) || (event.kind === "set" && event.object.kind === "class");
  const made = trace.eventsAt(call).flatMap((event) => (event.kind === "call" && !event.trial ? event.result : []));
  return made.every((value) => trace.eventsOn(value).some(isStoredOnClass));
}

function describe(model: Model, name: string, partial: Partial, verdict: Verdict): Detection {
  const { origin } = partial;
  const [callee, stored] = argumentsOf(origin);
  const shifted = partial.arguments.positional[0] && stored ? `, and ${code(stored)} lands in \`self\`` : "";
  const rule =
    model.version >= PARTIAL_BINDS_FROM
      ? "A `partial` puts the arguments that it holds in front of the object"
      : "Only a function becomes a method when it is found on a class. A `partial` is passed no object";

  return {
    ...verdict,
    node: origin,
    title: `${code(name)} is a \`partial\`, so ${code(callee ?? name)} does not get the object as \`self\``,
    message: `${rule}${shifted}.`,
    cures: () => [isOnlyForClasses(model, origin) ? usePartialmethod(model, origin) : undefined],
  };
}
