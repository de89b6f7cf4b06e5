import type { Entry } from "../entries";
import { phrasesOf, proseOf } from "./entry-text";
import { type Intent, type IntentSigns, readIntentSigns } from "./intent";
import { type KeywordLine, meets, readKeywordLine } from "./keywords";
import type { KnownError } from "./known-errors";
import { type Reading, TermReader } from "./terms";
import { buildTextIndex, type Page, searchText, type TextIndex, type TextMatch } from "./text-index";
import type { Vocabulary } from "./vocabulary";
import { stemsOf } from "./words";

export interface Candidate extends TextMatch {
  /** The question meets every line of the entry's keywords. */
  readonly hasKeywords: boolean;
}

export interface Ranking {
  /** Best first. */
  readonly candidates: readonly Candidate[];
  /** The score of the closest off-topic subject. */
  readonly offTopicScore: number;
}

interface Query {
  readonly question: Reading;
  readonly quoted: readonly KnownError[];
  readonly intent: Intent;
}

interface RankedEntry {
  readonly folder: Entry["folder"];
  readonly keywords: readonly KeywordLine[];
}

export interface RankerData {
  readonly index: TextIndex;
  readonly entries: Readonly<Record<string, RankedEntry>>;
  readonly subjectTerms: readonly string[];
  readonly intentSigns: IntentSigns;
}

/** Added for each fixed word of an error message that the question quotes. */
const ERROR_WORD_BONUS = 1.6;
/** A score is multiplied by these: for each keyword line unmet, and for each subject word that the entry lacks. */
const PENALTY = { firstLine: 0.75, laterLine: 0.82, otherSubject: 0.84 };
/** For each later keyword line, when all are met: a page on the very question beats a page on its whole subject. */
const MET_LINE_BONUS = 1.08;
/** How hard a page is marked down for the part of the question that it lacks. */
const COVERAGE_POWER = 0.2;
/** A wish to learn goes to a concept, and a symptom to a pitfall. A bare subject, as in a title, leans to the concept. */
const FOLDER_WEIGHTS: Record<Intent, Record<Entry["folder"], number>> = {
  learning: { concepts: 1.05, cures: 1, pitfalls: 0.78 },
  unclear: { concepts: 1.08, cures: 1, pitfalls: 0.92 },
  trouble: { concepts: 0.88, cures: 0.95, pitfalls: 1 },
};

export function buildRankerData(entries: readonly Entry[], vocabulary: Vocabulary): RankerData {
  const reader = new TermReader(vocabulary);
  const page = (id: string, phrases: readonly string[], prose: string): Page => ({
    id,
    phrases: phrases.map((phrase) => reader.read(phrase)),
    prose: reader.read(prose).terms,
  });
  const ranked = ({ folder, keywords }: Entry): RankedEntry => ({
    folder,
    keywords: keywords.map((line) => readKeywordLine(line, reader)),
  });
  const ours = entries.map((entry) => page(entry.id, phrasesOf(entry), proseOf(entry)));
  const others = Object.entries(vocabulary.subjects).map(([name, lines]) => page(`not ${name}`, lines, lines.join()));
  return {
    index: buildTextIndex([...ours, ...others], stemsOf(vocabulary.weak)),
    entries: Object.fromEntries(entries.map((entry) => [entry.id, ranked(entry)])),
    subjectTerms: stemsOf(vocabulary.subjectWords),
    intentSigns: readIntentSigns(vocabulary),
  };
}

/** Ranks entries by their text, then weighs in their error messages, their keywords and the asker's intent. */
export function rank(query: Query, { index, entries, subjectTerms }: RankerData): Ranking {
  const subjects = subjectTerms.filter((term) => query.question.terms.includes(term));
  const candidates: Candidate[] = [];
  let offTopicScore = 0;
  for (const match of searchText(index, query.question)) {
    const entry = entries[match.id];
    if (entry) candidates.push(weigh(match, entry, query, subjects));
    else offTopicScore = Math.max(offTopicScore, match.score);
  }
  return { candidates: candidates.sort((one, other) => other.score - one.score), offTopicScore };
}

function weigh(match: TextMatch, entry: RankedEntry, query: Query, subjects: readonly string[]): Candidate {
  const { question, quoted, intent } = query;
  const errorWords = Math.max(0, ...quoted.filter(({ id }) => id === match.id).map(({ pattern }) => pattern.length));
  // An entry's own error message says what goes wrong, so only the subject is still in doubt.
  const isMet = (line: KeywordLine, at: number): boolean => meets(question, line) || (at > 0 && errorWords > 0);
  const [hasSubject, ...hasDetails] = entry.keywords.map(isMet);
  const unmetDetails = hasDetails.filter((hasDetail) => !hasDetail).length;
  const otherSubjects = subjects.filter((term) => !entry.keywords.some((line) => line.terms.includes(term)));
  const hasKeywords = hasSubject === true && unmetDetails === 0;

  const weight =
    FOLDER_WEIGHTS[intent][entry.folder] *
    match.coverage ** COVERAGE_POWER *
    (hasKeywords ? MET_LINE_BONUS ** hasDetails.length : 1) *
    (hasSubject ? 1 : PENALTY.firstLine) *
    PENALTY.laterLine ** unmetDetails *
    PENALTY.otherSubject ** otherSubjects.length;
  const score = (match.score + ERROR_WORD_BONUS * errorWords) * weight;
  return { ...match, score, hasKeywords };
}
