import type { SyntaxNode } from "./syntax";

/** Whether some path runs off the end of this block or statement, with no `return` or `raise`. */
export function canFallThrough(node: SyntaxNode): boolean {
  const clauseFalls = (clause: SyntaxNode): boolean => {
    const block = clause.type === "block" ? clause : clause.children.findLast((child) => child.type === "block");
    return !!block && canFallThrough(block);
  };
  const clause = (type: string): SyntaxNode | undefined => node.children.find((child) => child.type === type);
  switch (node.type) {
    case "return_statement":
    case "raise_statement":
      return false;
    case "block":
      return node.children.every(canFallThrough);
    case "if_statement":
      return !clause("else_clause") || node.children.some(clauseFalls);
    case "with_statement":
      return clauseFalls(node);
    case "while_statement":
      return !/^(True|1)$/.test(node.child("condition")?.text ?? "") || node.findAll("break_statement").length > 0;
    case "try_statement": {
      const succeeds = node.children.every((part) => part.type === "except_clause" || clauseFalls(part));
      const cleanUp = clause("finally_clause");
      const recovers = node.children.some((part) => part.type === "except_clause" && clauseFalls(part));
      return succeeds || (recovers && (!cleanUp || clauseFalls(cleanUp)));
    }
    default:
      return true;
  }
}

const BRANCHES = new Set(
  `if_statement for_statement while_statement except_clause else_clause case_clause conditional_expression
  boolean_operator`.split(/\s+/),
);

/** Whether a branch, loop or handler between this node and the top of its scope may skip it. */
export function isConditional(node: SyntaxNode): boolean {
  for (let inner = node; inner.parent && inner.parent !== node.scope.node; inner = inner.parent) {
    const { parent } = inner;
    if (!BRANCHES.has(parent.type)) continue;
    const head = parent.type === "for_statement" ? parent.child("right") : parent.child("condition");
    const alwaysRuns = inner === (parent.type === "boolean_operator" ? parent.children[0] : head);
    if (!alwaysRuns) return true;
  }
  return false;
}

/** "never": a local variable's annotation, or any under `from __future__ import annotations`. "lazily": from 3.14. */
export type AnnotationTiming = "at-once" | "lazily" | "never";

/** The whole annotation that this node is part of. */
export function enclosingAnnotation(node: SyntaxNode): SyntaxNode | undefined {
  let outermost: SyntaxNode | undefined;
  for (let inner: SyntaxNode | undefined = node; inner && inner.type !== "block"; inner = inner.parent) {
    if (inner.type === "type") outermost = inner;
  }
  return outermost;
}
