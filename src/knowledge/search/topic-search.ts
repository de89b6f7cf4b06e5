import { nameKey } from "./entry-text";
import { ErrorPattern, messageForm } from "./error-pattern";
import { intentOf } from "./intent";
import type { KnownError } from "./known-errors";
import { readQuestion } from "./question";
import { type Candidate, type RankerData, rank } from "./ranker";
import type { SearchData } from "./search-data";
import { Speller } from "./spelling";
import { TermReader } from "./terms";
import { TopicGate } from "./topic-gate";
import { splitWords } from "./words";

/** A runner-up needs this share of the best score, unless the question quotes one of its errors. */
const RUNNER_UP_SHARE = 0.6;

/** A match is clear if it meets the entry's keywords, and reaches either of these. */
const CLEAR = { coverage: 0.75, score: 25 };
const WEAK_MATCH_TOPICS = 4;

export interface TopicMatch {
  /** The ids that answer a question, best first. Empty when it is off topic. */
  readonly topics: readonly string[];
  /** The first topic is only the nearest one, and may not be what was asked. */
  readonly isWeak: boolean;
}

/** Reads a question, ranks the entries for it, and declines it if it is not ours. */
export class TopicSearch {
  readonly speller: Speller;
  private readonly reader: TermReader;
  private readonly ranker: RankerData;
  private readonly gate: TopicGate;
  private readonly errors: readonly KnownError[];
  private readonly idsByName: ReadonlyMap<string, string>;

  constructor({ vocabulary, words, ranker, errors, idsByName }: SearchData) {
    this.speller = new Speller(words);
    this.reader = new TermReader(vocabulary);
    this.ranker = ranker;
    this.gate = new TopicGate(vocabulary, this.reader);
    this.errors = errors.map((error) => ({ ...error, pattern: new ErrorPattern(error.message) }));
    this.idsByName = new Map(idsByName);
  }

  search(typed: string): TopicMatch {
    const correct = (word: string): string => this.speller.correct(word);
    const { text, gist } = readQuestion(typed);
    const question = this.reader.read(gist, correct);
    const form = messageForm(text, correct);
    const quoted = this.errors.filter(({ pattern }) => pattern.matches(form));
    const intent = quoted.length > 0 ? "trouble" : intentOf(text, this.ranker.intentSigns);
    const ranking = rank({ question, quoted, intent }, this.ranker);

    const floor = RUNNER_UP_SHARE * (ranking.candidates[0]?.score ?? 0);
    const isQuoted = (id: string): boolean => quoted.some((error) => error.id === id);
    const ids = ranking.candidates.filter(({ id, score }) => score >= floor || isQuoted(id)).map(({ id }) => id);
    const typedName = nameKey(splitWords(text).map(correct).join(" "));
    // Without its filler words, "so what even is self" is a name too.
    const named = this.idsByName.get(typedName) ?? this.idsByName.get(question.terms.join(" "));
    if (named) return { topics: [...new Set([named, ...ids])], isWeak: false };
    if (!this.gate.admits(question, quoted, ranking)) return { topics: [], isWeak: false };

    const quotesOurError = quoted.some(({ isCommon }) => !isCommon);
    if (quotesOurError || isClear(ranking.candidates[0])) return { topics: ids, isWeak: false };
    // With the best in doubt, the next few are worth offering however far behind they are.
    const nearest = ranking.candidates.slice(0, WEAK_MATCH_TOPICS).map(({ id }) => id);
    return { topics: [...new Set([...ids, ...nearest])], isWeak: true };
  }
}

function isClear(best: Candidate | undefined): boolean {
  if (!best?.hasKeywords) return false;
  return best.coverage >= CLEAR.coverage || best.score >= CLEAR.score;
}
