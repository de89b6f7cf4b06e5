import { writtenCallsOf } from "../../interpreter/queries/functions";
import { isNone } from "../../interpreter/values";
import type { FunctionInfo, Parameter } from "../../python/functions";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { indentUnit, insertAtTop } from "../editing/statements";
import { insertAt, replace } from "../edits";

/** Makes a default anew in each call. Undefined if `None` already means something, or the body cannot see its names. */
export function noneDefault(fn: FunctionInfo, { name, defaultValue, annotation }: Parameter): Cure | undefined {
  const isTested = fn
    .usesOf(name)
    .some(({ parent }) => parent?.type === "comparison_operator" && parent.findAll("none").length > 0);
  const isPassed = writtenCallsOf(fn).some(({ parameters }) => isNone(parameters.get(name)?.value));
  const isHidden = defaultValue
    ?.findAll("identifier")
    .some(({ text }) => fn.scope.bindings.has(text) || fn.owner?.scope.bindings.has(text));
  if (!defaultValue || isTested || isPassed || isHidden) return undefined;
  const lines = [`if ${name} is None:`, `${indentUnit(fn.model.tree)}${name} = ${defaultValue.text}`];
  const mayWiden =
    annotation && annotation.type !== "string" && fn.model.version >= 10 && !/None|Optional/.test(annotation.text);
  return {
    id: "none-default",
    title: `a ${code("None")} default`,
    summary: `Give ${code(name)} the default ${code("None")}, and make a new ${code(defaultValue)} in each call.`,
    edits: [
      ...(mayWiden ? [insertAt(annotation.end, " | None")] : []),
      replace(defaultValue, "None"),
      insertAtTop(fn.body, lines),
    ],
  };
}
