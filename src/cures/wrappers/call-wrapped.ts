import type { Wrapper } from "../../interpreter/queries/wrappers";
import { canFallThrough } from "../../python/flow";
import { asArgument } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertBelow, standsAlone } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

/** Adds the call that a wrapper lacks. `bare` are the places where it names the function and leaves out the `()`. */
export function callWrapped(wrapper: Wrapper, callee: string, bare: readonly SyntaxNode[]): Cure | undefined {
  const { fn, name, parameters, wrappings } = wrapper;
  const isAwaited = fn.isAsync && wrappings.every(({ definition }) => definition?.isAsync ?? true);
  const call = `${isAwaited ? "await " : ""}${callee}(${parameters.map(asArgument).join(", ")})`;
  const edits = bare.length > 0 ? bare.map((node) => replace(node, call)) : returnAtEnd(wrapper, call);
  if (!edits) return undefined;
  return {
    id: "call-function",
    title: "call the function",
    summary: bare[0] ? `Write ${code(call)}.` : `End ${code(name)} with ${code(`return ${call}`)}.`,
    assumption: bare[0] ? undefined : `the function should run after the rest of ${code(name)}`,
    edits,
  };
}

function returnAtEnd({ fn }: Wrapper, call: string): Edit[] | undefined {
  const last = fn.body.children.at(-1);
  if (fn.isLambda || !last || !standsAlone(last)) return undefined;
  if (last.text === "return") return [insertAt(last.end, ` ${call}`)];
  if (last.type === "pass_statement") return [replace(last, `return ${call}`)];
  return canFallThrough(fn.body) ? [insertBelow(last, [`return ${call}`])] : undefined;
}

/** Points a call that the wrapper makes of itself at the original. */
export function callOriginal(call: SyntaxNode, callee: string): Cure {
  const written = call.child("function") ?? call;
  return {
    id: "call-function",
    title: "call the function",
    summary: `Call ${code(callee)} in place of ${code(written)}.`,
    edits: [replace(written, callee)],
  };
}
