import type { Decoration } from "../python/decorations";
import type { SyntaxNode } from "../python/syntax";
import { code } from "../wording";

/** An `@` line without its arguments. */
export function spelled({ callee }: Decoration): string {
  return code(`@${callee.text}`);
}

export function needsParentheses(callee: SyntaxNode): string {
  return `${code(`@${callee.text}`)} needs parentheses`;
}

export const BOTTOM_UP = "Decorators apply from the bottom up, so";
