import type { Span } from "../../python/syntax";
import { rememberingLast } from "./memo";

/** "stray" is a character that Python has no use for, or a quote that opens no string. */
type TokenKind = "name" | "keyword" | "number" | "string" | "operator" | "comment" | "newline" | "stray";

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}

const KEYWORDS = wordSet(`and as assert async await break class continue def del elif else except finally for from
  global if import in is lambda nonlocal not or pass raise return try while with yield`);
const STRING_PREFIX = /^(?:[rubft]|[bft]r|r[bft]|ur)$/i;
const SPACE = /(?:[ \t\f]|\\\n)+/y;
const PUNCTUATION = "()[]{},;~";
const NAME = /[\p{ID_Start}_][\p{ID_Continue}]*/uy;
const PATTERNS: readonly [TokenKind, RegExp][] = [
  ["number", /0[xob][\da-f_]+l?|(?:\d[\d_]*(?:\.[\d_]*)?|\.\d[\d_]*)(?:e[-+]?\d+)?[jl]?/iy],
  ["operator", /\.\.\.|->|!=|(?:\*\*|\/\/|<<|>>|[-+*/%&|^@<>=:])=?|\./y],
  ["comment", /#[^\n]*/y],
];

/** Splits anything into Python's tokens, prose included. Parsing cannot do this job: tree-sitter accepts some prose. */
export class Lexer {
  /** For each kind of quote, how far a search for its partner has already failed. This keeps lexing linear. */
  private readonly searchedTo = new Map<string, number>();

  constructor(private readonly text: string) {}

  /** The first token at or after an offset. */
  tokenAt(offset: number): Token | undefined {
    const start = this.matchEnd(SPACE, offset) ?? offset;
    if (start >= this.text.length) return undefined;
    const first = this.text.charAt(start);
    if (first === "\n") return { kind: "newline", text: first, start, end: start + 1 };
    if (PUNCTUATION.includes(first)) return { kind: "operator", text: first, start, end: start + 1 };
    const nameEnd = this.matchEnd(NAME, start);
    if (nameEnd !== undefined) return this.wordAt(start, nameEnd);
    const stringEnd = this.isApostrophe(start) ? undefined : this.stringEnd(start);
    if (stringEnd !== undefined) return this.token("string", start, stringEnd);
    for (const [kind, pattern] of PATTERNS) {
      const end = this.matchEnd(pattern, start);
      if (end !== undefined) return this.token(kind, start, end);
    }
    return this.token("stray", start, start + 1);
  }

  /** Where the string that opens with a quote at this offset ends, if it does. */
  private stringEnd(start: number): number | undefined {
    const { text } = this;
    const quote = text[start];
    if (quote !== '"' && quote !== "'") return undefined;
    const delimiter = text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote;
    if (start < (this.searchedTo.get(delimiter) ?? 0)) return undefined;
    let at = start + delimiter.length;
    for (; at < text.length && (text[at] !== "\n" || delimiter !== quote); at++) {
      if (text[at] === "\\") at++;
      else if (text.startsWith(delimiter, at)) return at + delimiter.length;
    }
    this.searchedTo.set(delimiter, at);
    return undefined;
  }

  /** From 3.12 a field of an f-string may hold the string's own kind of quote. */
  private templateEnd(prefix: string, start: number): number | undefined {
    const { text } = this;
    const quote = text[start] ?? "";
    if (!/[ft]/i.test(prefix) || !/["']/.test(quote) || text[start + 1] === quote) return undefined;
    if (start < (this.searchedTo.get("template") ?? 0)) return undefined;
    let depth = 0;
    let at = start + 1;
    for (; at < text.length && text[at] !== "\n"; at++) {
      if (depth === 0 && text[at] === quote) return at + 1;
      if (depth === 0 && (text.startsWith("{{", at) || (text[at] === "\\" && text[at + 1] !== "{"))) at++;
      else if (text[at] === "{") depth++;
      else if (text[at] === "}" && depth > 0) depth--;
      else if (depth > 0) at = (this.stringEnd(at) ?? at + 1) - 1;
    }
    this.searchedTo.set("template", at);
    return undefined;
  }

  private wordAt(start: number, end: number): Token {
    const word = this.text.slice(start, end);
    const stringEnd =
      word.length <= 2 && STRING_PREFIX.test(word) ? (this.templateEnd(word, end) ?? this.stringEnd(end)) : undefined;
    if (stringEnd !== undefined) return this.token("string", start, stringEnd);
    return { kind: KEYWORDS.has(word) ? "keyword" : "name", text: word, start, end };
  }

  /** The one in "it's" or "don't" must not pair up with the next. */
  private isApostrophe(at: number): boolean {
    return this.text[at] === "'" && /^\p{L}'(?:[stmd]|re|ll|ve)(?![\w'])/iu.test(this.text.slice(at - 1, at + 4));
  }

  private matchEnd(pattern: RegExp, start: number): number | undefined {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : undefined;
  }

  private token(kind: TokenKind, start: number, end: number): Token {
    return { kind, text: this.text.slice(start, end), start, end };
  }
}

export const tokenize = rememberingLast((text): readonly Token[] => {
  const lexer = new Lexer(text);
  const tokens: Token[] = [];
  for (let token = lexer.tokenAt(0); token; token = lexer.tokenAt(token.end)) tokens.push(token);
  return tokens;
});

/** 1 for an opening bracket, -1 for a closing one. */
export function bracketStep({ text }: Token): number {
  if (text === "(" || text === "[" || text === "{") return 1;
  return text === ")" || text === "]" || text === "}" ? -1 : 0;
}

/** The tokens that no bracket encloses. The outermost brackets are among them. */
export function outsideBrackets(tokens: readonly Token[]): Token[] {
  let depth = 0;
  return tokens.filter((token) => {
    const before = depth;
    depth = Math.max(0, depth + bracketStep(token));
    return before === 0 || depth === 0;
  });
}

export interface Replacement extends Span {
  readonly text: string;
}

/** The replacements must be in order and must not overlap. */
export function replaceSpans(text: string, replacements: readonly Replacement[]): string {
  let result = "";
  let copiedTo = 0;
  for (const replacement of replacements) {
    result += text.slice(copiedTo, replacement.start) + replacement.text;
    copiedTo = replacement.end;
  }
  return result + text.slice(copiedTo);
}
