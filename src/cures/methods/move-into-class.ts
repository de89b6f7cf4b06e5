import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { cutStatement, indentOf, linesOf, standsAlone, textAtIndent } from "../editing/statements";
import { insertAt } from "../edits";

export function moveIntoClass(fn: FunctionInfo, home: ClassInfo): Cure | undefined {
  const last = home.body.children.at(-1);
  const anchor = home.body.children.find((statement) => statement.contains(fn.node)) ?? last;
  if (!anchor || !standsAlone(anchor) || !standsAlone(fn.statement)) return undefined;
  const { text } = fn.model.tree;
  const cut = cutStatement(fn.statement);
  const moved = textAtIndent(fn.statement, indentOf(anchor));
  const { end } = linesOf(anchor);
  const isAdjacent = cut.text === "" && text.slice(end, cut.start).trim() === "" && end <= linesOf(fn.statement).start;
  const separator = text[end - 1] === "\n" || anchor.contains(fn.node) ? "\n" : "\n\n";
  return {
    id: "move-into-class",
    title: `make it a method of ${code(home.name)}`,
    summary: `Line the \`def\` of ${code(fn.name)} up with the rest of the body of ${code(home.name)}.`,
    edits: isAdjacent
      ? [{ ...linesOf(fn.statement), text: moved }]
      : [cut, insertAt(Math.max(end, cut.start <= end ? cut.end : 0), separator + moved)],
  };
}

/** The same for a function that is called by its bare name, which then needs the class in front. */
export function moveAndQualify(fn: FunctionInfo, home: ClassInfo, uses: readonly SyntaxNode[]): Cure | undefined {
  const cure = moveIntoClass(fn, home);
  return cure && { ...cure, edits: [...cure.edits, ...uses.map(({ start }) => insertAt(start, `${home.path}.`))] };
}
