import { compareErrors } from "../errors/compare";
import type { ComplaintParts } from "../errors/complaints";
import { type ErrorToExplain, readError } from "../errors/error";
import { findErrorMeaning } from "../knowledge/error-meanings";
import { isFallback } from "../pitfalls/catalogue";
import type { FindingReport } from "./finding-report";

/** A finding that accounts for an error. */
export interface ErrorMatch {
  readonly finding: FindingReport;
  /** False if the finding does not foretell that error, and only the message points to it. */
  readonly isCertain: boolean;
  /** The higher, the better they agree. */
  readonly strength: number;
}

export interface Explained {
  readonly error: ErrorToExplain;
  readonly match: ErrorMatch;
}

const STRENGTH = { sameWords: 6, compatible: 2, inferred: 1 };

/**
 * The errors that a finding explains, the best match first. Of equal matches the last counts, since that is the error
 * that the asker was left with. `program` is what the findings' lines count in.
 */
export function explainErrors(
  errors: readonly ErrorToExplain[],
  findings: readonly FindingReport[],
  program: string,
): Explained[] {
  const explained = errors.toReversed().flatMap((error) => {
    const match = matchError(error, findings, program);
    return match ? { error, match } : [];
  });
  return explained.sort((one, other) => other.match.strength - one.match.strength);
}

/** The finding behind an error, or behind the one that led to it. */
function matchError(
  error: ErrorToExplain,
  findings: readonly FindingReport[],
  program: string,
): ErrorMatch | undefined {
  const rows = program.split("\n").map((row) => row.trim());
  const matches = findings.flatMap((finding) =>
    [finding.raises ?? [], finding.alsoRaises].flat().flatMap((raises) => foretell(error, finding, raises, rows) ?? []),
  );
  const [foretold] = matches.sort((one, other) => other.strength - one.strength);
  const inferred = infer(error, findings);
  // Advice that this very message confirms names a cause, which a bare failure does not.
  const isCauseKnown = foretold && isFallback(foretold.finding.id) && inferred?.finding.severity === "advice";
  const best = isCauseKnown ? inferred : (foretold ?? inferred);
  return best ?? (error.cause && matchError(error.cause, findings, program));
}

/** A match by what the finding says that Python raises. */
function foretell(
  error: ErrorToExplain,
  finding: FindingReport,
  raises: string,
  rows: readonly string[],
): ErrorMatch | undefined {
  const foretold = readError(raises, "seen");
  const likeness = compareErrors(error, foretold);
  // Advice such as a missing import fails only if nothing is left out, and the asker's very error shows that.
  const isConfirmed = likeness === "same" && error.source !== "mentioned" && finding.failsOn === null;
  if (finding.severity === "advice" && !isConfirmed) return undefined;
  const closeness = closenessOf(error, finding, rows);
  const match = (strength: number, isCertain = finding.isCertain): ErrorMatch => ({
    finding,
    isCertain,
    strength: strength + closeness,
  });
  if (error.text === "") return closeness === 2 ? match(STRENGTH.inferred) : undefined;
  if (likeness === "same") return match(STRENGTH.sameWords);
  if (likeness === "compatible") {
    // A finding that knows only the exception's type must at least be about a name that the message has.
    const isVague = foretold.message === "" && error.message !== "" && closeness === 0;
    return isVague && !concerns(finding.names, error.complaint) ? undefined : match(STRENGTH.compatible);
  }
  // The paste may be a shortened copy of the code that failed, with other names in it.
  const isSameKind = error.type === foretold.type && error.complaint?.kind === foretold.complaint?.kind;
  return isSameKind && closeness === 2 ? match(STRENGTH.inferred, false) : undefined;
}

/** A match by the knowledge base: a pitfall that is known to cause this message, found where the message points. */
function infer(error: ErrorToExplain, findings: readonly FindingReport[]): ErrorMatch | undefined {
  if (error.source === "mentioned" || findings.length === 0) return undefined;
  const { pitfalls = [], confirms = [] } = findErrorMeaning(error) ?? {};
  const finding = findings.find(
    (one) =>
      (confirms.includes(one.id) || (one.severity === "error" && pitfalls.includes(one.id))) &&
      // One that foretells another error needs more than being nearby.
      concerns(one.raises?.includes(":") ? (one.source.match(/\w+/g) ?? []) : one.names, error.complaint),
  );
  return finding && { finding, isCertain: false, strength: STRENGTH.inferred };
}

/** Whether the names hold the function or the name that the message is about, if it is about one. */
function concerns(names: readonly string[], complaint: ComplaintParts | undefined): boolean {
  const subject = complaint?.callee ?? complaint?.name;
  // `_Shop__till` is written `__till`.
  return subject === undefined || names.includes(subject) || names.includes(subject.replace(/^_[A-Z]\w*?(?=__)/, ""));
}

/** 2 if the traceback ends on one of the finding's lines, 1 if it passes through one, else 0. */
function closenessOf({ frames }: ErrorToExplain, finding: FindingReport, rows: readonly string[]): number {
  const lines = [finding.line, ...finding.otherLines, ...finding.failingLines];
  const own = frames.filter(({ isInLibrary }) => !isInLibrary);
  // Numbers count in the asker's file, which may hold more than the paste, so the line's text is the better witness.
  const at = own.findLastIndex(({ line, source }) =>
    source === undefined ? line !== undefined && lines.includes(line) : lines.some((one) => rows[one - 1] === source),
  );
  return at < 0 ? 0 : at === own.length - 1 ? 2 : 1;
}
