// class Game:
//     def reset(self): ...
//     def play(self):
//         self.reset(self)    # reset() takes 1 positional argument but 2 were given

import { dropArgument } from "../../cures/calls/receiver-argument";
import type { ErrorToExplain } from "../../errors/error";
import { isNameFor } from "../../intent/names";
import { hasReceiverName, holdsData, takesPeer } from "../../intent/parameters";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { refusalOf } from "../../interpreter/queries/arguments";
import { memberOf, subclassesOf } from "../../interpreter/queries/classes";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { kindOf, receiverOf } from "../../interpreter/queries/functions";
import { isMethod, type Method } from "../../interpreter/queries/methods";
import { type PassedReceiver, passedReceiverIn, withListedArguments } from "../../interpreter/queries/passed-receivers";
import { failuresOver } from "../../interpreter/queries/uses";
import { pathOf } from "../../interpreter/values";
import { fits } from "../../python/calls";
import type { Model } from "../../python/model";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, isOnTraceback, probably, type QuotedErrors } from "../quoted";

type Judgement = Verdict & Pick<Detection, "message" | "isCertain" | "restsOn">;

const SHIFTS = "and every argument after it moves along by one";

export default {
  id: "self-passed-twice",
  *detect(model, quoted): Iterable<Detection> {
    if (model.classes.length === 0) return;
    const reported = new Set<SyntaxNode>();
    for (const call of traceOf(model).ofKind("call")) {
      const suspect =
        isMethod(call.fn) || call.callee.kind === "method" ? passedReceiverIn(withListedArguments(call)) : undefined;
      if (!suspect || reported.has(suspect.node)) continue;
      const judgement = isMethod(call.fn)
        ? judge(call.fn, call, suspect)
        : (guessFromError(quoted, suspect) ?? judgeOutsideBase(model, suspect));
      if (!judgement) continue;
      const { node } = suspect;
      reported.add(node);
      yield {
        ...judgement,
        node,
        title: `${code(node)} does not belong among these arguments`,
        cures: () => [dropArgument(node)],
      };
    }
  },
} satisfies Detector;

function judge(fn: Method, call: Call, suspect: PassedReceiver): Judgement | undefined {
  const { node, entry, others } = suspect;
  const undefinedSelf = node.scope.enclosingClass ? undefined : traceOf(fn.model).failureAt(node, "missing-name");
  if (undefinedSelf && (call.outcome === "refused" ? fits(fn, others) : !receiverOf(entry))) {
    const message = "`self` is the name of a method's first parameter. It exists only inside that method.";
    return { ...failing(undefinedSelf), message };
  }
  // A placeholder's signature says nothing about the override that will run.
  const isPlaceholder = fn.isStub && !suspect.isThroughSuper && call.trial && fn.body.findAll("raise_statement")[0];
  // A table may hold plain functions, which do need the object, beside bound methods.
  const mayBePlain = knownValuesAt(fn.model, entry.node.child("function") ?? node).some(
    (one) => one.kind === "function" && one !== entry.callee && entry.callee.kind === "method",
  );
  if (isPlaceholder || mayBePlain || !fits(fn, others)) return undefined;
  const failure = refusalOf(fn.model, call);
  if (kindOf(fn) === "staticmethod" && fn.name !== "__new__") {
    const message = `${code(fn.name)} is a staticmethod: it takes only its own arguments, with no \`self\` or \`cls\`.`;
    return failure && { ...failing(failure), message };
  }
  if (!receiverOf(entry) || !fn.positional[0] || !hasReceiverName(fn.positional[0])) return undefined;
  if (failure) return { ...failing(failure), message: `${explain(suspect)}.` };
  const isFirst = call.outcome !== "refused" && suspect.isReceiver && node === argumentsOf(entry.node)[0];
  return isFirst && !takesPeer(fn) ? judgeShifted(fn, call, suspect) : undefined;
}

function explain({ entry, node, isReceiver }: PassedReceiver): string {
  const call = code(
    `${(entry.trigger === "callback" ? entry.callee.origin : entry.node.child("function"))?.text}(...)`,
  );
  return isReceiver && entry.trigger !== "init"
    ? `${call} already passes ${code(node.child("value") ?? node)} for you. Written out as well, it arrives twice`
    : `${call} already fills in the first parameter, so ${code(node)} is one argument too many`;
}

