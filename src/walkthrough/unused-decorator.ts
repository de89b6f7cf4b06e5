import { traceOf } from "../interpreter/interpret";
import { writtenCallsOf } from "../interpreter/queries/functions";
import type { FunctionInfo, Parameter } from "../python/functions";
import type { Model } from "../python/model";
import { callOf } from "../python/syntax";

/** A decorator that was pasted on its own, and so takes no steps. */
export interface UnusedDecorator {
  readonly fn: FunctionInfo;
  /** It takes settings first, and returns the real decorator. */
  readonly isFactory: boolean;
  /** What receives the decorated function. */
  readonly parameter: Parameter;
  readonly wrapper: FunctionInfo;
}

export function findUnusedDecorator(model: Model): UnusedDecorator | undefined {
  for (const fn of model.functions) {
    if (fn.node.scope.kind !== "module" || fn.decorations.length > 0 || writtenCallsOf(fn).length > 0) continue;
    const inner = returnedBy(fn);
    const layer = wrappingLayer(fn) ?? (inner && wrappingLayer(inner));
    if (layer) return { fn, isFactory: layer.wrapper !== inner, ...layer };
  }
  return undefined;
}

/** The inner function that a trial call gave. */
function returnedBy(fn: FunctionInfo): FunctionInfo | undefined {
  const [call] = traceOf(fn.model).callsOf(fn);
  return call?.result.kind === "function" && call.result.closure === call.body ? call.result.fn : undefined;
}

function wrappingLayer(fn: FunctionInfo): Pick<UnusedDecorator, "parameter" | "wrapper"> | undefined {
  const [parameter, another] = fn.parameters;
  const wrapper = returnedBy(fn);
  if (!parameter || another || !wrapper) return undefined;
  const isCalled = fn.usesOf(parameter.name).some((use) => callOf(use) && use.scope === wrapper.scope);
  return isCalled ? { parameter, wrapper } : undefined;
}
