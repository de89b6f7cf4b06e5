import type { ErrorToExplain } from "../errors/error";
import { definedName, isDefinition, isStatement, keywordOf, type Line, splitLines } from "./lexing/lines";
import { mendCharacters } from "./mend/characters";
import { mendMarkdown } from "./mend/markdown";
import type { Part } from "./parts/part";
import { isFlattened, unflatten } from "./rebuild/one-line";
import type { RefusalKind } from "./refusals";
import { findQuotedErrors } from "./reports/quoted";
import { errorsOf, extractTracebacks, type Traceback } from "./reports/traceback";
import { type Block, splitBlocks } from "./unwrap/fences";
import { removeHighlights } from "./unwrap/highlights";
import { removeLineNumbers, removeQuoting, removeRowTicks } from "./unwrap/margins";
import { isOtherLanguage, whyNotCode } from "./unwrap/not-code";
import { type Stretch, separateProse } from "./unwrap/prose";
import { removePrompts } from "./unwrap/session";

/** What a message holds, once the chat is taken from around it. */
export interface Extract {
  /** Its code, in the order shown. */
  readonly parts: readonly Part[];
  readonly wasFlattened: boolean;
  /** In the order shown, and perhaps the same one several times. */
  readonly errors: readonly ErrorToExplain[];
  /** The rest of the message: the question, output, banners and tracebacks. */
  readonly remarks: string;
  readonly notes: readonly string[];
  whyNoCode(): RefusalKind;
}

/** What one block of the message holds. */
interface Piece {
  readonly stretches: readonly Stretch[];
  readonly lines: readonly Line[];
  readonly isFenced: boolean;
  readonly wasFlattened: boolean;
  readonly tracebacks: readonly Traceback[];
  readonly remarks: string;
}

/** With `commentsRunOn`, a paste on one line is given its other reading, in which comments are as long as can be. */
export function extract(message: string, commentsRunOn = false): Extract {
  const blocks = splitBlocks(removeRowTicks(removeQuoting(mendCharacters(message))));
  const notes: string[] = [];
  const pieces = blocks.map((block) => readBlock(block, commentsRunOn, notes));
  const chosen = choosePieces(pieces, pieces.length === 1 && pieces[0]?.stretches[0]?.text === blocks[0]?.text);
  const { parts, errors } = arrange(pieces, new Set(chosen));
  const tracebacks = pieces.flatMap((piece) => piece.tracebacks);
  const fromFrames = partsInFrames(tracebacks, parts);
  if (fromFrames.length > 0) notes.push("I read the code in your traceback's frames, and put `...` where they stop.");
  return {
    parts: [...parts, ...fromFrames],
    wasFlattened: chosen.some(({ wasFlattened }) => wasFlattened),
    errors,
    remarks: [...tracebacks.map(({ text }) => text).reverse(), ...pieces.map(({ remarks }) => remarks)].join("\n"),
    notes,
    whyNoCode: () => whyNotCode(blocks),
  };
}

function readBlock(block: Block, commentsRunOn: boolean, notes: string[]): Piece {
  const wasFlattened = isFlattened(block.text);
  const found = extractTracebacks(removeQuoting(wasFlattened ? unflatten(block.text, commentsRunOn) : block.text));
  const rest = removeHighlights(removeLineNumbers(found.rest));
  const typed = mendMarkdown(removePrompts(rest), notes);
  const stretches = isOtherLanguage({ ...block, text: typed }) ? [] : separateProse(typed);
  const code = stretches.filter(({ isCode }) => isCode).map(({ text }) => text);
  const lines = code.flatMap(splitLines);
  // A message in quotes, or a log's JSON, is valid Python too, but there is no program in it.
  const kept = new Set(lines.every(isInert) ? [] : code.flatMap((text) => text.split("\n")).map((row) => row.trim()));
  // A row that lost its prompt is code too, and what its strings say must not pass for the asker's error.
  const remarks = rest
    .split("\n")
    .filter((row) => !kept.has(row.replace(/^\s*(?:>>>|\.\.\.:?|In \[\d+\]:)/, "").trim()));
  return {
    stretches,
    lines,
    isFenced: block.isFenced,
    wasFlattened,
    tracebacks: found.tracebacks,
    remarks: remarks.join("\n"),
  };
}

