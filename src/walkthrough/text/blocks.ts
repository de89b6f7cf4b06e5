const MAX_BLOCK = 600;
export const MAX_TOTAL = 3400;

/** Joins lines into as few blocks as the limit allows. A bullet stays with those beneath it, if they fit in one. */
export function toBlocks(lines: readonly string[]): string[] {
  const items: string[] = [];
  for (const line of lines.map(clip)) {
    if (line.startsWith(" ")) append(items, line);
    else items.push(line);
  }
  const blocks: string[] = [];
  for (const item of items) append(blocks, item);
  return blocks;
}

function append(texts: string[], text: string): void {
  const last = texts.at(-1);
  if (last !== undefined && last.length + 1 + text.length <= MAX_BLOCK) texts[texts.length - 1] = `${last}\n${text}`;
  else texts.push(text);
}

/** Cuts a line at a space outside any code span. */
function clip(line: string): string {
  if (line.length <= MAX_BLOCK) return line;
  const pieces = line.slice(0, MAX_BLOCK - 1).split("`");
  if (pieces.length % 2 === 0) pieces.pop();
  return `${pieces.join("`").replace(/ [^ `]*$/, "")}…`;
}

/** Counts the blank line between blocks too. */
export function sizeOf(blocks: readonly string[]): number {
  return blocks.reduce((sum, { length }) => sum + length + 2, 0);
}
