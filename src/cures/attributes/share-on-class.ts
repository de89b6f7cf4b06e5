import type { ClassVariable } from "../../interpreter/queries/class-variables";
import { subclassesOf } from "../../interpreter/queries/classes";
import type { AttributeUse } from "../../python/scopes";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertAtTop } from "../editing/statements";
import { replace } from "../edits";

/** `Cls.count` in place of `self.count` or `cls.count`, throughout the methods that assign it. */
export function shareOnClass(
  { cls, binding, onClass, onObjects }: ClassVariable,
  writes: readonly AttributeUse[],
): Cure {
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

/** The opposite: every subclass repeats the first value, so that none reads its parent's. */
export function giveEachSubclassItsOwn({ cls, binding }: ClassVariable): Cure {
  const line = `${binding.node.text} = ${binding.value?.text}`;
  const heirs = subclassesOf(cls).filter(({ scope }) => !scope.bindings.has(binding.name));
  return {
    id: "own-variable",
    title: "one for each subclass",
    summary: `Put ${code(line)} in the body of each subclass.`,
    assumption: "each class should count from the start",
    edits: heirs.map(({ body }) => insertAtTop(body, [line])),
  };
}
