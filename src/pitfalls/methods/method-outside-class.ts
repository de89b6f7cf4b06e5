// class Dog:
//     def __init__(self): ...
// def bark(self): ...    # not indented, so not a method
// Dog().bark()    # 'Dog' object has no attribute 'bark'

import { passSelf } from "../../cures/calls/receiver-argument";
import { dropBinder, propertyToFunction } from "../../cures/methods/binders";
import { type Binder, binderOf } from "../../cures/methods/method-kind";
import { moveAndQualify } from "../../cures/methods/move-into-class";
import { dropSelf, useGlobals } from "../../cures/methods/receiver-parameter";
import { readError } from "../../errors/error";
import { bareMentionsOf, isPassedUnnamed, nearestClass } from "../../intent/method-use";
import { isFromFramework } from "../../intent/parameters";
import { lackingReceiversOf } from "../../intent/shifts";
import { traceOf } from "../../interpreter/interpret";
import { DESCRIPTORS_WRAP_FROM } from "../../interpreter/objects/builtin-attributes";
import { actualCallsOf, entryCallOf } from "../../interpreter/queries/arguments";
import { finalValueOf, kindOf } from "../../interpreter/queries/functions";
import { needsPlainFunction } from "../../interpreter/queries/library-decorators";
import { lookUpBefore } from "../../interpreter/queries/member-uses";
import { misusesOf } from "../../interpreter/queries/stand-ins";
import { failuresOver } from "../../interpreter/queries/uses";
import { functionBehind } from "../../interpreter/values";
import { fits, writtenArguments } from "../../python/calls";
import { notCallable } from "../../python/exceptions";
import type { FunctionInfo, Parameter } from "../../python/functions";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict, verdictOn } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";
import { judgeStray } from "./method-outside-class/stray-method";

export default {
  id: "method-outside-class",
  *detect(model, quoted): Iterable<Detection> {
    for (const fn of model.functions) {
      if (!fn.owner && !fn.isLambda && (fn.positional[0]?.name === "self" || binderOf(fn))) yield* judge(fn, quoted);
      else if (!fn.owner && fn.parameters.length === 0) yield* judgeProperty(fn, quoted);
    }
  },
} satisfies Detector;

function judge(fn: FunctionInfo, quoted: QuotedErrors): Detection[] {
  const uses = bareMentionsOf(fn);
  const strays = uses.length === 0 && !isPassedUnnamed(fn) ? judgeStray(fn) : [];
  if (strays.length > 0) return strays;
  const [receiver] = fn.positional;
  const binder = binderOf(fn);
  const unfilled = receiver?.name === "self" ? judgeSelf(fn, receiver, uses, quoted) : [];
  // Handed to `setattr`, `type()` or a class body, it becomes a method after all.
  const isOnlyCalled = uses.every((use) => callOf(use) || use.parent?.type === "decorator");
  if (!binder || kindOf(fn) !== binder.kind || !isOnlyCalled) return binder ? [] : unfilled;
  const misplaced = judgeBinder(fn, binder, uses);
  return misplaced[0]?.severity === "advice" && unfilled[0]?.severity === "error" ? unfilled : misplaced;
}

function judgeBinder(fn: FunctionInfo, binder: Binder, uses: readonly SyntaxNode[]): Detection[] {
  if (fn.scope.parent?.function && uses.length === 0) return [];
  const { kind, line } = binder;
  const value = finalValueOf(fn);
  const shown = value ? failuresOver(fn.model, value).map(failing) : [];
  const fails = kind === "classmethod" || fn.model.version < DESCRIPTORS_WRAP_FROM;
  const foreseen: Verdict =
    fails && uses.length === 0
      ? { severity: "error", raises: notCallable(kind), condition: `when ${code(fn.name)} is called` }
      : { severity: "advice" };
  const receiver = fn.positional.slice(0, 1).find(({ name }) => kind === "classmethod" || name === "self");
  const isPassed = uses.some((use) => !fits(fn, writtenArguments(callOf(use) ?? use, 1)));
  const unfilled = isPassed ? undefined : receiver;
  const home = nearestClass(fn);
  return (shown.length > 0 ? shown : [foreseen]).map((verdict) => ({
    ...verdict,
    node: line,
    cause: fn.nameNode,
    title: `${code(line)} belongs inside a class`,
    message: `Only a class turns a ${kind} object back into a function. Out here, ${code(fn.name)} stays a raw ${kind} object, ${kind === "classmethod" ? "which cannot be called" : "which can be called only from Python 3.10"}.`,
    failsOn: kind === "staticmethod" ? { to: DESCRIPTORS_WRAP_FROM - 1 } : undefined,
    cures: () =>
      unfilled && fn.usesOf(unfilled.name).length > 0
        ? [home && moveAndQualify(fn, home, uses)]
        : [{ ...dropBinder(binder, unfilled), isInvisible: !receiver }],
  }));
}

