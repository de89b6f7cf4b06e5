import type { Reading, TermReader } from "./terms";
import { splitWords } from "./words";

/** One line of an entry's `keywords`. A question meets it by having any of its words or phrases, or a synonym. */
export interface KeywordLine {
  readonly terms: readonly string[];
  /** The two-word keywords, so that "not exist" is also met by "doesn't exist". */
  readonly pairs: readonly string[];
  readonly wordings: readonly string[];
}

export function readKeywordLine(line: string, reader: TermReader): KeywordLine {
  const keywords = line.split(",").filter((keyword) => keyword.trim());
  const ofTwoWords = keywords.filter((keyword) => splitWords(keyword).length === 2);
  return {
    // `__get__` must not be met by the plain word "get".
    terms: keywords.flatMap((keyword) => (keyword.includes("__") ? [] : (reader.termFor(keyword) ?? []))),
    pairs: ofTwoWords.flatMap((keyword) => reader.read(keyword).pairs),
    wordings: keywords.map((keyword) => reader.read(keyword).wording),
  };
}

export function meets({ terms, pairs, wording }: Reading, line: KeywordLine): boolean {
  return (
    terms.some((term) => line.terms.includes(term)) ||
    pairs.some((pair) => line.pairs.includes(pair)) ||
    line.wordings.some((keyword) => wording.includes(keyword))
  );
}
