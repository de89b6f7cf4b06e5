import type { Cure } from "../../../cures/cure";
import { type Edit, insertAt, replace } from "../../../cures/edits";
import { freshLocal } from "../../../cures/naming";
import { nestBody, replaceArguments, replaceParameters, wrapsLine } from "../../../cures/wrappers";
import { isStarred } from "../../../python/decorator-parameters";
import type { DecoratorShape } from "../../../python/decorator-shapes";
import type { FunctionInfo } from "../../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../../python/syntax";
import { assignedTo } from "../../../python/value-flow";
import { code } from "../../../wording";
import { nameResult } from "./result-cures";

export function addWrapper(layer: DecoratorShape, target: FunctionInfo): Cure | undefined {
  const { fn, parameter, calls } = layer;
  const starred = fn.parameters.filter(isStarred);
  const stars = starred.length > 0 ? starred.map(({ node }) => node.text) : ["*args", "**kwargs"];
  const isPassedNothing = (call: SyntaxNode): boolean => argumentsOf(call).length === 0;
  const returned = layer.uses.filter(({ parent }) => parent?.type === "return_statement");
  const last = calls.at(-1);
  const stored = last && assignedTo(last)?.text;
  const result = stored ?? freshLocal(fn, "result");
  const keepResult: Edit[] = returned.length > 0 && last && !stored ? nameResult(last, result) : [];
  const inner = [
    ...keepResult,
    ...calls.filter(isPassedNothing).map((call) => replaceArguments(call, stars)),
    ...returned.map((use) => replace(use, result)),
    ...(target.isAsync ? calls.map((call) => insertAt(call.start, "await ")) : []),
  ];
  if (keepResult.length > 1) return undefined;
  const name = freshLocal(fn, "wrapper");
  const { line, imports } = wrapsLine(fn, parameter.name);
  const nested = nestBody(fn, {
    header: [line, `${target.isAsync ? "async " : ""}def ${name}(${stars.join(", ")}):`],
    name,
    inner,
  });
  const own = fn.parameters.filter((one) => !isStarred(one)).map(({ node }) => node.text);
  return (
    nested && {
      id: "add-wrapper",
      title: "a wrapper",
      summary: `Move the work into an inner function, ${code(name)}, and return that uncalled. It then runs at each call of ${code(target.name)}.`,
      edits: [...imports, ...(starred.length > 0 ? [replaceParameters(fn, own)] : []), nested],
    }
  );
}
