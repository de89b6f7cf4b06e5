import type { APIEmbed } from "discord.js";
import type { Row } from "./components";

const MAX_CONTENT = 2000;
export const MAX_EMBED = 4096;
const MAX_ALL_EMBEDS = 6000;
const PYTHON_BLUE = 0x3776ab;
const GAP = "\n\n";
const CODE_ADDRESS_OR_WORD = /(`+).*?\1|https?:\S+|\w+/gs;

export interface TextFile {
  readonly name: string;
  readonly text: string;
}

export interface Message {
  readonly content: string;
  readonly embeds?: readonly APIEmbed[];
  readonly components?: readonly Row[];
  readonly files?: readonly TextFile[];
  /** The one user whom the message may ping. */
  readonly mentionId?: string;
}

/** A Markdown block, or nothing. */
export type Block = string | false | null | undefined;

/** Groups blocks in order into texts no longer than `maxLength`. Only a block that alone is longer is clipped. */
export function pack(blocks: readonly string[], maxLength: number): string[] {
  const texts: string[] = [];
  for (const block of blocks) {
    const last = texts.at(-1);
    if (last !== undefined && last.length + GAP.length + block.length <= maxLength)
      texts[texts.length - 1] += GAP + block;
    else texts.push(clip(block, maxLength));
  }
  return texts;
}

/**
 * Plain content reads and copies best on a phone, so blocks go there while they fit, and then into embeds. Members who
 * have turned link previews off see no embed, so a text that needs one is attached as well.
 */
export function layOut(blocks: readonly Block[]): Message {
  const all = blocks
    .filter((block) => typeof block === "string")
    .filter(Boolean)
    .map(quoteDunders);
  const rest = [...all];
  const top: string[] = [];
  while (rest[0] && [...top, rest[0]].join(GAP).length <= MAX_CONTENT) top.push(...rest.splice(0, 1));
  const embeds = pack(rest, MAX_EMBED).map((description) => ({ description, color: PYTHON_BLUE }));
  const files = embeds.length > 0 ? [{ name: "answer.md", text: `${all.join(GAP)}\n` }] : [];
  return { content: top.join(GAP), embeds, files };
}

/** Discord would show a bare __init__ as an underlined "init". Code and addresses are left as they are. */
export function quoteDunders(markdown: string): string {
  return markdown.replace(CODE_ADDRESS_OR_WORD, (part) =>
    /^\w+$/.test(part) && part.includes("__") ? `\`${part}\`` : part,
  );
}

export function isPlain({ embeds = [] }: Message): boolean {
  return embeds.length === 0;
}

export function fits({ embeds = [] }: Message): boolean {
  return embeds.reduce((sum, { description = "" }) => sum + description.length, 0) <= MAX_ALL_EMBEDS;
}

/** Shortens prose or a label, never code. It splits no character and leaves no code span open. */
export function clip(text: string, maxLength: number): string {
  if (text.length <= maxLength) return text;
  const kept = text.slice(0, maxLength - 2).replace(/[\ud800-\udbff]$/, "");
  const isInSpan = kept.split("`").length % 2 === 0;
  return isInSpan ? `${kept}…\`` : `${kept}…`;
}

/** For places that show no Markdown, such as menus. */
export function plainLabel(text: string, maxLength: number): string {
  return clip(text.replaceAll("`", "").replace(/\s+/g, " "), maxLength);
}
