import type { ErrorToExplain } from "../../errors/error";

/** One stretch of code in a post: a fenced block, or what stands between two paragraphs. */
export interface Part {
  readonly code: string;
  /** Everything since the code above it, and up to the code below it. */
  readonly wordsBefore: string;
  readonly wordsAfter: string;
  /** The errors that are reported between it and the next part. The first part also has those above it. */
  readonly errors: readonly ErrorToExplain[];
  /** It was shown only in a traceback. */
  readonly isFromFrames: boolean;
}
