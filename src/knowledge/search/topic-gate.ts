import { withoutNames } from "./entry-text";
import type { KnownError } from "./known-errors";
import type { Candidate, Ranking } from "./ranker";
import type { Reading, TermReader } from "./terms";
import type { Vocabulary } from "./vocabulary";
import { stemsOf } from "./words";

/** What the best entry needs: a share of the question's terms, and of the closest off-topic subject's score. */
interface Bar {
  readonly coverage: number;
  readonly ofRival: number;
}

/** The two signs are a word or an error that is sometimes ours, and a word from each line of the entry's keywords. */
const BARS = {
  sureWord: { coverage: 0, ofRival: 0.7 },
  twoSigns: { coverage: 0.3, ofRival: 0.9 },
  nearWord: { coverage: 0.5, ofRival: 1.1 },
  keywords: { coverage: 0.6, ofRival: 1.3 },
  noSign: { coverage: 0.7, ofRival: 2 },
} satisfies Record<string, Bar>;
/** Below this, and with fewer than two signs, a match is an accident. */
const MIN_SCORE = 10;

/** Decides whether a question is ours at all. Something always ranks first, so the ranking alone cannot. */
export class TopicGate {
  private readonly onTopic: ReadonlySet<string>;
  private readonly nearTopic: ReadonlySet<string>;

  constructor(
    vocabulary: Vocabulary,
    private readonly reader: TermReader,
  ) {
    this.onTopic = new Set(stemsOf(vocabulary.onTopic));
    this.nearTopic = new Set(stemsOf(vocabulary.nearTopic));
  }

  admits({ terms }: Reading, quoted: readonly KnownError[], { candidates: [best], offTopicScore }: Ranking): boolean {
    if (!best) return false;
    if (quoted.some(({ isCommon }) => !isCommon)) return true;

    const errorTerms = quoted.flatMap(({ message }) => this.reader.read(withoutNames(message)).terms);
    const ownTerms = [...new Set(terms)].filter((term) => !errorTerms.includes(term));
    if (ownTerms.length === 0) return true;

    const bar = this.barFor(ownTerms, best, quoted.length > 0);
    const coverage = ownTerms.filter((term) => best.terms.includes(term)).length / ownTerms.length;
    return bar !== undefined && coverage >= bar.coverage && best.score >= offTopicScore * bar.ofRival;
  }

  private barFor(terms: readonly string[], best: Candidate, quotesError: boolean): Bar | undefined {
    if (terms.some((term) => this.onTopic.has(term))) return BARS.sureWord;
    const isNear = terms.some((term) => this.nearTopic.has(term));
    if (best.hasKeywords && (isNear || quotesError)) return BARS.twoSigns;
    if (best.score < MIN_SCORE) return undefined;
    if (isNear) return BARS.nearWord;
    return best.hasKeywords ? BARS.keywords : BARS.noSign;
  }
}
