import { type Arguments, countArguments, positionalArguments } from "./calls";
import { SweepDecoration, sweptBy } from "./class-sweeps";
import { ClassInfo } from "./classes";
import { Decoration } from "./decorations";
import { isFunctionName, wrapsItsTarget } from "./decorator-layers";
import { isStarred } from "./decorator-parameters";
import { type DecoratorShape, shapeOf } from "./decorator-shapes";
import type { FunctionInfo } from "./functions";
import type { Model } from "./model";
import { addTo, argumentsOf, callOf, type SyntaxNode } from "./syntax";
import { bareUsesOf } from "./usage";
import { assignedTo, readsOf } from "./value-flow";

/** A decorator that the paste defines, with every place that applies it properly. There may be none. */
export interface Decorator {
  readonly layer: DecoratorShape;
  readonly applications: readonly Decoration[];
}

/** A place that runs a decorated function. */
export interface CallSite {
  /** The call, or the read of a property. */
  readonly node: SyntaxNode;
  /** What the outermost wrapper receives, `self` included. */
  readonly given: Arguments;
}

/** Methods of the built-in types, which `x.name` on an untraced `x` is as likely to mean. */
const COMMON_METHODS = /^(get|add|append|pop|update|remove|items|keys|values|read|write|close|join|split|format)$/;

export function decoratorsOf(model: Model): readonly Decorator[] {
  return model.once(findDecorators);
}

/** Every `@` line, then every spelled-out use such as `f = d(f)` or `g = d(obj.method)`. */
export function allDecorations(model: Model): readonly Decoration[] {
  return model.once(findAllDecorations);
}

function findAllDecorations(model: Model): Decoration[] {
  const calls = hasInnerFunctions(model) ? model.calls : model.calls.filter(takesOverName);
  const decorations = [...model.decorations];
  for (const call of calls) {
    const decoration = spelledOutBy(model, call);
    if (decoration) decorations.push(decoration);
  }
  return model.tree.text.includes("setattr") ? decorations.concat(model.decorations.flatMap(sweptBy)) : decorations;
}

/** Without a nested function or a `__call__` there is no wrapper, which spares most pastes any further look. */
export function hasInnerFunctions({ functions }: Model): boolean {
  return functions.some(({ scope, name }) => scope.parent?.function || name === "__call__");
}

function spelledOutBy(model: Model, call: SyntaxNode): Decoration | undefined {
  const [first] = argumentsOf(call);
  const callee = call.child("function");
  if (!callee || !first || !/^(identifier|attribute|call|lambda)$/.test(first.type)) return undefined;
  if (call.parent?.type === "decorator" || !model.calleeOf(call)) return undefined;
  const value = model.valueOf(first);
  const isFunction = value.kind === "function" || value.kind === "bound";
  const target = isFunction ? value.fn : value.kind === "class" && !value.orSubclass ? value.cls : undefined;
  if (!target) return undefined;
  const decoration = new Decoration(model, call, callee, target);
  const { reach } = decoration;
  // Any function may take a callback. Only a wrapper, or taking over the name, makes it a decorator.
  const isDecorator = reach.kind !== "unknown" && (wrapsItsTarget(reach.layer) || takesOverName(call));
  return isDecorator && (reach.kind !== "factory-uncalled" || takesOverName(call)) ? decoration : undefined;
}

/** `f = d(f)`. */
export function takesOverName(call: SyntaxNode): boolean {
  const name = assignedTo(call);
  return !!name && name.text === argumentsOf(call)[0]?.text;
}

function findDecorators(model: Model): Decorator[] {
  const applications = new Map<DecoratorShape, Decoration[]>();
  for (const decoration of allDecorations(model)) {
    if (decoration.layer) addTo(applications, decoration.layer, decoration);
  }
  for (const fn of model.functions) {
    const layer = fn.scope.children.some(({ kind }) => kind === "function") ? unappliedLayer(fn) : undefined;
    if (layer && !applications.has(layer)) applications.set(layer, []);
  }
  return [...applications]
    .filter(([layer]) => !isTreatedAsInstance(layer))
    .map(([layer, applications]) => ({ layer, applications }));
}

/** A function that is evidently a decorator, though the paste does not show what it decorates. */
function unappliedLayer(fn: FunctionInfo): DecoratorShape | undefined {
  const parameter = fn.positional.find(({ name }) => name !== "self");
  const outermost = fn.scope.parent?.function ?? fn;
  if (!parameter || fn.isLambda || fn.isAsync || fn.isGenerator) return undefined;
  const layer = shapeOf(fn, parameter);
  const isEvident = layer.wrappers.some(
    ({ fn: inner, calls }) =>
      calls.length > 0 &&
      !inner.isLambda &&
      (inner.decoratedWith("functools.wraps") ||
        /(^|_)wrap(per|ped)?($|_)/i.test(inner.name) ||
        (isFunctionName(parameter.name) && (inner.parameters.some(isStarred) || layer.returnsOnly("wrapper")))),
  );
  if (!isEvident) return undefined;
  const mentions = [
    ...bareUsesOf(outermost),
    ...fn.model.attributesNamed(outermost.storedName).map(({ node }) => node),
  ];
  // `setattr(cls, name, d(member))` applies it to something that we cannot name.
  const isAppliedUnseen = (use: SyntaxNode): boolean => !!callOf(use) && !use.closest("decorator");
  return mentions.every((use) => isAppliedUnseen(use) && layer.returnsOnly("wrapper")) ? layer : undefined;
}

