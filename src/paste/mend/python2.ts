import { startsOperand } from "../lexing/grammar";
import { keywordOf, type Line, splitLines } from "../lexing/lines";
import { outsideBrackets, type Replacement, replaceSpans } from "../lexing/tokens";
import type { Mend } from "./mend";

const OLD_STYLE_CLASS =
  "On Python 2, a class that does not inherit from `object` never runs a setter, `__set__` or `__new__`. If that is your trouble, write `class Name(object):`, or move to Python 3.";

/** Rewrites `print x` and `except E, e`, so that the program we hand back runs on the version we judge it by. */
export const mendPython2: Mend = (text, notes) => {
  if (!/\bprint ?[^ (]|\bexcept [^\n]{1,80},/.test(text)) return text;
  const lines = splitLines(text);
  const hasPrintStatement = lines.some((line) => findPrint(line).length > 0);
  if (!hasPrintStatement) return text;
  notes.push(
    "This looks like Python 2, which is no longer supported. I read it as Python 3, with `print(...)` for `print`.",
  );
  if (/^\s*class \w+ ?(?:\(\))? ?:/m.test(text) && /^\s*@\w+\.setter|\bproperty\(|\bdef __(?:new|set)__/m.test(text))
    notes.push(OLD_STYLE_CLASS);
  return lines
    .map((line) => replaceSpans(line.text, [...findExcept(line), ...findPrint(line), ...findEmptyPrint(line)]))
    .join("\n");
};

function findPrint({ tokens, shape }: Line): Replacement[] {
  const outer = outsideBrackets(tokens);
  const at = outer.findIndex(({ text }, index) => text === "print" && (outer[index - 1]?.text ?? ":") === ":");
  const [keyword, first] = [outer[at], outer[at + 1]];
  const last = outer.find((_, index) => index > at && (outer[index + 1]?.text ?? ";") === ";");
  if (!keyword || !first || !last || shape === "prose" || shape === "broken") return [];
  const isSpaced = keyword.end < first.start;
  if (!startsOperand(first) && !(isSpaced && /^(?:[[-]|not)$/.test(first.text))) return [];
  return [
    { start: keyword.end, end: first.start, text: "(" },
    { start: last.end, end: last.end, text: last.text === "," ? ' end=" ")' : ")" },
  ];
}

function findEmptyPrint({ tokens: [first, second] }: Line): Replacement[] {
  return first?.text === "print" && !second ? [{ ...first, text: "print()" }] : [];
}

function findExcept(line: Line): Replacement[] {
  const outer = keywordOf(line) === "except" ? outsideBrackets(line.tokens) : [];
  const colon = outer.findIndex(({ text }) => text === ":");
  const [comma, name] = [outer[colon - 2], outer[colon - 1]];
  return comma?.text === "," && name ? [{ start: comma.start, end: name.start, text: " as " }] : [];
}
