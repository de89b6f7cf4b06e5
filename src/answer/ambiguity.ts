import { type Finding, isError } from "../pitfalls/diagnose";
import { parse } from "../python/parse";
import { Refusal } from "../refusal";
import { Revision } from "./revision";

export const AMBIGUITY_NOTE =
  "It can also be read in another way, which gives another diagnosis. To be sure, send it again with its layout.";

/** Whether another reading of a lossy paste has other errors than the one that we answer. */
export function readingsDisagree(chosen: Revision, otherReadings: readonly string[]): boolean {
  return otherReadings.some((text) => {
    try {
      const tree = parse(text);
      if (tree.errors.length > chosen.tree.errors.length) return false;
      return (
        errorsOf(new Revision(tree, chosen.diagnosis.model.version, chosen.quoted).findings) !==
        errorsOf(chosen.findings)
      );
    } catch (error) {
      if (error instanceof Refusal) return false;
      throw error;
    }
  });
}

function errorsOf(findings: readonly Finding[]): string {
  return [...new Set(findings.filter(isError).map(({ detector }) => detector.id))].sort().join();
}
