import { readsNamed } from "../../interpreter/queries/classes";
import type { Layer } from "../../interpreter/queries/layers";
import { functionBehind } from "../../interpreter/values";
import type { Decoration } from "../../python/decorations";
import { type FunctionInfo, returnedExpressionsOf } from "../../python/functions";
import { argumentsOf, assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addHelper } from "../editing/helpers";
import { importName } from "../editing/imports";
import { freshLocal } from "../editing/naming";
import { removeListItem, renameLocal } from "../editing/signatures";
import {
  cutStatement,
  deleteLine,
  indentOf,
  indentUnit,
  insertBelow,
  linesOf,
  textAtIndent,
} from "../editing/statements";
import { wrapsLine } from "../editing/wrappers";
import { type Edit, insertAt, replace } from "../edits";

/** `fn` is the class's `__call__`, and `calls` are its calls of the decorated method. */
export function addGet(fn: FunctionInfo, calls: readonly SyntaxNode[]): Cure {
  const { name, edits } = importName(fn.model, fn.statement, "types", "MethodType");
  const unit = indentUnit(fn.model.tree);
  const self = fn.positional[0]?.name;
  const lines = [
    "",
    "def __get__(self, instance, owner=None):",
    `${unit}if instance is None:`,
    `${unit}${unit}return self`,
    `${unit}return ${name}(self, instance)`,
  ];
  // `self.func(self, *args)` passes the decorator object where the instance belongs.
  const mistaken = calls.flatMap((call) => argumentsOf(call).slice(0, 1)).filter(({ text }) => text === self);
  const isSpread = fn.parameters[1]?.kind === "varargs";
  return {
    id: "add-get",
    title: "add __get__",
    summary: `Give ${code(fn.owner?.name ?? "")} a ${code("__get__")} that binds it to the instance, as a function would be.`,
    edits: [...edits, ...(isSpread ? mistaken.map(removeListItem) : []), insertBelow(fn.statement, lines)],
  };
}

/** Moves the returned method inside the layer, as a function that closes over the target. */
export function closure(layer: Layer, method: FunctionInfo): Cure | undefined {
  const { fn, parameter } = layer;
  const [result] = returnedExpressionsOf(fn);
  const [own] = method.positional;
  const self = fn.positional[0]?.name;
  const isUsedElsewhere = readsNamed(fn.model, method.storedName).some(
    ({ node, value }) => node !== result && functionBehind(value) === method,
  );
  if (!result || !own || !self || isUsedElsewhere) return undefined;
  const name = freshLocal(fn, method.name.replace(/^_+/, ""));
  const kept = layer.uses.flatMap((use) => assignedTo(use)?.child("attribute") ?? []);
  const reads = kept
    .flatMap(({ text }) => fn.model.attributesNamed(fn.scope.mangle(text)))
    .flatMap(({ node, mode }) => (mode === "load" && fn.owner?.body.contains(node) ? [node] : []));
  const inside = reads.filter((read) => method.body.contains(read));
  const stores = inside.length === reads.length ? layer.uses.filter(assignedTo) : [];
  const renamed: Edit[] = own.name === self ? [] : renameLocal(method, own.name, self);
  const inner = [
    replace(method.nameNode, name),
    removeListItem(own.node),
    ...inside.map((read) => replace(read, parameter.name)),
    ...renamed.filter((edit) => !own.node.contains(edit) && !inside.some((read) => read.contains(edit))),
  ];
  const indent = indentOf(result.statement);
  const { line, imports } = wrapsLine(fn, parameter.name);
  const moved = textAtIndent(method.statement, indent, inner).replace(
    /^[ \t]*(async )?def /m,
    (def) => `${indent}${line}\n${def}`,
  );
  return {
    id: "closure",
    title: "a closure",
    summary: `Make ${code(method.name)} an inner function of ${code(fn.name)}. A plain function binds to the instance, and still sees the decorator's own ${code(self)}.`,
    edits: [
      ...imports,
      ...stores.map(({ statement }) => deleteLine(statement)),
      insertAt(linesOf(result.statement).start, moved),
      replace(result, name),
      cutStatement(method.statement),
    ],
  };
}

/** For a decorator that the asker cannot change: a plain function on top of it binds as usual. */
export function bindThroughFunction({ model, node, callee }: Decoration): Cure {
  const wraps = importName(model, node, "functools", "wraps");
  const helper = addHelper(
    model,
    node,
    "as_method",
    (name) => `def ${name}(decorated):
    @${wraps.name}(decorated)
    def method(*args, **kwargs):
        return decorated(*args, **kwargs)
    return method`,
  );
  return {
    id: "as-method",
    title: "a plain function on top",
    summary: `Put ${code(`@${helper.name}`)} above ${code(`@${callee.text}`)}. It returns a plain function, which Python gives the instance.`,
    edits: [...wraps.edits, ...helper.edits, insertAt(node.start, `@${helper.name}\n${indentOf(node)}`)],
  };
}
