const MAX_BLOCK = 600;
export const MAX_TOTAL = 3400;

/** Joins lines into as few blocks as the limit allows. */
export function toBlocks(lines: readonly string[]): string[] {
  const blocks: string[] = [];
  for (const line of lines.map(clip)) {
    const last = blocks.at(-1);
    if (last !== undefined && last.length + 1 + line.length <= MAX_BLOCK)
      blocks[blocks.length - 1] = `${last}\n${line}`;
    else blocks.push(line);
  }
  return blocks;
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
