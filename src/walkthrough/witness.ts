import type { Model } from "../python/model";
import { addTo, type SyntaxNode } from "../python/syntax";
import type { Run } from "../sandbox/run";
import { chainOf, lastLineOf, type Step, type StepOf, statementOf } from "./steps";

// The interpreter says why, and the run says what. Where they differ, the step is left out.

/** The run notes the line of a `def` only once the function is called. */
const DEFINITIONS = /^(names|class-start|class-end|decorators|decorated)$/;

/** Gives each `print` its real text, settles what conditions the run can, and drops the steps that it did not take. */
export function checkAgainstRun(model: Model, steps: readonly Step[], run: Run): Step[] {
  pairPrints(model, steps, run);
  const vouchedFor = new Set(steps.filter(isSeenPrinting).flatMap(chainOf));
  const passed = new Set([...run.linesPassed, ...run.frames.map(({ line }) => line)]);
  // A line that raised does not count as passed.
  const isSeenRaising = (step: Step): boolean =>
    step.kind === "caught"
      ? run.exceptionTypes.some((type) => step.event.raises.includes(type))
      : step.kind === "call" && run.exceptionTypes.length > 0 && !!step.node.closest("try_statement");
  const mayHaveRaised = new Set(steps.filter(isSeenRaising).flatMap(chainOf));
  const visits = new Map<SyntaxNode, Step[]>();
  for (const step of steps) addTo(visits, step.node, step);
  const isWhole = run.outcome === "finished" || run.outcome === "raised";
  const dropped = new Set<Step | undefined>();
  const kept: Step[] = [];
  for (const step of steps) {
    const hasRun = isAmong(step, passed);
    const isOnlyVisit = visits.get(step.node)?.filter(({ kind }) => kind === step.kind).length === 1;
    if (vouchedFor.has(step) || (hasRun && isOnlyVisit && runsWithItsLine(step))) step.isConditional = false;
    const isInDoubt = DEFINITIONS.test(step.kind) ? step.isConditional : !step.isCertain;
    const isSkipped =
      step.kind === "print" ? !step.isSeen : isInDoubt && !hasRun && !mayHaveRaised.has(step) && !vouchedFor.has(step);
    if (dropped.has(step.parent) || (isWhole && isSkipped)) dropped.add(step);
    else kept.push(isWhole && isOnlyVisit ? withOutcome(step, run) : step);
  }
  return kept;
}

/** Whether its line ran, and for a call the function's too. */
function isAmong(step: Step, passed: ReadonlySet<number>): boolean {
  const { node } = step;
  const call =
    step.kind === "resume"
      ? step.event.call
      : step.kind === "call" && step.event.outcome === "returned"
        ? step.event
        : undefined;
  const fn = call?.fn;
  const isEntered = !fn || [...passed].some((line) => fn.statement.line <= line && line <= lastLineOf(fn.node));
  // A line that waits for a generator or coroutine may have seen its `StopIteration`, and then does not count as passed.
  return isEntered && (step.kind === "resume" || passed.has(node.line) || passed.has(node.statement.line));
}

function isSeenPrinting(step: Step): boolean {
  return step.kind === "print" && !!step.isSeen;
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
      const share = shareOf(print, index, prints, texts);
      if (share.length > 0) Object.assign(print, { texts: share, isSeen: true });
    }
  }
}

/** Which of the texts that came by one route belong to this one of the steps on that route. */
function shareOf(print: Step, index: number, prints: readonly Step[], texts: readonly string[]): readonly string[] {
  if (prints.length === 1) return texts;
  if (print.isCertain || (prints.length === texts.length && !chainOf(print).some(isInLoopOverData)))
    return texts.slice(index, index + 1);
  // Where the rounds cannot be told apart, the first speaks for them all.
  return index === 0 && prints.at(-1)?.parent === print.parent ? texts : [];
}

/** The interpreter may take the items of a set, or of `sorted(...)`, in another order than Python does. */
function isInLoopOverData(step: Step): boolean {
  return isInLoop(step) && !step.node.closest("for_statement")?.child("right")?.text.startsWith("range(");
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
