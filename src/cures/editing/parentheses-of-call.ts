import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { type Edit, remove, replace } from "../edits";

/** Turns the statement `target(value)` into `target = value`. */
export function asAssignment(target: SyntaxNode): Edit[] | undefined {
  const call = callOf(target);
  const [argument, another] = call ? argumentsOf(call) : [];
  if (!call || !argument || another || call.parent?.type !== "expression_statement") return undefined;
  const value = (argument.type === "keyword_argument" && argument.child("value")) || argument;
  return [replace({ start: target.end, end: value.start }, " = "), remove({ start: value.end, end: call.end })];
}

export function dropCall(callee: SyntaxNode): Edit[] {
  const call = callOf(callee);
  return call ? [remove({ start: callee.end, end: call.end })] : [];
}
