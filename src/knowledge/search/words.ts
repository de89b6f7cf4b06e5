/** Lower-case words and version numbers. Apostrophes go, so that "can't" and "cant" are one word. */
export function splitWords(text: string): string[] {
  const plain = text
    .toLowerCase()
    .replace(/(?<=[a-z])['’]s\b/g, "")
    .replace(/(?<=[a-z])['’](?=(?:t|m|ve|re|ll|d)\b)/g, "")
    .replace(/\bc\+\+/g, "cpp")
    .replace(/\bc#/g, "csharp");
  return plain.match(/\b[23]\.\d+|[\p{L}\d]+/gu) ?? [];
}

/** Words whose ending tells two topics apart. */
const KEPT_WHOLE = new Set("wraps cls missing nothing string typing based its does has was this".split(" "));

/** Strips common English endings. The result need not be a word: it only has to be the same for each form. */
export function stem(word: string): string {
  if (word.length < 4 || KEPT_WHOLE.has(word)) return word;
  return word
    .replace(/ie[sd]$/, "y")
    .replace(/(?<![su])s$/, "")
    .replace(/(?<=[aeiouy].+|.{3})(?:ing|ed)$/, "")
    .replace(/(?<=.{2})([bgmnprt])\1$/, "$1")
    .replace(/(?<=.{3})e$/, "");
}

export function stemsOf(text: string): string[] {
  return splitWords(text).map(stem);
}
