import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { addTo, type SyntaxNode } from "../../python/syntax";
import type { AttributeRead, Call, Member } from "../events";
import { traceOf } from "../interpret";
import { classOf } from "../objects/types";
import { functionBehind, isOpaque, optionsOf, type Value } from "../values";
import { classValueOf, memberOf, readsNamed, subclassesOf } from "./classes";
import { pathAt } from "./expressions";

/** A `def` in a class body. */
export type Method = FunctionInfo & { readonly owner: ClassInfo };

export function isMethod(fn: FunctionInfo | undefined): fn is Method {
  return fn?.owner !== undefined;
}

/** Python passes these special methods the class, with or without `@classmethod`. */
export function getsClassAnyway({ name }: FunctionInfo): boolean {
  return /^__(new|init_subclass|class_getitem)__$/.test(name);
}

/** Every `def` that stays on its class: no later one replaces it, and no `del` removes it. */
export function methodsOf(model: Model): readonly Method[] {
  return model.once(findMethods);
}

function findMethods(model: Model): Method[] {
  return model.functions.filter(isMethod).filter((fn) => {
    const member = memberOf(fn.owner, fn.storedName);
    return !!member && holds(member, fn);
  });
}

function holds({ node, value }: Member, fn: FunctionInfo): boolean {
  const parts = value.kind === "property" ? [value.getter, value.setter, value.deleter] : optionsOf(value);
  return node === fn.nameNode || parts.some((part) => part && functionBehind(part) === fn);
}

/** The `def` that the class has under this stored name. For a property, the getter. */
export function methodOf(cls: ClassInfo, name: string): FunctionInfo | undefined {
  const member = memberOf(cls, name);
  return member && functionBehind(member.value);
}

/** Each time that the paste's own code looks the method up, as `obj.name` or `Cls.name`. */
export function accessesOf(fn: FunctionInfo): AttributeRead[] {
  return readsNamed(fn.model, fn.storedName).filter(
    ({ member, node }) => member && holds(member, fn) && node !== fn.nameNode,
  );
}

/** The look-up starts from a class, so it binds no object. */
export function isOnClass({ object }: AttributeRead): boolean {
  return (object.kind === "super" ? object.receiver : object).kind === "class";
}

/** Each `x.name` that may mean this method, because we do not know what `x` is. */
export function untracedAccessesOf({ model, storedName }: FunctionInfo): SyntaxNode[] {
  const isUnknown = (object: SyntaxNode): boolean => {
    const values = traceOf(model).valuesAt(object);
    return values.length === 0 || values.some(isOpaque);
  };
  return model
    .attributesNamed(storedName)
    .flatMap(({ node, object, mode }) => (mode === "load" && isUnknown(object) ? node : []));
}

/** The last look-up, before this call, that gave what is called. */
export function lookUpBefore(model: Model, call: Call): AttributeRead | undefined {
  return model
    .once(indexLookUps)
    .get(call.callee)
    ?.findLast(({ index }) => index < call.index);
}

function indexLookUps(model: Model): Map<Value, AttributeRead[]> {
  const index = new Map<Value, AttributeRead[]>();
  for (const read of traceOf(model).ofKind("get")) {
    if (read.member) for (const value of optionsOf(read.value)) addTo(index, value, read);
  }
  return index;
}

/** The paste's own calls of this class, or of a subclass, in the order in which they run. */
export function constructionsOf(cls: ClassInfo): Call[] {
  const trace = traceOf(cls.model);
  const classes = [cls, ...subclassesOf(cls)].flatMap((one) => classValueOf(one) ?? []);
  return classes
    .flatMap((value) => trace.eventsOn(value).filter((event) => event.kind === "call" && event.target === value))
    .filter((event): event is Call => event.kind === "call" && event.trigger !== "trial")
    .sort((one, other) => one.index - other.index);
}

/** Whether this is an object of the class or of a subclass. */
export function isObjectOf(value: Value | undefined, cls: ClassInfo | undefined): boolean {
  return value?.kind === "instance" && !!classOf(value)?.mro.some((one) => one.kind === "class" && one.cls === cls);
}

/** The expression that an assignment or a `setattr` stored under this member's name. Undefined for a `def`. */
export function assignedExpressionOf({ node }: Pick<Member, "node">): SyntaxNode | undefined {
  if (node.type === "call") return node.child("arguments")?.children[2];
  let value = node.field === "left" && node.parent?.type === "assignment" ? node.parent.child("right") : undefined;
  while (value?.type === "assignment") value = value.child("right");
  return value;
}

/** Every written `x.name` that may mean this method: those seen to reach it, and those whose object is unknown. */
export function qualifiedUsesOf(fn: FunctionInfo): { traced: SyntaxNode[]; untraced: SyntaxNode[] } {
  const traced = new Set(accessesOf(fn).flatMap(({ node }) => (node.type === "attribute" ? node : [])));
  const isLibrary = (use: SyntaxNode): boolean => /^[^?]/.test(pathAt(fn.model, use.child("object")) ?? "");
  return { traced: [...traced], untraced: untracedAccessesOf(fn).filter((use) => !traced.has(use) && !isLibrary(use)) };
}
