import { noAttribute, noClassAttribute } from "../../python/exceptions";
import { isDunder, type SyntaxNode } from "../../python/syntax";
import { inheritedDecorator } from "../calls/libraries";
import { presentValue, withDoubt } from "../core/escapes";
import { fail, mayRaise, orElse } from "../core/failures";
import type { Machine } from "../core/machine";
import type { Namespace } from "../core/memory";
import type { AttributeRead, Member } from "../events";
import { standardConstant } from "../standard/constants";
import type { Outside } from "../values";
import {
  type ClassValue,
  either,
  type Instance,
  isOpaque,
  method,
  outside,
  type Super,
  str,
  unknown,
  type Value,
} from "../values";
import { attributeOfBuiltin, specialAttributeOf } from "./builtin-attributes";
import { OBJECT_ATTRIBUTES } from "./builtin-types";
import { bindMember, callSpecial, isDataDescriptor } from "./descriptors";
import { definedMember, hasSpecial, lookUp, ownMember } from "./members";
import { slotsOf } from "./slots";
import { builtinTypeName, classOf, hasOutsideBase, hasUnknownAncestor, typeNameOf } from "./types";

/** What `object.name` gives. Takes the stored name, so mangle it first. */
export function getAttribute(machine: Machine, object: Value, name: string, node: SyntaxNode): Value {
  if (object.kind === "either") {
    return machine.forEachOption(object, node, (option) => getAttribute(machine, option, name, node));
  }
  const read = startRead(machine, object, name, node);
  const byHook = (hook: string): Value => callSpecial(machine, object, hook, [str(node, name)], node) ?? unknown(node);
  const find = (): Value =>
    hasSpecial(object, "__getattribute__") ? byHook("__getattribute__") : findAttribute(machine, read);
  read.value = hasSpecial(object, "__getattr__")
    ? orElse(machine, node, "AttributeError", find, () => byHook("__getattr__"))
    : find();
  read.end = machine.events.length;
  return read.value;
}

/** The same without the class's hooks, as `object.__getattribute__` does it. */
export function getPlainAttribute(machine: Machine, object: Value, name: string, node: SyntaxNode): Value {
  const read = startRead(machine, object, name, node);
  read.value = findAttribute(machine, read);
  read.end = machine.events.length;
  return read.value;
}

function startRead(machine: Machine, object: Value, name: string, node: SyntaxNode): AttributeRead {
  return machine.record<AttributeRead>({ kind: "get", node, object, name, member: undefined, value: object, end: 0 });
}

function findAttribute(machine: Machine, read: AttributeRead): Value {
  const { object, name, node } = read;
  switch (object.kind) {
    case "instance":
      return findOnInstance(machine, read, object);
    case "class":
      return findOnClass(machine, read, object);
    case "super":
      return findThroughSuper(machine, read, object);
    case "outside":
      return findOutside(machine, read, object);
    case "unknown":
    case "either":
      mayRaise(machine);
      return unknown(node, [object]);
    default: {
      // A bound method shows the attributes of its function.
      const holder = object.kind === "method" ? object.wrapped : object;
      const own = "attributes" in holder && holder.kind !== "instance" ? ownMember(holder, name) : undefined;
      if (own) return storedValue(machine, read, own);
      const value = attributeOfBuiltin(machine, object, name, node);
      if (value) return value;
      return holder === object ? missing(machine, read) : getAttribute(machine, holder, name, node);
    }
  }
}

