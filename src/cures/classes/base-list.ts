import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { removeListItem } from "../editing/signatures";

export function dropBase(base: SyntaxNode, heir: SyntaxNode): Cure {
  return {
    id: "drop-base",
    title: `leave out ${code(base)}`,
    summary: `${code(heir)} already brings everything that ${code(base)} has.`,
    edits: [removeListItem(base)],
  };
}
