import { describeMeaning } from "../../phrases/error-meaning";
import { formatVersion } from "../../python/version";
import { SANDBOX_PYTHON } from "../../sandbox/run";
import { explainErrors } from "../error-match";
import type { FindingReport } from "../finding-report";
import type { Revision } from "../revision";
import type { Evidence, SeenError } from "./evidence";

const ID = "other-exception";

/** The findings, and one more for each exception of the paste or its repair that none of them accounts for. */
export function withOtherExceptions(
  findings: readonly FindingReport[],
  original: Revision,
  repaired: Revision,
  evidence: Evidence,
): readonly FindingReport[] {
  const program = original.tree.text;
  const [before, after] = [evidence.errorSeenIn(original), evidence.errorSeenIn(repaired)];
  const others: FindingReport[] = [];
  const open = findings.filter(({ outcome }) => outcome === "open");
  const isStillThere = before?.line === after?.line && before?.type === after?.type;
  if (after && !isAccountedFor(after, open, program)) others.push(report(after, program, !isStillThere));
  // If the repair ran, the paste's exception is either that same one, or went with something that was cured.
  if (before && !evidence.witnessOf(repaired) && !isAccountedFor(before, findings, program)) {
    others.push(report(before, program, false));
  }
  const isError = ({ severity }: FindingReport): boolean => severity === "error";
  return [...findings.filter(isError), ...others, ...findings.filter((finding) => !isError(finding))];
}

/** A finding on the very line of the exception tells the asker where to look, even if it foretold something else. */
function isAccountedFor(error: SeenError, findings: readonly FindingReport[], program: string): boolean {
  const isOnLine = ({ severity, line, otherLines, failingLines }: FindingReport): boolean =>
    severity === "error" && [line, ...otherLines, ...failingLines].includes(error.line);
  return findings.some(isOnLine) || explainErrors([error], findings, program).length > 0;
}

function report(error: SeenError, program: string, wasHidden: boolean): FindingReport {
  const { line, text, complaint } = error;
  const source = program.split("\n")[line - 1]?.trim() ?? "";
  const message = isRaisedOnPurpose(error, source)
    ? [
        "Your code raises this itself, and nothing catches it. If you did not expect that, check what leads to this line.",
      ]
    : ["I saw this when I ran the code. None of the pitfalls I know explains it.", ...describeMeaning(error)];
  return {
    id: ID,
    key: `${ID}:${line}`,
    severity: "error",
    isCertain: true,
    line,
    otherLines: [],
    failingLines: [line],
    names: [complaint ?? {}].flatMap(Object.values).filter((part) => typeof part === "string"),
    source,
    title: "the program stops here",
    message: message.join("\n"),
    raises: text,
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
function isRaisedOnPurpose({ type }: SeenError, source: string): boolean {
  const raised = /(?:^|: *)raise +(?:\w+\.)*(\w+)/.exec(source)?.[1];
  return type === (/^assert\b/.test(source) ? "AssertionError" : (raised ?? ""));
}
