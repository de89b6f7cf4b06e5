import { compareErrors } from "../../errors/compare";
import { type ErrorToExplain, readError } from "../../errors/error";
import { type Finding, isError } from "../../pitfalls/diagnose";
import { type Choices, Repairer } from "../repair";
import type { Revision, Treatment } from "../revision";
import type { Evidence, SeenError } from "./evidence";
import { isDisproved } from "./withdrawn";

interface CheckedRepair {
  readonly repairer: Repairer;
  readonly repaired: Revision;
  /** The keys of findings that the run disproved. They get no cure. */
  readonly withdrawn: ReadonlySet<string>;
}

/** The cures that may be why a repair raises. */
interface Blame {
  readonly treatments: readonly Treatment[];
  /** False if a cure only edited the line, which may also hold another bug of the asker's. */
  readonly isCertain: boolean;
}

/** Repairs the program, and again without each cure that a run shows to fail. */
export function repairAndCheck(
  original: Revision,
  choices: Choices | undefined,
  evidence: Evidence,
  reported: readonly ErrorToExplain[],
): CheckedRepair {
  const before = evidence.witnessOf(original);
  const disproved = before ? original.findings.filter((finding) => isDisproved(finding, before, reported)) : [];
  const withdrawn = new Set(disproved.map(({ key }) => key));
  const failed = new Set<string>();
  const isRuledOut = (treatment: Treatment): boolean =>
    withdrawn.has(treatment.finding.key) || failed.has(nameOf(treatment));

  // A repair that is only under suspicion stands, unless another is seen to do better.
  let suspected: CheckedRepair | undefined;
  for (;;) {
    const repairer = new Repairer(original, choices, isRuledOut);
    const repair = { repairer, repaired: repairer.repair(), withdrawn };
    const blame = blameCures(repair.repaired, evidence);
    if (!blame) return !suspected || doesBetter(repair.repaired, suspected.repaired, evidence) ? repair : suspected;
    if (!blame.isCertain) suspected ??= repair;
    for (const treatment of blame.treatments) failed.add(nameOf(treatment));
  }
}

function nameOf({ finding, cure }: Treatment): string {
  return `${finding.key} ${cure.id}`;
}

function blameCures(repaired: Revision, evidence: Evidence): Blame | undefined {
  const [original = repaired, ...steps] = repaired.history;
  const run = evidence.witnessOf(repaired);
  if (steps.length === 0 || !run?.line) return undefined;
  const seen = evidence.errorSeenIn(repaired);
  const uncured = steps.flatMap(({ treatments, previous = original }) =>
    treatments.filter(({ finding }) => seen && isFailureOf(finding, previous, seen)),
  );
  if (uncured.length > 0) return { treatments: uncured, isCertain: true };

  const source = repaired.tree.text.split("\n")[run.line - 1]?.trim() ?? "";
  const hasLine = ({ tree }: Revision): boolean => tree.text.split("\n").some((row) => row.trim() === source);
  const author = hasLine(original) ? undefined : steps.find(hasLine);
  if (!author || !(seen || bringsUnknownName(run.raises, original))) return undefined;
  const { line, isNew } = repaired.originOf(run.line);
  return { treatments: nearestTo(line, author.treatments), isCertain: isNew };
}

/** The same exception as the finding foretells, on one of its lines. */
function isFailureOf({ detections }: Finding, foundIn: Revision, seen: SeenError): boolean {
  return detections.some(({ raises, node, failsAt = node }) => {
    const isThere = seen.frames.some(({ line }) => line === foundIn.diagnosis.model.lineOf(failsAt));
    return raises !== undefined && isThere && compareErrors(seen, readError(raises, "seen")) === "same";
  });
}

/** A name that the asker never wrote cannot have been left out of the paste. */
function bringsUnknownName(raises: string | null, original: Revision): boolean {
  const name = /^NameError: name '(\w+)'/.exec(raises ?? "")?.[1];
  return name !== undefined && !original.tree.ofType("identifier").some(({ text }) => text === name);
}

/** One step may apply the same cure in several places. */
function nearestTo(line: number, treatments: readonly Treatment[]): Treatment[] {
  const distance = ({ finding }: Treatment): number => Math.abs(finding.line - line);
  return treatments.toSorted((one, other) => distance(one) - distance(other)).slice(0, 1);
}

function doesBetter(repaired: Revision, suspected: Revision, evidence: Evidence): boolean {
  const errorsLeft = ({ findings }: Revision): number => findings.filter(isError).length;
  return errorsLeft(repaired) <= errorsLeft(suspected) && evidence.witnessOf(repaired)?.outcome === "finished";
}
