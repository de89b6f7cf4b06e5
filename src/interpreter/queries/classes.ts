import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { hasGapAfter, isLeftOut } from "../../python/left-out";
import type { Model } from "../../python/model";
import { type Binding, firstBinding } from "../../python/scopes";
import { addTo, type SyntaxNode } from "../../python/syntax";
import type { AttributeRead, AttributeWrite, Event, Member } from "../events";
import { traceOf } from "../interpret";
import { definedMember, lookUp } from "../objects/members";
import { classOf, hasUnknownAncestor, isEnum } from "../objects/types";
import { framesOf } from "../trace";
import type { ClassValue, Frame, Value } from "../values";

const NONE: readonly never[] = [];

/** The class that this statement built, before its decorators. Undefined if the statement never ran to its end. */
export function classValueOf(cls: ClassInfo): ClassValue | undefined {
  return cls.model.once(indexClasses).get(cls);
}

function indexClasses(model: Model): Map<ClassInfo, ClassValue> {
  const index = new Map<ClassInfo, ClassValue>();
  for (const { cls, body } of traceOf(model).ofKind("class-end")) {
    if (body.builtClass && !index.has(cls)) index.set(cls, body.builtClass);
  }
  return index;
}

/** The class itself, then its ancestors within the paste, in look-up order. */
export function mroOf(cls: ClassInfo): ClassInfo[] {
  const value = classValueOf(cls);
  return value ? lineageOf(value) : [cls];
}

/** The paste's classes in which Python looks for an attribute of this class or object, in look-up order. */
export function lineageOf(value: Value): ClassInfo[] {
  return classOf(value)?.mro.flatMap((one) => (one.kind === "class" && one.cls) || []) ?? [];
}

/** The class itself, its ancestors and its descendants, within the paste. */
export function relativesOf(cls: ClassInfo): ClassInfo[] {
  return [...mroOf(cls), ...subclassesOf(cls)];
}

/** Descendants within the paste, at any depth. */
export function subclassesOf(cls: ClassInfo): readonly ClassInfo[] {
  return cls.model.once(indexSubclasses).get(cls) ?? NONE;
}

function indexSubclasses(model: Model): Map<ClassInfo, ClassInfo[]> {
  const index = new Map<ClassInfo, ClassInfo[]>();
  for (const cls of model.classes) for (const ancestor of mroOf(cls).slice(1)) addTo(index, ancestor, cls);
  return index;
}

/** What the class has under this stored name when the program ends, its own or inherited from the paste. */
export function memberOf(cls: ClassInfo, name: string): (Member & { readonly owner: ClassValue }) | undefined {
  const value = classValueOf(cls);
  const member = value && lookUp(value, name).member;
  return member?.owner.kind === "class" ? { ...member, owner: member.owner } : undefined;
}

/** An outside base, a metaclass or an unknown decorator may add or change attributes out of our sight. */
export function isOpaqueClass(cls: ClassInfo): boolean {
  const value = classValueOf(cls);
  return !value || hasUnknownAncestor(value) || value.mro.some((one) => one.kind === "class" && one.attributes.isOpen);
}

/** Whether the value is this class, a subclass, or an object of either. */
export function belongsTo(value: Value, cls: ClassInfo): boolean {
  return lineageOf(value).includes(cls);
}

/** Every read of an attribute with this stored name, on any object. */
export function readsNamed(model: Model, name: string): readonly AttributeRead[] {
  return model.once(indexReads).get(name) ?? NONE;
}

/** Every assignment to an attribute with this stored name, on any object. */
export function writesNamed(model: Model, name: string): readonly AttributeWrite[] {
  return model.once(indexWrites).get(name) ?? NONE;
}

function indexReads(model: Model): Map<string, AttributeRead[]> {
  return byName(traceOf(model).ofKind("get"));
}

function indexWrites(model: Model): Map<string, AttributeWrite[]> {
  return byName(traceOf(model).ofKind("set"));
}

