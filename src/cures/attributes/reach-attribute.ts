import { mroOf, writesOn } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { methodOf } from "../../interpreter/queries/methods";
import type { ClassInfo } from "../../python/classes";
import type { AttributeUse } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import { useExistingInstance, useNewInstance } from "../calls/use-instance";
import type { Cure } from "../cure";
import { deleteLine, insertAtTop } from "../editing/statements";

/** The ways to reach an object's attribute from code that asks its class, the likeliest first. */
export function reachingCures(attribute: SyntaxNode, cls: ClassInfo): (Cure | undefined)[] {
  const use = attribute.scope.attributes.find(({ node }) => node === attribute);
  if (!use) return [];
  const { object, name, mode } = use;
  const method = object.scope.enclosingMethod;
  const moved = moveToClass(cls, name);
  // Counting in `__init__`, or reading from a method that has no object, shows that it is meant for the class.
  const isMeantForClass =
    method?.owner === cls &&
    (kindOf(method) === "staticmethod" ||
      kindOf(method) === "classmethod" ||
      (method.name === "__init__" && mode === "augment"));
  if (moved && isMeantForClass) return [moved];
  const existing = useExistingInstance(object, cls);
  if (!existing) return [useNewInstance(object, cls), moved];
  // In `Cls.x = Cls.x + 1`, the target has to follow.
  const target = cls.model
    .attributesNamed(name)
    .find((other) => other.value?.contains(object) && other.node.text === use.node.text);
  const onTarget = target && useExistingInstance(target.object, cls);
  return [withBaseInitialiser({ ...existing, edits: [...existing.edits, ...(onTarget?.edits ?? [])] }, use)];
}

/** A subclass's object gets the attribute only if its `__init__` runs the base's. */
function withBaseInitialiser(cure: Cure, { node, name }: AttributeUse): Cure {
  const heir = node.scope.enclosingClass;
  const [own, inherited] = (heir ? mroOf(heir).slice(0, 2) : []).map((cls) => methodOf(cls, "__init__"));
  if (!own || own === inherited || !inherited?.scope.attributes.some((use) => use.name === name)) return cure;
  if (own.scope.attributes.some((use) => use.name === "__init__" || (use.name === name && use.mode === "store")))
    return cure;
  const needed = inherited.positional
    .slice(1)
    .filter(({ defaultValue }) => !defaultValue)
    .map((parameter) => parameter.name);
  if (!needed.every((parameter) => own.scope.bindings.get(parameter)?.[0]?.kind === "parameter")) return cure;
  const call = `super().__init__(${needed.join(", ")})`;
  return {
    ...cure,
    summary: `${cure.summary} ${code(call)} is what sets it.`,
    edits: [insertAtTop(own.body, [call]), ...cure.edits],
  };
}

/** For a constant that `__init__` only ever sets to one value. */
export function moveToClass(cls: ClassInfo, name: string): Cure | undefined {
  const written = new Set(writesOn(cls, name, "instance").map(({ node }) => node));
  const [store, another] = cls.model
    .attributesNamed(name)
    .filter(({ node, mode }) => mode === "store" && written.has(node));
  const owner = store?.node.scope.function?.owner;
  if (!store?.value || another || !owner || store.value.findAll("identifier").length > 0) return undefined;
  return {
    id: "class-attribute",
    title: "make it a class variable",
    summary: `Set ${code(store.nameNode)} in the body of ${code(owner.name)}. The class and its objects can then all read it.`,
    assumption: `all ${code(owner.name)} objects share one ${code(store.nameNode)}`,
    edits: [
      insertAtTop(owner.body, [`${store.nameNode.text} = ${store.value.text}`, ""]),
      deleteLine(store.node.statement),
    ],
  };
}
