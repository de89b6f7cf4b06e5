import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { AttributeUse } from "../../python/scopes";
import { addTo, type SyntaxNode } from "../../python/syntax";
import type { AttributeRead, Call } from "../events";
import { traceOf } from "../interpret";
import { builtinTypeName } from "../objects/types";
import { isOpaque, optionsOf, type Value } from "../values";
import { belongsTo, readsNamed } from "./classes";
import { pathAt } from "./expressions";
import { holdsMethod } from "./methods";

// Where a member of a class is used. An "access" or a "read" is an event: one time that a look-up ran.
// A "use" is a place in the source, which may run often or never.

/** Every written `x.name` where `x` was seen to be an object of this class. Takes the stored name. */
export function usesOnObjects(cls: ClassInfo, name: string): AttributeUse[] {
  const trace = traceOf(cls.model);
  return cls.model
    .attributesNamed(name)
    .filter(({ object }) => trace.valuesAt(object).some((value) => value.kind !== "class" && belongsTo(value, cls)));
}

/** Every written `x.name` that may mean this class's member: `x` is the class, an object of it, or unknown. */
export function possibleUsesOf(cls: ClassInfo, name: string): AttributeUse[] {
  const trace = traceOf(cls.model);
  return cls.model.attributesNamed(name).filter(({ object }) => {
    const values = trace.valuesAt(object);
    // Cures rewrite these uses, and must leave `requests.get` alone.
    const isFromOutside = values.some(({ kind }) => kind === "outside");
    return values.some((value) => belongsTo(value, cls)) || (isUntraced(values) && !isFromOutside);
  });
}

/** Each time that the paste's own code looks the method up, as `obj.name` or `Cls.name`. */
export function accessesOf(fn: FunctionInfo): AttributeRead[] {
  return readsNamed(fn.model, fn.storedName).filter(
    ({ member, node }) => member && holdsMethod(member, fn) && node !== fn.nameNode,
  );
}

/** Each `x.name` that may mean this method, because we do not know what `x` is. */
export function untracedAccessesOf({ model, storedName }: FunctionInfo): SyntaxNode[] {
  const trace = traceOf(model);
  return model
    .attributesNamed(storedName)
    .flatMap(({ node, object, mode }) => (mode === "load" && isUntraced(trace.valuesAt(object)) ? node : []));
}

/** An expression with these values may be any object: it never ran, or once gave something of unknown type. */
function isUntraced(values: readonly Value[]): boolean {
  return values.length === 0 || values.some((value) => isOpaque(value) && !builtinTypeName(value));
}

/** Every written `x.name` that may mean this method: those seen to reach it, and those whose object is unknown. */
export function qualifiedUsesOf(fn: FunctionInfo): { traced: SyntaxNode[]; untraced: SyntaxNode[] } {
  const traced = new Set(accessesOf(fn).flatMap(({ node }) => (node.type === "attribute" ? node : [])));
  const isLibrary = (use: SyntaxNode): boolean => /^[^?]/.test(pathAt(fn.model, use.child("object")) ?? "");
  return { traced: [...traced], untraced: untracedAccessesOf(fn).filter((use) => !traced.has(use) && !isLibrary(use)) };
}

/** The look-up starts from a class, so it binds no object. */
export function isOnClass({ object }: AttributeRead): boolean {
  return (object.kind === "super" ? object.receiver : object).kind === "class";
}

/** The last look-up, before this call, that gave what is called. */
export function lookUpBefore(model: Model, call: Call): AttributeRead | undefined {
  return readsGiving(model, call.callee).findLast(({ member, index }) => member && index < call.index);
}

/** Each time that reading an attribute gave this very object. */
export function readsGiving(model: Model, value: Value): readonly AttributeRead[] {
  return model.once(indexLookUps).get(value) ?? [];
}

function indexLookUps(model: Model): Map<Value, AttributeRead[]> {
  const index = new Map<Value, AttributeRead[]>();
  for (const read of traceOf(model).ofKind("get")) {
    for (const value of optionsOf(read.value)) addTo(index, value, read);
  }
  return index;
}
