import type { Frame } from "../../errors/error";
import { ERROR_ROW, LIBRARY_PATH } from "./rows";
import type { Traceback } from "./traceback";

/** pytest puts `E` before the rows of the error, and `>` before the line that raised it. */
export const PYTEST_ERROR_ROW = /^ {0,8}E {2,}(?=\S)/m;
const RAISING_ROW = /^( {0,8})>( {3,}\S.*)/;
const BANNER_ROW = /^\s*(?:={3,} .* ={3,}|_{3,} .* _{3,}|(?:_ ){5,}_?)\s*$/;
const PLACE_ROW = /^\s*(\S{1,300}\.py):(\d+):(?: in \S+| \w+|)\s*$/;
const LOCAL_ROW = /^\s{0,8}\w+ = <.*>|^\s*(?:FAILED|ERROR) \S+\.py/;

/** Takes a pytest report out of a text: everything from its first row to its last. */
export function extractPytestReport(rows: readonly string[]): { rest: string[]; traceback: Traceback } | undefined {
  const lastError = rows.findLastIndex((row) => PYTEST_ERROR_ROW.test(row));
  if (lastError < 0) return undefined;
  const start = findStart(rows, lastError);
  const isReportRow = (row: string): boolean => [BANNER_ROW, PLACE_ROW, LOCAL_ROW].some((kind) => kind.test(row));
  let end = lastError + 1;
  while (end < rows.length && (rows[end]?.trim() === "" || isReportRow(rows[end] ?? ""))) end++;
  const report = rows.slice(start, end);
  const messages = report.filter((row) => PYTEST_ERROR_ROW.test(row)).map((row) => row.replace(PYTEST_ERROR_ROW, ""));
  const failedAssertion = messages.find((message) => message.startsWith("assert "));
  const error =
    messages.findLast((message) => ERROR_ROW.test(message)) ??
    (failedAssertion
      ? `AssertionError: ${failedAssertion}`
      : messages.find((message) => message.startsWith("fixture ")));
  if (error === undefined) return undefined;
  const traceback = { text: report.join("\n"), error, isChained: false, ...readFrames(report) };
  return { rest: [...rows.slice(0, start), ...rows.slice(end)], traceback };
}

function findStart(rows: readonly string[], lastError: number): number {
  const opensReport = (row: string): boolean =>
    [BANNER_ROW, PLACE_ROW, RAISING_ROW, PYTEST_ERROR_ROW].some((kind) => kind.test(row));
  const first = Math.min(lastError, rows.findIndex(opensReport));
  return RAISING_ROW.test(rows[first] ?? "") ? findListingStart(rows, first) : first;
}

/** Above the `>`, pytest lists the function from its decorators on, indented by four. */
function findListingStart(rows: readonly string[], raising: number): number {
  const margin = " ".repeat((RAISING_ROW.exec(rows[raising] ?? "")?.[1]?.length ?? 0) + 4);
  let start = raising;
  while (start > 0 && (rows[start - 1]?.startsWith(margin) || rows[start - 1]?.trim() === "")) {
    start--;
    if (!/^(?:async )?def /.test(rows[start]?.slice(margin.length) ?? "")) continue;
    while (rows[start - 1]?.startsWith(`${margin}@`)) start--;
    break;
  }
  return start;
}

/** A short frame is its place and one line. A long one is a listing, with its place below it. */
function readFrames(report: readonly string[]): Pick<Traceback, "frames" | "listings"> {
  const frames: Frame[] = [];
  const listings: string[] = [];
  let isInLibrary = false;
  report.forEach((row, index) => {
    const [, , raising] = RAISING_ROW.exec(row) ?? [];
    if (PLACE_ROW.test(row) && row.includes(": in ")) {
      isInLibrary = LIBRARY_PATH.test(row);
      frames.push({ line: undefined, source: report[index + 1]?.trim(), isInLibrary });
    }
    if (raising === undefined) return;
    const place = report.slice(index, index + 20).find((later) => PLACE_ROW.test(later));
    if (place !== undefined) isInLibrary = LIBRARY_PATH.test(place);
    frames.push({ line: undefined, source: raising.trim(), isInLibrary });
    const above = report.slice(findListingStart(report, index), index);
    if (!isInLibrary) listings.push([...above, row.replace(">", " ")].join("\n"));
  });
  return { frames, listings };
}
