import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import type { AttributeRead, AttributeWrite, Member } from "../events";
import { lookUp } from "../objects/members";
import { functionBehind, type MethodDescriptor, type Property, type Value } from "../values";
import { classValueOf } from "./classes";

export const ACCESSORS = ["getter", "setter", "deleter"] as const;
export type Accessor = (typeof ACCESSORS)[number];

/** A `property` or `cached_property` on one of the paste's classes, however it was written. */
export interface PropertyInfo {
  readonly owner: ClassInfo;
  /** As Python stores it, so mangled inside a class. */
  readonly name: string;
  /** The name in the last `def` or assignment that bound it. */
  readonly nameNode: SyntaxNode;
  readonly value: Property | MethodDescriptor;
  /** The accessors that are functions of the paste. */
  readonly getter: FunctionInfo | undefined;
  readonly setter: FunctionInfo | undefined;
  readonly deleter: FunctionInfo | undefined;
}

/** Undefined if the class's member is something else. */
export function propertyIn(member: Member | undefined): PropertyInfo | undefined {
  const owner = member?.owner.kind === "class" ? member.owner.cls : undefined;
  if (!member || !owner) return undefined;
  const { value, node } = member;
  if (value.kind !== "property" && value.kind !== "cached_property") return undefined;
  const nameNode = node.child("attribute") ?? node;
  const functionFor = (accessor: Accessor): FunctionInfo | undefined => {
    const held = accessorOf(value, accessor);
    return held && functionBehind(held);
  };
  return {
    owner,
    name: node.scope.mangle(nameNode.text),
    nameNode,
    value,
    getter: functionFor("getter"),
    setter: functionFor("setter"),
    deleter: functionFor("deleter"),
  };
}

/** What a property holds for this job, which need not be a function of the paste. */
export function accessorOf(value: Property | MethodDescriptor, accessor: Accessor): Value | undefined {
  if (value.kind === "property") return value[accessor];
  return accessor === "getter" ? value.wrapped : undefined;
}

/** The property that this read or assignment finds. */
export function propertyAt(access: AttributeRead | AttributeWrite): PropertyInfo | undefined {
  return propertyIn(access.kind === "get" ? access.member : access.previous);
}

/** The property that this stored name finds on the class, its own or inherited. */
export function propertyOf(cls: ClassInfo, name: string): PropertyInfo | undefined {
  const value = classValueOf(cls);
  return value && propertyIn(lookUp(value, name).member);
}

/** `@classmethod` or `@staticmethod` beneath `@property`, or above it. */
export function binderAndPropertyIn(value: Value): { binder: MethodDescriptor; property: Property } | undefined {
  const isBinder = (one: Value | undefined): one is MethodDescriptor =>
    one?.kind === "classmethod" || one?.kind === "staticmethod";
  if (value.kind === "property") return isBinder(value.getter) ? { binder: value.getter, property: value } : undefined;
  return isBinder(value) && value.wrapped.kind === "property" ? { binder: value, property: value.wrapped } : undefined;
}
