import { compareComplaints, compareErrors } from "../errors/compare";
import type { Complaint } from "../errors/complaints";
import { type ErrorToExplain, readError } from "../errors/error";
import type { SyntaxNode } from "../python/syntax";
import type { Detection } from "./detector";

/** The errors that the asker reports, less those that an applied cure has dealt with. */
export type QuotedErrors = readonly ErrorToExplain[];

/**
 * The quoted error that complains of this, in any version's wording or the asker's own. Pass the parts that matter, as
 * in `{ kind: "missing-argument", callee: "area" }`, or a traceback's last line such as a failure's `raises`.
 */
export function findQuoted(quoted: QuotedErrors, subject: Complaint | string): ErrorToExplain | undefined {
  if (quoted.length === 0) return undefined;
  if (typeof subject === "string") {
    const foretold = readError(subject, "seen");
    return quoted.findLast((error) => compareErrors(error, foretold) === "same");
  }
  const { kind, ...parts } = subject;
  const isAnyOfKind = Object.values(parts).every((part) => part === undefined);
  return quoted.findLast(
    ({ complaint }) =>
      complaint && (isAnyOfKind ? complaint.kind === kind : compareComplaints(complaint, subject) === "same"),
  );
}

/** The part of a detection that says: the code shown does not prove it, but it is the likely cause of this error. */
export function probably(error: ErrorToExplain): Pick<Detection, "severity" | "isCertain" | "restsOn" | "raises"> {
  const isTyped = error.type === undefined || error.text !== error.message;
  const raises = isTyped ? error.text : `${error.type}: ${error.text}`;
  return { severity: "error", isCertain: false, restsOn: error, raises };
}

/** Whether the code alone shows that this detection raises that very error. */
export function foretells({ severity, raises, restsOn }: Detection, error: ErrorToExplain): boolean {
  return severity === "error" && !restsOn && raises !== undefined && findQuoted([error], raises) !== undefined;
}

/** Whether the error's traceback shows the line of this node. */
export function isOnTraceback(node: SyntaxNode, { frames }: ErrorToExplain): boolean {
  const { tree, start } = node;
  const line = tree.text.slice(tree.lineStart(start), tree.lineEnd(start)).trim();
  return frames.some(({ source }) => source === line);
}

/** The quoted error that says that this function got too few arguments, in the words of Python 3 or of Python 2. */
export function findMissingArgument(quoted: QuotedErrors, callee: string): ErrorToExplain | undefined {
  return (
    findQuoted(quoted, { kind: "missing-argument", callee }) ?? findQuoted(quoted, { kind: "unbound-method", callee })
  );
}
