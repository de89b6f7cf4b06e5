import type { Failure } from "../interpreter/events";
import type { Detection } from "../pitfalls/detector";
import { conditionOf, type Diagnosis, isError } from "../pitfalls/diagnose";
import type { Model } from "../python/model";
import type { Run } from "../sandbox/run";
import { type Collected, collectSteps } from "./collect";
import { type Ending, lastLineOf, siteOf, type Walk } from "./steps";
import { checkAgainstRun, stepsBeforeEnd } from "./witness";

/** The interpreter's events as steps, held against the real run if there is one. */
export function walkThrough({ model, findings }: Diagnosis, run?: Run): Walk {
  const foretold = collectSteps(model, (failure) => !run || agreesWith(run, failure));
  const { steps, ending, possibleRaises } = run ? witnessed(model, foretold, run) : foretold;
  const errors = findings.filter(isError);
  const detections = errors.flatMap((finding) => finding.detections).filter(({ severity }) => severity === "error");
  const cause =
    ending && (detections.find((one) => claims(one, ending)) ?? detections.find((one) => foretells(one, ending)));
  const others = errors.filter((finding) => !cause || !finding.detections.includes(cause));
  return { steps, ending, cause, otherErrors: others.map((finding) => finding.detections[0]), possibleRaises, run };
}

/** A run that was cut short cannot speak for what comes later. */
function agreesWith({ outcome, raises, line }: Run, failure: Failure): boolean {
  if (outcome !== "raised") return outcome !== "finished";
  const { statement } = failure.node;
  const isThere = line !== null && statement.line <= line && line <= lastLineOf(statement);
  return isThere && typeOf(raises ?? "") === typeOf(failure.raises);
}

function witnessed(model: Model, foretold: Collected, run: Run): Collected {
  const steps = checkAgainstRun(model, foretold.steps, run);
  if (run.outcome === "finished") return { steps, ending: undefined, possibleRaises: [] };
  if (run.outcome !== "raised" || run.raises === null) return { ...foretold, steps };
  const seen = { line: run.line ?? 1, raises: run.raises, isConditional: false };
  if (foretold.ending) return { steps, ending: { ...foretold.ending, ...seen }, possibleRaises: [] };
  const before = stepsBeforeEnd(model, steps, run);
  return { steps: before.steps, ending: { ...seen, failure: undefined, parent: before.parent }, possibleRaises: [] };
}

function claims(detection: Detection, { failure }: Ending): boolean {
  return !!failure && detection.failure === failure;
}

function foretells(detection: Detection, { line, raises }: Ending): boolean {
  const isThere = siteOf(detection).line === line && (!conditionOf(detection) || !detection.failure);
  return isThere && typeOf(detection.raises ?? "") === typeOf(raises);
}

function typeOf(raises: string): string | undefined {
  return raises.split(":")[0]?.split(".").at(-1);
}
