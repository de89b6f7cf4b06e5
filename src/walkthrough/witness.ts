import type { Model } from "../python/model";
import { addTo, type SyntaxNode } from "../python/syntax";
import type { Run } from "../sandbox/run";
import { chainOf, lastLineOf, type Step, type StepOf, statementOf } from "./steps";

// The interpreter says why, and the run says what. Where they differ, the step is left out.

/** Gives each `print` its real text, settles what conditions the run can, and drops the steps that it did not take. */
export function checkAgainstRun(model: Model, steps: readonly Step[], run: Run): Step[] {
  pairPrints(model, steps, run);
  const vouchedFor = new Set(steps.filter(isSeenPrinting).flatMap(chainOf));
  const passed = new Set(run.linesPassed);
  const visits = new Map<SyntaxNode, Step[]>();
  for (const step of steps) addTo(visits, step.node, step);
  const isWhole = run.outcome === "finished" || run.outcome === "raised";
  const dropped = new Set<Step | undefined>();
  const kept: Step[] = [];
  for (const step of steps) {
    const hasRun = passed.has(step.node.line) || passed.has(step.node.statement.line);
    const isOnlyVisit = visits.get(step.node)?.filter(({ kind }) => kind === step.kind).length === 1;
    if (vouchedFor.has(step) || (hasRun && isOnlyVisit && runsWithItsLine(step))) step.isConditional = false;
    const mayHaveRaised = run.exceptionTypes.length > 0 && step.kind === "caught";
    const isSkipped = step.kind === "print" ? step.texts.length === 0 : step.isConditional && !hasRun && !mayHaveRaised;
    if (dropped.has(step.parent) || (isWhole && isSkipped)) dropped.add(step);
    else kept.push(isWhole && isOnlyVisit ? withOutcome(step, run) : step);
  }
  return kept;
}

function isSeenPrinting(step: Step): boolean {
  return step.kind === "print" && step.texts.length > 0;
}

/** A line can run without all that is on it. */
function runsWithItsLine(step: Step): boolean {
  const { node } = step;
  const choice = node.closest("conditional_expression", "boolean_operator", "lambda", "if_clause", "for_in_clause");
  const isCalledBack = step.kind === "call" && step.event.trigger === "callback";
  const isOneLiner = node.statement.parent?.parent?.line === node.line;
  return !choice && !isCalledBack && !isOneLiner && node.scope.kind !== "comprehension" && step.kind !== "caught";
}

/** An `if` that is tested once came out true if its block ran. */
function withOutcome(step: Step, { linesPassed, exceptionTypes, frames }: Run): Step {
  if (step.kind !== "branch" || step.isTrue !== undefined) return step;
  const first = step.node.parent?.child("consequence")?.children[0];
  const mayRepeat = step.node.closest("for_statement", "while_statement") || chainOf(step).some(isInLoop);
  if (!first || first.line === step.node.line || mayRepeat) return step;
  if (linesPassed.includes(first.line) || frames.some(({ line }) => line === first.line))
    return { ...step, isTrue: true };
  // A line that raised does not count as passed.
  return exceptionTypes.length === 0 ? { ...step, isTrue: false } : step;
}

function isInLoop({ node }: Step): boolean {
  return !!node.closest("for_statement", "while_statement") || node.scope.kind === "comprehension";
}

/** Prints are told apart by the lines of the calls that lead to them, and then taken in order. */
function pairPrints(model: Model, steps: readonly Step[], { printed }: Run): void {
  const real = new Map<string, string[]>();
  for (const { text, line, calledFrom } of printed) addTo(real, routeOf(model, [...calledFrom, line ?? 0]), text);
  const expected = new Map<string, StepOf<"print">[]>();
  for (const step of steps) if (step.kind === "print") addTo(expected, routeOf(model, linesTo(step)), step);
  for (const [route, prints] of expected) {
    const texts = real.get(route) ?? [];
    for (const [index, print] of prints.entries()) {
      if (prints.length === 1) print.texts = texts;
      else if (prints.length === texts.length || print.isCertain) print.texts = texts.slice(index, index + 1);
    }
  }
}

/** The lines that a traceback would list at this step, outermost first. */
function linesTo(step: Step): number[] {
  return chainOf(step)
    .filter(({ kind }) => kind !== "decorators")
    .map(({ node }) => node.line)
    .reverse();
}

/** Python may name any line of a long statement, and gives a generator expression a frame of its own. */
function routeOf(model: Model, lines: readonly number[]): string {
  const starts = lines.map((line) => model.once(indexStatementStarts).get(line) ?? line);
  return starts.filter((line, index) => line !== starts[index - 1]).join(" ");
}

function indexStatementStarts({ tree }: Model): Map<number, number> {
  const starts = new Map<number, number>();
  for (const statement of [...tree.ofType("expression_statement"), ...tree.ofType("return_statement")]) {
    for (let line = statement.line; line <= lastLineOf(statement); line++) starts.set(line, statement.line);
  }
  return starts;
}

/** For a run that ended where the interpreter went on: the steps that it is known to have got through, and the call that it was in. */
export function stepsBeforeEnd(
  model: Model,
  steps: readonly Step[],
  run: Run,
): { steps: Step[]; parent: Step | undefined } {
  const lines = run.frames.length > 0 ? run.frames.map(({ line }) => line) : [run.line ?? 0];
  const route = `${routeOf(model, lines)} `;
  const isOnRoute = (step: Step): boolean =>
    /^(call|resume|class-start)$/.test(step.kind) &&
    route.startsWith(`${routeOf(model, linesTo(step))} `) &&
    linesTo(step).length < lines.length &&
    !chainOf(step).some(isInLoop);
  const isEarlier = (step: Step): boolean => lastLineOf(statementOf(step)) < (lines[0] ?? 0);
  const parent = steps.findLast(isOnRoute);
  const last = steps.findLastIndex((step) => step === parent || isSeenPrinting(step) || isEarlier(step));
  return { steps: steps.slice(0, last + 1), parent };
}
