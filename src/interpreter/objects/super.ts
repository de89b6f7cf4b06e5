import type { SyntaxNode } from "../../python/syntax";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { ProblemOf } from "../problems";
import { type Arguments, argumentAt, type Frame, isOpaque, outside, unknown, type Value } from "../values";
import { isInstance, isSubclass } from "./types";

/** `super()`, or `super(Class, receiver)`. */
export function callSuper(machine: Machine, given: Arguments, node: SyntaxNode): Value {
  const [after, receiver] = [argumentAt(given, 0), argumentAt(given, 1)];
  // With one argument it is bound to nothing, and its `__init__` is that of `super` itself.
  if (after) return receiver ? superOf(machine, after, receiver, node) : unboundSuper(machine, node);
  const refuse = (reason: ProblemOf<"super">["reason"], message: string): Value =>
    fail(machine, node, { kind: "super", reason }, `RuntimeError: super(): ${message}`);
  const { scope, variables } = machine.frame;
  if (scope.kind === "comprehension") return unknown(node);
  const first = scope.function?.positional[0];
  if (!first) return refuse("no-arguments", "no arguments");
  const body = classBodyAround(machine.frame);
  if (!body) return refuse("no-class", "__class__ cell not found");
  if (!body.builtClass) return refuse("unfinished-class", "empty __class__ cell");
  return superOf(machine, body.builtClass, variables.get(scope.mangle(first.name))?.value ?? unknown(node), node);
}

/** The body of the class in which this function was written. */
export function classBodyAround({ enclosing }: Frame): Frame | undefined {
  return !enclosing || enclosing.scope.kind === "class" ? enclosing : classBodyAround(enclosing);
}

function superOf(machine: Machine, first: Value, second: Value, node: SyntaxNode): Value {
  return machine.forEachOption(first, node, (after) =>
    machine.forEachOption(second, node, (receiver) => {
      if (isOpaque(after)) {
        runUnseenCode(machine, [receiver], node);
        return outside(node, "builtins.super()", [after, receiver]);
      }
      if (after.kind !== "class")
        return fail(machine, node, { kind: "not-a-class", value: after }, "TypeError: super() argument 1 must be");
      const fits =
        (receiver.kind === "class" && isSubclass(receiver, after) !== false) || isInstance(receiver, after) !== false;
      if (fits) return { kind: "super", origin: node, after, receiver };
      return fail(machine, node, { kind: "super", reason: "not-an-instance" }, "TypeError: super(type, obj): obj");
    }),
  );
}

function unboundSuper(machine: Machine, node: SyntaxNode): Value {
  // Whatever is done with it next is likely to raise.
  machine.loseCertainty();
  return unknown(node);
}
