import SearchableMap from "minisearch/SearchableMap";

/** `x1` is no slip for `x2`, nor `min` for `max`. */
const MIN_LENGTH = 4;
const MAX_LENGTH = 60;

/** The name that `written` is probably a slip for: it differs in case, in underscores, by one letter or by a swap. */
export function nearName(written: string, names: Iterable<string>): string | undefined {
  const letters = lettersOf(written);
  if (letters === "" || letters.length > MAX_LENGTH) return undefined;
  const others = [...names].filter((name) => name !== written);
  const alike = others.find((name) => lettersOf(name) === letters);
  if (alike) return alike;
  const sorted = (text: string): string => [...text].sort().join("");
  const near = SearchableMap.from(others.map((name) => [lettersOf(name), name])).fuzzyGet(letters, 2);
  for (const [other, [name, distance]] of near) {
    const isLongEnough = Math.max(other.length, letters.length) >= MIN_LENGTH;
    if (isLongEnough && (distance === 1 || sorted(other) === sorted(letters))) return name;
  }
  return undefined;
}

function lettersOf(name: string): string {
  return name.replaceAll("_", "").toLowerCase();
}
