import { code, listOf } from "../../wording";
import { joinLines, splitLines } from "../lexing/lines";
import { replaceSpans, type Token } from "../lexing/tokens";

/** What Python 3 only renamed. A dot in front marks an attribute. */
const RENAMED: ReadonlyMap<string, string> = new Map([
  ["xrange", "range"],
  ["raw_input", "input"],
  ["basestring", "str"],
  [".iteritems", "items"],
  [".itervalues", "values"],
  [".iterkeys", "keys"],
  [".func_name", "__name__"],
  [".func_code", "__code__"],
  [".func_globals", "__globals__"],
  [".func_defaults", "__defaults__"],
  [".im_func", "__func__"],
  [".im_self", "__self__"],
]);

/**
 * Gives Python 2's names their new spelling, since the asker's trouble lies behind them. A name stays if the asker's
 * `remarks` or errors speak of it, or if the paste may define it.
 */
export function mendPython2Names(text: string, remarks: string, notes: string[]): string {
  const isOld = (key: string): boolean => {
    const name = key.replace(".", "");
    const defined = new RegExp(String.raw`(?:def|import)\b[^\n(]{0,200}\b${name}\b|\b${name} ?=[^=]|\bsix\.${name}`);
    return text.includes(key) && !remarks.includes(name) && !defined.test(text);
  };
  const old = new Set([...RENAMED.keys()].filter(isOld));
  if (old.size === 0) return text;
  const changes = new Set<string>();
  const rename = (token: Token, index: number, tokens: readonly Token[]) => {
    const key = (tokens[index - 1]?.text === "." ? "." : "") + token.text;
    const name = old.has(key) ? RENAMED.get(key) : undefined;
    if (!name) return [];
    changes.add(`${code(token)} as ${code(name)}`);
    return { ...token, text: name };
  };
  const lines = splitLines(text).map((line) => ({ text: replaceSpans(line.text, line.tokens.flatMap(rename)) }));
  if (changes.size > 0) notes.push(`Python 3 has renamed some of Python 2's names, so I read ${listOf([...changes])}.`);
  return joinLines(lines);
}
