import type { CleanUp } from "../../intent/clean-up";
import type { Span } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { indentOf, indentUnit, linesOf, reindent, standsAlone, textAtIndent } from "../editing/statements";
import { type Edit, insertAt, remove } from "../edits";

export function tryFinally(cleanUp: CleanUp): Cure | undefined {
  const { guarded, lines } = cleanUp;
  if (!cleanUp.isCertain || ![guarded, ...lines].every(standsAlone)) return undefined;
  return {
    id: "try-finally",
    title: `${code("try")} and ${code("finally")}`,
    summary: `What is under ${code("finally")} runs however the block ends, and the exception still goes on to the caller.`,
    assumption: "those lines should run even when the block fails",
    edits: guarded.contains(lines[0]) ? moveToFinally(cleanUp) : wrapInTry(cleanUp),
  };
}

function moveToFinally({ guarded, lines }: CleanUp): Edit[] {
  const moved = lines.map((line) => textAtIndent(line, indentOf(line))).join("");
  const { end } = linesOf(guarded);
  const newline = guarded.tree.text[end - 1] === "\n" ? "" : "\n";
  return [
    ...lines.map((line) => remove(linesOf(line))),
    insertAt(end, `${newline}${indentOf(guarded)}finally:\n${moved}`),
  ];
}

function wrapInTry({ guarded, lines }: CleanUp): Edit[] {
  const { tree } = guarded;
  const indent = indentOf(guarded);
  const siblings = guarded.parent?.children ?? [];
  const lastAttempted = siblings[siblings.indexOf(lines[0]) - 1] ?? guarded;
  const attempted = { start: linesOf(guarded).start, end: linesOf(lastAttempted).end };
  const final = { start: linesOf(lines[0]).start, end: linesOf(lines.at(-1) ?? lines[0]).end };
  const deepen = (span: Span): Edit[] => reindent(tree, span, indent, indent + indentUnit(tree));
  const addFinally = [insertAt(attempted.end, `${indent}finally:\n`), ...deepen(final)];
  if (guarded.type === "try_statement" && lastAttempted === guarded) return addFinally;
  return [insertAt(attempted.start, `${indent}try:\n`), ...deepen(attempted), ...addFinally];
}
