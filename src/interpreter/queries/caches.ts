import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import type { AttributeRead, Call } from "../events";
import { traceOf } from "../interpret";
import { functionBehind, type LibraryFunction, type MethodDescriptor } from "../values";
import { readsNamed } from "./classes";

/** A library's cache around one of the paste's functions, written as `@cache` or as `name = cache(f)`. */
export interface Cache {
  readonly fn: FunctionInfo;
  readonly value: LibraryFunction | MethodDescriptor;
  /** The call that made it. */
  readonly call: Call;
  /** The decorator, with its own arguments. */
  readonly expression: SyntaxNode;
  /** The name that it is kept under. */
  readonly name: string;
}

export function cachesOf(model: Model): readonly Cache[] {
  return model.once(findCaches);
}

function findCaches(model: Model): Cache[] {
  const caches = new Map<SyntaxNode, Cache>();
  for (const call of traceOf(model).ofKind("call")) {
    const { result: value, node } = call;
    if (value.origin !== node || caches.has(node)) continue;
    if (value.kind !== "cached_property" && !(value.kind === "library-function" && value.attributes.get("cache_clear")))
      continue;
    const fn = functionBehind(value);
    const expression = node.type === "decorator" ? node.children[0] : node.child("function");
    const target = node.field === "right" ? node.parent?.child("left") : undefined;
    if (!fn || !expression) continue;
    caches.set(node, { fn, value, call, expression, name: (target?.child("attribute") ?? target)?.text ?? fn.name });
  }
  return [...caches.values()];
}

/** Each time that the cache is asked for a result: a call of it, or a read of the `cached_property`. */
export function requestsTo({ fn, value, name, call }: Cache): (Call | AttributeRead)[] {
  if (value.kind === "library-function")
    return traceOf(fn.model)
      .eventsOn(value)
      .filter((event): event is Call => event.kind === "call" && event.target === value);
  return readsNamed(fn.model, call.node.scope.mangle(name)).filter(({ object }) => object.kind === "instance");
}
