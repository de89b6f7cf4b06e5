import { type ErrorToExplain, isQuoted } from "../errors/error";
import type { Attempt, Paste } from "../paste/read";
import type { Crash } from "../pitfalls/diagnose";
import { formatVersion, inRange, type PythonVersion } from "../python/version";
import { type Explained, explainErrors } from "./error-match";
import { type FindingReport, reportFindings } from "./finding-report";
import type { FixRequest } from "./fix";
import { chooseVersion } from "./python-version";
import { Revision } from "./revision";
import { repairAndCheck } from "./runs/checked-repair";
import { Evidence } from "./runs/evidence";
import { withOtherExceptions } from "./runs/other-exception";

/** One program of a post, diagnosed, repaired and held against the post's errors. */
export interface Examination {
  readonly attempt: Attempt;
  readonly python: PythonVersion;
  readonly original: Revision;
  readonly repaired: Revision;
  /** Errors first, led by the one that explains the asker's error. */
  readonly findings: readonly FindingReport[];
  /** The errors that a finding explains, the best match first. */
  readonly explained: readonly Explained[];
  readonly evidence: Evidence;
  readonly crashes: readonly Crash[];
  /** What was guessed about the post and the version, one sentence each. */
  readonly notes: readonly string[];
}

/** The last version on each side of a change in what fails: annotations, class properties, callable staticmethods. */
const TELLING_VERSIONS: readonly PythonVersion[] = [14, 13, 12, 9, 8];

export function examine(attempt: Attempt, paste: Paste, request: FixRequest): Examination {
  const assumed = examineOn(chooseVersion(request, paste.pythonRange), attempt, paste.errors, request);
  const isSettled = assumed.explained[0]?.match.isCertain || !paste.errors.some(isQuoted);
  if (isSettled || request.python !== undefined) return assumed;
  return examineOnAnotherVersion(assumed, paste, request) ?? assumed;
}

function examineOn(
  python: PythonVersion,
  attempt: Attempt,
  errors: readonly ErrorToExplain[],
  request: FixRequest,
): Examination {
  const { choices = {}, checkAlternatives = false } = request;
  const original = new Revision(attempt.tree, python, errors.filter(isQuoted));
  // Lines taken from a traceback are no program to run.
  const evidence = new Evidence(attempt.isFromFrames ? undefined : request.runs);
  const { repairer, repaired, withdrawn } = repairAndCheck(original, choices, evidence, errors);
  // A few methods cut out of a class say nothing of what else it holds.
  const reportUpTo = (revision: Revision): FindingReport[] =>
    reportFindings(attempt.tree.text, revision, repairer, checkAlternatives).filter(
      ({ id, key }) => !(attempt.isFragment && id === "class-as-namespace") && !withdrawn.has(key),
    );
  const findings = withOtherExceptions(reportUpTo(repaired), original, repaired, evidence);
  const explained = explainErrors(errors, findings, attempt.tree.text);
  const crashes = [...repaired.history.flatMap(({ diagnosis }) => diagnosis.crashes), ...repairer.crashes];
  const examination = {
    attempt,
    python,
    original,
    repaired,
    findings,
    explained,
    evidence,
    crashes,
    notes: attempt.notes,
  };

  const seen = evidence.errorSeenIn(original);
  // The asker's own error leads, and failing that the one that the run ended on.
  const [best] = [...explained, ...explainErrors(seen ? [seen] : [], findings, attempt.tree.text)];
  if (!best) {
    // A program handed back with only an import added would pass for the cure of the asker's error.
    const isBesideThePoint = errors.some(isQuoted) && !hasMistake(examination) && Object.keys(choices).length === 0;
    return isBesideThePoint ? { ...examination, repaired: original, findings: reportUpTo(original) } : examination;
  }
  const { finding } = best.match;
  const [cure] = finding.cures;
  // Advice that causes the asker's error is no longer optional.
  if (finding.severity === "advice" && finding.outcome === "open" && cure && !(finding.key in choices)) {
    return examineOn(python, attempt, errors, { ...request, choices: { ...choices, [finding.key]: cure.id } });
  }
  return { ...examination, findings: [asCause(best), ...findings.filter((other) => other !== finding)] };
}

export function hasMistake({ findings }: Pick<Examination, "findings">): boolean {
  return findings.some(({ severity }) => severity === "error");
}

function asCause({ error, match: { finding, isCertain } }: Explained): FindingReport {
  if (finding.severity === "error") return { ...finding, isCertain: isCertain || error.source === "seen" };
  return { ...finding, severity: "error", isCertain, raises: error.text, failsOn: null, condition: null };
}

/** An error that the code cannot raise on the assumed version may itself tell the version. */
function examineOnAnotherVersion(assumed: Examination, paste: Paste, request: FixRequest): Examination | undefined {
  const { attempt, python } = assumed;
  const quoted = paste.errors.filter(isQuoted);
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
