import { type Edit, replace } from "../../cures/edits";
import { freshName } from "../../cures/naming";
import { nameError } from "../../python/exceptions";
import type { Model } from "../../python/model";
import type { Binding, Scope } from "../../python/scopes";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { declarationsOf } from "./shared/globals";
import { oneUnderscore } from "./shared/one-underscore";
import { mangledAttributes } from "./shared/private-attributes";
import { isPrivate, stemOf } from "./shared/private-mentions";
import { mangledPrefixes } from "./shared/private-prefixes";

const ANY_PRIVATE_NAME = /\b__\w*[^\W_]_?\b/;

export default {
  id: "private-name-mangled",
  *detect(model): Iterable<Detection> {
    if (model.classes.length === 0 || !ANY_PRIVATE_NAME.test(model.tree.text)) return;
    yield* mangledVariables(model);
    yield* mangledAttributes(model);
    yield* mangledPrefixes(model);
  },
} satisfies Detector;

/** A function or variable from outside the class, which the class's code asks for under a mangled name. */
function* mangledVariables(model: Model): Iterable<Detection> {
  for (const node of model.references) {
    if (!isMissed(model, node)) continue;
    const stored = node.scope.mangle(node.text);
    const binding = outerBinding(node.scope, node.text) ?? outerBinding(node.scope, `_${stemOf(node.text)}`);
    if (!binding || node.scope.enclosingClass?.lookup(stored)) continue;
    yield {
      severity: "error",
      node,
      cause: binding.node,
      title: `${code(node)} gets another name inside a class`,
      message: `Inside ${code(node.scope.className ?? "")}, Python rewrites every name that starts with two underscores, so this line looks for ${code(stored)}. The one on line ${model.lineOf(binding.node)} is called ${code(binding.name)}.`,
      raises: nameError(stored),
      cures: () => {
        const name = isPrivate(binding.name) ? freshName(model, `_${stemOf(binding.name)}`) : binding.name;
        return [oneUnderscore(name, renameVariable(model, binding, node.text, name))];
      },
    };
  }
}

function isMissed(model: Model, node: SyntaxNode): boolean {
  const name = node.scope.mangle(node.text);
  if (name === node.text || (model.annotationTiming(node) ?? "at-once") !== "at-once") return false;
  const { scope } = model.resolve(node);
  const bindings = [...(scope?.bindings.get(name) ?? []), ...(scope?.foreignBindings.get(name) ?? [])];
  // Under `global`, an assignment creates the mangled variable, but only after this read has failed.
  const isSetAfterRead = (binding: Binding): boolean =>
    binding.node.scope === node.scope && binding.activeFrom > node.start;
  return (
    scope?.kind !== "function" && bindings.every((binding) => binding.kind === "augmented" || isSetAfterRead(binding))
  );
}

function outerBinding(from: Scope, name: string): Binding | undefined {
  for (let scope = from.parent; scope; scope = scope.parent) {
    const binding = scope.kind === "class" ? undefined : scope.bindings.get(name)?.[0];
    if (binding) return binding;
  }
  return undefined;
}

function renameVariable(model: Model, { scope, name: stored }: Binding, written: string, name: string): Edit[] {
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
