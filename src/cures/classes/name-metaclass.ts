import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshName } from "../editing/naming";
import { cutStatement, indentUnit, insertAbove } from "../editing/statements";
import { type Edit, replace } from "../edits";

/** Rewrites the parentheses behind a class's name, or adds them. */
function replaceBases({ node, nameNode }: ClassInfo, bases: readonly string[]): Edit {
  const list = node.child("superclasses") ?? { start: nameNode.end, end: nameNode.end };
  return replace(list, `(${bases.join(", ")})`);
}

/** Names the metaclass on the class line, in place of `formerBase` if there is one. */
export function addMetaclass(cls: ClassInfo, metaclass: string, formerBase?: SyntaxNode): Edit {
  const kept = cls.node.child("superclasses")?.children.filter((base) => base !== formerBase) ?? [];
  return replaceBases(cls, [...kept.map(({ text }) => text), `metaclass=${metaclass}`]);
}

export function baseToMetaclass(cls: ClassInfo, base: SyntaxNode): Cure {
  return {
    id: "name-metaclass",
    title: "name it as the metaclass",
    summary: `Write ${code(`metaclass=${base.text}`)} on the class line.`,
    edits: [addMetaclass(cls, base.text, base)],
  };
}

/** For Python 2's `__metaclass__ = assigned`. A metaclass that the body defines cannot be named above it. */
export function metaclassOnClassLine(cls: ClassInfo, assigned: SyntaxNode): Cure | undefined {
  if (cls.scope.bindings.has(assigned.text)) return undefined;
  return {
    id: "name-metaclass",
    title: "name the metaclass on the class line",
    summary: `Write ${code(`metaclass=${assigned.text}`)} behind the bases of ${code(cls.name)}.`,
    edits: [addMetaclass(cls, assigned.text), cutStatement(assigned.statement)],
  };
}

export function inheritFromType(metaclass: ClassInfo): Cure {
  return {
    id: "inherit-from-type",
    title: `inherit from ${code("type")}`,
    summary: `Open it with ${code(`class ${metaclass.name}(type):`)}.`,
    edits: [replaceBases(metaclass, ["type"])],
  };
}

/** `sides` are the class's own metaclass and its bases. With more than two, some would share a metaclass. */
export function combineMetaclasses(cls: ClassInfo, sides: readonly SyntaxNode[]): Cure | undefined {
  if (sides.length !== 2) return undefined;
  const { model, metaclassNode } = cls;
  const name = freshName(model, `${cls.name}Meta`);
  const parents = sides.map((side) => (side === metaclassNode ? side.text : `type(${side.text})`));
  const definition = [`class ${name}(${parents.join(", ")}):`, `${indentUnit(model.tree)}pass`, ""];
  return {
    id: "combine-metaclasses",
    title: "one metaclass that inherits from both",
    summary: `Define ${code(name)}, and name it as the metaclass of ${code(cls.name)}.`,
    assumption: "the two metaclasses can work together",
    edits: [insertAbove(cls.statement, definition), addMetaclass(cls, name, metaclassNode?.parent)],
  };
}
