import { pathAt } from "../../interpreter/queries/expressions";
import type { Wrapper } from "../../interpreter/queries/wrappers";
import { asArgument, statementsOf } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { cutStatement, indentOf, linesOf, standsAlone, textAtIndent } from "../editing/statements";
import { argumentTexts } from "../editing/wrappers";
import { type Edit, insertAt, replace } from "../edits";

/** Moves the statements that mark or register a function out of its wrapper. A wrapper with nothing left to do goes. */
export function markAtOnce(wrapper: Wrapper, marks: readonly SyntaxNode[]): Cure | undefined {
  const { fn, decorator, original } = wrapper;
  if (fn.isLambda || !marks.every(standsAlone)) return undefined;
  const indent = indentOf(fn.statement);
  const moved = (inner: readonly Edit[]): string => marks.map((mark) => textAtIndent(mark, indent, inner)).join("");
  const summary = `Move it into the body of ${code(decorator.name)}, which runs as soon as the function is defined.`;
  const cure = { id: "mark-at-once", title: "do it in the decorator's own body" };
  const rest = statementsOf(fn).filter((statement) => !marks.includes(statement));
  if (rest.every((statement) => onlyHandsOn(wrapper, statement))) {
    const renamed = decorator.usesOf(fn.name).map((use) => replace(use, original.name));
    const outside = renamed.filter((edit) => !fn.statement.contains(edit));
    return {
      ...cure,
      summary: `${summary} ${code(fn.name)} then has nothing left to do, so return ${code(original.name)} itself.`,
      edits: [replace(linesOf(fn.statement), moved(renamed)), ...outside],
    };
  }
  // The wrapper is what takes the function's name, so that is where an attribute will be looked for.
  const owners = decorator
    .usesOf(original.name)
    .filter(({ field, parent }) => field === "object" && parent?.field === "left");
  const isCopied = fn.decorations.some(({ callee }) => pathAt(fn.model, callee) === "functools.wraps");
  const isReadThere = owners.some(({ parent }) =>
    decorator.body.findAll("attribute").some((one) => one !== parent && one.text === parent?.text),
  );
  if (isReadThere && !isCopied) return undefined;
  const placed = isReadThere
    ? insertAt(linesOf(fn.statement).start, moved([]))
    : insertAt(linesOf(fn.statement).end, moved(owners.map((owner) => replace(owner, fn.name))));
  return { ...cure, summary, edits: [...marks.map(cutStatement), placed] };
}

/** `return func`, or `return func(*args)` with just what the wrapper was given. */
function onlyHandsOn({ original, calls, parameters }: Wrapper, statement: SyntaxNode): boolean {
  const [value] = statement.type === "return_statement" ? statement.children : [];
  if (value?.text === original.name) return true;
  return !!value && calls.includes(value) && argumentTexts(value).join() === parameters.map(asArgument).join();
}
