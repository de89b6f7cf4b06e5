import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import { chainOf, lastLineOf, type Step, type StepOf } from "../steps";
import { describeCall, describeResult, describeUnseenCall } from "./calls";
import { describeNames } from "./classes";
import { describeChange, describeRead, describeVariable, describeWrite } from "./data";
import { describeExpansion, describeOutcome } from "./decorators";
import { describeCaught } from "./failures";
import { describePrinted } from "./output";
import { capitalise, nameFunction } from "./values";

/** Deeper indents would not fit a phone. */
const MAX_INDENT = 4;
/** The words for these steps complete "Line 4 ...". */
const TOLD_OF_A_LINE = /^(delete|print|set|caught)$/;

/** Each step is indented under the one that it is part of. A result that follows its call at once joins that line. */
export function bullets(model: Model, steps: readonly Step[], headingLine?: number): string[] {
  const shown = new Set(steps);
  const lines: string[] = [];
  for (const [index, step] of steps.entries()) {
    const previous = steps[index - 1];
    if (isPassedOn(step, previous)) continue;
    const isSequel = isSequelOf(step, previous);
    const text = describeStep(model, step, isSequel);
    const depth = chainOf(step.parent).filter((one) => shown.has(one)).length;
    const paused =
      step.parent && shown.has(step.parent) && !chainOf(previous).includes(step.parent) ? step.parent : undefined;
    if (paused?.kind === "resume")
      lines.push(`${indent(depth - 1)}- ${code(paused.event.call.fn?.name ?? "")} goes on after its ${code("yield")}.`);
    if (isSequel) lines.push(`${lines.pop()} ${text}`);
    else lines.push(`${indent(depth)}- ${withLine(step, text, previous?.node.line ?? headingLine)}`);
  }
  return lines;
}

function indent(depth: number): string {
  return "  ".repeat(Math.min(depth, MAX_INDENT));
}

function isSequelOf(step: Step, previous: Step | undefined): boolean {
  if (previous?.kind !== "call" || step.isConditional) return false;
  if (step.kind === "decorated") return previous.node === step.node && previous.event.trigger === "decorator";
  return step.kind === "result" && step.parent === previous;
}

/** A wrapper that returns what it was just given adds nothing. */
function isPassedOn(step: Step, previous: Step | undefined): boolean {
  return (
    step.kind === "result" &&
    step.event.kind === "return" &&
    previous?.kind === "result" &&
    previous.event.value === step.event.value
  );
}

function describeStep(model: Model, step: Step, isSequel: boolean): string {
  if (step.kind === "names") return `${describeRunOfNames(step)}.`;
  if (step.kind === "decorators") return describeExpansion(step.target);
  const when = { model, index: step.kind === "decorated" ? step.event.end : step.event.index };
  switch (step.kind) {
    case "delete":
      return `deletes ${code(step.node)}.`;
    case "class-start":
      return `The body of ${code(step.event.cls.name)} runs.`;
    case "class-end":
      return `The class ${code(step.event.cls.name)} is built.`;
    case "decorated":
      return describeOutcome(step.event, isSequel, when);
    case "call":
      return describeCall(step, when);
    case "unseen":
      return describeUnseenCall(step.event);
    case "resume":
      return describeStart(step);
    case "result": {
      const fn = step.event.frame.scope.function;
      return describeResult(step.event, isSequel || !fn ? "It" : capitalise(nameFunction(fn)), when);
    }
    case "branch":
      return step.isTrue === undefined
        ? `I cannot tell whether ${code(step.node)} holds.`
        : `${code(step.node)} is ${step.isTrue}.`;
    case "variable":
      return describeVariable(step.event, when);
    case "get":
      return describeRead(step.event, when);
    case "set":
      return describeWrite(step.event, when);
    case "change":
      return describeChange(step.event, when);
    case "print":
      return `prints ${describePrinted(step.texts)}.`;
    case "caught":
      return describeCaught(step.event);
  }
}

function describeStart({ event: { call }, isCertain }: StepOf<"resume">): string {
  const body = `the body of ${code(call.fn?.name ?? "")}`;
  const isTask = call.fn?.isAsync && !isCertain && call.node.parent?.type !== "await";
  return isTask
    ? `The event loop runs ${body}. Tasks take turns at each ${code("await")}, which I do not show.`
    : `Only now does ${body} start.`;
}

/** Says the line only where the story moves to another. */
function withLine(step: Step, text: string, lastLine: number | undefined): string {
  if (step.kind === "names") return text;
  if (TOLD_OF_A_LINE.test(step.kind) || (step.kind === "variable" && step.event.kind === "bind"))
    return `${subjectOf(step)} ${text}`;
  const isPlaced =
    lastLine === step.node.line || step.parent?.kind === "decorators" || /^(result|class-end)$/.test(step.kind);
  return isPlaced && !step.isConditional ? text : `${at(step)}: ${text}`;
}

export function describeRunOfNames(step: StepOf<"names">): string {
  const lines = step.node === step.last ? subjectOf(step) : linesOf(step.node, step.last.statement);
  return `${lines} ${describeNames(step, !lines.startsWith("Lines"))}`;
}

function subjectOf(step: Step): string {
  return `${at(step)}${step.isConditional ? "," : ""}`;
}

export function at({ node, isConditional }: Step): string {
  return `Line ${node.line}${isConditional ? ", if reached" : ""}`;
}

export function linesOf(first: SyntaxNode, last: SyntaxNode): string {
  const end = lastLineOf(last);
  return end > first.line ? `Lines ${first.line}–${end}` : `Line ${first.line}`;
}
