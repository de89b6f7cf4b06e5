import { isReceiverName } from "../../python/class-bodies";
import { isStatement, keywordOf, type Line, opensBlock, splitLines, withIndent } from "../lexing/lines";
import { indentUnitOf } from "./indentation";
import type { Mend } from "./mend";

/** Indents a method's body that stands level with its `def`. Its `self` or `return` shows where it belongs. */
export const mendFlatBodies: Mend = (text, notes) => {
  const lines = splitLines(text);
  const statements = lines.filter(isStatement);
  const bodies = new Set(statements.flatMap((_, index) => flatBodyAt(statements, index)));
  if (bodies.size === 0) return text;
  notes.push("A method's body stood level with its `def`, which Python refuses, so I indented it.");
  const unit = indentUnitOf(lines);
  return lines.map((line) => (bodies.has(line) ? withIndent(line, line.indent + unit) : line.text)).join("\n");
};

function flatBodyAt(statements: readonly Line[], index: number): Line[] {
  const header = statements[index];
  if (!header?.indent || keywordOf(header) !== "def" || !opensBlock(header)) return [];
  if (statements[index + 1]?.indent !== header.indent) return [];
  const body: Line[] = [];
  for (let at = index + 1; at < statements.length; at++) {
    const line = statements[at] as Line;
    const isNextMember = line.indent === header.indent && /^(?:def|class|@)$/.test(keywordOf(line));
    if (isNextMember || line.indent.length < header.indent.length) break;
    body.push(line);
  }
  return body.some(({ tokens }) => tokens.some(({ text }) => isReceiverName(text) || text === "return")) ? body : [];
}
