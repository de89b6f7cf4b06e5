import { decorationOf } from "../../interpreter/queries/decorators";
import { usesOnObjects } from "../../interpreter/queries/member-uses";
import type { PropertyInfo } from "../../interpreter/queries/properties";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import type { AttributeUse } from "../../python/scopes";
import { callOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { asAssignment } from "../editing/parentheses-of-call";
import { addDecorator } from "../editing/signatures";
import { cutStatement, indentOf, indentUnit, insertAbove } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

/** For a getter that is not a `property`, with a setter below it. */
export function addProperty(getter: FunctionInfo, setter: FunctionInfo): Cure {
  const cached = decorationOf(getter, "functools.cached_property");
  if (cached) return reconcileCache(getter, cached, setter);
  const { tree, start } = getter.statement;
  const above = { start: tree.lineStart(tree.lineStart(start) - 1), end: tree.lineStart(start) - 1 };
  const isCommentedOut = /^\s*#\s*@?property\s*$/.test(tree.text.slice(above.start, above.end));
  return {
    id: "add-property",
    title: `add ${code("@property")}`,
    summary: `With ${code("@property")} above the first ${code(getter.name)}, there is a property for the setter to join.`,
    edits: [
      isCommentedOut
        ? replace(above, `${indentOf(getter.statement)}@property`)
        : addDecorator(getter, "property", "outermost"),
    ],
  };
}

/** A `cached_property` accepts assignments as it is, so a setter that only stores the value can go. */
function reconcileCache(getter: FunctionInfo, cached: Decoration, setter: FunctionInfo): Cure {
  const [only, more] = setter.body.children;
  const [store] = setter.scope.attributes;
  const onlyStores = only && !more && store?.value?.text === setter.positional[1]?.name;
  if (onlyStores && store && !getter.scope.attributes.some(({ name }) => name === store.name)) {
    const summary = `Assigning to a ${code("cached_property")} already replaces its value.`;
    return { id: "drop-setter", title: "drop the setter", summary, edits: [cutStatement(setter.statement)] };
  }
  return {
    id: "add-property",
    title: `a plain ${code("@property")}`,
    summary: `A ${code("property")} can have a setter. Its getter runs on every read.`,
    assumption: "the setter matters more than the cache",
    edits: [replace(cached.expression, "property")],
  };
}

export function attachSetter(setter: FunctionInfo, getter: FunctionInfo, name: string): Cure {
  const [decoration] = setter.decorations;
  const right = `${name}.setter`;
  return {
    id: "attach-setter",
    title: `write ${code(`@${right}`)}`,
    summary: `That adds the function to the property ${code(name)} as its setter.`,
    edits: [
      decoration ? replace(decoration.expression, right) : addDecorator(setter, right, "outermost"),
      ...[getter, setter].filter((fn) => fn.name !== name).flatMap((fn) => renameAccessor(fn, name)),
    ],
  };
}

export function oneName(setter: FunctionInfo, { getter, nameNode }: PropertyInfo): Cure {
  // `get_size` and `set_size` become `size`, unless that is where they keep the value.
  const stem = nameNode.text.replace(/^get_/, "");
  const isTaken =
    setter.owner?.scope.bindings.has(stem) ||
    setter.model.attributesNamed(stem).some(({ node }) => node.scope.enclosingClass === setter.owner);
  const name = getter && setter.name === `set_${stem}` && !isTaken ? stem : nameNode.text;
  const mentions = setter.model.referencesTo(nameNode.scope, nameNode.text).map((node) => replace(node, name));
  return {
    id: "one-name",
    title: "one name",
    summary: `Call the getter and the setter ${code(name)}, and use the setter by assigning to ${code(name)}.`,
    edits: [
      ...renameAccessor(setter, name),
      ...(getter && name !== nameNode.text ? [...renameAccessor(getter, name), ...mentions] : []),
    ],
  };
}

/** Only for a setter whose body already reads a name that it does not have. Otherwise the body needs rewriting too. */
export function addValueParameter(setter: FunctionInfo): Cure | undefined {
  const [self] = setter.positional;
  const unbound = setter.model.unboundReferences.filter((node) => node.scope === setter.scope && !callOf(node));
  const [name, another] = new Set(unbound.map(({ text }) => text));
  if (!self || !name || another) return undefined;
  return {
    id: "add-value-parameter",
    title: `add the parameter ${code(name)}`,
    summary: `${code(name)} now receives whatever is assigned to ${code(setter.name)}.`,
    edits: [insertAt(self.node.end, `, ${name}`)],
  };
}

function renameAccessor(fn: FunctionInfo, name: string): Edit[] {
  const uses = fn.owner ? usesOnObjects(fn.owner, fn.storedName) : [];
  const rewrite = ({ node, nameNode }: AttributeUse): Edit[] => [
    replace(nameNode, name),
    ...(asAssignment(node) ?? []),
  ];
  return [replace(fn.nameNode, name), ...uses.flatMap(rewrite)];
}

export function addGetter(setter: FunctionInfo): Cure | undefined {
  const storage = setter.scope.attributes.find(
    ({ mode, object }) => mode === "store" && object.text === setter.positional[0]?.name,
  );
  if (!storage) return undefined;
  const body = `${indentUnit(setter.node.tree)}return ${storage.node.text}`;
  return {
    id: "add-getter",
    title: "add the getter",
    summary: `The getter makes the property, and gives back ${code(storage.node)}.`,
    edits: [insertAbove(setter.statement, ["@property", `def ${setter.name}(${storage.object.text}):`, body, ""])],
  };
}
