import type { Cure } from "../cures/cure";
import { findEntry } from "../knowledge/entries";
import type { Severity } from "../pitfalls/detector";
import { conditionOf, type Finding, isError } from "../pitfalls/diagnose";
import { describeRange } from "../python/version";
import { listDecorated, namesInvolved } from "./finding-names";
import { isOnOwnLine, MAX_CONSIDERED, type Repairer } from "./repair";
import type { Revision } from "./revision";

export type CureOffer = Pick<Cure, "id" | "title" | "summary" | "assumption">;

export interface FindingReport {
  readonly id: string;
  /** What `Choices` calls this finding. */
  readonly key: string;
  readonly severity: Severity;
  /** False if only the text of the asker's error makes it the cause. */
  readonly isCertain: boolean;
  readonly line: number;
  /** Further lines where the same cause shows. */
  readonly otherLines: readonly number[];
  /** The lines on which a traceback for it may end. */
  readonly failingLines: readonly number[];
  /** The names that an error message about it may hold. */
  readonly names: readonly string[];
  /** The asker's line, trimmed. */
  readonly source: string;
  readonly title: string;
  readonly message: string;
  readonly raises: string | null;
  /** What it raises in its other places, where that differs. */
  readonly alsoRaises: readonly string[];
  /** "every Python version", "Python 3.9 and older"; null for advice that fails nowhere, or if we cannot tell. */
  readonly failsOn: string | null;
  /** Completes "This happens ...", when the paste itself does not make it happen. */
  readonly condition: string | null;
  /** It only shows once an earlier finding is repaired. */
  readonly wasHidden: boolean;
  /** The applied cure first. */
  readonly cures: readonly CureOffer[];
  /** "applied": `cures[0]` is in `fixed`. "along": another finding's cure removed it. "open": it is still there. */
  readonly outcome: "applied" | "along" | "open";
  /** For an error that we could not rewrite: the knowledge base's repaired example, which is not the asker's code. */
  readonly example: string | null;
}

export function reportFindings(
  program: string,
  repaired: Revision,
  repairer: Repairer,
  checkAlternatives: boolean,
): FindingReport[] {
  const { history } = repaired;
  const sourceLines = program.split("\n");
  const decorated = listDecorated((history[0] ?? repaired).diagnosis.model);
  const applied = new Map(
    history.toReversed().flatMap(({ treatments }) => treatments.map((one) => [one.finding.key, one])),
  );
  const remaining = new Map(repaired.findings.map((finding) => [finding.key, finding]));

  // A symptom that went away with another finding's cure is no mistake of its own.
  const sightings = firstSightings(history).filter(
    ([{ detector, key }]) => !detector.role || remaining.has(key) || applied.has(key),
  );
  return sightings.map(([finding, revision], place) => {
    const { detector, key, line, detections } = finding;
    const { model } = revision.diagnosis;
    const [{ severity, title, message, raises, failsOn, isCertain = true }] = detections;
    const left = remaining.get(key);
    const isOpen = left !== undefined && (isError(left) || severity === "advice");
    const treatment = isOpen ? undefined : applied.get(key);
    const holdsUp = (cure: Cure): boolean => !checkAlternatives || repairer.holdsUp(revision, { finding, cure });
    const proposed = (isOpen && severity === "error") || place >= MAX_CONSIDERED ? [] : repairer.curesOf(finding);
    const others = proposed.filter((cure) => cure.id !== treatment?.cure.id && holdsUp(cure));
    return {
      id: detector.id,
      key,
      severity,
      isCertain,
      line,
      otherLines: [...new Set(detections.map(({ node }) => model.lineOf(node)))].filter((other) => other !== line),
      failingLines: [...new Set(detections.map(({ node, failsAt }) => model.lineOf(failsAt ?? node)))],
      names: namesInvolved(detections, decorated),
      source: sourceLines[line - 1]?.trim() ?? "",
      title,
      message,
      raises: raises ?? null,
      alsoRaises: [...new Set(detections.flatMap((other) => other.raises ?? []))].filter((other) => other !== raises),
      failsOn: failsOn || (severity === "error" && isCertain) ? describeRange(failsOn ?? {}) : null,
      condition: conditionOf(detections[0]) ?? null,
      wasHidden: revision.previous !== undefined,
      cures: [...(treatment ? [treatment.cure] : []), ...others].map(({ edits, isInvisible, ...offer }) => offer),
      outcome: isOpen ? "open" : treatment ? "applied" : "along",
      example:
        isOpen && severity === "error" && detector.role !== "fallback"
          ? (findEntry(detector.id)?.repairedExample ?? null)
          : null,
    };
  });
}

/** Each finding as it first showed, with the revision that showed it. What the paste raises comes first, and advice last. */
function firstSightings(history: readonly Revision[]): [Finding, Revision][] {
  const sightings = new Map<string, [Finding, Revision]>();
  for (const revision of history) {
    for (const finding of revision.findings) {
      const earlier = sightings.get(finding.key)?.[0];
      if (earlier && (isError(earlier) || !isError(finding))) continue;
      if (revision.previous && (finding.detector.judgesDesign || !isOnOwnLine(revision, finding))) continue;
      sightings.set(finding.key, [finding, revision]);
    }
  }
  return [...sightings.values()].sort((one, other) => urgencyOf(...other) - urgencyOf(...one));
}

function urgencyOf(finding: Finding, revision: Revision): number {
  const [detection] = finding.detections;
  if (!isError(finding)) return 0;
  return detection.raises && !revision.previous && !conditionOf(detection) ? 2 : 1;
}
