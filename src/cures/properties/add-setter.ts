import { backingNameOf, looseSetterOf, ownUsesIn, storageOf } from "../../intent/properties";
import { isSelf } from "../../intent/receivers";
import { decorationOf } from "../../interpreter/queries/decorators";
import type { PropertyInfo } from "../../interpreter/queries/properties";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, indentUnit, insertBelow } from "../editing/statements";
import { insertAt, replace } from "../edits";

/** For a read-only property, and the places that assign to it. */
export function curesForAssignments(property: PropertyInfo, targets: readonly SyntaxNode[]): (Cure | undefined)[] {
  const { owner, name, getter } = property;
  // Curing a getter that calls itself also moves these assignments to its backing attribute.
  if (getter && ownUsesIn(getter, name).some(({ runs }) => runs.includes("getter"))) return [];
  const isOwn = (target: SyntaxNode): boolean =>
    target.scope.enclosingClass === owner && isSelf(target.child("object"));
  const inside = targets.every(isOwn) ? targets : undefined;
  const direct = inside && assignBacking(property, inside);
  return looseSetterOf(property)
    ? [addSetter(property), direct]
    : [direct, addSetter(property) ?? (inside && dropAssignments(property, inside))];
}

function assignBacking(property: PropertyInfo, targets: readonly SyntaxNode[]): Cure | undefined {
  const backing = backingNameOf(property);
  if (!backing) return undefined;
  return {
    id: "assign-backing",
    title: `assign to ${code(backing)}`,
    summary: `Store the value in ${code(`self.${backing}`)}, which the getter reads.`,
    assumption: `${code(property.nameNode)} is meant to be read-only from outside`,
    edits: targets.map((target) => replace(target.child("attribute") ?? target, backing)),
  };
}

function addSetter(property: PropertyInfo): Cure | undefined {
  const { nameNode, getter } = property;
  const self = getter?.positional[0]?.name;
  const method = looseSetterOf(property);
  const storage = storageOf(property);
  if (!self || (!method && !storage) || !nameNode.scope.class) return undefined;
  const cure = {
    id: "add-setter",
    title: "add a setter",
    summary: method
      ? `Assigning to ${code(nameNode)} now runs ${code(method.name)}.`
      : `The setter stores the value in ${code(storage ?? "")}, where the getter looks.`,
  };
  const assigned = nameNode.parent?.child("right");
  const [only, more] = assigned?.type === "call" ? argumentsOf(assigned) : [];
  if (method && only && !more && only.type !== "keyword_argument" && method.node.start < nameNode.start) {
    return { ...cure, edits: [insertAt(only.end, `, ${method.name}`)] };
  }
  const body = indentUnit(nameNode.tree) + (method ? `${self}.${method.name}(value)` : `${storage} = value`);
  const lines = ["", `@${nameNode.text}.setter`, `def ${nameNode.text}(${self}, value):`, body];
  return { ...cure, edits: [insertBelow(nameNode.statement, lines)] };
}

/** A getter that works its value out has no use for a stored one. */
function dropAssignments({ nameNode, getter }: PropertyInfo, targets: readonly SyntaxNode[]): Cure | undefined {
  const isWholeStatement = ({ parent, statement }: SyntaxNode): boolean =>
    parent?.parent === statement && parent.child("right")?.type !== "assignment";
  // A getter that reads a name which does not exist may mean the stored value.
  const isBroken = getter?.model.unboundReferences.some(
    ({ scope, text }) => scope === getter.scope && text.endsWith(nameNode.text),
  );
  if (isBroken || !targets.every(isWholeStatement)) return undefined;
  return {
    id: "drop-assignment",
    title: "drop the assignment",
    summary: `The getter works ${code(nameNode)} out on every read, so nothing has to be stored.`,
    assumption: `${code(nameNode)} should always be worked out afresh`,
    edits: targets.map(({ statement }) => deleteLine(statement)),
  };
}

export function keepBaseSetter({ getter, nameNode }: PropertyInfo, base: PropertyInfo): Cure | undefined {
  const decoration = getter && decorationOf(getter, "builtins.property");
  const right = `${base.owner.path}.${nameNode.text}.getter`;
  return (
    decoration && {
      id: "keep-base-setter",
      title: "replace only the getter",
      summary: `${code(`@${right}`)} copies the base's property with a new getter, so its setter stays.`,
      edits: [replace(decoration.expression, right)],
    }
  );
}
