import { textBlock } from "../wording";

/** How much of one output a reply shows. */
export interface Room {
  readonly lines: number;
  readonly characters: number;
}

/** What a program printed, as a code block. */
export function showOutput(output: string, room: Room): string {
  const lines = output.split("\n");
  const start = lines.slice(0, room.lines).join("\n");
  const shown = start.slice(0, room.characters).replace(/[\ud800-\udbff]$/, "");
  const block = textBlock(shown);
  if (shown === output) return block;
  return `${block}\n(Cut short: ${lines.length > 1 ? `${lines.length} lines` : `${output.length} characters`} in all.)`;
}
