import { isFallback } from "../pitfalls/catalogue";
import { formatVersion } from "../python/version";
import { code, exceptionCode, listOf } from "../wording";
import type { FindingReport, FixAnswer } from "./fix";

const MAY_BE_SLIP =
  "**I found none of the pitfalls I know, so this may not answer your question.** As posted, the code would stop at the line below. If that line is only an illustration, ignore it.";

/** A finding in full, as Markdown: where, what Python raises, what it did, and the fix. */
export function describeFinding(finding: FindingReport): string {
  const { line, title, source, raises, message, condition, otherLines } = finding;
  const remarks = [
    message,
    condition && `This happens ${condition}.`,
    otherLines.length > 0 &&
      `The same goes for line${otherLines.length > 1 ? "s" : ""} ${listOf(otherLines.map(String))}.`,
    finding.wasHidden && finding.severity === "error" && "It only shows once another mistake is fixed.",
  ];
  const lines = [
    `**Line ${line}: ${title}** · ${describeVerdict(finding)}`,
    `> ${code(source)}`,
    raises && exceptionCode(raises),
    // A list at the end of the message must not run on into the next remark.
    remarks.filter(Boolean).join(message.includes("\n") ? "\n\n" : " "),
    describeCure(finding),
  ];
  return lines.filter(Boolean).join("\n");
}

function describeVerdict({ severity, isCertain, raises, failsOn }: FindingReport): string {
  if (severity === "advice") return "advice";
  if (!isCertain || failsOn === null) return `${isCertain ? "" : "probably "}the cause of your error`;
  return `${raises ? "fails" : "goes wrong"} on ${failsOn}`;
}

function describeCure({ id, cures: [cure], outcome, severity, example }: FindingReport): string | undefined {
  if (outcome === "along") return "**Fix:** the other change takes care of this too.";
  if (!cure) {
    if (severity === "advice" || isFallback(id)) return undefined;
    return `**I could not rewrite this safely.**${example ? " The example shows the idea; it is not your code." : ""}`;
  }
  const assumption = cure.assumption ? ` I assumed that ${cure.assumption}.` : "";
  return `**${outcome === "applied" ? "Fix" : "Optional"}: ${cure.title}.** ${cure.summary}${assumption}`;
}

/** A finding folded to one line. */
export function summariseFinding({ line, title, outcome }: FindingReport): string {
  return `Line ${line}: ${title}${outcome === "open" ? "" : " (fixed)"}`;
}

/**
 * The findings that a reply spells out: every error, or else the first piece of advice. The rest are folded, and so is
 * all advice beside an error that it does not explain.
 */
export function splitFindings({ findings, quotedError }: FixAnswer): {
  leading: FindingReport[];
  folded: FindingReport[];
} {
  const count = Math.max(quotedError ? 0 : 1, findings.filter(({ severity }) => severity === "error").length);
  return { leading: findings.slice(0, count), folded: findings.slice(count) };
}

/** What opens a reply: the asker's own error, or else that we found no error. */
export function describeLead(answer: FixAnswer): string | undefined {
  const { quotedError, findings } = answer;
  const hasError = findings.some(({ severity }) => severity === "error");
  if (answer.mayBeSlip) return MAY_BE_SLIP;
  if (!quotedError) return hasError ? undefined : describeNothingFound(answer);
  if (quotedError.explainedBy !== null || !hasError) return quotedError.explanation;
  return `${quotedError.explanation}\nWhat follows is a mistake too, but I cannot tie it to that error.`;
}

/** The caption of `fixed`. Nothing else in a reply may call a program repaired. */
export function describeRepair({ isFullyRepaired, findings }: FixAnswer): string {
  const hasCuredError = findings.some(({ severity, outcome }) => severity === "error" && outcome !== "open");
  const hasOpenError = findings.some(({ severity, outcome }) => severity === "error" && outcome === "open");
  if (!hasCuredError && hasOpenError) return "Your program, with a side issue changed but the mistake still in it";
  if (!hasCuredError) return "Your program, with the advice applied";
  if (isFullyRepaired) return "Your program, repaired";
  return `Your program, changed, ${hasOpenError ? "but with a mistake left in it" : "though it may still fail"}`;
}

function describeNothingFound({ python, findings }: FixAnswer): string {
  const heading =
    findings.length > 0 ? "No error found among the pitfalls I know" : "Nothing found among the pitfalls I know";
  return `**${heading}.** That does not mean that the code is right: I only checked decorators, kinds of method and class scope, on Python ${formatVersion(python)}. If it fails, send the full traceback with it.`;
}
