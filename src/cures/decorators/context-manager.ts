import { decorationOf } from "../../interpreter/queries/decorators";
import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { addDecorator } from "../editing/signatures";
import { indentOf, indentUnit, linesOf, reindent, standsAlone } from "../editing/statements";
import { swapImportedName } from "../editing/swap-import";
import { insertAt, remove, replace } from "../edits";

/** Not for a generator that yields in a loop: a context manager yields once. */
export function addContextManager(fn: FunctionInfo): Cure | undefined {
  const isInLoop = (pause: SyntaxNode): boolean => {
    const loop = pause.closest("for_statement", "while_statement");
    return !!loop && fn.body.contains(loop);
  };
  if (fn.isLambda || fn.scope.yields.some(isInLoop)) return undefined;
  const { name, edits } = importName(
    fn.model,
    fn.node,
    "contextlib",
    fn.isAsync ? "asynccontextmanager" : "contextmanager",
  );
  return {
    id: "add-contextmanager",
    title: `add ${code(`@${name}`)}`,
    summary: `${code("with")} now runs ${code(fn.name)} up to its ${code("yield")}, then the block, then the rest.`,
    edits: [...edits, addDecorator(fn, name, "innermost")],
  };
}

export function callManager(expression: SyntaxNode): Cure {
  const summary = `Write ${code(`with ${expression.text}()`)}.`;
  return { id: "call-it", title: "add the parentheses", summary, edits: [insertAt(expression.end, "()")] };
}

/** Makes the decorator and the `with` statement as async as the function is. */
export function matchAsync(fn: FunctionInfo, item: SyntaxNode): Cure | undefined {
  const statement = item.closest("with_statement");
  const [right, wrong] = fn.isAsync
    ? ["asynccontextmanager", "contextmanager"]
    : ["contextmanager", "asynccontextmanager"];
  const decoration = decorationOf(fn, `contextlib.${wrong}`);
  const edits = decoration ? swapImportedName(fn.model, decoration.callee, "contextlib", right) : [];
  if (statement && statement.isAsync !== fn.isAsync) {
    const isAlone = statement.children[0]?.children.length === 1;
    if (!isAlone || (fn.isAsync && !statement.scope.function?.isAsync)) return undefined;
    const { start, text } = statement;
    edits.push(fn.isAsync ? insertAt(start, "async ") : remove({ start, end: start + text.indexOf("with") }));
  }
  const keyword = code(fn.isAsync ? "async with" : "with");
  const summary = `${code(fn.name)} is under ${code(`@${right}`)}, and is entered by ${keyword}.`;
  return { id: "match-async", title: `${code(`@${right}`)} and ${keyword}`, summary, edits };
}

/** Turns `name = manager()` into a `with` around the statements that go on to use the name. */
export function enterManager(call: SyntaxNode, fn: FunctionInfo): Cure | undefined {
  const { statement, tree, scope } = call;
  const assignment = call.parent?.type === "await" ? call.parent.parent : call.parent;
  const target =
    assignment?.type === "assignment" && assignment.parent === statement ? assignment.child("left") : undefined;
  if (target?.type !== "identifier" || (fn.isAsync && !scope.function?.isAsync)) return undefined;
  const uses = fn.model.referencesTo(scope, scope.mangle(target.text));
  const later = statement.parent?.children.filter(({ start }) => start > statement.start) ?? [];
  const last = later.findLast((one) => uses.some((use) => one.contains(use)));
  if (!last || !standsAlone(statement) || !standsAlone(last)) return undefined;
  const block = { start: linesOf(statement).end, end: linesOf(last).end };
  // Whatever uses the value from elsewhere, or later, would find it closed.
  const isInBlock = (use: SyntaxNode): boolean =>
    block.start <= use.start && use.end <= block.end && use.scope.enclosingFunction === scope.enclosingFunction;
  if (!uses.every((use) => isInBlock(use) && use.parent?.type !== "return_statement")) return undefined;
  const header = `${fn.isAsync ? "async " : ""}with ${call.text} as ${target.text}:`;
  const indent = indentOf(statement);
  return {
    id: "use-with",
    title: `a ${code("with")} statement`,
    summary: `${code(header)} gives ${code(target)} what ${code(fn.name)} yields, and runs the rest of it afterwards.`,
    assumption: `the block ends with the last line that uses ${code(target)}`,
    edits: [replace(statement, header), ...reindent(tree, block, indent, indent + indentUnit(tree))],
  };
}

export function yieldInstead(fn: FunctionInfo): Cure | undefined {
  const [only, another] = fn.scope.returns;
  if (!only || another) return undefined;
  return {
    id: "yield-instead",
    title: `${code("yield")} in place of ${code("return")}`,
    summary: `The ${code("with")} block runs at that line, and gets the value after ${code("as")}.`,
    edits: [replace({ start: only.start, end: only.start + "return".length }, "yield")],
  };
}
