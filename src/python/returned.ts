import type { FunctionInfo } from "./functions";
import type { SyntaxNode } from "./syntax";

/** The expressions that a function returns. `result = x` with `return result` right after it counts as `return x`. */
export function returnedExpressionsOf(fn: FunctionInfo): SyntaxNode[] {
  return fn.returnedValues.map((value) => {
    const siblings = value.statement.parent?.children ?? [];
    const assignment = fn.isLambda ? undefined : siblings[siblings.indexOf(value.statement) - 1]?.children[0];
    const isStored =
      value.type === "identifier" && assignment?.type === "assignment" && assignment.child("left")?.text === value.text;
    return (isStored && assignment.child("right")) || value;
  });
}
