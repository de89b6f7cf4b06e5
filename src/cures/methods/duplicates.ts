import { haveSameParameters, ownParameters } from "../../intent/overloads";
import { listenerFor } from "../../interpreter/queries/library-decorators";
import type { FunctionInfo } from "../../python/functions";
import { isDocstring, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { firstFree } from "../editing/naming";
import { cutStatement, deleteLine, indentOf, linesOf, standsAlone, textAtIndent } from "../editing/statements";
import { insertAt, replace } from "../edits";

// Each of these leaves one `def` under a name that had several.

export function dropEarlier(definitions: readonly FunctionInfo[]): Cure {
  return {
    id: "drop-earlier",
    title: `keep only the last ${code(definitions[0]?.name ?? "def")}`,
    summary: "The earlier one never runs, so removing it changes nothing.",
    edits: definitions.slice(0, -1).map(({ statement }) => cutStatement(statement)),
  };
}

export function dropOverload(decorators: readonly SyntaxNode[]): Cure {
  return {
    id: "drop-overload",
    title: "drop `@overload`",
    summary: "Remove the decorator, so that the definitions can be merged.",
    edits: decorators.map(deleteLine),
  };
}

/** Joins two handlers into one that does the work of both. Undefined if the first could cut the second short. */
export function mergeBodies(first: FunctionInfo, last: FunctionInfo): Cure | undefined {
  const spell = (fn: FunctionInfo): string => `${fn.isAsync} ${fn.decorations.map(({ node }) => node.text)}`;
  const statements = first.body.children.filter((statement) => !isDocstring(statement));
  const anchor = last.body.children.find((statement) => !isDocstring(statement));
  // A variable of one would hide the parameter or global that the other means by that name.
  const hides = (one: FunctionInfo, other: FunctionInfo): boolean =>
    other.scope.references.some(({ text }) => {
      const isAssigned = one.scope.bindings.get(text)?.some(({ kind }) => kind !== "parameter");
      return isAssigned && (other.scope.bindings.get(text)?.[0]?.kind ?? "parameter") === "parameter";
    });
  const isGuardOfBoth = (statement: SyntaxNode): boolean =>
    statement.text === anchor?.text && statement === statements[0];
  const moved = statements.filter((statement) => !isGuardOfBoth(statement));
  const stopsEarly = first.scope.returns.some((one) => moved.some((statement) => statement.contains(one)));
  const repeats = moved.some(({ text }) => last.body.children.some((statement) => statement.text === text));
  if (!anchor || !haveSameParameters(first, last) || spell(first) !== spell(last) || stopsEarly || repeats)
    return undefined;
  if (
    hides(first, last) ||
    hides(last, first) ||
    last.scope.declared.size > 0 ||
    ![anchor, ...statements].every(standsAlone)
  )
    return undefined;
  const { start, end } = linesOf(anchor);
  const text = moved.map((statement) => textAtIndent(statement, indentOf(anchor))).join("");
  return {
    id: "merge",
    title: `one ${code(last.name)} that does both`,
    summary: `Move the body of the first ${code(last.name)} into the second.`,
    edits: [cutStatement(first.statement), insertAt(moved.length < statements.length ? end : start, text)],
  };
}

/** Gives one definition a name of its own, and changes the names in `mentions`, which mean that one. */
export function renameDefinition(fn: FunctionInfo, other: FunctionInfo, mentions: readonly SyntaxNode[]): Cure {
  const { model, name: old } = fn;
  const own = ownParameters(fn, other);
  const wanted = own[0]
    ? `${old}_with_${own
        .slice(0, 2)
        .map(({ name }) => name)
        .join("_and_")}`
    : `other_${old}`;
  const isTaken = (name: string): boolean => fn.node.scope.bindings.has(name) || model.attributesNamed(name).length > 0;
  const name = firstFree(wanted, [], isTaken);
  return {
    id: "rename",
    title: "give one its own name",
    summary: `Call the one on line ${model.lineOf(fn.node)} ${code(name)}, so that both exist.`,
    edits: [fn.nameNode, ...mentions].map((node) => replace(node, name)),
  };
}

/** discord.py runs any number of listeners for an event, if each has a name of its own and is told the event's. */
export function asListener(fn: FunctionInfo): Cure | undefined {
  const { name: event } = fn;
  const decoration = fn.decorations.at(-1);
  const spelling = decoration && listenerFor(decoration);
  if (!spelling) return undefined;
  const name = firstFree(`also_${event}`, [], (one) => fn.node.scope.bindings.has(one));
  const line = `${spelling}("${event}")`;
  return {
    id: "listener",
    title: "a listener with its own name",
    summary: `Call the first one ${code(name)}, and put it under ${code(`@${line}`)}, so that both run.`,
    edits: [replace(decoration.expression, line), replace(fn.nameNode, name)],
  };
}
