import { memberOf } from "../interpreter/queries/classes";
import { type PropertyInfo, propertyOf } from "../interpreter/queries/properties";
import type { FunctionInfo } from "../python/functions";
import type { AttributeUse } from "../python/scopes";
import type { SyntaxNode } from "../python/syntax";
import { backingNameOf } from "./properties";

/** `__init__` stores an argument behind a property whose setter would have looked at it first. */
export interface Bypass {
  readonly property: PropertyInfo;
  /** The `self._x` of `self._x = x`. */
  readonly store: AttributeUse;
  /** The setter refuses or limits some values. Otherwise it only converts them. */
  readonly isCheck: boolean;
  /** Whatever value the setter accepts, it stores one. */
  readonly alwaysStores: boolean;
}

export function bypassesIn(init: FunctionInfo): Bypass[] {
  const { owner, scope, parameters } = init;
  return scope.attributes.flatMap((store) => {
    const isArgument = parameters.slice(1).some(({ name }) => name === store.value?.text);
    const name = store.nameNode.text.replace(/^_+/, "");
    if (!owner || !isArgument || store.object.text !== parameters[0]?.name || name === store.nameNode.text) return [];
    const property = propertyOf(owner, name);
    const setter = property?.setter;
    if (!setter || backingNameOf(property) !== store.nameNode.text) return [];
    const stores = setter.scope.attributes.filter((use) => use.name === store.name && use.mode === "store");
    const isAssignedToo = scope.attributes.some((use) => use.name === name && use.mode !== "load");
    const isCheckedHere = init.usesOf(store.value?.text ?? "").length > 1;
    if (stores.length === 0 || isAssignedToo || isCheckedHere || needsObjectSetUp(setter, init, store)) return [];
    const value = setter.positional[1]?.name ?? "";
    const isCheck = checksValue(setter, value);
    const converts = stores.some((use) => use.value?.text !== value) || setter.scope.bindings.get(value)?.length !== 1;
    return isCheck || converts ? { property, store, isCheck, alwaysStores: storesOrRaises(setter.body, stores) } : [];
  });
}

/** The setter reads or changes more of the object than is there yet, so `__init__` has reason to go round it. */
function needsObjectSetUp(setter: FunctionInfo, init: FunctionInfo, store: AttributeUse): boolean {
  const isSetEarlier = (name: string): boolean =>
    init.scope.attributes.some((use) => use.name === name && use.mode === "store" && use.node.end < store.node.start);
  const isConstant = (name: string): boolean =>
    /^(literal|container|staticmethod|classmethod)$/.test((init.owner && memberOf(init.owner, name)?.value.kind) ?? "");
  return setter.scope.attributes.some(({ object, name, mode }) => {
    if (object.text !== setter.positional[0]?.name) return false;
    return name === store.name ? mode !== "store" : mode !== "load" || !(isSetEarlier(name) || isConstant(name));
  });
}

function checksValue(setter: FunctionInfo, value: string): boolean {
  const isTested = (use: SyntaxNode): boolean =>
    use.statement.type === "assert_statement" ||
    !!use.closest("if_statement", "elif_clause")?.child("condition")?.contains(use) ||
    !!use.closest("conditional_expression") ||
    /^(min|max|abs)$/.test(use.closest("call")?.child("function")?.text ?? "");
  return setter.usesOf(value).some(isTested);
}

function storesOrRaises(block: SyntaxNode, stores: readonly AttributeUse[]): boolean {
  for (const statement of block.children) {
    if (statement.type === "raise_statement" || stores.some(({ node }) => node.statement === statement)) return true;
    const branches = statement.findAll("block").filter(({ parent }) => parent?.statement === statement);
    const isComplete = statement.children.some(({ type }) => type === "else_clause" || type === "except_clause");
    if (isComplete && branches.every((branch) => storesOrRaises(branch, stores))) return true;
    if (statement.findAll("return_statement").length > 0) return false;
  }
  return false;
}
