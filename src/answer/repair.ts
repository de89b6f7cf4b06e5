import type { Cure } from "../cures/cure";
import { harmsNames } from "../cures/side-effects";
import { traceOf } from "../interpreter/interpret";
import { type Crash, type Finding, isError, turnOf } from "../pitfalls/diagnose";
import type { ClassInfo } from "../python/classes";
import type { SyntaxNode, SyntaxTree } from "../python/syntax";
import { countUpTo } from "../python/syntax";
import { hasRoomAfter } from "./heap-room";
import type { Revision, Treatment } from "./revision";

/** The cure that the asker picked, by finding key. Picking one for advice is what applies that advice. */
export type Choices = Readonly<Record<string, string>>;

/** Each attempt parses and diagnoses the whole program again, so long programs get fewer. The best offer counts. */
const ALLOWANCES = [
  { attempts: 60, characters: 200_000 },
  { attempts: 8, characters: 540_000 },
  { attempts: 2, characters: Number.POSITIVE_INFINITY },
];

/** Working out one cure can cost a pass over the program, so findings this far down the list get none. */
export const MAX_CONSIDERED = 50;

/** Applies cures and diagnoses again until nothing is left, keeping only rewrites that hold up. */
export class Repairer {
  readonly crashes: Crash[] = [];
  private readonly knownCures = new WeakMap<Finding, Cure[]>();
  private attemptsLeft: number;

  constructor(
    private readonly original: Revision,
    private readonly choices: Choices = {},
    /** For cures that a real run has shown to fail. */
    private readonly isRuledOut: (treatment: Treatment) => boolean = () => false,
  ) {
    const length = original.tree.text.length + 1;
    const offers = ALLOWANCES.map(({ attempts, characters }) => Math.min(attempts, Math.floor(characters / length)));
    this.attemptsLeft = Math.max(...offers);
  }

  repair(): Revision {
    const stuck = new Set<string>();
    let revision = this.original;
    for (;;) {
      const pending =
        this.attemptsLeft > 0 ? revision.findings.filter(({ key }) => !stuck.has(key)).sort(causesFirst) : [];
      const first = pending.slice(0, MAX_CONSIDERED).find((finding) => this.curesToApply(finding).length > 0);
      if (!first) return revision;
      const next = this.cureFirst(revision, pending.slice(pending.indexOf(first)), []);
      // What could not be cured may be curable once something else has changed.
      if (next) stuck.clear();
      else stuck.add(first.key);
      revision = next ?? revision;
    }
  }

  /** Every rewrite that the detector proposes, the default first, unchecked. */
  curesOf(finding: Finding): Cure[] {
    let cures = this.knownCures.get(finding);
    if (!cures) {
      try {
        cures = finding.detections[0].cures().filter((cure) => cure !== undefined);
      } catch (error) {
        this.crashes.push({ id: finding.detector.id, error });
        cures = [];
      }
      cures = cures.filter((cure) => !this.isRuledOut({ finding, cure }));
      this.knownCures.set(finding, cures);
    }
    return cures;
  }

  holdsUp(revision: Revision, treatment: Treatment): boolean {
    const next = this.attempt(revision, [treatment], []);
    return next !== undefined && !failsAnew(revision, next);
  }

  private curesToApply(finding: Finding): Cure[] {
    const cures = this.curesOf(finding);
    const chosen = cures.filter(({ id }) => id === this.choices[finding.key]);
    if (isError(finding)) return [...new Set([...chosen, ...cures])];
    return chosen.length > 0 || finding.detector.judgesDesign
      ? chosen
      : cures.slice(0, 1).filter((cure) => cure.isInvisible);
  }

  private cureFirst(
    revision: Revision,
    [finding, ...others]: readonly Finding[],
    trail: readonly string[],
  ): Revision | undefined {
    if (!finding) return revision;
    let stillFailing: Revision | undefined;
    for (const cure of this.curesToApply(finding)) {
      const batch = this.batchWith(revision.tree, { finding, cure }, others);
      const next =
        (batch.length > 1 && this.attempt(revision, batch, trail)) ||
        this.attempt(revision, [{ finding, cure }], trail);
      if (next && (cure.id === this.choices[finding.key] || !failsAnew(revision, next))) return next;
      stillFailing ??= next;
    }
    return stillFailing;
  }

  /** The same cure for the same pitfall in unrelated places goes in at once, which keeps long programs affordable. */
  private batchWith(tree: SyntaxTree, first: Treatment, others: readonly Finding[]): Treatment[] {
    const batch = [first];
    const asked = new Map<ClassInfo, number>();
    const touched = new Set(placesOf(tree, first.cure));
    for (const finding of others) {
      if (finding.detector !== first.finding.detector) continue;
      // A cure can cost a pass over its class, so one class gives only so many.
      const home = finding.detections[0].node.scope.enclosingClass;
      if (home) asked.set(home, (asked.get(home) ?? 0) + 1);
      if (home && (asked.get(home) ?? 0) > MAX_CONSIDERED) continue;
      const [cure] = this.curesToApply(finding);
      const places = cure?.id === first.cure.id ? placesOf(tree, cure) : undefined;
      if (!cure || !places || places.some((place) => touched.has(place))) continue;
      for (const place of places) touched.add(place);
      batch.push({ finding, cure });
    }
    return batch;
  }

