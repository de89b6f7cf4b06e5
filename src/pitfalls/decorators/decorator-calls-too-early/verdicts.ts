// Whether a call that a decorator makes at once is an error, and what shows that.

import type { Call } from "../../../interpreter/events";
import { traceOf } from "../../../interpreter/interpret";
import type { Application } from "../../../interpreter/queries/decorators";
import { failuresOver, mistakeDuring } from "../../../interpreter/queries/uses";
import { isNone, type Value } from "../../../interpreter/values";
import { FunctionInfo } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { assignedTo } from "../../../python/syntax";
import { failing, type Verdict } from "../../failures";

/** The call cannot do its work this early: its arguments do not exist yet, or do not fit. */
export function failureOfCall(model: Model, call: Call): Verdict | undefined {
  const unbound = traceOf(model)
    .failuresOf("missing-name")
    .find(({ node, problem }) => call.node.contains(node) && /^(args|kw(ar)?g?s?|self)$/.test(problem.name));
  const failure = unbound ?? mistakeDuring(model, call);
  const isOurs = (value: Value): boolean =>
    value.kind === "function" && !!failure && failuresOver(model, value).includes(failure);
  const isEarly =
    unbound || failure?.problem.kind === "arguments" || call.arguments.positional.some(({ value }) => isOurs(value));
  return failure && isEarly ? failing(failure) : undefined;
}

/** The function's name now holds a result, and the program calls it. */
export function failureOfResult(model: Model, { result, decoration, definition }: Application): Verdict | undefined {
  const isOfFunction = (name: string): boolean => name === "__name__" || !!decoration?.above[0];
  const failure = failuresOver(model, result).find(
    ({ problem }) =>
      problem.kind === "not-callable" || (problem.kind === "missing-attribute" && isOfFunction(problem.name)),
  );
  if (failure) return failing(failure);
  const isNoneForMethod =
    isNone(result) && definition instanceof FunctionInfo && definition.positional[0]?.name === "self";
  return isNoneForMethod ? { severity: "error" } : undefined;
}

/** `if debug: f = d(f)` leaves `None` under the function's name, and the program goes on to call that name. */
export function failureIfApplied(model: Model, { result, call, definition }: Application): Verdict | undefined {
  if (!isNone(result) || assignedTo(call.node)?.text !== definition?.name) return undefined;
  const failure = traceOf(model)
    .eventsOn(result)
    .filter((event) => event.kind === "failure")
    .find(({ problem, catcher }) => problem.kind === "not-callable" && !catcher?.isByName);
  return failure && { ...failing(failure), condition: `if line ${model.lineOf(call.node)} is reached` };
}

/** Nothing in the paste shows what the name is meant to hold. A library that is handed it wants a function. */
export function judgeUnused(
  model: Model,
  { decoration, result }: Application,
  isEvident: boolean,
): Verdict | undefined {
  if (!decoration) return undefined;
  if (isEvident && decoration.above[0]) return { severity: "error" };
  const isNamed = traceOf(model)
    .eventsOn(result)
    .some(({ kind, node }) => kind === "read" && node.text === decoration.target.name);
  return isNamed ? undefined : { severity: "advice" };
}
