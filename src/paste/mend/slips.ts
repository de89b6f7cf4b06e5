import { parse } from "../../python/parse";
import type { SyntaxTree } from "../../python/syntax";
import { code, listOf } from "../../wording";
import { BLOCK_KEYWORDS } from "../lexing/grammar";
import { isStatement, keywordOf, type Line, splitLines } from "../lexing/lines";
import { bracketStep } from "../lexing/tokens";
import { describeLines } from "./blocks";
import type { Mend } from "./mend";

/** A second parse of anything longer could take the answer past its deadline. */
const MAX_RETRY_LENGTH = 32_000;
const MAX_SLIP_LENGTH = 2000;
const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Adds a forgotten colon, bracket or quote. Left as it is, one of these hides the rest of its class from the parser. */
export const mendSlips: Mend = (text, notes) => {
  const completed: string[] = [];
  const mended = splitLines(text).map((line) => {
    const whole = line.shape === "broken" ? complete(line) : undefined;
    if (whole !== undefined) completed.push(code(whole));
    return whole ?? line.text;
  });
  if (completed.length > 0) notes.push(`A colon, bracket or quote was missing, so I read ${listOf(completed, 2)}.`);
  return mended.join("\n");
};

function complete(line: Line): string | undefined {
  if (line.text.length > MAX_SLIP_LENGTH) return undefined;
  if (/^\s*(?:async )?def \w+ ?:/.test(line.text)) return line.text.replace(/ ?:/, "():");
  const quote = line.tokens.find(({ kind, text }) => kind === "stray" && /["']/.test(text));
  const closed = quote ? splitLines(line.text.trimEnd().replace(/(?<![)\]}:])[)\]}:]*$/, `${quote.text}$&`))[0] : line;
  const last = closed?.tokens.at(-1);
  if (!closed || !last) return undefined;
  const isHeader = BLOCK_KEYWORDS.has(keywordOf(line));
  const open: string[] = [];
  for (const token of closed.tokens) {
    if (bracketStep(token) > 0) open.push(CLOSERS[token.text] ?? "");
    else if (bracketStep(token) < 0) open.pop();
  }
  const end = isHeader && /^[:;]$/.test(last.text) ? last.start : last.end;
  const whole =
    closed.text.slice(0, end) + open.reverse().join("") + (isHeader ? ":" : "") + closed.text.slice(last.end);
  return splitLines(whole)[0]?.shape === "code" ? whole : undefined;
}

/** Parses a program. A line with a syntax error stays if the parser can step over it, and is set aside if not. */
export function parseAroundErrors(text: string, notes: string[]): SyntaxTree {
  const tree = parse(text);
  if (tree.errors.length === 0) return tree;
  const lines = splitLines(text);
  const suspects = lines.filter(({ shape }) => shape === "broken" || shape === "prose");
  const spreads = tree.errors.some(({ start, end }) => tree.lineAt(start) !== tree.lineAt(end));
  if (spreads && suspects.length > 0 && text.length <= MAX_RETRY_LENGTH) {
    const withoutSuspects = parse(setAside(lines, new Set(suspects)));
    if (withoutSuspects.errors.length === 0) {
      const shown = listOf(suspects.map(code), 2);
      notes.push(`${shown} is not valid Python, so I turned it into a comment and read the rest.`);
      return withoutSuspects;
    }
  }
  const numbers = [...new Set(tree.errors.map(({ start }) => tree.lineAt(start)))];
  notes.push(`There is a syntax error near ${describeLines(numbers)}, which I left as it is; I read around it.`);
  return tree;
}

function setAside(lines: readonly Line[], suspects: ReadonlySet<Line>): string {
  const statements = lines.filter(isStatement);
  const headers = new Set(
    statements.filter((line, index) => (statements[index + 1]?.indent.length ?? 0) > line.indent.length),
  );
  const standIn = (line: Line): string => {
    if (!headers.has(line)) return "...";
    const name = line.tokens.find(({ kind }) => kind === "name")?.text ?? "_";
    if (keywordOf(line) === "def") return `def ${name}(${line.text.includes("self") ? "self, " : ""}*args, **kwargs):`;
    return keywordOf(line) === "class" ? `class ${name}:` : "if ...:";
  };
  const comment = (line: Line): string => `${line.indent}${standIn(line)}  # ${line.text.trim().replaceAll("\n", " ")}`;
  return lines.map((line) => (suspects.has(line) ? comment(line) : line.text)).join("\n");
}
