import type { SyntaxNode } from "../../python/syntax";
import { either, isOpaque, unknown, type Value, valuesIn } from "../values";
import { mayRaise } from "./failures";
import type { Machine } from "./machine";
import type { Namespace, Slot } from "./memory";

/** How far into containers and attributes the outside is taken to reach. */
const MAX_REACH = 3;

/** Code that we cannot see runs, and is handed these values. It may call them, change them, or raise. */
export function runUnseenCode(machine: Machine, values: readonly Value[], node: SyntaxNode): void {
  if (machine.isQuiet || !machine.isLive) return;
  for (const value of values) {
    machine.use("escape", value, node);
    release(machine, value, node, MAX_REACH);
  }
  machine.unseen.noteCall();
  mayRaise(machine);
}

function release(machine: Machine, value: Value, node: SyntaxNode, reach: number): void {
  if (reach < 0 || machine.budget.isSpent) return;
  const { memory, unseen } = machine;
  memory.work++;
  const releaseAll = (values: Iterable<Value | undefined>): void => {
    for (const one of values) if (one) release(machine, one, node, reach - 1);
  };
  const contentsOf = ({ slots }: Namespace): Value[] => [...slots.values()].map((slot) => slot.value);
  switch (value.kind) {
    case "function":
      unseen.release(value.fn);
      // A wrapper calls the function that its closure holds.
      if (value.closure.call) releaseAll(contentsOf(value.closure.variables).filter(({ kind }) => kind === "function"));
      return;
    case "container":
      releaseAll(contentsOf(value.entries));
      if (value.type !== "tuple") blur(machine, value.entries, node);
      return;
    case "instance":
    case "class":
      if (value.attributes.isOpen) return;
      memory.open(value.attributes, unknown(node), node);
      for (const cls of (value.kind === "class" ? value : value.type).mro) {
        if (cls.kind === "class") for (const fn of cls.cls?.methods ?? []) unseen.release(fn);
      }
      return;
    case "property":
      return releaseAll([value.getter, value.setter]);
    case "partial":
      return releaseAll([value.wrapped, ...valuesIn(value.arguments)]);
    case "suspended":
      if (reach < MAX_REACH) machine.use("escape", value, node);
      if (value.call?.fn) unseen.release(value.call.fn);
      return memory.open(value.progress, unknown(node), node);
    case "either":
      return releaseAll(value.options);
    case "unknown":
      return releaseAll(value.sources.filter(({ kind }) => kind !== "container" && kind !== "instance"));
    default:
      if ("wrapped" in value) releaseAll([value.wrapped]);
  }
}

/** From now on a container may hold other items, and may have lost those that it had. */
export function blur({ memory }: Machine, entries: Namespace, node: SyntaxNode): void {
  for (const name of entries.names) {
    const slot = entries.get(name);
    if (slot && !slot.isMaybeUnset) memory.write(entries, name, { ...slot, isMaybeUnset: true });
  }
  memory.open(entries, unknown(node), node);
}

/** What a variable or attribute holds, allowing for what code out of our sight may have done with it since. */
export function presentValue(machine: Machine, slot: Slot, name: string, mayBeReassigned: boolean): Value {
  const { value, node } = slot;
  if (mayBeReassigned) return withDoubt(value, node);
  if (
    value.kind === "container" &&
    value.type !== "tuple" &&
    machine.unseen.mayHaveChangedContainer(name, slot.writtenAt)
  ) {
    blur(machine, value.entries, node);
  }
  return value;
}

/** This object, or one that we do not know. */
export function withDoubt(value: Value, node: SyntaxNode): Value {
  if (value.kind === "literal" || isOpaque(value)) return unknown(node, [value]);
  return either(node, [value, unknown(node)]);
}
