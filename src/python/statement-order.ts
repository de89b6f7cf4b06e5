import { canFallThrough } from "./flow";
import type { FunctionInfo } from "./functions";
import type { SyntaxNode } from "./syntax";

// Where a node stands among the statements of its function, from the source alone.

/** The call, with its `await` or `yield from` if it has one: the expression that gives the function's result. */
export function resultOf(call: SyntaxNode): SyntaxNode {
  const { parent } = call;
  const isDelegated = parent?.type === "yield" && /^yield\s+from\b/.test(parent.text);
  return parent && (parent.type === "await" || isDelegated) ? parent : call;
}

export function isDiscarded(expression: SyntaxNode): boolean {
  return expression.parent?.type === "expression_statement";
}

/** The statement that holds this node, then each compound statement around that one, up to the function's body. */
export function enclosingStatements(node: SyntaxNode, fn: FunctionInfo): SyntaxNode[] {
  const statements: SyntaxNode[] = [];
  for (let inner: SyntaxNode | undefined = node; inner && inner !== fn.body; inner = inner.parent) {
    if (inner.parent?.type === "block") statements.push(inner);
  }
  return statements;
}

export function laterSiblings(statement: SyntaxNode): SyntaxNode[] {
  const siblings = statement.parent?.children ?? [];
  return siblings.slice(siblings.indexOf(statement) + 1);
}

/** The statements that run after this node if nothing raises, up to a `return`. `finally` blocks are left out. */
export function statementsAfter(node: SyntaxNode, fn: FunctionInfo): SyntaxNode[] {
  const after: SyntaxNode[] = [];
  if (!canFallThrough(node.statement)) return after;
  for (const statement of enclosingStatements(node, fn)) {
    const isInTryBody = statement.type === "try_statement" && statement.child("body")?.contains(node);
    const onSuccess = isInTryBody ? statement.children.find(({ type }) => type === "else_clause") : undefined;
    for (const next of [...(onSuccess?.child("body")?.children ?? []), ...laterSiblings(statement)]) {
      after.push(next);
      if (!canFallThrough(next)) return after;
    }
  }
  return after;
}

/** The `try` or `with` whose protection this node runs under. */
export function guardAround(node: SyntaxNode, fn: FunctionInfo): SyntaxNode | undefined {
  return enclosingStatements(node, fn).find(
    (statement) => /^(try|with)_statement$/.test(statement.type) && statement.child("body")?.contains(node),
  );
}

export function loopAround(node: SyntaxNode, fn: FunctionInfo): SyntaxNode | undefined {
  return enclosingStatements(node, fn).find(
    (statement) => /^(for|while)_statement$/.test(statement.type) && !statement.child("right")?.contains(node),
  );
}