/** The target lands in a method's `self`, whose attributes the code then reads as an instance's. */
export function isTreatedAsInstance({ fn, parameter, uses }: DecoratorShape): boolean {
  if (!fn.owner || parameter.name !== "self") return false;
  const written = new Set(fn.scope.attributes.filter(({ mode }) => mode === "store").map(({ name }) => name));
  const attributes = uses.flatMap((use) => (use.field === "object" ? (use.parent?.child("attribute") ?? []) : []));
  return attributes.some(({ text }) => !text.endsWith("__") && !written.has(text));
}

/** The expressions that give what this decoration, and those above it, made of the target. */
export function referencesTo(decoration: Decoration): readonly SyntaxNode[] {
  const { model, node, target, isSpelledOut } = decoration;
  const name = isSpelledOut && !(decoration instanceof SweepDecoration) ? assignedTo(node) : target.nameNode;
  if (!name) return [node];
  const attribute = name.child("attribute");
  if (attribute) {
    const uses = model.attributesNamed(name.scope.mangle(attribute.text));
    return uses.filter((use) => use.mode === "load" && use.node.start > node.end).map((use) => use.node);
  }
  const bare = readsOf(model, name).filter((read) => model.resolve(read).bindings.at(-1)?.node === name);
  return name.scope.class ? [...bare, ...(model.once(indexMemberReads).get(name) ?? [])] : bare;
}

/** By the identifier that binds a member in its class body: the `x.name` that read it. */
function indexMemberReads(model: Model): Map<SyntaxNode, SyntaxNode[]> {
  const owners = new Map<string, ClassInfo[]>();
  for (const cls of model.classes) for (const name of cls.scope.bindings.keys()) addTo(owners, name, cls);
  const index = new Map<SyntaxNode, SyntaxNode[]>();
  for (const { node, object, name, mode } of model.attributes) {
    const [onlyOwner, secondOwner] = owners.get(name) ?? [];
    if (!onlyOwner || mode !== "load") continue;
    const value = model.valueOf(object);
    const canGuess = value.kind === "unknown" && !secondOwner && !COMMON_METHODS.test(name);
    const after = value.kind === "super" ? value.after : undefined;
    const cls = "cls" in value ? value.cls : (after ?? (canGuess ? onlyOwner : undefined));
    const binding = cls?.lookup(name, after)?.bindings.at(-1);
    if (binding) addTo(index, binding.node, node);
  }
  return index;
}

/** Whether the result is kept on a class, where a function binds to the instance that it is reached through. */
export function isOnClass(decoration: Decoration): boolean {
  const { model, node, target, isSpelledOut } = decoration;
  if (!isSpelledOut || decoration instanceof SweepDecoration) return !!target.node.scope.class;
  const name = assignedTo(node);
  const object = name?.child("object");
  return object ? model.valueOf(object).kind === "class" : !!name?.scope.class;
}

/** The calls that the paste makes of a decorated function. */
export function callSitesOf(decoration: Decoration): CallSite[] {
  const { target, model, above } = decoration;
  if (target instanceof ClassInfo) return [];
  const makes = above.find(({ library }) => library?.makes)?.library?.makes;
  if (target.name === "__init__" && !decoration.isSpelledOut) {
    const calls = target.owner ? readsOf(model, target.owner.nameNode).flatMap((read) => callOf(read) ?? []) : [];
    return calls.map((node) => ({ node, given: countArguments(node, 1) }));
  }
  const binds = isOnClass(decoration) && makes !== "staticmethod";
  return referencesTo(decoration).flatMap((reference) => {
    const object = reference.child("object");
    const isOnInstance = !!object && model.valueOf(object).kind !== "class";
    if (makes?.endsWith("property")) {
      return isOnInstance ? [{ node: reference, given: positionalArguments(1) }] : [];
    }
    const node = callOf(reference);
    const implicit = binds && (isOnInstance || makes === "classmethod") ? 1 : 0;
    return node ? [{ node, given: countArguments(node, implicit) }] : [];
  });
}

/** In `d(obj.method)`, the one argument that the target has already been given. */
export function boundArgumentsOf({ model, node, isSpelledOut }: Decoration): number {
  const [first] = argumentsOf(node);
  return isSpelledOut && first && model.valueOf(first).kind === "bound" ? 1 : 0;
}
