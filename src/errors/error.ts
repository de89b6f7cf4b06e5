import { type Complaint, findComplaint } from "./complaints";

export interface Frame {
  /** Counts in the asker's file, which may hold more than the paste. Undefined in an interactive session. */
  readonly line: number | undefined;
  /** The line's text, if Python showed it. */
  readonly source: string | undefined;
  /** It is in an installed package or the standard library. */
  readonly isInLibrary: boolean;
}

/**
 * "quoted": the asker reports it. "seen": a run raised it. "mentioned": a comment or a passing remark names it, so it
 * may not be the trouble at all, and it is no evidence for anything.
 */
export type ErrorSource = "quoted" | "seen" | "mentioned";

/** An exception that the reply has to account for. */
export interface ErrorToExplain {
  readonly source: ErrorSource;
  /** Its last line as it arrived, without a framework's wrapping. */
  readonly text: string;
  /** "TypeError", without its module. Undefined if neither the text nor its wording tells. */
  readonly type: string | undefined;
  /** What follows the type. Empty if only the type is known. */
  readonly message: string;
  /** What the message says, the same in every version's wording. Undefined for a message that we cannot take apart. */
  readonly complaint: Complaint | undefined;
  /** Outermost first. */
  readonly frames: readonly Frame[];
  /** The exception that was being handled when this one was raised. */
  readonly cause?: ErrorToExplain;
}

export const EXCEPTION_NAME = String.raw`(?:\w+\.){0,6}(?:[A-Z]\w{0,60})?(?:Error|Exception|Warning|Exit|Interrupt|Iteration)`;

const MAX_LENGTH = 600;
const LEADING_TYPE = /^((?:\w+\.)*[A-Z]\w*)(?::\s*|$)/;
/** `CommandInvokeError: Command raised an exception: TypeError: ...`, or a log's `TypeError("...")`. */
const WRAPPED = /(?<![\w.'"])([A-Z]\w{1,60}Error)(?:: (?=\S)|\((["'])(.*)\2,?\))/g;

/** Takes apart the last line of a traceback, or a message that came without its type. */
export function readError(line: string, source: ErrorSource, frames: readonly Frame[] = []): ErrorToExplain {
  const text = unwrap(line.trim().slice(0, MAX_LENGTH));
  const [lead = "", fullType] = LEADING_TYPE.exec(text) ?? [];
  const message = text.slice(lead.length);
  const found = findComplaint(message);
  return {
    source,
    text,
    type: fullType?.split(".").at(-1) ?? found?.type,
    message,
    complaint: found?.complaint,
    frames,
  };
}

export function isQuoted({ source }: ErrorToExplain): boolean {
  return source === "quoted";
}

function unwrap(text: string): string {
  const innermost = [...text.matchAll(WRAPPED)].at(-1);
  if (!innermost) return text;
  const [, type, , argument] = innermost;
  return argument === undefined ? text.slice(innermost.index) : `${type}: ${argument.replaceAll("\\'", "'")}`;
}
