import { isStatement, keywordOf, type Line, opensBlock, splitLines } from "../lexing/lines";
import { isPlaceholder } from "./blocks";

const GAP_COMMENT =
  /^\s*#+ ?[[(<]?(?:\.{3}|…|(?:snip(?:ped)?|etc\.?|omitted|and so on)[\])>]?\s*$|(?:the )?rest of |(?:some |more |other )+(?:code|stuff|methods)\b)/i;

/**
 * Code that stops at `...` deep inside a decorator has lost the ends of the functions around it too, with their
 * `return` lines. Each of those gets a `...` of its own. With `isExcerpt`, so does every block that is still open.
 */
export function markCutOff(shown: string, isExcerpt: boolean): string {
  const code = markGapComments(shown);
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

/** `# ...` or `# rest of the code`, where a statement could stand, becomes one. */
function markGapComments(code: string): string {
  const lines = splitLines(code);
  if (!lines.some(({ text }) => GAP_COMMENT.test(text))) return code;
  const marked = lines.map((line, index) => {
    if (line.shape !== "comment" || !GAP_COMMENT.test(line.text)) return line.text;
    const above = lines.slice(Math.max(0, index - 200), index).filter(isStatement);
    const below = lines.slice(index + 1, index + 20).find(isStatement);
    return fitsBetween(line, above, below) ? `${line.indent}...  ${line.text.trim()}` : line.text;
  });
  return marked.join("\n");
}

function fitsBetween({ indent }: Line, above: readonly Line[], below: Line | undefined): boolean {
  const previous = above.at(-1);
  if (!previous || indent === "" || keywordOf(previous) === "@") return false;
  const opensThis = opensBlock(previous) && indent.length > previous.indent.length;
  const continuesBlock =
    !opensBlock(previous) &&
    above.findLast((line) => line.indent.length <= indent.length)?.indent === indent &&
    indent.length <= previous.indent.length;
  const splitsStatement =
    below !== undefined &&
    (below.indent.length > indent.length ||
      (below.indent === indent && /^(?:else|elif|except|finally)$/.test(keywordOf(below))));
  return (opensThis || continuesBlock) && !splitsStatement;
}
