import MiniSearch, { type AsPlainObject, type Options, type SearchResult } from "minisearch";
import type { Reading } from "./terms";

/** An entry or an off-topic subject, reduced to search terms. */
export interface Page {
  readonly id: string;
  /** Its title, aliases, symptoms and errors, one by one. */
  readonly phrases: readonly Reading[];
  readonly prose: readonly string[];
}

export interface TextMatch {
  readonly id: string;
  readonly score: number;
  /** The share of the question's terms that the page has, from 0 to 1. Rare terms count for more. */
  readonly coverage: number;
  /** The terms of the question that the page has. */
  readonly terms: readonly string[];
}

/** A MiniSearch index, stored so that a question loads only its own terms. Loading all takes longer than Node's start. */
interface StoredIndex {
  readonly documents: Omit<AsPlainObject, "index">;
  /** A line for each term: the term, a tab, and where it occurs, as JSON. */
  readonly terms: string;
}

export interface TextIndex {
  readonly pages: StoredIndex;
  readonly phrases: StoredIndex;
  readonly weakTerms: readonly string[];
}

const FIELD_WEIGHTS = { phrases: 1, pairs: 0.8, prose: 0.5 };
/** What the closest phrase of a page adds to its score, then the next closest. */
const PHRASE_WEIGHTS = [1.3, 0.5];
/** A term counts as being on this many pages at least, so that one made-up name cannot outweigh the question. */
const RAREST = 3;
const WEAK_TERM_WEIGHT = 0.5;
/** BM25 without the flat bonus for each matching term, which favours common words. */
const BM25 = { k: 1.2, b: 0.5, d: 0 };

const OPTIONS: Options = { fields: Object.keys(FIELD_WEIGHTS), tokenize: (text) => text.split(" ") };

export function buildTextIndex(pages: readonly Page[], weakTerms: readonly string[]): TextIndex {
  const wholePages = pages.map(({ id, phrases, prose }) => ({
    id,
    phrases: phrases.flatMap(({ terms }) => terms).join(" "),
    pairs: phrases.flatMap(({ pairs }) => pairs).join(" "),
    prose: prose.join(" "),
  }));
  const singlePhrases = pages.flatMap(({ id, phrases }) =>
    phrases.map(({ terms }, at) => ({ id: `${id}#${at}`, phrases: terms.join(" ") })),
  );
  return { pages: store(wholePages), phrases: store(singlePhrases), weakTerms };
}

/** Scores each page twice: as a whole, and by the phrases that come closest to saying what the question says. */
export function searchText({ pages, phrases, weakTerms }: TextIndex, { terms, implied, pairs }: Reading): TextMatch[] {
  const query = [...new Set([...terms, ...pairs])];
  const boostTerm = (term: string): number =>
    weakTerms.includes(term) || implied.includes(term) ? WEAK_TERM_WEIGHT : 1;
  const search = (stored: StoredIndex): SearchResult[] =>
    load(stored, query).search(query.join(" "), { bm25: BM25, boost: FIELD_WEIGHTS, boostTerm });

  const phraseScores = new Map<string, number[]>();
  for (const result of search(phrases)) {
    const [page] = result.id.split("#");
    phraseScores.set(page, [...(phraseScores.get(page) ?? []), plainScore(result)]);
  }
  const results = search(pages);
  const rarityOf = (term: string): number => {
    const pagesWithIt = results.filter(({ queryTerms }) => queryTerms.includes(term)).length;
    return boostTerm(term) * Math.log(1 + pages.documents.documentCount / Math.max(pagesWithIt, RAREST));
  };
  const rarities = new Map(terms.map((term) => [term, rarityOf(term)]));
  return results.map((result) => {
    const closest = (phraseScores.get(result.id) ?? []).sort((one, other) => other - one);
    const bonus = PHRASE_WEIGHTS.reduce((sum, weight, place) => sum + weight * (closest[place] ?? 0), 0);
    return {
      id: result.id,
      score: plainScore(result) + bonus,
      terms: result.queryTerms,
      coverage: shareOf(result.queryTerms, rarities),
    };
  });
}

function shareOf(terms: readonly string[], weights: ReadonlyMap<string, number>): number {
  const total = (some: readonly string[]): number => some.reduce((sum, term) => sum + (weights.get(term) ?? 0), 0);
  return total(terms) / total([...weights.keys()]);
}

function store(texts: readonly object[]): StoredIndex {
  const miniSearch = new MiniSearch(OPTIONS);
  miniSearch.addAll(texts);
  const { index, ...documents } = miniSearch.toJSON();
  return { documents, terms: `\n${index.map(([term, places]) => `${term}\t${JSON.stringify(places)}\n`).join("")}` };
}

function load({ documents, terms }: StoredIndex, wanted: readonly string[]): MiniSearch {
  const index: AsPlainObject["index"] = [];
  for (const term of wanted) {
    const line = terms.indexOf(`\n${term}\t`);
    if (line === -1) continue;
    index.push([term, JSON.parse(terms.slice(terms.indexOf("\t", line), terms.indexOf("\n", line + 1)))]);
  }
  return MiniSearch.loadJS({ ...documents, index }, OPTIONS);
}

/** MiniSearch multiplies by the number of terms matched, which lets many weak words beat one telling word. */
function plainScore({ score, queryTerms }: SearchResult): number {
  return score / queryTerms.length;
}