function judgeSelf(
  fn: FunctionInfo,
  receiver: Parameter,
  uses: readonly SyntaxNode[],
  quoted: QuotedErrors,
): Detection[] {
  const { model } = fn;
  // One that was put on an object or a class is that assignment's mistake.
  const shifts = lackingReceiversOf(fn).filter(({ entry }) => !lookUpBefore(model, entry));
  // An inner function that is handed on is usually a wrapper for a method.
  if (fn.scope.parent?.function && (uses.length > 0 ? !uses.every(callOf) : shifts.length === 0)) return [];
  const isUnused = fn.usesOf("self").length === 0;
  // A library's first argument may be called `self`, but not if the next parameter is named for it.
  const isSurplus = isUnused || (!!fn.positional[1] && isFromFramework(fn.positional[1]));
  const framework = traceOf(model)
    .ofKind("register")
    .find(({ value, path }) => isSurplus && functionBehind(value) === fn && needsPlainFunction(path));
  const caller = framework?.node;
  const verdicts = shifts.map(({ sign }) => verdictOn(sign));
  // Handed to a library by keyword, it is a callback. Handed over in any other way, it may yet become a method.
  const isNoMethod = uses.every(({ parent }) => parent?.type === "keyword_argument" && isUnused);
  const error = isNoMethod && findQuoted(quoted, { kind: "missing-argument", callee: fn.name });
  if (!shifts[0] && (caller || error)) verdicts.push(error && !caller ? probably(error) : { severity: "error" });
  else if (!shifts[0] && isNoMethod && fn.decorations.length === 0) verdicts.push({ severity: "advice" });
  const calls = shifts.flatMap(({ entry }) => (entry.trigger === "call" ? entry.node : []));
  return verdicts.map((verdict) => ({
    ...verdict,
    node: fn.nameNode,
    title: `${code(fn.name)} takes \`self\`, but is not in a class`,
    message: `Python fills in \`self\` only for methods. Here it is an ordinary parameter, so it takes the first argument that ${caller ? code(caller) : "a call"} gives, if there is one.`,
    cures: () => [
      isUnused &&
      actualCallsOf(fn).every(
        (call) => call.trial?.library || shifts.some(({ entry }) => entry.node === entryCallOf(call).node),
      )
        ? dropSelf(receiver)
        : undefined,
      caller && !isUnused ? useGlobals(fn, receiver) : undefined,
      passSelf(calls, "Hand the function the caller's own object."),
    ],
  }));
}

/** `@property` on a function that is meant to read like a variable of the module. */
function* judgeProperty(fn: FunctionInfo, quoted: QuotedErrors): Iterable<Detection> {
  const value = fn.decorations.length === 1 ? finalValueOf(fn) : undefined;
  const line = fn.decorations[0]?.node;
  const [misuse] = value?.kind === "property" ? misusesOf(fn.model, value) : [];
  if (!misuse || !line) return;
  // The asker may have tried it with and without the decorator, which changes only the type that Python names.
  const kind = misuse.kind === "failure" ? readError(misuse.raises, "seen").complaint?.kind : undefined;
  const error = quoted.find(({ complaint, text }) => kind && complaint?.kind === kind && text.includes("'function'"));
  yield {
    ...verdictOn(misuse),
    ...(error && probably(error)),
    node: line,
    title: `${code(line)} works only inside a class`,
    message: `Python runs a getter only when it finds the property on the class of an object. Out here, ${code(fn.name)} is just the property object, and its body never runs.`,
    cures: () => [propertyToFunction(fn, line)],
  };
}
