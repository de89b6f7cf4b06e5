import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import { type Namespace, OTHERS, type Slot } from "../core/memory";
import type { Change } from "../events";
import { type Container, either, optionsOf, str, unknown, type Value } from "../values";
import { hasSpecial } from "./members";

/** A longer list counts as one of unknown length. */
const MAX_ITEMS = 64;
const MAX_ENTRIES = 128;
/** Python itself puts these in `globals()` or a class's `__dict__`, and so in any copy of one. We keep no slot for them. */
const IMPLICIT_NAME =
  /^__(name|doc|file|cached|package|spec|loader|builtins|annotations|module|qualname|dict|weakref|classcell)__$/;

/** How far we look into tuples within a key. */
export const MAX_KEY_DEPTH = 2;

/** What a container holds. A dict's items are its keys. */
export interface Contents {
  /** The items that are certainly there, in order. */
  readonly known: readonly Value[];
  /** What any further item may be. Undefined if there are none. */
  readonly others: Value | undefined;
}

export function newContainer(machine: Machine, origin: SyntaxNode, type: Container["type"]): Container {
  return { kind: "container", origin, type, entries: machine.memory.namespace() };
}

/** A list, tuple or set of these items. */
export function containerOf(
  machine: Machine,
  origin: SyntaxNode,
  type: Container["type"],
  items: readonly Value[],
  others?: Value,
): Container {
  const container = newContainer(machine, origin, type);
  for (const item of items) addItem(machine, container, item, origin);
  if (others) machine.memory.open(container.entries, others, origin);
  return container;
}

/** A dict that shares its entries with an object's attributes, as `vars(obj)` does. */
export function dictOver(origin: SyntaxNode, entries: Namespace): Container {
  return { kind: "container", origin, type: "dict", entries };
}

export function isSequence({ type }: Container): boolean {
  return type === "list" || type === "tuple";
}

export function addItem(machine: Machine, container: Container, item: Value, node: SyntaxNode): void {
  const { entries } = container;
  if (container.type === "set") return setEntry(machine, container, item, item, node);
  const count = entries.slots.size;
  const isAtKnownPlace = !entries.isOpen && count < MAX_ITEMS && !entries.get(String(count - 1))?.isMaybeUnset;
  if (isAtKnownPlace) machine.memory.set(entries, String(count), item, node);
  else machine.memory.open(entries, item, node);
}

export function setEntry(machine: Machine, { entries }: Container, key: Value, value: Value, node: SyntaxNode): void {
  const name = slotNameOf(key);
  if (name !== undefined && (entries.slots.size < MAX_ENTRIES || entries.get(name)))
    machine.memory.set(entries, name, value, node, key);
  else machine.memory.open(entries, value, node);
}

export function recordChange(
  machine: Machine,
  container: Container,
  how: string,
  added: readonly Value[],
  node: SyntaxNode,
): void {
  machine.record<Change>({ kind: "change", node, container, how, added });
}

/** Equal keys get the same name. Undefined if we cannot tell which other keys this one equals. */
export function slotNameOf(key: Value, depth = 0): string | undefined {
  switch (key.kind) {
    case "literal":
      if (key.value === undefined || key.type === "bytes") return undefined;
      return typeof key.value === "string" ? key.value : `\0${key.value === null ? null : Number(key.value)}`;
    case "container": {
      const { known, others } = contentsOf(key);
      const names =
        key.type === "tuple" && !others && depth < MAX_KEY_DEPTH
          ? known.map((item) => slotNameOf(item, depth + 1))
          : [undefined];
      return names.includes(undefined) ? undefined : `\0${JSON.stringify(names)}`;
    }
    case "instance":
      return hasSpecial(key, "__eq__") === false && !key.type.fields ? `\0#${key.attributes.madeAt}` : undefined;
    case "class":
    case "function":
      return `\0#${key.attributes.madeAt}`;
    case "outside":
      return key.path.startsWith("builtins.") && !key.path.includes("(") ? `\0${key.path}` : undefined;
    default:
      return undefined;
  }
}

export function contentsOf(container: Container): Contents {
  const isDict = container.type === "dict";
  return splitSlots(container, (name, slot) => {
    if (!isDict) return slot.value;
    return name === OTHERS ? unknown(slot.node) : keyOf(name, slot);
  });
}

export function keyOf(name: string, { key, node }: Slot): Value {
  return key ?? str(node, name);
}

/** The same for the values of a dict. */
export function valuesOf(container: Container): Contents {
  return splitSlots(container, (_, { value }) => value);
}

export function splitSlots({ entries, origin }: Container, itemOf: (name: string, slot: Slot) => Value): Contents {
  const known: Value[] = [];
  const others: Value[] = [];
  for (const [name, slot] of entries.slots) {
    const isSure = name !== OTHERS && !slot.isMaybeUnset && others.length === 0;
    (isSure ? known : others).push(itemOf(name, slot));
  }
  return { known, others: others[0] && either(origin, others, true) };
}

/** Any one of the items, as an unknown index or key picks it. */
export function anyItemOf({ known, others }: Contents, node: SyntaxNode): Value {
  return either(node, others ? [...known, others] : known, true);
}

/** Every value that may be in the container, keys of a dict excepted. */
export function possibleItemsOf({ entries }: Container): Value[] {
  return [...entries.slots.values()].flatMap(({ value }) => optionsOf(value));
}

export function lengthOf(container: Container): number | undefined {
  const { known, others } = valuesOf(container);
  return others ? undefined : known.length;
}

/** Whether a dict or set has the key. Undefined if we cannot tell. */
export function hasKey({ entries }: Container, key: Value): boolean | undefined {
  const name = slotNameOf(key);
  const slot = name === undefined ? undefined : entries.get(name);
  if (slot) return slot.isMaybeUnset ? undefined : true;
  if (name !== undefined && IMPLICIT_NAME.test(name)) return undefined;
  if (entries.slots.size === 0) return false;

  return name === undefined || entries.isOpen ? undefined : false;
}

/** What a dict holds under the key, if it has the key. */
export function entryOf(container: Container, key: Value, node: SyntaxNode): Value {
  const name = slotNameOf(key);
  if (name === undefined) return anyItemOf(valuesOf(container), node);
  const { entries } = container;
  const slot = entries.get(name);
  const others = entries.get(OTHERS);
  // A store under an unknown key may have replaced a plain value since.
  const mayBeReplaced = slot?.value.kind === "literal" && others && others.writtenAt > slot.writtenAt;
  return (mayBeReplaced ? undefined : (slot ?? others)?.value) ?? unknown(node, [container]);
}

/** Copies a dict's entries into another, as `update` does. */
export function copyEntries(machine: Machine, from: Namespace, to: Namespace): void {
  for (const [name, slot] of from === to ? [] : from.slots) {
    if (name === OTHERS) machine.memory.open(to, slot.value, slot.node);
    else machine.memory.copy(to, name, slot);
  }
  machine.memory.work += from.slots.size;
}
