import { compareErrors } from "../errors/compare";
import type { ErrorToExplain } from "../errors/error";
import type { Paste } from "../paste/read";
import { exceptionCode } from "../wording";
import { type ErrorReport, reportError } from "./error-report";
import type { Examination } from "./examine";

/** What a reply owes the errors that a post reports. */
interface Account {
  /** The one that leads the reply. */
  readonly report: ErrorReport | null;
  /** One of them may still be in the repaired program: its cause is unknown or only probable, or we saw only frames. */
  readonly isErrorLeft: boolean;
  readonly notes: readonly string[];
}

export function accountForErrors({ attempt, explained }: Examination, paste: Paste): Account {
  const untraced = paste.errors.filter(
    (error) => error.source !== "mentioned" && !explained.some((one) => one.error === error),
  );
  const isOwn = (error: ErrorToExplain): boolean => isReportedBeside(attempt.ownErrors, error);
  const isAnothers = (error: ErrorToExplain): boolean =>
    !isOwn(error) && [paste, ...paste.alternatives].some(({ ownErrors }) => isReportedBeside(ownErrors, error));
  // An error that is only mentioned must not take the lead from one that the asker reports.
  const best = explained.find(({ error }) => error.source !== "mentioned" || untraced.length === 0);
  const lead = best?.error ?? untraced.findLast(isOwn) ?? untraced.at(-1);
  if (!lead) return { report: null, isErrorLeft: false, notes: [] };
  const report = reportError(lead, best?.match, attempt);
  const other = untraced.findLast((error) => error !== lead && error.text !== "" && !isAnothers(error));
  return {
    report,
    isErrorLeft: other !== undefined || (best ? !best.match.isCertain || attempt.isFromFrames : !report.isOnlyPython2),
    notes: other ? [`You also report ${exceptionCode(other.text)}, and I could not find the cause of that.`] : [],
  };
}

function isReportedBeside(ownErrors: readonly ErrorToExplain[], error: ErrorToExplain): boolean {
  return ownErrors.some((own) => own === error || compareErrors(own, error) === "same");
}
