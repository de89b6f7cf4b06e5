import { compareErrors } from "../../errors/compare";
import { type ErrorToExplain, readError } from "../../errors/error";
import type { Detection } from "../../pitfalls/detector";
import { conditionOf, type Finding } from "../../pitfalls/diagnose";
import type { Run } from "../../sandbox/run";

/** A line can run without running what is inside these. */
const MAY_SKIP = [
  "conditional_expression",
  "boolean_operator",
  "list_comprehension",
  "set_comprehension",
  "dictionary_comprehension",
];
const MAY_REPEAT = ["function_definition", "lambda", "for_statement", "while_statement"];

/** Whether the finding foretells an exception, and the run passed every line on which it should have come. */
export function isDisproved(finding: Finding, run: Run, reported: readonly ErrorToExplain[]): boolean {
  const errors = finding.detections.filter(({ severity }) => severity === "error");
  return errors.length > 0 && errors.every((one) => wasPassed(one, run) && !isReported(one, reported));
}

function wasPassed(detection: Detection, { outcome, linesPassed, exceptionTypes }: Run): boolean {
  const { raises, node, failsAt = node } = detection;
  if (!raises || conditionOf(detection) || failsAt.closest(...MAY_SKIP)) return false;
  // It may have come on a line nearby, and been caught.
  if (exceptionTypes.some((type) => raises.split(":")[0]?.endsWith(type))) return false;
  // A run that ended early did not reach the later calls of a function, or the later rounds of a loop.
  if (outcome !== "finished" && failsAt.closest(...MAY_REPEAT)) return false;
  return linesPassed.includes(failsAt.line);
}

/** The asker has had that very error, so the paste only leaves out what brings it on. */
function isReported({ raises = "" }: Detection, reported: readonly ErrorToExplain[]): boolean {
  const foretold = readError(raises, "seen");
  return reported.some((error) => error.source === "quoted" && compareErrors(error, foretold) !== "different");
}
