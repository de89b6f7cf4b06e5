import type { Cure } from "../../../cures/cure";
import { replace } from "../../../cures/edits";
import { isConditional } from "../../../python/flow";
import { isSelf } from "../../../python/receivers";
import type { AttributeUse } from "../../../python/scopes";
import { code } from "../../../wording";
import type { ClassVariable } from "./class-variables";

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
export function overridesDefault({ node, mode, value }: AttributeUse): boolean {
  const fn = node.scope.function;
  const isArgument = !!fn?.parameters.some(({ name }) => name === value?.text);
  return mode === "store" && fn?.name === "__init__" && isArgument && isConditional(node);
}

export function shareOnClass(
  { cls, binding, onClass, onObjects }: ClassVariable,
  writes: readonly AttributeUse[],
): Cure | undefined {
  if (writes.some(overridesDefault)) return undefined;
  const methods = new Set(writes.map(({ node }) => node.scope.enclosingMethod));
  const spellings = new Set(writes.map(({ object }) => object.text));
  const uses = [...onClass, ...onObjects].filter(
    ({ node, object }) => methods.has(node.scope.enclosingMethod) && spellings.has(object.text),
  );
  return {
    id: "name-the-class",
    title: "name the class",
    summary: `Write ${code(`${cls.path}.${binding.node.text}`)}, so that there is only ever one.`,
    assumption: `one ${code(binding.node)} is meant to be shared`,
    edits: uses.map(({ object }) => replace(object, cls.path)),
  };
}
