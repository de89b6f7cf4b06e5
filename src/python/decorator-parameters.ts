import type { FunctionInfo, Parameter } from "./functions";
import type { SyntaxNode } from "./syntax";

export { asArgument, isStarred } from "./functions";

/** Whether `args` or `kwargs` still holds just what the caller passed. */
export function isUntouched(fn: FunctionInfo, { name, kind }: Parameter): boolean {
  const mayChange = (use: SyntaxNode): boolean => {
    const { parent } = use;
    if (parent?.type === "attribute") return !/^(items|keys|values|get|copy)$/.test(parent.children[1]?.text ?? "");
    if (parent?.type === "subscript") return parent.field === "left" || parent.statement.type === "delete_statement";
    const callee = parent?.type === "argument_list" ? parent.parent?.child("function") : undefined;
    return !!callee && !fn.model.pathOf(callee)?.startsWith("builtins.");
  };
  return fn.scope.bindings.get(name)?.length === 1 && (kind === "varargs" || !fn.usesOf(name).some(mayChange));
}
