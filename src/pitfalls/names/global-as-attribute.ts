import type { Cure } from "../../cures/cure";
import { insertAt } from "../../cures/edits";
import { addToInitialiser } from "../../cures/initialiser";
import { deleteLine } from "../../cures/statements";
import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { isConditional } from "../../python/flow";
import type { Model } from "../../python/model";
import { isSelf, receiverAt } from "../../python/receivers";
import type { Binding } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { declarationsOf, dropGlobal } from "./shared/globals";

export default {
  id: "global-as-attribute",
  judgesDesign: true,
  *detect(model): Iterable<Detection> {
    for (const [name, assignments] of model.module.foreignBindings) {
      const first = assignments.find(({ node }) => receiverAt(node)?.kind === "instance");
      const cls = first?.node.scope.enclosingMethod?.owner;
      if (!first || !cls || cls.lookup(name) || !looksLikeObjectState(model, cls, name, assignments)) continue;
      const { node } = first;
      yield {
        severity: "advice",
        node: declarationsOf(node.scope, node.text)[0] ?? node,
        title: `${code(node)} is a global, so every ${code(cls.name)} shares it`,
        message: `${code(`global ${node.text}`)} names one variable for the whole module. That works while there is one ${code(cls.name)}, but a second one would overwrite the first one's value.`,
        cures: () => [keepOnSelf(model, cls, name, assignments)],
      };
    }
  },
} satisfies Detector;

function isInInstanceMethod(node: SyntaxNode, cls: ClassInfo): boolean {
  const receiver = receiverAt(node);
  return receiver?.kind === "instance" && !!receiver.method.owner?.inheritsFrom(cls);
}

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

function keepOnSelf(model: Model, cls: ClassInfo, name: string, assignments: readonly Binding[]): Cure | undefined {
  const mentions = [...assignments.map(({ node }) => node), ...model.referencesTo(model.module, name)];
  const [initial, another] = model.module.bindings.get(name) ?? [];
  const isPlain =
    !initial || (initial.node.parent?.type === "assignment" && initial.node.parent.child("right") === initial.value);
  const isTaken = cls.instanceStores(name).length > 0;
  if (another || !isPlain || isTaken || !mentions.every((node) => isInInstanceMethod(node, cls))) return undefined;

  const start = assignments.some(isSetInInit) ? undefined : initial?.value;
  const setUp = start ? addToInitialiser(cls, (self) => `${self}.${name} = ${start.text}`) : [];
  if (!setUp) return undefined;
  return {
    id: "keep-on-self",
    title: "keep it on the object",
    summary: `Write ${code(`self.${name}`)} and drop the ${code("global")} lines. Each ${code(cls.name)} then has its own.`,
    edits: [
      ...setUp,
      ...(initial ? [deleteLine(initial.node.statement)] : []),
      ...cls.model.scopes
        .filter((scope) => scope.enclosingClass?.inheritsFrom(cls))
        .flatMap((scope) => dropGlobal(scope, name)),
      ...mentions.map((node) => insertAt(node.start, `${receiverAt(node)?.name}.`)),
    ],
  };
}

function isUnderTestOf(name: string, node: SyntaxNode): boolean {
  const condition = node.closest("if_statement")?.child("condition");
  return !!condition && mentions(condition, name);
}
