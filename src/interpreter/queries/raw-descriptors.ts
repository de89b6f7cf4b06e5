import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { callOf, type SyntaxNode } from "../../python/syntax";
import type { Event, Failure, Variable } from "../events";
import { traceOf } from "../interpret";
import { possibleItemsOf } from "../objects/containers";
import { functionBehind, type Value } from "../values";
import { failuresOver } from "./uses";

/** A class body reads its own staticmethod or classmethod object, and treats it as a function. */
export interface RawUse {
  readonly cls: ClassInfo;
  readonly node: SyntaxNode;
  /** The name in the `def` or assignment that made the object. */
  readonly definition: SyntaxNode;
  /** The `def` inside it, if that stands in the same body. */
  readonly fn: FunctionInfo | undefined;
  readonly role: "decorator" | "callee" | "default" | "table entry" | "argument";
  /** Where the object is then called, or asked for what only a function has. */
  readonly failures: readonly Failure[];
}

export function rawUsesOf(model: Model, kind: "staticmethod" | "classmethod"): RawUse[] {
  return traceOf(model)
    .ofKind("read")
    .filter(({ value, holder, frame }) => value.kind === kind && holder === frame && frame.scope.class)
    .flatMap((read) => rawUseAt(model, read) ?? []);
}

function rawUseAt(model: Model, read: Variable): RawUse | undefined {
  const { node, value, frame, boundAt = node } = read;
  const cls = frame.scope.class as ClassInfo;
  // `@f.register` under `@classmethod @singledispatchmethod` is a matter of the decorators' order.
  if ("wrapped" in value && value.wrapped?.kind === "library-function" && node.field === "object") return undefined;
  const all = failuresOver(model, value);
  const role = roleOf(model, read, all);
  const isDirect = role === "decorator" || role === "callee";
  const failures = all.filter((failure) => (isDirect ? failure.node.contains(node) : !isCalledByName(failure, cls)));
  const fn = functionBehind(value);
  return role && { cls, node, definition: boundAt, fn: fn?.nameNode === boundAt ? fn : undefined, role, failures };
}

function isCalledByName({ node, frame }: Failure, cls: ClassInfo): boolean {
  return (
    frame.scope === cls.scope &&
    (node.type === "decorator" || cls.scope.bindings.has(node.child("function")?.text ?? ""))
  );
}

function roleOf(model: Model, read: Variable, failures: readonly Failure[]): RawUse["role"] | undefined {
  const { node, value, frame } = read;
  const call = callOf(node);
  if ((call ?? node).parent?.type === "decorator") return "decorator";
  if (call) return "callee";
  // `f = wrap(f)` is a matter of decorator order, and `alias = f` is unwrapped by the class like the original.
  const assigned = node.statement.children[0];
  const isRebound =
    assigned?.child("left")?.text === node.text ||
    (assigned?.child("right") === node && assigned.child("left")?.type === "identifier");
  const events = traceOf(model).eventsOn(value);
  if (isRebound || (failures.length === 0 && events.some(unwraps))) return undefined;
  if (node.field === "value" && node.parent?.type.endsWith("default_parameter")) return "default";
  const variables = [frame.builtClass?.attributes, traceOf(model).module.variables].flatMap((one) => [
    ...(one?.slots.values() ?? []),
  ]);
  if (variables.some((slot) => holds(slot.value, value, MAX_TABLE_DEPTH))) return "table entry";
  return failures.length > 0 ||
    events.some((event) => event.kind === "call" && event.callee === value && event.trigger === "callback")
    ? "argument"
    : undefined;
}

function unwraps(event: Event): boolean {
  return event.kind === "get" && (event.name === "__func__" || event.name === "__get__");
}

const MAX_TABLE_DEPTH = 3;

function holds(table: Value, item: Value, depth: number): boolean {
  return (
    table.kind === "container" &&
    depth > 0 &&
    possibleItemsOf(table).some((one) => one === item || holds(one, item, depth - 1))
  );
}
