import { isStatement, keywordOf, type Line, opensBlock, splitLines } from "../lexing/lines";
import { isPlaceholder } from "./blocks";

/**
 * Code that stops at `...` deep inside a decorator has lost the ends of the functions around it too, with their
 * `return` lines. Each of those gets a `...` of its own. With `isExcerpt`, so does every block that is still open.
 */
export function markCutOff(code: string, isExcerpt: boolean): string {
  const statements = splitLines(code).filter(isStatement);
  const last = statements.at(-1);
  const endsInGap =
    last !== undefined && (last.text.trim().startsWith("...") || isPlaceholder(last) || opensBlock(last));
  if (!last || (!isExcerpt && !endsInGap)) return code;
  const gaps: string[] = [];
  let inner: Line = last;
  for (const line of statements.toReversed()) {
    if (line.indent.length >= inner.indent.length || !opensBlock(line)) continue;
    const isComplete = keywordOf(inner) === "return" || (inner === last && endsInGap && !opensBlock(last));
    const isOpen = keywordOf(line) === "def" || (isExcerpt && keywordOf(line) === "class");
    if (isOpen && !isComplete) gaps.push(`${inner.indent}...`);
    inner = line;
  }
  return gaps.length === 0 ? code : `${code.trimEnd()}\n${gaps.join("\n")}\n`;
}
