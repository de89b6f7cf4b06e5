import type { ComplaintParts } from "../errors/complaints";
import type { ErrorToExplain } from "../errors/error";
import { findEntry } from "../knowledge/entries";
import { findErrorMeaning } from "../knowledge/error-meanings";
import { pitfallsRaising } from "../knowledge/raised-by";
import { code, exceptionCode } from "../wording";
import type { ErrorMatch } from "./error-match";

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
const UNNAMED = { callee: "a function", owner: "that class", name: "that name" };

export function reportError(error: ErrorToExplain, match: ErrorMatch | undefined, program: string): ErrorReport {
  const isOnlyPython2 = mayBePython2(error) && (findErrorMeaning(error)?.onlyPython2 ?? false);
  const explanation = match
    ? pointToCause(error, match, isOnlyPython2)
    : explainUntraced(error, program, isOnlyPython2);
  return { text: error.text, explainedBy: match?.finding.id ?? null, isOnlyPython2, explanation };
}

/** Spares the usual reply the time that loading the meanings takes. */
function mayBePython2({ type }: ErrorToExplain): boolean {
  return type === "TypeError";
}

function pointToCause(error: ErrorToExplain, { finding, isCertain }: ErrorMatch, isOnlyPython2: boolean): string {
  const verdict = `**Your error ${isCertain ? "" : "probably "}comes from line ${finding.line}**`;
  if (error.text === "") return `${verdict}.`;
  const remark = isOnlyPython2 ? "\nOnly Python 2 words it that way, but the mistake fails on Python 3 too." : "";
  return `${verdict}: ${exceptionCode(error.text)}${remark}`;
}

function explainUntraced(error: ErrorToExplain, program: string, isOnlyPython2: boolean): string {
  if (error.text === "") return "**Your traceback stops before its error.** Send its last line too.";
  const heading = isOnlyPython2 ? "Only Python 2 raises your error" : "I could not find the cause of your error";
  const request = isOnlyPython2
    ? "Run the code with Python 3, and send me the error if you still get one."
    : askForWhatIsMissing(error, program);
  return [`**${heading}**: ${exceptionCode(error.text)}`, ...describeMeaning(error), request].join("\n");
}

function describeMeaning(error: ErrorToExplain): string[] {
  const meaning = findErrorMeaning(error);
  if (!meaning) return [];
  const parts: Partial<ComplaintParts> = error.complaint ?? {};
  const means = meaning.means.replace(/\{(callee|owner|name)\}/g, (_, part: keyof typeof UNNAMED) =>
    parts[part] === undefined ? UNNAMED[part] : code(parts[part]),
  );
  const sentence = means.charAt(0).toUpperCase() + means.slice(1);
  if (meaning.causes.length === 0) return [sentence];
  return [`${sentence} Likely causes:`, ...meaning.causes.map((cause) => `- ${cause}`)];
}

/** The one thing that would help most. */
function askForWhatIsMissing({ complaint, frames, message }: ErrorToExplain, program: string): string {
  if (message === "") return "Send the full traceback: its last line says what went wrong, and the rest says where.";
  const unseen = findUnseenDefinition(complaint, program);
  if (unseen) return `I do not see where ${code(unseen)} is defined. If it is yours, send that code too.`;
  const source = frames.findLast(({ isInLibrary }) => !isInLibrary)?.source;
  if (frames.length === 0) return "Send the full traceback with the code, so that I can see which line raises it.";
  if (source === undefined) return "Send the line that the traceback ends on, with the code that leads to it.";
  const line = program.split("\n").findIndex((row) => row.trim() === source) + 1;
  if (line === 0) return `The traceback passes through ${code(source)}, which is not in this code. Send that part too.`;
  return `The traceback points to line ${line}, ${code(source)}. Start there, and show a helper what its names hold when it runs.`;
}

/** The function or class that the message names, unless the program defines it or it is one of Python's own. */
function findUnseenDefinition(complaint: ComplaintParts | undefined, program: string): string | undefined {
  const { callee, owner } = complaint ?? {};
  const name = callee ?? (/^(?!NoneType$)[A-Z]/.test(owner ?? "") ? owner : undefined);
  if (name === undefined || !/^\w+$/.test(name)) return undefined;
  return new RegExp(String.raw`\b(?:def|class) +${name}\b`).test(program) ? undefined : name;
}

/** The reply to an error that came without code: what it means, the pitfalls that raise it, and a request for the code. */
export function reportLoneError(error: ErrorToExplain): { report: ErrorReport; topics: string[]; notes: string[] } {
  const request = "Send the code that raised it as well, and I will look for the line and repair it.";
  const report = reportError(error, undefined, "");
  if (error.text === "") return { report, topics: [], notes: [request] };
  const heading = report.isOnlyPython2 ? "Only Python 2 raises your error" : "Your error";
  const explanation = [`**${heading}**: ${exceptionCode(error.text)}`, ...describeMeaning(error)].join("\n");
  const topics = pitfallsRaising(error.text).slice(0, MAX_SUSPECTS);
  const suspects = topics.flatMap((id) => findEntry(id) ?? []).map(({ id, title }) => `- ${title} (\`${id}\`)`);
  const reading = suspects.length > 0 ? [["These topics of `/explain` cover it:", ...suspects].join("\n")] : [];
  return { report: { ...report, explanation }, topics, notes: [...reading, request] };
}
