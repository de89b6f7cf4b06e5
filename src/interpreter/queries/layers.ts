import { type FunctionInfo, type Parameter, returnedExpressionsOf } from "../../python/functions";
import type { Model } from "../../python/model";
import { addTo, callOf, type SyntaxNode } from "../../python/syntax";
import type { Call } from "../events";
import { traceOf } from "../interpret";
import { definedMember } from "../objects/members";
import { optionsOf, type Value } from "../values";
import { mroOf } from "./classes";
import { isKept } from "./decorators";
import { pathAt } from "./expressions";

// A decorator has up to three layers: one takes the settings, one the function, and one the arguments of each call.

/** What a function does with one of its parameters, supposing that this is the function to decorate. */
export interface Layer {
  readonly fn: FunctionInfo;
  readonly parameter: Parameter;
  /** Every read of the parameter. */
  readonly uses: readonly SyntaxNode[];
  /** Where it is called, under any name: `func()`, or `self.func()` in another method of the class. */
  readonly calls: readonly SyntaxNode[];
  /** The inner functions and methods that make those calls. */
  readonly wrappers: readonly Caller[];
}

export interface Caller {
  readonly fn: FunctionInfo;
  readonly calls: readonly SyntaxNode[];
}

export function layerOf(fn: FunctionInfo, parameter: Parameter): Layer {
  const known = fn.model.once(noLayersYet);
  const layer = known.get(parameter) ?? findLayer(fn, parameter);
  known.set(parameter, layer);
  return layer;
}

function noLayersYet(): Map<Parameter, Layer> {
  return new Map();
}

function findLayer(fn: FunctionInfo, parameter: Parameter): Layer {
  const trace = traceOf(fn.model);
  const uses = fn.usesOf(parameter.name);
  const calls = new Set(uses.flatMap((use) => callOf(use) ?? []));
  const values = new Set(trace.callsOf(fn).flatMap((call) => call.parameters.get(parameter.name)?.value ?? []));
  for (const value of values) {
    for (const event of trace.eventsOn(value)) {
      const isCalled = event.kind === "call" && event.trigger === "call" && event.callee === value;
      if (isCalled && partOf(fn, event.node)) calls.add(event.node);
    }
  }
  const sorted = [...calls].sort((one, other) => one.start - other.start);
  const byPart = new Map<FunctionInfo | undefined, SyntaxNode[]>();
  for (const call of sorted) addTo(byPart, partOf(fn, call), call);
  const wrappers = [...byPart].flatMap(([part, own]) => (part && part !== fn ? [{ fn: part, calls: own }] : []));
  return { fn, parameter, uses, calls: sorted, wrappers };
}

/** What holds this code: `fn` itself, a function that it defines, or another method of its class. */
function partOf(fn: FunctionInfo, node: SyntaxNode): FunctionInfo | undefined {
  for (let inner = node.scope.enclosingFunction; inner; inner = inner.node.scope.enclosingFunction) {
    if (inner === fn || inner.node.scope.enclosingFunction === fn) return inner;
    if (inner.owner && fn.owner && mroOf(inner.owner).includes(fn.owner)) return inner;
  }
  return undefined;
}

/** The call that runs the paste's code: for `Retry(3)` that of `__init__`, and otherwise the call itself. */
export function bodyCallOf(model: Model, call: Call): Call | undefined {
  if (call.fn) return call;
  if (call.target.kind !== "class") return undefined;
  return traceOf(model)
    .eventsDuring(call)
    .find((event): event is Call => event.kind === "call" && event.trigger === "init" && event.during === call);
}

/** The positional parameters that are left for the caller, once Python has put `self` or `cls` in front. */
export function openParametersOf(call: Call): readonly Parameter[] {
  const isBound = call.trigger === "init" || call.callee.kind === "method" || call.callee.kind === "instance";
  return call.fn?.positional.slice(isBound ? 1 : 0) ?? [];
}

/** The layer that this value would be, if it were applied as a decorator. */
export function layerOfValue(value: Value): Layer | undefined {
  const runs = value.kind === "instance" ? definedMember(value.type, "__call__")?.value : value;
  const parameter = runs?.kind === "function" ? runs.fn.positional[runs === value ? 0 : 1] : undefined;
  return runs?.kind === "function" && parameter ? layerOf(runs.fn, parameter) : undefined;
}

/** The inner functions that calls of this one give back. */
export function returnedFunctionsOf(fn: FunctionInfo): FunctionInfo[] {
  const results = traceOf(fn.model)
    .callsOf(fn)
    .flatMap(({ result }) => optionsOf(result));
  const inner = results.flatMap((one) => (one.kind === "function" && one.closure.scope === fn.scope ? [one.fn] : []));
  return [...new Set(inner)];
}

/** The layer that a factory returns. One with optional parentheses does so on only some paths. */
export function innerLayerOf(factory: FunctionInfo): Layer | undefined {
  const [inner, another] = returnedFunctionsOf(factory);
  return inner?.positional[0] && !another ? layerOf(inner, inner.positional[0]) : undefined;
}

/** The parameter is called, or is given to `functools.wraps`. */
export function holdsFunction({ fn, calls, uses }: Layer): boolean {
  const isCopiedFrom = ({ parent }: SyntaxNode): boolean =>
    pathAt(fn.model, parent?.parent?.child("function")) === "functools.wraps";
  return calls.length > 0 || uses.some(isCopiedFrom);
}

/** Every way out gives the parameter back, as in a decorator that only registers or marks. */
export function returnsParameter({ fn, uses }: Layer): boolean {
  return returnedExpressionsOf(fn).length > 0 && returnedExpressionsOf(fn).every((value) => uses.includes(value));
}

/** Some call of the layer files its function away. */
export function keepsFunction({ fn, parameter }: Layer): boolean {
  return traceOf(fn.model)
    .callsOf(fn)
    .some((call) => {
      const value = call.parameters.get(parameter.name)?.value;
      return !!value && isKept(fn.model, value, call);
    });
}

/** The layer that takes the function in this application, if the paste defines it. */
export function layerApplied(model: Model, call: Call): Layer | undefined {
  const body = bodyCallOf(model, call);
  const [parameter] = body ? openParametersOf(body) : [];
  return body?.fn && parameter && layerOf(body.fn, parameter);
}

/** The calls that a layer's own body makes. */
export function callsMadeBy(model: Model, layer: Call): Call[] {
  return traceOf(model)
    .eventsDuring(layer)
    .filter((event): event is Call => event.kind === "call" && event.frame === layer.body && event.trigger === "call");
}

/** The `inner()` of `return inner()`, where this call of a layer has just defined `inner`. */
export function returnedInnerCall(outer: Call): Call | undefined {
  const { fn, body } = outer;
  const returned = fn ? returnedExpressionsOf(fn) : [];
  if (!fn || !returned.some(({ type }) => type === "call")) return undefined;
  return callsMadeBy(fn.model, outer).find(
    ({ node, target }) => returned.includes(node) && target.kind === "function" && target.closure === body,
  );
}
