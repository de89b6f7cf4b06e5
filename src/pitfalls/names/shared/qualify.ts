import type { Cure } from "../../../cures/cure";
import { type Edit, insertAt, replace } from "../../../cures/edits";
import { prependParameter, removeListItem } from "../../../cures/signatures";
import { countArguments, findMisfit } from "../../../python/calls";
import type { FunctionInfo } from "../../../python/functions";
import { receiverAt, receiverOf } from "../../../python/receivers";
import { argumentsOf, callOf, type SyntaxNode } from "../../../python/syntax";
import { bareUsesOf } from "../../../python/usage";
import { code, listOf } from "../../../wording";
import type { BareName } from "./bare-names";
import { dropGlobal } from "./globals";

interface Rewrite {
  readonly prefix: string;
  readonly edits: readonly Edit[];
  /** The staticmethod that has to become a classmethod first. */
  readonly converts?: FunctionInfo;
}

/** The ways to reach one class-level name from every method that uses it bare, the likeliest first. */
export function qualifyingCures(uses: readonly [BareName, ...BareName[]]): (Cure | undefined)[] {
  const [{ node, meant }] = uses;
  const viaReceiver = combine("through-receiver", uses, (use) => throughReceiver(use) ?? throughClass(use));
  const viaClass = combine("through-class", uses, throughClass);
  if (!viaReceiver || !viaClass) return [viaReceiver ?? viaClass];
  if (viaReceiver.title === viaClass.title) return [viaClass];
  if (!uses.some(isAssigned)) return uses.some(isCopiedToSelf) ? [viaClass] : [viaReceiver, viaClass];
  const shared = { ...viaClass, assumption: `all ${code(meant.owner.name)} objects share one ${code(node)}` };
  const separate = { ...viaReceiver, assumption: `each object has its own ${code(node)}` };
  return isMeantAsShared(uses) ? [shared] : [separate, shared];
}

function combine(
  id: string,
  uses: readonly BareName[],
  rewrite: (use: BareName) => Rewrite | undefined,
): Cure | undefined {
  const rewrites = uses.flatMap((use) => rewrite(use) ?? []);
  const name = uses[0]?.node.text ?? "";
  if (rewrites.length < uses.length) return undefined;
  const spellings = listOf([...new Set(rewrites.map(({ prefix }) => code(`${prefix}.${name}`)))]);
  const converted = [...new Set(rewrites.flatMap(({ converts }) => (converts ? code(converts.name) : [])))];
  const conversion =
    converted.length > 0
      ? ` With ${code("@classmethod")}, ${listOf(converted)} can reach the class as ${code("cls")}.`
      : "";
  return {
    id,
    title: `go through ${listOf([...new Set(rewrites.map(({ prefix }) => code(prefix)))])}`,
    summary: `Write ${spellings}, so that Python knows where to look.${conversion}`,
    edits: [...rewrites.flatMap(({ edits }) => edits), ...uses.flatMap(({ node }) => dropGlobal(node.scope, name))],
  };
}

function throughReceiver(use: BareName): Rewrite | undefined {
  const { node, method, meant } = use;
  if (!method.owner?.inheritsFrom(meant.owner)) return undefined;
  const receiver = receiverAt(node);
  const call = callOf(node);
  const [first] = call ? argumentsOf(call) : [];
  if (receiver?.kind === "instance") {
    const passesSelf = first?.text === receiver.name && takesInstance(use) && fitsWith(use, 0);
    if (!passesSelf && !canBind(use)) return undefined;
    return {
      prefix: receiver.name,
      edits: [...prefixed(use, receiver.name), ...(passesSelf ? [removeListItem(first)] : [])],
    };
  }
  // An assignment through `cls` would give each subclass its own copy.
  if (isAssigned(use)) return undefined;
  if (receiver) {
    const passesClass = first?.text === receiver.name && meant.value?.kind === "classmethod" && fitsWith(use, 0);
    return {
      prefix: receiver.name,
      edits: [...prefixed(use, receiver.name), ...(passesClass ? [removeListItem(first)] : [])],
    };
  }
  const conversion = toClassmethod(method);
  return conversion && { prefix: "cls", edits: [...conversion, ...prefixed(use, "cls")], converts: method };
}

