import type { Diagnosis } from "../pitfalls/diagnose";
import { formatVersion } from "../python/version";
import { foldSteps } from "./fold";
import { rankSteps } from "./rank";
import type { Walk } from "./steps";
import { MAX_TOTAL, sizeOf, toBlocks } from "./text/blocks";
import { closingRemarks, tellUnreached } from "./text/closing";
import { type Section, tellSteps } from "./text/sections";

/** About three screens of a phone. Only a failure's own story may take more. */
const COMFORTABLE_SIZE = 2200;
const STEP_COUNTS = [16, 13, 10, 8, 6, 4, 2];
const SYNTAX_FIRST = "Python takes none of these steps until the syntax error is fixed.";
const NOTHING_TO_TELL = "This code defines no class or function, so I have no steps to show.";

/** What is known of the post around the code. */
export interface Setting {
  readonly notes: readonly string[];
  readonly isFragment: boolean;
  /** Markdown about the error that the asker reports, if they report one. */
  readonly askersError?: string;
}

/** The walk as Markdown blocks, opening with the asker's error and what was guessed about the paste. */
export function narrate(diagnosis: Diagnosis, walk: Walk, { notes, isFragment, askersError }: Setting): string[] {
  const title = `**What Python ${formatVersion(diagnosis.model.version)} does with your code**`;
  const opening = [
    ...toBlocks(askersError?.split("\n") ?? []),
    ...toBlocks([title, ...notes, ...(diagnosis.model.tree.errors.length > 0 ? [SYNTAX_FIRST] : [])]),
  ];
  const closing = closingRemarks(diagnosis, walk, isFragment, askersError !== undefined).flatMap(toBlocks);
  const room = MAX_TOTAL - sizeOf(opening) - sizeOf(closing);
  const story = tellStory(walk, Math.min(room, COMFORTABLE_SIZE));
  // Only very long names get this far. The failure comes last, so the beginning gives way.
  while (story.length > 0 && sizeOf(story) > room) story.shift();
  const blocks = [...opening, ...story, ...closing];
  while (sizeOf(blocks) > MAX_TOTAL) blocks.pop();
  return blocks;
}

/** The fullest telling that fits, or else the barest. */
function tellStory(walk: Walk, size: number): string[] {
  const ranked = rankSteps(walk);
  const tell = (most: number): string[] => {
    const sections = [...tellSteps(foldSteps(walk.steps, ranked, most)), ...tellUnreached(walk)];
    return sections.length > 0 ? sections.flatMap(numbered) : [NOTHING_TO_TELL];
  };
  for (const most of STEP_COUNTS) {
    const story = tell(most);
    if (sizeOf(story) <= size) return story;
  }
  return tell(0);
}

function numbered({ heading, lines, isFailure }: Section, index: number): string[] {
  return toBlocks([`**${index + 1}. ${heading}**${isFailure ? " ❌" : ""}`, ...lines]);
}
