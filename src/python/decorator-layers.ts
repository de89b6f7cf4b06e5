import { type Callee, calleeOfValue, countArguments, findMisfit, positionalArguments } from "./calls";
import type { Decoration } from "./decorations";
import { instanceShapeOf } from "./decorator-classes";
import { branchesOf, type DecoratorShape, defersTo, shapeOf } from "./decorator-shapes";
import type { FunctionInfo } from "./functions";
import { isLeftOut } from "./left-out";
import { argumentsOf, keywordArgument, type SyntaxNode } from "./syntax";
import type { Value } from "./values";

/** Which layer of a decorator from the paste one use reaches, and whether that is the layer meant to take the target. */
export type Reach =
  | { readonly kind: "layer"; readonly layer: DecoratorShape }
  /** `@d` where `@d(...)` is needed: the target lands in `factory`, and `layer` never sees it. */
  | { readonly kind: "factory-uncalled"; readonly factory: Callee; readonly layer: DecoratorShape }
  /** `@d(...)` where `d` itself takes the target. */
  | { readonly kind: "decorator-called"; readonly callee: Callee; readonly layer: DecoratorShape }
  | { readonly kind: "unknown" };

const UNKNOWN_REACH: Reach = { kind: "unknown" };
const FUNCTION_NAMES =
  /^_?(f|fn|fun|func\w*|method|meth|view|coro|coroutine|handler|callback|wrapped|\w+_(func|fn|function|method))$/;

/** A name that people give to the function which a decorator receives. */
export function isFunctionName(name: string): boolean {
  return FUNCTION_NAMES.test(name);
}

export function reachOf(decoration: Decoration): Reach {
  const { value, factoryCall, model, expression, node } = decoration;
  const callee = calleeOfDecorator(value);
  if (!callee || (value.kind !== "class" && isLeftOut(callee.fn.body))) return UNKNOWN_REACH;
  const inner = innerLayerOf(value, callee);
  if (factoryCall) {
    const layer = misappliedLayer(value, callee, factoryCall);
    if (layer && !(inner && wrapsItsTarget(inner))) return { kind: "decorator-called", callee, layer };
    if (findMisfit(callee.fn.parameters, countArguments(factoryCall, callee.implicit))) return UNKNOWN_REACH;
    const isDeferred = callee.fn.returnedValues.flatMap(branchesOf).some((result) => defersTo(result, callee.fn));
    const reached = isDeferred ? layerOf(value, callee) : (inner ?? layerOfValue(model.valueOf(expression)));
    return reached ? { kind: "layer", layer: reached } : UNKNOWN_REACH;
  }
  const layer = layerOf(value, callee);
  if (inner && isFactory(callee.fn, layer, inner)) return { kind: "factory-uncalled", factory: callee, layer: inner };
  const given = decoration.isSpelledOut
    ? countArguments(node, callee.implicit)
    : positionalArguments(callee.implicit + 1);
  if (!layer || findMisfit(callee.fn.parameters, given)) return UNKNOWN_REACH;
  return { kind: "layer", layer: inner && handsTargetTo(layer, inner) ? inner : layer };
}

/** The function that runs when this value is called, if its own parameters decide what fits. */
export function calleeOfDecorator(value: Value): Callee | undefined {
  const callee = value.kind === "staticmethod" && value.fn ? { fn: value.fn, implicit: 0 } : calleeOfValue(value);
  if (value.kind === "class" && value.cls.lookup("__new__")) return undefined;
  return callee?.fn.decorations.every(({ keepsSignature, library }) => keepsSignature && library?.returns !== "guard")
    ? callee
    : undefined;
}

function layerOfValue(value: Value): DecoratorShape | undefined {
  const callee = calleeOfDecorator(value);
  return callee && layerOf(value, callee);
}

function layerOf(value: Value, { fn, implicit }: Callee, index = implicit): DecoratorShape | undefined {
  const parameter = fn.positional[index];
  if (!parameter) return undefined;
  return value.kind === "class" ? instanceShapeOf(value.cls, fn, parameter) : shapeOf(fn, parameter);
}

