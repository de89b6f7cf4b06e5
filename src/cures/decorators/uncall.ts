import { type FunctionInfo, returnedExpressionsOf } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine } from "../editing/statements";
import { insertAt, replace } from "../edits";

/** Makes a layer return the inner function that it calls, in `return inner()` or as a statement of its own. */
export function returnUncalled(layer: FunctionInfo, call: SyntaxNode, name: string): Cure {
  const later = layer.scope.returns.filter(({ start }) => start > call.start);
  return {
    id: "return-uncalled",
    title: "return it without calling it",
    summary: `Write ${code(`return ${name}`)}, with no parentheses.`,
    edits: returnedExpressionsOf(layer).includes(call)
      ? [replace(call, name)]
      : [replace(call, `return ${name}`), ...later.map(deleteLine)],
  };
}

/** Turns `d(f())` into `d(f)`. Arguments that `f` was given go to the decorated function: `d(f)(x)`. */
export function passUncalled(application: SyntaxNode, call: SyntaxNode): Cure | undefined {
  const name = call.child("function")?.text ?? "";
  const isMeantToRun = application.parent?.type === "expression_statement";
  if (!isMeantToRun && argumentsOf(call).length > 0) return undefined;
  return {
    id: "pass-uncalled",
    title: "pass the function itself",
    summary: `Pass ${code(name)} with no parentheses${isMeantToRun ? ", and call what comes back" : ""}.`,
    edits: [
      replace(call, name),
      ...(isMeantToRun ? [insertAt(application.end, call.child("arguments")?.text ?? "()")] : []),
    ],
  };
}
