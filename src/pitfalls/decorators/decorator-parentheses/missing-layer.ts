// @logged("debug")    # the paste's own `logged(func)` has no layer that takes a setting
// def leave(): ...

import type { Cure } from "../../../cures/cure";
import {
  addLayer,
  declareSettings,
  insertMiddleLayer,
  splitLayer,
  swapLayers,
} from "../../../cures/decorators/decorator-layers";
import { dropParentheses } from "../../../cures/decorators/decorator-parentheses";
import { calledDecoratorIn } from "../../../intent/misapplied-decorators";
import { isNameFor } from "../../../intent/names";
import { traceOf } from "../../../interpreter/interpret";
import type { Application } from "../../../interpreter/queries/decorators";
import { layerApplied, openParametersOf } from "../../../interpreter/queries/layers";
import { failuresOver, mistakeDuring } from "../../../interpreter/queries/uses";
import { isStarred } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { argumentsOf, callOf } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing } from "../../failures";

const THREE_LAYERS = "A factory needs three layers: one for its settings, one for the function, and one for each call.";

export function decoratorCalled(model: Model, application: Application): Detection | undefined {
  const found = calledDecoratorIn(model, application);
  if (!found?.failure || found.layer.parameter.name === "self") return undefined;
  const { call, layer, failure } = found;
  const { node } = application.call;
  const expression = call.node;
  const callee = expression.child("function") ?? expression;
  const name = code(application.definition?.name ?? "the function");
  const hasArguments = argumentsOf(expression).length > 0;
  const boundCount = layer.fn.positional.length - openParametersOf(call).length;
  const isShort = hasArguments && layer.fn.parameters.length > boundCount + 1;
  // Arguments are dropped only if the decorator shows no sign of wanting them.
  const reshaped = (): Cure | undefined =>
    hasArguments ? (swapLayers(layer) ?? declareSettings(expression, layer)) : undefined;
  return {
    ...failing(failure),
    node,
    cause: isShort ? layer.fn.nameNode : node,
    title: isShort ? `${code(callee)} is one layer short` : `${code(`@${callee.text}`)} takes no parentheses`,
    message: `Python first runs ${code(expression)} exactly as written, and only then passes ${name} to the result. So ${code(layer.parameter.name)} does not receive ${name}.`,
    cures: () => [isShort ? addLayer(layer) : (reshaped() ?? dropParentheses(expression))],
  };
}

/** A factory returns a wrapper straight away, so that no layer ever takes the function which the wrapper calls. */
export function middleLayerMissing(
  model: Model,
  { factoryCall, call, definition }: Application,
): Detection | undefined {
  const factory = factoryCall?.fn;
  const wrapper = call.fn;
  if (!factory || !wrapper || wrapper.scope.parent !== factory.scope || model.hasStarImport) return undefined;
  const missing = traceOf(model)
    .failuresOf("missing-name")
    .find(({ node }) => node.scope === wrapper.scope && callOf(node) && isNameFor("function", node.text));
  if (!missing) return undefined;
  return {
    ...failing((call.outcome === "refused" && mistakeDuring(model, call)) || missing),
    node: call.node,
    cause: factory.nameNode,
    title: `${code(factory.name)} is one layer short`,
    message: `${THREE_LAYERS} Here nothing takes ${code(missing.node)}, and Python passes ${code(definition?.name ?? "the function")} to ${code(wrapper.name)} as if it were a call's argument.`,
    cures: () => [insertMiddleLayer(factory, missing.node.text)],
  };
}

/** A factory's inner function takes both the function and the call's arguments. */
export function layersMerged(
  model: Model,
  { factoryCall, call, definition, target, result }: Application,
): Detection | undefined {
  const layer = call.fn?.parameters.some(isStarred) ? layerApplied(model, call) : undefined;
  if (!layer?.calls[0] || layer.wrappers[0] || result === target) return undefined;
  const failure =
    mistakeDuring(model, call) ?? failuresOver(model, result).find(({ problem }) => problem.kind === "not-callable");
  if (!failure) return undefined;
  return {
    ...failing(failure),
    node: call.node,
    cause: layer.fn.nameNode,
    title: `${code(factoryCall?.fn?.name ?? layer.fn.name)} is one layer short`,
    message: `${THREE_LAYERS} ${code(layer.fn.name)} tries to be the last two, so it runs ${code(definition?.name ?? "the function")} once, at definition, and the name is left holding the result.`,
    cures: () => [splitLayer(layer)],
  };
}
