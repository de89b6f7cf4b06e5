import type { SyntaxNode } from "../../python/syntax";
import { newSuspended } from "../calls/suspended";
import type { Machine } from "../core/machine";
import { addItem, newContainer, setEntry } from "../objects/containers";
import { type Frame, none, unknown, type Value } from "../values";
import { assign } from "./assignments";
import { choose } from "./conditions";
import { evaluate } from "./expressions";
import { forEachItem } from "./loops";

const CONTAINER_TYPES = {
  list_comprehension: "list",
  set_comprehension: "set",
  dictionary_comprehension: "dict",
} as const;

/** A comprehension has a scope of its own. Only its first iterable is evaluated in the scope around it. */
export function evaluateComprehension(machine: Machine, node: SyntaxNode): Value {
  const [body, ...clauses] = node.children;
  if (!body || clauses[0]?.type !== "for_in_clause") return unknown(node);
  const enclosing = machine.frame;
  const iterable = evaluate(machine, clauses[0].child("right"));
  const run = (produce: () => void): void => {
    const frame: Frame = { scope: body.scope, variables: machine.memory.namespace(), enclosing, caller: machine.frame };
    machine.within({ ...machine.context, frame }, () => runClauses(machine, clauses, iterable, produce));
  };
  if (node.type === "generator_expression") {
    return newSuspended(machine, node, "generator", (onYield) => {
      const consumer = machine.context;
      run(() => {
        const item = evaluate(machine, body);
        if (machine.isLive) machine.within(consumer, () => onYield(item));
      });
      return none(node);
    });
  }
  const container = newContainer(machine, node, CONTAINER_TYPES[node.type as keyof typeof CONTAINER_TYPES]);
  run(() => {
    if (container.type !== "dict") return addItem(machine, container, evaluate(machine, body), body);
    setEntry(machine, container, evaluate(machine, body.children[0]), evaluate(machine, body.children[1]), body);
  });
  return container;
}

function runClauses(
  machine: Machine,
  [clause, ...rest]: readonly SyntaxNode[],
  iterable: Value | undefined,
  produce: () => void,
): void {
  if (!clause) return produce();
  const goOn = (): void => runClauses(machine, rest, undefined, produce);
  if (clause.type !== "for_in_clause") {
    choose(machine, clause.children[0], goOn, () => undefined);
    return;
  }
  const source = clause.child("right") ?? clause;
  forEachItem(
    machine,
    iterable ?? evaluate(machine, clause.child("right")),
    source,
    clause.parent?.children[0],
    (item) => {
      assign(machine, clause.child("left"), item);
      goOn();
    },
  );
}
