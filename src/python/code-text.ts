import { countUpTo, isDocstring, type Span, type SyntaxNode } from "./syntax";

// `node.text` includes comments and docstrings, which never change what a program does. Verdicts ask these instead.

/** Whether one of these names stands in the node, whole, as a variable, an attribute, a keyword or a string's text. */
export function mentions(node: SyntaxNode, ...names: string[]): boolean {
  if (!names.some((name) => node.text.includes(name))) return false;
  const isQuoted = (string: SyntaxNode): boolean =>
    !isDocstring(string.statement) && names.includes(string.text.slice(1, -1));
  return node.findAll("identifier").some(({ text }) => names.includes(text)) || node.findAll("string").some(isQuoted);
}

/** The node's source without its comments and docstrings. */
export function codeOf(node: SyntaxNode): string {
  const { comments, text } = node.tree;
  const commentsBefore = (offset: number): number => countUpTo(comments, offset - 1, ({ start }) => start);
  const prose: Span[] = [
    ...comments.slice(commentsBefore(node.start), commentsBefore(node.end)),
    ...node.findAll("expression_statement").filter(isDocstring),
  ];
  let result = "";
  let copiedTo = node.start;
  for (const { start, end } of prose.sort((one, other) => one.start - other.start)) {
    result += text.slice(copiedTo, start);
    copiedTo = Math.max(copiedTo, end);
  }
  return result + text.slice(copiedTo, node.end);
}
