import { BLOCK_KEYWORDS } from "../lexing/grammar";
import { isStatement, joinLines, keywordOf, type Line, opensBlock, splitLines } from "../lexing/lines";
import { wordSet } from "../lexing/tokens";
import { ERROR_ROW } from "../reports/rows";

const BUILTIN_TYPES = wordSet("int float complex bool str bytes list tuple dict set frozenset object type");
const CODE_AFTER_WORDS =
  /(?<=[\s:?])(?:class \w+(?:\([\w., =]*\))?:|(?:async )?def \w+\([^\n]{0,200}:|@\w[\w.]*|import \w+) *$/;

/** Lines of code, or the lines between them: the question, the thanks and the program's output. */
export interface Stretch {
  readonly text: string;
  readonly isCode: boolean;
}

export function separateProse(text: string): Stretch[] {
  const lines = splitLines(text).map(withoutLeadingWords);
  const isKept = judgeLines(lines);
  const runs: { lines: Line[]; isCode: boolean }[] = [];
  lines.forEach((line, index) => {
    const isCode = isKept[index] ?? false;
    if (runs.at(-1)?.isCode !== isCode) runs.push({ lines: [], isCode });
    runs.at(-1)?.lines.push(line);
  });
  return runs.map(({ lines, isCode }) => ({ text: joinLines(lines), isCode })).filter(({ text }) => text.trim() !== "");
}

/** "why does this fail? class Dog:" */
function withoutLeadingWords(line: Line, index: number, lines: readonly Line[]): Line {
  const next = lines[index + 1];
  if (line.shape !== "prose" || line.indent !== "" || line.text.length > 1000 || !next) return line;
  const code = CODE_AFTER_WORDS.exec(line.text)?.[0];
  const leadsOn = code?.includes(":") ? next.indent !== "" : code?.startsWith("@") ? keywordOf(next) === "def" : true;
  return (code && leadsOn && next.shape !== "prose" && next.shape !== "blank" && splitLines(code)[0]) || line;
}

function judgeLines(lines: readonly Line[]): boolean[] {
  const code = lines.filter(({ shape }) => shape === "code");
  const names = new Set(
    code.flatMap(({ tokens }) => tokens.flatMap(({ kind, text }) => (kind === "name" ? text : []))),
  );
  const margin = code.reduce((least, { indent }) => Math.min(least, indent.length), Infinity);
  const hasProse = lines.some(({ shape }) => shape === "prose");
  const firstCode = lines.findIndex(({ shape }) => shape === "code" || shape === "broken");
  const lastCode = lines.findLastIndex(({ shape }) => shape === "code");
  const isFlat = code.every(({ indent }) => indent === "");
  let previous: Line | undefined;
  return lines.map((line, index) => {
    if (!isStatement(line)) return true;
    if (ERROR_ROW.test(line.text) && line.shape === "prose") return false;
    const isInBody = previous !== undefined && (line.indent.length > margin || (isFlat && opensBlock(previous)));
    const isKept =
      isInBody ||
      (!(index < firstCode && isLoneWord(line)) &&
        isMeantAsCode(line, lines[index + 1], names, hasProse && (index < firstCode || index > lastCode)));
    previous = isKept ? line : index > lastCode ? undefined : previous;
    return isKept;
  });
}

function isMeantAsCode(line: Line, next: Line | undefined, names: ReadonlySet<string>, isAmidProse: boolean): boolean {
  const { shape, tokens } = line;
  const hasBody = next !== undefined && isStatement(next) && next.indent.length > line.indent.length;
  if (shape === "prose") return hasBody && BLOCK_KEYWORDS.has(keywordOf(line)) && /=|\w\(/.test(line.text);
  if (shape === "broken") return hasBody || tokens.some(({ text }) => /^(?:def|class|[(=])$/.test(text));
  if (shape === "code") return !isChatter(line, next);
  const [first, second, third] = tokens;
  if (/^\w*(?:"""|''')/.test(first?.text ?? "")) return true;
  if (first?.kind !== "name") return !isAmidProse;
  if (second?.text !== ":") return names.has(first.text) && !(isAmidProse && tokens.length === 1);
  const isLabel = /^[A-Z][a-z]/.test(first.text) && !names.has(first.text);
  return !isLabel && (BUILTIN_TYPES.has(third?.text ?? "") || names.has(third?.text ?? ""));
}

function isLoneWord({ tokens }: Line): boolean {
  return tokens.length === 1 && (tokens[0]?.kind === "name" || tokens[0]?.kind === "number");
}

/** Valid by accident: "@helpers", "for example in this:", "thanks(ish)". */
function isChatter(line: Line, next: Line | undefined): boolean {
  if (keywordOf(line) === "@") return line.tokens.length === 2 && (next === undefined || next.shape === "prose");
  return /^(?:Output|Result|Error|Expected|Edit|EDIT|\w+Error|\w+Exception): .*(?<! = .*)$/.test(
    line.text.slice(0, 200),
  );
}
