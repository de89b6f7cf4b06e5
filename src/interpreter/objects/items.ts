import type { SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { blur, runUnseenCode } from "../core/escapes";
import { fail, mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { type Container, either, integerOf, str, supplied, textOf, unknown, type Value } from "../values";
import { getAttribute } from "./attributes";
import {
  anyItemOf,
  containerOf,
  contentsOf,
  entryOf,
  hasKey,
  isSequence,
  recordChange,
  setEntry,
  slotNameOf,
} from "./containers";
import { callSpecial } from "./descriptors";
import { definedMember } from "./members";
import { failUnsupported, isNumber, lacks, requireHashable, unknownResult } from "./protocols";
import { builtinTypeName } from "./types";

/** The bounds of `x[start:end]`. Undefined in place of a slice whose bounds we do not know. */
export interface Slice {
  readonly start: number | undefined;
  readonly end: number | undefined;
}

/** `object[key]`. */
export function getItem(machine: Machine, holder: Value, key: Value, node: SyntaxNode): Value {
  machine.use("subscript", holder, node);
  return machine.forEachOption(holder, node, (object) => {
    if (object.kind === "container" && object.type !== "set") {
      return isSequence(object) ? itemAt(machine, object, key, node) : lookUpKey(machine, object, key, node);
    }
    machine.use("key", key, node);
    if (object.kind === "literal" && object.type === "str") {
      mayRaise(machine);
      const index = integerOf(key);
      return str(node, index === undefined ? undefined : textOf(object)?.at(index));
    }
    if (object.kind === "class" && definedMember(object, "__class_getitem__")) {
      return call(machine, getAttribute(machine, object, "__class_getitem__", node), supplied(key), {
        node,
        trigger: "special",
      });
    }
    // `Stack[int]` and `Generic[T]` behave as the class itself.
    if (object.kind === "outside" && node.closest("class_definition")?.child("superclasses")?.contains(node))
      return object;
    const result = callSpecial(machine, object, "__getitem__", [key], node);
    if (result) return result;
    if (object.kind === "class" && object.mro.some(({ kind }) => kind !== "class"))
      return object.mro.some((base) => base.kind === "outside" && base.path.startsWith("typing."))
        ? object
        : unknown(node, [object]);
    if (object.kind === "class" && object.cls?.node.child("type_parameters")) return object;
    if (!isUnsubscriptable(object)) return unknownResult(machine, [object, key], node);
    return failUnsupported(
      machine,
      node,
      "subscript",
      object,
      object.kind === "class" || builtinTypeName(object)
        ? undefined
        : (type) => `'${type}' object is not subscriptable`,
    );
  });
}

/** The built-in classes that take a subscript, for type hints. */
const GENERIC = /^(list|dict|set|frozenset|tuple|type|BaseExceptionGroup|ExceptionGroup|staticmethod|classmethod)$/;

function isUnsubscriptable(object: Value): boolean {
  if (GENERIC.test(builtinTypeName(object) ?? "")) return false;
  return (
    lacks(object, "__getitem__") || isNumber(object) || (object.kind === "suspended" && object.type === "generator")
  );
}

function itemAt(machine: Machine, container: Container, key: Value, node: SyntaxNode): Value {
  const contents = contentsOf(container);
  const { known, others } = contents;
  const index = integerOf(key);
  const item = index === undefined || (index < 0 && others) ? undefined : known.at(index);
  if (item) return item;
  if (index !== undefined && !others) {
    return fail(
      machine,
      node,
      { kind: "missing-item", container, key },
      `IndexError: ${container.type} index out of range`,
    );
  }
  mayRaise(machine);
  return index !== undefined && index >= 0 && others?.kind === "unknown" ? others : anyItemOf(contents, node);
}

function lookUpKey(machine: Machine, container: Container, key: Value, node: SyntaxNode): Value {
  requireHashable(machine, key, node);
  const has = hasKey(container, key);
  if (has) return entryOf(container, key, node);
  if (container.defaultFactory) {
    const made = call(machine, container.defaultFactory, supplied(), { node, trigger: "callback" });
    const value = has === false ? made : either(node, [entryOf(container, key, node), made], true);
    setEntry(machine, container, key, value, node);
    return value;
  }
  if (has === undefined) {
    mayRaise(machine);
    return entryOf(container, key, node);
  }
  const text = textOf(key);
  return fail(
    machine,
    node,
    { kind: "missing-item", container, key },
    text && /^[\w ]+$/.test(text) ? `KeyError: '${text}'` : "KeyError",
  );
}

/** `object[start:end]`. */
export function getSlice(machine: Machine, object: Value, slice: Slice | undefined, node: SyntaxNode): Value {
  if (object.kind === "literal" && object.type === "str")
    return str(node, slice && textOf(object)?.slice(slice.start, slice.end));
  if (object.kind !== "container" || !isSequence(object)) return getItem(machine, object, unknown(node), node);
  machine.use("subscript", object, node);
  const contents = contentsOf(object);
  const { known, others } = contents;
  if (slice && !others) return containerOf(machine, node, object.type, known.slice(slice.start, slice.end));
  const keepsOrder = slice && slice.end === undefined && (slice.start ?? 0) >= 0;
  if (keepsOrder) return containerOf(machine, node, object.type, known.slice(slice.start), others);
  return containerOf(machine, node, object.type, [], anyItemOf(contents, node));
}

/** `object[key] = value`, or with no value `del object[key]`. */
export function setItem(machine: Machine, holder: Value, key: Value, value: Value | undefined, node: SyntaxNode): void {
  const special = value ? "__setitem__" : "__delitem__";
  const added = value ? [key, value] : [key];
  machine.forEachOption(holder, node, (object) => {
    if (object.kind === "container" && (object.type === "dict" || object.type === "list")) {
      if (object.type === "dict") requireHashable(machine, key, node);
      recordChange(machine, object, special, value ? added : [], node);
      if (machine.isLive) changeItem(machine, object, key, value, node);
    } else if (lacks(object, special) || object.kind === "literal" || object.kind === "container") {
      failUnsupported(
        machine,
        node,
        "subscript",
        object,
        value ? (type) => `'${type}' object does not support item assignment` : undefined,
      );
    } else if (!callSpecial(machine, object, special, added, node)) {
      runUnseenCode(machine, added, node);
    }
  });
}

function changeItem(
  machine: Machine,
  container: Container,
  key: Value,
  value: Value | undefined,
  node: SyntaxNode,
): void {
  const { entries, type } = container;
  if (type === "dict" && value) return setEntry(machine, container, key, value, node);
  const name = type === "dict" ? slotNameOf(key) : value && String(integerOf(key));
  if (name !== undefined && entries.get(name)?.isMaybeUnset === false) {
    if (value) machine.memory.set(entries, name, value, node);
    else machine.memory.write(entries, name, undefined);
    return;
  }
  mayRaise(machine);
  blur(machine, entries, node);
  if (value) machine.memory.open(entries, value, node);
}
