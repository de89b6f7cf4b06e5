import type { Model } from "../../python/model";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { type Edit, replace } from "../edits";
import { importName } from "./imports";
import { removeListItem } from "./signatures";
import { deleteLine } from "./statements";

/** Replaces an imported name with another of its module. An import that served only this use is changed with it. */
export function swapImportedName(model: Model, use: SyntaxNode, module: string, member: string): Edit[] {
  const binding = importOnlyFor(model, use);
  if (binding?.importPath === `${module}.${use.text}` && !binding.scope.bindings.has(member))
    return [replace(binding.node, member), replace(use, member)];
  const { name, edits } = importName(model, use, module, member);
  return [...edits, replace(use, name)];
}

/** Removes the `from ... import` of a name whose only use is going. */
export function dropImport(model: Model, use: SyntaxNode): Edit[] {
  const binding = importOnlyFor(model, use);
  const item = binding?.node.parent;
  if (!item) return [];
  const imported = item.statement.children.filter(({ field }) => field === "name");
  return [imported.length > 1 ? removeListItem(item) : deleteLine(item.statement)];
}

/** The import of this name, if nothing else in the paste uses it. */
function importOnlyFor(model: Model, use: SyntaxNode): Binding | undefined {
  const [binding] = use.type === "identifier" ? model.resolve(use).bindings : [];
  const isOnlyUse = binding?.kind === "import" && model.referencesTo(binding.scope, binding.name).length === 1;
  return isOnlyUse ? binding : undefined;
}