function throughClass(use: BareName): Rewrite | undefined {
  const { value, owner } = use.meant;
  const needsObject = !value || value.kind === "property" || value.kind === "cached_property" || takesInstance(use);
  const isSetOnObjects = owner
    .instanceStores(use.node.scope.mangle(use.node.text))
    .some(({ mode }) => mode === "store");
  if (!value && isSetOnObjects) return undefined;
  if (receiverAt(use.node)?.kind === "instance" && (needsObject || (isSetOnObjects && !isCopiedToSelf(use))))
    return undefined;
  return { prefix: owner.path, edits: prefixed(use, owner.path) };
}

/** An assignment makes the name local to the whole function, so every mention there changes together. */
function prefixed(use: BareName, prefix: string): Edit[] {
  return mentionsOf(use).map(({ start }) => insertAt(start, `${prefix}.`));
}

function mentionsOf({ node, method: { model }, finds }: BareName): SyntaxNode[] {
  const name = node.scope.mangle(node.text);
  if (node.scope.declared.has(name)) {
    const assigned = model.module.foreignBindings.get(name)?.map((binding) => binding.node) ?? [];
    return [...assigned, ...node.scope.references].filter(
      ({ scope, text }) => scope === node.scope && text === node.text,
    );
  }
  const scope = finds === "new-local" ? node.scope : model.resolve(node).scope;
  if (scope?.kind !== "function") return [node];
  return [...(scope.bindings.get(name) ?? []).map((binding) => binding.node), ...model.referencesTo(scope, name)];
}

function isAssigned({ node, finds }: BareName): boolean {
  return finds === "unset-local" || finds === "new-local" || node.scope.declared.has(node.scope.mangle(node.text));
}

function isCopiedToSelf({ node }: BareName): boolean {
  const assignment = node.statement.children[0];
  return assignment?.type === "assignment" && assignment.child("left")?.child("attribute")?.text === node.text;
}

function isMeantAsShared(uses: readonly [BareName, ...BareName[]]): boolean {
  const [{ node, method }] = uses;
  const { model } = method;
  const countsObjects = (use: BareName): boolean =>
    use.finds !== "new-local" && isAssigned(use) && /^__(init|del)__$/.test(use.method.name);
  return (
    uses.some(
      (use) =>
        countsObjects(use) || receiverAt(use.node)?.kind !== "instance" || use.node.scope.declared.has(node.text),
    ) ||
    model.attributesNamed(node.scope.mangle(node.text)).some(({ object }) => model.valueOf(object).kind === "class")
  );
}

function takesInstance({ meant: { value } }: BareName): boolean {
  return value?.kind === "function" && receiverOf(value.fn)?.kind === "instance";
}

/** Read through `self`, a plain function receives the object first. */
function canBind(use: BareName): boolean {
  if (use.meant.value?.kind !== "function") return true;
  return takesInstance(use) || (fitsWith(use, 1) && !fitsWith(use, 0));
}

function fitsWith({ node, meant: { value } }: BareName, implicit: number): boolean {
  const call = callOf(node);
  const fn = value && "fn" in value ? value.fn : undefined;
  return !!call && !!fn && !findMisfit(fn.parameters, countArguments(call, implicit));
}

function toClassmethod(method: FunctionInfo): Edit[] | undefined {
  const decoration = method.decoratedWith("builtins.staticmethod");
  const mentionsReceiver = method.node.findAll("identifier").some(({ text }) => text === "cls" || text === "self");
  if (!decoration || method.decorations.length > 1 || mentionsReceiver || bareUsesOf(method).length > 0)
    return undefined;
  return [replace(decoration.expression, "classmethod"), prependParameter(method, "cls")];
}
