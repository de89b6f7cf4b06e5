import { definedMember } from "../../interpreter/objects/members";
import { writesOn } from "../../interpreter/queries/classes";
import type { Layer } from "../../interpreter/queries/layers";
import { type ClassValue, functionBehind } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import { statementsOf } from "../../python/functions";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { indentUnit, insertAbove } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

/** Makes the class that a decorator returns inherit from the class that it was given. */
export function subclassOriginal(layer: Layer, proxy: ClassValue, original: ClassValue): Cure | undefined {
  const cls = ownClassOf(layer, proxy);
  if (!cls || !original.cls || changesForwarding(proxy, original, original.cls)) return undefined;
  const { name } = layer.parameter;
  return {
    id: "subclass",
    title: "a subclass of the original",
    summary: `Let ${code(cls.name)} inherit from ${code(name)}, so that it has everything that the original class has.`,
    edits: [setBases(cls, name)],
  };
}

/** What a subclass inherits no longer reaches `__getattr__`, and its methods run on the proxy instead of the object inside. */
function changesForwarding(proxy: ClassValue, original: ClassValue, cls: ClassInfo): boolean {
  const hook = definedMember(proxy, "__getattr__");
  const hookFn = hook && functionBehind(hook.value);
  if (hookFn && statementsOf(hookFn).length > 1) return true;
  const writes = cls.model.attributes.filter(({ mode, node }) => mode !== "load" && cls.body.contains(node));
  const hasOwnInit = !!definedMember(proxy, "__init__");
  // Without a hook, only a subclass that is set up by the original's `__init__` has the state that its methods read.
  if (!hookFn) return hasOwnInit && writes.some(({ name }) => writesOn(cls, name, "instance").length > 0);
  return writes.some(
    ({ name, node }) => definedMember(original, name) || node.scope.enclosingMethod?.name !== "__init__",
  );
}

/** Gives the proxy a metaclass that hands look-ups on the class to the original. Its instances behave as before. */
export function forwardClassAttributes(layer: Layer, proxy: ClassValue): Cure | undefined {
  const cls = ownClassOf(layer, proxy);
  if (!cls) return undefined;
  const name = freshLocal(layer.fn, "Forwarding");
  const unit = indentUnit(cls.model.tree);
  const lines = [
    `class ${name}(type):`,
    `${unit}def __getattr__(self, attribute):`,
    `${unit}${unit}return getattr(${layer.parameter.name}, attribute)`,
    "",
  ];
  return {
    id: "metaclass",
    title: "a metaclass that forwards",
    summary: `A look-up that fails on a class goes to the ${code("__getattr__")} of its metaclass, which can ask the original.`,
    edits: [insertAbove(cls.node.statement, lines), setBases(cls, `metaclass=${name}`)],
  };
}

/** The proxy's `class` statement, if it stands in the decorator and has no bases of its own. */
function ownClassOf({ fn }: Layer, { cls, mro, metaclass }: ClassValue): ClassInfo | undefined {
  return cls?.node.scope === fn.scope && mro.length === 1 && !metaclass ? cls : undefined;
}

function setBases({ node, nameNode }: ClassInfo, text: string): Edit {
  const list = node.child("superclasses");
  return list ? replace(list, `(${text})`) : insertAt(nameNode.end, `(${text})`);
}
