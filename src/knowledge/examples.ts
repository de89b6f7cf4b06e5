import { describeRange, inRange, PYTHON_VERSIONS, type VersionRange } from "../python/version";
import type { Block } from "./blocks";
import { KnowledgeFault } from "./fault";

/** A claim about what an example prints, or raises, on some versions. */
export interface Result {
  readonly kind: "output" | "raises";
  readonly versions: VersionRange;
  readonly text: string;
}

export interface Example {
  readonly line: number;
  readonly code: string;
  /** A library that the program imports. */
  readonly needs?: string;
  readonly results: readonly Result[];
}

type Fence = Extract<Block, { kind: "fence" }>;

/** "output", "raises 3.9", "raises 3.8-3.9" or "output 3.10+". */
const RESULT_LABEL = /^(?<kind>output|raises)(?: 3\.(?<from>\d+)(?:-3\.(?<to>\d+)|(?<open>\+))?)?$/;

/** "python", or "python needs discord". */
const PROGRAM_LABEL = /^python(?: needs (?<needs>\w+))?$/;

function readResult({ label, line, text }: Fence): Result {
  const { kind, from, to = from, open } = RESULT_LABEL.exec(label)?.groups ?? {};
  if (kind !== "output" && kind !== "raises") {
    throw new KnowledgeFault(
      `line ${line}: label this block python, output or raises; the last two may add versions, as 3.9, 3.8-3.9 or 3.10+`,
    );
  }
  const versions = from ? { from: Number(from), to: open ? undefined : Number(to) } : {};
  if (!PYTHON_VERSIONS.some((version) => inRange(version, versions))) {
    throw new KnowledgeFault(`line ${line}: "${label}" names no Python version that the tests can run`);
  }
  return { kind, versions, text };
}

/** Each python block, with the result blocks straight after it. */
export function readExamples(blocks: readonly Block[]): Example[] {
  const examples: (Example & { results: Result[] })[] = [];
  for (const [index, block] of blocks.entries()) {
    if (block.kind !== "fence") continue;
    const program = PROGRAM_LABEL.exec(block.label);
    if (program) {
      examples.push({ line: block.line, code: `${block.text}\n`, needs: program.groups?.needs, results: [] });
      continue;
    }
    const result = readResult(block);
    if (blocks[index - 1]?.kind !== "fence") {
      throw new KnowledgeFault(`line ${block.line}: this ${result.kind} block must come straight after a python block`);
    }
    examples.at(-1)?.results.push(result);
  }
  const unproven = examples.find(({ results }) => results.length === 0);
  if (unproven) throw new KnowledgeFault(`line ${unproven.line}: follow this python block with output or raises`);
  return examples;
}

/** A fenced block as Discord should show it: a result gets a label that a learner can read. */
export function renderFence(fence: Fence): string {
  return PROGRAM_LABEL.test(fence.label) ? renderProgram(fence.text) : renderResult(readResult(fence));
}

export function renderExample({ code, results }: Example): string {
  return [renderProgram(code.trimEnd()), ...results.map(renderResult)].join("\n");
}

function renderProgram(code: string): string {
  return `\`\`\`python\n${code}\n\`\`\``;
}

function renderResult(result: Result): string {
  return `${describeResult(result)}:\n\`\`\`\n${result.text}\n\`\`\``;
}

function describeResult({ kind, versions }: Result): string {
  const verb = kind === "output" ? "print" : "raise";
  const count = PYTHON_VERSIONS.filter((version) => inRange(version, versions)).length;
  if (count === PYTHON_VERSIONS.length) return `This ${verb}s`;
  const subject = describeRange(versions);
  return count === 1 && !subject.includes(" and ") ? `${subject} ${verb}s` : `${subject} ${verb}`;
}
