import type { Failure } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import type { Model } from "../python/model";
import type { SyntaxNode } from "../python/syntax";
import { DETECTORS } from "./catalogue";
import { accountsFor } from "./claims";
import type { Detection, Detector } from "./detector";
import { conditionFor } from "./failures";
import { foretells, isOnTraceback, type QuotedErrors } from "./quoted";

/** One cause, with every place where it shows. Lines are the asker's own, even after a repair. */
export interface Finding {
  readonly detector: Detector;
  /** Names the finding across repairs. */
  readonly key: string;
  readonly line: number;
  /** The errors first, then in source order. */
  readonly detections: readonly [Detection, ...Detection[]];
}

export interface Diagnosis {
  readonly model: Model;
  /** The errors first, then in source order. */
  readonly findings: readonly Finding[];
  /** Detectors that threw. The others still count. */
  readonly crashes: readonly Crash[];
}

export interface Crash {
  readonly id: string;
  readonly error: unknown;
}

export function diagnose(
  model: Model,
  quoted: QuotedErrors = [],
  detectors: readonly Detector[] = DETECTORS,
): Diagnosis {
  const found: [Detector, Detection][] = [];
  const crashes: Crash[] = [];
  const isAccountedFor = (failure: Failure): boolean => found.some(([, detection]) => accountsFor(detection, failure));
  for (const detector of detectors.toSorted((one, other) => turnOf(one) - turnOf(other))) {
    try {
      for (const detection of detector.detect(model, quoted, isAccountedFor))
        if (isSound(model, detection)) found.push([detector, detection]);
    } catch (error) {
      crashes.push({ id: detector.id, error });
    }
  }
  const rank = ({ severity }: Detection): number => (severity === "error" ? 0 : 1);
  found.sort(([, one], [, other]) => rank(one) - rank(other) || one.node.start - other.node.start);
  return { model, findings: groupByCause(model, withOneCauseEach(withoutSymptoms(found))), crashes };
}

/** Causes come before what they may bring on, both when detecting and when repairing. */
export function turnOf({ role }: Detector): number {
  return [undefined, "symptom", "fallback"].indexOf(role);
}

export function isError(finding: Finding): boolean {
  return finding.detections[0].severity === "error";
}

/** What has to happen for the failure to show, if the paste itself does not do it. */
export function conditionOf({ condition, failure, restsOn, severity, failsAt, node }: Detection): string | undefined {
  if (condition || failure || restsOn || severity !== "error") return condition;
  const fn = (failsAt ?? node).scope.enclosingFunction;
  const first = fn && traceOf(fn.model).callsOf(fn)[0];
  return first && conditionFor(first);
}

/** We cannot judge text that did not parse, and an exception that the code sets out to catch is no mistake. */
function isSound(model: Model, { node, failure, restsOn, failsAt, raises }: Detection): boolean {
  if (model.tree.errors.some(({ start, end }) => start <= node.start && node.end <= end)) return false;
  return !raises || !!failure || !!restsOn || !isCaughtByName(model, failsAt ?? node);
}

function isCaughtByName(model: Model, node: SyntaxNode): boolean {
  const events = traceOf(model).eventsAt(node);
  return events.some((event) => event.kind === "failure" && event.catcher?.isByName);
}

function withoutSymptoms(found: [Detector, Detection][]): [Detector, Detection][] {
  const anchors = ({ node, cause = node, failure }: Detection): string[] => [
    `${node.start}`,
    `${cause.start}`,
    ...(failure ? [`failure ${failure.node.index}`] : []),
  ];
  const explained = new Set(
    found.flatMap(([{ supersedes = [] }, detection]) =>
      supersedes.flatMap((id) => anchors(detection).map((anchor) => `${id}:${anchor}`)),
    ),
  );
  return found.filter(([{ id }, detection]) => !anchors(detection).some((anchor) => explained.has(`${id}:${anchor}`)));
}

/** A quoted error has one cause: the one that the code proves, or else the likeliest guess. */
function withOneCauseEach(found: [Detector, Detection][]): [Detector, Detection][] {
  const detections = found.map(([, detection]) => detection);
  return found.filter(([, detection]) => {
    const error = detection.restsOn;
    if (!error) return true;
    if (detections.some((other) => foretells(other, error))) return false;
    const guesses = detections.filter(({ restsOn }) => restsOn === error);
    return detection === (guesses.find(({ node, failsAt = node }) => isOnTraceback(failsAt, error)) ?? guesses[0]);
  });
}

function groupByCause(model: Model, found: [Detector, Detection][]): Finding[] {
  const groups = new Map<string, Finding & { detections: [Detection, ...Detection[]] }>();
  for (const [detector, detection] of found) {
    const key = `${detector.id}:${model.lineOf(detection.cause ?? detection.node)}`;
    const group = groups.get(key);
    if (group) group.detections.push(detection);
    else groups.set(key, { detector, key, line: model.lineOf(detection.node), detections: [detection] });
  }
  return [...groups.values()];
}
