// Guesses at whether code in a decorator was meant to run at each call of the function, or just once.

import type { Call } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { type Application, isKept } from "../interpreter/queries/decorators";
import type { Layer } from "../interpreter/queries/layers";
import { type FunctionInfo, statementsOf } from "../python/functions";
import { isDiscarded } from "../python/statement-order";
import { argumentsOf, assignedTo, type SyntaxNode } from "../python/syntax";
import { isNameFor } from "./names";

/** Written as wrappers are, unlike a helper that runs a callback. */
export function isEvidentWrapper({ parameter }: Layer, call: Call): boolean {
  return usesWraps(call) || (isNameFor("wrapper", call.fn?.name ?? "") && isNameFor("function", parameter.name));
}

export function usesWraps({ target }: Call): boolean {
  return target.kind === "function" && !!target.attributes.get("__wrapped__");
}

/** Work around a plain call is a wrapper's body. Self-tests and tables of results do not look like that. */
export function looksLikeWrapperBody({ call, target }: Application, fn: FunctionInfo, early: SyntaxNode): boolean {
  const work = statementsOf(fn).filter(({ type }) => type !== "return_statement");
  const isPlain = (isDiscarded(early) || !!assignedTo(early)) && argumentsOf(early).length === 0;
  if (!isPlain || work.length < 2 || work.some(isCheck)) return false;
  const keepsSomething = traceOf(fn.model)
    .eventsDuring(call)
    .some(({ kind, frame }) => frame === call.body && (kind === "change" || kind === "set"));
  return !keepsSomething && !isKept(fn.model, target, call);
}

function isCheck(statement: SyntaxNode): boolean {
  if (statement.type === "assert_statement") return true;
  return statement.type === "if_statement" && statement.findAll("raise_statement").length > 0;
}
