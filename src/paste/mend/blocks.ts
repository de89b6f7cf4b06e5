import { listOf } from "../../wording";
import { isStatement, type Line, opensBlock, splitLines, withIndent } from "../lexing/lines";
import { indentUnitOf } from "./indentation";
import type { Mend } from "./mend";

const FILLER = /^(?:(?:blah|bla|etc|stuff)\b[ .]*)+$|^\.{2,}$/i;

export function describeLines(numbers: readonly number[]): string {
  return `line${numbers.length > 1 ? "s" : ""} ${listOf(numbers.map(String))}`;
}

/** Words that stand where code was left out. */
export function isPlaceholder({ text, shape }: Line): boolean {
  const words = text.trim();
  return (
    words !== "..." &&
    (FILLER.test(words.slice(0, 80)) ||
      (shape === "prose" && !/=|\w\(|:$|^(?:for|if|while|with) .*\w\.\w.*:/.test(words)))
  );
}

/** "blah blah" or "<do stuff>" for a body becomes `...`, with the words as its comment. */
export const mendPlaceholders: Mend = (text, notes) => {
  const lines = splitLines(text);
  if (!lines.some((line) => isPlaceholder(line) || withValue(line))) return text;
  notes.push("I read the words that stand in for code as `...`.");
  const statements = lines.filter(isStatement);
  const decorated = new Set(statements.filter((_, index) => statements[index - 1]?.tokens[0]?.text === "@"));
  // Only a definition can stand under a decorator.
  const standIn = (line: Line): string => (decorated.has(line) ? "def your_function(*args): ..." : "...");
  const asEllipsis = (line: Line): string =>
    `${line.indent}${standIn(line)}  # ${line.text.trim().replaceAll("\n", " ")}`;
  return lines.map((line) => (isPlaceholder(line) ? asEllipsis(line) : (withValue(line) ?? line.text))).join("\n");
};

/** The program cannot work until the asker fills in a value. */
export function lacksValue(text: string): boolean {
  return splitLines(text).some((line) => withValue(line) !== undefined);
}

/** `path = # your folder`, `path = <your folder>` or `path = .....`, with `...` for its value. */
function withValue({ text, shape }: Line): string | undefined {
  const match = shape === "code" ? null : /^(\s*[\w.]+ ?=) *(?:#(.*)|(<[^<>]*>|\.{2,}|\?+) *)$/.exec(text);
  if (!match) return undefined;
  const words = (match[2] ?? match[3] ?? "").trim();
  return `${match[1]} ...${/\w/.test(words) ? `  # ${words}` : ""}`;
}

/** Gives a block with no body a `...`, and moves a statement that lines up with no block to the nearest one. */
export const mendBlocks: Mend = (text, notes) => {
  const lines = splitLines(text);
  const unit = indentUnitOf(lines);
  const mended: string[] = [];
  // Each open block's indent as it was pasted, and as we write it.
  const levels = [{ pasted: "", written: "" }];
  let header: { line: Line; end: number } | undefined;
  let [hasFilled, hasMoved] = [false, false];
  const fillBody = (): void => {
    if (!header || !opensBlock(header.line)) return;
    mended[header.end] += `\n${levels.at(-1)?.written}${unit}...`;
    hasFilled = true;
  };
  for (const line of lines) {
    if (!isStatement(line)) {
      if (header && line.shape === "comment" && line.indent.length > header.line.indent.length)
        header.end = mended.length;
      mended.push(line.text);
      continue;
    }
    if (header && line.indent.length > header.line.indent.length) {
      const outer = levels.at(-1)?.written ?? "";
      levels.push({ pasted: line.indent, written: line.indent.length > outer.length ? line.indent : outer + unit });
    } else {
      fillBody();
      const distance = (at: number): number =>
        Math.abs((levels.at(at)?.pasted.length ?? Infinity) - line.indent.length);
      while (distance(-2) < distance(-1)) levels.pop();
    }
    const indent = levels.at(-1)?.written ?? "";
    hasMoved ||= indent.length !== line.indent.length;
    const mayOpen = opensBlock(line) || line.shape === "broken" || line.shape === "prose";
    header = mayOpen ? { line, end: mended.length } : undefined;
    mended.push(indent.length === line.indent.length ? line.text : withIndent(line, indent));
  }
  fillBody();
  if (hasFilled) notes.push("A block had no body, so I gave it `...`.");
  if (hasMoved) notes.push("Some lines did not line up with any block, so I moved them to the nearest one.");
  return mended.join("\n");
};
