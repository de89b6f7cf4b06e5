import { compareErrors } from "../../errors/compare";
import { describeOtherException } from "../../phrases/other-exception";
import { formatVersion } from "../../python/version";
import { SANDBOX_PYTHON } from "../../sandbox/run";
import { explainErrors } from "../error-match";
import type { FindingReport } from "../finding-report";
import type { Revision } from "../revision";
import type { Evidence, SeenError } from "./evidence";

const ID = "other-exception";
const OWN_EXCEPTION =
  "Your code raises this itself, and nothing catches it. If you did not expect that, check what leads to this line.";

/** The findings, and one more for each exception of the paste or its repair that none of them accounts for. */
export function withOtherExceptions(
  foreseen: readonly FindingReport[],
  original: Revision,
  repaired: Revision,
  evidence: Evidence,
): readonly FindingReport[] {
  const program = original.tree.text;
  const [before, after] = [evidence.errorSeenIn(original), evidence.errorSeenIn(repaired)];
  const isCured = !!evidence.witnessOf(repaired) && !after;
  // The run has Python's whole message, of which the interpreter may know only the start.
  const findings = withSeenException(foreseen, isCured ? before : undefined, program).map((finding) =>
    after && finding.id === ID && finding.line === after.line ? { ...finding, ...wordsFor(after, original) } : finding,
  );
  const others: FindingReport[] = [];
  const open = findings.filter(({ outcome }) => outcome === "open");
  const isStillThere = before?.line === after?.line && before?.type === after?.type;
  const isUnexplained = (error: SeenError, known: readonly FindingReport[]): boolean =>
    !isAccountedFor(error, known, program) && (!isRaisedOnPurpose(error, program) || isAskedAbout(error, original));
  if (after && isUnexplained(after, open)) others.push(report(after, original, !isStillThere));
  // If the repair ran, the paste's exception is either that same one, or went with something that was cured.
  if (before && !evidence.witnessOf(repaired) && isUnexplained(before, findings))
    others.push(report(before, original, false));
  const isError = ({ severity }: FindingReport): boolean => severity === "error";
  return [...findings.filter(isError), ...others, ...findings.filter((finding) => !isError(finding))];
}

/** A cured mistake on the traceback, for which we could foretell no exception there, is what the run raised. */
function withSeenException(
  findings: readonly FindingReport[],
  error: SeenError | undefined,
  program: string,
): readonly FindingReport[] {
  if (
    !error ||
    isRaisedOnPurpose(error, program) ||
    findings.some(({ raises }) => raises && error.text.startsWith(raises))
  )
    return findings;
  const culprit = findings.find(
    ({ severity, outcome, wasHidden, raises, condition, line }) =>
      severity === "error" &&
      outcome === "applied" &&
      !wasHidden &&
      (!raises || condition) &&
      error.frames.some((frame) => frame.line === line),
  );
  return findings.map((finding) =>
    finding === culprit ? { ...finding, raises: error.text, condition: null } : finding,
  );
}

/** A finding on the very line of the exception tells the asker where to look, even if it foretold something else. */
function isAccountedFor(error: SeenError, findings: readonly FindingReport[], program: string): boolean {
  const isOnLine = ({ severity, line, otherLines, failingLines }: FindingReport): boolean =>
    severity === "error" && [line, ...otherLines, ...failingLines].includes(error.line);
  return findings.some(isOnLine) || explainErrors([error], findings, program).length > 0;
}

function isAskedAbout(error: SeenError, { quoted }: Revision): boolean {
  return quoted.some((one) => compareErrors(one, error) !== "different");
}

function wordsFor(
  error: SeenError,
  { tree, diagnosis }: Revision,
): Pick<FindingReport, "title" | "message" | "raises"> {
  const { title, message } = describeOtherException(error, diagnosis.model, error.line);
  return { title, message: isRaisedOnPurpose(error, tree.text) ? OWN_EXCEPTION : message, raises: error.text };
}

function report(error: SeenError, original: Revision, wasHidden: boolean): FindingReport {
  const { line, complaint } = error;
  return {
    id: ID,
    key: `${ID}:${line}`,
    severity: "error",
    isCertain: true,
    line,
    otherLines: [],
    failingLines: [line],
    names: [complaint ?? {}].flatMap(Object.values).filter((part) => typeof part === "string"),
    source: sourceOf(error, original.tree.text),
    ...wordsFor(error, original),
    alsoRaises: [],
    failsOn: `Python ${formatVersion(SANDBOX_PYTHON)}`,
    condition: null,
    wasHidden,
    cures: [],
    outcome: "open",
    example: null,
  };
}

/** The line must name that very exception: `raise Errors.Missing()` may itself fail with an `AttributeError`. */
function isRaisedOnPurpose(error: SeenError, program: string): boolean {
  const source = sourceOf(error, program);
  const raised = /(?:^|: *)raise +(?:\w+\.)*(\w+)/.exec(source)?.[1];
  return error.type === (/^assert\b/.test(source) ? "AssertionError" : (raised ?? ""));
}

function sourceOf({ line }: SeenError, program: string): string {
  return program.split("\n")[line - 1]?.trim() ?? "";
}
