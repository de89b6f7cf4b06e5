// @wraps(func)    # NameError, with no `from functools import wraps` above it

import { importAll } from "../../cures/editing/imports";
import { nameError } from "../../python/exceptions";
import type { Model } from "../../python/model";
import { type StandardImport, standardImportFor } from "../../python/standard-names";
import type { SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";

interface MissingImport extends StandardImport {
  readonly firstRead: SyntaxNode;
}

export default {
  id: "missing-import",
  *detect(model): Iterable<Detection> {
    const missing = findMissingImports(model);
    const names = listOf(missing.map(({ firstRead }) => code(firstRead)));
    for (const { firstRead } of missing) {
      yield {
        // Pastes leave their imports out, so the asker's own file may well have them.
        severity: "advice",
        node: firstRead,
        cause: model.tree.root,
        title: `${names} ${missing.length > 1 ? "are" : "is"} not imported`,
        message:
          "The standard library comes with Python, but each file has to import what it uses. If you only left your imports out of the paste, ignore this.",
        raises: model.annotationTiming(firstRead) === "lazily" ? undefined : nameError(firstRead.text),
        cures: () => [importAll(model, missing)],
      };
    }
  },
} satisfies Detector;

function findMissingImports(model: Model): MissingImport[] {
  if (model.hasStarImport) return [];
  const byName = new Map<string, MissingImport>();
  // From Python 3.14 an annotation is not evaluated at once, but it needs its import all the same.
  const inAnnotations = model.references.filter(
    (read) => model.resolve(read).status === "unbound" && model.annotationTiming(read) === "lazily",
  );
  for (const read of [...model.unboundReferences, ...inAnnotations]) {
    const standard = byName.has(read.text) ? undefined : standardImportFor(read);
    if (standard) byName.set(read.text, { ...standard, firstRead: read });
  }
  return [...byName.values()].filter(({ firstRead }) => !isOwnName(model, firstRead.text));
}

/** The paste defines this name somewhere, so the read means that one, and an import would hide the real mistake. */
function isOwnName(model: Model, name: string): boolean {
  const isBound = model.scopes.some(({ bindings, foreignBindings }) => bindings.has(name) || foreignBindings.has(name));
  return isBound || model.attributesNamed(name).some(({ mode }) => mode === "store");
}
