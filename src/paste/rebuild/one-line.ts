import { BLOCK_KEYWORDS, shapeOf } from "../lexing/grammar";
import { bracketStep, Lexer, type Token, tokenize } from "../lexing/tokens";
import { looksLikeCode } from "../looks-like-code";
import { TRACEBACK_HEADER } from "../reports/rows";
import { unflattenTraceback } from "../reports/traceback";
import { findCommentEnd } from "./comment-end";
import { correctForPaddedBlanks } from "./padded-blanks";
import { startsStatement } from "./statement-start";

const CODE_START =
  /(?<![\w`])(?:class \w+ ?[(:]|(?:async )?def [\w*]+ ?\(|@[\w.]+(?=\(| +(?:@|def |class |async ))|from [\w.]+ import |import \w|[\w.]{1,80} = |# )/;

/** Whether the text is a program whose newlines became spaces. */
export function isFlattened(text: string): boolean {
  const flat = text.trim();
  if (flat.includes("\n")) return false;
  if (flat.includes(`${TRACEBACK_HEADER}:  `)) return true;
  if (!looksLikeCode(flat)) return false;
  if (flat.startsWith("#")) return /:\s\s+\S/.test(flat);
  const tokens = tokenize(flat).filter(({ kind }) => kind !== "comment");
  return shapeOf(tokens) !== "code" || /:\s\s/.test(flat);
}

/**
 * Gives a flattened program its lines back. Each newline left one space, so a run of spaces is a line break, any blank
 * lines and the next indent. With `commentsRunOn`, a comment only ever ends at such a run.
 */
export function unflatten(text: string, commentsRunOn = false): string {
  const flat = text.trimEnd();
  if (/^\s*>>> /.test(flat))
    return flat.replace(/ (?=>>> |\.\.\. |Traceback \()/g, "\n").replace(/^Traceback .*/gm, unflattenTraceback);
  const tracebackAt = flat.indexOf(`${TRACEBACK_HEADER}: `);
  const traceback = tracebackAt < 0 ? "" : `${unflattenTraceback(flat.slice(tracebackAt))}\n`;
  const code = tracebackAt < 0 ? flat : flat.slice(0, tracebackAt);
  const start = startOfCode(code);
  const words = start > 0 ? `${code.slice(0, start)}\n` : "";
  return `${words}${new Unflattener(code.slice(start), commentsRunOn).run()}\n${traceback}`;
}

/** Skips a question that was typed in front of the code. */
function startOfCode(flat: string): number {
  const start = Math.max(0, flat.search(CODE_START));
  const before = tokenize(flat.slice(0, start));
  const isCode =
    before.length === 0 || before.some(({ text }) => text === "=" || text === "@") || before[0]?.kind === "string";
  return isCode || shapeOf(before) === "code" ? 0 : start;
}

class Unflattener {
  private readonly lexer: Lexer;
  /** Spaces to a level of indentation: 0 for tabs, undefined if no indentation is left. */
  private readonly unit: number | undefined;
  private statement: Token[] = [];
  /** The statement's tokens outside brackets. */
  private outer = new Set<string>();
  private depth = 0;
  private indent = "";
  private result = "";
  /** Until the first break the margin is unknown, since Discord trims the first line. */
  private hasBroken = false;

  constructor(
    private readonly flat: string,
    private readonly commentsRunOn: boolean,
  ) {
    this.lexer = new Lexer(flat);
    this.unit = findUnit(flat);
  }

  run(): string {
    let previous: Token | undefined;
    for (let token = this.lexer.tokenAt(0); token; token = this.lexer.tokenAt(token.end)) {
      const gap = this.flat.slice(previous?.end ?? 0, token.start);
      if (token.kind === "comment") token = this.cutComment(token, gap);
      this.result += previous ? this.separate(previous, gap, token) : gap;
      this.result +=
        this.statement.length === 0 && token.kind === "string" ? this.unflattenDocstring(token) : token.text;
      if (token.kind !== "comment") this.add(token);
      previous = token;
    }
    return this.unit ? correctForPaddedBlanks(this.result, this.unit) : this.result;
  }

  private add(token: Token): void {
    if (this.depth === 0) this.outer.add(token.text);
    this.depth = Math.max(0, this.depth + bracketStep(token));
    this.statement.push(token);
  }

  private cutComment(comment: Token, gap: string): Token {
    const isIndented = gap.length > 3 || this.statement.at(-1)?.text === ":" || this.depth > 0;
    const end = findCommentEnd(
      this.flat,
      comment.start,
      !this.commentsRunOn && !(isIndented && this.unit !== undefined),
    );
    return { ...comment, end, text: this.flat.slice(comment.start, end) };
  }

  private separate(previous: Token, gap: string, token: Token): string {
    if (gap === "") return gap;
    if (previous.text === "\\") return `\n${gap.slice(1)}`;
    if (this.depth > 0) {
      const isBreak = previous.kind === "comment" || (gap.length > 2 && token.kind !== "comment") || gap.includes("\t");
      return isBreak ? `\n${gap.slice(1)}` : gap;
    }
    if (!this.isBreak(previous, gap, token)) return gap;
    const [breaks, indent] = this.readGap(gap, token);
    this.indent = indent;
    this.hasBroken = true;
    this.statement = [];
    this.outer = new Set();
    return "\n".repeat(breaks) + indent;
  }

  private isBreak(previous: Token, gap: string, token: Token): boolean {
    if (previous.kind === "comment" || gap.includes("\t")) return true;
    if (token.kind === "comment") return this.startsCommentLine(gap);
    const isHeader =
      BLOCK_KEYWORDS.has(this.statement[0]?.text ?? "") || /^(?:match|case)$/.test(this.statement[0]?.text ?? "");
    if (previous.text === ":" && isHeader) return gap.length > 1 || this.unit === undefined;
    return startsStatement({
      lexer: this.lexer,
      statement: this.statement,
      outer: this.outer,
      token,
      isWide: gap.length > 1,
    });
  }

  /** One or two spaces come before a trailing comment, and so does a run that fits no indent in use. */
  private startsCommentLine(gap: string): boolean {
    if (this.indent !== "" && gap.length === 2 && /^(?:return|pass)$/.test(this.statement[0]?.text ?? "")) {
      return false;
    }
    const deepest = this.indent.length + (this.statement.at(-1)?.text === ":" ? (this.unit ?? 0) : 0);
    return gap.length > 2 && gap.length <= deepest + 3 && (!this.unit || (gap.length - 1) % this.unit <= 2);
  }

  /** Splits a run of spaces into the number of newlines and the indent. */
  private readGap(gap: string, token: Token): [number, string] {
    const spaces = /^ */.exec(gap)?.[0].length ?? 0;
    if (!this.unit || spaces < gap.length) return [Math.min(3, Math.max(1, spaces)), gap.slice(spaces)];
    const opens = this.statement.at(-1)?.text === ":";
    const deepest =
      this.statement.length === 0 || !this.hasBroken ? Infinity : this.indent.length + (opens ? this.unit : 0);
    let width = Math.min(deepest, spaces - 1 - ((spaces - 1) % this.unit));
    // With two-space indents, three spaces are also two blank lines before something at the margin.
    if (
      width === 2 &&
      spaces === 3 &&
      !opens &&
      (this.indent.length > 2 ? this.startsOuterCode(token) : token.text === "class")
    )
      width = 0;
    return [Math.min(3, spaces - width), " ".repeat(width)];
  }

  private startsOuterCode({ start }: Token): boolean {
    const ahead = this.flat.slice(start, start + 200);
    const body = /^(?:@\S+ +)*(?:async )?(?:def|class) .*?:( +)/.exec(ahead)?.[1];
    return body ? body.length === 3 : /^(?:print\(|\w+ = [A-Z]\w*\()/.test(ahead);
  }

  /** Only a docstring gets its rows back: in any other string the spaces may be the program's data. */
  private unflattenDocstring({ text }: Token): string {
    if (this.indent === "" || !/^\w?(?:"""|''')/.test(text)) return text;
    return text.replace(/[ \t]{2,}/g, (gap) => {
      if (gap.length <= Math.max(2, this.indent.length)) return gap;
      const breaks = gap.length - this.indent.length === 2 ? 2 : 1;
      return "\n".repeat(breaks) + gap.slice(breaks);
    });
  }
}

/** The step between the indents of bodies. A blank line before a body adds one space, which rounding takes off. */
function findUnit(flat: string): number | undefined {
  const gaps = [...flat.matchAll(/\b(?:def|class) [^:#]{1,300}:([ \t]{2,})[^ \t#]/g)].map((found) => found[1] ?? "");
  if (gaps.length === 0) return /: {3}/.test(flat) ? 4 : undefined;
  if (gaps.every((gap) => gap.includes("\t"))) return 0;
  const widths = gaps.map(({ length }) => length - 1);
  const fit = (unit: number): number => widths.filter((width) => width >= unit && width % unit <= 1).length;
  const exact = (unit: number): number => widths.filter((width) => width % unit === 0).length;
  if (fit(4) === widths.length) return 4;
  return exact(3) > exact(2) ? 3 : fit(2) === widths.length ? 2 : 1;
}
