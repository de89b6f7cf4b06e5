import { type Entry, findEntry, listEntries } from "./entries";
import { loadDerived } from "./prebuilt";
import { namesOf } from "./search/entry-text";
import { derivedSearchData } from "./search/search-data";
import { type TopicMatch, TopicSearch } from "./search/topic-search";
import { splitWords } from "./search/words";

const MAX_TOPICS = 4;
/** Discord's limit for autocomplete choices. */
const MAX_SUGGESTIONS = 25;

const COMMON_TOPICS = [
  "method-kinds",
  "how-decorators-work",
  "decorators-inside-classes",
  "class-vs-instance-variables",
  "missing-self",
  "instance-method-called-on-class",
  "class-not-yet-defined",
  "decorator-parentheses",
  "classmethod-factory",
  "property-setter-mismatch",
  "missing-wraps",
  "private-names",
];

let builtSearch: TopicSearch | undefined;

function topicSearch(): TopicSearch {
  builtSearch ??= new TopicSearch(loadDerived(derivedSearchData()));
  return builtSearch;
}

export function matchTopics(question: string): TopicMatch {
  const { topics, isWeak } = topicSearch().search(question);
  return { topics: topics.slice(0, MAX_TOPICS), isWeak };
}

/** The ids that answer a question, best first. Empty when it is off topic. */
export function searchTopics(question: string): string[] {
  return [...matchTopics(question).topics];
}

/** Up to 25 entries for what has been typed so far: the names that it begins, then the search's answers. */
export function suggestTopics(typed: string): { id: string; title: string }[] {
  const words = splitWords(typed);
  const ids =
    words.length === 0 ? COMMON_TOPICS : [...idsBegunBy(words), ...searchUnfinished(typed), ...idsNamedWith(words)];
  const entries = [...new Set(ids)].flatMap((id) => findEntry(id) ?? []);
  return entries.slice(0, MAX_SUGGESTIONS).map(({ id, title }) => ({ id, title }));
}

/** Searches as if the last word had been typed to its end. */
function searchUnfinished(typed: string): readonly string[] {
  const at = typed.search(/(?<![a-z])[a-z]+$/i);
  const completed = at === -1 ? undefined : topicSearch().speller.complete(typed.slice(at).toLowerCase());
  return topicSearch().search(completed ? typed.slice(0, at) + completed : typed).topics;
}

/** Shortest name first, so that an exact one leads. */
function idsBegunBy(words: readonly string[]): string[] {
  return listEntries()
    .flatMap((entry) => namesOf(entry).map((name) => ({ id: entry.id, name: splitWords(name).join(" ") })))
    .filter(({ name }) => name.startsWith(words.join(" ")))
    .sort((one, other) => one.name.length - other.name.length)
    .map(({ id }) => id);
}

function idsNamedWith(prefixes: readonly string[]): string[] {
  const fits = (name: string): boolean => {
    const words = splitWords(name);
    return prefixes.every((prefix) => words.some((word) => word.startsWith(prefix)));
  };
  const isNamed = (entry: Entry): boolean => namesOf(entry).some(fits);
  return listEntries()
    .filter(isNamed)
    .map(({ id }) => id);
}