  /** `trail` holds the findings that are being cured further up, so that two cures cannot undo each other. */
  private attempt(
    revision: Revision,
    treatments: readonly Treatment[],
    trail: readonly string[],
  ): Revision | undefined {
    if (this.attemptsLeft-- <= 0 || !hasRoomAfter(revision)) return undefined;
    let next = revision.treat(treatments);
    if (!next || (treatments.length > 1 && hasNameClash(revision, next))) return undefined;
    const left = new Map(next.findings.map((finding) => [finding.key, weightOf(finding)]));
    if (treatments.some(({ finding }) => (left.get(finding.key) ?? 0) >= weightOf(finding))) return undefined;

    // A new error either hid behind the old one, and is cured in turn if it has a cure, or is the rewrite's fault.
    const known = new Set(revision.findings.filter(isError).map(({ key }) => key));
    const isLeftOver = (finding: Finding, current: Revision): boolean =>
      this.curesOf(finding).length === 0 && mayHaveBeenHidden(finding, current, revision);
    const longerTrail = [...trail, ...treatments.map(({ finding }) => finding.key)];
    while (next) {
      const current: Revision = next;
      const revealed = current.findings.filter(
        (finding) => isError(finding) && !known.has(finding.key) && !isLeftOver(finding, current),
      );
      if (revealed.length === 0)
        return harmsNames(revision.diagnosis.model, current.diagnosis.model) ? undefined : current;
      if (revealed.some((finding) => trail.includes(finding.key) || !isOnOwnLine(current, finding))) return undefined;
      next = this.cureFirst(current, revealed, longerTrail);
    }
    return undefined;
  }
}

/** A failure on a line that the cure left alone, in a program that used to stop before it or fail there too. */
function mayHaveBeenHidden(finding: Finding, after: Revision, before: Revision): boolean {
  if (!finding.detections[0].failure || !isOnOwnLine(after, finding)) return false;
  const { model } = before.diagnosis;
  const [{ node, raises }] = finding.detections;
  const trace = traceOf(model);
  const line = after.diagnosis.model.lineOf(node);
  if (trace.failures.some((failure) => failure.raises === raises && model.lineOf(failure.node) === line)) return true;
  const isSame = (other: SyntaxNode): boolean => other.text.includes(node.text) && model.lineOf(other) === line;
  const hasWorked = trace
    .ofKind("call")
    .some((call) => call.certainty === "certain" && call.outcome === "returned" && !call.during && isSame(call.node));
  if (hasWorked) return false;
  const stops = before.findings.some(({ detections }) =>
    detections.some((one) => one.severity === "error" && one.raises),
  );
  return stops && before.tree.text.includes(node.text);
}

/** Whether an error is left that did not show before. It may be the cure's fault, so another cure is tried first. */
function failsAnew(before: Revision, after: Revision): boolean {
  const known = new Set(before.findings.filter(isError).map(({ key }) => key));
  return after.findings.some((finding) => isError(finding) && !known.has(finding.key));
}

function causesFirst(one: Finding, other: Finding): number {
  return Number(isError(other)) - Number(isError(one)) || turnOf(one.detector) - turnOf(other.detector);
}

/** Whether the asker wrote the line that the finding points at. */
export function isOnOwnLine(revision: Revision, finding: Finding): boolean {
  return !revision.originOf(finding.detections[0].node.line).isNew;
}

/** How much of a finding there is: a cure must leave less, if only by turning an error into advice. */
function weightOf({ detections }: Finding): number {
  return detections.reduce((sum, { severity }) => sum + (severity === "error" ? 1000 : 1), 0);
}

/** The top-level statements and class members that a cure edits. Lines added between statements touch none. */
function placesOf(tree: SyntaxTree, cure: Cure): SyntaxNode[] {
  const placeIn = (block: SyntaxNode, offset: number): SyntaxNode[] => {
    const statement = block.children[countUpTo(block.children, offset, ({ start }) => tree.lineStart(start)) - 1];
    if (!statement || offset > statement.end) return [];
    const definition = statement.child("definition") ?? statement;
    const body = definition.type === "class_definition" ? definition.child("body") : undefined;
    return body && offset >= tree.lineStart(body.start) ? placeIn(body, offset) : [statement];
  };
  return cure.edits.flatMap(({ start, end }) => placeIn(tree.root, (start + end) >> 1));
}

/** Two cures, each unaware of the other, gave one scope the same new name. */
function hasNameClash(before: Revision, after: Revision): boolean {
  const countRepeats = ({ diagnosis: { model } }: Revision): number =>
    model.scopes
      .filter(({ kind }) => kind === "module" || kind === "class")
      .reduce((sum, { bindings }) => sum + [...bindings.values()].filter((all) => all.length > 1).length, 0);
  return countRepeats(after) > countRepeats(before);
}
