import { pathAt } from "../../interpreter/queries/expressions";
import type { ClassInfo } from "../../python/classes";
import { keywordArgument, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { requalify } from "../editing/requalify";
import { applyEdits, replace } from "../edits";

/** Has a dataclass work out a field's default for each new object. `node` is the part that cannot be evaluated yet. */
export function defaultFactory(cls: ClassInfo, node: SyntaxNode): Cure | undefined {
  const { model } = cls;
  const value = node.statement.children[0]?.child("right");
  if (!value) return undefined;
  const later = (expression: SyntaxNode): string =>
    applyEdits(model.tree.text, requalify(cls, expression, { owner: cls.path }), expression);
  const cure = {
    id: "default-factory",
    title: "a default factory",
    summary: `A ${code("lambda")} as the field's ${code("default_factory")} runs anew for each object that is made.`,
  };
  if (pathAt(model, value.child("function")) !== "dataclasses.field") {
    const { name, edits } = importName(model, value, "dataclasses", "field");
    return { ...cure, edits: [...edits, replace(value, `${name}(default_factory=lambda: ${later(value)})`)] };
  }
  const factory = keywordArgument(value, "default_factory");
  if (factory?.contains(node)) return { ...cure, edits: [replace(factory, `lambda: ${later(factory)}()`)] };
  const fixed = keywordArgument(value, "default");
  return fixed?.parent && { ...cure, edits: [replace(fixed.parent, `default_factory=lambda: ${later(fixed)}`)] };
}
