import type { Model } from "../../python/model";
import { addTo, type SyntaxNode } from "../../python/syntax";
import type { Call, Event, Output } from "../events";
import { traceOf } from "../interpret";
import { callStackOf } from "../trace";
import { either, type Frame, optionsOf, type Value } from "../values";
import { usesOf } from "./uses";

// What a call gives, and what its caller does with that.

/** Each way in which the body of this call ended without raising. */
export function returnsOf(model: Model, { body }: Call): readonly Output[] {
  return (body && model.once(indexReturns).get(body)) ?? [];
}

function indexReturns(model: Model): Map<Frame, Output[]> {
  const index = new Map<Frame, Output[]>();
  for (const event of traceOf(model).ofKind("return")) addTo(index, event.frame, event);
  return index;
}

/** What the call gives in the end: for a coroutine or generator that has run, what its body returned. */
export function finalResultOf(model: Model, call: Call): Value {
  const { result } = call;
  const returned = result.kind === "suspended" && result.call ? returnsOf(model, result.call) : [];
  const values = returned.map(({ value }) => value);
  return values.length > 0 ? either(call.node, values) : result;
}

/** Whether some way out of the call returns this very object. */
export function givesBack(model: Model, call: Call, value: Value): boolean {
  const options = optionsOf(value);
  return returnsOf(model, call).some((output) => optionsOf(output.value).some((one) => options.includes(one)));
}

/** The events that depend on what the object is, and those that put it in an attribute or a container. */
export function usesAndStoresOf(model: Model, value: Value): Event[] {
  const isStore = ({ kind }: Event): boolean => kind === "set" || kind === "change";
  const events = new Set([...usesOf(model, value), ...traceOf(model).eventsOn(value).filter(isStore)]);
  return [...events].sort((one, other) => one.index - other.index);
}

/** What the `outer` call, or a helper of it, does with a value once the `inner` call has given it. */
export function usesBy(model: Model, outer: Call, inner: Call, value: Value): Event[] {
  return usesAndStoresOf(model, value).filter((event) => {
    const stack = event.index > inner.index ? callStackOf(event) : [];
    return stack.includes(outer) && !stack.includes(inner);
  });
}

/** The `return` statements of the `outer` call that are made from this value: `return result` or `return result.upper()`. */
export function returnsMadeFrom(model: Model, outer: Call, inner: Call, value: Value): SyntaxNode[] {
  return [inner, ...traceOf(model).eventsOn(value)]
    .filter(({ frame, index }) => frame === outer.body && index >= inner.index)
    .map(({ node }) => node.statement)
    .filter(({ type }) => type === "return_statement");
}

/** Whether the `outer` call puts what the `inner` one gave where it outlasts the call, as a cache does. */
export function keepsResult(model: Model, outer: Call, inner: Call): boolean {
  const isKept = (event: Event): boolean => {
    if (event.frame !== outer.body || event.index < inner.index) return false;
    if (event.kind === "bind") return event.holder !== outer.body;
    return event.kind === "set" || (event.kind === "change" && !outer.fn?.body.contains(event.container.origin));
  };
  return traceOf(model).eventsOn(finalResultOf(model, inner)).some(isKept);
}
