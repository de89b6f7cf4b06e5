import type { Cure } from "../../../cures/cure";
import { type Edit, insertAt, replace } from "../../../cures/edits";
import { importName } from "../../../cures/imports";
import { freshLocal } from "../../../cures/naming";
import { removeListItem, renameLocal } from "../../../cures/signatures";
import {
  cutStatement,
  deleteLine,
  indentOf,
  indentUnit,
  insertBelow,
  linesOf,
  textAtIndent,
} from "../../../cures/statements";
import { wrapsLine } from "../../../cures/wrappers";
import { readsThroughSelf } from "../../../python/decorator-classes";
import type { DecoratorShape, Wrapper } from "../../../python/decorator-shapes";
import type { FunctionInfo } from "../../../python/functions";
import { argumentsOf } from "../../../python/syntax";
import { qualifiedUsesOf } from "../../../python/usage";
import { assignedTo } from "../../../python/value-flow";
import { code } from "../../../wording";

export function addGet({ fn, calls, parameters }: Wrapper): Cure {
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
  const isSpread = parameters[0]?.kind === "varargs";
  return {
    id: "add-get",
    title: "add __get__",
    summary: `Give ${code(fn.owner?.name ?? "")} a ${code("__get__")} that binds it to the instance, as a function would be.`,
    edits: [...edits, ...(isSpread ? mistaken.map(removeListItem) : []), insertBelow(fn.statement, lines)],
  };
}

/** Moves the returned method inside the layer, as a function that closes over the target. */
export function closure(layer: DecoratorShape, method: FunctionInfo): Cure | undefined {
  const { fn, parameter } = layer;
  const [result] = fn.returnedValues;
  const [own] = method.positional;
  const self = fn.positional[0]?.name;
  if (!result || !own || !self || qualifiedUsesOf(method).traced.length !== 1) return undefined;
  const name = freshLocal(fn, method.name.replace(/^_+/, ""));
  const reads = readsThroughSelf(fn, layer.uses);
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
