import { bracketStep, outsideBrackets, type Token, wordSet } from "./tokens";

/**
 * What a line looks like.
 * "bare" is valid Python that does nothing, as much prose is: `help`, `Output: 42`, `this is wrong`.
 * "broken" is meant as code, and has a syntax error.
 */
export type Shape = "blank" | "comment" | "code" | "bare" | "broken" | "prose";

/** These only ever open a statement. */
export const STATEMENT_KEYWORDS = wordSet(
  "assert break class continue def del elif except finally global nonlocal pass raise return try while with",
);
export const BLOCK_KEYWORDS = wordSet("async class def elif else except finally for if try while with");
/** Names that open a statement, Python 2's included. */
export const SOFT_KEYWORDS = wordSet("match case type print exec");
const PREFIX_OPERATORS = wordSet("( [ { - + * ~ @ ...");
const INFIX_KEYWORDS = wordSet("and as in is or");
const LAST_WORDS = wordSet("pass break continue return raise yield , ; :");
const ASSIGNMENT = /^(?:\*\*|\/\/|<<|>>|[-+*/%&|^@])?=$/;

export function isAssignmentOperator({ kind, text }: Token): boolean {
  return kind === "operator" && ASSIGNMENT.test(text);
}

export function startsOperand({ kind, text }: Token): boolean {
  return kind === "name" || kind === "number" || kind === "string" || text === "{";
}

export function endsOperand(token: Token): boolean {
  const { kind, text } = token;
  return kind === "name" || kind === "number" || kind === "string" || text === "..." || bracketStep(token) < 0;
}

/** Judges one logical line, given without its comments. */
export function shapeOf(tokens: readonly Token[]): Shape {
  const clashes = countClashes(tokens);
  if (clashes === 0 && isWellFormed(tokens)) return hasEffect(tokens) ? "code" : "bare";
  return clashes <= 1 && startsLikeCode(tokens, clashes) ? "broken" : "prose";
}

/** Words with no operator between them. What follows an unclosed quote is the string's text and does not count. */
function countClashes(tokens: readonly Token[]): number {
  let clashes = 0;
  for (let index = 1; index < tokens.length; index++) {
    const [before, token] = [tokens[index - 1], tokens[index]] as [Token, Token];
    const isTouching = before.end === token.start;
    if (token.kind === "stray" && /["']/.test(token.text) && !(isTouching && before.text.length > 1)) break;
    if (!endsOperand(before) || !startsOperand(token)) continue;
    if (before.kind === "string" && token.kind === "string") continue;
    if (before.text === "..." && tokens[0]?.text === "from") continue;
    if (!(SOFT_KEYWORDS.has(before.text) && (index === 1 || /^[:;]$/.test(tokens[index - 2]?.text ?? "")))) clashes++;
  }
  return clashes;
}

function isWellFormed(tokens: readonly Token[]): boolean {
  const [first] = tokens;
  const last = tokens.at(-1);
  if (!first || !last || tokens.some(({ kind }) => kind === "stray")) return false;
  if (first.kind === "operator" ? !PREFIX_OPERATORS.has(first.text) : INFIX_KEYWORDS.has(first.text)) return false;
  if (tokens.reduce((depth, token) => depth + bracketStep(token), 0) !== 0) return false;
  const outer = outsideBrackets(tokens).map(({ text }) => text);
  if (!endsOperand(last) && !LAST_WORDS.has(last.text) && !(last.text === "*" && outer.includes("import"))) {
    return false;
  }
  if (outer.some((text, index) => STATEMENT_KEYWORDS.has(text) && !/^(?:[:;]|async)$/.test(outer[index - 1] ?? ";"))) {
    return false;
  }
  if (first.text === "def" && tokens[2]?.text === ":") return false;
  if (first.text === "from") return outer.includes("import");
  if (first.text === "for" && !outer.includes("in")) return false;
  if (BLOCK_KEYWORDS.has(first.text)) return outer.includes(":");
  return last.text !== ":" || (tokens.length > 2 && (first.text === "match" || first.text === "case"));
}

function hasEffect(tokens: readonly Token[]): boolean {
  const [first, second] = tokens as [Token, ...Token[]];
  if (first.kind === "keyword") return first.text !== "not";
  if (first.text === "@" || first.text === "..." || tokens.at(-1)?.text === ":") return true;
  if (second && SOFT_KEYWORDS.has(first.text) && startsOperand(second)) return true;
  if (outsideBrackets(tokens).some(isAssignmentOperator)) return true;
  if (second?.text === ":") return false;
  // Prose puts a space before a bracket.
  return tokens.some((token, index) => token.text === "(" && tokens[index - 1]?.end === token.start);
}

function startsLikeCode(tokens: readonly Token[], clashes: number): boolean {
  const [first, second, third] = tokens as [Token, ...Token[]];
  if (first.text === "def") return third === undefined || third.text === "(" || third.text === ":";
  if (first.text === "class") return second?.kind === "name" && (third === undefined || /^[(:]$/.test(third.text));
  if (/^(?:else|try|except|finally)$/.test(first.text) && tokens.length === 1) return true;
  const hasSymbols = tokens.some(({ kind, text }) => kind === "operator" && /[=(<>[]/.test(text));
  if (first.kind === "keyword") {
    const isSentence = /^[.?!]$/.test(tokens.at(-1)?.text ?? "");
    return !INFIX_KEYWORDS.has(first.text) && !isSentence && (clashes === 0 || hasSymbols);
  }
  if (first.kind !== "name" && first.text !== "@") return false;
  const next = tokens.find(
    (token, index) => index > 0 && token.text !== "." && !/^[.@]$/.test(tokens[index - 1]?.text ?? ""),
  );
  if (next && isAssignmentOperator(next)) return true;
  return next?.text === "(" && outsideBrackets(tokens).at(-1)?.kind === "operator" && isTight(tokens, next);
}

function isTight(tokens: readonly Token[], token: Token): boolean {
  return tokens[tokens.indexOf(token) - 1]?.end === token.start;
}
