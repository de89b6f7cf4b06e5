import type { ComplaintParts } from "./complaints";
import type { ErrorToExplain } from "./error";

/**
 * "same": the two messages say the same. "compatible": one of them says too little to tell. "different": they are
 * other errors.
 */
type Likeness = "same" | "compatible" | "different";

/** Python 2 words these differently, or does not tell them apart. */
const KINDRED: readonly (readonly ComplaintParts["kind"][])[] = [
  ["unbound-method", "missing-argument"],
  ["no-attribute", "no-class-attribute"],
];

/** Whether two errors are the same one, whichever version or person worded them. */
export function compareErrors(one: ErrorToExplain, other: ErrorToExplain): Likeness {
  if (one.complaint && other.complaint) return compareComplaints(one.complaint, other.complaint);
  if (one.type !== other.type) return "different";
  const [words, otherWords] = [plainWords(one.message), plainWords(other.message)];
  if (words === "" || otherWords === "") return "compatible";
  // Newer versions say more about what older ones only call invalid.
  if (words.startsWith("invalid syntax") || otherWords.startsWith("invalid syntax")) return "same";
  return words.startsWith(otherWords) || otherWords.startsWith(words) ? "same" : "different";
}

export function compareComplaints(one: ComplaintParts, other: ComplaintParts): Likeness {
  const isKindred = KINDRED.some((kinds) => kinds.includes(one.kind) && kinds.includes(other.kind));
  if (one.kind !== other.kind && !isKindred) return "different";
  const shared = (["callee", "owner", "name"] as const).filter((part) => one[part] && other[part]);
  if (shared.some((part) => withoutDunder(one[part]) !== withoutDunder(other[part]))) return "different";
  return shared.length > 0 || one.kind === "recursion" ? "same" : "compatible";
}

/** Markdown turns `__init__` into a bold `init`. */
function withoutDunder(name = ""): string {
  return name.replace(/^__(\w+)__$/, "$1");
}

/** Leaves out what differs between versions and typists: case, quotes, articles, qualifiers and "Did you mean". */
function plainWords(message: string): string {
  const words = message.toLowerCase().replace(/[\w<>]{1,80}\.(?=[\w<])|\. did you .*|\ban? /g, "");
  return words.replace(/\W+/g, " ").trim();
}
