import type { Diagnosis } from "../pitfalls/diagnose";
import type { Model } from "../python/model";
import { formatVersion } from "../python/version";
import { foldSteps } from "./fold";
import { rankSteps } from "./rank";
import type { Step, Walk } from "./steps";
import { MAX_TOTAL, sizeOf, toBlocks } from "./text/blocks";
import { closingRemarks } from "./text/closing";
import { tellFailure } from "./text/failures";
import { describeOutput } from "./text/output";
import { type Section, tellSteps } from "./text/sections";

/** About four screens of a phone. */
const COMFORTABLE_SIZE = 2700;
const STEP_COUNTS = [48, 40, 34, 29, 25, 22, 19, 16, 13, 10, 8, 6, 4, 2];
const SYNTAX_FIRST = "Python takes none of these steps until the syntax error is fixed.";
const NOTHING_TO_TELL = "I have no steps to show: I tell what happens to classes, functions and their calls.";
const LEFT_OUT = "To keep this short, I left out some calls.";

/** What is known of the post around the code. */
interface Setting {
  readonly notes: readonly string[];
  readonly isFragment: boolean;
  /** Markdown about the error that the asker reports, if they report one. */
  readonly askersError?: string;
}

/** The walk as Markdown blocks, opening with the asker's error and what was guessed about the paste. */
export function narrate(diagnosis: Diagnosis, walk: Walk, { notes, isFragment, askersError }: Setting): string[] {
  const { model } = diagnosis;
  const title = `**What Python ${formatVersion(model.version)} does with your code**`;
  const opening = [
    ...toBlocks(askersError?.split("\n") ?? []),
    ...toBlocks([title, ...notes, ...(model.tree.errors.length > 0 ? [SYNTAX_FIRST] : [])]),
  ];
  const remarks = closingRemarks(diagnosis, walk, isFragment, askersError !== undefined);
  const closing = [describeOutput(model, walk), ...remarks].flatMap(toBlocks);
  const room = MAX_TOTAL - sizeOf(opening) - sizeOf(closing);
  const story = tellStory(model, walk, Math.min(room, COMFORTABLE_SIZE));
  // Only very long names get this far. The failure comes last, so the beginning gives way.
  while (story.length > 0 && sizeOf(story) > room) story.shift();
  const blocks = [...opening, ...story, ...closing];
  while (sizeOf(blocks) > MAX_TOTAL) blocks.pop();
  return blocks;
}

/** The fullest telling that fits, or else the barest. */
function tellStory(model: Model, walk: Walk, size: number): string[] {
  const ranked = rankSteps(model, walk);
  const failure = tellFailure(model, walk);
  const tell = (most: number): string[] => {
    const told = foldSteps(walk, ranked, most);
    const sections = [...tellSteps(model, told, walk), ...(failure ? [failure] : [])];
    if (sections.length === 0) return [NOTHING_TO_TELL];
    return [...sections.flatMap(numbered), ...(countCalls(told) < countCalls(walk.steps) ? [LEFT_OUT] : [])];
  };
  for (const most of STEP_COUNTS) {
    const story = tell(most);
    if (sizeOf(story) <= size) return story;
  }
  return tell(0);
}

function countCalls(steps: readonly Step[]): number {
  return steps.filter((step) => step.kind === "call" && step.event.fn).length;
}

function numbered({ heading, lines, isFailure }: Section, index: number): string[] {
  return toBlocks([`**${index + 1}. ${heading}**${isFailure ? " ❌" : ""}`, ...lines]);
}
