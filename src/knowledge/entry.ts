import { type Block, readBlocks } from "./blocks";
import { type Example, readExamples, renderExample, renderFence } from "./examples";
import { KnowledgeFault } from "./fault";
import { type FrontMatter, parseFrontMatter } from "./front-matter";

export const FOLDERS = ["pitfalls", "cures", "concepts"] as const;
export type Folder = (typeof FOLDERS)[number];

interface Section {
  readonly heading: string;
  /** Markdown, ready for Discord. */
  readonly text: string;
  readonly examples: readonly Example[];
}

export interface Entry extends FrontMatter {
  readonly id: string;
  readonly folder: Folder;
  /** The short answer that opens the entry, in Markdown. */
  readonly answer: string;
  readonly sections: readonly Section[];
  /** Every example, in the answer or in a section. */
  readonly examples: readonly Example[];
  readonly repairedExample: string | undefined;
  /** What the first reply shows, in Markdown: the repaired program of a pitfall, or else the first example. */
  readonly openingExample: string | undefined;
}

const MAX_ANSWER = 900;
const MAX_OPENING_EXAMPLE = 700;
const MAX_SECTION = 1800;
const DELIMITER = "---";

/** Throws a `KnowledgeFault` that says what is wrong with a malformed entry. */
export function parseEntry(id: string, folder: Folder, source: string): Entry {
  const lines = source.replace(/^\ufeff/, "").split(/\r?\n/);
  const end = lines.indexOf(DELIMITER, 1);
  if (lines[0] !== DELIMITER || end === -1) {
    throw new KnowledgeFault(`the file must open with front matter between two ${DELIMITER} lines`);
  }
  // The opening delimiter is valid YAML, and keeping it makes YAML's line numbers those of the file.
  const frontMatter = parseFrontMatter(lines.slice(0, end).join("\n"));
  const blocks = readBlocks(lines, end + 1);
  const examples = readExamples(blocks);

  const answer = render(untilHeading(blocks), "the opening answer", MAX_ANSWER);
  const sections = blocks.flatMap(({ kind, text }, index) =>
    kind === "heading" ? [readSection(text, untilHeading(blocks.slice(index + 1)))] : [],
  );
  if (folder === "pitfalls") checkPitfallSections(sections);
  const repaired = firstExample(sections, "Repaired");
  const openingExample = repaired
    ? renderOpeningExample("A version that works:", repaired)
    : renderOpeningExample("For example:", sections.flatMap((section) => section.examples)[0]);
  return { ...frontMatter, id, folder, answer, sections, examples, repairedExample: repaired?.code, openingExample };
}

function renderOpeningExample(label: string, example: Example | undefined): string | undefined {
  if (!example) return undefined;
  const text = `${label}\n${renderExample(example)}`;
  return checkLength(text, `line ${example.line}: the first reply's example`, MAX_OPENING_EXAMPLE);
}

function untilHeading(blocks: readonly Block[]): readonly Block[] {
  const end = blocks.findIndex(({ kind }) => kind === "heading");
  return end === -1 ? blocks : blocks.slice(0, end);
}

function readSection(heading: string, blocks: readonly Block[]): Section {
  return { heading, text: render(blocks, `the section "${heading}"`, MAX_SECTION), examples: readExamples(blocks) };
}

function render(blocks: readonly Block[], part: string, limit: number): string {
  // Discord already leaves a gap after a code block.
  const pieces = blocks.map((block) => (block.kind === "fence" ? `${renderFence(block)}\n` : `${block.text}\n\n`));
  const text = pieces.join("").trimEnd();
  if (!text) throw new KnowledgeFault(`${part} is empty`);
  return checkLength(text, part, limit);
}

function checkLength(text: string, part: string, limit: number): string {
  if (text.length > limit) throw new KnowledgeFault(`${part} has ${text.length} characters; the limit is ${limit}`);
  return text;
}

export function firstExample(sections: readonly Section[], heading: string): Example | undefined {
  return sections.find((section) => section.heading === heading)?.examples[0];
}

function checkPitfallSections(sections: readonly Section[]): void {
  const missing = ["Broken", "Repaired"].find((heading) => !firstExample(sections, heading));
  if (missing) throw new KnowledgeFault(`a pitfall needs a "## ${missing}" section with a python block`);
}
