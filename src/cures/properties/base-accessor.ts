import { storageOf } from "../../intent/properties";
import { inheritedMemberOf, isOpaqueClass } from "../../interpreter/queries/classes";
import { accessorOf, propertyIn, propertyOf } from "../../interpreter/queries/properties";
import type { ClassInfo } from "../../python/classes";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { prependArgument } from "../editing/signatures";
import { type Edit, replace } from "../edits";

/** Turns the statement that assigns to or deletes `target` into a call of the accessor on `base`. */
export function callBaseAccessor(target: SyntaxNode, base: string, self: string): Edit | undefined {
  const name = target.child("attribute")?.text;
  const { parent } = target;
  if (parent?.type === "delete_statement") return replace(parent, `${base}.${name}.fdel(${self})`);
  const right = parent?.child("right");
  if (!parent || !right || target.field !== "left" || parent.parent?.type !== "expression_statement") return undefined;
  if (right.type === "assignment") return undefined;
  const isUpdate = parent.type === "augmented_assignment";
  const needsParentheses = right.type === "expression_list" || (isUpdate && /operator|conditional/.test(right.type));
  const operand = needsParentheses ? `(${right.text})` : right.text;
  const value = isUpdate ? `super().${name} ${parent.operator.slice(0, -1)} ${operand}` : operand;
  return replace(parent, `${base}.${name}.fset(${self}, ${value})`);
}

/** For `super().name = value` and `del super().name` in a method of this class. */
export function writePastSuper(target: SyntaxNode, cls: ClassInfo, name: string): Cure | undefined {
  const self = target.scope.enclosingMethod?.positional[0]?.name;
  const [object = target, nameNode = target] = target.children;
  const isDeletion = target.parent?.type === "delete_statement";
  const base = propertyIn(inheritedMemberOf(cls, name));
  if (!self) return undefined;
  if (base ? !accessorOf(base.value, isDeletion ? "deleter" : "setter") : !propertyOf(cls, name)) {
    const place = base ? storageOf(base) : `${self}.${nameNode.text}`;
    if (!place) return undefined;
    const summary = `The base class's attributes are on the same object, so write ${code(place)}.`;
    return { id: "assign-on-self", title: `go through ${code(self)}`, summary, edits: [replace(target, place)] };
  }
  const holder = base?.owner.path ?? (isOpaqueClass(cls) ? cls.baseNodes[0]?.text : undefined);
  const edit = holder ? callBaseAccessor(target, holder, self) : undefined;
  const accessor = isDeletion ? "fdel" : "fset";
  return (
    edit && {
      id: "base-fset",
      title: `the base's ${code(accessor)}`,
      summary: `${code(`${holder}.${nameNode.text}`)} is the property object, and its ${code(accessor)} is the function that you wanted ${code(object)} to run.`,
      edits: [edit],
    }
  );
}

/** Turns the `super()` of `super().name.fset(...)` into the base class. */
export function readPropertyOnBase(read: SyntaxNode, call: SyntaxNode, base: ClassInfo): Cure | undefined {
  const self = read.scope.enclosingMethod?.positional[0]?.name;
  const [object = read, nameNode = read] = read.children;
  if (!self) return undefined;
  return {
    id: "base-fset",
    title: `the base's ${code("fset")}`,
    summary: `Read on the class, ${code(`${base.path}.${nameNode.text}`)} is the property object itself.`,
    edits: [replace(object, base.path), ...(argumentsOf(call).length === 1 ? prependArgument(call, self) : [])],
  };
}
