import type { ErrorToExplain } from "../errors/error";
import { findEntry } from "../knowledge/entries";
import { findErrorMeaning } from "../knowledge/error-meanings";
import { pitfallsRaising } from "../knowledge/raised-by";
import type { Attempt } from "../paste/read";
import { describeMeaning } from "../phrases/error-meaning";
import { exceptionCode } from "../wording";
import type { ErrorMatch } from "./error-match";
import { askForWhatIsMissing } from "./missing-piece";

/** What a reply says of the error to explain. */
export interface ErrorReport {
  readonly text: string;
  /** The id of the finding that explains it. */
  readonly explainedBy: string | null;
  /** Python 3 does not raise it. */
  readonly isOnlyPython2: boolean;
  /** Markdown for the top of the reply. */
  readonly explanation: string;
}

const MAX_SUSPECTS = 5;
const ONLY_PYTHON_2 = "Only Python 2 raises your error";
const CUT_SHORT = "**Your traceback stops before its error.** Send its last line too.";

export function reportError(error: ErrorToExplain, match: ErrorMatch | undefined, attempt: Attempt): ErrorReport {
  const explanation = match ? pointToCause(error, match) : explainUntraced(error, attempt);
  return { text: error.text, explainedBy: match?.finding.id ?? null, isOnlyPython2: isOnlyPython2(error), explanation };
}

function isOnlyPython2(error: ErrorToExplain): boolean {
  return findErrorMeaning(error)?.onlyPython2 ?? false;
}

function pointToCause(error: ErrorToExplain, { finding, isCertain }: ErrorMatch): string {
  const verdict = `Your error ${isCertain ? "" : "probably "}comes from line ${finding.line}`;
  const remark = isOnlyPython2(error)
    ? "\nOnly Python 2 words it that way, but the mistake fails on Python 3 too."
    : "";
  return headline(verdict, error) + remark;
}

function explainUntraced(error: ErrorToExplain, { tree, syntaxFault }: Attempt): string {
  if (error.text === "") return CUT_SHORT;
  if (syntaxFault && /^(?:Syntax|Indentation|Tab)Error$/.test(error.type ?? "")) {
    return `${headline("Python could not read your code", error)}\nI stumbled over it too, and say where below.`;
  }
  const [heading, nextStep] = isOnlyPython2(error)
    ? [ONLY_PYTHON_2, "On Python 3 your code does not raise it. If it fails there in another way, send me that error."]
    : ["I could not find the cause of your error", askForWhatIsMissing(error, tree.text)];
  return [headline(heading, error), ...describeMeaning(error), nextStep].join("\n");
}

function headline(heading: string, { text }: ErrorToExplain): string {
  return text === "" ? `**${heading}.**` : `**${heading}**: ${exceptionCode(text)}`;
}

/** The reply to an error that came without code: what it means, the pitfalls that raise it, and a request for the code. */
export function reportLoneError(error: ErrorToExplain): { report: ErrorReport; topics: string[]; notes: string[] } {
  const request = "Send the code that raised it as well, and I will look for the line and repair it.";
  const heading = isOnlyPython2(error) ? ONLY_PYTHON_2 : "Your error";
  const meaning = [headline(heading, error), ...describeMeaning(error)].join("\n");
  const explanation = error.text === "" ? CUT_SHORT : meaning;
  const report = { text: error.text, explainedBy: null, isOnlyPython2: isOnlyPython2(error), explanation };
  const topics = listSuspects(error.text);
  const suspects = topics.flatMap((id) => findEntry(id) ?? []).map(({ id, title }) => `- ${title} (\`${id}\`)`);
  const reading = suspects.length > 0 ? [["These topics of `/explain` cover it:", ...suspects].join("\n")] : [];
  return { report, topics, notes: [...reading, request] };
}

/** The pitfalls that raise a message. */
export function listSuspects(text: string): string[] {
  return text === "" ? [] : pitfallsRaising(text).slice(0, MAX_SUSPECTS);
}
