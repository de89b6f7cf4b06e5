import { derivedEntry, type Entry, listEntries, listEntryFiles } from "../entries";
import type { Derived } from "../prebuilt";
import { nameKey, namesOf, phrasesOf, proseOf } from "./entry-text";
import { type ListedError, listErrors } from "./known-errors";
import { buildRankerData, type RankerData } from "./ranker";
import { countWords, type WordCounts } from "./spelling";
import { readVocabulary, textsOf, type Vocabulary, vocabularySources } from "./vocabulary";

/** All that the search needs of the knowledge base, as plain data. */
export interface SearchData {
  readonly vocabulary: Vocabulary;
  readonly words: WordCounts;
  readonly ranker: RankerData;
  readonly errors: readonly ListedError[];
  readonly idsByName: readonly (readonly [nameKey: string, id: string])[];
}

export function derivedSearchData(): Derived<SearchData> {
  return {
    name: "search",
    sources: [...listEntryFiles().flatMap((file) => derivedEntry(file).sources), ...vocabularySources()],
    derive: () => buildSearchData(listEntries(), readVocabulary()),
  };
}

function buildSearchData(entries: readonly Entry[], vocabulary: Vocabulary): SearchData {
  const texts = entries.flatMap((entry) => [...phrasesOf(entry), ...entry.keywords, proseOf(entry)]);
  return {
    vocabulary,
    words: countWords([...texts, ...textsOf(vocabulary)]),
    ranker: buildRankerData(entries, vocabulary),
    errors: listErrors(entries, vocabulary),
    idsByName: entries.flatMap((entry) => namesOf(entry).map((name) => [nameKey(name), entry.id] as const)),
  };
}
