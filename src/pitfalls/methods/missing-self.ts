// class Dog:
//     def speak():
//         print(self.name)
// Dog().speak()    # speak() takes 0 positional arguments but 1 was given

import { moduleFunction } from "../../cures/class-bodies/module-function";
import { binderOf } from "../../cures/methods/method-kind";
import { giveReceiver } from "../../cures/methods/receiver-parameter";
import type { ErrorToExplain } from "../../errors/error";
import { intendedReceiver } from "../../intent/method-needs";
import { isHandedOn, isMeantForObjects, misspeltReceiver } from "../../intent/method-use";
import { hasReceiverName } from "../../intent/parameters";
import { unwantedReceiversOf } from "../../intent/shifts";
import { traceOf } from "../../interpreter/interpret";
import { actualCallsOf, errorOnCount, refusalOf } from "../../interpreter/queries/arguments";
import { belongsTo, isOpaqueClass } from "../../interpreter/queries/classes";
import { kindOf, receiverOf } from "../../interpreter/queries/functions";
import { errorOnHook } from "../../interpreter/queries/hooks";
import { isLibraryCallback } from "../../interpreter/queries/library-decorators";
import { accessesOf, isOnClass } from "../../interpreter/queries/member-uses";
import { getsClassAnyway, type Method, methodsOf } from "../../interpreter/queries/methods";
import { nameError } from "../../python/exceptions";
import { undefinedReceivers } from "../../python/method-bodies";
import { isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict, verdictOn } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "missing-self",
  *detect(model, quoted): Iterable<Detection> {
    for (const fn of methodsOf(model).filter(lacksSelf)) {
      const found = judge(fn);
      const error = found.length === 0 && !actualCallsOf(fn)[0] && findSurplus(quoted, fn);
      const verdicts = error ? [probably(error)] : found;
      yield* verdicts.map((verdict) => describe(fn, verdict));
      if (verdicts.length === 0 && worksOnlyOnClass(fn)) yield describeTrap(fn);
    }
  },
} satisfies Detector;

function lacksSelf(fn: Method): boolean {
  const [first] = fn.positional;
  if (first?.name === "self" || binderOf(fn) || /method$/.test(kindOf(fn)) || getsClassAnyway(fn)) return false;
  return !first || !hasReceiverName(first) || undefinedReceivers(fn).some(({ text }) => text === "self");
}

/** A function that the class body calls, or applies as a decorator, is no method there. */
function servesClassBody(fn: Method): boolean {
  return traceOf(fn.model)
    .callsOf(fn)
    .some(({ frame, trigger }) => frame.scope === fn.owner.scope && trigger !== "trial");
}

function judge(fn: Method): Verdict[] {
  const trace = traceOf(fn.model);
  const shifts = unwantedReceiversOf(fn).filter(({ entry, sign }) => {
    const isOwnObject = belongsTo(receiverOf(entry) ?? entry.target, fn.owner);
    const isRefused = sign.kind === "failure" && sign.problem.kind === "arguments";
    return isOwnObject && (isRefused || !intendedReceiver(fn));
  });
  const shown = shifts.map(({ sign }) => verdictOn(sign));
  if (servesClassBody(fn)) return shown;
  const uses = undefinedReceivers(fn);
  const unbound = uses.flatMap((use) => trace.failureAt(use, "missing-name") ?? []).map(failing);
  const isCalled = actualCallsOf(fn).some(({ outcome }) => outcome !== "refused");
  const first = shown[0]?.failure || !(isCalled || misspeltReceiver(fn)) ? undefined : unbound[0];
  const verdict = first ?? shown[0] ?? foresee(fn) ?? losesDefault(fn);
  // The other failures follow from the same cause.
  const refused = trace.callsOf(fn).flatMap((call) => (receiverOf(call) && refusalOf(fn.model, call)) || []);
  return verdict ? [verdict, ...shown, ...unbound, ...refused.map(failing)] : [];
}

