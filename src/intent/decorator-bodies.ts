// Guesses at whether code in a decorator was meant to run at each call of the function, or just once.

import type { Call } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { type Application, isKept } from "../interpreter/queries/decorators";
import type { Layer } from "../interpreter/queries/layers";
import type { Wrapping } from "../interpreter/queries/wrappers";
import { canFallThrough } from "../python/flow";
import { type FunctionInfo, statementsOf } from "../python/functions";
import { hasGapAfter } from "../python/left-out";
import { isDiscarded } from "../python/statement-order";
import { argumentsOf, assignedTo, type SyntaxNode } from "../python/syntax";
import { uncalledFactoryIn } from "./misapplied-decorators";
import { isDecoratorFor, isNameFor } from "./names";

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

/** A wrapper that raises, or gives an answer of its own, replaces the function on purpose. */
export function isMeantToCall({ wrapper, application, definition }: Wrapping, bare: readonly SyntaxNode[]): boolean {
  const { fn, decorator } = wrapper;
  if (fn.isStub || fn.isLambda || hasGapAfter(fn.scope, 0) || isDecoratorFor("disables", decorator)) return false;
  const isNamedAsDecorator = isNameFor("wrapper", fn.name) && isNameFor("function", wrapper.original.name);
  if (application ? uncalledFactoryIn(fn.model, application) : !isNamedAsDecorator) return false;
  // An inner layer that gives the function back is a decorator that is missing its settings' parentheses.
  if (fn.scope.children.some((scope) => scope.function && !scope.function.isLambda)) return false;
  if (bare.length > 0) return true;
  if (definition?.isStub) return false;
  const last = fn.body.children.at(-1);
  return canFallThrough(fn.body) ? fn.returnedValues.every(isEarlyAnswer) : last?.text === "return";
}

/** `if not allowed: return "denied"`, with nothing for the other case. */
function isEarlyAnswer({ statement }: SyntaxNode): boolean {
  return statement.parent?.parent?.type === "if_statement";
}
