import type { Wrapper } from "../../interpreter/queries/wrappers";
import { canFallThrough, isConditional } from "../../python/flow";
import type { FunctionInfo } from "../../python/functions";
import {
  enclosingStatements,
  isDiscarded,
  laterSiblings,
  loopAround,
  statementsAfter,
} from "../../python/statement-order";
import { assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { freshLocal } from "../editing/naming";
import { deleteLine, insertAbove, insertBelow, standsAlone } from "../editing/statements";
import { type Edit, insertAt, replace } from "../edits";

export function returnResult(wrapper: Wrapper, lost: readonly SyntaxNode[]): Cure | undefined {
  const edits = lost.map((result) => editsToReturn(wrapper.fn, result));
  if (!edits.every((one) => one !== undefined)) return undefined;
  return {
    id: "return-result",
    title: "return the result",
    summary: `End ${code(wrapper.name)} by returning what the function gave it.`,
    edits: edits.flat(),
  };
}

function editsToReturn(fn: FunctionInfo, result: SyntaxNode): Edit[] | undefined {
  const { statement } = result;
  const after = statementsAfter(result, fn);
  const [next] = after;
  const loop = loopAround(result, fn);
  const isRetry = !!loop && next?.type === "break_statement" && laterSiblings(loop).length === 0;
  const returnInPlace = replace(result, result.type === "yield" ? `return (${result.text})` : `return ${result.text}`);
  const endsNext = next?.parent === statement.parent && (next?.type === "return_statement" || isRetry);
  if (isDiscarded(result) && next && endsNext) return [returnInPlace, deleteLine(next)];
  if (isDiscarded(result) && !next && !loop) return [returnInPlace];
  if (!standsAlone(statement)) return undefined;

  const stored = assignedTo(result);
  const name = stored && stored.type !== "pattern_list" ? stored.text : freshLocal(fn, "result");
  const naming = stored?.text === name ? [] : nameResult(result, name);
  const last = after.at(-1);
  if (last?.type === "return_statement") return [...naming, replace(last, `return ${name}`)];
  const outermost = enclosingStatements(result, fn).at(-1) ?? statement;
  const isAlwaysSet = stored?.type === "subscript" || !canSkip(result, fn);
  if (!isAlwaysSet && !loop && after.every((one) => one.parent === statement.parent)) {
    return [...naming, insertBelow(last ?? statement, [`return ${name}`])];
  }
  const start = isAlwaysSet || isBoundBefore(fn, name, outermost) ? [] : [insertAbove(outermost, [`${name} = None`])];
  return [...start, ...naming, insertBelow(fn.body.children.at(-1) ?? statement, [`return ${name}`])];
}

/** Keeps a call's result in a variable, where it was discarded or used on the spot. */
function nameResult(result: SyntaxNode, name: string): Edit[] {
  if (isDiscarded(result)) return [insertAt(result.start, `${name} = `)];
  return [insertAbove(result.statement, [`${name} = ${result.text}`]), replace(result, name)];
}

/** Whether the end of the wrapper can be reached without this call having finished. */
function canSkip(result: SyntaxNode, fn: FunctionInfo): boolean {
  const recovers = (handler: SyntaxNode): boolean =>
    handler.type === "except_clause" && canFallThrough(handler.children.at(-1) ?? handler);
  return isConditional(result) || enclosingStatements(result, fn).some(({ children }) => children.some(recovers));
}

function isBoundBefore({ scope }: FunctionInfo, name: string, statement: SyntaxNode): boolean {
  const isShared = scope.declared.has(name) || /\W/.test(name);
  return isShared || !!scope.bindings.get(name)?.some(({ activeFrom }) => activeFrom <= statement.start);
}

export function reuseFirstResult(fn: FunctionInfo, first: SyntaxNode, second: SyntaxNode): Cure | undefined {
  const stored = assignedTo(first);
  const isKept = stored && stored.type !== "pattern_list" && (fn.scope.bindings.get(stored.text)?.length ?? 1) === 1;
  if (!isKept && !standsAlone(first.statement)) return undefined;
  const name = isKept ? stored.text : freshLocal(fn, "result");
  return {
    id: "return-first-result",
    title: "return the first result",
    summary: `Call the function once, and return ${code(name)}.`,
    assumption: "the function should run once for each call",
    edits: [...(isKept ? [] : nameResult(first, name)), replace(second, name)],
  };
}