/** Python asks a property or other data descriptor first, then the object's own `__dict__`, then the rest of the class. */
function findOnInstance(machine: Machine, read: AttributeRead, object: Instance): Value {
  const { name, node } = read;
  const { member, hiddenIn } = lookUp(object.type, name);
  const own = member && isDataDescriptor(member.value) ? undefined : ownMember(object, name);
  if (own) {
    const value = storedValue(machine, read, own);
    return own.isMaybeUnset && member ? either(node, [value, unknown(node, [member.value])]) : value;
  }
  if (!member) return specialAttributeOf(machine, object, name, node) ?? unseenOrMissing(machine, read, hiddenIn);
  const value = boundValue(machine, read, member, object, hiddenIn);
  const isData = value.kind === "literal" || value.kind === "container";
  const mayBeHidden = machine.unseen.mayHaveSetAttribute(name, object.attributes.madeAt);
  // A subclass may override a plain value, and code that we cannot see may give the object one of its own.
  const isInDoubt = (isData && object.attributes.isOpen) || (value.kind === "literal" && object.isTrial) || mayBeHidden;
  return isInDoubt && !isDataDescriptor(member.value) ? withDoubt(value, node) : value;
}

/** What the base `ABC` gives a class, through its metaclass. */
const ABC_META_ATTRIBUTES = new Set(["register", "__abstractmethods__", "_abc_impl"]);

function findOnClass(machine: Machine, read: AttributeRead, cls: ClassValue): Value {
  const { name, node } = read;
  const { metaclass } = cls;
  const ofMetaclass = metaclass?.kind === "class" ? definedMember(metaclass, name) : undefined;
  const { member, hiddenIn } = lookUp(cls, name);
  const isInherited = !!member || OBJECT_ATTRIBUTES.has(name);
  if (ofMetaclass && (!isInherited || isDataDescriptor(ofMetaclass.value))) {
    read.member = ofMetaclass;
    return bindMember(machine, storedValue(machine, read, ofMetaclass), cls, ofMetaclass.owner, read);
  }
  const special = name === "__name__" || !member ? specialAttributeOf(machine, cls, name, node) : undefined;
  if (special) return special;
  if (!member) {
    const unknownMetaclass = metaclass && (metaclass.kind !== "class" || hasUnknownAncestor(metaclass));
    const isSlot = cls.mro.some((ancestor) => ancestor.kind === "class" && slotsOf(ancestor)?.includes(name));
    const isOfAbcMeta = ABC_META_ATTRIBUTES.has(name) && hasOutsideBase(cls, "abc.ABC");
    return unseenOrMissing(machine, read, hiddenIn ?? (isSlot || unknownMetaclass || isOfAbcMeta ? cls : undefined));
  }
  const value = boundValue(machine, read, member, undefined, hiddenIn);
  // In a trial, `cls` may be a subclass that overrides it.
  return value.kind === "literal" && machine.trial?.cls === cls ? withDoubt(value, node) : value;
}

function findOutside(machine: Machine, { name, node }: AttributeRead, object: Outside): Value {
  const type = builtinTypeName(object);
  if (type && name === "__name__") return str(node, type);
  const isMissing = type === "super" || (type === "property" && !/^(f(get|set|del)|(get|set|dele)ter)$/.test(name));
  if (type && isMissing && !isDunder(name)) {
    return fail(machine, node, { kind: "missing-attribute", object, name }, noClassAttribute(type, name));
  }
  if (!object.path.startsWith("builtins.")) mayRaise(machine);
  const path = `${object.path}.${name}`;
  return standardConstant(machine, path, node) ?? outside(node, path, [object]);
}

function findThroughSuper(machine: Machine, read: AttributeRead, { after, receiver }: Super): Value {
  const isOfMetaclass = receiver.kind === "class" && !receiver.mro.includes(after);
  const cls = isOfMetaclass ? classOf(receiver.metaclass ?? after) : (classOf(receiver) ?? after);
  if (!cls?.mro.includes(after)) return unknown(read.node, [receiver]);
  const { member, hiddenIn } = lookUp(cls, read.name, after);
  const instance = receiver.kind === "class" && !isOfMetaclass ? undefined : receiver;
  return member ? boundValue(machine, read, member, instance, hiddenIn) : unseenOrMissing(machine, read, hiddenIn);
}

