// return wrapper()      # in a decorator
// return decorator()    # in a factory

import { returnUncalled } from "../../../cures/decorators/uncall";
import { isEvidentWrapper, usesWraps } from "../../../intent/decorator-bodies";
import type { Call } from "../../../interpreter/events";
import type { Application } from "../../../interpreter/queries/decorators";
import { type Layer, layerOf, returnedInnerCall } from "../../../interpreter/queries/layers";
import { callsOfValue } from "../../../interpreter/queries/uses";
import { isNone, isOpaque } from "../../../interpreter/values";
import { type FunctionInfo, isStarred, returnedExpressionsOf } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { argumentsOf } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import type { Verdict } from "../../failures";
import { failureIfApplied, failureOfCall, failureOfResult, judgeUnused } from "./verdicts";

/** `return decorator()` in a factory. */
export function layerCalled(model: Model, { factoryCall }: Application): Detection | undefined {
  const factory = factoryCall?.fn;
  const call = factoryCall && returnedInnerCall(factoryCall);
  const verdict = call?.outcome === "refused" ? failureOfCall(model, call) : undefined;
  return factory && call && verdict && describeEarlyCall(factory, call, "there is a function to decorate", verdict);
}

export function wrapperCalled(model: Model, application: Application, layer: Layer, call: Call): Detection | undefined {
  const { result, target, definition } = application;
  const isReturned = returnedExpressionsOf(layer.fn).includes(call.node);
  const isDropped = call.node.parent?.type === "expression_statement" && (result === target || isNone(result));
  if (!isReturned && !isDropped) return undefined;
  const [later] = callsOfValue(model, result).filter(({ index }) => index >= application.call.end);
  const isMisused = later && (isDropped || (isOpaque(result) && isEvidentWrapper(layer, call)));
  const verdict =
    failureOfCall(model, call) ??
    failureOfResult(model, application) ??
    (isReturned ? failureIfApplied(model, application) : undefined) ??
    (isReturned && usesWraps(call) && !argumentsOf(call.node)[0] && !later ? { severity: "error" } : undefined) ??
    (isMisused ? { severity: "error", raises: isDropped ? undefined : "TypeError" } : undefined) ??
    (isReturned ? judgeUnused(model, application, isEvidentWrapper(layer, call)) : undefined);
  return verdict && describeEarlyCall(layer.fn, call, `anyone has called ${code(definition?.name ?? "it")}`, verdict);
}

/** `return wrapper()` in a decorator that the paste only defines, or applies to something that we cannot name. */
export function unusedDecorator(model: Model, fn: FunctionInfo, outer: Call): Detection | undefined {
  const call = returnedInnerCall(outer);
  const inner = call?.fn;
  if (!call || !inner) return undefined;
  const layer = fn.positional
    .map((parameter) => layerOf(fn, parameter))
    .find(({ wrappers }) => wrappers.some((one) => one.fn === inner));
  const isEvident = usesWraps(call) || (!!layer && isEvidentWrapper(layer, call));
  const failure = isEvident || (layer && call.outcome === "refused") ? failureOfCall(model, call) : undefined;
  const isBare = argumentsOf(call.node).length === 0;
  const wantsArguments = !!layer && inner.parameters.some(isStarred);
  const runsAtOnce = isEvident && outer.trigger === "trial" && !inner.isAsync && !inner.isGenerator;
  const passesFunction = isEvident && wantsArguments && argumentsOf(call.node)[0]?.text === layer?.parameter.name;
  if (!failure && !passesFunction && !(isBare && (wantsArguments || runsAtOnce))) return undefined;
  const condition = outer.trial && `when ${code(fn.name)} decorates a function`;
  return describeEarlyCall(fn, call, "anyone has called the function", { severity: "error", ...failure, condition });
}

/** `meant` is the inner function that the layer should have returned. */
export function describeEarlyCall(
  layer: FunctionInfo,
  { node }: Call,
  moment: string,
  verdict: Verdict,
  meant?: string,
): Detection {
  const name = node.child("function")?.text ?? "";
  return {
    ...verdict,
    node,
    title: `${code(node)} runs at once`,
    message: `The parentheses call ${code(name)} while the decorator is being applied, before ${moment}. So it runs just that once, and ${code(meant ?? name)} itself never takes the place of the function.`,
    cures: () => [returnUncalled(layer, node, meant ?? name)],
  };
}
