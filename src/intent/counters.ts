import { type Access, type ClassVariable, runsOnCreation } from "../interpreter/queries/class-variables";
import { classValueOf, isOpaqueClass } from "../interpreter/queries/classes";
import { areSeveral, constructionsOf } from "../interpreter/queries/objects";
import { isConditional } from "../python/flow";
import type { AttributeUse } from "../python/scopes";
import { isSelf } from "./receivers";

// Assigning to `self.x` over a class variable is how a default is overridden, and also how a shared counter goes wrong.

/** "shared": the code relies on there being only one. "unclear": it works either way. */
type Reading = "shared" | "unclear" | "own";

/** `x.n += 1`, `x.n = x.n + 2`, or `self.n = Cls.n + 1`. */
export function isUpdate({ node, nameNode, mode, value }: AttributeUse): boolean {
  if (value?.type !== "binary_operator") return mode === "augment";
  const reads = value.findAll("attribute").filter((read) => read.child("attribute")?.text === nameNode.text);
  return reads.some(({ text }) => text === node.text || value.child("right")?.text === "1");
}

export function isWrite({ mode }: AttributeUse): boolean {
  return mode === "store" || mode === "augment";
}

/** Not a read that feeds or limits the object's own copy, as in `self.hp = Player.hp`. */
export function isIndependentRead({ mode, node, nameNode, object }: AttributeUse): boolean {
  // In a classmethod `self` holds the class, but the asker means the object.
  if (object.text === "self") return false;
  const header = node.statement.child("condition") ?? node.statement;
  const mentions = header.findAll("attribute").filter((one) => one.child("attribute")?.text === nameNode.text);
  return (
    mode === "load" && !mentions.some((one) => one.field === "left" || (one !== node && isSelf(one.child("object"))))
  );
}

/** `if colour: self.colour = colour` in `__init__` gives one object its own value in place of the class's default. */
function overridesDefault({ node, mode, value }: AttributeUse): boolean {
  const fn = node.scope.function;
  const isArgument = !!fn?.parameters.some(({ name }) => name === value?.text);
  return mode === "store" && fn?.name === "__init__" && isArgument && isConditional(node);
}

/** How the rest of the code reads a class variable that these places assign on objects. */
export function readingOf(variable: ClassVariable, writes: readonly Access[]): Reading {
  const { cls, binding, onClass, onObjects, untraced } = variable;
  const isField = classValueOf(cls)?.fields?.some(({ name }) => name === binding.name);
  if (isField || writes.some(overridesDefault)) return "own";
  const objectReads = [...onObjects, ...untraced].filter(
    (use) => use.mode === "load" && !writes.some(({ value }) => value?.contains(use.node)),
  );
  if (writes.some(isUpdate)) return readingOfCounter(variable, writes, objectReads);
  const mayBeReadUnseen = isOpaqueClass(cls) || readsWholeObjects(variable);
  const isReadOnlyOnClass = objectReads.length === 0 && !mayBeReadUnseen && onClass.some(isIndependentRead);
  return isReadOnlyOnClass && !onClass.some(isWrite) ? "shared" : "own";
}

/** `vars(obj)`, `obj.__dict__` and `getattr` reach an object's copy without naming it after a dot. */
function readsWholeObjects({ cls: { model } }: ClassVariable): boolean {
  return (
    model.attributesNamed("__dict__").length > 0 ||
    model.references.some(({ text }) => text === "vars" || text === "getattr")
  );
}

function readingOfCounter(
  variable: ClassVariable,
  writes: readonly Access[],
  objectReads: readonly AttributeUse[],
): Reading {
  const { cls, binding, onClass } = variable;
  if (writes.some((use) => runsOnCreation(use) && !isUpdate(use))) return "own";
  const classUpdates = onClass.filter(isUpdate);
  if (classUpdates.length > 0) {
    // Both in one method keep a total and a count for each object under one name.
    const isTwoCounts = writes.some(({ node }) => classUpdates.some((other) => other.node.scope === node.scope));
    return isTwoCounts || !classUpdates.some(runsOnCreation) ? "own" : "shared";
  }
  const classReads = onClass.filter(isIndependentRead);
  const oncePerObject = writes.filter((use) => runsOnCreation(use) && isUpdate(use) && !isConditional(use.node));
  // Adding one, once per object, can only be meant to count the objects.
  const countsObjects = oncePerObject.some(({ node }) => /\+=?\s*1$/.test(node.statement.text));
  const startsAtZero = !/[1-9]/.test(binding.value?.text ?? "");
  if (countsObjects && (classReads.length > 0 || areSeveral(constructionsOf(cls)))) return "shared";
  if (classReads.length === 0)
    return countsObjects || (startsAtZero && oncePerObject.length === writes.length) ? "unclear" : "own";
  if (!startsAtZero && looksLikeDefault(variable, writes, objectReads)) return "unclear";
  const isReadInMethod = classReads.some(({ node }) => node.scope.enclosingMethod);
  return isReadInMethod || objectReads.every(({ object }) => isSelf(object)) ? "shared" : "unclear";
}

/** Objects report or drop their own value, and the class's is only where they start from. */
function looksLikeDefault(
  { onObjects }: ClassVariable,
  writes: readonly AttributeUse[],
  objectReads: readonly AttributeUse[],
): boolean {
  const writers = new Set(writes.map(({ node }) => node.scope));
  return onObjects.some(({ mode }) => mode === "del") || objectReads.some(({ node }) => !writers.has(node.scope));
}
