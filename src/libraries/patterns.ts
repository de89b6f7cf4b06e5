const WILDCARD = /[{*[]/;
const AS_REGEXP: Readonly<Record<string, string>> = { "**": ".*", "*": "\\w*", "{": "(?:", ",": "|", "}": ")" };

/** Only the data's own patterns are keys, so this stays small. */
const matchers = new Map<string, (text: string) => boolean>();

/** `{a,b}` is either, `[A-Z]` is one such letter, `*` is any part of one name, and `**` is anything. */
export function matches(pattern: string, text: string): boolean {
  let matcher = matchers.get(pattern);
  if (!matcher) {
    matcher = matcherFor(pattern);
    matchers.set(pattern, matcher);
  }
  return matcher(text);
}

export function matchesAny(patterns: readonly string[] | undefined, text: string): boolean {
  return !!patterns?.some((pattern) => matches(pattern, text));
}

/** Most patterns are ruled out by how they start, and are never compiled. */
function matcherFor(pattern: string): (text: string) => boolean {
  const firstWildcard = pattern.search(WILDCARD);
  if (firstWildcard < 0) return (text) => text === pattern;
  const start = pattern.slice(0, firstWildcard);
  let compiled: RegExp | undefined;
  return (text) => {
    if (!text.startsWith(start)) return false;
    compiled ??= new RegExp(`^${pattern.replace(/\*\*|[*{,}.()?]/g, (sign) => AS_REGEXP[sign] ?? `\\${sign}`)}$`);
    return compiled.test(text);
  };
}
