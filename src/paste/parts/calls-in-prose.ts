import { splitLines } from "../lexing/lines";
import { namesBound, outlineOf } from "./outline";

const MAX_CALLS = 2;
const MAX_PROSE = 20_000;
const ARGUMENTS = String.raw`\((?:[^()\n]|\([^()\n]{0,80}\)){0,120}\)`;
const CALL = new RegExp(String.raw`(?<![\w.@])(\w{1,60})(?:${ARGUMENTS})?(?:\.\w{1,60}(?:${ARGUMENTS})?){0,3}`, "g");
/** What follows a function's name in one of Python's own messages. */
const MESSAGE = /^ (?:missing|takes|got|must|should)\b/;

/** The uses of the program that only the asker's words show, as in "but `Shop.open(9)` fails". */
export function findCallsInProse(words: string, program: string): string[] {
  const known = namesBound(outlineOf(program).filter(({ kind }) => kind !== "import"));
  const prose = words.slice(0, MAX_PROSE);
  const calls = [...prose.matchAll(CALL)].flatMap(({ 0: text, 1: name = "", index }) => {
    const isCall = text.includes("(") && !text.includes("...") && !MESSAGE.test(prose.slice(index + text.length));
    return isCall && known.has(name) && !program.includes(text) && splitLines(text)[0]?.shape === "code" ? text : [];
  });
  return [...new Set(calls)].slice(0, MAX_CALLS);
}
