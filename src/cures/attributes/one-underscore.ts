import { memberOf, writesOn } from "../../interpreter/queries/classes";
import { type Mention, mentionsOf } from "../../interpreter/queries/private-mentions";
import { classesOf } from "../../interpreter/queries/private-misses";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { type Binding, isPrivate, stemOf } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { firstFree, freshName } from "../editing/naming";
import { type Edit, replace } from "../edits";
import { declarationsOf } from "./globals";

function oneUnderscore(name: string, edits: readonly Edit[]): Cure {
  return {
    id: "one-underscore",
    title: "one underscore",
    summary: `Call it ${code(name)} everywhere. One underscore still says "internal", and Python leaves the name as it is.`,
    edits,
  };
}

/** Works on an identifier, or on a string that holds one. */
function renameIn(node: SyntaxNode, from: string, to: string): Edit {
  return replace(node, node.text.replace(from, to));
}

/** Renames an attribute's definition, the uses that miss it, and every other mention of either. */
export function giveOneName(model: Model, definition: Mention, uses: readonly Mention[]): Cure {
  const merged = new Set([definition, ...uses].map(({ stored }) => stored));
  const mentions = [...merged].flatMap((stored) => mentionsOf(model).byStored.get(stored) ?? []);
  const name = freeName(classesOf(definition)[0], definition, merged);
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
    !merged.has(name) && !!owner && (!!memberOf(owner, name) || writesOn(owner, name, "instance").length > 0);
  const wanted = `_${stemOf(definition.written)}`;
  return firstFree(wanted, [`${wanted}_value`], isTaken);
}

/** Renames the start of a name that is built at run time, and every private attribute that starts like it. */
export function shortenPrefix(model: Model, definition: Mention, prefix: string): Cure {
  const mentions = mentionsOf(model).all.filter(({ written }) => written.startsWith(prefix));
  return oneUnderscore(
    definition.written.slice(1),
    mentions.map(({ node }) => renameIn(node, "__", "_")),
  );
}

/** Renames a variable or function from outside the class, which the class's code spells `written`. */
export function renameVariable(model: Model, binding: Binding, written: string): Cure {
  const name = isPrivate(binding.name) ? freshName(model, `_${stemOf(binding.name)}`) : binding.name;
  return oneUnderscore(name, renameEverywhere(model, binding, written, name));
}

function renameEverywhere(model: Model, { scope, name: stored }: Binding, written: string, name: string): Edit[] {
  const bindings = scope.bindings.get(stored) ?? [];
  const assignedElsewhere = [...scope.foreignBindings.values()].flat().filter(({ node }) => node.text === written);
  const reads = model.references.filter(
    (node) => node.text === written && (model.resolve(node).scope ?? scope) === scope,
  );
  const declared = model.scopes.flatMap((inner) => declarationsOf(inner, written));
  const isImportedAsIs = (node: SyntaxNode): boolean =>
    node.parent?.type === "dotted_name" && node.statement.type.startsWith("import");
  return [...[...bindings, ...assignedElsewhere].map(({ node }) => node), ...reads, ...declared]
    .filter(({ text }) => text !== name)
    .map((node) => replace(node, isImportedAsIs(node) ? `${node.text} as ${name}` : name));
}

/** Renames a private method in every class, so that one can override another. */
export function unmangleMethod({ model }: ClassInfo, written: string): Cure | undefined {
  const right = written.slice(1);
  const identifiers = model.tree.ofType("identifier");
  if (identifiers.some(({ text }) => text === right)) return undefined;
  const edits = identifiers.filter(({ text }) => text === written).map((node) => replace(node, right));
  return {
    ...oneUnderscore(right, edits),
    summary: `${code(right)} is the same name in every class, so a subclass can override it.`,
  };
}
