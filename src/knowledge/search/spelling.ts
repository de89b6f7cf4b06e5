import SearchableMap from "minisearch/SearchableMap";
import { splitWords, stem } from "./words";

const MIN_FOR_SWAP = 4;
const MIN_FOR_ONE_EDIT = 5;
const MIN_FOR_TWO_EDITS = 8;
/** Most short words are one edit from another word, so they are only corrected towards common ones. */
const MIN_USES_FOR_SHORT_WORD = 15;
const MAX_WORD = 24;

/** The words that the knowledge base uses. */
export interface WordCounts {
  readonly counts: [word: string, count: number][];
  readonly stems: readonly string[];
}

export function countWords(texts: readonly string[]): WordCounts {
  const counts = new Map<string, number>();
  for (const word of splitWords(texts.join("\n"))) counts.set(word, (counts.get(word) ?? 0) + 1);
  return { counts: [...counts], stems: [...new Set([...counts.keys()].map(stem))] };
}

/** Corrects typos towards the words that the knowledge base uses. */
export class Speller {
  private readonly stems: ReadonlySet<string>;
  private searchable: SearchableMap<number> | undefined;

  constructor(private readonly words: WordCounts) {
    this.stems = new Set(words.stems);
  }

  /** Built on first use, since most questions have no unknown word. */
  private get counts(): SearchableMap<number> {
    this.searchable ??= SearchableMap.from(this.words.counts);
    return this.searchable;
  }

  correct(word: string): string {
    if (word.length < MIN_FOR_SWAP || word.length > MAX_WORD || /\d/.test(word)) return word;
    if (this.stems.has(stem(word))) return word;
    const candidates = [...this.counts.fuzzyGet(word, 2)]
      .map(([known, [count, distance]]) => ({ known, count, slips: isSwap(word, known) ? 1 : distance }))
      .filter(({ known, slips }) => isLikelyTypo(word, known, slips))
      .filter(({ count }) => word.length > MIN_FOR_ONE_EDIT || count >= MIN_USES_FOR_SHORT_WORD)
      .sort((one, other) => one.slips - other.slips || other.count - one.count);
    return candidates[0]?.known ?? word;
  }

  /** The commonest word that begins with `prefix`, unless that is a word already. */
  complete(prefix: string): string | undefined {
    if (this.counts.has(prefix)) return prefix;
    return [...this.counts.atPrefix(prefix)].sort(([, one], [, other]) => other - one)[0]?.[0];
  }
}

/** Two neighbouring letters have changed places, which edit distance counts as two slips. */
function isSwap(word: string, known: string): boolean {
  const at = [...word].findIndex((letter, index) => letter !== known[index]);
  return known === word.slice(0, at) + word.charAt(at + 1) + word.charAt(at) + word.slice(at + 2);
}

function hasOtherLetters(word: string, known: string): boolean {
  return word.length === known.length && [...word].filter((letter) => !known.includes(letter)).length > 1;
}

/** Short words and first letters are left alone: "glass" and "shelf" are not typos. */
function isLikelyTypo(word: string, known: string, slips: number): boolean {
  if (word[0] !== known[0]) return false;
  // Two wrong letters more often make another word: "fraction" is not "function".
  if (slips > 1) return word.length >= MIN_FOR_TWO_EDITS && !hasOtherLetters(word, known);
  if (isSwap(word, known)) return true;
  return known.length >= MIN_FOR_ONE_EDIT && (word.length > MIN_FOR_ONE_EDIT || known.length > word.length);
}
