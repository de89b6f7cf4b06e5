import { codeOf } from "../python/code-text";
import type { FunctionInfo } from "../python/functions";
import { guardAround, statementsAfter } from "../python/statement-order";
import { assignedTo, type SyntaxNode } from "../python/syntax";
import { isNameFor, onlyLogs } from "./names";

/**
 * What a wrapper does in the belief that this call has run the function to its end: the `try` or `with` around the call,
 * or a later statement.
 */
export function earlyWorkOf(fn: FunctionInfo, call: SyntaxNode): SyntaxNode | undefined {
  const isWork = (statement: SyntaxNode): boolean =>
    statement.findAll("call").length > 0 || storesOutside(statement) || undoesSetUp(statement, fn, call);
  return guardAround(call, fn) ?? statementsAfter(call, fn).find((one) => isWork(one) && !recordsCall(one, fn, call));
}

/** It only notes that a call was made, which is true whether or not the function has run yet. */
function recordsCall(statement: SyntaxNode, fn: FunctionInfo, call: SyntaxNode): boolean {
  const text = codeOf(statement);
  if (onlyLogs(statement)) {
    const isNamedAsPending = isNameFor("pendingWork", assignedTo(call)?.text ?? "");
    return isNamedAsPending || /\b(created|made) .*(generator|coroutine)/i.test(text);
  }
  const recorded = /^[\w.]+\.append\((\w+)\)$/.exec(text)?.[1];
  const isTally = /^([\w.]+) = \1 \+ 1$/.test(text) && !undoesSetUp(statement, fn, call);
  return isTally || fn.parameters.some(({ name }) => name === recorded);
}

/** `depth -= 1` after `depth += 1`. A counter that only goes up does not care when the function runs. */
function undoesSetUp(statement: SyntaxNode, fn: FunctionInfo, call: SyntaxNode): boolean {
  const changed = statement.children[0]?.child("left")?.text;
  const changes = [...fn.body.findAll("assignment"), ...fn.body.findAll("augmented_assignment")];
  return changes.some((change) => change.end <= call.start && change.child("left")?.text === changed);
}

function storesOutside(statement: SyntaxNode): boolean {
  return statement.findAll("assignment").some((one) => /^(attribute|subscript)$/.test(one.child("left")?.type ?? ""));
}
