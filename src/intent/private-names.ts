import { constructionsOf } from "../interpreter/queries/objects";
import { type Mention, mentionsOf } from "../interpreter/queries/private-mentions";
import type { PrivateMiss } from "../interpreter/queries/private-misses";
import type { Model } from "../python/model";
import type { SyntaxNode } from "../python/syntax";

// Two underscores exist to keep names apart, and people also write programs just to watch that happen.

/** A subclass's private name that is inspected, or that repeats its base's value, was not meant to replace the base's. */
export function isOwnState(model: Model, { use, definition }: PrivateMiss): boolean {
  const assigned = ({ node }: Mention): string | undefined => node.statement.children[0]?.child("right")?.text;
  const isSame = assigned(use) !== undefined && assigned(use) === assigned(definition);
  const isInSubclass = use.role === "defines" && !!use.node.scope.className && !use.byString;
  return isInSubclass && (isSame || inspectsObjects(model));
}

/** The two names are kept apart knowingly, or nothing in the paste suffers from it. */
export function isHarmless(model: Model, { use, definition, failure }: PrivateMiss): boolean {
  const { node, site, byString, role, stored } = use;
  const { byStored } = mentionsOf(model);
  const isOutside = node.scope.className === undefined;
  const spellsMangledName = [stored, definition.stored].some((name) =>
    byStored.get(name)?.some(({ written }) => /^_[^_]\w*__/.test(written)),
  );
  if (role === "reads") {
    if (byString && !byString.raises) return spellsMangledName || isProbe(site);
    return isOutside && !!failure?.catcher;
  }
  if (byString) return false;
  if (spellsMangledName || inspectsObjects(model)) return true;
  // Giving a subclass's objects an attribute of their own is what two underscores are for.
  if (node.scope.function?.name === "__init__") return true;
  if (isOutside) return !!byStored.get(stored)?.some((other) => other.role === "reads");
  const heir = node.scope.enclosingClass;
  return !heir || (model.referencesTo(heir.node.scope, heir.name).length === 0 && constructionsOf(heir).length === 0);
}

/** A test whose answer is only shown, and decides nothing. */
function isProbe({ statement, scope, text }: SyntaxNode): boolean {
  if (statement.text.startsWith("assert not")) return true;
  return !scope.className && statement.type !== "if_statement" && !/^getattr|\.get\(/.test(text);
}

function inspectsObjects(model: Model): boolean {
  const isShown = ({ field, parent }: SyntaxNode): boolean =>
    field !== "value" && parent?.type !== "comparison_operator";
  return (
    model.attributesNamed("__dict__").some(({ node }) => isShown(node)) ||
    model.references.some(({ text }) => text === "vars" || text === "dir")
  );
}

/** The code sets out to catch the miss. `hasattr` does too, but only hides it. */
export function isExpected({ use, failure }: PrivateMiss): boolean {
  return !!failure?.catcher?.isByName && failure.catcher.node !== use.site;
}
