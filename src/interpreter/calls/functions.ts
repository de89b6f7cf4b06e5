import type { FunctionInfo } from "../../python/functions";
import { evaluate } from "../code/expressions";
import { runBlock } from "../code/statements";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { Call, Output } from "../events";
import { either, type Frame, type FunctionValue, none, textOf, unknown, type Value, valuesIn } from "../values";
import { bindParameters } from "./parameters";
import { callsUnderWay, isEndless, onlyGuardsBetween } from "./recursion";
import { suspend } from "./suspended";

/** How many calls of one function may be under way at once. A few show how a recursion goes. */
const MAX_REENTRIES = 4;
const REWIRING = ["__defaults__", "__kwdefaults__", "__code__"];

/** Runs a `def` or `lambda` of the paste. */
export function runFunction(machine: Machine, call: Call, target: FunctionValue): Value {
  const { fn, closure, defaults, attributes } = target;
  // Assigning to these changes what the function takes, or does.
  if (attributes.slots.size > 0 && REWIRING.some((name) => attributes.get(name)))
    return skipBody(machine, call, fn, "not-followed");
  const shownAs = textOf(attributes.get("__qualname__")?.value);
  const bound = bindParameters(machine, call, fn, (parameter) => defaults.get(parameter), shownAs);
  // Once the call is mended, the body will have its effects.
  if (!bound) return skipBody(machine, call, fn, "refused");
  // The subclass that a trial's object stands for overrides the stub.
  const isOverridden =
    machine.trial?.cls && call.trigger !== "trial" && fn.owner && fn.isStub && !fn.name.startsWith("__");
  if (isOverridden) return skipBody(machine, call, fn, "not-followed");
  const variables = machine.memory.namespace();
  for (const { name, nameNode } of fn.parameters) {
    machine.memory.set(variables, fn.scope.mangle(name), bound.get(name)?.value ?? unknown(nameNode), nameNode);
  }
  const frame: Frame = {
    scope: fn.scope,
    variables,
    enclosing: closure,
    caller: machine.frame,
    call,
    decisionsAtStart: machine.decisions,
  };
  call.body = frame;
  return fn.isAsync || fn.isGenerator ? suspend(machine, call, fn, frame) : runBody(machine, call, fn, frame);
}

/** Runs the body to its end, and gives what it returns. */
export function runBody(machine: Machine, call: Call, fn: FunctionInfo, frame: Frame): Value {
  const { budget, firstCalls } = machine;
  const earlier = callsUnderWay(call, frame.caller);
  const overflow = (): Value => {
    call.outcome = "raised";
    return fail(machine, call.node, { kind: "recursion", call }, "RecursionError: maximum recursion depth exceeded");
  };
  if (earlier[1] && isEndless(machine, call, earlier[1])) return overflow();
  if (earlier[1] && onlyGuardsBetween(machine, call, earlier[1])) return machine.possibly(overflow);
  const isAffordable = firstCalls.has(fn) ? budget.affords(fn.body.end - fn.body.start) : budget.affordsFirstCall;
  if (!isAffordable || budget.isTooDeep || budget.isSpent || earlier.length >= MAX_REENTRIES) {
    return skipBody(machine, call, fn, "not-followed");
  }
  if (!firstCalls.has(fn)) firstCalls.set(fn, call);
  const exits = machine.collectExits(() =>
    machine.within({ frame, during: call, guard: machine.context.guard }, () => {
      if (!fn.isLambda) runBlock(machine, fn.body);
      const value = fn.isLambda ? evaluate(machine, fn.body) : resultAtEnd(machine, fn);
      machine.record<Output>({ kind: "return", node: fn.isLambda ? fn.body : fn.node, value });
      machine.leave("return", value);
    }),
  );
  return either(call.node, machine.resumeExits(exits, "return"));
}

/** A body that just ends returns None, unless the asker has left out its end. */
function resultAtEnd({ isLive }: Machine, fn: FunctionInfo): Value {
  return isLive && !fn.isUnfinished ? none(fn.node) : unknown(fn.node);
}

function skipBody(machine: Machine, call: Call, fn: FunctionInfo, outcome: Call["outcome"]): Value {
  const values = valuesIn(call.arguments);
  call.outcome = outcome;
  if (!machine.isLive) return unknown(call.node);
  machine.unseen.skip(fn.body);
  // A wrapper calls what its closure holds, and `__init__` fills in its object.
  const isWrapper = call.target.kind === "function" && call.target.closure.call;
  const reachable = values.filter(({ kind }) => (kind !== "instance" && kind !== "class") || fn.name.startsWith("__"));
  runUnseenCode(machine, isWrapper ? [call.target, ...values] : reachable, call.node);
  return unknown(call.node, values);
}
