// def wrapper(*args):
//     func(*args)      # the result goes no further
//     print("done")    # so the caller gets None

import { returnResult } from "../../cures/wrappers/return-result";
import { isDecoratorFor } from "../../intent/names";
import type { Call, Event } from "../../interpreter/events";
import { finalResultOf, returnsMadeFrom, usesAndStoresOf, usesBy } from "../../interpreter/queries/results";
import { failuresOver } from "../../interpreter/queries/uses";
import { type Wrapper, type WrapperRun, type Wrapping, wrappingsOf } from "../../interpreter/queries/wrappers";
import { callStackOf } from "../../interpreter/trace";
import { isNone, optionsOf, pathOf, type Value } from "../../interpreter/values";
import { wrappedName } from "../../phrases/wrappers";
import { hasGapAfter } from "../../python/left-out";
import { laterSiblings, loopAround, resultOf, statementsAfter } from "../../python/statement-order";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

/** Python makes no use of what these return. */
const RESULT_IGNORED = /^__(init|post_init|init_subclass|del|(set|del)(item|attr)|set|set_name|delete)__$/;

/** In one run, the function gave a value and the wrapper did not return it. */
interface Loss {
  readonly run: WrapperRun;
  readonly inner: Call;
  /** What the caller got in its place. */
  readonly substitute: Value;
  /** The wrapper did something with the value, so keeping it from the caller may be the point. */
  readonly isConsumed: boolean;
}

export default {
  id: "wrapper-drops-result",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model).filter(isResultWanted)) {
      const { wrapper, target } = wrapping;
      const losses = wrapping.runs.flatMap((run) => run.innerCalls.flatMap((one) => lossOf(wrapping, run, one) ?? []));
      const [first] = losses;
      const verdict = first && judge(wrapping, losses);
      if (!verdict) continue;
      const name = code(wrapper.name);
      const result = resultOf(first.inner.node);
      const lost = (): SyntaxNode[] =>
        wrapper.calls.map(resultOf).filter((one) => endsWithoutValue(wrapper, one) && one.scope === result.scope);
      yield {
        ...verdict,
        node: result,
        cause: wrapper.fn.nameNode,
        title: `${name} does not return the result of ${wrappedName(wrapping)}`,
        message: `A caller gets whatever ${name} returns. It runs ${code(result)} and then ends without returning that value, so the caller gets ${first.substitute === target ? "the function itself" : code("None")}.`,
        cures: () => [returnResult(wrapper, lost())],
      };
    }
  },
} satisfies Detector;

function isResultWanted({ wrapper, definition, application }: Wrapping): boolean {
  if (!application) return !wrapper.fn.isGenerator;
  if (isDecoratorFor("discardsResult", wrapper.decorator)) return false;
  return (
    !!definition && !RESULT_IGNORED.test(definition.name) && (definition.isGenerator || !!definition.returnedValues[0])
  );
}

function lossOf({ wrapper, target }: Wrapping, run: WrapperRun, inner: Call): Loss | undefined {
  const { model } = wrapper.fn;
  const result = resultOf(inner.node);
  const hasEnded = inner.outcome !== "raised" && inner.outcome !== "refused";
  if (!hasEnded || inner.frame !== run.call.body || !endsWithoutValue(wrapper, result)) return undefined;
  const value = result === inner.node ? inner.result : finalResultOf(model, inner);
  // A coroutine that is not awaited is another pitfall.
  if (optionsOf(value).every(isNone) || (value.kind === "suspended" && value.type === "coroutine")) return undefined;
  const substitute = optionsOf(finalResultOf(model, run.call)).findLast(
    (one) => isNone(one) || one === target || one.origin === wrapper.fn.node,
  );
  if (!substitute || returnsMadeFrom(model, run.call, inner, value).length > 0) return undefined;
  const isConsumed = usesBy(model, run.call, inner, value).length > 0;
  // A generator that the wrapper has read has nothing left to give.
  return isConsumed && value.kind === "suspended" ? undefined : { run, inner, substitute, isConsumed };
}

/** No statement after this call returns a value, other than the function itself. */
function endsWithoutValue({ fn, calls }: Wrapper, result: SyntaxNode): boolean {
  if (fn.isLambda || result.statement.type !== "expression_statement" || hasGapAfter(fn.scope, result.end))
    return false;
  const after = statementsAfter(result, fn);
  const loop = loopAround(result, fn);
  const rest = loop && after[0]?.type === "break_statement" ? laterSiblings(loop) : after;
  const isValue = (value: SyntaxNode): boolean =>
    value.type !== "none" && value.text !== calls[0]?.child("function")?.text;
  const returnsValue = (statement: SyntaxNode): boolean =>
    fn.returnedValues.some((value) => statement.contains(value) && isValue(value));
  return !rest.some(returnsValue) && rest.at(-1)?.type !== "raise_statement";
}

function judge(wrapping: Wrapping, losses: readonly Loss[]): Verdict | undefined {
  const { wrapper, application, definition } = wrapping;
  const { model } = wrapper.fn;
  const [failure] = losses.flatMap(({ substitute }) => failuresOver(model, substitute));
  if (failure) return failing(failure);
  const isKeptBack = losses.some(({ isConsumed }) => isConsumed);
  const use = losses
    .flatMap(({ substitute, run }) => usesAndStoresOf(model, substitute).filter(({ index }) => index >= run.call.end))
    .find((event) => needsValue(event, isKeptBack));
  if (use) return goingWrong(use);
  if (isKeptBack || wrapper.fn.isGenerator) return undefined;
  if (!application?.decoration || !definition || !leavesPaste(wrapping, losses)) return { severity: "advice" };
  return { severity: "error", condition: `when the result of ${code(definition.name)} is used` };
}

/** With no caller in the paste, or one that only returns it in turn, the value is there for somebody else. */
function leavesPaste({ wrapper: { fn }, runs }: Wrapping, losses: readonly Loss[]): boolean {
  const isCalled = runs.some(({ call }) => call.trigger !== "trial");
  return losses.some(({ run, substitute }) => {
    const trial = [run.call, ...callStackOf(run.call)].findLast(({ trigger }) => trigger === "trial");
    if (!trial || trial.fn?.isLambda || (isCalled && trial.fn === fn)) return false;
    return optionsOf(finalResultOf(fn.model, trial)).includes(substitute);
  });
}

/** Checking that it is None needs no value. Nor does an exit status, where the wrapper has dealt with the result. */
function needsValue(event: Event, isKeptBack: boolean): boolean {
  const { statement } = event.node;
  if (statement.type === "assert_statement" && statement.text.endsWith(" is None")) return false;
  return !(isKeptBack && /^(sys|builtins)\.exit$/.test(pathOf(event.during?.target) ?? ""));
}
