import { type Diagnosis, isError } from "../../pitfalls/diagnose";
import type { Model } from "../../python/model";
import { code, listOf } from "../../wording";
import { adviseOnKinds } from "../kinds";
import type { Walk } from "../steps";
import { findUnusedDecorator } from "../unused-decorator";
import { describeKindAdvice, listNames } from "./classes";
import { describeUnusedDecorator } from "./decorators";
import { describeUnreached, summarise, unreachedHeading } from "./failures";
import type { Section } from "./sections";

const MAX_LISTED = 3;
const NOT_THE_WHOLE_STORY = "These steps do not show your error: they are only the part that I could follow.";

/** The error that the steps did not reach, told in full if they reached none. */
export function tellUnreached({ steps, unreached: [first], hasRaised }: Walk): Section[] {
  const isToldInFull = first && !hasRaised && !steps.some(({ kind }) => kind === "failure");
  return isToldInFull ? [{ heading: unreachedHeading(first), lines: describeUnreached(first), isFailure: true }] : [];
}

/** What follows the numbered steps, as groups of lines. */
export function closingRemarks(
  diagnosis: Diagnosis,
  walk: Walk,
  isFragment: boolean,
  isKnownToFail: boolean,
): string[][] {
  const { model, findings } = diagnosis;
  if (findings.some(isError) || walk.hasRaised) {
    const others = walk.unreached.slice(tellUnreached(walk).length);
    return [listUnder("**Also wrong**", others.map(summarise)), describePassedRaises(walk)];
  }
  const unused = findUnusedDecorator(model);
  // Without the rest of the class, we cannot know what its bases and callers expect.
  const kinds = isFragment ? [] : adviseOnKinds(model, MAX_LISTED);
  const advice = findings.map(({ detections }) => summarise(detections[0]));
  return [
    unused ? describeUnusedDecorator(unused) : [],
    listUnder("**Kinds of method**", kinds.map(describeKindAdvice)),
    listUnder("**Worth knowing**", advice),
    [isKnownToFail ? NOT_THE_WHOLE_STORY : describeNothingFound(model), ...describePassedRaises(walk)],
  ];
}

function describeNothingFound({ tree, hasStarImport, unboundReferences }: Model): string {
  const opening = tree.errors.length > 0 ? "Apart from the syntax error, " : "";
  const missing = hasStarImport ? [] : unboundReferences.map(({ text }) => text);
  const assumed = missing.length > 0 ? `, and assumed that you define ${listNames(missing, MAX_LISTED)} elsewhere` : "";
  return `${opening}I found none of the errors I know, which does not mean that the code is right. I read the code without running it${assumed}.`;
}

function describePassedRaises({ steps }: Walk): string[] {
  const lines = [...new Set(steps.flatMap(({ kind, node }) => (kind === "raise-passed" ? `${node.line}` : [])))];
  if (lines.length === 0) return [];
  return [`These steps hold unless a ${code("raise")} fires on line${lines.length > 1 ? "s" : ""} ${listOf(lines)}.`];
}

function listUnder(heading: string, items: readonly string[]): string[] {
  const more = items.length > MAX_LISTED ? [`- and ${items.length - MAX_LISTED} more`] : [];
  return items.length > 0 ? [heading, ...items.slice(0, MAX_LISTED), ...more] : [];
}
