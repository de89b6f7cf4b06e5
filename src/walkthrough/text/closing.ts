import type { Diagnosis } from "../../pitfalls/diagnose";
import type { Model } from "../../python/model";
import type { Lack, Run } from "../../sandbox/run";
import { listOf } from "../../wording";
import { adviseOnKinds } from "../kinds";
import type { Walk } from "../steps";
import { findUnusedDecorator } from "../unused-decorator";
import { describeKindAdvice, listNames } from "./classes";
import { describeUnusedDecorator } from "./decorators";
import { summarise } from "./failures";

const MAX_LISTED = 3;
const NOT_THE_WHOLE_STORY = "These steps do not show your error: they are only the part that I could follow.";
const LACKING: Readonly<Record<Lack, string>> = {
  library: "a library that I do not have",
  name: "a name that the paste leaves out",
  file: "a file",
  input: "input",
  system: "a real operating system",
};

/** What follows the numbered steps, as groups of lines. */
export function closingRemarks(
  { model, findings }: Diagnosis,
  walk: Walk,
  isFragment: boolean,
  isKnownToFail: boolean,
): string[][] {
  const { ending, otherErrors, run } = walk;
  if (ending || otherErrors.length > 0) {
    return [
      listUnder("**Also wrong**", otherErrors.slice(ending ? 0 : 1).map(summarise)),
      describePossibleRaises(walk),
    ];
  }
  const unused = findUnusedDecorator(model);
  // Without the rest of the class, we cannot know what its bases and callers expect. And whoever prints asks about that.
  const kinds = isFragment || isKnownToFail || run?.stdout ? [] : adviseOnKinds(model, MAX_LISTED);
  const advice = findings.map(({ detections }, place) => summarise(detections[0], place));
  return [
    unused ? describeUnusedDecorator(unused) : [],
    listUnder("**Kinds of method**", kinds.map(describeKindAdvice)),
    listUnder("**Worth knowing**", advice),
    [isKnownToFail ? NOT_THE_WHOLE_STORY : describeNothingFound(model, run), ...describePossibleRaises(walk)],
  ];
}

function describeNothingFound({ tree, hasStarImport, unboundReferences }: Model, run: Run | undefined): string {
  const opening = tree.errors.length > 0 ? "Apart from the syntax error, " : "";
  const missing = hasStarImport ? [] : unboundReferences.map(({ text }) => text);
  const assumed = missing.length > 0 ? ` I assumed that you define ${listNames(missing, MAX_LISTED)} elsewhere.` : "";
  return `${opening}I found none of the errors I know, which does not mean that the code is right.${describeExtent(run)}${assumed}`;
}

/** How much of the program really ran. */
function describeExtent(run: Run | undefined): string {
  if (!run) return " I read the code without running it.";
  if (run.outcome === "finished") return "";
  if (run.limit) return ` When I ran it, it went past my limit on ${run.limit}, so it may never reach the later steps.`;
  const reason = run.lacks ? `, which needs ${LACKING[run.lacks]}` : "";
  return run.line ? ` My run ended at line ${run.line}${reason}, so I only read the rest.` : " I could not run it.";
}

function describePossibleRaises({ possibleRaises }: Walk): string[] {
  const lines = [...new Set(possibleRaises.map(({ node }) => `${node.line}`))];
  if (lines.length === 0) return [];
  return [
    `These steps hold unless line${lines.length > 1 ? "s" : ""} ${listOf(lines)} raise${lines.length > 1 ? "" : "s"} an exception.`,
  ];
}

function listUnder(heading: string, items: readonly string[]): string[] {
  const more = items.length > MAX_LISTED ? [`- and ${items.length - MAX_LISTED} more`] : [];
  return items.length > 0 ? [heading, ...items.slice(0, MAX_LISTED), ...more] : [];
}
