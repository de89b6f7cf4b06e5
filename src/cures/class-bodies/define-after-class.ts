import type { ClassInfo } from "../../python/classes";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { cutStatements, insertAfterDefinition } from "../editing/move-statements";
import { pathFrom, requalifyAfter } from "../editing/requalify";
import { gapAround, indentOf, textAtIndent } from "../editing/statements";

/** Defines a nested class below `anchor`, a class around it, and then attaches it where it was. */
export function defineAfterClass(anchor: ClassInfo, nested: ClassInfo): Cure | undefined {
  const { model, name, statement } = nested;
  const outer = nested.scope.parent?.class;
  const bases = nested.node.child("superclasses");
  if (!outer || !bases || statement.parent !== outer.body || nested.decorations.length > 0) return undefined;
  if (anchor.node.scope.bindings.has(name) || model.referencesTo(outer.scope, name).length > 0) return undefined;
  const indent = indentOf(anchor.statement);
  const attachment = `${pathFrom(anchor, nested)} = ${name}`;
  const definition = textAtIndent(statement, indent, requalifyAfter(anchor, outer, bases));
  return {
    id: "assign-after-class",
    title: "define it after the class",
    summary: `Define ${code(name)} below ${code(anchor.name)}, and attach it with ${code(attachment)}.`,
    edits: [
      ...cutStatements([statement]),
      insertAfterDefinition(anchor.statement, `${definition}${gapAround(anchor.statement)}${indent}${attachment}\n`),
    ],
  };
}
