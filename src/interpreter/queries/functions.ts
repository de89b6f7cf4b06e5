import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { Call, Define } from "../events";
import { traceOf } from "../interpret";
import { functionBehind, type Value } from "../values";
import { classValueOf } from "./classes";

/** How a `def` binds once it is decorated. An undecorated function is "plain", in a class or out of one. */
type FunctionKind = "plain" | "staticmethod" | "classmethod" | "property" | "cached_property" | "unknown";

/** The first run of this `def`. Undefined if it never ran. */
export function definitionOf(fn: FunctionInfo): Define | undefined {
  return fn.model.once(indexDefinitions).get(fn);
}

function indexDefinitions(model: Model): Map<FunctionInfo, Define> {
  return new Map(
    traceOf(model)
      .ofKind("define")
      .map((event) => [event.value.fn, event] as const)
      .reverse(),
  );
}

/** What the function's name holds: after its decorators, and for a method after `f = staticmethod(f)` too. */
export function finalValueOf(fn: FunctionInfo): Value | undefined {
  const member = fn.owner && classValueOf(fn.owner)?.attributes.get(fn.storedName)?.value;
  return member && functionBehind(member) === fn ? member : definitionOf(fn)?.decorated;
}

export function kindOf(fn: FunctionInfo): FunctionKind {
  const value = finalValueOf(fn);
  switch (value?.kind) {
    case "staticmethod":
    case "classmethod":
    case "property":
    case "cached_property":
      return value.kind;
    case "library-function":
      return value.binds ? "plain" : "unknown";
    default:
      return value?.kind === "function" || (!value && fn.decorations.length === 0) ? "plain" : "unknown";
  }
}

/** The calls that the paste's own code makes, in the run or inside a function that is being tried. */
export function writtenCallsOf(fn: FunctionInfo): Call[] {
  return traceOf(fn.model)
    .callsOf(fn)
    .filter((call) => originalCallOf(call).trigger !== "trial");
}

/** The call that led to this one at the same place: `Point(1)` for its `__init__`, or a cache's for the function. */
export function originalCallOf(call: Call): Call {
  return call.during?.node === call.node && !call.during.fn ? originalCallOf(call.during) : call;
}

/** What Python put in front of the written arguments: the object or class that a method is bound to. */
export function receiverOf(call: Call): Value | undefined {
  const callee = call.callee.kind === "partial" ? call.callee.wrapped : call.callee;
  const isBound =
    callee.kind === "method" || callee.kind === "instance" || /^(new|[gs]etter|deleter)$/.test(call.trigger);
  if (isBound) return call.arguments.positional[0]?.value;
  return call.during?.arguments === call.arguments && !call.during.fn ? receiverOf(call.during) : undefined;
}

/** What `@staticmethod`, `@classmethod`, `@property` or `@cached_property` makes of a function. */
export function isDescriptor({ kind }: Value): boolean {
  return kind === "staticmethod" || kind === "classmethod" || kind === "property" || kind === "cached_property";
}
