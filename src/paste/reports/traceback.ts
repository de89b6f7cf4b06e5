import { type ErrorToExplain, EXCEPTION_NAME, type Frame, readError } from "../../errors/error";
import { type Row, splitLines, splitRows } from "../lexing/lines";
import { removeLogPrefix } from "./log-prefix";
import { ARROW_ROW, listNotebookCode, NUMBERED_ROW } from "./notebook";
import { extractPytestReport, PYTEST_ERROR_ROW } from "./pytest";
import { ERROR_ROW, FRAME_ROW, LIBRARY_PATH, TRACEBACK_HEADER } from "./rows";

export interface Traceback {
  /** As it was pasted. */
  readonly text: string;
  /** Outermost first. */
  readonly frames: readonly Frame[];
  /** "TypeError: ...". Undefined if the paste stops short of it. */
  readonly error: string | undefined;
  /** It was raised while the one before it was being handled. */
  readonly isChained: boolean;
  /** The asker's own code, where the frames show more than single lines. */
  readonly listings: readonly string[];
}

const MAY_HOLD_TRACEBACK = /Traceback \(|File "|In ?\[\d+\], line|\d: \w*Warning: |-> ?\d/;
const CHAIN_ROW = /^\s*(?:During handling of the above exception|The above exception was the direct cause)/;
const RULE_ROW = /^\s*-{20,}\s*$/;
const MAX_CONTEXT_ROWS = 8;
const MAX_CHAIN = 5;

/** A warning is followed by the line that caused it, which would pass for code. */
const WARNING_ROW = /^\S.{0,300}?:\d+: \w*Warning: /;
const GROUP_MARGIN = /^ {2,8}(?:[+|] (?:Exception Group )?|\+-[-+ \d]*$)/;

/** Takes the tracebacks out of a text. One inside a string literal is the program's own business. */
export function extractTracebacks(text: string): { rest: string; tracebacks: Traceback[] } {
  const hasReport = PYTEST_ERROR_ROW.test(text) && splitRows(text).some(isPytestError);
  const report = hasReport ? extractPytestReport(text.split("\n")) : undefined;
  const { rest, tracebacks } = extractFromPython(report ? report.rest.join("\n") : text);
  return { rest, tracebacks: report ? [...tracebacks, report.traceback] : tracebacks };
}

function isPytestError({ text, isInString }: Row): boolean {
  return !isInString && PYTEST_ERROR_ROW.test(text);
}

function extractFromPython(text: string): { rest: string; tracebacks: Traceback[] } {
  if (!MAY_HOLD_TRACEBACK.test(text)) return { rest: text, tracebacks: [] };
  const rows = splitRows(removeLogPrefix(withoutGroupMargins(text)));
  const rest: string[] = [];
  const tracebacks: Traceback[] = [];
  let isChained = false;
  for (let index = 0; index < rows.length; index++) {
    const row = rows[index] as Row;
    if (row.isInString) {
      rest.push(row.text);
    } else if (WARNING_ROW.test(row.text) && !/^[^:]*["'#]/.test(row.text)) {
      if (/^ {2}\S/.test(rows[index + 1]?.text ?? "")) index++;
      // Most warnings are noise beside the real error. This one is often the only sign of the mistake.
      if (row.text.includes("never awaited")) tracebacks.push(readTraceback(["", row.text.replace(/^.*?:\d+: /, "")]));
    } else if (startsTraceback(rows, index)) {
      const end = findEnd(rows, index);
      tracebacks.push({ ...readTraceback(rows.slice(index, end).map((one) => one.text)), isChained });
      isChained = false;
      index = end - 1;
    } else if (CHAIN_ROW.test(row.text)) {
      isChained = true;
    } else if (!RULE_ROW.test(row.text)) {
      rest.push(row.text);
    }
  }
  return { rest: rest.join("\n"), tracebacks };
}

/** One error for each traceback, or for each chain of them. */
export function errorsOf(tracebacks: readonly Traceback[]): ErrorToExplain[] {
  const chains: ErrorToExplain[][] = [];
  for (const { error = "", frames, isChained } of tracebacks) {
    if (!isChained || chains.length === 0) chains.push([]);
    chains.at(-1)?.push(readError(error, "quoted", frames));
  }
  return chains.map((chain) => chain.slice(-MAX_CHAIN).reduce((cause, error) => ({ ...error, cause })));
}

/** Python draws a frame around the tracebacks of an exception group. */
function withoutGroupMargins(text: string): string {
  const header = `  + Exception Group ${TRACEBACK_HEADER}`;
  if (!text.includes(header)) return text;
  const rows = splitRows(text);
  const start = rows.findIndex((row) => !row.isInString && row.text.startsWith(header));
  return rows
    .map((row, index) => (start < 0 || index < start ? row.text : row.text.replace(GROUP_MARGIN, "")))
    .join("\n");
}

function startsTraceback(rows: readonly Row[], index: number): boolean {
  const row = rows[index]?.text ?? "";
  const at = row.indexOf(TRACEBACK_HEADER);
  if (FRAME_ROW.test(row) || (at >= 0 && !/["#]|'(?![a-z]{1,2}\b)/.test(row.slice(0, at)))) return true;
  // A notebook's frame that was copied without its header: numbered rows that lead to the arrow.
  if (!NUMBERED_ROW.test(row)) return false;
  const next = rows.slice(index, index + MAX_CONTEXT_ROWS);
  return ARROW_ROW.test(next.find(({ text }) => ARROW_ROW.test(text) || !NUMBERED_ROW.test(text))?.text ?? "");
}

/** A traceback ends with its error, or, if that was cut off, where the indented frames stop. */
function findEnd(rows: readonly Row[], start: number): number {
  const margin = rows[start]?.text.includes(TRACEBACK_HEADER) ? rows[start].text.search(/\S/) : 0;
  for (let index = start + 1; index < rows.length; index++) {
    const row = rows[index]?.text ?? "";
    if (ERROR_ROW.test(row)) return index + 1;
    if (FRAME_ROW.test(row) || NUMBERED_ROW.test(row) || /^[\s~^.]*$|^\s*\[Previous line/.test(row)) continue;
    if (row.search(/\S/) > margin) continue;
    if (/^\s*[\w.]+(?:: |$)/.test(row)) return index + 1;
    const isSourceOfFrame = FRAME_ROW.test(rows[index - 1]?.text ?? "") && !row.startsWith(">>>");
    if (!isSourceOfFrame) return index;
  }
  return rows.length;
}

function readTraceback(rows: readonly string[]): Traceback {
  const last = rows.at(-1)?.trim() ?? "";
  const error = rows.length > 1 && /^[\w.]*[A-Z]\w*(?:: |:?$)/.test(last.slice(0, 200)) ? last : undefined;
  const body = error ? rows.slice(0, -1) : rows;
  let isInLibrary = false;
  const frames = body.flatMap((row, index): Frame[] => {
    if (FRAME_ROW.test(row)) isInLibrary = LIBRARY_PATH.test(row);
    const arrow = ARROW_ROW.exec(row);
    if (arrow) return [{ line: undefined, source: arrow[1]?.trim(), isInLibrary }];
    const [, file, line] = FRAME_ROW.exec(row) ?? [];
    if (file === undefined) return [];
    const next = body[index + 1] ?? "";
    const source = FRAME_ROW.test(next) ? undefined : next.trim() || undefined;
    return [{ line: /^<(?!string)/.test(file) ? undefined : Number(line), source, isInLibrary }];
  });
  const listings = body.some((row) => ARROW_ROW.test(row)) ? listNotebookCode(body) : listClassBody(body, frames);
  return { text: rows.join("\n"), frames, error, isChained: false, listings };
}

/** One line to a frame is too little to rebuild a function, but a line of a class body runs whatever surrounds it. */
function listClassBody(rows: readonly string[], frames: readonly Frame[]): string[] {
  const at = frames.findLastIndex(({ source, isInLibrary }) => !isInLibrary && /^class \w+.*:$/.test(source ?? ""));
  const [header = "", line = ""] = [frames[at]?.source, frames[at + 1]?.source];
  const className = /^class (\w+)/.exec(header)?.[1];
  const isInBody = rows.some((row) => row.trimEnd().endsWith(`, in ${className}`));
  if (!isInBody || splitLines(line)[0]?.shape !== "code") return [];
  const decorated = line.startsWith("@") ? ["def your_method(self):", "    ...  # stands in for your method"] : [];
  return [[header, "...", line, ...decorated].join("\n    ")];
}

/** Gives a traceback that arrived on one line its rows back. */
export function unflattenTraceback(flat: string): string {
  const error = new RegExp(String.raw`(?<=\S) (?=${EXCEPTION_NAME}(?:: |$))`, "g");
  return flat.replace(/(?<=\S) (?= {2,}\S)/g, "\n").replace(error, "\n");
}
