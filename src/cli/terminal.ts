import { styleText } from "node:util";

type Style = Parameters<typeof styleText>[0];

/** Control characters and bidirectional overrides, which could drive the terminal or disguise text. */
const UNSAFE = /(?![\n\t])[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu;

/** Spells unsafe characters as `\u001b`, which is also how JSON and Python strings spell them. */
export function escapeControls(text: string): string {
  return text.replace(UNSAFE, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A piece of a reply. Code is kept apart from Markdown so that nothing in it is ever interpreted. */
export type Block = string | { readonly code: string } | { readonly diff: string };

/** Writes replies to a stream, in colour where that is a terminal. */
export class Terminal {
  private readonly hasColour: boolean;

  constructor(private readonly stream: NodeJS.WriteStream) {
    this.hasColour = stream.isTTY === true && stream.hasColors();
  }

  show(...blocks: readonly Block[]): void {
    this.stream.write(`${blocks.map((block) => this.render(block)).join("\n\n")}\n\n`);
  }

  paint(style: Style, text: string): string {
    return this.hasColour ? styleText(style, text, { validateStream: false }) : text;
  }

  private render(block: Block): string {
    if (typeof block === "string") return this.renderMarkdown(escapeControls(block));
    if ("code" in block) return this.paint("green", escapeControls(block.code.replace(/\r\n/g, "\n")).trimEnd());
    const colourOf = (line: string): Style => (line[0] === "+" ? "green" : line[0] === "-" ? "red" : "dim");
    const lines = escapeControls(block.diff).split("\n");
    return lines.map((line) => this.paint(colourOf(line), line)).join("\n");
  }

  private renderMarkdown(markdown: string): string {
    const pieces = markdown.split(/^```\w*\n(.*?)\n?^```$/ms);
    const indent = (code: string): string => this.paint("green", code.replace(/^(?=.)/gm, "    "));
    return pieces.map((piece, index) => (index % 2 === 1 ? indent(piece) : this.renderProse(piece))).join("");
  }

  private renderProse(prose: string): string {
    const plain = prose.replace(/^-# /gm, "").replace(/^#+ (.*)/gm, "**$1**");
    return plain.replace(/`[^`\n]+`|\*\*((?:`[^`\n]+`|[^`\n])+?)\*\*/g, (span: string, bold: string | undefined) => {
      if (bold !== undefined) return this.paint("bold", this.renderProse(bold));
      return this.hasColour ? this.paint("cyan", span.slice(1, -1)) : span;
    });
  }
}

export function printJson(value: object): void {
  process.stdout.write(`${escapeControls(JSON.stringify(value))}\n`);
}
