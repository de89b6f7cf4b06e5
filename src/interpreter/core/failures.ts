import type { SyntaxNode } from "../../python/syntax";
import type { Catcher, Event, Failure } from "../events";
import { builtinType, isSubclass, typeOf } from "../objects/types";
import type { Problem } from "../problems";
import { either, outside, pathOf, unknown, type Value, type ValueIfAny } from "../values";
import type { Exit, Guard, Handler, Machine } from "./machine";

/** A handler starts from the states at this many of the places that may raise, which keeps merging them cheap. */
const MAX_RISKS = 4;
const CATCH_ALL = new Set(["builtins.Exception", "builtins.BaseException"]);

/**
 * Python raises here. If a handler takes the exception, the path goes there. Otherwise the real program ends, and we go
 * on with an unknown value so that later mistakes show.
 */
export function fail(machine: Machine, node: SyntaxNode, problem: Problem, raises: string): Value {
  if (machine.isQuiet || !machine.isLive) return unknown(node);
  if (machine.certainty === "possible" && dependsOnPath(problem, node))
    return machine.doubtfully(() => fail(machine, node, problem, raises));
  const exception = outside(node, `builtins.${raises.split(":")[0]}()`);
  const catcher = catcherOf(machine.context.guard, exception);
  const failure = machine.record<Failure>({ kind: "failure", node, problem, raises, catcher });
  if (problem.kind === "missing-name" && problem.isLeftOut) mayRaise(machine);
  else if (catcher) machine.leave("raise", exception, failure);
  else machine.loseCertainty();
  return unknown(node);
}

/** These fail only for some data, and the conditions that we could not decide usually guard against that. */
function dependsOnPath(problem: Problem, node: SyntaxNode): boolean {
  if (problem.kind !== "unbound-local") return problem.kind === "division-by-zero";
  return (
    problem.scope === node.scope &&
    !!problem.scope.bindings
      .get(problem.name)
      ?.some(({ activeFrom, kind }) => kind === "assignment" && activeFrom <= node.start)
  );
}

/** The paste's own `raise`. With `earlier`, a handler raises again what it took. */
export function raise(machine: Machine, node: SyntaxNode, exception: Value, raises: string, earlier?: Failure): void {
  const catcher = catcherOf(machine.context.guard, exception);
  if (earlier) earlier.catcher = catcher;
  const problem = { kind: "raised", exception } as const;
  machine.leave(
    "raise",
    exception,
    earlier ?? machine.record<Failure>({ kind: "failure", node, problem, raises, catcher }),
  );
}

/** Something that we cannot see may raise here. That matters only to a handler; elsewhere we assume that it does not. */
export function mayRaise(machine: Machine): void {
  const { guard } = machine.context;
  if (!guard || !machine.isLive || machine.isQuiet || guard.risks++ >= MAX_RISKS) return;
  machine.exits.push({ kind: "raise", value: undefined, path: machine.split() });
}

/** What would take this built-in exception, if it were raised at the event. */
export function catcherAt({ guard, node }: Event, exception: string): Catcher | undefined {
  return catcherOf(guard, outside(node, `builtins.${exception}()`));
}

/** Whether the event's own function is ready for some exception there. */
export function isGuarded({ guard, frame }: Event): boolean {
  return !!guard?.handlers.some(({ node }) => node.scope === frame.scope);
}

/** The one answer to "is it caught?": the nearest handler up the call stack that takes the exception, or may. */
function catcherOf(innermost: Guard | undefined, exception: Value): Catcher | undefined {
  for (let guard = innermost; guard; guard = guard.outer) {
    for (const { node, types } of guard.handlers) {
      const type = types.find((one) => isExceptionOf(exception, one) !== false);
      if (type)
        return { node, isByName: isExceptionOf(exception, type) === true && !CATCH_ALL.has(pathOf(type) ?? "") };
    }
  }
  return undefined;
}

/** Undefined if we cannot tell. */
function isExceptionOf(exception: Value | undefined, type: Value): boolean | undefined {
  const own = exception && typeOf(exception);
  return own ? isSubclass(own, type) : CATCH_ALL.has(pathOf(type) ?? "") || undefined;
}

function takes({ types }: Handler, exception: Value | undefined): boolean | undefined {
  const verdicts = types.map((type) => isExceptionOf(exception, type));
  return verdicts.includes(true) || (verdicts.includes(undefined) ? undefined : false);
}

export interface Attempt {
  readonly handlers: readonly Handler[];
  body(): ValueIfAny;
  /** Runs if the body reaches its end, and outside the handlers' protection, as `else` does. */
  onSuccess?(): void;
  onCaught(handler: Handler, caught: Pick<Exit, "value" | "failure">): ValueIfAny;
}

/** Runs code under handlers, as `try` does. */
export function attempt(machine: Machine, node: SyntaxNode, { handlers, body, onSuccess, onCaught }: Attempt): Value {
  const outer = machine.context.guard;
  const values: Value[] = [];
  const ends: Exit["path"][] = [];
  const finish = (value: ValueIfAny): void => {
    if (machine.isLive && value) values.push(value);
    if (machine.isLive) ends.push(machine.park());
  };
  let exits = machine.collectExits(() => {
    const value = machine.within({ ...machine.context, guard: { handlers, outer, risks: 0 } }, body);
    if (machine.isLive && value) values.push(value);
  });
  finish(machine.isLive ? onSuccess?.() : undefined);

  for (const handler of handlers) {
    const taken = exits.filter(({ kind, value }) => kind === "raise" && takes(handler, value) !== false);
    if (!taken[0]) continue;
    exits = exits.filter((exit) => !taken.includes(exit) || takes(handler, exit.value) === undefined);
    // An exception that may slip past this handler is followed both ways.
    for (const exit of taken) if (exits.includes(exit)) machine.reusePath();
    for (const { path } of taken.toReversed()) machine.resume(path);
    machine.memory.fork();
    const foreseen = taken.filter(({ value }) => value);
    finish(
      onCaught(handler, foreseen.length > 1 ? { ...foreseen[0], value: unknown(node) } : (foreseen[0] ?? taken[0])),
    );
  }
  for (const exit of exits) {
    if (exit.kind === "raise" && !exit.value && !outer) machine.forgetPath();
    else machine.exits.push(exit);
  }
  for (const end of ends.toReversed()) machine.resume(end);
  return either(node, values);
}

/** For built-ins that catch an exception themselves, as `hasattr` does. */
export function orElse(
  machine: Machine,
  node: SyntaxNode,
  exception: string,
  body: () => Value,
  fallback: () => Value,
): Value {
  return attempt(machine, node, {
    handlers: [{ node, types: [builtinType(node, exception)] }],
    body,
    onCaught: fallback,
  });
}

/** Runs `cleanUp` on every path out of `body`, as `finally` does. It is told the exception, if there is one. */
export function withCleanUp(machine: Machine, body: () => void, cleanUp: (exit: Exit | undefined) => void): void {
  const exits = machine.collectExits(body);
  if (machine.isLive) cleanUp(undefined);
  if (exits.length === 0) return;
  const end = machine.isLive ? machine.park() : undefined;
  const groups = new Map<unknown, Exit[]>();
  for (const exit of exits) {
    const key = exit.kind === "raise" ? exit.value : exit.kind;
    groups.set(key, [...(groups.get(key) ?? []), exit]);
  }
  for (const [first, ...others] of groups.values()) {
    if (!first) continue;
    const values = machine.resumeExits([first, ...others], first.kind);
    cleanUp(first);
    machine.leave(first.kind, values[0] && either(values[0].origin, values), first.failure);
  }
  if (end) machine.resume(end);
}
