import { indentOf } from "../lexing/lines";
import { FRAME_ROW, LIBRARY_PATH } from "./rows";

/** `     12     x = 1`, or `---> 13     y = 2` for the line that was running. */
export const NUMBERED_ROW = /^\s*(-+> ?)?(\d{1,5})(?: (.*)|$)/;
export const ARROW_ROW = /^\s*-+> ?\d+ (.*)/;
const SIGNATURE = / in (?:[\w<>]+\.)*(\w+\(.*\))\s*$/;

/** The asker's own code in the frames of a notebook's traceback, one listing for each cell. */
export function listNotebookCode(rows: readonly string[]): string[] {
  const cells = new Map<string, { header: string; lines: Map<number, string> }>();
  let header = "";
  for (const row of rows) {
    if (FRAME_ROW.test(row)) header = row;
    const [, , number, source = ""] = NUMBERED_ROW.exec(row) ?? [];
    if (number === undefined || LIBRARY_PATH.test(header)) continue;
    const name = header.replace(/(?:, line |:\d+| in ).*/, "");
    const cell = cells.get(name) ?? { header, lines: new Map<number, string>() };
    cells.set(name, cell);
    cell.lines.set(Number(number), source);
  }
  return [...cells.values()].flatMap(({ header, lines }) => toListings(header, lines));
}

/** Each run of consecutive lines is a listing. One that starts inside a function gets the `def` that the frame names. */
function toListings(header: string, lines: ReadonlyMap<number, string>): string[] {
  const runs: string[][] = [];
  for (const [number, source] of [...lines].sort(([one], [other]) => one - other)) {
    if (!lines.has(number - 1)) runs.push([]);
    runs.at(-1)?.push(source);
  }
  const signature = SIGNATURE.exec(header)?.[1];
  return runs.map((run) => {
    const first = run.find((source) => source.trim() !== "") ?? "";
    const isInBody = indentOf(first) !== "" && !run.some((source) => /^\s*(?:async def|def|class) /.test(source));
    return (isInBody && signature ? [`def ${signature}:`, `${indentOf(first)}...`, ...run] : run).join("\n");
  });
}
