import { givesNone } from "../../../python/decorator-shapes";
import type { FunctionInfo } from "../../../python/functions";
import type { SyntaxNode } from "../../../python/syntax";

export * from "../../../python/statement-order";

export function returnsAValue(fn: FunctionInfo): boolean {
  return !fn.returnedValues.every(givesNone);
}

/** The name of the exception, if this is a `raise` that names one. */
export function raisedBy(statement: SyntaxNode | undefined): string | undefined {
  return /^raise\s+(?:\w+\.)*([A-Z]\w*)(?![\w.])/.exec(statement?.text ?? "")?.[1];
}
