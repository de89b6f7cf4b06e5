import { isStatement, joinLines, keywordOf, type Line, opensBlock, splitLines, withIndent } from "../lexing/lines";
import { marksMethod } from "../lexing/methods";
import type { Mend } from "./mend";

const TAB_WIDTHS = [4, 8, 2];

function widthOf(indent: string, tabWidth: number): number {
  let width = 0;
  for (const character of indent) width += character === "\t" ? tabWidth - (width % tabWidth) : 1;
  return width;
}

/** How many statements Python would reject for their indent, taking the first one's as the margin. */
export function countIndentFaults(statements: readonly Line[], tabWidth = 8): number {
  const levels = [widthOf(statements[0]?.indent ?? "", tabWidth)];
  let faults = 0;
  statements.forEach((line, index) => {
    const width = widthOf(line.indent, tabWidth);
    const previous = statements[index - 1];
    const isDeeper = width > (levels.at(-1) ?? 0);
    const opens = previous !== undefined && (opensBlock(previous) || (previous.shape !== "code" && isDeeper));
    if (opens && isDeeper) levels.push(width);
    while (levels.length > 1 && width < (levels.at(-1) ?? 0)) levels.pop();
    if ((opens && !isDeeper) || width !== levels.at(-1)) faults++;
  });
  return faults;
}

/** Python accepts tabs beside spaces only if the blocks come out the same however wide a tab is. */
export function mendTabs(text: string): string {
  if (!/^ *\t/m.test(text) || !/^\t* /m.test(text)) return text;
  const lines = splitLines(text);
  const statements = lines.filter(isStatement);
  if (countIndentFaults(statements, 1) + countIndentFaults(statements, 8) === 0) return text;
  const faults = TAB_WIDTHS.map((width) => countIndentFaults(statements, width));
  const tabWidth = TAB_WIDTHS[faults.indexOf(Math.min(...faults))] ?? 4;
  return lines.map((line) => withIndent(line, " ".repeat(widthOf(line.indent, tabWidth)))).join("\n");
}

/** A selection that starts at the first word, or a chat client that trims, takes the first line's indent alone. */
export function mendFirstLine(text: string): string {
  const lines = splitLines(text);
  const [first, ...others] = lines.filter(isStatement);
  if (!first || others.length === 0) return text;
  const margin = marginOf(others);
  if (margin.length <= first.indent.length) return text;
  // A class keeps its first member, even if that member's decorators are indented too far.
  const member = others.find((line) => keywordOf(line) !== "@");
  if (keywordOf(first) === "class" && member?.indent === margin) return text;
  const faults = countIndentFaults([first, ...others]);
  if (countIndentFaults([{ ...first, indent: margin }, ...others]) >= faults) return text;
  return joinLines(lines.map((line) => (line === first ? { text: margin + line.text.trimStart() } : line)));
}

export function marginOf(statements: readonly Line[]): string {
  return statements.reduce(
    (least, { indent }) => (indent.length < least.length ? indent : least),
    statements[0]?.indent ?? "",
  );
}

/** Removes the indent that all statements share. A multi-line string loses it only if every row of it has it. */
export function dedent(text: string): string {
  const lines = splitLines(text);
  const margin = marginOf(lines.filter(isStatement));
  if (margin === "") return text;
  const move = (line: Line): string => {
    const rows = line.text.split("\n");
    if (!rows.every((row) => row.startsWith(margin) || row === ""))
      return withIndent(line, line.indent.slice(margin.length));
    return rows.map((row) => row.slice(margin.length)).join("\n");
  };
  return lines.map(move).join("\n");
}

/** One level of indentation, in the paste's own style. */
export function indentUnitOf(lines: readonly Line[]): string {
  return lines.find((line) => isStatement(line) && line.indent !== "")?.indent ?? "    ";
}

/** Markdown takes four spaces off a code block, which leaves the methods of an unindented `class` line level with it. */
export const mendLevelClasses: Mend = (text, notes) => {
  const lines = splitLines(text);
  const unit = indentUnitOf(lines);
  const members = new Set<Line>();
  lines.forEach((line, index) => {
    if (keywordOf(line) !== "class" || line.indent !== "" || !opensBlock(line)) return;
    for (const member of lines.slice(index + 1, endOfLevelBody(lines, index))) members.add(member);
  });
  if (members.size === 0) return text;
  notes.push("The methods were level with their `class` line, so I indented them under it.");
  return lines.map((line) => (members.has(line) ? withIndent(line, unit + line.indent) : line.text)).join("\n");
};

/** The index just past the last method that follows a class with no body. */
function endOfLevelBody(lines: readonly Line[], header: number): number {
  let end = header + 1;
  let isMethod = true;
  let hasLevelStatement = false;
  for (let index = header + 1; index < lines.length; index++) {
    const line = lines[index] as Line;
    if (!isStatement(line)) continue;
    if (line.indent !== "") {
      if (!hasLevelStatement) break;
      if (isMethod) end = index + 1;
      continue;
    }
    if (keywordOf(line) === "class") break;
    hasLevelStatement = true;
    isMethod = marksMethod(line) || (isMethod && /^(?:def|@)$/.test(keywordOf(line)));
    if (isMethod) end = index + 1;
  }
  return end;
}
