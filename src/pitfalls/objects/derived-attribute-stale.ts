// class Square:
//     def __init__(self, side):
//         self.side = side
//         self.area = self.side ** 2    # worked out once
// tile = Square(2)
// tile.side = 3
// print(tile.area)                      # still 4

import { deriveOnRead } from "../../cures/properties/derive-on-read";
import type { AttributeWrite } from "../../interpreter/events";
import { readsNamed, writesNamed } from "../../interpreter/queries/classes";
import { methodsOf } from "../../interpreter/queries/methods";
import { attributesOnSelf } from "../../interpreter/queries/objects";
import type { FunctionInfo } from "../../python/functions";
import type { AttributeUse } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

/** Such a name says that the first value is the one that is wanted. */
const SNAPSHOT = /(^|_)(initial|original|first|start|starting|old|max|default|id)($|_)/;

export default {
  id: "derived-attribute-stale",
  *detect(model): Iterable<Detection> {
    for (const init of methodsOf(model)) {
      const stores = init.name === "__init__" ? attributesOnSelf(init).filter(({ mode }) => mode === "store") : [];
      for (const derived of stores) {
        const { node, name, value } = derived;
        const isCopy = !value || value.type === "identifier" || value.type === "attribute";
        if (isCopy || SNAPSHOT.test(name) || node.statement.parent !== init.body) continue;
        if (model.attributesNamed(name).some((use) => use !== derived && use.mode !== "load")) continue;
        const sources = sourcesOf(init, value, stores);
        const change = [...new Set(sources.values())].flatMap((source) => changeBeforeRead(derived, source) ?? [])[0];
        if (!change) continue;
        yield {
          severity: "advice",
          node,
          title: `${code(name)} does not follow ${code(change.name)}`,
          message: `This line runs once, and stores its result, not the formula. Line ${model.lineOf(change.node)} changes ${code(change.name)}, and ${code(name)} keeps the old result.`,
          cures: () => [deriveOnRead(init, derived, sources)],
        };
      }
    }
  },
} satisfies Detector;

/** The attributes that an expression is made from: each `self.x` in it, and each parameter that is kept as one. */
function sourcesOf(init: FunctionInfo, value: SyntaxNode, stores: AttributeUse[]): Map<SyntaxNode, AttributeUse> {
  const sources = new Map<SyntaxNode, AttributeUse>();
  for (const store of stores) {
    const kept = store.value?.type === "identifier" ? init.usesOf(store.value.text) : [];
    const reads = attributesOnSelf(init).flatMap(({ node, name }) => (name === store.name ? node : []));
    // A `lambda` reads it later, and so is up to date.
    const isReadNow = (use: SyntaxNode): boolean => value.contains(use) && use.scope.enclosingFunction === init;
    for (const use of [...kept, ...reads].filter(isReadNow)) sources.set(use, store);
  }
  return sources;
}

/** The paste's own run gives the source a new value, and then reads what was derived from the old one. */
function changeBeforeRead(derived: AttributeUse, source: AttributeUse): AttributeWrite | undefined {
  const init = derived.node.scope.function;
  if (!init) return undefined;
  const reads = readsNamed(init.model, derived.name).filter(
    ({ trial, member }) => !trial && member?.node === derived.node,
  );
  return writesNamed(init.model, source.name).find(
    ({ trial, node, object, index }) =>
      !trial && !init.node.contains(node) && reads.some((read) => read.object === object && read.index > index),
  );
}
