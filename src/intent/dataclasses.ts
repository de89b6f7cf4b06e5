import { knownValuesAt } from "../interpreter/queries/expressions";
import type { PropertyInfo } from "../interpreter/queries/properties";
import type { FunctionInfo } from "../python/functions";
import { callOf, type SyntaxNode } from "../python/syntax";

/** A known recipe has the setter recognise the property object and put the real default in its place. */
export function expectsProperty({ owner, name, setter }: PropertyInfo): boolean {
  const { model } = owner;
  const namesTheType = (node: SyntaxNode): boolean =>
    node.text === "property" && !callOf(node) && node.parent?.type !== "decorator";
  const readsItOnClass = model
    .attributesNamed(name)
    .filter(({ node }) => [setter?.name, "__post_init__"].includes(node.scope.enclosingMethod?.name ?? ""))
    .some(({ object }) => knownValuesAt(model, object).some(({ kind }) => kind === "class"));
  return readsItOnClass || model.references.some(namesTheType) || (!!setter && discardsStrangers(setter));
}

/** The setter ignores its value, or quietly replaces one that is not of the type it wants. */
function discardsStrangers(setter: FunctionInfo): boolean {
  const [first, ...later] = setter.usesOf(setter.positional[1]?.name ?? "");
  if (!first) return true;
  const test = [first, ...later]
    .map(({ parent }) => parent?.parent)
    .find((call) => call?.child("function")?.text === "isinstance");
  const outcome = test?.parent;
  if (outcome?.type === "conditional_expression") return outcome.children[0] === first;
  const fallback = outcome?.type === "not_operator" ? outcome.statement.child("consequence") : undefined;
  return !!fallback && fallback.findAll("raise_statement").length === 0 && !later.some((use) => fallback.contains(use));
}
