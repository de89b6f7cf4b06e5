import { isStatement, joinLines, type Line, splitLines } from "../lexing/lines";
import { countIndentFaults, dedent } from "../mend/indentation";

/** A program with some commented-out code switched back on. */
interface Uncommented {
  readonly text: string;
  /** The first line that was switched on. */
  readonly source: string;
}

const MAX_VARIANTS = 4;
const MAX_LENGTH = 20_000;

/** One variant for each run of comments that is code, and that fits where it stands. */
export function uncommentEach(text: string): Uncommented[] {
  if (text.length > MAX_LENGTH || !/^\s*#/m.test(text)) return [];
  const lines = splitLines(text);
  const faults = countIndentFaults(lines.filter(isStatement));
  const variants: Uncommented[] = [];
  for (let start = 0; start < lines.length && variants.length < MAX_VARIANTS; start++) {
    let end = start;
    while (isCommentedCode(lines[end])) end++;
    if (end === start) continue;
    const [above, run, below] = [lines.slice(0, start), lines.slice(start, end), lines.slice(end)];
    const fitting = layOut(run, above, below)
      .map((code) => joinLines([...above, { text: code }, ...below]))
      .find((whole) => countIndentFaults(splitLines(whole).filter(isStatement)) <= faults);
    if (fitting !== undefined) variants.push({ text: fitting, source: withoutHash(run[0] as Line).trim() });
    start = end;
  }
  return variants;
}

function withoutHash({ text }: Line): string {
  return text.replace(/^\s*#+/, "");
}

function isCommentedCode(line: Line | undefined): boolean {
  if (line?.shape !== "comment") return false;
  const [code] = splitLines(withoutHash(line).trim());
  const isAttribute = code?.shape === "bare" && code.tokens[1]?.text === "." && !/^\w+\.py\b/.test(code.text);
  return code?.shape === "code" || isAttribute;
}

/** Editors put the `#` at the margin or at the code's indent, with or without a space. */
function layOut(run: readonly Line[], above: readonly Line[], below: readonly Line[]): string[] {
  const code = run.map(withoutHash).join("\n");
  const indented = (indent: string): string => dedent(code).replace(/^/gm, indent);
  const isDecorator = code.trimStart().startsWith("@");
  if (isDecorator) return [indented(below.find(isStatement)?.indent ?? "")];
  const isAtMargin = run[0]?.indent === "" && /^\s{2}/.test(code);
  if (!isAtMargin) return [indented(run[0]?.indent ?? "")];
  return [code.replace(/^ /gm, ""), code, indented(above.findLast(isStatement)?.indent ?? "")];
}
