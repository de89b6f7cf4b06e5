import { classValueOf } from "../interpreter/queries/classes";
import { pathOf } from "../interpreter/values";
import { libraryClasses } from "../libraries/libraries";
import type { Decoration } from "../python/decorations";
import { FunctionInfo } from "../python/functions";
import type { SyntaxNode } from "../python/syntax";

/** Whether the paste seems to hold all the code that could use this decorated function. */
export function isWholeProgramFor({ model, callee, target }: Decoration): boolean {
  const root = callee.findAll("identifier")[0] ?? callee;
  const hasGaps = model.tree.ofType("ellipsis").some(({ parent }) => parent?.type === "expression_statement");
  if (hasGaps || model.resolve(root).status === "unbound") return false;
  const owner = target instanceof FunctionInfo ? target.owner : undefined;
  if (!owner) return model.tree.root.children.some(startsSomething);
  // A base that we do not know may look through the methods by itself.
  const bases = classValueOf(owner)?.mro.filter(({ kind }) => kind !== "class");
  return !!bases?.every((base) => libraryClasses(pathOf(base) ?? "").length > 0);
}

/** A script ends by calling something, where a module that others import only defines things. */
function startsSomething(statement: SyntaxNode, index: number, all: readonly SyntaxNode[]): boolean {
  return index === all.length - 1 && (statement.type === "if_statement" || statement.children[0]?.type === "call");
}
