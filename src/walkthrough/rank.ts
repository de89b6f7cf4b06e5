import { classOf } from "../interpreter/objects/types";
import { applicationsOf } from "../interpreter/queries/decorators";
import { receiverOf } from "../interpreter/queries/functions";
import { pathOf } from "../interpreter/values";
import type { Model } from "../python/model";
import { chainOf, type Step, type StepOf, siteOf, type Walk } from "./steps";

/** How much a learner gains from each kind of step, the first time that it comes up. */
const WORTH = {
  output: 12,
  surprise: 10,
  ownDecorator: 9,
  wrapperCall: 9,
  methodCall: 8,
  classBody: 7,
  detail: 6,
  libraryDecorator: 5,
  plainCall: 4,
  aside: 3,
  dull: 0,
} as const;
const NEAR_ERROR_BONUS = 10;
/** What a step loses each time that the like has been told, and for each call that it lies deeper than a phone shows well. */
const REPEAT_PENALTY = 3;
const DEPTH_PENALTY = 2;
const EASY_DEPTH = 4;
/** Past these a step is left out however much room there is. Output gets twice as many turns. */
const MAX_TURNS = 3;
const MAX_DEPTH = 9;

/** The steps worth telling, best first. Routine steps and most repeats are not among them. */
export function rankSteps(model: Model, { steps, ending, otherErrors }: Walk): Step[] {
  const troubled = [...(ending?.failure ? [ending.failure.node] : []), ...otherErrors.slice(0, 3).map(siteOf)];
  const isNearError = ({ kind, node }: Step): boolean =>
    (kind === "class-start" || kind === "decorators") && troubled.some((site) => node.statement.contains(site));
  const wrappers = new Set(applicationsOf(model).flatMap(({ target, result }) => [target, result]));
  const seen = new Map<string, number>();
  const worths = new Map<Step, number>();
  for (const step of steps) {
    const { parent } = step;
    const ceiling = parent ? worths.get(parent) : Number.POSITIVE_INFINITY;
    // A stack of decorators is told with all of its parts or with none.
    if (parent?.kind === "decorators" || (step.kind === "result" && parent?.parent?.kind === "decorators")) {
      if (ceiling !== undefined) worths.set(step, ceiling);
      continue;
    }
    const key = keyOf(step);
    const repeats = seen.get(key) ?? 0;
    seen.set(key, repeats + 1);
    const depth = chainOf(step).length;
    const isDetail = step.kind === "result" || step.kind === "branch";
    const isStale =
      repeats >= MAX_TURNS * (step.kind === "print" ? 2 : 1) || (depth > MAX_DEPTH && step.kind !== "print");
    if (worthOf(step) === WORTH.dull || isStale || (isDetail && ceiling === undefined)) continue;
    const isWrapperCall = step.kind === "call" && wrappers.has(step.event.target);
    const penalty = repeats * REPEAT_PENALTY + Math.max(0, depth - EASY_DEPTH) * DEPTH_PENALTY;
    const worth = (isWrapperCall ? WORTH.wrapperCall : worthOf(step)) - penalty;
    worths.set(step, isDetail ? Math.min(worth, ceiling ?? worth) : worth + (isNearError(step) ? NEAR_ERROR_BONUS : 0));
  }
  return [...worths].sort(([, one], [, other]) => other - one).map(([step]) => step);
}

/** Steps with the same key teach the same thing. */
function keyOf(step: Step): string {
  if (step.kind === "decorators") return step.target.decorations.map(({ callee }) => `@${callee.text}`).join();
  if (step.kind === "get" || step.kind === "set")
    return `${step.kind} ${step.node.index} ${classOf(step.event.object)?.name}`;
  if (step.kind !== "call") return `${step.kind} ${step.node.index}`;
  const { target } = step.event;
  const receiver = receiverOf(step.event);
  return `call ${target.origin.index} ${receiver?.kind} ${receiver && classOf(receiver)?.name}`;
}

function worthOf(step: Step): number {
  switch (step.kind) {
    case "print":
      return step.texts.length > 0 ? WORTH.output : WORTH.dull;
    case "variable":
    case "change":
    case "caught":
      return WORTH.surprise;
    case "set":
      return step.event.object.kind !== "instance" || step.event.previous?.owner.kind === "class"
        ? WORTH.surprise
        : WORTH.aside;
    case "get":
    case "resume":
      return WORTH.methodCall;
    case "class-start":
      return WORTH.classBody;
    case "decorators":
      return worthOfDecorators(step);
    case "call":
      return step.event.fn?.owner || step.event.fn?.node.scope.function ? WORTH.methodCall : WORTH.plainCall;
    case "result":
      return step.event.value.kind === "function" || step.event.kind === "yield" ? WORTH.surprise : WORTH.detail;
    case "branch":
      return step.isTrue === undefined ? WORTH.aside : WORTH.methodCall;
    case "unseen":
    case "delete":
      return WORTH.detail;
    default:
      return WORTH.dull;
  }
}

function worthOfDecorators({ layers, node }: StepOf<"decorators">): number {
  const paths = layers.map(({ decorator }) =>
    decorator.kind === "library-function" ? decorator.path : pathOf(decorator),
  );
  // Inside a decorator, `@wraps` would only interrupt the story.
  if (node.scope.kind === "function" && paths.every((path) => path?.startsWith("functools.wraps"))) return WORTH.dull;
  return paths.some((path) => !path) || layers.length === 0 ? WORTH.ownDecorator : WORTH.libraryDecorator;
}
