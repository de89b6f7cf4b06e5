import type { AttributeRead } from "../interpreter/events";
import { possibleItemsOf } from "../interpreter/objects/containers";
import { memberOf } from "../interpreter/queries/classes";
import { receiverAt } from "../interpreter/queries/expressions";
import { isDuringCreation } from "../interpreter/queries/objects";
import type { SharedChange, SharedCollection } from "../interpreter/queries/shared-collections";
import type { ClassInfo } from "../python/classes";
import { mentions } from "../python/code-text";
import { isConditional } from "../python/flow";
import type { Model } from "../python/model";
import type { Binding } from "../python/scopes";
import { assignedTo, callTaking, type SyntaxNode } from "../python/syntax";
import type { MeantName } from "./bare-names";
import { isInInstanceMethod, isSelf, receiverAround } from "./receivers";

/** It is also reached through the class, holds the objects themselves, is a cache, or only matters while one is made. */
export function looksShared({ cls, reads, changes }: SharedCollection): boolean {
  const handovers = new Set(changes.map(({ handover }) => handover?.node));
  const uses = reads.filter(({ node }) => !handovers.has(node));
  const isReadOnClass = handovers.has(undefined) && uses.some(({ object }) => object.kind === "class");
  if (isReadOnClass || memberOf(cls, "__new__") || memberOf(cls, "__set__")) return true;
  const isOfLifetime = (read: AttributeRead): boolean =>
    isDuringCreation(read) || read.node.scope.function?.name === "__del__";
  const keepsScore =
    uses.some(({ node }) => isCountedOrSearched(node)) ||
    changes.every(({ change }) => isTally(change.node) || isDoneOnce(change.node));
  if (keepsScore && uses.every(isOfLifetime)) return true;
  const onePerPlace = new Map(changes.map((one) => [one.change.node, one]));
  return changes.some(storesItsObject) || [...onePerPlace.values()].some((one) => fillsCache(cls.model, one));
}

function isCountedOrSearched(collection: SyntaxNode): boolean {
  const isCounted = callTaking(collection)?.child("function")?.text === "len";
  return isCounted || (collection.parent?.type === "comparison_operator" && collection.parent.operator.endsWith("in"));
}

function isTally({ type, parent }: SyntaxNode): boolean {
  return type === "subscript" && parent?.type === "augmented_assignment";
}

/** It sits under an `if` that looks at the very collection that it changes. */
function isDoneOnce(mutation: SyntaxNode): boolean {
  const collection = mutation.child("function")?.child("object")?.text;
  const condition = mutation.closest("if_statement")?.child("condition");
  return !!condition?.findAll("subscript").some((item) => item.child("value")?.text === collection);
}

/** `self.all.append(self)`, but not `parent.children.append(self)`. */
function storesItsObject({ change, through: { object } }: SharedChange): boolean {
  return change.added.some(
    (item) =>
      item === object ||
      (item.kind === "container" && possibleItemsOf(item).includes(object)) ||
      (item.kind === "outside" && item.path.startsWith("weakref.") && item.sources.includes(object)),
  );
}

/** Looks a key up, fills it in on a miss, and returns the entry. */
function fillsCache(model: Model, { change, through: { node: collection } }: SharedChange): boolean {
  if (change.how === "setdefault") return change.node.parent?.type === "return_statement";
  const fill = change.how === "__setitem__" ? change.node.parent : undefined;
  const stored = fill?.type === "assignment" ? fill.child("right") : undefined;
  const isHandedIn = stored?.type === "identifier" && model.resolve(stored).bindings[0]?.kind === "parameter";
  if (!stored || isHandedIn || readsCollection(stored, collection)) return false;
  const { attributes, returns } = collection.scope;
  const mentions = attributes.map(({ node }) => node).filter(({ text }) => text === collection.text);
  const isLookUp = (node: SyntaxNode): boolean =>
    node.parent?.type === "comparison_operator" ||
    node.parent?.child("attribute")?.text === "get" ||
    !!node.closest("try_statement");
  const entry = [change.node.text, stored.text, fill && assignedTo(fill)?.text];
  return mentions.some(isLookUp) && returns.some(({ children: [result] }) => result && entry.includes(result.text));
}

function readsCollection(value: SyntaxNode, collection: SyntaxNode): boolean {
  return value.findAll(collection.type).some(({ text }) => text === collection.text);
}

/** A count of objects, a lazily made resource and a setting that other code changes are all global on purpose. */
export function looksLikeObjectState(
  model: Model,
  cls: ClassInfo,
  name: string,
  assignments: readonly Binding[],
): boolean {
  if (assignments.some(({ node, kind }) => kind === "import" || !isInInstanceMethod(node, cls))) return false;
  const reads = model.referencesTo(model.module, name);
  if (assignments.some(isSetInInit)) return !assignments.some(({ value }) => isSelf(value));
  if (assignments.some(({ node }) => /^__(init|del)__$/.test(node.scope.function?.name ?? ""))) return false;
  const isLazy = assignments.every(({ node }) => isUnderTestOf(name, node));
  return !isLazy && reads.some((node) => isInInstanceMethod(node, cls));
}

export function isSetInInit({ node, kind, value }: Binding): boolean {
  const readsItself = value?.findAll("identifier").some(({ text }) => text === node.text);
  return kind === "assignment" && node.scope.function?.name === "__init__" && !readsItself && !isConditional(node);
}

function isUnderTestOf(name: string, node: SyntaxNode): boolean {
  const condition = node.closest("if_statement")?.child("condition");
  return !!condition && mentions(condition, name);
}

export function isMeantAsShared({ node, method }: MeantName, uses: readonly MeantName[]): boolean {
  const { model } = method;
  const countsObjects = (use: MeantName): boolean =>
    use.finds !== "new-local" && isAssigned(use) && /^__(init|del)__$/.test(use.method.name);
  return (
    uses.some(
      (use) =>
        countsObjects(use) || receiverAround(use.node)?.kind !== "instance" || use.node.scope.declared.has(node.text),
    ) ||
    model
      .attributesNamed(node.scope.mangle(node.text))
      .some(({ object }) => receiverAt(model, object)?.kind === "class")
  );
}

export function isAssigned({ node, finds }: MeantName): boolean {
  return finds === "unset-local" || finds === "new-local" || node.scope.declared.has(node.scope.mangle(node.text));
}
