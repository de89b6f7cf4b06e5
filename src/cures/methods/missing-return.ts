import type { FunctionInfo } from "../../python/functions";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { insertBelow, standsAlone } from "../editing/statements";
import { insertAt } from "../edits";

/** Lets calls of a method be chained. */
export function returnSelf(fn: FunctionInfo): Cure | undefined {
  const last = fn.body.children.at(-1);
  if (!last || !standsAlone(last) || fn.scope.returns.length > 0) return undefined;
  const line = `return ${fn.positional[0]?.name}`;
  return {
    id: "return-object",
    title: "return the object",
    summary: `End ${code(fn.name)} with ${code(line)}, so that the next call has an object.`,
    edits: [insertBelow(last, [line])],
  };
}

/** For a last line that works out a value and drops it. */
export function returnLastValue(fn: FunctionInfo): Cure | undefined {
  const last = fn.body.children.at(-1);
  const [value] = last?.type === "expression_statement" ? last.children : [];
  const makesObject = [fn.owner?.name, "cls"].includes(value?.child("function")?.text ?? "");
  if (!value || !(makesObject || /^(attribute|identifier|subscript|\w+_operator)$/.test(value.type))) return undefined;
  return {
    id: "return-result",
    title: "return the value",
    summary: `Put ${code("return")} in front of ${code(value)}.`,
    edits: [insertAt(value.start, "return ")],
  };
}