/** The decorator that calling this value gives: the function that it returns, or its instance's `__call__`. */
function innerLayerOf(value: Value, { fn }: Callee): DecoratorShape | undefined {
  return value.kind === "class" ? layerOfValue({ ...value, kind: "instance" }) : returnedLayerOf(fn);
}

/** A factory with optional parentheses returns its inner decorator on only some paths. */
export function returnedLayerOf(factory: FunctionInfo): DecoratorShape | undefined {
  const values = factory.returnedValues.flatMap(branchesOf).map((node) => factory.model.valueOf(node));
  const inner = values.filter((value) => value.kind === "function" && value.fn.scope.parent === factory.scope);
  return inner.length === 1 && inner[0] ? layerOfValue(inner[0]) : undefined;
}

export function wrapsItsTarget(layer: DecoratorShape): boolean {
  return layer.wrappers.some(({ calls }) => calls.length > 0);
}

/** The parameter is called, or is given to `functools.wraps`. */
function holdsFunction(layer: DecoratorShape): boolean {
  const isCopiedFrom = ({ parent }: SyntaxNode): boolean =>
    layer.fn.model.pathOf(parent?.parent?.child("function")) === "functools.wraps";
  return layer.calls.length > 0 || layer.uses.some(isCopiedFrom);
}

function handsTargetTo(outer: DecoratorShape, inner: DecoratorShape): boolean {
  const { model } = outer.fn;
  return outer.uses.some(({ parent }) => {
    const call = parent?.type === "argument_list" ? parent.parent : undefined;
    return call?.scope === outer.fn.scope && model.calleeOf(call)?.fn === inner.fn;
  });
}

/** Whether `inner`, and not `outer`, is the layer that expects the target. */
function isFactory(factory: FunctionInfo, outer: DecoratorShape | undefined, inner: DecoratorShape): boolean {
  if (outer && (holdsFunction(outer) || isFunctionName(outer.parameter.name))) return false;
  // With optional parentheses, some path gives back something other than the inner layer, or than its wrapper.
  const isAlwaysFactory = inner.fn.owner
    ? inner.returnsOnly("wrapper", "target")
    : factory.returnedValues.every(({ text }) => text === inner.fn.name || text === inner.fn.node.text);
  const registers =
    inner.returnsOnly("target") &&
    (inner.stores.length > 0 || isFunctionName(inner.parameter.name) || /^[ck]l(as)?s$/.test(inner.parameter.name));
  return isAlwaysFactory && (wrapsItsTarget(inner) || registers);
}

/** The layer whose parameter expects the target, where this call leaves that parameter empty or fills it with a setting. */
function misappliedLayer(value: Value, callee: Callee, call: SyntaxNode): DecoratorShape | undefined {
  const { fn, implicit } = callee;
  const given = countArguments(call, implicit);
  if (given.hasStar || given.hasDoubleStar) return undefined;
  for (let index = implicit; index < fn.positional.length; index++) {
    const layer = layerOf(value, callee, index);
    if (!layer || layer.inspectsTarget) continue;
    const isReturned = layer.returnsOnly("target");
    if (!holdsFunction(layer) && !isReturned) continue;
    const argument =
      index < given.positional ? argumentsOf(call)[index - implicit] : keywordArgument(call, layer.parameter.name);
    // A default such as `clock=time.time` makes it a callback among the settings.
    if (!argument && layer.parameter.defaultValue && layer.parameter.defaultValue.type !== "none") continue;
    if (!argument || isSetting(fn, argument) || findMisfit(fn.parameters, given)) return layer;
  }
  return undefined;
}

/** Certainly not something that could decorate. */
function isSetting({ model }: FunctionInfo, argument: SyntaxNode): boolean {
  const value = model.valueOf(argument);
  if (value.kind === "instance") return !value.cls.isOpaque && !value.cls.lookup("__call__");
  return value.kind === "literal" || (value.kind === "external" && /^builtins\.\w+Error$/.test(value.path));
}