function isInert({ shape, text }: Line): boolean {
  return shape === "blank" || (shape === "bare" && !/^\s*\w?(?:"""|''')/.test(text));
}

/** Leaves out output, a line quoted again to point at it, and stray snippets in the text around fenced code. */
function choosePieces(pieces: readonly Piece[], isWholeMessage: boolean): Piece[] {
  const isDocstring = ({ shape, text }: Line): boolean => shape === "bare" && /^\s*\w?(?:"""|''')/.test(text);
  const isCode = (line: Line): boolean =>
    line.shape === "code" ||
    (line.shape === "broken" && /^(?:def|class)$/.test(keywordOf(line))) ||
    (isWholeMessage && (line.shape === "comment" || isDocstring(line)));
  const hasDefinitions = pieces.some(({ lines }) => lines.some(isDefinition));
  const withCode = pieces.filter(({ lines }) => lines.some(isCode) && !(hasDefinitions && isMostlyInvalid(lines)));
  const hasFencedCode = withCode.some(({ isFenced }) => isFenced);
  const seen = new Set<string>();
  let above = "\n";
  return withCode.filter(({ lines, isFenced }) => {
    const statements = lines.filter(isStatement).map(({ text, tokens }) => text.slice(0, tokens.at(-1)?.end).trim());
    const inOrder = `\n${statements.join("\n")}\n`;
    // A definition whose lines come in another order, or with one left out, is another version of it.
    const isRepeat =
      seen.size > 0 && statements.every((text) => seen.has(text)) && !isOtherVersion(lines, inOrder, above);
    for (const text of statements) seen.add(text);
    // Of an assignment inside a block, people also quote only the call on its right.
    for (const { text } of lines) {
      const call = /^\s+[\w.]+ ?= ?(\w+\([^#()]+\))\s*(?:#|$)/.exec(text)?.[1];
      if (call) seen.add(call);
    }
    above += inOrder.slice(1);
    return !isRepeat && (isFenced || !hasFencedCode || lines.some(isDefinition));
  });
}

/** A data file or a test script, some of whose rows happen to be Python. */
function isMostlyInvalid(lines: readonly Line[]): boolean {
  const statements = lines.filter(isStatement);
  const isInvalid = ({ shape, text }: Line): boolean => shape === "broken" || /\w-->/.test(text);
  const invalid = statements.filter(isInvalid).length;
  return (
    invalid > 1 &&
    invalid * 2 > statements.length &&
    !statements.some((line) => /^(?:def|class)$/.test(keywordOf(line)))
  );
}

function isOtherVersion(lines: readonly Line[], inOrder: string, above: string): boolean {
  return lines.some(isDefinition) && !above.includes(inOrder);
}

/** Gives each stretch of code the words around it, and the errors that are reported before the next one. */
function arrange(pieces: readonly Piece[], chosen: ReadonlySet<Piece>): Pick<Extract, "parts" | "errors"> {
  const program = [...chosen].flatMap(({ lines }) => lines.map(({ text }) => text)).join("\n");
  const codes: string[] = [];
  // Gap n is what stands above code n.
  const gaps = [{ words: "", errors: [] as ErrorToExplain[] }];
  for (const piece of pieces) {
    const firstGap = gaps.length - 1;
    for (const { text, isCode } of piece.stretches) {
      const gap = gaps.at(-1);
      if (isCode && chosen.has(piece)) {
        codes.push(text);
        gaps.push({ words: "", errors: [] });
      } else if (gap && (!piece.isFenced || chosen.has(piece))) {
        gap.words += `${text}\n`;
      }
    }
    for (const error of [...findQuotedErrors(piece.remarks, program), ...errorsOf(piece.tracebacks)]) {
      const home = gaps.slice(firstGap).find(({ words }) => error.text !== "" && words.includes(error.text));
      (home ?? gaps.at(-1))?.errors.push(error);
    }
  }
  const parts = codes.map((code, index) => ({
    code,
    wordsBefore: gaps[index]?.words ?? "",
    wordsAfter: gaps[index + 1]?.words ?? "",
    errors: gaps.slice(index === 0 ? 0 : index + 1, index + 2).flatMap(({ errors }) => errors),
    isFromFrames: false,
  }));
  return { parts, errors: gaps.flatMap(({ errors }) => errors) };
}

/** What the frames show and the post does not. Beside the post's own code, only whole definitions add anything. */
function partsInFrames(tracebacks: readonly Traceback[], parts: readonly Part[]): Part[] {
  const listings = tracebacks.at(-1)?.listings ?? [];
  if (listings.length === 0) return [];
  const namesIn = (code: string): string[] => splitLines(code).flatMap((line) => definedName(line) ?? []);
  const shown = new Set(parts.flatMap(({ code }) => namesIn(code)));
  const isNew = (code: string): boolean => namesIn(code).length > 0 && !namesIn(code).some((name) => shown.has(name));
  if (!listings.some(isNew)) return [];
  return listings
    .filter((code) => parts.length === 0 || isNew(code))
    .map((code) => ({ code, wordsBefore: "", wordsAfter: "", errors: [], isFromFrames: true }));
}
