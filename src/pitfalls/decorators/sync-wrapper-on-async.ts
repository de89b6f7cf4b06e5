// def wrapper(*args):
//     result = func(*args)    # `func` is async, so this only makes a coroutine
//     print("done")           # and this runs before it has started
//     return result

import { makeWrapperAsync } from "../../cures/wrappers/wrapper-kind";
import { earlyWorkOf } from "../../intent/early-work";
import type { Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { asyncDemandOn } from "../../interpreter/queries/library-demands";
import { returnsOf } from "../../interpreter/queries/results";
import {
  checksKind,
  type Deferred,
  deferredCallsOf,
  isEverStarted,
  isQueued,
  mayStart,
} from "../../interpreter/queries/suspended";
import { failuresOver, usesOf } from "../../interpreter/queries/uses";
import { type Wrapping, wrappingsOf } from "../../interpreter/queries/wrappers";
import { callStackOf } from "../../interpreter/trace";
import { pathOf } from "../../interpreter/values";
import { describeWork, wrappedName } from "../../phrases/wrappers";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { lateVerdict } from "../late-failures";

/** A verdict, and the sentence that says what follows from the missing `await`. */
type Consequence = readonly [Verdict, string];

export default {
  id: "sync-wrapper-on-async",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const { fn, calls } = wrapping.wrapper;
      const awaited = calls.find(({ scope, parent }) => scope === fn.scope && parent?.type === "await")?.parent;
      if (awaited && !fn.isAsync) yield awaitInPlainFunction(wrapping, awaited);
    }
    for (const deferred of deferredCallsOf(model).filter(isLeftUnawaited)) {
      const { wrapping, inner } = deferred;
      const consequence = refusedAsPlain(wrapping) ?? mistakenForResult(deferred) ?? passedBack(deferred);
      if (!consequence) continue;
      const name = wrappedName(wrapping);
      yield {
        ...consequence[0],
        node: inner.node,
        cause: wrapping.wrapper.fn.nameNode,
        title: `${code(wrapping.wrapper.name)} never awaits ${name}`,
        message: `${name} is async, so ${code(inner.node)} only makes a coroutine and runs none of it. ${consequence[1]}`,
        cures: () => [makeWrapperAsync(wrapping)],
      };
    }
  },
} satisfies Detector;

function awaitInPlainFunction(wrapping: Wrapping, node: SyntaxNode): Detection {
  return {
    severity: "error",
    node,
    cause: wrapping.wrapper.fn.nameNode,
    raises: "SyntaxError: 'await' outside async function",
    title: `${code(wrapping.wrapper.name)} is not async, so it cannot await`,
    message: `${code("await")} is allowed only inside an ${code("async def")}. Decorating an async function does not make the wrapper async.`,
    cures: () => [makeWrapperAsync(wrapping)],
  };
}

function isLeftUnawaited(deferred: Deferred): boolean {
  const { wrapping, work, uses, isReturned } = deferred;
  const { fn } = wrapping.wrapper;
  if (fn.isAsync || fn.isGenerator || work.type !== "coroutine") return false;
  const isHandedOver = isReturned ? uses.some(mayStart) : isEverStarted(fn.model, work) || isQueued(deferred);
  return !isHandedOver && !checksKind(deferred);
}

/** A decorator higher in the stack, or a dispatcher, looks for an `async def`. */
function refusedAsPlain(wrapping: Wrapping): Consequence | undefined {
  const { wrapper, standIn } = wrapping;
  const { model } = wrapper.fn;
  const isPlain = `The wrapper is a plain ${code("def")}`;
  const demand = asyncDemandOn(wrapping);
  if (demand) {
    const effect = demand.raises
      ? "the decorator above it accepts only async functions"
      : "the test runner awaits only async functions, so the test passes without running";
    return [{ severity: "error", failsAt: demand.node, raises: demand.raises }, `${isPlain}, and ${effect}.`];
  }
  const isTest = ({ during }: Event): boolean => !!pathOf(during?.target)?.endsWith(".iscoroutinefunction");
  const test = usesOf(model, standIn).find(isTest);
  if (!test) return undefined;
  const tester = test.frame.call;
  const refusal = traceOf(model)
    .failuresOf("raised")
    .find((failure) => tester && failure.index > test.index && callStackOf(failure).includes(tester));
  const verdict = refusal ? failing(refusal) : goingWrong(test);
  return [verdict, `${isPlain}, so the check on line ${model.lineOf(test.node)} finds nothing to await.`];
}

/** The wrapper throws the coroutine away, or uses it. */
function mistakenForResult({ wrapping, run, inner, work, uses, isReturned }: Deferred): Consequence | undefined {
  const { model, returnedValues } = wrapping.wrapper.fn;
  const [failure] = [...failuresOver(model, work), ...failuresOver(model, run.call.result)];
  const isOverCoroutine = failuresOver(model, work).length > 0;
  const verdict = failure && (isOverCoroutine || !isReturned) ? failing(failure) : goingWrong(inner);
  if (!isReturned && returnedValues.length === 0)
    return [verdict, `The wrapper drops that coroutine, so ${wrappedName(wrapping)} never runs.`];
  const isTreatedAsResult = !isReturned || uses.some((use) => !(use.kind === "get" && use.name.startsWith("__")));
  return isTreatedAsResult ? [verdict, "The wrapper then treats the coroutine as if it were the result."] : undefined;
}

/** Handing the coroutine back is fine, unless the wrapper has more to do, or sometimes answers by itself. */
function passedBack(deferred: Deferred): Consequence | undefined {
  const { wrapping, inner } = deferred;
  const { fn } = wrapping.wrapper;
  const name = wrappedName(wrapping);
  const early = earlyWorkOf(fn, inner.node);
  if (early) {
    const verdict = lateVerdict(deferred, early, `when ${name} is awaited`);
    return [verdict, `That means ${describeWork(early, inner.node)} before ${name} has started.`];
  }
  const plain = wrapping.runs
    .flatMap(({ call }) => returnsOf(fn.model, call))
    .find(({ value, node }) => value.kind === "literal" && node.type === "return_statement");
  if (!plain) return undefined;
  const [failure] = failuresOver(fn.model, plain.value);
  const condition = `when line ${fn.model.lineOf(plain.node)} is reached`;
  return [
    failure ? { ...failing(failure), condition } : { severity: "error", condition },
    `The caller awaits whatever the wrapper returns, and what ${code(plain.node)} gives it cannot be awaited.`,
  ];
}
