import type { Layer } from "../../interpreter/queries/layers";
import { type FunctionInfo, isStarred } from "../../python/functions";
import { argumentsOf, assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { nestBody, replaceArguments, replaceParameters, wrapsLine } from "../editing/wrappers";
import { type Edit, insertAt, replace } from "../edits";

/** Moves the body of a decorator that runs its function on the spot into a wrapper. */
export function addWrapper(layer: Layer, target: FunctionInfo): Cure | undefined {
  const { fn, parameter, calls } = layer;
  const starred = fn.parameters.filter(isStarred);
  const stars = starred.length > 0 ? starred.map(({ node }) => node.text) : ["*args", "**kwargs"];
  const isPassedNothing = (call: SyntaxNode): boolean => argumentsOf(call).length === 0;
  const returned = layer.uses.filter(({ parent }) => parent?.type === "return_statement");
  const last = calls.at(-1);
  const stored = last && assignedTo(last)?.text;
  const result = stored ?? freshLocal(fn, "result");
  const needsResult = returned.length > 0 && last && !stored;
  if (needsResult && last.parent?.type !== "expression_statement") return undefined;
  const keepResult: Edit[] = needsResult ? [insertAt(last.start, `${result} = `)] : [];
  const inner = [
    ...keepResult,
    ...calls.filter(isPassedNothing).map((call) => replaceArguments(call, stars)),
    ...returned.map((use) => replace(use, result)),
    ...(target.isAsync ? calls.map((call) => insertAt(call.start, "await ")) : []),
  ];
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
