import { findComplaint, findPythonWording } from "../../errors/complaints";
import { type ErrorSource, type ErrorToExplain, EXCEPTION_NAME, readError } from "../../errors/error";

const MAX_ROWS = 400;
const MAX_ROW_LENGTH = 2000;
const WITH_MESSAGE = new RegExp(
  String.raw`(?<![\w.]|except |raise )(?!(?:Error|Warning|Exit|Exception):)${EXCEPTION_NAME}(?:: \S|:[a-z'"]|\(["'].*["'],?\)(?<!raise .*))`,
);
const TYPE_ALONE = /(?<![\w.])[A-Z]\w{2,40}Error\b/;
/** "type error", "Nameerror" */
const RETYPED_TYPE = /\b(type|name|attribute|value|key|index|syntax|recursion|runtime) ?error\b/gi;
const REPORTS_ERROR =
  /error|exception|\b(?:says?|said|saying|tells?|told|complain\w*|get|got|getting|fails?|crash\w*)\b/i;
const WAS_RECEIVED =
  /\b(?:I|we|I'm|am|keep|still|just) (?:\w+ )?(?:get|got|getting|receiv\w+)\b|\b(?:fails?|dies|crash\w*) with\b|\bgives me\b/i;
const IS_WISHED = /\b(?:should|expect\w*|want\w*|supposed|no longer|never|without)\b|n't (?:get|raise|throw)/i;
/** The words in front of an error that nobody has had. */
const IS_SUPPOSED =
  /\b(?:should|ought to|is supposed to|(?:any|every|each) [^.]{1,80} (?:will|would)) (?:raise|throw|give)(?: an?| the)? \W?$/i;
/** A forum's banner, whose next row is the title of somebody else's question. */
const LINK_TO_DUPLICATE = /This question already has (?:an answer|answers) here:\s+.*/;
/** How some other messages start. Nobody writes these words except to quote Python. */
const TELLING_OPENINGS: readonly [string, RegExp][] = [
  ["SyntaxError", /\binvalid syntax\b/],
  ["TypeError", /\bunhashable type\b|\bunsupported operand type|\bobject \w+ can't be used in 'await'/],
  ["ValueError", /\bmutable default <class/],
  ["RuntimeError", /\bcannot reuse already awaited|\bsuper\(\): no arguments/],
  ["RuntimeWarning", /\bcoroutine '[\w.<>]+' was never awaited/],
  ["AssertionError", /\bView function mapping is overwriting/],
  ["AttributeError", /\bCan't (?:pickle|get) local object/],
];
/** Where a message that we cannot take apart gives way to the asker's own words. */
const OWN_WORDS = /(?<=\.) (?!Did you)|[?!]?,? (?:(?:and |when |so |if )?I\b|(?:even )?though |but (?![\d']))/;
/** What may follow the part of a message that we take apart: more names, or Python's hint. */
const MESSAGE_TAIL = /^(?:,? (?:and )?'\w+')*(?:\. Did you [^?]*\?)?/;

/** The errors that a post's words report: copied, retyped or retold. `program` is the code that they are about. */
export function findQuotedErrors(words: string, program: string): ErrorToExplain[] {
  const rows = words
    .replace(LINK_TO_DUPLICATE, "")
    .split("\n")
    .filter((row) => row.trim() !== "");
  return rows.slice(0, MAX_ROWS).flatMap((row) => {
    const text = row.slice(0, MAX_ROW_LENGTH).replace(RETYPED_TYPE, spellType);
    const copied = findCopied(text, "quoted") ?? findWithoutType(text);
    const isAside =
      copied && (isHandled(copied, program) || IS_SUPPOSED.test(text.split(copied.type ?? copied.text)[0] ?? ""));
    if (copied) return isAside ? { ...copied, source: "mentioned" } : copied;
    return text.split(/(?<=[.?!]) +/).flatMap((sentence) => findRetold(sentence, program) ?? []);
  });
}

/** The errors that comments name, as in `shop.open()  # TypeError: ...`. */
export function findErrorsInComments(comments: readonly string[], source: ErrorSource): ErrorToExplain[] {
  const rows = comments.filter((comment) => comment.includes("Error")).slice(0, MAX_ROWS);
  return rows.flatMap((row) => findCopied(row.slice(0, MAX_ROW_LENGTH), source) ?? []);
}

/** A post about a retry decorator names the exception that it retries on. That one is not the trouble. */
function isHandled({ type, complaint }: ErrorToExplain, program: string): boolean {
  return !complaint && type !== undefined && new RegExp(String.raw`\bexcept [^:\n]{0,200}\b${type}\b`).test(program);
}

function spellType(_: string, word: string): string {
  return `${word.charAt(0).toUpperCase()}${word.slice(1).toLowerCase()}Error`;
}

/** `TypeError: ...`, up to where the asker's own sentence goes on. */
function findCopied(row: string, source: ErrorSource): ErrorToExplain | undefined {
  const start = row.search(WITH_MESSAGE);
  if (start < 0) return undefined;
  const [before, rest] = [row.slice(0, start), row.slice(start).trimEnd()];
  const mark = /(?:\*\*|[`"])$/.exec(before)?.[0];
  if (mark && rest.includes(mark)) {
    return readError(rest.slice(0, mark === '"' ? rest.lastIndexOf(mark) : rest.indexOf(mark)), source);
  }
  const wordingEnd = /[a-z] /i.test(before) ? findPythonWording(rest)?.end : undefined;
  if (wordingEnd === undefined || /^\w+\(/.test(rest))
    return readError((rest.split(OWN_WORDS)[0] ?? rest).replace(/^([^`]*)`$/, "$1"), source);
  return readError(rest.slice(0, wordingEnd) + MESSAGE_TAIL.exec(rest.slice(wordingEnd))?.[0], source);
}

function findWithoutType(row: string): ErrorToExplain | undefined {
  const found = findPythonWording(row);
  if (found) return readError(row.slice(found.start, found.end), "quoted");
  const [type, opening] = TELLING_OPENINGS.find(([, pattern]) => pattern.test(row)) ?? [];
  const message = opening && row.slice(row.search(opening)).split(OWN_WORDS)[0]?.split(/["`]/)[0];
  return message ? { ...readError(`${type}: ${message}`, "quoted"), text: message } : undefined;
}

/** "it says that self is not defined", or only "I get a NameError". */
function findRetold(sentence: string, program: string): ErrorToExplain | undefined {
  if (!REPORTS_ERROR.test(sentence) || IS_WISHED.test(sentence)) return undefined;
  const found = findComplaint(sentence);
  const name = found?.complaint.kind === "undefined-name" ? found.complaint.name : undefined;
  if (found && (name === undefined || program.includes(name))) {
    return readError(sentence.slice(found.start, found.end), "quoted");
  }
  const type = TYPE_ALONE.exec(sentence)?.[0];
  return type === undefined ? undefined : readError(type, WAS_RECEIVED.test(sentence) ? "quoted" : "mentioned");
}
