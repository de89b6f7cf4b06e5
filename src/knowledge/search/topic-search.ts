import type { Entry } from "../entries";
import { nameKey, namesOf, phrasesOf, proseOf } from "./entry-text";
import { messageForm } from "./error-pattern";
import { type KnownError, listKnownErrors } from "./known-errors";
import { readQuestion } from "./question";
import { Ranker } from "./ranker";
import { Speller } from "./spelling";
import { TermReader } from "./terms";
import { TopicGate } from "./topic-gate";
import { textsOf, type Vocabulary } from "./vocabulary";
import { splitWords } from "./words";

/** A runner-up needs this share of the best score, unless the question quotes one of its errors. */
const RUNNER_UP_SHARE = 0.6;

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
  private readonly ranker: Ranker;
  private readonly gate: TopicGate;
  private readonly errors: readonly KnownError[];
  private readonly idsByName: ReadonlyMap<string, string>;

  constructor(entries: readonly Entry[], vocabulary: Vocabulary) {
    const texts = entries.flatMap((entry) => [...phrasesOf(entry), ...entry.keywords, proseOf(entry)]);
    this.speller = new Speller([...texts, ...textsOf(vocabulary)]);
    this.reader = new TermReader(vocabulary);
    this.ranker = new Ranker(entries, vocabulary, this.reader);
    this.gate = new TopicGate(vocabulary, this.reader);
    this.errors = listKnownErrors(entries, vocabulary);
    this.idsByName = new Map(entries.flatMap((entry) => namesOf(entry).map((name) => [nameKey(name), entry.id])));
  }

  search(typed: string): TopicMatch {
    const correct = (word: string): string => this.speller.correct(word);
    const { text, gist } = readQuestion(typed);
    const question = this.reader.read(gist, correct);
    const form = messageForm(text, correct);
    const quoted = this.errors.filter(({ pattern }) => pattern.matches(form));
    const ranking = this.ranker.rank(question, quoted);

    const floor = RUNNER_UP_SHARE * (ranking.candidates[0]?.score ?? 0);
    const isQuoted = (id: string): boolean => quoted.some((error) => error.id === id);
    const ids = ranking.candidates.filter(({ id, score }) => score >= floor || isQuoted(id)).map(({ id }) => id);
    const typedName = nameKey(splitWords(text).map(correct).join(" "));
    // Without its filler words, "so what even is self" is a name too.
    const named = this.idsByName.get(typedName) ?? this.idsByName.get(question.terms.join(" "));
    if (named) return { topics: [...new Set([named, ...ids])], isWeak: false };
    if (!this.gate.admits(question, quoted, ranking)) return { topics: [], isWeak: false };
    return { topics: ids, isWeak: !ranking.candidates[0]?.hasKeywords };
  }
}
