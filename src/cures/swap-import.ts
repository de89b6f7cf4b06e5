import type { Model } from "../python/model";
import type { SyntaxNode } from "../python/syntax";
import { type Edit, replace } from "./edits";
import { importName } from "./imports";

/** Replaces an imported name with another of its module. An import that served only this use is changed with it. */
export function swapImportedName(model: Model, use: SyntaxNode, module: string, member: string): Edit[] {
  const [binding] = use.type === "identifier" ? model.resolve(use).bindings : [];
  const isOnlyUse = binding?.kind === "import" && model.referencesTo(binding.scope, binding.name).length === 1;
  if (isOnlyUse && binding.importPath === `${module}.${use.text}` && !binding.scope.bindings.has(member))
    return [replace(binding.node, member), replace(use, member)];
  const { name, edits } = importName(model, use, module, member);
  return [...edits, replace(use, name)];
}
