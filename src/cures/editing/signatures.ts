import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { type Edit, insertAt, remove, replace } from "../edits";
import { indentOf } from "./statements";

/** Removes a parameter or an argument with its comma. Comments beside it stay. */
export function removeListItem(item: SyntaxNode): Edit {
  const { text } = item.tree;
  const siblings = item.parent?.children ?? [];
  const index = siblings.indexOf(item);
  const previous = siblings[index - 1];
  const next = siblings[index + 1];
  // A `/` cannot open a parameter list.
  const end = !previous && next?.type === "positional_separator" ? next.end : item.end;
  const comma = /^\s*,\s*/.exec(text.slice(end, item.parent?.end))?.[0] ?? "";
  const isLastOnLine = previous && !next && !text.slice(previous.end, item.start).includes("#");
  return remove(isLastOnLine ? { start: previous.end, end } : { start: item.start, end: end + comma.length });
}

export function prependParameter(fn: FunctionInfo, text: string): Edit {
  const list = fn.node.child("parameters");
  if (!list) return insertAt(fn.node.start + "lambda".length, ` ${text}`);
  const [first] = list.children;
  return first ? insertAt(first.start, `${text}, `) : insertAt(list.start + 1, text);
}

export function prependArgument(call: SyntaxNode, text: string): Edit[] {
  const list = call.child("arguments") ?? call;
  if (list.type === "generator_expression") return [insertAt(list.start, `(${text}, `), insertAt(list.end, ")")];
  const [first] = argumentsOf(call);
  return [first ? insertAt(first.start, `${text}, `) : insertAt(list.start + 1, text)];
}

/** Adds `@expression` as the outermost or the innermost decorator. */
export function addDecorator(fn: FunctionInfo, expression: string, place: "outermost" | "innermost"): Edit {
  const below = place === "outermost" ? fn.statement : fn.node;
  return insertAt(below.tree.lineStart(below.start), `${indentOf(below)}@${expression}\n`);
}

/** Renames a parameter or local variable wherever the function binds or reads it. */
export function renameLocal(fn: FunctionInfo, name: string, newName: string): Edit[] {
  const bindings = fn.scope.bindings.get(fn.scope.mangle(name)) ?? [];
  return [...bindings.map(({ node }) => node), ...fn.usesOf(name)].map((node) => replace(node, newName));
}
