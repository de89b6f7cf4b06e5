import { notCallable } from "../../python/exceptions";
import type { SyntaxNode } from "../../python/syntax";
import { isCatcher, runCatching } from "../code/exceptions";
import { decorateWithManager } from "../code/with";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { Call, CallSite } from "../events";
import { DESCRIPTORS_WRAP_FROM } from "../objects/builtin-attributes";
import { callSpecial, specialMethodOf } from "../objects/descriptors";
import { instantiate } from "../objects/instances";
import { hasSpecial } from "../objects/members";
import { typeNameOf } from "../objects/types";
import {
  type Argument,
  type Arguments,
  argumentAt,
  isManager,
  isOpaque,
  type Partial,
  unknown,
  type Value,
  valuesIn,
  withFirst,
} from "../values";
import { runFunction } from "./functions";
import { callOutside } from "./outside";

const NO_PARAMETERS: ReadonlyMap<string, Argument> = new Map();
/** A `__call__` can be a callable object in turn, without end. */
const MAX_LAYERS = 20;

/** Calls any value. */
export function call(machine: Machine, callee: Value, given: Arguments, site: CallSite): Value {
  return callThrough(machine, callee, callee, given, site, 0);
}

/** Peels bound methods, partials and callable objects off `target` until something takes the arguments. */
function callThrough(
  machine: Machine,
  callee: Value,
  target: Value,
  given: Arguments,
  site: CallSite,
  layers: number,
): Value {
  const { node } = site;
  if (!machine.isLive || machine.isQuiet || layers > MAX_LAYERS) return unknown(node, [callee]);
  const next = (inner: Value, innerGiven = given): Value =>
    callThrough(machine, callee, inner, innerGiven, site, layers + 1);
  switch (target.kind) {
    case "either":
      return machine.forEachOption(target, node, (option) =>
        layers > 0 ? next(option) : call(machine, option, given, site),
      );
    case "method":
      return next(target.wrapped, withFirst(target.receiver, given));
    case "partial":
      return next(target.wrapped, afterPartial(target, given));
    case "staticmethod":
      if (machine.model.version >= DESCRIPTORS_WRAP_FROM) return next(target.wrapped);
      break;
    case "instance": {
      const special = specialMethodOf(machine, target, "__call__", node);
      if (special) return next(special);
    }
  }
  const event = machine.record<Call>({
    kind: "call",
    node,
    trigger: site.trigger,
    callee,
    target,
    fn: target.kind === "function" ? target.fn : undefined,
    arguments: given,
    parameters: NO_PARAMETERS,
    outcome: "returned",
    result: callee,
    body: undefined,
    end: 0,
  });
  const { frame, guard } = machine.context;
  machine.budget.depth++;
  event.result = machine.within({ frame, guard, during: event }, () => runTarget(machine, event));
  machine.budget.depth--;
  event.end = machine.events.length;
  if (!machine.isLive && event.outcome === "returned") event.outcome = "raised";
  return event.result;
}

function afterPartial({ arguments: stored }: Partial, given: Arguments): Arguments {
  return {
    positional: stored.hasMorePositional ? stored.positional : [...stored.positional, ...given.positional],
    keywords: new Map([...stored.keywords, ...given.keywords]),
    hasMorePositional: stored.hasMorePositional || given.hasMorePositional,
    hasMoreKeywords: stored.hasMoreKeywords || given.hasMoreKeywords,
  };
}

function runTarget(machine: Machine, event: Call): Value {
  const { target, node, arguments: given } = event;
  if (target.kind === "function") return runFunction(machine, event, target);
  if (isOpaque(target) && isCatcher(node)) callExpectingFailure(machine, event);
  if (target.kind === "outside") return callOutside(machine, event, target);
  const isAffordable = !machine.budget.isTooDeep && !machine.budget.isSpent;
  if (isAffordable && target.kind === "class") {
    return callSpecial(machine, target, "__call__", given, node) ?? instantiate(machine, target, given, event);
  }
  if (isAffordable && target.kind === "library-function") return target.run(given, event);
  const decorated = isManager(target) && target.type === "_GeneratorContextManager" && argumentAt(given, 0);
  if (decorated) return decorateWithManager(machine, target, decorated, node);
  if (mayBeCallable(target)) return leaveUnfollowed(machine, event);
  event.outcome = "refused";
  runUnseenCode(machine, [], node);
  const type = typeNameOf(target);
  return fail(
    machine,
    node,
    { kind: "not-callable", value: target, call: event },
    type ? notCallable(type) : "TypeError",
  );
}

/** `assertRaises(TypeError, f, 1)` calls `f(1)`, and catches what it names. */
function callExpectingFailure(machine: Machine, { arguments: given, node }: Call): void {
  const [expected, ...rest] = given.positional.filter((argument) => argument.node);
  const at = rest.findIndex(({ value }) => value.kind !== "literal");
  const callee = rest[at]?.value;
  if (!expected || !callee || callee.kind === "outside" || node.parent?.type === "with_item") return;
  const passed = { ...given, positional: rest.slice(at + 1) };
  runCatching(machine, [expected.value], node, () => call(machine, callee, passed, { node, trigger: "callback" }));
}

function mayBeCallable(value: Value): boolean {
  if (value.kind === "instance") return hasSpecial(value, "__call__") !== false;
  if (value.kind === "suspended") return isManager(value);
  return value.kind === "unknown" || value.kind === "class" || value.kind === "library-function";
}

/** The callee runs out of our sight. */
export function leaveUnfollowed(machine: Machine, event: Call): Value {
  const values = [event.target, ...valuesIn(event.arguments)];
  event.outcome = "not-followed";
  runUnseenCode(machine, values, event.node);
  return unknown(event.node, values);
}

/** The built-in that is being called does not take these arguments. */
export function refuseArguments(machine: Machine, node: SyntaxNode, raises = "TypeError"): Value {
  const event = machine.context.during;
  if (!event) return unknown(node);
  event.outcome = "refused";
  return fail(machine, node, { kind: "arguments", call: event, signature: undefined, misfit: undefined }, raises);
}

/** What `callable(value)` gives, or undefined if we cannot tell. */
export function isCallable(machine: Machine, value: Value): boolean | undefined {
  if (value.kind === "instance") return hasSpecial(value, "__call__");
  if (value.kind === "staticmethod") return machine.model.version >= DESCRIPTORS_WRAP_FROM;
  if (/^(function|method|class|partial)$/.test(value.kind)) return true;
  if (value.kind === "library-function") return value.path !== "functools.singledispatchmethod";
  return value.kind === "outside" || value.kind === "either" || mayBeCallable(value) ? undefined : false;
}
