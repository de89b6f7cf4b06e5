import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { traceOf } from "../interpret";
import { typeNameOf } from "../objects/types";
import { functionBehind, isOpaque, pathOf, type Value } from "../values";
import { lineageOf } from "./classes";

// What an expression gives, over all the times that it ran. Each answer is undefined unless they agree.

/** The objects that we know the expression to give. Unknown ones are left out. */
export function knownValuesAt(model: Model, expression: SyntaxNode): Value[] {
  return traceOf(model)
    .valuesAt(expression)
    .filter(({ kind }) => kind !== "unknown");
}

function agreed<Answer>(
  model: Model,
  expression: SyntaxNode | undefined,
  ask: (value: Value) => Answer,
): Answer | undefined {
  const [first, ...rest] = expression ? knownValuesAt(model, expression).map(ask) : [];
  return rest.every((answer) => answer === first) ? first : undefined;
}

/** The dotted path of something from outside the paste, whatever alias it has: "functools.wraps". */
export function pathAt(model: Model, expression: SyntaxNode | undefined): string | undefined {
  return agreed(model, expression, pathOf);
}

/** The paste's `def` behind a function, bound method, descriptor or `wraps` wrapper. */
export function functionAt(model: Model, expression: SyntaxNode | undefined): FunctionInfo | undefined {
  return agreed(model, expression, functionBehind);
}

/** "list", "NoneType", or the name of one of the paste's classes. */
export function typeNameAt(model: Model, expression: SyntaxNode | undefined): string | undefined {
  return agreed(model, expression, typeNameOf);
}

interface Receiver {
  /** The nearest class that covers every value. */
  readonly cls: ClassInfo;
  readonly kind: "class" | "instance";
}

/** For an expression that gives one of the paste's classes, or an object of one. */
export function receiverAt(model: Model, expression: SyntaxNode | undefined): Receiver | undefined {
  const values = expression ? knownValuesAt(model, expression).filter((value) => !isOpaque(value)) : [];
  const kind = values[0]?.kind;
  if ((kind !== "class" && kind !== "instance") || values.some((value) => value.kind !== kind)) return undefined;
  const [first = [], ...rest] = values.map(lineageOf);
  const cls = first.find((one) => rest.every((ancestors) => ancestors.includes(one)));
  return cls && { cls, kind };
}

/** What this assignment's target got, each time that it ran. */
export function boundAt(model: Model, target: SyntaxNode): Value[] {
  return traceOf(model)
    .eventsAt(target)
    .flatMap((event) => (event.kind === "bind" ? event.value : []));
}
