import type { FunctionInfo } from "../../python/functions";
import { assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertAbove, standsAlone } from "../editing/statements";
import { type Edit, replace } from "../edits";

/** Stores a wrapper under the name of the function that it wraps. `wrapping` is the call `d(f)`. */
export function rebindName(fn: FunctionInfo, wrapping: SyntaxNode): Cure | undefined {
  const { statement, scope } = wrapping;
  if (scope !== fn.node.scope || scope.class || !standsAlone(statement)) return undefined;
  const line = `${fn.name} = ${wrapping.text}`;
  const alias = assignedTo(wrapping);
  const edits = alias ? renameAlias(fn, alias) : [insertAbove(statement, [line]), replace(wrapping, fn.name)];
  if (!edits || statement.closest("for_statement", "while_statement")) return undefined;
  return {
    id: "rebind-name",
    title: "store the wrapper under the same name",
    summary: `Write ${code(line)}, as an ${code("@")} line would, so that the inner calls find the wrapper too.`,
    edits,
  };
}

function renameAlias({ model, name }: FunctionInfo, alias: SyntaxNode): Edit[] | undefined {
  if (alias.scope.bindings.get(alias.text)?.length !== 1) return undefined;
  const uses = model.referencesTo(alias.scope, alias.text);
  const isHidden = ({ scope }: SyntaxNode): boolean => scope !== alias.scope && scope.bindings.has(name);
  return uses.some(isHidden) ? undefined : [alias, ...uses].map((node) => replace(node, name));
}
