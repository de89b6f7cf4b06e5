import type { Wrapping } from "../interpreter/queries/wrappers";
import type { SyntaxNode } from "../python/syntax";
import { code } from "../wording";

/** The function that a wrapper stands in for. */
export function wrappedName({ definition }: Wrapping): string {
  return definition ? code(definition.name) : "the decorated function";
}

/** Completes "That means ... before the function has started". */
export function describeWork(work: SyntaxNode, call: SyntaxNode): string {
  if (work.contains(call)) return `the ${code(work.type === "try_statement" ? "try" : "with")} block ends`;
  return `${code(work.text.split("\n")[0] ?? "")} runs`;
}
