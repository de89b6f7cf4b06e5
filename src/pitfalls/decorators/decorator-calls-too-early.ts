// def logged(func):
//     def wrapper():
//         return func()
//     return wrapper()    # runs `func` now, and its result takes the function's place

import { passUncalled } from "../../cures/decorators/uncall";
import { traceOf } from "../../interpreter/interpret";
import { type Application, applicationsOf, forgottenFunctionOf } from "../../interpreter/queries/decorators";
import { callsMadeBy, holdsFunction, layerApplied } from "../../interpreter/queries/layers";
import { failuresOver, mistakeDuring } from "../../interpreter/queries/uses";
import { functionBehind, optionsOf, type Value } from "../../interpreter/values";
import { FunctionInfo, isStarred, returnedExpressionsOf } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";
import {
  describeEarlyCall,
  layerCalled,
  unusedDecorator,
  wrapperCalled,
} from "./decorator-calls-too-early/inner-called";
import { judgeBody, noWrapper } from "./decorator-calls-too-early/no-wrapper";
import { failureOfCall, failureOfResult } from "./decorator-calls-too-early/verdicts";

export default {
  id: "decorator-calls-too-early",
  *detect(model): Iterable<Detection> {
    const applied = new Set<FunctionInfo | undefined>();
    for (const application of applicationsOf(model)) {
      applied.add(application.call.fn);
      const detection = layerCalled(model, application) ?? earlyRun(model, application);
      if (detection) yield detection;
    }
    for (const call of traceOf(model).ofKind("call")) {
      if (!call.fn?.scope.children[0] || applied.has(call.fn)) continue;
      const detection = unusedDecorator(model, call.fn, call);
      if (detection) yield detection;
    }
    yield* targetsCalled(model);
  },
} satisfies Detector;

function earlyRun(model: Model, application: Application): Detection | undefined {
  const { call, definition, target, result } = application;
  const layer = call.fn && layerApplied(model, call);
  if (!layer?.calls[0] || !(definition instanceof FunctionInfo) || layer.fn.isLambda) return undefined;
  // Something callable takes the function's place, so the early call was a step in making that.
  const isReplaced = (value: Value): boolean =>
    value !== target && !/^(literal|container|suspended|unknown|outside|instance)$/.test(value.kind);
  if (optionsOf(result).some(isReplaced)) return undefined;
  const calls = callsMadeBy(model, call);
  const ofWrapper = calls.find(({ fn }) => layer.wrappers.some((wrapper) => wrapper.fn === fn));
  if (ofWrapper) return wrapperCalled(model, application, layer, ofWrapper);
  const returned = calls.find(
    ({ callee, node }) => callee === target && returnedExpressionsOf(layer.fn).includes(node),
  );
  const forgotten = returned && forgottenFunctionOf(layer.fn);
  if (returned && forgotten && layer.wrappers[0]?.fn === forgotten) {
    const verdict = failureOfCall(model, returned) ?? failureOfResult(model, application) ?? { severity: "error" };
    return describeEarlyCall(layer.fn, returned, `anyone has called ${code(definition.name)}`, verdict, forgotten.name);
  }
  // A condition may have kept the call from running this time.
  const node = layer.wrappers[0] ? undefined : layer.calls[0];
  const ofTarget = calls.find(({ callee }) => callee === target);
  const verdict =
    node &&
    ((ofTarget && failureOfCall(model, ofTarget)) ??
      failureOfResult(model, application) ??
      (ofTarget && judgeBody(model, application, layer.fn, ofTarget)));
  // A factory whose inner layer also takes the call's arguments is `decorator-parentheses`.
  if (!node || !verdict || (application.factoryCall && layer.fn.parameters.some(isStarred))) return undefined;
  return { ...verdict, ...noWrapper(application, layer, ofTarget?.node ?? node, definition) };
}

/** `f = d(f())`: the decorator is handed the result of the function. */
function* targetsCalled(model: Model): Iterable<Detection> {
  const trace = traceOf(model);
  for (const outer of trace.ofKind("call")) {
    const argument = outer.fn?.scope.children[0] && outer.arguments.positional.find(({ node }) => node);
    if (argument?.node?.type !== "call" || outer.trigger !== "call" || outer.node.parent?.type === "decorator")
      continue;
    const early = trace.eventsAt(argument.node).find((event) => event.kind === "call");
    const layer = early && functionBehind(early.callee) && layerApplied(model, outer);
    if (!early?.fn || !layer?.wrappers[0] || !holdsFunction(layer)) continue;
    const failure =
      early.outcome === "refused" && !argumentsOf(early.node)[0]
        ? mistakeDuring(model, early)
        : failuresOver(model, argument.value).find(
            ({ problem, node }) => problem.kind === "not-callable" && layer.calls.includes(node),
          );
    if (!failure) continue;
    yield {
      ...failing(failure),
      node: early.node,
      title: `${code(early.node)} runs before it is decorated`,
      message: `The parentheses call ${code(early.fn.name)} on the spot, so ${code(layer.fn.name)} receives its result, and not the function.`,
      cures: () => [passUncalled(outer.node, early.node)],
    };
  }
}
