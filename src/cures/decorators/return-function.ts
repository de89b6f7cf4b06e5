import { knownValuesAt } from "../../interpreter/queries/expressions";
import { isNone } from "../../interpreter/values";
import { type FunctionInfo, returnedExpressionsOf } from "../../python/functions";
import { laterSiblings } from "../../python/statement-order";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { deleteLine, insertBelow, standsAlone } from "../editing/statements";
import { type Edit, replace } from "../edits";

/** A `return wrapper` that is indented into `wrapper` itself. */
export function misplacedReturn(inner: FunctionInfo | undefined): SyntaxNode | undefined {
  return inner?.body.findAll("return_statement").findLast(({ children }) => children[0]?.text === inner.name);
}

/** As in `return hooks.append(func)`. */
export function returnedNoneCalls(fn: FunctionInfo): SyntaxNode[] {
  return returnedExpressionsOf(fn).filter(
    (value) => value.type === "call" && knownValuesAt(fn.model, value).some(isNone),
  );
}

/** Makes every way out of a decorator's layer return `inner`, or with none the function that the layer was given. */
export function returnFunction(fn: FunctionInfo, inner: FunctionInfo | undefined): Cure | undefined {
  const last = fn.body.children.at(-1);
  // Like `property`, a descriptor stays in place when it is given another accessor.
  const isAccessor = !!fn.owner && /^(getter|setter|deleter)$/.test(fn.name);
  const target = fn.positional.at(isAccessor ? 0 : -1)?.name;
  const name = inner?.name ?? target;
  if (!name || !last || !standsAlone(last)) return undefined;
  const misplaced = misplacedReturn(inner);
  const empty = fn.scope.returns.filter(({ children: [value] }) => !value || value.type === "none");
  const isEarly = (statement: SyntaxNode): boolean => !!inner && statement.start < inner.node.start;
  return returning(fn, name, [
    ...(misplaced ? [deleteLine(misplaced)] : []),
    ...empty.map((statement) => replace(statement, `return ${isEarly(statement) ? target : name}`)),
    ...returnedNoneCalls(fn).flatMap((call) => returnAfter(call, name)),
    ...(fn.canFallOffEnd ? [insertBelow(last, [`return ${name}`])] : []),
  ]);
}

/** Keeps the call for its effect, and returns `name` in place of its result. */
function returnAfter({ statement, text }: SyntaxNode, name: string): Edit[] {
  const [stored] = statement.type === "return_statement" ? [] : laterSiblings(statement);
  return [
    replace(statement, text),
    stored ? replace(stored, `return ${name}`) : insertBelow(statement, [`return ${name}`]),
  ];
}

/** Returns `inner` in place of a name that exists only further in. */
export function returnInstead(fn: FunctionInfo, inner: FunctionInfo, wrong: SyntaxNode): Cure {
  return returning(fn, inner.name, [replace(wrong, inner.name)]);
}

function returning(fn: FunctionInfo, name: string, edits: readonly Edit[]): Cure {
  return {
    id: "return-function",
    title: "return the function",
    summary: `End ${code(fn.name)} with ${code(`return ${name}`)}, at the level of its own body.`,
    edits,
  };
}
