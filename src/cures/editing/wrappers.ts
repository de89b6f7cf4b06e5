import { type FunctionInfo, statementsOf } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, type Span, type SyntaxNode } from "../../python/syntax";
import { applyEdits, type Edit, insertAt, replace } from "../edits";
import { importName } from "./imports";
import { indentLines, indentOf, indentUnit, linesOf, standsAlone, textAtIndent } from "./statements";

/** Edits inside a definition, and the imports that they need, which go to the top of the file. */
export interface Rewrite {
  readonly edits: readonly Edit[];
  readonly imports: readonly Edit[];
}

export function replaceParameters(fn: FunctionInfo, parameters: readonly string[]): Edit {
  const list = fn.node.child("parameters");
  const text = parameters.join(", ");
  if (!list) return insertAt(fn.node.start + "lambda".length, ` ${text}`);
  return replace(list, fn.isLambda ? text : `(${text})`);
}

export function replaceArguments(call: SyntaxNode, texts: readonly string[]): Edit {
  return replace(call.child("arguments") ?? call, `(${texts.join(", ")})`);
}

export function argumentTexts(call: SyntaxNode): string[] {
  return argumentsOf(call).map(({ text }) => text);
}

interface Nesting {
  /** The lines that open the new function: its decorators and its `def`. */
  readonly header: readonly string[];
  readonly name: string;
  /** Lines to add at the end of the new function. */
  readonly ending?: readonly string[];
  /** Edits to the statements that move. */
  readonly inner?: readonly Edit[];
}

/** Moves a function's statements into a new inner function, which it then returns. */
export function nestBody(fn: FunctionInfo, { header, name, ending = [], inner = [] }: Nesting): Edit | undefined {
  const statements = statementsOf(fn);
  const [first] = statements;
  if (!first || !statements.every(standsAlone)) return undefined;
  const indent = indentOf(first);
  const deeper = indent + indentUnit(fn.model.tree);
  const body = blockAtIndent(fn.model, statements, deeper, inner) + indentLines(ending, deeper);
  return replace(spanOf(statements), indentLines(header, indent) + body + indentLines([`return ${name}`], indent));
}

/** The whole lines of consecutive statements. */
export function spanOf(statements: readonly SyntaxNode[]): Span {
  const spans = statements.map(linesOf);
  return { start: spans[0]?.start ?? 0, end: spans.at(-1)?.end ?? 0 };
}

/** Consecutive statements at another indentation, with the blank lines and comments between them. */
export function blockAtIndent(
  { tree }: Model,
  statements: readonly SyntaxNode[],
  indent: string,
  inner: readonly Edit[] = [],
): string {
  return statements
    .map((statement, index) => {
      const previous = statements[index - 1];
      const { start } = linesOf(statement);
      const gap = applyEdits(tree.text, [], { start: previous ? linesOf(previous).end : start, end: start });
      return gap.replace(/^[ \t]*#/gm, `${indent}#`) + textAtIndent(statement, indent, inner);
    })
    .join("");
}

/** The line `@wraps(target)`, spelled as the paste's imports allow. */
export function wrapsLine(fn: FunctionInfo, target: string): { line: string; imports: Edit[] } {
  const { name, edits } = importName(fn.model, fn.body, "functools", "wraps");
  return { line: `@${name}(${target})`, imports: edits };
}

/** Keeps a wrapper for ordinary targets, and adds an edited copy for those that pass, or fail, one of `inspect`'s tests. */
export function addVariant(
  wrapper: FunctionInfo,
  test: string,
  target: string,
  edits: readonly Edit[],
  isNegated = false,
): Edit[] {
  const { model, statement } = wrapper;
  const imported = importName(model, statement, "inspect", test);
  const indent = indentOf(statement);
  const deeper = indent + indentUnit(model.tree);
  const variant = `${indent}if ${isNegated ? "not " : ""}${imported.name}(${target}):\n${textAtIndent(statement, deeper, edits)}`;
  const original = `${indent}else:\n${textAtIndent(statement, deeper)}`;
  return [...imported.edits, replace(linesOf(statement), variant + original)];
}
