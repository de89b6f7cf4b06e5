import { memberOf } from "../interpreter/queries/classes";
import { kindOf } from "../interpreter/queries/functions";
import { ACCESSORS, type Accessor, type PropertyInfo } from "../interpreter/queries/properties";
import type { FunctionInfo } from "../python/functions";
import type { AccessMode, AttributeUse } from "../python/scopes";
import { argumentsOf, callOf, type SyntaxNode, stringValue } from "../python/syntax";

// What the author of a property meant: where its value is kept, and which functions belong to it.

/** `self.name`, or `getattr(self, "name")` and its siblings. */
export interface OwnUse {
  readonly node: SyntaxNode;
  /** The identifier after the dot, or the string. */
  readonly nameNode: SyntaxNode;
  /** The accessors that it runs if `name` is a property. */
  readonly runs: readonly Accessor[];
  readonly value: SyntaxNode | undefined;
}

const BY_MODE: Record<AccessMode, Accessor[]> = {
  load: ["getter"],
  store: ["setter"],
  augment: ["getter", "setter"],
  del: ["deleter"],
};
const BY_VERB: Record<string, Accessor> = { get: "getter", has: "getter", set: "setter", del: "deleter" };

/** Where a function is written to use this stored name on its own object. Comprehensions count; inner functions do not. */
export function ownUsesIn(fn: FunctionInfo, name: string): OwnUse[] {
  const self = fn.positional[0]?.name;
  if (!self || fn.scope.bindings.get(self)?.length !== 1) return [];
  const comprehensions = fn.scope.children.filter(
    ({ kind, bindings }) => kind === "comprehension" && !bindings.has(self),
  );
  return [fn.scope, ...comprehensions].flatMap(({ attributes, calls }) => [
    ...attributes
      .filter((use) => use.name === name && use.object.text === self)
      .map((use) => ({ ...use, runs: BY_MODE[use.mode] })),
    ...calls.flatMap((call) => useByName(call, self, name) ?? []),
  ]);
}

function useByName(node: SyntaxNode, self: string, name: string): OwnUse | undefined {
  const callee = node.child("function");
  const verb = /^(?:__)?(get|has|set|del)attr(?:ibute)?(?:__)?$/.exec(
    (callee?.child("attribute") ?? callee)?.text ?? "",
  );
  const accessor = BY_VERB[verb?.[1] ?? ""];
  const given = argumentsOf(node);
  const isBound = [self, "super()"].includes(callee?.child("object")?.text ?? "");
  const [nameNode, value] = isBound ? given : given[0]?.text === self ? given.slice(1) : [];
  if (!accessor || !nameNode || stringValue(nameNode) !== name) return undefined;
  return { node, nameNode, runs: [accessor], value: accessor === "setter" ? value : undefined };
}

/** The accessors that the property's own class defines. */
export function ownAccessorsOf(property: PropertyInfo): FunctionInfo[] {
  return ACCESSORS.flatMap((accessor) => property[accessor] ?? []).filter(
    ({ node }) => node.scope === property.owner.scope,
  );
}

/** The `self.x` uses in a method that are data, not calls of other methods or other properties. */
function dataAttributesOf(fn: FunctionInfo | undefined): AttributeUse[] {
  const cls = fn?.node.scope.class;
  const isData = ({ object, node, name }: AttributeUse): boolean =>
    object.text === fn?.positional[0]?.name &&
    !callOf(node) &&
    !/^(function|\w*property|\w+method)$/.test((cls && memberOf(cls, name)?.value.kind) ?? "");
  return fn?.scope.attributes.filter(isData) ?? [];
}

/** The attribute in which the property already keeps its value, as it is written. */
export function backingNameOf({ nameNode, getter, setter }: PropertyInfo): string | undefined {
  const uses = [...dataAttributesOf(getter), ...dataAttributesOf(setter)].filter(
    (use) => use.nameNode.text !== nameNode.text,
  );
  const isNamedAlike = (use: AttributeUse): boolean => use.nameNode.text.replace(/^_+|_+$/g, "") === nameNode.text;
  const isPassedThrough = ({ node, value }: AttributeUse): boolean =>
    !!getter?.returnedValues.includes(node) || (!!value && value.text === setter?.positional[1]?.name);
  return (uses.find(isNamedAlike) ?? uses.find(isPassedThrough))?.nameNode.text;
}

/** What a setter would assign to: `self._x`, or a slot such as `self._data["x"]` that the getter returns. */
export function storageOf(property: PropertyInfo): string | undefined {
  const { getter, nameNode } = property;
  const self = getter?.positional[0]?.name;
  const backing = backingNameOf(property);
  if (backing) return `${self}.${backing}`;
  const isPlace = (node: SyntaxNode): boolean => {
    const inner = node.type === "subscript" ? node.child("value") : node.child("object");
    return !!inner && (inner.text === self || isPlace(inner));
  };
  const [returned, another] = getter?.returnedValues ?? [];
  const isStorage = returned && !another && isPlace(returned) && returned.text !== `${self}.${nameNode.text}`;
  return isStorage ? returned.text : undefined;
}

/** A `set_x` method that was never connected to the property `x`. */
export function looseSetterOf({ owner, name, nameNode }: PropertyInfo): FunctionInfo | undefined {
  const squeezed = (text: string): string => text.replaceAll("_", "").toLowerCase();
  const method = owner.methods.find((fn) => squeezed(fn.name) === squeezed(`set${nameNode.text}`));
  if (!method || kindOf(method) !== "plain" || method.positional.length !== 2) return undefined;
  return ownUsesIn(method, name).some(({ runs }) => runs.includes("setter")) ? undefined : method;
}

/** For a method that takes one value: the getter above it with its name, or with `get` or `set` added or taken off. */
export function intendedGetterOf(setter: FunctionInfo): FunctionInfo | undefined {
  const { owner, positional, decorations } = setter;
  if (!owner || positional.length !== 2 || positional[1]?.defaultValue) return undefined;
  const stemOf = ({ name }: FunctionInfo, prefix: RegExp): string => name.replace(prefix, "").toLowerCase();
  const above = owner.methods.filter((fn) => fn.node.start < setter.node.start && fn.positional.length === 1);
  const isAlike = (fn: FunctionInfo): boolean => stemOf(fn, /^get_?/i) === stemOf(setter, /^_?set_?/i);
  return above.find(({ name }) => name === setter.name) ?? (decorations[0] && above.find(isAlike));
}
