import type { ErrorToExplain } from "../errors/error";
import type { Attempt, Paste } from "../paste/read";
import type { Crash } from "../pitfalls/diagnose";
import { formatVersion, inRange, type PythonVersion } from "../python/version";
import { type ErrorMatch, matchError } from "./error-match";
import { type FindingReport, reportFindings } from "./finding-report";
import type { FixRequest } from "./fix";
import { chooseVersion } from "./python-version";
import { Repairer } from "./repair";
import { Revision } from "./revision";

/** One program of a post, diagnosed, repaired and held against the post's errors. */
export interface Examination {
  readonly attempt: Attempt;
  readonly python: PythonVersion;
  readonly original: Revision;
  readonly repaired: Revision;
  /** Errors first, led by the one that explains the asker's error. */
  readonly findings: readonly FindingReport[];
  /** The errors that a finding explains, the best match first. */
  readonly explained: readonly { readonly error: ErrorToExplain; readonly match: ErrorMatch }[];
  readonly crashes: readonly Crash[];
  /** What was guessed about the post and the version, one sentence each. */
  readonly notes: readonly string[];
}

/** The last version on each side of a change in what fails: annotations, class properties, callable staticmethods. */
const TELLING_VERSIONS: readonly PythonVersion[] = [14, 13, 12, 9, 8];

export function examine(attempt: Attempt, paste: Paste, request: FixRequest): Examination {
  const assumed = examineOn(chooseVersion(request, paste.pythonRange), attempt, paste.errors, request);
  const isSettled = assumed.explained[0]?.match.isCertain || !paste.errors.some(({ source }) => source === "quoted");
  if (isSettled || request.python !== undefined) return assumed;
  return examineOnAnotherVersion(assumed, paste, request) ?? assumed;
}

function examineOn(
  python: PythonVersion,
  attempt: Attempt,
  errors: readonly ErrorToExplain[],
  request: FixRequest,
): Examination {
  const original = new Revision(attempt.tree, python);
  const repairer = new Repairer(original, request.choices);
  const repaired = repairer.repair();
  // A few methods cut out of a class say nothing of what else it holds.
  const findings = reportFindings(attempt.tree.text, repaired, repairer, request.checkAlternatives ?? false).filter(
    ({ id }) => !(attempt.isFragment && id === "class-as-namespace"),
  );
  // Of equal matches the last counts, since that is the error that the asker was left with.
  const explained = errors
    .toReversed()
    .flatMap((error) => {
      const match = matchError(error, findings, attempt.tree.text);
      return match ? { error, match } : [];
    })
    .sort((one, other) => other.match.strength - one.match.strength);

  const [best] = explained;
  const { key = "", severity, outcome, cures: [cure] = [] } = best?.match.finding ?? {};
  // Advice that causes the asker's error is no longer optional.
  if (severity === "advice" && outcome === "open" && cure && request.choices?.[key] === undefined) {
    return examineOn(python, attempt, errors, { ...request, choices: { ...request.choices, [key]: cure.id } });
  }
  return {
    attempt,
    python,
    original,
    repaired,
    findings: best
      ? [asCause(best.match, best.error), ...findings.filter((one) => one !== best.match.finding)]
      : findings,
    explained,
    crashes: [...repaired.history.flatMap(({ diagnosis }) => diagnosis.crashes), ...repairer.crashes],
    notes: attempt.notes,
  };
}

function asCause({ finding, isCertain }: ErrorMatch, error: ErrorToExplain): FindingReport {
  if (finding.severity === "error") return { ...finding, isCertain };
  return { ...finding, severity: "error", isCertain, raises: error.text, failsOn: null, condition: null };
}

/** An error that the code cannot raise on the assumed version may itself tell the version. */
function examineOnAnotherVersion(assumed: Examination, paste: Paste, request: FixRequest): Examination | undefined {
  const { attempt, python } = assumed;
  const quoted = paste.errors.filter(({ source }) => source === "quoted");
  for (const version of TELLING_VERSIONS) {
    if (version === python || !inRange(version, paste.pythonRange)) continue;
    const differs = new Revision(attempt.tree, version).findings.some(
      ({ detections: [{ severity, failsOn }] }) => severity === "error" && failsOn && !inRange(python, failsOn),
    );
    const other = differs ? examineOn(version, attempt, quoted, request) : undefined;
    if (!other?.explained[0]?.match.isCertain) continue;
    const note = `Python ${formatVersion(python)} would not raise your error, so I assumed ${formatVersion(version)}.`;
    return { ...other, notes: [...other.notes, note] };
  }
  return undefined;
}
