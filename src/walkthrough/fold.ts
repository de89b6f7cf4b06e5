import { chainOf, type Step, type StepOf, type Walk } from "./steps";

/** Of a long chain of calls to a failure, this many are told at each end. */
const CHAIN_ENDS = 3;

/**
 * Keeps the way to the failure, and the first `most` of the ranked steps with those that they are part of.
 * Definitions that are left out still show as names, so the story has no silent gap.
 */
export function foldSteps({ steps, ending }: Walk, ranked: readonly Step[], most: number): Step[] {
  const chain = chainOf(ending?.parent);
  const kept = new Set([...chain.slice(0, CHAIN_ENDS), ...chain.slice(-CHAIN_ENDS)]);
  for (const [place, step] of ranked.entries()) {
    // A stack of decorators that has been started is finished.
    if (place >= most && !(step.parent?.kind === "decorators" && kept.has(step.parent))) continue;
    // Output makes sense even without the calls that led to it.
    for (const one of step.kind === "print" ? [step] : chainOf(step)) kept.add(one);
  }
  const toldClasses = new Set([...kept].flatMap((step) => (step.kind === "class-start" ? step.event.cls : [])));
  const folded: Step[] = [];
  for (const step of steps) {
    const isInView = !step.parent || kept.has(step.parent);
    const isKept = kept.has(step) || (isInView && step.kind === "class-end" && toldClasses.has(step.event.cls));
    const shown = isKept ? step : isInView ? abridge(step) : undefined;
    if (shown) append(folded, shown);
  }
  return folded;
}

/** What remains of a step that was not kept. */
function abridge(step: Step): Step | undefined {
  if (step.kind === "names") return step;
  const target = step.kind === "class-start" ? step.event.cls : step.kind === "decorators" ? step.target : undefined;
  if (!target || target.node.scope.kind === "function") return undefined;
  if (step.kind === "decorators" && target.node.type === "class_definition") return undefined;
  return { ...step, kind: "names", defined: [target.name], assigned: [], last: step.node, isAbridged: true };
}

function append(folded: Step[], step: Step): void {
  const previous = folded.at(-1);
  const isAlike = previous?.parent === step.parent && !previous?.isConditional && !step.isConditional;
  if (isAlike && step.kind === "names" && previous?.kind === "names") folded[folded.length - 1] = merge(previous, step);
  else folded.push(step);
}

function merge(run: StepOf<"names">, next: StepOf<"names">): Step {
  return {
    ...run,
    defined: run.defined.concat(next.defined),
    assigned: run.assigned.concat(next.assigned),
    last: next.last,
    isAbridged: run.isAbridged || next.isAbridged,
  };
}