/** Defaults or `*args` let the call through either way, so the parameter that it lands in has to tell. */
function judgeShifted(fn: Method, call: Call, suspect: PassedReceiver): Judgement | undefined {
  const next = fn.positional[1];
  const second = argumentsOf(suspect.entry.node)[1];
  const isForwarded = suspect.isThroughSuper && suspect.node.scope.enclosingMethod?.name === fn.name;
  if (!next) return isForwarded ? { ...goingWrong(call), message: `${explain(suspect)}, ${SHIFTS}.` } : undefined;
  const isAtNext = (node: SyntaxNode): boolean => fn.usesOf(next.name).some((use) => node.contains(use));
  const failure = failuresOver(fn.model, suspect.value).find(
    ({ frame, node }) => frame === call.body && isAtNext(node),
  );
  const isMisplaced = failure || holdsData(next) || second?.text === next.name;
  if (!isMisplaced && (!isForwarded || isNameFor("relative", next.name))) return undefined;
  const raises = second?.type === "list_splat" && !next.defaultValue ? "TypeError" : undefined;
  const verdict = failure ? failing(failure) : { ...goingWrong(call), raises };
  return { ...verdict, message: `${explain(suspect)}: it lands in ${code(next.name)}, ${SHIFTS}.` };
}

/** We cannot see the method, but the asker quotes that it got an argument too many, or fails on this line. */
function guessFromError(quoted: QuotedErrors, suspect: PassedReceiver): Judgement | undefined {
  const callee = suspect.entry.node.child("function")?.child("attribute")?.text;
  const isRaisedHere = (one: ErrorToExplain): boolean =>
    suspect.isThroughSuper && one.type === "TypeError" && isOnTraceback(suspect.node, one);
  const error =
    findQuoted(quoted, { kind: "extra-argument", callee }) ??
    findQuoted(quoted, { kind: "given-twice", callee }) ??
    quoted.findLast(isRaisedHere);
  if (!callee || !error || !suspect.isReceiver) return undefined;
  return { ...probably(error), message: `${explain(suspect)}, which is probably the cause of your error.` };
}

/** `super().method(self)` where the paste does not define the base's method. */
function judgeOutsideBase(model: Model, suspect: PassedReceiver): Judgement | undefined {
  const { entry, node, value } = suspect;
  const caller = node.scope.enclosingMethod;
  const path = pathOf(entry.target) ?? "";
  const name = path.split(".").at(-1);
  if (!caller?.owner || !suspect.isThroughSuper || value.kind !== "instance" || node !== argumentsOf(entry.node)[0])
    return undefined;
  const twice = explain(suspect);
  const advice: Judgement = { severity: "advice", message: `${twice}, ${SHIFTS}.` };
  const isMixedIn = subclassesOf(caller.owner).some(({ baseNodes }) => baseNodes.length > 1);
  if (isMixedIn && entry.trial) return caller.name === name ? advice : undefined;
  const failure = traceOf(model).failureAt(entry.node, "arguments");
  if (failure) return { ...failing(failure), message: `${twice}.` };
  const error = goingWrong(entry);
  if (path === "threading.Thread.__init__") {
    return { ...error, raises: "AssertionError", message: `${twice}, and \`Thread\` takes it for \`group\`.` };
  }
  if (/^builtins\.\w*(Exception|Error)\.__init__$/.test(path) && !memberOf(caller.owner, "__str__")) {
    return { ...error, message: `${twice}, and becomes part of the exception's message.` };
  }
  const isBuiltIn = path.startsWith("builtins.") && name !== "__init__" && argumentsOf(entry.node).length > 1;
  if (isBuiltIn || path === "builtins.object.__init__") return { ...error, raises: "TypeError", message: `${twice}.` };
  if (caller.name !== name) return undefined;
  // No base's `__init__` expects the unfinished object in front of the very arguments that it is there to take.
  const [, next] = argumentsOf(entry.node);
  const isForwarding = name === "__init__" && next?.text.replace("*", "") === caller.parameters[1]?.name && !!next;
  if (!isForwarding || /(Error|Exception)\.__init__$/.test(path)) return advice;
  return {
    ...error,
    isCertain: false,
    message: `${twice}, so the base probably gets every other argument in the wrong place.`,
  };
}
