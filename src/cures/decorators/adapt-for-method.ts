import type { Decoration } from "../../python/decorations";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { freshName } from "../editing/naming";
import { gapAround, indentUnit, insertAbove } from "../editing/statements";
import { replace } from "../edits";

/** Leaves a decorator for functions as it is, and applies it to the bound method on each call. */
export function adaptForMethod({ model, expression, node }: Decoration): Cure | undefined {
  const top = model.tree.root.children.find((statement) => statement.contains(node));
  if (!top) return undefined;
  const name = freshName(model, "for_method", "on_method");
  const wraps = importName(model, top, "functools", "wraps");
  const step = indentUnit(model.tree);
  const lines = [
    `def ${name}(decorator):`,
    `${step}def decorate(method):`,
    `${step.repeat(2)}@${wraps.name}(method)`,
    `${step.repeat(2)}def wrapper(self, *args, **kwargs):`,
    `${step.repeat(3)}return decorator(method.__get__(self))(*args, **kwargs)`,
    `${step.repeat(2)}return wrapper`,
    `${step}return decorate${gapAround(top)}`,
  ];
  return {
    id: "adapt-for-method",
    title: "an adapter for methods",
    summary: `${code(name)} binds the method to its object first, so ${code(expression)} sees only the other arguments.`,
    assumption: `${code(expression)} keeps nothing from one call to the next`,
    edits: [...wraps.edits, insertAbove(top, lines), replace(expression, `${name}(${expression.text})`)],
  };
}

/** The same with the adapter that the decorator's own library has, given by its dotted path. */
export function useLibraryAdapter({ model, expression }: Decoration, adapter: string): Cure {
  const dot = adapter.lastIndexOf(".");
  const { name, edits } = importName(model, expression, adapter.slice(0, dot), adapter.slice(dot + 1));
  const line = `${name}(${expression.text})`;
  return {
    id: "method-decorator",
    title: `wrap it in ${adapter.slice(dot + 1)}`,
    summary: `Write ${code(`@${line}`)}, which keeps ${code("self")} out of the decorator's sight.`,
    edits: [...edits, replace(expression, line)],
  };
}
