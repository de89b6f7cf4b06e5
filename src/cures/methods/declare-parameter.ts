import type { FunctionInfo } from "../../python/functions";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { insertAt } from "../edits";

/** Adds parameters behind the last one that has no default. */
export function declareParameters(fn: FunctionInfo, names: readonly string[]): Cure | undefined {
  const last = fn.positional.findLast(({ defaultValue }) => !defaultValue);
  if (!last) return undefined;
  return {
    id: "add-parameter",
    title: `add the parameter${names.length > 1 ? "s" : ""}`,
    summary: `Let ${code(fn.name)} take ${listOf(names.map(code))}.`,
    assumption: "the caller is meant to pass the value",
    edits: [insertAt(last.node.end, `, ${names.join(", ")}`)],
  };
}
