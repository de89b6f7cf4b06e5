import type { Call, Failure } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import type { Application } from "../interpreter/queries/decorators";
import {
  bodyCallOf,
  holdsFunction,
  innerLayerOf,
  keepsFunction,
  type Layer,
  layerApplied,
  layerOf,
  layerOfValue,
  openParametersOf,
  returnedFunctionsOf,
  returnsParameter,
} from "../interpreter/queries/layers";
import { callsOfValue, earliest, failuresOver, mistakeDuring } from "../interpreter/queries/uses";
import { optionsOf, type Value } from "../interpreter/values";
import type { FunctionInfo } from "../python/functions";
import type { Model } from "../python/model";
import { isNameFor } from "./names";

/** The function reaches another layer of the paste's decorator than the one that is written to take it. */
interface Misapplication {
  /** The call of the outermost layer. */
  readonly call: Call;
  /** The layer that is written to take the function. */
  readonly layer: Layer;
  readonly failure: Failure | undefined;
}

/** `@d` where `@d(...)` is needed: the function lands among the factory's settings. */
export function uncalledFactoryIn(model: Model, application: Application): Misapplication | undefined {
  const { result, factoryCall } = application;
  const call = factoryCall ? undefined : bodyCallOf(model, application.call);
  const layer = call?.fn && waitingLayer(call, call.fn, result);
  if (!call || !layer || !takesFunction(layer)) return undefined;
  // The function may be meant as the factory's setting, so as to become a decorator itself.
  const calls = callsOfValue(model, result);
  if (calls.some(({ trigger }) => trigger === "decorator")) return undefined;
  const failure = mistakeDuring(model, call) ?? failureOfWaitingLayer(model, result, calls, layer);
  const outer = layerApplied(model, application.call);
  const isMeantAsFunction = outer && (holdsFunction(outer) || isNameFor("function", outer.parameter.name));
  // A default such as `clock=time.time` makes it a callback among the settings.
  const isCallback = !!outer?.parameter.defaultValue && outer.parameter.defaultValue.type !== "none";
  if (isMeantAsFunction && !(isCallback && failure)) return undefined;
  const isGivenFunction = ({ parameters }: Call): boolean =>
    parameters.get(layer.parameter.name)?.value.kind === "function";
  return !failure && calls.some(isGivenFunction) ? undefined : { call, layer, failure };
}

/** The inner layer that the call gave back, or would have if its arguments had fitted. */
function waitingLayer(call: Call, factory: FunctionInfo, result: Value): Layer | undefined {
  const [self] = call.arguments.positional;
  if (call.trigger === "init") {
    const layer = self && layerOfValue(self.value);
    return layer && layer.fn.returnedValues.length > 0 && !layer.calls.some(({ scope }) => scope === layer.fn.scope)
      ? layer
      : undefined;
  }
  if (call.outcome !== "returned") return innerLayerOf(factory);
  return result.kind === "function" && result.closure === call.body ? layerOfValue(result) : undefined;
}

function takesFunction(layer: Layer): boolean {
  const { name } = layer.parameter;
  const isNamedSo = isNameFor("function", name) || isNameFor("class", name);
  const returnsFunction = returnsParameter(layer) || returnedFunctionsOf(layer.fn).length > 0;
  return (
    layer.wrappers.length > 0 || (isNamedSo && returnsFunction) || (returnsParameter(layer) && keepsFunction(layer))
  );
}

/** Calls of the decorated name now reach the layer that expects a function, and the table that it fills stays empty. */
function failureOfWaitingLayer(
  model: Model,
  result: Value,
  calls: readonly Call[],
  { fn }: Layer,
): Failure | undefined {
  const trace = traceOf(model);
  const ofCalls = calls.flatMap((call) => mistakeDuring(model, call) ?? failuresOver(model, call.result)[0] ?? []);
  const isUnfilled = (container: Value): boolean =>
    trace.eventsOn(container).some(({ kind, frame }) => kind === "change" && frame.scope === fn.scope);
  const ofTables = trace.failuresOf("missing-item").filter(({ problem }) => isUnfilled(problem.container));
  return earliest([...failuresOver(model, result), ...ofCalls, ...ofTables]);
}

/** `@d(...)` where `d` itself takes the function, so that parameter stays empty or gets a setting. */
export function calledDecoratorIn(model: Model, application: Application): Misapplication | undefined {
  const call = application.factoryCall && bodyCallOf(model, application.factoryCall);
  const fn = call?.fn;
  if (!call || !fn) return undefined;
  const layers = openParametersOf(call).map((parameter) => layerOf(fn, parameter));
  if (call.outcome === "refused") {
    const self = call.trigger === "init" ? call.arguments.positional[0]?.value : undefined;
    const inner = self ? layerOfValue(self) : innerLayerOf(fn);
    if (inner && takesFunction(inner)) return undefined;
    const isOnlyParameter = layers.length === 1 && call.arguments.positional.every(({ node }) => !node);
    const layer =
      layers.find((one) => holdsFunction(one) || returnsParameter(one)) ??
      layers.find(({ parameter }) => isNameFor("function", parameter.name)) ??
      (isOnlyParameter && !inner && call.arguments.keywords.size === 0 ? layers[0] : undefined);
    return layer && { call, layer, failure: mistakeDuring(model, call) };
  }
  // What came back is the wrapper, and Python calls that with the function.
  const applied = application.call.fn;
  const layer = layers.find(
    (one) => one.wrappers.some((wrapper) => wrapper.fn === applied) || (!applied && returnsParameter(one)),
  );
  const setting = layer && call.parameters.get(layer.parameter.name)?.value;
  if (!setting || !optionsOf(setting).every(isSetting)) return undefined;
  const failure = earliest([
    mistakeDuring(model, call),
    mistakeDuring(model, application.call),
    ...failuresOver(model, setting).filter(({ problem }) => problem.kind === "not-callable"),
    ...failuresOver(model, application.result),
  ]);
  return failure && { call, layer, failure };
}

/** Certainly no function to decorate. */
function isSetting(value: Value): boolean {
  if (value.kind === "instance") return !layerOfValue(value);
  if (value.kind === "outside") return /^builtins\.\w+$/.test(value.path) && /Error$|Exception$/.test(value.path);
  return value.kind === "literal" || value.kind === "container";
}
