import { isStatement, splitLines, splitRows } from "../lexing/lines";
import { countIndentFaults } from "../mend/indentation";
import { PYTEST_ERROR_ROW } from "../reports/pytest";

const QUOTE_MARK = /^ ?>(?: |$)/;
const MAX_QUOTE_DEPTH = 3;
const LINE_NUMBER = /^( {0,8})(\d{1,5})(?: ?[|│:]|[.)](?!\S)|(?!\S))/;

/** Removes Markdown's `> ` quoting. */
export function removeQuoting(message: string): string {
  let text = message;
  for (let depth = 0; depth < MAX_QUOTE_DEPTH && isQuoted(text); depth++) {
    text = text.replace(new RegExp(QUOTE_MARK, "gm"), "");
  }
  return text;
}

/** A row of real code can start with `>` too, inside a string or brackets, but a statement cannot. */
function isQuoted(text: string): boolean {
  // In a pytest report, `>` marks the line that raised.
  if (PYTEST_ERROR_ROW.test(text) && !/^ ?> (?! {2})/m.test(text)) return false;
  return /^ ?> /m.test(text) && splitLines(text).some((line) => QUOTE_MARK.test(line.text));
}

/** Removes the backticks of code that was sent as one inline span to a row. */
export function removeRowTicks(text: string): string {
  if (!/^`[^`\n]+` *\n+`[^`\n]+` *$/m.test(text)) return text;
  const rows = splitRows(text).map((row) => (row.isInString ? row.text : row.text.replace(/^`([^`]+)` *$/, "$1")));
  return rows.join("\n");
}

interface NumberedRow {
  readonly index: number;
  readonly number: number;
  /** The column at which the number and its separator end. */
  readonly width: number;
  readonly rest: string;
}

/** Removes the numbers of an editor's or a web page's gutter. */
export function removeLineNumbers(text: string): string {
  const rows = text.split("\n");
  const numbered = rows.flatMap((row, index): NumberedRow[] => {
    const found = LINE_NUMBER.exec(row);
    if (!found) return [];
    return [{ index, number: Number(found[2]), width: found[0].length, rest: row.slice(found[0].length) }];
  });
  const gutter = numbered.filter((row, at) => follows(numbered[at - 1], row) || follows(row, numbered[at + 1]));
  const filled = gutter.filter(({ rest }) => rest.trim() !== "");
  if (!isGutter(text, filled)) return text;
  const cut = cutterFor(filled);
  for (const row of gutter) rows[row.index] = row.rest.trim() === "" ? "" : cut(row);
  return rows.join("\n");
}

/** Numbers count up with the rows, whether or not blank rows are numbered or kept. */
function follows(before: NumberedRow | undefined, row: NumberedRow | undefined): boolean {
  if (!before || !row) return false;
  return row.number > before.number && row.number - before.number <= 3 && row.index - before.index <= 3;
}

/** Numbered steps in a docstring or in the question are no gutter: a gutter has code beside it. */
function isGutter(text: string, filled: readonly NumberedRow[]): boolean {
  const definitions = filled.filter(({ rest }) =>
    /^\s*(?:(?:async )?def \w+ ?\(|class \w+ ?[(:]|@\w|[\w.]+ = )/.test(rest),
  );
  if (filled.length < 2 || definitions.length === 0) return false;
  const rows = splitRows(text);
  return definitions.some(({ index }) => !rows[index]?.isInString);
}

/** The code starts either at a fixed distance from each number or, when numbers are padded on the right, at a fixed column. */
function cutterFor(filled: readonly NumberedRow[]): (row: NumberedRow) => string {
  if (filled.every(({ rest }) => rest.startsWith("\t"))) return ({ rest }) => rest.slice(1);
  const least = (values: number[]): number => values.reduce((one, other) => Math.min(one, other));
  const cutAfter = (skipped: (row: NumberedRow) => number): ((row: NumberedRow) => string) => {
    const margin = least(filled.map((row) => skipped(row) + (/^ */.exec(row.rest)?.[0].length ?? 0)));
    return (row) => row.rest.slice(margin - skipped(row));
  };
  const [byDistance, byColumn] = [cutAfter(() => 0), cutAfter(({ width }) => width)];
  const countFaults = (cut: (row: NumberedRow) => string): number =>
    countIndentFaults(splitLines(filled.map(cut).join("\n")).filter(isStatement));
  const isPaddedOnRight = new Set(filled.map(({ width }) => width)).size > 1 && filled[0]?.rest.startsWith("  ");
  const [likelier, other] = isPaddedOnRight ? [byColumn, byDistance] : [byDistance, byColumn];
  return countFaults(other) < countFaults(likelier) ? other : likelier;
}
