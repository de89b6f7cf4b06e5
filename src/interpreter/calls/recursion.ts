import type { Machine } from "../core/machine";
import type { Call, Event } from "../events";
import { type Frame, pathOf, type Value, valuesIn } from "../values";

/** These may answer differently each time. */
const CHANGEABLE = /^(random|time|datetime|os|uuid|sys)\.|^builtins\.(input|open|next)$/;

/** The calls of the same function that are waiting for this one, the nearest first. */
export function callsUnderWay(call: Call, caller: Frame | undefined): Call[] {
  const calls: Call[] = [];
  for (let frame = caller; frame; frame = frame.caller) if (frame.call?.target === call.target) calls.push(frame.call);
  return calls;
}

/** Since the `earlier` call, nothing has been tested, or nothing has changed that a test could notice. */
export function isEndless(machine: Machine, call: Call, earlier: Call): boolean {
  if (earlier.body?.decisionsAtStart === machine.decisions && !machine.context.guard) return true;
  const before = valuesIn(earlier.arguments);
  const hasSameArguments = valuesIn(call.arguments).every((value, index) => isSameObject(value, before[index]));
  return hasSameArguments && !machine.events.slice(earlier.index).some(changesAnything);
}

/** A property's accessor calls itself, and its tests only decide whether to raise first. */
export function onlyGuardsBetween(machine: Machine, call: Call, earlier: Call): boolean {
  const isGuard = ({ node: { statement } }: Event): boolean =>
    statement.type === "assert_statement" ||
    (statement.child("consequence")?.children.at(-1)?.type === "raise_statement" && !statement.child("alternative"));
  const tests = machine.events.slice(earlier.index).filter((event) => event.kind === "use" && event.how === "test");
  return (call.trigger === "getter" || call.trigger === "setter") && tests.every(isGuard);
}

function isSameObject(one: Value, other: Value | undefined): boolean {
  return (
    one === other ||
    (one.kind === "literal" && other?.kind === "literal" && one.value !== undefined && one.value === other.value)
  );
}

function changesAnything(event: Event): boolean {
  switch (event.kind) {
    case "set":
      return event.isStored;
    case "bind":
      return event.holder !== event.frame;
    case "call":
      return event.outcome === "not-followed" || CHANGEABLE.test(pathOf(event.target) ?? "");
    default:
      return event.kind === "change" || event.kind === "unset";
  }
}
