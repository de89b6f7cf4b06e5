import { isDocstring, type Span, type SyntaxNode, type SyntaxTree } from "../../python/syntax";
import { applyEdits, type Edit, insertAt, remove, replace } from "../edits";

/** One level of indentation, as the asker writes it. */
export function indentUnit(tree: SyntaxTree): string {
  for (const block of tree.ofType("block")) {
    const outer = tree.indentAt(block.parent?.start ?? 0);
    const inner = tree.indentAt(block.children[0]?.start ?? block.start);
    if (inner.length > outer.length) return inner.slice(outer.length);
  }
  return "    ";
}

export function indentOf(node: SyntaxNode): string {
  return node.tree.indentAt(node.start);
}

/** Nothing but a comment shares its lines: it is neither the body of `if x: y` nor half of `a; b`. */
export function standsAlone(statement: SyntaxNode): boolean {
  const { tree, start, end } = statement;
  const before = tree.text.slice(tree.lineStart(start), start);
  return before.trim() === "" && /^[\s;]*(#|$)/.test(tree.text.slice(end, tree.lineEnd(end)));
}

/** A statement's whole lines, final newline included, with the comments straight above it and indented below it. */
export function linesOf(statement: SyntaxNode): Span {
  const { tree } = statement;
  const indent = indentOf(statement);
  const siblings = statement.parent?.children ?? [];
  const floor = siblings[siblings.indexOf(statement) - 1]?.end ?? 0;
  let start = tree.lineStart(statement.start);
  while (start > floor && tree.lineStart(start - 1) >= floor) {
    const above = tree.lineStart(start - 1);
    if (!tree.text.startsWith(`${indent}#`, above) || /^#(!|.*coding[:=])/.test(tree.text.slice(above, start))) break;
    start = above;
  }
  let end = tree.lineEnd(statement.end);
  while (end < tree.text.length) {
    const below = tree.indentAt(end + 1);
    if (below.length <= indent.length || tree.text[end + 1 + below.length] !== "#") break;
    end = tree.lineEnd(end + 1);
  }
  return { start, end: Math.min(end + 1, tree.text.length) };
}

/** Edits that swap the leading `from` of each line in the span for `to`. Lines inside a string stay as they are. */
export function reindent(tree: SyntaxTree, span: Span, from: string, to: string): Edit[] {
  const strings = tree.ofType("string").filter((node) => node.end > span.start && node.start < span.end);
  const literals = strings.filter((node) => !isDocstring(node.statement));
  const edits: Edit[] = [];
  for (let at = span.start; at < span.end; at = tree.lineEnd(at) + 1) {
    const isBlank = tree.text.slice(at, tree.lineEnd(at)).trim() === "";
    if (isBlank || !tree.text.startsWith(from, at) || literals.some(({ start, end }) => start < at && at < end))
      continue;
    edits.push(replace({ start: at, end: at + from.length }, to));
  }
  return edits;
}

/** A statement's lines and comments at another indentation, with `inner` edits applied, ready to insert elsewhere. */
export function textAtIndent(statement: SyntaxNode, indent: string, inner: readonly Edit[] = []): string {
  const { tree } = statement;
  const span = linesOf(statement);
  const from = indentOf(statement);
  const edited = applyEdits(tree.text, inner, span);
  // The edits may add lines, so strings are found again in the edited text.
  const pieces = /#.*|("""|''')(?:\\[\s\S]|[^\\])*?\1|(["'])(?:\\[\s\S]|(?!\2)[^\\\n])*\2|^[ \t]+(?=\S)|^(?=\S)/gm;
  const shift = (lead: string): string => (lead.startsWith(from) ? indent + lead.slice(from.length) : lead);
  const shifted = `\n${edited}`.replace(pieces, (piece: string, _triple, _single, at: number, whole: string) => {
    if (piece.trim() === "") return shift(piece);
    const opensLine = whole[at - 1] === "\n";
    const isDoc = /:[ \t]*\n[ \t]*[ru]?$/i.test(whole.slice(Math.max(0, at - 200), at));
    return (opensLine ? shift("") : "") + (isDoc ? piece.replace(/(?<=\n)[ \t]+/g, shift) : piece);
  });
  return shifted.slice(1).replace(/\n?$/, "\n");
}

/** Removes a statement that moves elsewhere, with its comments and one side's blank lines. */
export function cutStatement(statement: SyntaxNode): Edit {
  const { tree } = statement;
  const { start, end } = linesOf(statement);
  const siblings = statement.parent?.children ?? [];
  if (siblings.length === 1 && statement.parent?.type === "block") {
    return replace({ start, end }, `${indentOf(statement)}pass\n`);
  }
  if (siblings.at(-1) !== statement) return remove({ start, end: end + blankLinesAfter(tree, end) });
  return remove({ start: start - blankLinesBefore(tree, start), end });
}

function blankLinesAfter(tree: SyntaxTree, lineStart: number): number {
  return /^(?:[ \t]*\n)*/.exec(tree.text.slice(lineStart, lineStart + 200))?.[0].length ?? 0;
}

function blankLinesBefore(tree: SyntaxTree, lineStart: number): number {
  return /(?<=\n)(?:[ \t]*\n)*$/.exec(tree.text.slice(Math.max(0, lineStart - 200), lineStart))?.[0].length ?? 0;
}

/** Deletes a statement or an `@` line for good. A comment on its line stays. */
export function deleteLine(node: SyntaxNode): Edit {
  const { tree } = node;
  const last = node.type === "decorator" ? (node.children[0] ?? node) : node;
  const span = { start: node.start, end: last.end };
  const isOnlyStatement = node.parent?.type === "block" && node.parent.children.length === 1;
  if (node.type !== "decorator" && (isOnlyStatement || !standsAlone(node))) return replace(span, "pass");
  const lineEnd = tree.lineEnd(last.end);
  const comment = tree.text.slice(last.end, lineEnd).indexOf("#");
  if (comment >= 0) return remove({ start: node.start, end: last.end + comment });
  return remove({ start: tree.lineStart(node.start), end: Math.min(lineEnd + 1, tree.text.length) });
}

export function indentLines(lines: readonly string[], indent: string): string {
  return lines.map((line) => (line === "" ? "\n" : `${indent}${line}\n`)).join("");
}

/** New lines above a statement and its comments, at its indentation. */
export function insertAbove(statement: SyntaxNode, lines: readonly string[]): Edit {
  return insertAt(linesOf(statement).start, indentLines(lines, indentOf(statement)));
}

/** New lines below a statement, at its indentation. */
export function insertBelow(statement: SyntaxNode, lines: readonly string[]): Edit {
  const { end } = linesOf(statement);
  return insertAt(end, (statement.tree.text[end - 1] === "\n" ? "" : "\n") + indentLines(lines, indentOf(statement)));
}

/** New lines at the top of a function or class body, below its docstring. A body on the header's line is moved down. */
export function insertAtTop(body: SyntaxNode, lines: readonly string[]): Edit {
  const [first = body] = body.children;
  const { tree } = body;
  if (tree.text.slice(tree.lineStart(first.start), first.start).trim() === "") {
    return isDocstring(first) ? insertBelow(first, lines) : insertAbove(first, lines);
  }
  const indent = indentOf(body.parent ?? body) + indentUnit(tree);
  const colonEnd = tree.text.lastIndexOf(":", first.start) + 1;
  return replace({ start: colonEnd, end: first.start }, `\n${indentLines(lines, indent)}${indent}`);
}

/** The blank lines that the asker leaves around a definition at this level. */
export function gapAround(statement: SyntaxNode): string {
  const { start, end } = linesOf(statement);
  const { tree } = statement;
  const before = tree.text.slice(start - blankLinesBefore(tree, start), start);
  const after = tree.text.slice(end, end + blankLinesAfter(tree, end));
  return /\n.*\n/.test(before) || /\n.*\n/.test(after) ? "\n\n" : "\n";
}
