import { isQuoted } from "../../errors/error";
import type { Part } from "./part";

/**
 * What the asker says of some code. A "sketch" is a wish or a comparison, a "quote" is someone else's code, and
 * "wanted" is how a task or a model answer says that it should behave.
 */
export type Standing = "fails" | "works" | "sketch" | "quote" | "wanted";

const MAX_SENTENCE = 400;

/** The first that fits counts, so "does not work" is never taken for "work". */
const CUES: readonly [Standing, RegExp][] = [
  [
    "works",
    /\b(?:work-? ?around|get by|goes away|went away|disappears|no (?:errors?|problems?)|without (?:an? |any )?(?:errors?|problems?))\b/i,
  ],
  [
    "fails",
    /(?:n'?t|not|never|no longer|stops?) (?:\w+ ){0,2}work|\b(?:fails?|failed|failing|breaks?|broken?|crash\w*|wrong|complains?|errors?|exception)\b|[a-z]Error\b/i,
  ],
  [
    "works",
    /\b(?:works?|worked|working|is fine|runs fine|it passes|I know (?:that )?I (?:can|could)|fixe[sd] it|solve[sd] it)\b/i,
  ],
  [
    "quote",
    /\b(?:library|package|framework|module)(?:'s (?:source|code|decorator)| (?:\w+ )?(?:writes|defines|implements|has it))|\b(?:its|their) source\b|\bsource (?:code )?(?:of|for)\b|\babridged\b/i,
  ],
  [
    "sketch",
    /\b(?:(?:would|'d) (?:like|love|prefer)|hope to|wish|ideally|my goal|pseudo\W?code|for comparison|compared? (?:to|with)|(?:docs|documentation|tutorial) (?:shows?|says?|has|does)|want (?:to (?:be able to )?(?:write|use)|something like))\b/i,
  ],
  [
    "wanted",
    /\b(?:how (?:I|it|we)(?:'\w+| \w+) (?:supposed|meant) to|(?:expected|desired|sample|model) (?:session|behaviou?r|solution|answer)|should behave like)\b/i,
  ],
  ["fails", /\b(?:why|attempt|tried|what I have|my (?:real |actual |current )?code)\b/i],
];

/** Reads the sentence that introduces a part, or else the one that follows it. */
export function standingOf(
  { wordsBefore, wordsAfter, errors }: Part,
  isFirst: boolean,
  isLast: boolean,
): Standing | undefined {
  const [before, after] = [sentencesOf(wordsBefore), sentencesOf(wordsAfter)];
  // A lone sentence between two parts belongs to the second if it ends in a colon or stops short, else to the first.
  const introduces = (sentences: readonly string[]): boolean =>
    sentences.length > 1 || !/[.!]$/.test(sentences[0] ?? "");
  const introduction = isFirst || introduces(before) ? before.at(-1) : undefined;
  // In "If I write this, ... it works:", one sentence runs around the part.
  const runsOn = /^(?:if|when) I\b/i.test(introduction ?? "") && /^[a-z]/.test(after[0] ?? "");
  const comment = runsOn || isLast || after.length > 1 || !introduces(after) ? after[0] : undefined;
  return cueIn(introduction) ?? cueIn(comment) ?? (errors.some(isQuoted) ? "fails" : undefined);
}

function sentencesOf(words: string): string[] {
  return words
    .split(/(?<=[.?!]) +|\n/)
    .map((sentence) => sentence.trim().slice(0, MAX_SENTENCE))
    .filter((sentence) => sentence !== "");
}

/** In "that works, but this does not", the last clause is the one about the code below. */
function cueIn(sentence = ""): Standing | undefined {
  const clauses = sentence.split(/\b(?:but|whereas|while|however)\b/i).reverse();
  if (clauses.length > 1 && /(?:n'?t|\bnot)\W*$/.test(clauses[0] ?? "")) return "fails";
  // "It goes away with this, but I do not see why" is about code that works.
  if (clauses.length > 1 && /\bwhy\W*$/i.test(clauses[0] ?? "")) clauses.shift();
  return clauses.map((clause) => CUES.find(([, cue]) => cue.test(clause))?.[0]).find((found) => found !== undefined);
}
