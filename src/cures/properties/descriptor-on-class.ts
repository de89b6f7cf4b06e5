import type { ClassInfo } from "../../python/classes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { cutStatement, insertBelow, standsAlone } from "../editing/statements";
import { replace } from "../edits";

/** Moves `self.name = descriptor` into the class body, or else aims the assignment at the object's class. */
export function putOnClass(place: SyntaxNode, cls: ClassInfo): Cure | undefined {
  const cure = { id: "put-on-class", title: "put it on the class" };
  const assumption = `every ${code(cls.name)} object is meant to have it`;
  const value = place.parent?.child("right");
  const object = place.type === "call" ? place.child("arguments")?.children[0] : place.child("object");
  const last = cls.body.children.at(-1);
  if (!object || !last) return undefined;
  const method = place.scope.function;
  const isInInit = method?.name === "__init__" && method.owner === cls && place.statement.parent === method.body;
  const usesLocals = method?.scope.references.some(
    (name) => value?.contains(name) && method.scope.bindings.has(name.text),
  );
  const hasOwnScope = !!value?.findAll("lambda")[0];
  if (value && isInInit && !usesLocals && !hasOwnScope && standsAlone(place.statement) && last !== method.statement) {
    const line = `${place.child("attribute")?.text} = ${value.text}`;
    const edits = [cutStatement(place.statement), insertBelow(last, ["", line])];
    return { ...cure, summary: `Write ${code(line)} in the body of ${code(cls.name)}.`, assumption, edits };
  }
  // A getter that is bound to this one object, or a value of its own, would then serve all the others too.
  const usesObject = (value ?? place)
    .findAll("identifier")
    .some((name) => name !== object && name.text === object.text);
  if (usesObject || usesLocals) return undefined;
  const owner = `type(${object.text})`;
  return { ...cure, summary: `Assign it to ${code(owner)}.`, assumption, edits: [replace(object, owner)] };
}
