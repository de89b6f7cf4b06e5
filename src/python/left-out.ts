import type { Scope } from "./scopes";
import { isDocstring, type SyntaxNode } from "./syntax";

/** `...` as a statement, which askers write where they cut code out. A block with only a comment is read as one. */
function isElision(statement: SyntaxNode): boolean {
  return statement.type === "expression_statement" && statement.children[0]?.type === "ellipsis";
}

/** A function's body that holds nothing but `...` or `pass`. What it does is unknown: it is not an empty function. */
export function isLeftOut(body: SyntaxNode): boolean {
  const statements = body.children.filter((statement) => !isDocstring(statement));
  return statements.length > 0 && statements.every((one) => isElision(one) || one.type === "pass_statement");
}

/** Whether code was cut out of this function or class past that offset. Gaps in inner functions do not count. */
export function hasGapAfter(scope: Scope, offset: number): boolean {
  return scope.node
    .findAll("ellipsis")
    .some((gap) => gap.scope === scope && gap.start >= offset && isElision(gap.statement));
}

/** `ffi = ffi` or `slug = slug()` in a class body that binds the name nowhere else: it means a global of that name. */
export function copiesGlobal(read: SyntaxNode): boolean {
  const { scope } = read;
  const [only, ...others] = scope.kind === "class" ? (scope.bindings.get(scope.mangle(read.text)) ?? []) : [];
  const copied = read.field === "function" ? read.parent : read;
  return only?.kind === "assignment" && others.length === 0 && only.value === copied;
}
