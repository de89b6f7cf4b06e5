import { isField } from "../../interpreter/queries/dataclasses";
import { isDefinition, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { bindingsIn, cutStatements, insertAfterDefinition, withDependents } from "../editing/move-statements";
import { gapAround, indentOf, linesOf, standsAlone, textAtIndent } from "../editing/statements";
import { insertAt } from "../edits";

/** Moves the statement that binds `name`, and those that it needs, above the one in the same block that uses it. */
export function moveUp(model: Model, name: SyntaxNode, definition: SyntaxNode, user: SyntaxNode): Cure | undefined {
  const moved = withPrerequisites(model, definition, user);
  if (moved.includes(user) || ![user, ...moved].every((one) => one.parent === user.parent && standsAlone(one))) {
    return undefined;
  }
  const text = moved.map(
    (one) => textAtIndent(one, indentOf(user)) + (isDefinition(one) || isDefinition(user) ? gapAround(user) : ""),
  );
  return {
    id: "reorder",
    title: "define it first",
    summary: `Move the definition of ${code(name)} above the line that needs it.`,
    edits: [insertAt(linesOf(user).start, text.join("")), ...cutStatements(moved)],
  };
}

/** A statement and those, from `limit` on, whose names it reads as it runs. In source order. */
function withPrerequisites(model: Model, statement: SyntaxNode, limit: SyntaxNode): SyntaxNode[] {
  const needed = new Set([statement]);
  for (const one of needed) {
    const reads = readsIn(model, one).filter((read) => read.scope.enclosingFunction === one.scope.enclosingFunction);
    for (const { node, scope } of reads.flatMap((read) => model.resolve(read).bindings)) {
      if (scope === one.scope && node.start >= limit.start) needed.add(node.statement);
    }
  }
  return [...needed].sort((one, other) => one.start - other.start);
}

/** Moves an assignment in a class body below the last method that it needs, unless that strands another statement. */
export function moveDown(cls: ClassInfo, user: SyntaxNode): Cure | undefined {
  const { model } = cls;
  const missing = readsIn(model, user).filter((read) => model.resolve(read).status === "unbound");
  const names = new Set(missing.map(({ text }) => cls.scope.mangle(text)));
  const last = cls.body.children.findLast((statement) =>
    bindingsIn(cls, statement).some(({ name }) => names.has(name)),
  );
  if (!last || !isDefinition(last) || last.start < user.start) return undefined;
  const moved = withDependents(cls, [user]).filter(({ start }) => start <= last.start);
  if (moved.some((statement) => isDefinition(statement) || isField(cls, statement) || !standsAlone(statement)))
    return undefined;
  const text = moved.map((statement) => textAtIndent(statement, indentOf(user))).join("");
  return {
    id: "reorder",
    title: "use it after its definition",
    summary: `Move the line below ${code(bindingsIn(cls, last)[0]?.node ?? last)}, which exists by then.`,
    edits: [...cutStatements(moved), insertAfterDefinition(last, text)],
  };
}
