import { type Method, methodOf } from "../../interpreter/queries/methods";
import { assignmentsOnSelf } from "../../interpreter/queries/objects";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, replace } from "../edits";
import { accessAsCall } from "./access-by-name";

const READER = "super().__getattribute__";
const WRITER = "super().__setattr__";

/** Sends these uses of `self` in an attribute hook to the parent's machinery, which does not run the hook again. */
export function bypassHook(hook: Method, entries: readonly SyntaxNode[]): Cure | undefined {
  const store = hook.name === "__getattr__" ? interceptedStore(hook, entries[0]) : undefined;
  const edits = (store ? [store] : entries).map(throughParent);
  if (edits.includes(undefined)) return undefined;
  const method = store || hook.name === "__setattr__" ? WRITER : READER;
  return {
    id: "bypass-hook",
    title: `go through ${code("super()")}`,
    summary: `${code(`${method}(...)`)} does what Python does by default, without running your method again.`,
    edits: edits.flatMap((some) => some ?? []),
  };
}

/** The attribute is missing because the class's own `__setattr__` takes the assignment in `__init__` that should set it. */
function interceptedStore({ owner }: Method, read: SyntaxNode | undefined): SyntaxNode | undefined {
  const stores = methodOf(owner, "__setattr__") ? assignmentsOnSelf(owner, read?.child("attribute")?.text ?? "") : [];
  return stores.find(({ node }) => node.scope.function?.name === "__init__")?.node;
}

function throughParent(entry: SyntaxNode): Edit[] | undefined {
  if (entry.type === "attribute") {
    const name = `("${entry.scope.mangle(entry.child("attribute")?.text ?? "")}"`;
    return accessAsCall(entry, READER + name, WRITER + name);
  }
  const [, name, third] = argumentsOf(entry);
  const builtin = entry.child("function")?.text;
  const method = builtin === "setattr" ? WRITER : builtin === "getattr" && !third ? READER : undefined;
  return name && method ? [replace({ start: entry.start, end: name.start }, `${method}(`)] : undefined;
}
