import { spellOutNotation } from "./notation";
import type { Vocabulary } from "./vocabulary";
import { splitWords, stem, stemsOf } from "./words";

/** A text as the search sees it. */
export interface Reading {
  /** Its meaningful words, after synonyms. */
  readonly terms: readonly string[];
  /** Terms that are there only as the later words of a synonym: "class" and "variable", for "class attribute". */
  readonly implied: readonly string[];
  /** Neighbouring terms, joined. They tell "returns None" from "None is returned by". */
  readonly pairs: readonly string[];
  /** The stem of every word as written, with a space on each side. */
  readonly wording: string;
}

/** Reduces text to search terms, so that different ways of saying one thing meet. */
export class TermReader {
  private readonly meanings = new Map<string, string[]>();
  /** How many words the longest synonym has, by its first word. Most words begin none. */
  private readonly longestFrom = new Map<string, number>();
  private readonly ignored: ReadonlySet<string>;

  constructor({ synonyms, ignored }: Vocabulary) {
    this.ignored = new Set(stemsOf(ignored));
    for (const [meaning, phrases] of Object.entries(synonyms)) {
      for (const phrase of phrases) this.addSynonym(stemsOf(phrase), stemsOf(meaning));
    }
  }

  read(text: string, correct: (word: string) => string = (word) => word): Reading {
    const stems = splitWords(spellOutNotation(text)).map(correct).map(stem);
    const meanings: string[][] = [];
    let at = 0;
    while (at < stems.length) {
      const synonym = this.longestSynonym(stems, at);
      if (synonym) meanings.push(synonym.meaning);
      else if (!this.ignored.has(stems[at] ?? "")) meanings.push(stems.slice(at, at + 1));
      at += synonym?.length ?? 1;
    }
    const pairs = meanings.slice(1).map(([term], index) => `${meanings[index]?.[0]}+${term}`);
    const terms = meanings.flat();
    const implied = terms.filter((term) => !meanings.some(([first]) => first === term));
    return { terms, implied, pairs, wording: ` ${stems.join(" ")} ` };
  }

  /** The one term that stands for a word or a known phrase. */
  termFor(phrase: string): string | undefined {
    const stems = stemsOf(phrase);
    return this.meanings.get(stems.join(" "))?.[0] ?? (stems.length === 1 ? stems[0] : undefined);
  }

  private addSynonym(stems: readonly string[], meaning: string[]): void {
    const [first = ""] = stems;
    this.meanings.set(stems.join(" "), meaning);
    this.longestFrom.set(first, Math.max(stems.length, this.longestFrom.get(first) ?? 0));
  }

  private longestSynonym(stems: readonly string[], at: number): { meaning: string[]; length: number } | undefined {
    for (let length = this.longestFrom.get(stems[at] ?? "") ?? 0; length > 0; length--) {
      const meaning = this.meanings.get(stems.slice(at, at + length).join(" "));
      if (meaning) return { meaning, length };
    }
    return undefined;
  }
}
