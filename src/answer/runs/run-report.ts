import type { Outcome, Run } from "../../sandbox/run";
import type { Revision } from "../revision";
import type { Evidence } from "./evidence";

/** One run as an answer holds it. `line` counts in the program that ran. */
export interface RunSummary
  extends Pick<Run, "outcome" | "stdout" | "stderr" | "raises" | "line" | "limit" | "usedClock"> {
  /** The asker's own line behind `line`. */
  readonly ownLine: number | null;
  /** False if the asker's version of Python would behave differently. */
  readonly appliesToAsker: boolean;
}

export interface RunReport {
  readonly before: RunSummary;
  /** Null if there is no repair, or it could not be run. */
  readonly after: RunSummary | null;
}

/** Null if the paste was not run. */
export function reportRuns(original: Revision, repaired: Revision, evidence: Evidence): RunReport | null {
  const before = summarise(original, evidence);
  return before && { before, after: repaired === original ? null : summarise(repaired, evidence) };
}

/** The run of this revision, if it speaks for the asker's version of Python. */
export function witnessFor(revision: Revision, evidence: Evidence): Run | undefined {
  const run = evidence.witnessOf(revision);
  return run && { ...run, outcome: outcomeOf(run, revision, evidence) };
}

function summarise(revision: Revision, evidence: Evidence): RunSummary | null {
  const run = evidence.runOf(revision);
  if (!run) return null;
  const { stdout, stderr, raises, line, limit, usedClock } = run;
  return {
    outcome: outcomeOf(run, revision, evidence),
    stdout,
    stderr,
    raises,
    line,
    limit,
    usedClock,
    ownLine: line === null ? null : revision.originOf(line).line,
    appliesToAsker: evidence.witnessOf(revision) !== undefined,
  };
}

/** The diagnosis can tell better than the sandbox whether an exception comes from something that was left out. */
function outcomeOf({ outcome }: Run, revision: Revision, evidence: Evidence): Outcome {
  if (evidence.errorSeenIn(revision)) return "raised";
  return outcome === "raised" && evidence.witnessOf(revision) ? "incomplete" : outcome;
}
