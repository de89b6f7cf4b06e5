import type { Cure } from "../../../cures/cure";
import { type Edit, replace } from "../../../cures/edits";
import { firstFree } from "../../../cures/naming";
import type { ClassInfo } from "../../../python/classes";
import type { Model } from "../../../python/model";
import type { SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import { classOf, indexMentions, type Mention, stemOf } from "./private-mentions";

export function oneUnderscore(name: string, edits: readonly Edit[]): Cure {
  return {
    id: "one-underscore",
    title: "one underscore",
    summary: `Call it ${code(name)} everywhere. One underscore still says "internal", and Python leaves the name as it is.`,
    edits,
  };
}

/** Works on an identifier, or on a string that holds one. */
export function renameIn(node: SyntaxNode, from: string, to: string): Edit {
  return replace(node, node.text.replace(from, to));
}

/** Renames an attribute's definition, the uses that miss it, and every other mention of either. */
export function giveOneName(model: Model, definition: Mention, uses: readonly Mention[]): Cure {
  const merged = new Set([definition, ...uses].map(({ stored }) => stored));
  const mentions = [...merged].flatMap((stored) => model.once(indexMentions).byStored.get(stored) ?? []);
  const name = freeName(classOf(model, definition), definition, merged);
  const setsAnother = uses.some(({ role }) => role === "defines");
  return {
    ...oneUnderscore(
      name,
      mentions.map(({ node, written }) => renameIn(node, written, name)),
    ),
    assumption: setsAnother ? `there should be only one ${code(definition.written)}` : undefined,
  };
}

function freeName(owner: ClassInfo | undefined, definition: Mention, merged: ReadonlySet<string>): string {
  const isTaken = (name: string): boolean =>
    !merged.has(name) && (!!owner?.lookup(name) || !!owner?.instanceStores(name).length);
  const wanted = `_${stemOf(definition.written)}`;
  return firstFree(wanted, [`${wanted}_value`], isTaken);
}
