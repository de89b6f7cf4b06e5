// class Dial:
//     def __init__(self, start):
//         global position    # a second Dial would overwrite the first one's
//         position = start

import { declarationsOf, keepOnSelf } from "../../cures/globals";
import { isInInstanceMethod, isSelf, receiverAround } from "../../intent/receivers";
import { memberOf } from "../../interpreter/queries/classes";
import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { isConditional } from "../../python/flow";
import type { Model } from "../../python/model";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "global-as-attribute",
  judgesDesign: true,
  *detect(model): Iterable<Detection> {
    for (const [name, assignments] of model.module.foreignBindings) {
      const first = assignments.find(({ node }) => receiverAround(node)?.kind === "instance");
      const cls = first?.node.scope.enclosingMethod?.owner;
      if (!first || !cls || memberOf(cls, name) || !looksLikeObjectState(model, cls, name, assignments)) continue;
      const { node } = first;
      yield {
        severity: "advice",
        node: declarationsOf(node.scope, node.text)[0] ?? node,
        title: `${code(node)} is a global, so every ${code(cls.name)} shares it`,
        message: `${code(`global ${node.text}`)} names one variable for the whole module. That works while there is one ${code(cls.name)}, but a second one would overwrite the first one's value.`,
        cures: () => [keepOnSelf(cls, name, assignments.some(isSetInInit))],
      };
    }
  },
} satisfies Detector;

function isSetInInit({ node, kind, value }: Binding): boolean {
  const readsItself = value?.findAll("identifier").some(({ text }) => text === node.text);
  return kind === "assignment" && node.scope.function?.name === "__init__" && !readsItself && !isConditional(node);
}

/** A count of objects, a lazily made resource and a setting that other code changes are all global on purpose. */
function looksLikeObjectState(model: Model, cls: ClassInfo, name: string, assignments: readonly Binding[]): boolean {
  if (assignments.some(({ node, kind }) => kind === "import" || !isInInstanceMethod(node, cls))) return false;
  const reads = model.referencesTo(model.module, name);
  if (assignments.some(isSetInInit)) return !assignments.some(({ value }) => isSelf(value));
  if (assignments.some(({ node }) => /^__(init|del)__$/.test(node.scope.function?.name ?? ""))) return false;
  const isLazy = assignments.every(({ node }) => isUnderTestOf(name, node));
  return !isLazy && reads.some((node) => isInInstanceMethod(node, cls));
}

function isUnderTestOf(name: string, node: SyntaxNode): boolean {
  const condition = node.closest("if_statement")?.child("condition");
  return !!condition && mentions(condition, name);
}
