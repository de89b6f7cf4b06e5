import { mroOf } from "../../interpreter/queries/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { removeListItem } from "../editing/signatures";
import { swapImportedName } from "../editing/swap-import";
import { replace } from "../edits";

export function toDispatchMethod(fn: FunctionInfo, decoration: Decoration): Cure | undefined {
  // `singledispatchmethod` has to be the outermost decorator.
  if (fn.decorations[0] !== decoration) return undefined;
  return {
    id: "singledispatchmethod",
    title: code("@singledispatchmethod"),
    summary: `It skips ${code(fn.positional[0]?.name ?? "self")}, and chooses by the argument after it.`,
    edits: swapImportedName(fn.model, decoration.callee, "functools", "singledispatchmethod"),
  };
}

/** Turns `Class.method(object, ...)` into `object.method(...)`, or in an override into `super().method(...)`. */
export function dispatchOnObject(call: SyntaxNode, fn: FunctionInfo): Cure | undefined {
  const holder = call.child("function")?.child("object");
  const [object] = argumentsOf(call);
  if (!holder || (object?.type !== "identifier" && object?.type !== "attribute" && object?.type !== "call"))
    return undefined;
  const caller = call.scope.function;
  const heirs = caller?.owner && object.text === caller.positional[0]?.name ? mroOf(caller.owner) : [];
  const [first, second] = heirs.filter(({ scope }) => scope.bindings.has(fn.storedName));
  const isOverride = !!first && first !== fn.owner;
  if (isOverride && (first !== caller?.owner || second !== fn.owner)) return undefined;
  const receiver = isOverride ? "super()" : object.text;
  return {
    id: "call-on-object",
    title: "call it on the object",
    summary: `With ${code(`${receiver}.${fn.name}(...)`)}, the object is not among the arguments that choose the version.`,
    edits: [replace(holder, receiver), removeListItem(object)],
  };
}
