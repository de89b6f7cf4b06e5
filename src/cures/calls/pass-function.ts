import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshName } from "../editing/naming";
import { replace } from "../edits";

/** In one of these, a lambda would see only the last value of the loop's variable. */
const LOOPS = ["for_statement", "while_statement", "list_comprehension", "dictionary_comprehension"];

/** Hands over something to call, in place of this call's result. The library will pass it so many arguments. */
export function passFunction(call: SyntaxNode, fn: FunctionInfo, passes: number): Cure | undefined {
  const callee = call.child("function");
  const isEnough = argumentsOf(call).length === 0 && passes === 0;
  if (!callee || fn.isAsync || (!isEnough && (fn.isGenerator || call.closest(...LOOPS)))) return undefined;
  const parameters = passes > 0 ? ` *${freshName(fn.model, "_")}` : "";
  const text = isEnough ? callee.text : `lambda${parameters}: ${call.text}`;
  return {
    id: "pass-function",
    title: "hand over the function",
    summary: `Write ${code(text)} in place of ${code(call)}.`,
    edits: [replace(call, text)],
  };
}
