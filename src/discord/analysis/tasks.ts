import { changedPart, describeChanges } from "../../answer/changes";
import { answerAboutCode, answerExplain, answerWalkthrough } from "../../answer/explain";
import type { FixRequest } from "../../answer/fix";
import { searchTopics, suggestTopics } from "../../knowledge/search";
import type { RefusalKind } from "../../paste/refusals";
import { canShowWhole } from "../render/code";
import { answerWithPicks, type PickedAnswer } from "./picks";

export type PickedRequest = FixRequest & { readonly picks?: readonly string[] };

export interface FixResult extends PickedAnswer {
  readonly kind: "fix";
  /** The changed part, for a repair that cannot be shown whole. */
  readonly excerpt: string | undefined;
}

function fix({ picks = [], ...request }: PickedRequest): FixResult {
  const answer = answerWithPicks(request, picks);
  const { code, fixed } = answer;
  return { ...answer, kind: "fix", excerpt: fixed && !canShowWhole(fixed) ? changedPart(code, fixed) : undefined };
}

/** It asks for the same runs as the fix, since those can decide which cure is used. */
function changes({
  picks = [],
  ...request
}: PickedRequest): { diff: string | undefined } & Pick<FixResult, "wantedRuns"> {
  const { code, fixed, wantedRuns } = answerWithPicks(request, picks);
  return { diff: fixed ? describeChanges(code, fixed) : undefined, wantedRuns };
}

/** Everything that takes time in proportion to what someone sent. Each runs in a worker, on plain data. */
export const TASKS = {
  fix,
  changes,
  explain: answerExplain,
  question: answerAboutCode,
  walkthrough: answerWalkthrough,
  search: ({ text }: { text: string }) => searchTopics(text),
  suggest: ({ text }: { text: string }) => suggestTopics(text).map(({ id, title }) => ({ id, title })),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

export interface Job {
  readonly name: TaskName;
  readonly input: { readonly text: string };
}

/** An error loses its class between threads, so a refusal crosses as data. */
export type Outcome = { readonly output: unknown } | { readonly refusal: string; readonly kind?: RefusalKind };
