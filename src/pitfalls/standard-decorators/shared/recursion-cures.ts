import type { Cure } from "../../../cures/cure";
import { type Edit, replace } from "../../../cures/edits";
import { findMisfit, positionalArguments } from "../../../python/calls";
import { ACCESSORS, functionOf, type Property, propertyOf } from "../../../python/properties";
import { type SyntaxNode, stringValue } from "../../../python/syntax";
import { code } from "../../../wording";
import { backingNameOf } from "./backing";
import { callBaseAccessor } from "./base-accessor";
import { codeOf, type OwnUse, ownUsesIn } from "./own-uses";

function ownUsesOf(property: Property): OwnUse[] {
  return ACCESSORS.flatMap((accessor) => {
    const fn = functionOf(property, accessor);
    return fn?.node.scope === property.owner.scope
      ? codeOf(fn).flatMap((part) => ownUsesIn(part, property.binding.name))
      : [];
  });
}

/** An override that says `self.x` nearly always means the property that it overrides. */
export function useBase(property: Property): Cure | undefined {
  const { owner, binding } = property;
  const inherited = propertyOf(owner, binding.name, owner);
  const isReadOnly =
    ownUsesOf(property).every(({ runs }) => runs.join() === "getter") &&
    owner.instanceStores(binding.name).length === 0;
  const base = inherited ?? (isReadOnly ? owner.lookup(binding.name, owner) : undefined);
  if (!base || (inherited && functionOf(inherited, "getter")?.isStub)) return undefined;
  const edits = ownUsesOf(property).map(({ node, runs, value }): Edit | undefined => {
    const object = node.child("object");
    const self = node.scope.function?.positional[0]?.name;
    if (!object) return value && replace(node, `${base.owner.path}.${binding.node.text}.fset(${self}, ${value.text})`);
    return runs.join() === "getter" ? replace(object, "super()") : callBaseAccessor(node, base.owner.path, object.text);
  });
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  return {
    id: "base-property",
    title: "use the base class's one",
    summary: `Go through the ${code(binding.node)} of ${code(base.owner.name)}, which does not lead back here.`,
    edits,
  };
}

export function useBacking(property: Property): Cure | undefined {
  const { owner, binding, accessors } = property;
  const name = binding.node.text;
  const backing = backingNameOf(property) ?? (name.startsWith("_") ? `${name}_value` : `_${name}`);
  const setter = functionOf(property, "setter");
  // A setter with no parameter for the value can never run. Storing past it would hide that, and skip its checks.
  if (setter && findMisfit(setter.parameters, positionalArguments(2))) return undefined;
  const initialValues = (owner.scope.bindings.get(binding.name) ?? []).filter(
    ({ kind, value, node }) =>
      kind === "assignment" &&
      value &&
      owner.model.valueOf(value).kind === "literal" &&
      !(owner.decorations[0] && node.parent?.child("type")),
  );
  // A setter that looks at the old value cannot be the first to store one.
  const readsOldValue = setter?.scope.attributes.some(
    ({ mode, nameNode }) => mode !== "store" && [name, backing].includes(nameNode.text),
  );
  const initSetsFirst = readsOldValue && initialValues.length === 0;
  const direct = owner.methods.filter((fn) => !accessors.setter || (initSetsFirst && fn.name === "__init__"));
  const stores = direct.flatMap((fn) => ownUsesIn(fn, binding.name)).filter(({ runs }) => runs.includes("setter"));
  const names = [
    ...[...ownUsesOf(property), ...stores].map(({ nameNode }) => nameNode),
    ...initialValues.map(({ node }) => node),
    ...dictionaryKeys(property),
  ];
  return {
    id: "backing-attribute",
    title: "a backing attribute",
    summary: `Keep the value in ${code(`self.${backing}`)}, an ordinary attribute. Other code still says ${code(name)}.`,
    edits: names.map((node) => replace(node, node.text.replace(name, backing))),
  };
}

/** The `"x"` of each `self.__dict__["x"]` in the accessors. */
function dictionaryKeys(property: Property): SyntaxNode[] {
  return ACCESSORS.flatMap((accessor) => functionOf(property, accessor)?.body.findAll("string") ?? []).filter(
    (key) => stringValue(key) === property.binding.name && key.parent?.child("value")?.text.endsWith(".__dict__"),
  );
}
