import type { FunctionInfo } from "../../../python/functions";
import { guardAround } from "../../../python/handlers";
import {
  constructionsOf,
  makesSeveral,
  omitsArgument,
  runsBefore,
  runsOnCreation,
  runsRepeatedly,
} from "../../../python/instances";
import type { Model } from "../../../python/model";
import { isSelf } from "../../../python/receivers";
import type { AttributeUse } from "../../../python/scopes";
import { isDunder, type SyntaxNode } from "../../../python/syntax";
import { isUsedInPaste } from "../../../python/usage";
import { assignedTo, callTaking } from "../../../python/value-flow";
import type { ClassVariable } from "./class-variables";
import { mutationOf } from "./mutations";

const MAX_CALLERS = 3;
const MAX_CALLS = 8;

/** An assignment that gives the object a collection of its own before it is changed. A `reset` method comes too late. */
export function givesOwnCopy(
  model: Model,
  { node, mode, object, value, nameNode }: AttributeUse,
  changes: readonly AttributeUse[],
): boolean {
  const isSameCollection = value?.type === "attribute" && value.child("attribute")?.text === nameNode.text;
  if (mode !== "store" || isSameCollection) return false;
  const method = node.scope.enclosingMethod;
  if (!method || !isSelf(object)) return true;
  if (isDunder(method.name)) return !isSkippedForDefault(node, method);
  if (changes.some((change) => change.node.scope.enclosingMethod === method && node.start < change.node.start))
    return true;
  const isCalledBySibling = model.attributesNamed(method.storedName).some((call) => isSelf(call.object));
  const comesFirst = changes.every((change) => runsBefore(node, change.node));
  return method.name === "setUp" || isCalledBySibling || comesFirst;
}

/** `if tags: self.tags = tags`, with no `else`, in a class that the paste also calls without `tags`. */
function isSkippedForDefault(store: SyntaxNode, init: FunctionInfo): boolean {
  const branch = store.statement.parent?.parent;
  if (branch?.type !== "if_statement" || branch.child("alternative") || !init.owner) return false;
  const given = init.positional.find(({ name }) => name === store.parent?.child("right")?.text);
  if (!given?.defaultValue || !init.usesOf(given.name).some((use) => branch.child("condition")?.contains(use)))
    return false;
  const position = init.positional.indexOf(given) - 1;
  return constructionsOf(init.owner).some((call) => omitsArgument(call, given.name, position));
}

/** It is also reached through the class, holds the objects themselves, is a cache, or only matters while one is made. */
export function looksShared(
  model: Model,
  { onClass, onObjects, untraced, cls }: ClassVariable,
  changes: readonly AttributeUse[],
): boolean {
  const isOnlyInInit = [...onObjects, ...untraced].every(
    ({ node }) => runsOnCreation(node) || node.scope.function?.name === "__del__",
  );
  if (onClass.length > 0 || cls.lookup("__new__") || cls.lookup("__set__")) return true;
  const mutations = changes.flatMap(({ node }) => mutationOf(model, node) ?? []);
  const isConsulted = onObjects.some(({ node }) => isCountedOrSearched(node));
  if (isOnlyInInit && (isConsulted || mutations.every((one) => isTally(one) || isDoneOnce(one)))) return true;
  return changes.some(
    ({ node, object }) => (isSelf(object) && storesSelf(mutationOf(model, node))) || fillsCache(model, node),
  );
}

function isCountedOrSearched(collection: SyntaxNode): boolean {
  const isCounted = callTaking(collection)?.child("function")?.text === "len";
  return isCounted || (collection.parent?.type === "comparison_operator" && collection.parent.operator.endsWith("in"));
}

function isTally(mutation: SyntaxNode): boolean {
  return mutation.type === "augmented_assignment" && mutation.child("left")?.type === "subscript";
}

/** It sits under an `if` that looks at the very collection that it changes. */
function isDoneOnce(mutation: SyntaxNode): boolean {
  const collection = mutation.child("function")?.child("object")?.text;
  const condition = mutation.closest("if_statement")?.child("condition");
  return !!condition?.findAll("subscript").some((item) => item.child("value")?.text === collection);
}

function storesSelf(mutation: SyntaxNode | undefined): boolean {
  return !!mutation
    ?.findAll("identifier")
    .some((name) => name.field !== "object" && name.field !== "attribute" && isSelf(name));
}

/** Looks a key up, fills it in on a miss, and returns the entry. */
function fillsCache(model: Model, collection: SyntaxNode): boolean {
  const fill = mutationOf(model, collection);
  if (fill?.parent?.type === "return_statement") return fill.text.startsWith(`${collection.text}.setdefault(`);
  const stored = fill?.type === "assignment" ? fill.child("right") : undefined;
  const isHandedIn = stored?.type === "identifier" && model.resolve(stored).bindings[0]?.kind === "parameter";
  if (!stored || isHandedIn || readsCollection(stored, collection)) return false;
  const { attributes, returns } = collection.scope;
  const mentions = attributes.map(({ node }) => node).filter(({ text }) => text === collection.text);
  const isLookUp = (node: SyntaxNode): boolean =>
    node.parent?.type === "comparison_operator" ||
    node.parent?.child("attribute")?.text === "get" ||
    !!guardAround(node);
  const entry = [collection.parent?.text, stored.text, fill && assignedTo(fill)?.text];
  return mentions.some(isLookUp) && returns.some(({ children: [result] }) => result && entry.includes(result.text));
}

/** The paste fills the collection, reads it, and reaches it through more than one object. */
export function showsTheLeak(
  model: Model,
  { cls, onObjects, untraced }: ClassVariable,
  changes: readonly AttributeUse[],
): boolean {
  // An outside base may call a method that the paste only defines.
  const runs = ({ node: { scope } }: AttributeUse): boolean =>
    !scope.enclosingFunction || isUsedInPaste(scope.enclosingFunction) || !!scope.enclosingClass?.isOpaque;
  const isRead = ({ node, mode }: AttributeUse): boolean =>
    mode === "load" && mutationOf(model, node, false)?.parent?.type !== "expression_statement";
  const uses = [...onObjects, ...untraced].filter(runs);
  if (!makesSeveral(cls) || !changes.some(runs) || !uses.some(isRead)) return false;
  const objects = uses.flatMap(({ object }) => objectsBehind(model, object, 0));
  const isOneVariable = objects.every(
    (object) => object?.text === objects[0]?.text && object && namesOneObject(model, object),
  );
  return !isOneVariable;
}

/** What `self` stands for at the method's callers. Undefined is any object. */
function objectsBehind(model: Model, object: SyntaxNode, depth: number): (SyntaxNode | undefined)[] {
  const method = isSelf(object) ? object.scope.enclosingMethod : undefined;
  if (!method) return [object];
  const calls = model.attributesNamed(method.storedName);
  if (isDunder(method.name) || depth >= MAX_CALLERS || calls.length > MAX_CALLS) return [undefined];
  return calls.flatMap((call) => objectsBehind(model, call.object, depth + 1));
}

function namesOneObject(model: Model, object: SyntaxNode): boolean {
  const { scope } = object.type === "identifier" ? model.resolve(object) : { scope: undefined };
  const [binding, another] = scope?.bindings.get(object.text) ?? [];
  return binding?.kind === "assignment" && !another && !runsRepeatedly(binding.node);
}

function readsCollection(value: SyntaxNode, collection: SyntaxNode): boolean {
  return value.findAll(collection.type).some(({ text }) => text === collection.text);
}
