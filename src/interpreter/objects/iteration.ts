import type { SyntaxNode } from "../../python/syntax";
import { resume } from "../calls/suspended";
import { withDoubt } from "../core/escapes";
import { mayRaise, orElse } from "../core/failures";
import type { Machine } from "../core/machine";
import { enumMembersOf } from "../standard/enum";
import { type Container, str, textOf, unknown, type Value } from "../values";
import { addItem, anyItemOf, type Contents, contentsOf, newContainer } from "./containers";
import { callSpecial } from "./descriptors";
import { hasSpecial } from "./members";
import { failUnsupported, isNumber, lacks, unknownResult } from "./protocols";
import { isEnum } from "./types";

export type Visit = (item: Value) => void;

/** Hands each item to `visit`. Items that we cannot count are stood for by one, on a path that may not be taken. */
export function iterate(machine: Machine, iterable: Value, node: SyntaxNode, visit: Visit): void {
  machine.use("iterate", iterable, node);
  if (iterable.kind === "either" && iterable.options.length > 2) {
    const items = iterable.options.map((one) =>
      one.kind === "container" ? anyItemOf(contentsOf(one), node) : unknownResult(machine, [one], node),
    );
    return visitAll(machine, { known: [], others: unknown(node, items) }, node, visit);
  }
  machine.forEachOption(iterable, node, (object) => {
    if (object.kind === "container") return visitAll(machine, inOrderOfIteration(object, node), node, visit);
    if (object.kind === "class" && isEnum(object))
      return visitAll(machine, { known: enumMembersOf(object), others: undefined }, node, visit);
    if (lacks(object, "__iter__", "__getitem__", "__aiter__") || isNumber(object)) {
      return failUnsupported(machine, node, "iterate", object, (type) => `'${type}' object is not iterable`);
    }
    if (object.kind === "suspended") return resume(machine, object, node, visit);
    if (object.kind === "literal") return visitAll(machine, charactersOf(object, node), node, visit);
    const iterator = callSpecial(machine, object, "__iter__", [], node);
    if (iterator?.kind === "suspended") return resume(machine, iterator, node, visit);
    if (iterator && hasSpecial(iterator, "__next__")) return visitIterator(machine, iterator, node, visit);
    return visitAll(machine, { known: [], others: unknownResult(machine, [iterator ?? object], node) }, node, visit);
  });
}

/** A set gives its items in an order that we cannot know. */
function inOrderOfIteration(container: Container, node: SyntaxNode): Contents {
  const contents = contentsOf(container);
  return container.type === "set" && contents.known.length > 1
    ? { known: [], others: anyItemOf(contents, node) }
    : contents;
}

function charactersOf(text: Value, node: SyntaxNode): Contents {
  const known = textOf(text);
  return known === undefined
    ? { known: [], others: unknown(node) }
    : { known: [...known].map((one) => str(node, one)), others: undefined };
}

function visitIterator(machine: Machine, iterator: Value, node: SyntaxNode, visit: Visit): void {
  repeatedly(machine, node, () => {
    const next = (): Value => callSpecial(machine, iterator, "__next__", [], node) ?? unknown(node);
    visit(
      withDoubt(
        orElse(machine, node, "StopIteration", next, () => unknown(node)),
        node,
      ),
    );
  });
  if (iterator.kind === "instance") unknownResult(machine, [iterator], node);
}

export function visitAll(machine: Machine, { known, others }: Contents, node: SyntaxNode, visit: Visit): void {
  let done = 0;
  for (const item of known) {
    if (!machine.isLive) return;
    if (done > 0 && !machine.budget.affords(0)) break;
    visit(item);
    done++;
  }
  const rest = { known: known.slice(done), others };
  if (done < known.length || others) repeatedly(machine, node, () => visit(anyItemOf(rest, node)));
}

/** Runs code that Python may run any number of times: once, as one of two paths. */
export function repeatedly(machine: Machine, node: SyntaxNode, round: () => void): void {
  mayRaise(machine);
  machine.repetitions++;
  machine.branch(node, [round, () => undefined]);
  machine.repetitions--;
}

/** A new list, tuple or set of the iterable's items. */
export function collect(machine: Machine, iterable: Value, type: Container["type"], node: SyntaxNode): Container {
  const container = newContainer(machine, node, type);
  addItems(machine, container, iterable, node);
  return container;
}

export function addItems(machine: Machine, container: Container, iterable: Value, node: SyntaxNode): void {
  if (iterable.kind !== "container")
    return iterate(machine, iterable, node, (item) => addItem(machine, container, item, node));
  machine.use("iterate", iterable, node);
  const { known, others } = inOrderOfIteration(iterable, node);
  for (const item of known) addItem(machine, container, item, node);
  if (others) machine.memory.open(container.entries, others, node);
}

/** The items of any iterable. */
export function itemsOf(machine: Machine, iterable: Value, node: SyntaxNode): Contents {
  return inOrderOfIteration(iterable.kind === "container" ? iterable : collect(machine, iterable, "list", node), node);
}