function byName<Access extends { readonly name: string }>(accesses: readonly Access[]): Map<string, Access[]> {
  const index = new Map<string, Access[]>();
  for (const access of accesses) addTo(index, access.name, access);
  return index;
}

/** The assignments to `name` on objects of this class, its ancestors or its descendants; or on those classes themselves. */
export function writesOn(cls: ClassInfo, name: string, kind: "class" | "instance"): AttributeWrite[] {
  const isRelative = (object: Value): boolean =>
    belongsTo(object, cls) || mroOf(cls).some((one) => one === classOf(object)?.cls);
  return writesNamed(cls.model, name).filter(({ object }) => object.kind === kind && isRelative(object));
}

/** The innermost class body that is running at this event, even if the event is in a function that it called. */
export function classBodyAt(event: Event): Frame | undefined {
  return framesOf(event).find(({ scope }) => scope.kind === "class");
}

/** Where objects of this class get the attribute: the `x` of a `self.x = ...` in one of its methods, or a dataclass field. */
export function instanceDefinitionOf(cls: ClassInfo, name: string): SyntaxNode | undefined {
  const ancestors = mroOf(cls);
  const isInMethod = ({ node }: AttributeWrite): boolean =>
    ancestors.some((one) => one === node.scope.enclosingMethod?.owner);
  const write = writesOn(cls, name, "instance").find((one) => one.node.type === "attribute" && isInMethod(one));
  return (
    write?.node.child("attribute") ??
    classValueOf(cls)
      ?.fields?.find((field) => field.name === name)
      ?.node.child("left")
  );
}

/** The class has this name, or an outside base may give it. */
export function mayHaveMember(cls: ClassValue, name: string): boolean {
  return !!definedMember(cls, name) || (hasUnknownAncestor(cls) && !name.startsWith("__"));
}

export function isEnumClass(cls: ClassInfo): boolean {
  const value = classValueOf(cls);
  return !!value && isEnum(value);
}

/** The asker left out part of the body or of `__init__`, here or in a base, so it may have any attribute. */
export function isAbridged(cls: ClassInfo): boolean {
  const isAbridgedInit = ({ name, body, scope }: FunctionInfo): boolean =>
    name === "__init__" && (isLeftOut(body) || hasGapAfter(scope, 0));
  return mroOf(cls).some(({ scope, methods }) => hasGapAfter(scope, 0) || methods.some(isAbridgedInit));
}

/** Whether this is an object of the class or of a subclass. */
export function isObjectOf(value: Value | undefined, cls: ClassInfo | undefined): boolean {
  return value?.kind === "instance" && !!cls && belongsTo(value, cls);
}

/** An ancestor or a descendant has a member of this stored name too, so the two have to stay alike. */
export function isDefinedByRelative(cls: ClassInfo, name: string): boolean {
  return relativesOf(cls).some((relative) => relative !== cls && relative.scope.bindings.has(name));
}

/** What the bases of the class have under this stored name, as `super()` finds it. */
export function inheritedMemberOf(cls: ClassInfo, name: string): Member | undefined {
  const value = classValueOf(cls);
  return value && lookUp(value, name, value).member;
}

/** Where the body of the nearest ancestor binds this stored name. */
export function inheritedBinding(cls: ClassInfo, name: string): Binding | undefined {
  return mroOf(cls)
    .slice(1)
    .map(({ scope }) => firstBinding(scope, name))
    .find(Boolean);
}

/** Whether the class has this stored name, or gives it to its objects. */
export function definesAttribute(cls: ClassInfo, name: string): boolean {
  return !!(memberOf(cls, name) ?? instanceDefinitionOf(cls, name));
}

/** The body of some subclass binds this stored name too. */
export function isRedefinedBelow(cls: ClassInfo, name: string): boolean {
  return subclassesOf(cls).some(({ scope }) => scope.bindings.has(name));
}