/** What a class's member gives when it is reached through `instance`, or with none through the class. */
function boundValue(
  machine: Machine,
  read: AttributeRead,
  member: Member,
  instance: Value | undefined,
  hiddenIn: Value | undefined,
): Value {
  const stored = storedValue(machine, read, member);
  const cls = classOf(read.object) ?? member.owner;
  // A library's metaclass may turn a plain value into something else.
  const isField = !!member.node.parent?.child("type");
  const mayBeConverted = (stored.kind === "literal" || isField) && cls.kind === "class" && hasUnknownAncestor(cls);
  const value = hiddenIn || mayBeConverted ? withDoubt(stored, read.node) : stored;
  return bindMember(machine, value, instance, cls, read);
}

function storedValue(machine: Machine, read: AttributeRead, member: Member): Value {
  read.member = member;
  const slot = "attributes" in member.owner ? member.owner.attributes.get(read.name) : undefined;
  if (!slot) return member.value;
  if (slot.isMaybeUnset) mayRaise(machine);
  // Assigning to a property on an object calls its setter, and leaves the property in place.
  const mayBeReassigned =
    !isDataDescriptor(member.value) &&
    machine.unseen.mayHaveSetAttribute(read.name, slot.writtenAt) &&
    !isSetOnlyThere(machine, read, member);
  return presentValue(machine, slot, read.name, mayBeReassigned);
}

/** If `self.helper = Helper()` is the only assignment, running it again gives the same kind of object. */
function isSetOnlyThere({ model }: Machine, { name }: AttributeRead, { value, node }: Member): boolean {
  if (value.kind !== "instance" || !node.statement.contains(value.origin)) return false;
  return model.attributesNamed(name).every((use) => use.mode === "load" || use.node === node);
}

function unseenOrMissing(machine: Machine, read: AttributeRead, hiddenIn: Value | undefined): Value {
  const { object, name, node } = read;
  if (!hiddenIn) return missing(machine, read);
  mayRaise(machine);
  if (hiddenIn.kind !== "outside") return unknown(node, [object]);
  const decorator = object.kind === "instance" && inheritedDecorator(hiddenIn, name, node);
  if (decorator) return decorator;
  const inherited = outside(node, `${hiddenIn.path}.${name}`);
  const receiver = object.kind === "super" ? object.receiver : object;
  // Bound, so that the library gets the object when this is called, and may then call the paste's own methods.
  return node.field === "function" && !isOpaque(receiver) ? method(node, inherited, receiver) : inherited;
}

function missing(machine: Machine, { object, name, node }: AttributeRead): Value {
  const attributes: Namespace | undefined = "attributes" in object ? object.attributes : undefined;
  const type = typeNameOf(object);
  const mayBeSet = attributes && (attributes.isOpen || machine.unseen.mayHaveAddedAttribute(name, attributes.madeAt));
  if (mayBeSet || !type || (isDunder(name) && !isCertainlyAbsent(object, name))) {
    mayRaise(machine);
    return unknown(node, [object]);
  }
  const raises = object.kind === "class" ? noClassAttribute(object.name, name) : noAttribute(type, name);
  const failure = (): Value => fail(machine, node, { kind: "missing-attribute", object, name }, raises);
  const isTrialObject = machine.trial?.cls && classOf(object) === machine.trial.cls;
  if (!isTrialObject && !(object.kind === "instance" && object.isTrial)) return failure();
  // A subclass or a mixin may supply it.
  return machine.doubtfully(() => machine.branch(node, [failure, () => unknown(node, [object])]));
}

/** Built-in types have many special attributes that we do not list. */
function isCertainlyAbsent(object: Value, name: string): boolean {
  if (object.kind === "suspended" || classOf(object)?.mro.some((cls) => cls.kind === "class" && cls.fields))
    return false;
  if (object.kind === "instance") return name !== "__weakref__" && name !== "__annotations__";
  return /^__(name|qualname|wrapped|self|func|isabstractmethod|enter)__$/.test(name);
}
