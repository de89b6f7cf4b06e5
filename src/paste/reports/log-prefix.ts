import { splitRows } from "../lexing/lines";
import { ERROR_ROW } from "./rows";

/** `web_1 | `, a time stamp or `[wsgi:error] `, in front of a traceback's header or frame. */
const PREFIXED = /^([^"'#\n]{0,200}?[\d|\]:>])\s{1,12}(?:Traceback \(most recent|File "[^"]*", line \d)/;

/** Takes a log's prefix off the rows of a traceback, and drops the rest of that log. */
export function removeLogPrefix(text: string): string {
  const rows = splitRows(text);
  const start = rows.findIndex((row) => !row.isInString && PREFIXED.test(row.text));
  const sample = PREFIXED.exec(rows[start]?.text ?? "")?.[1]?.trim();
  if (sample === undefined || sample === ">>>") return text;
  const prefix = patternLike(sample);
  // A prefix on the header alone, as `logging` writes it, is in nobody's way.
  if (!prefix.test(rows[start + 1]?.text ?? "")) return text;
  const end = rows.findLastIndex((row) => prefix.test(row.text) && ERROR_ROW.test(row.text.replace(prefix, "")));
  const bare = rows.map(({ text: row }, index) => {
    if (!prefix.test(row)) return row;
    if (index >= start && (index <= end || end < start)) return row.replace(prefix, "");
    // Numbers alone are a gutter, which has the program beside it too.
    return /^\d+ ?[|:]?$/.test(sample) ? row : "";
  });
  return bare.join("\n");
}

/** The same prefix with other numbers in it. */
function patternLike(sample: string): RegExp {
  const literal = sample.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(`^ *${literal.replace(/\d+/g, "\\d+").replace(/\s+/g, "\\s+")} ?`);
}
