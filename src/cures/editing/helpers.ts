import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { type Edit, insertAt } from "../edits";
import { freshName } from "./naming";
import { gapAround, indentLines, indentUnit, linesOf } from "./statements";

/**
 * Defines a helper at module level, above the statement that holds `at`. `source` is written with four spaces. A helper
 * that an earlier cure has already put there is used again.
 */
export function addHelper(
  model: Model,
  at: SyntaxNode,
  wanted: string,
  source: (name: string) => string,
): { name: string; edits: Edit[] } {
  const unit = indentUnit(model.tree);
  const textFor = (name: string): string =>
    indentLines(
      source(name)
        .split("\n")
        .map((line) => line.replace(/^( {4})+/, (lead) => unit.repeat(lead.length / 4))),
      "",
    );
  const existing = model.module.bindings.get(wanted)?.[0];
  if (existing && existing.activeFrom < at.start && existing.node.statement.text === textFor(wanted).trimEnd())
    return { name: wanted, edits: [] };

  let anchor = at;
  while (anchor.parent?.parent) anchor = anchor.parent;
  const name = freshName(model, wanted);
  return { name, edits: [insertAt(linesOf(anchor).start, textFor(name) + gapAround(anchor))] };
}
