// def wrapper(*args):
//     print("got", func(*args))
//     return func(*args)    # runs the function all over again

import { argumentTexts } from "../../cures/editing/wrappers";
import { reuseFirstResult } from "../../cures/wrappers/return-result";
import { isRepeatMeant, type Repeat } from "../../intent/repeated-calls";
import type { Call, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { finalResultOf, returnsMadeFrom } from "../../interpreter/queries/results";
import { type Wrapper, type WrapperRun, wrappingsOf } from "../../interpreter/queries/wrappers";
import { callStackOf } from "../../interpreter/trace";
import { pathOf } from "../../interpreter/values";
import { wrappedName } from "../../phrases/wrappers";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import {
  enclosingStatements,
  laterSiblings,
  loopAround,
  resultOf,
  statementsAfter,
} from "../../python/statement-order";
import { assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "wrapper-calls-twice",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const { wrapper, definition, runs } = wrapping;
      // A generator can be read only once, so a second pass needs a second call.
      if (wrapper.calls.length < 2 || definition?.isGenerator) continue;
      for (const { first, second } of runs.flatMap((run) => repeatIn(wrapper, run) ?? [])) {
        const repeated = resultOf(second.node);
        yield {
          ...judge(model, first, second),
          node: repeated,
          cause: wrapper.fn.nameNode,
          title: `${code(wrapper.name)} runs ${wrappedName(wrapping)} twice`,
          message: `Line ${model.lineOf(first.node)} has already run it. ${code(repeated)} does not fetch that result: it runs the function again, so everything that it prints or changes happens twice.`,
          cures: () => [reuseFirstResult(wrapper.fn, resultOf(first.node), repeated)],
        };
      }
    }
  },
} satisfies Detector;

/** The second run may fail over what the first one changed or used up. */
function judge(model: Model, first: Call, second: Call): Verdict {
  const trace = traceOf(model);
  const failureIn = (call: Call): Failure | undefined => trace.failures.find((one) => callStackOf(one).includes(call));
  const failure = failureIn(first) ? undefined : failureIn(second);
  if (failure) return failing(failure);
  const takesNext = trace
    .eventsDuring(second)
    .find(
      (event) => event.kind === "call" && pathOf(event.target) === "builtins.next" && !event.arguments.positional[1],
    );
  if (!takesNext) return goingWrong(second);
  const condition = "when nothing is left for the second run";
  return { severity: "error", failsAt: takesNext.node, raises: "StopIteration", condition };
}

/** A call whose result is returned, after one with the same arguments whose result is not. */
function repeatIn(wrapper: Wrapper, { call: outer, innerCalls }: WrapperRun): Repeat | undefined {
  const { fn } = wrapper;
  const own = innerCalls.filter(({ frame }) => frame === outer.body);
  const returnsOf = (call: Call): SyntaxNode[] => returnsMadeFrom(fn.model, outer, call, finalResultOf(fn.model, call));
  for (const second of own.filter((call) => returnsOf(call).length > 0)) {
    const first = own.find(
      (one) =>
        one.node.start < second.node.start &&
        one.outcome !== "raised" &&
        returnsOf(one).every((statement) => returnsOf(second).includes(statement)) &&
        passedBy(one.node) === passedBy(second.node) &&
        leadsTo(fn, resultOf(one.node), second.node),
    );
    const repeat = first && { wrapper, outer, first, second };
    if (repeat && !isRepeatMeant(repeat)) return repeat;
  }
  return undefined;
}

/** The arguments without their spelling: `b=b` is `b`, and a `**kwargs` that one call forgot is left out. */
function passedBy(call: SyntaxNode): string {
  const texts = argumentTexts(call).filter((text) => !/^\*\*kw(args)?$/.test(text));
  return texts.map((text) => text.replace(/^(\w+)\s*=\s*\1$/, "$1").replaceAll(" ", "")).join();
}

/** Whether the second call comes only after the first has succeeded. After a failure it would be a retry. */
function leadsTo(fn: FunctionInfo, first: SyntaxNode, second: SyntaxNode): boolean {
  if (loopAround(first, fn) !== loopAround(second, fn)) return false;
  const isTested = first.statement.type === "if_statement";
  if (isTested && first.statement.contains(second)) {
    const isOnSuccess = first.field === "condition" || /is not None$/.test(first.parent?.text ?? "");
    return isOnSuccess === first.statement.child("consequence")?.contains(second);
  }
  for (const statement of enclosingStatements(first, fn)) {
    if (statement !== first.statement && !isPassedThrough(fn, statement, first, second)) return false;
    if (statement.contains(second) || laterSiblings(statement).some((next) => next.contains(second))) return true;
  }
  return false;
}

function isPassedThrough(fn: FunctionInfo, statement: SyntaxNode, first: SyntaxNode, second: SyntaxNode): boolean {
  const holder = statement.children.find((part) => part.contains(second));
  if (statement.type === "with_statement") return true;
  if (statement.type === "if_statement") return !holder && assignedTo(first)?.type === "subscript";
  if (statement.type !== "try_statement" || !statement.child("body")?.contains(first)) return false;
  return holder ? holder.type !== "except_clause" : statementsAfter(first, fn).some((next) => next.contains(second));
}
