import type { FunctionInfo } from "../../python/functions";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertAt } from "../edits";

/** Gives a function the present value of each variable, as a default that no positional argument can replace. */
export function bindNow(fn: FunctionInfo, names: readonly string[]): Cure | undefined {
  const last = fn.parameters.findLast(({ kind }) => kind !== "kwargs");
  if (!last) return undefined;
  const star = last.kind === "varargs" || last.kind === "keyword-only" ? "" : "*, ";
  const defaults = names.map((name) => `${name}=${name}`).join(", ");
  return {
    id: "bind-now",
    title: "remember the value as a default",
    summary: `Add ${code(defaults)} to the parameters. A default is worked out when the function is made.`,
    edits: [insertAt(last.node.end, `, ${star}${defaults}`)],
  };
}
