import { noAttribute, noSetter } from "../../python/exceptions";
import type { SyntaxNode } from "../../python/syntax";
import { isDunder } from "../../python/syntax";
import { call } from "../calls/call";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { AttributeWrite, Member } from "../events";
import type { ProblemOf } from "../problems";
import { isOpaque, none, type Property, pathOf, str, supplied, unknown, type Value } from "../values";
import { callSpecial, isDataDescriptor } from "./descriptors";
import { hasSpecial, lookUp, ownMember, specialOwnerOf } from "./members";
import { allowedAttributesOf } from "./slots";
import { typeNameOf } from "./types";

/** `object.name = value`, or with no value `del object.name`. Takes the stored name. */
export function setAttribute(
  machine: Machine,
  object: Value,
  name: string,
  value: Value | undefined,
  node: SyntaxNode,
): void {
  if (object.kind === "either") {
    machine.forEachOption(object, node, (option) => setAttribute(machine, option, name, value, node));
    return;
  }
  const hook = value ? "__setattr__" : "__delattr__";
  if (hasSpecial(object, hook)) {
    startWrite(machine, object, name, value, node);
    callSpecial(machine, object, hook, value ? [str(node, name), value] : [str(node, name)], node);
  } else if (isFrozen(object, name)) {
    refuse(machine, startWrite(machine, object, name, value, node), "frozen", "FrozenInstanceError");
  } else {
    setPlainAttribute(machine, object, name, value, node);
  }
}

/** The same without the class's hooks, as `object.__setattr__` does it. */
export function setPlainAttribute(
  machine: Machine,
  object: Value,
  name: string,
  value: Value | undefined,
  node: SyntaxNode,
): void {
  if (!machine.isLive) return;
  const write = startWrite(machine, object, name, value, node);
  const descriptor = write.previous?.owner === object ? undefined : write.previous?.value;
  if (descriptor?.kind === "property" && handlesWrites(write)) return writeProperty(machine, write, descriptor);
  if (descriptor && handlesWrites(write)) {
    callSpecial(machine, descriptor, value ? "__set__" : "__delete__", value ? [object, value] : [object], node);
    return;
  }
  if (isOpaque(object) || object.kind === "either" || (object.kind === "container" && object.isLookalike)) {
    // Whoever else holds the unknown object can now reach the value.
    machine.unseen.noteAttribute(name);
    if (pathOf(object) === "builtins") machine.memory.open(machine.module.variables, value ?? object, node);
    return runUnseenCode(machine, value ? [value] : [], node);
  }
  // We do not follow an object that swaps its `__dict__` or its class.
  if (name === "__dict__" || name === "__class__")
    return runUnseenCode(machine, value ? [object, value] : [object], node);
  if (name === "__bases__" && object.kind === "class") object.mro.push(unknown(node));
  if (isDunder(name) && (object.kind === "property" || object.kind === "suspended")) return;
  const type = typeNameOf(object);
  const lacksIt = type ? noAttribute(type, name) : "AttributeError";
  if (!("attributes" in object))
    return refuse(machine, write, "built-in", write.previous || object.kind === "method" ? "AttributeError" : lacksIt);
  if (object.kind === "instance" && allowedAttributesOf(object.type)?.includes(name) === false) {
    return refuse(
      machine,
      write,
      "slots",
      write.previous
        ? `AttributeError: '${type}' object attribute '${name}' is read-only`
        : lacksIt +
            (machine.model.version >= 13 && !hasSpecial(object, "__setattr__")
              ? " and no __dict__ for setting new attributes"
              : ""),
    );
  }
  write.isStored = true;
  if (value) machine.memory.set(object.attributes, name, value, node);
  else machine.memory.write(object.attributes, name, undefined);
}

function startWrite(
  machine: Machine,
  object: Value,
  name: string,
  value: Value | undefined,
  node: SyntaxNode,
): AttributeWrite {
  const previous = previousMember(object, name);
  return machine.record<AttributeWrite>({
    kind: value ? "set" : "unset",
    node,
    object,
    name,
    value: value ?? none(node),
    previous,
    isStored: false,
  });
}

function previousMember(object: Value, name: string): Member | undefined {
  const type = specialOwnerOf(object);
  const ofType = type && lookUp(type, name).member;
  if (ofType && isDataDescriptor(ofType.value)) return ofType;
  if (object.kind === "class") return lookUp(object, name).member;
  return ("attributes" in object ? ownMember(object, name) : undefined) ?? ofType;
}

/** Assigning through the class that holds a property replaces the property. */
function handlesWrites({ object, previous }: AttributeWrite): boolean {
  return !!previous && isDataDescriptor(previous.value) && !!specialOwnerOf(object)?.mro.includes(previous.owner);
}

function writeProperty(machine: Machine, write: AttributeWrite, { setter, deleter }: Property): void {
  const { kind, object, value, name, node } = write;
  if (kind === "unset") {
    if (deleter) call(machine, deleter, supplied(object), { node, trigger: "deleter" });
    else refuse(machine, write, "no-deleter", "AttributeError");
  } else if (setter) {
    call(machine, setter, supplied(object, value), { node, trigger: "setter" });
  } else {
    const type = specialOwnerOf(object);
    refuse(
      machine,
      write,
      "no-setter",
      noSetter(name, type?.cls?.qualifiedName ?? type?.name ?? "", machine.model.version),
    );
  }
}

function refuse(
  machine: Machine,
  { object, name, node, previous }: AttributeWrite,
  reason: ProblemOf<"refused-attribute">["reason"],
  raises: string,
): void {
  fail(machine, node, { kind: "refused-attribute", reason, object, name, member: previous }, raises);
}

/** A plain subclass of a frozen dataclass may add attributes, but not change the fields. */
function isFrozen(object: Value, name: string): boolean {
  if (object.kind !== "instance") return false;
  const freezes = (cls: Value): boolean =>
    cls.kind === "class" && !!cls.isFrozen && !!cls.fields?.some((field) => field.name === name);
  return object.type.isFrozen || object.type.mro.some(freezes);
}