/** What will happen, where the paste shows no call that goes wrong. */
function foresee(fn: Method): Verdict | undefined {
  const [use] = undefinedReceivers(fn);
  const hookError = errorOnHook(fn, "instance", "unwanted");
  const isSelfLate = fn.positional.some(({ name }) => name === "self") && !intendedReceiver(fn);
  if (!hookError && !use && !(isSelfLate && !accessesOf(fn).some(isOnClass)) && !isMeantForObjects(fn))
    return undefined;
  const call = fn.name === "__init__" ? `${code(`${fn.owner.name}(...)`)} makes an object` : undefined;
  const isCalled = actualCallsOf(fn).length > 0;
  const condition = `when ${call ?? `${code(fn.name)} is ${hookError || isDunder(fn.name) ? "used" : "called on an object"}`}`;
  if (isSelfLate) return isCalled ? { severity: "error", raises: "AttributeError" } : { severity: "error", condition };
  // discord.py reads the signature itself, and reports a missing parameter in its own ways.
  if (isLibraryCallback(fn) && kindOf(fn) === "unknown" && !use) return { severity: "error", condition };
  if (use && kindOf(fn) === "unknown")
    return { severity: "error", raises: nameError(use.text), failsAt: use, condition };
  const raises = hookError ?? errorOnCount(fn, fn.positional.length + 1) ?? (use && nameError(use.text));
  return { severity: "error", raises, condition };
}

/** In `def __init__(size=10)` the new object always takes the place of the default. */
function losesDefault(fn: Method): Verdict | undefined {
  const [first] = fn.positional;
  const isPlainInit = fn.name === "__init__" && kindOf(fn) === "plain" && actualCallsOf(fn).length === 0;
  if (!isPlainInit || !first?.defaultValue || fn.usesOf(first.name).some(({ field }) => field === "object"))
    return undefined;
  return { severity: "error", condition: `when ${code(`${fn.owner.name}(...)`)} makes an object` };
}

/** A quoted error that says that the method was given one argument more than its caller wrote. */
function findSurplus(quoted: QuotedErrors, fn: Method): ErrorToExplain | undefined {
  const [first] = fn.positional;
  if (intendedReceiver(fn) && !isDunder(fn.name)) return undefined;
  const givenTwice = first && findQuoted(quoted, { kind: "given-twice", callee: fn.name, name: first.name });
  return givenTwice ?? findQuoted(quoted, { kind: "extra-argument", callee: fn.name, count: 1 });
}

function describe(fn: Method, verdict: Verdict & Pick<Detection, "isCertain">): Detection {
  const [first] = fn.positional;
  const receiver = misspeltReceiver(fn);
  const landing = first
    ? `Here it lands in ${code(first.name)}${receiver ? ", and no variable is called `self`" : ", which was meant for something else"}.`
    : `${code(fn.name)} has no parameter to take it.`;
  return {
    ...verdict,
    node: fn.nameNode,
    title: `${code(fn.name)} ${fn.scope.bindings.has("self") ? "does not take `self` first" : `${verdict.isCertain === false ? "probably needs a" : "has no"} \`self\` parameter`}`,
    message: `When a method is used on an object of ${code(fn.owner.name)}, Python passes that object as the first argument. ${landing}`,
    // `self` would break the class body's own call.
    cures: () => (servesClassBody(fn) ? [moduleFunction(fn)] : giveReceiver(fn, receiver)),
  };
}

function worksOnlyOnClass(fn: Method): boolean {
  const takesAnything = fn.parameters[0]?.kind === "varargs";
  if (kindOf(fn) !== "plain" || takesAnything || intendedReceiver(fn) || isDunder(fn.name)) return false;
  const accesses = accessesOf(fn);
  return !isHandedOn(fn) && accesses.every(isOnClass) && (accesses.length > 0 || !isOpaqueClass(fn.owner));
}

function describeTrap(fn: Method): Detection {
  const isCalled = accessesOf(fn).length > 0;
  return {
    severity: "advice",
    node: fn.nameNode,
    title: `${code(fn.name)} works only when it is called on the class`,
    message: `${code(`${fn.owner.name}.${fn.name}(...)`)} passes nothing extra, so it works. On an object, Python would pass that object first, and ${code(fn.name)} has no \`self\` to take it.`,
    cures: () =>
      giveReceiver(fn, undefined).map(
        (cure) => cure && { ...cure, isInvisible: isCalled && cure.id === "staticmethod" },
      ),
  };
}
