import { TRACEBACK_HEADER } from "./reports/rows";
import { extractTracebacks } from "./reports/traceback";

const HEADER = String.raw`\b(?:def [\w*]{1,80} ?\([^\n]{0,300}?\)(?: ?->[^\n:]{1,80})?|class \w{1,80}(?: ?\([\w.,= [\]]{0,200}\))?) ?:`;
/** After a header that a question merely quotes, the sentence goes on. */
const BODY = String.raw`\n|\s\s|\s?\t| ?(?:(?:pass|def|return|raise|yield|if|for|try|with)\b|[@#"]|\.\.\.|[\w.]{1,80}(?:\(| ?[-+]?=))`;
const DEFINITION = new RegExp(`${HEADER}(?:${BODY})`);
const STATEMENT_LINE =
  /^[ \t>]{0,80}(?:@[\w.]+(?:\(.*\))? *$|import [\w., ]+$|from [\w.]+ import |[\w.]+ ?[-+]?= ?\S|[\w.]+\(.*\) *$|return\b|def \w+\()/gm;

/** Whether a text holds a program, as opposed to a question that may quote a name, a call or an error. Parses nothing. */
export function looksLikeCode(text: string): boolean {
  const isOneLine = !text.trim().includes("\n");
  const { rest, tracebacks } = isOneLine
    ? { rest: text.split(TRACEBACK_HEADER)[0] ?? "", tracebacks: [] }
    : extractTracebacks(text);
  // An ordinary traceback shows a line or two, which is too little to walk through.
  const listings = text.includes('File "') ? [] : tracebacks.flatMap((traceback) => traceback.listings);
  const shown = [rest, ...listings];
  return shown.some((code) => DEFINITION.test(code)) || (rest.match(STATEMENT_LINE)?.length ?? 0) >= 2;
}
