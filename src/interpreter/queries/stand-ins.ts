import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import type { AttributeRead, Event, Failure, Use } from "../events";
import { traceOf } from "../interpret";
import type { Value } from "../values";
import { knownValuesAt } from "./expressions";
import { failuresOver } from "./uses";

/** Where code takes this object, such as a property, for the value that it stands for. In the order of the run. */
export function misusesOf(model: Model, value: Value): (Failure | Use)[] {
  const events = traceOf(model).eventsOn(value);
  const shown = events.some(asksItsType) ? [] : events.filter((event) => isTakenForData(model, event));
  return [...failuresOver(model, value), ...shown].sort((one, other) => one.index - other.index);
}

/** Code that asks `isinstance(x, ...)` or `type(x)` knows what it may be holding. */
function asksItsType(event: Event): boolean {
  return event.kind === "call" && event.target.kind === "outside" && /\.(isinstance|type)$/.test(event.target.path);
}

function isTakenForData(model: Model, event: Event): event is Use {
  if (event.kind !== "use") return false;
  if (event.how !== "compare") return event.how === "print" || event.how === "format" || event.how === "test";
  const comparison = event.node.type === "comparison_operator" ? event.node : event.node.parent;
  const isLiteral = (side: SyntaxNode): boolean => knownValuesAt(model, side).some(({ kind }) => kind === "literal");
  return !!comparison && /[=!]=/.test(comparison.operator) && comparison.children.some(isLiteral);
}

/** Several reads can give one object. This is the one that handed it to the event. */
export function readLeadingTo(event: Event, reads: readonly AttributeRead[]): AttributeRead | undefined {
  const earlier = reads.filter(
    ({ index, node }) => index < event.index && (node.field !== "object" || node.parent === event.node),
  );
  return earlier.findLast(({ node }) => event.node.contains(node)) ?? earlier.at(-1);
}
