import { writesOn } from "../../interpreter/queries/classes";
import { isField } from "../../interpreter/queries/dataclasses";
import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { requalify } from "../editing/requalify";
import { indentOf, indentUnit, standsAlone } from "../editing/statements";
import { applyEdits, replace } from "../edits";

/** Turns `name = value` in a class body into a property. Undefined if other code sets the name, or the body reads it. */
export function computedProperty(cls: ClassInfo, statement: SyntaxNode): Cure | undefined {
  const { model, scope } = cls;
  const [assignment] = statement.children;
  const target = assignment?.type === "assignment" ? assignment.child("left") : undefined;
  const value = assignment?.child("right");
  if (target?.type !== "identifier" || !value || !standsAlone(statement) || isField(cls, statement)) return undefined;
  const name = scope.mangle(target.text);
  if (writesOn(cls, name, "instance").length > 0 || model.referencesTo(scope, name).length > 0) return undefined;
  const indent = indentOf(statement);
  const result = applyEdits(model.tree.text, requalify(cls, value, { owner: "self" }), value);
  const lines = ["@property", `def ${target.text}(self):`, `${indentUnit(model.tree)}return ${result}`];
  return {
    id: "computed-property",
    title: "a property",
    summary: `As a property, ${code(target)} is worked out each time that it is read, from the object as it is then.`,
    edits: [replace(statement, lines.join(`\n${indent}`))],
  };
}
