import { backingNameOf, type OwnUse, ownAccessorsOf, ownUsesIn } from "../../intent/properties";
import { inheritedMemberOf, writesOn } from "../../interpreter/queries/classes";
import { knownValuesAt } from "../../interpreter/queries/expressions";
import { accessorOf, type PropertyInfo, propertyIn } from "../../interpreter/queries/properties";
import { fits, positionalArguments } from "../../python/calls";
import type { FunctionInfo } from "../../python/functions";
import { type SyntaxNode, stringValue } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { type Edit, replace } from "../edits";
import { callBaseAccessor } from "./base-accessor";

// For a property that runs itself. `helpers` are the other methods through which it does so.

function ownUsesOf(property: PropertyInfo, helpers: readonly FunctionInfo[]): OwnUse[] {
  return [...ownAccessorsOf(property), ...helpers].flatMap((fn) => ownUsesIn(fn, property.name));
}

/** An override that says `self.x` nearly always means the property that it overrides. */
export function useBase(property: PropertyInfo, helpers: readonly FunctionInfo[]): Cure | undefined {
  const { owner, name, nameNode } = property;
  const member = inheritedMemberOf(owner, name);
  const base = member?.owner.kind === "class" ? member.owner.cls : undefined;
  const inherited = propertyIn(member);
  const uses = ownUsesOf(property, helpers);
  const onlyReads = ({ runs }: OwnUse): boolean => runs.join() === "getter";
  const isReadOnly = uses.every(onlyReads) && writesOn(owner, name, "instance").length === 0;
  if (!base || (inherited ? inherited.getter?.isStub : !isReadOnly)) return undefined;
  const edits = uses.map((use): Edit | undefined => {
    const { node, value } = use;
    const object = node.child("object");
    const self = node.scope.function?.positional[0]?.name;
    if (!object) return value && replace(node, `${base.path}.${nameNode.text}.fset(${self}, ${value.text})`);
    return onlyReads(use) ? replace(object, "super()") : callBaseAccessor(node, base.path, object.text);
  });
  if (!edits.every((edit) => edit !== undefined)) return undefined;
  return {
    id: "base-property",
    title: "use the base class's one",
    summary: `Go through the ${code(nameNode)} of ${code(base.name)}, which does not lead back here.`,
    edits,
  };
}

export function useBacking(property: PropertyInfo, helpers: readonly FunctionInfo[]): Cure | undefined {
  const { owner, setter, value } = property;
  const name = property.nameNode.text;
  const backing = backingNameOf(property) ?? (name.startsWith("_") ? `${name}_value` : `_${name}`);
  // A setter with no parameter for the value can never run. Storing past it would hide that, and skip its checks.
  if (setter && !fits(setter, positionalArguments(2))) return undefined;
  const startingValues = startingValuesOf(property);
  // A setter that looks at the old value cannot be the first to store one.
  const readsOldValue = setter?.scope.attributes.some(
    ({ mode, nameNode }) => mode !== "store" && [name, backing].includes(nameNode.text),
  );
  const initSetsFirst = readsOldValue && startingValues.length === 0;
  const direct = owner.methods.filter(
    (fn) => !accessorOf(value, "setter") || (initSetsFirst && fn.name === "__init__"),
  );
  const stores = direct.flatMap((fn) => ownUsesIn(fn, property.name)).filter(({ runs }) => runs.includes("setter"));
  const names = [
    ...[...ownUsesOf(property, helpers), ...stores].map(({ nameNode }) => nameNode),
    ...startingValues,
    ...dictionaryKeysOf(property),
  ];
  return {
    id: "backing-attribute",
    title: "a backing attribute",
    summary: `Keep the value in ${code(`self.${backing}`)}, an ordinary attribute. Other code still says ${code(name)}.`,
    edits: names.map((node) => replace(node, node.text.replace(name, backing))),
  };
}

/** The `count` of a `count = 0` in the class body, which the property then replaced. A dataclass's field is not one. */
function startingValuesOf({ owner, name }: PropertyInfo): SyntaxNode[] {
  const isData = (node: SyntaxNode): boolean =>
    knownValuesAt(owner.model, node).some(({ kind }) => kind === "literal" || kind === "container");
  return (owner.scope.bindings.get(name) ?? [])
    .filter(({ kind, value }) => kind === "assignment" && value && isData(value))
    .map(({ node }) => node)
    .filter((node) => !(owner.decorations[0] && node.parent?.child("type")));
}

/** The `"x"` of each `self.__dict__["x"]` in the accessors. */
function dictionaryKeysOf(property: PropertyInfo): SyntaxNode[] {
  return ownAccessorsOf(property)
    .flatMap(({ body }) => body.findAll("string"))
    .filter((key) => stringValue(key) === property.name && key.parent?.child("value")?.text.endsWith(".__dict__"));
}
