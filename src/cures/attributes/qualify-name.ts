import { backingAttributeOf, type MeantName } from "../../intent/bare-names";
import { receiverAround, receiverOfMethod } from "../../intent/receivers";
import { isAssigned, isMeantAsShared } from "../../intent/sharing";
import { mroOf, writesOn } from "../../interpreter/queries/classes";
import { pathAt } from "../../interpreter/queries/expressions";
import { fits, writtenArguments } from "../../python/calls";
import { isReceiverName } from "../../python/class-bodies";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Cure } from "../cure";
import { prependParameter, removeListItem } from "../editing/signatures";
import { type Edit, insertAt, replace } from "../edits";
import { dropGlobal } from "./globals";

interface Rewrite {
  readonly prefix: string;
  readonly edits: readonly Edit[];
  /** The staticmethod that has to become a classmethod first. */
  readonly converts?: FunctionInfo;
}

/** The ways to reach one class-level name from every method that uses it bare, the likeliest first. */
export function qualifyingCures(first: MeantName, uses: readonly MeantName[]): (Cure | undefined)[] {
  const { node, meant } = first;
  const viaReceiver = combine("through-receiver", uses, (use) => throughReceiver(use) ?? throughClass(use));
  const viaClass = combine("through-class", uses, throughClass);
  if (!viaReceiver || !viaClass) return [viaReceiver ?? viaClass];
  if (viaReceiver.title === viaClass.title) return [viaClass];
  if (!uses.some(isAssigned)) return uses.some(isCopiedToSelf) ? [viaClass] : [viaReceiver, viaClass];
  const shared = { ...viaClass, assumption: `all ${code(meant.owner.name)} objects share one ${code(node)}` };
  const separate = { ...viaReceiver, assumption: `each object has its own ${code(node)}` };
  return isMeantAsShared(first, uses) ? [shared] : [separate, shared];
}

/** `self._name` for a property's own bare name, in its getter and its setter. */
export function useBackingAttribute({ node, method, meant: { owner } }: MeantName): Cure | undefined {
  const accessors = owner.methods.filter(({ name }) => name === method.name);
  const assigned = accessors.flatMap(({ scope }) => scope.bindings.get(method.storedName) ?? []);
  const locals = assigned.filter(({ kind }) => kind === "assignment").map((binding) => binding.node);
  const isEverSet = locals.length > 0 || writesOn(owner, method.storedName, "instance").length > 0;
  const backing = backingAttributeOf(method) ?? (isEverSet ? `_${method.name}` : undefined);
  const mentions = [...method.scope.references.filter(({ text }) => text === node.text), node, ...locals];
  if (!backing || !mentions.every(receiverAround)) return undefined;
  return {
    id: "backing-attribute",
    title: "use the attribute behind the property",
    summary: `Write ${code(`${receiverAround(node)?.name}.${backing}`)}. Under its own name the property would call itself.`,
    edits: [...new Set(mentions)].map((one) => replace(one, `${receiverAround(one)?.name}.${backing}`)),
  };
}

function combine(
  id: string,
  uses: readonly MeantName[],
  rewrite: (use: MeantName) => Rewrite | undefined,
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

function throughReceiver(use: MeantName): Rewrite | undefined {
  const { node, method, meant } = use;
  if (!method.owner || !mroOf(method.owner).includes(meant.owner)) return undefined;
  // A bound method shows its function's attributes, but takes no new ones.
  if (meant.fn && node.field === "object" && meant.value?.kind === "function") return undefined;
  const receiver = receiverAround(node);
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

function throughClass(use: MeantName): Rewrite | undefined {
  const { value, owner } = use.meant;
  const needsObject =
    !value ||
    value.kind === "property" ||
    value.kind === "cached_property" ||
    (takesInstance(use) && use.node.field !== "object");
  const isSetOnObjects = writesOn(owner, use.node.scope.mangle(use.node.text), "instance").some(
    ({ node }) => node.parent?.type !== "augmented_assignment",
  );
  if (!value && isSetOnObjects) return undefined;
  if (receiverAround(use.node)?.kind === "instance" && (needsObject || (isSetOnObjects && !isCopiedToSelf(use))))
    return undefined;
  return { prefix: owner.path, edits: prefixed(use, owner.path) };
}

/** An assignment makes the name local to the whole function, so every mention there changes together. */
function prefixed(use: MeantName, prefix: string): Edit[] {
  return mentionsOf(use).map(({ start }) => insertAt(start, `${prefix}.`));
}

function mentionsOf({ node, method: { model }, finds }: MeantName): SyntaxNode[] {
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

function isCopiedToSelf({ node }: MeantName): boolean {
  const assignment = node.statement.children[0];
  return assignment?.type === "assignment" && assignment.child("left")?.child("attribute")?.text === node.text;
}

function takesInstance({ meant: { value, fn } }: MeantName): boolean {
  return value?.kind === "function" && receiverOfMethod(fn ?? value.fn)?.kind === "instance";
}

/** Read through `self`, a plain function receives the object first. */
function canBind(use: MeantName): boolean {
  if (use.meant.value?.kind !== "function") return true;
  return takesInstance(use) || (fitsWith(use, 1) && !fitsWith(use, 0));
}

function fitsWith({ node, meant: { fn } }: MeantName, implicit: number): boolean {
  const call = callOf(node);
  return !!call && !!fn && fits(fn, writtenArguments(call, implicit));
}

function toClassmethod(method: FunctionInfo): Edit[] | undefined {
  const { model, decorations, storedName, node } = method;
  const decoration = decorations.find(({ expression }) => pathAt(model, expression) === "builtins.staticmethod");
  const isUsedInBody = model.referencesTo(node.scope, storedName).length > 0;
  const mentionsReceiver = method.node.findAll("identifier").some(isReceiverName);
  if (!decoration || decorations.length > 1 || mentionsReceiver || isUsedInBody) return undefined;
  return [replace(decoration.expression, "classmethod"), prependParameter(method, "cls")];
}
