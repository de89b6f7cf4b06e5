import { type Line, splitLines } from "../lexing/lines";

const BOLD_START = /^([ \t]*)\*{2,3}(?!\w+\*\*[(.]|\w+\*\* ?=|\*)(.+)$/s;
const BOLD_END = /(?<!\*)\*{2,3}(?=:? *(?:#.*)?$)/;
/** More than a bare name, since `**init**` is one that lost its underscores. */
const BOLD_INSIDE = /(?<![\w)\]*])\*\*(?!\w+\*\*)([^*\s][^*\n]{0,200}?)\*\*/;
const ARROW = /^(?:<-{2,}|<={2,}|<{3,}|←)/;

/** Removes what the asker added to point at a line: Markdown's bold, and `<-- fails here`, which becomes a comment. */
export function removeHighlights(text: string): string {
  if (!/\*\*|<--|<==|<<<|←/.test(text)) return text;
  let isOpen = false;
  const plain = splitLines(text).map((line) => {
    const row = commentOutArrow(line);
    const [, indent, rest] = BOLD_START.exec(row) ?? [];
    if (rest === undefined && !isOpen) return removeBoldInside(row);
    const opened = rest === undefined ? row : indent + rest;
    isOpen = !BOLD_END.test(opened) && (isOpen || !opened.includes("**"));
    return opened.replace(BOLD_END, "");
  });
  return plain.join("\n");
}

function commentOutArrow({ text, tokens }: Line): string {
  const arrow = tokens.find(
    ({ start }, index) => index > 0 && text[start - 1] === " " && ARROW.test(text.slice(start, start + 3)),
  );
  return arrow ? `${text.slice(0, arrow.start)}# ${text.slice(arrow.start)}` : text;
}

/** Stars that are Python's own leave a line valid, so only a line that needs them gone loses them. */
function removeBoldInside(row: string): string {
  const plain = row.replace(BOLD_INSIDE, "$1");
  const isCode = (text: string): boolean => splitLines(text)[0]?.shape === "code";
  return plain !== row && !isCode(row) && isCode(plain) ? plain : row;
}
