import { endsOperand, SOFT_KEYWORDS, STATEMENT_KEYWORDS, startsOperand } from "../lexing/grammar";
import { bracketStep, type Lexer, type Token } from "../lexing/tokens";

const LOOKAHEAD = 100;
const SENTENCE_START = 3;

/** A place in a flattened program, outside brackets, where spaces come before a token. */
interface Gap {
  readonly lexer: Lexer;
  /** The statement so far, and the texts of its tokens outside brackets. */
  readonly statement: readonly Token[];
  readonly outer: ReadonlySet<string>;
  readonly token: Token;
  /** More than one space. */
  readonly isWide: boolean;
}

/** Whether the token after the gap opens a new statement. A single space leaves only the grammar to go by. */
export function startsStatement(gap: Gap): boolean {
  const { lexer, statement, outer, token, isWide } = gap;
  const last = statement.at(-1);
  if (!last) return false;
  if (/^(?:pass|break|continue)$/.test(last.text) || (last.text === "*" && outer.has("import"))) return true;
  if (/^(?:return|raise|yield|,|;)$/.test(last.text)) {
    return isWide || (last.text !== ";" && (STATEMENT_KEYWORDS.has(token.text) || token.text === "@"));
  }
  if (!endsOperand(last)) return false;
  const next = lexer.tokenAt(token.end);
  if (token.text === "@") return isWide || next?.start === token.end;
  if (token.kind === "keyword") return keywordStartsStatement(gap, next);
  if (isWide) return startsOperand(token) || /^(?:[([*]|\.\.\.)$/.test(token.text);
  if (statement.length === 1 && SOFT_KEYWORDS.has(last.text)) return false;
  if (/^[([]$/.test(token.text)) return last.text === ")";
  // The words of a sentence stay together.
  const isSentence =
    statement[0]?.kind === "name" && statement.slice(0, SENTENCE_START).every(({ kind }) => kind !== "operator");
  if (isSentence && last.kind === "name" && token.kind === "name") return false;
  return startsOperand(token) && !(token.kind === "string" && last.kind === "string");
}

function keywordStartsStatement({ lexer, statement, outer, token, isWide }: Gap, next: Token | undefined): boolean {
  switch (token.text) {
    case "if":
      return isWide || !reachesElse(lexer, token);
    case "else":
      return next?.text === ":";
    case "from":
      return isWide || !outer.has("raise");
    case "import":
      return statement[0]?.text !== "from" || outer.has("import");
    case "not":
      return next?.text !== "in";
    default:
      return !/^(?:and|as|in|is|or)$/.test(token.text);
  }
}

/** `a if b else c` meets its `else` before any colon. */
function reachesElse(lexer: Lexer, keyword: Token): boolean {
  let depth = 0;
  let token = lexer.tokenAt(keyword.end);
  for (let count = 0; token && token.kind !== "comment" && count < LOOKAHEAD; count++) {
    depth += bracketStep(token);
    if (depth === 0 && (token.text === ":" || token.text === "else")) return token.text === "else";
    token = lexer.tokenAt(token.end);
  }
  return false;
}
