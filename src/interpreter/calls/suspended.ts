import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Exit, Machine } from "../core/machine";
import type { Call, Output, Resume } from "../events";
import { type Visit, visitAll } from "../objects/iteration";
import { failUnsupported, lacks, unknownResult } from "../objects/protocols";
import { bool, either, type Frame, isOpaque, none, type Suspended, unknown, type Value } from "../values";
import { runBody } from "./functions";

// A generator is run from start to end by whoever consumes it, and each `yield` calls back into the consumer.

const STARTED = "started";
const RESULT = "result";

export function newSuspended(
  machine: Machine,
  origin: SyntaxNode,
  type: Suspended["type"],
  run: Suspended["run"],
  call?: Call,
): Suspended {
  return { kind: "suspended", origin, type, call, progress: machine.memory.namespace(), run };
}

/** The generator or coroutine that a call gives in place of running the body. */
export function suspend(machine: Machine, call: Call, fn: FunctionInfo, frame: Frame): Suspended {
  call.outcome = "suspended";
  const run = (onYield: Visit, node: SyntaxNode): Value => {
    const consumer = machine.context;
    machine.record<Resume>({ kind: "resume", node, call });
    frame.caller = consumer.frame;
    // The handlers of a `@contextmanager` generator stay in force in the `with` block, so the guard is left to `onYield`.
    frame.onYield = (item) => machine.within({ ...consumer, guard: machine.context.guard }, () => onYield(item));
    const result = runBody(machine, call, fn, frame);
    call.end = machine.events.length;
    return result;
  };
  return newSuspended(
    machine,
    call.node,
    fn.isAsync ? (fn.isGenerator ? "async_generator" : "coroutine") : "generator",
    run,
    call,
  );
}

export function yieldItem(machine: Machine, value: Value, node: SyntaxNode): void {
  machine.record<Output>({ kind: "yield", node, value });
  if (machine.isLive) machine.frame.onYield?.(value);
}

/** Does the work that is left, and gives what it returns. */
export function resume(machine: Machine, suspended: Suspended, node: SyntaxNode, visit: Visit): Value {
  const { progress } = suspended;
  const result = progress.get(RESULT);
  if (result && !result.isMaybeUnset) return suspended.type === "task" ? result.value : none(node);
  if (progress.slots.size > 0 || machine.budget.isTooDeep) {
    runUnseenCode(machine, [suspended], node);
    if (!isAwaitable(suspended)) visitAll(machine, { known: [], others: unknown(node, [suspended]) }, node, visit);
    return unknown(node, [suspended]);
  }
  const consumer = machine.context;
  const held: Exit[] = [];
  machine.memory.set(progress, STARTED, bool(node, true), node);
  machine.budget.depth += 2;
  // What the consumer raises, or how it leaves its loop, is no business of the generator's.
  const value = suspended.run(
    (item) => held.push(...machine.collectExits(() => machine.within(consumer, () => visit(item)))),
    node,
  );
  machine.budget.depth -= 2;
  if (machine.isLive) machine.memory.set(progress, RESULT, value, node);
  machine.exits.push(...held);
  return value;
}

/** `next(generator)`. We cannot pause a body, so only the first item is followed. Undefined if there is none. */
export function firstItemOf(machine: Machine, suspended: Suspended, node: SyntaxNode, whenEmpty: () => Value): Value {
  const exits = machine.collectExits(() => {
    resume(machine, suspended, node, (item) => machine.leave("return", item));
    if (machine.isLive) machine.leave("return", whenEmpty());
  });
  return either(node, machine.resumeExits(exits, "return"));
}

function isAwaitable({ type }: Suspended): boolean {
  return type === "coroutine" || type === "task";
}

/** `await value`. */
export function awaitValue(machine: Machine, awaited: Value, node: SyntaxNode): Value {
  machine.use("await", awaited, node);
  return machine.forEachOption(awaited, node, (value) => {
    if (value.kind === "suspended" && isAwaitable(value)) {
      const isSpent = value.type === "coroutine" && value.progress.get(RESULT)?.isMaybeUnset === false;
      if (isSpent)
        return fail(
          machine,
          node,
          { kind: "awaited-twice", value },
          "RuntimeError: cannot reuse already awaited coroutine",
        );
      return resume(machine, value, node, () => undefined);
    }
    if (isOpaque(value) || (value.kind === "instance" && !lacks(value, "__await__"))) {
      runUnseenCode(machine, [], node);
      return unknownResult(machine, [value], node);
    }
    const describe = (type: string): string =>
      machine.model.version >= 14
        ? `'${type}' object can't be awaited`
        : `object ${type} can't be used in 'await' expression`;
    return failUnsupported(machine, node, "await", value, describe);
  });
}
