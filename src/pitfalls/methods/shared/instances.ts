import type { Cure } from "../../../cures/cure";
import { type Edit, insertAt, replace } from "../../../cures/edits";
import { asClassmethod, asStaticmethod } from "../../../cures/method-kind";
import { instanceName } from "../../../cures/naming";
import { insertAbove, standsAlone } from "../../../cures/statements";
import { mayBorrowGlobal } from "../../../cures/use-instance";
import { accessesOfMethod } from "../../../python/accesses";
import { findMisfit, positionalArguments } from "../../../python/calls";
import { attributeReadFrom } from "../../../python/class-bodies";
import type { ClassInfo } from "../../../python/classes";
import { fieldsOf } from "../../../python/dataclasses";
import type { FunctionInfo } from "../../../python/functions";
import { constructionsOf } from "../../../python/instances";
import { isKindImposed, needsOf } from "../../../python/method-needs";
import type { Model } from "../../../python/model";
import { resolveName } from "../../../python/names";
import type { Scope } from "../../../python/scopes";
import { addTo, argumentsOf, callOf, type SyntaxNode } from "../../../python/syntax";
import type { Value } from "../../../python/values";
import { code } from "../../../wording";
import { lackingReceiver } from "./fitting";
import { mayRunAgain, referencesToClass } from "./members";

const MAX_HOLDERS = 20;

/** How the code at `at` can reach an object of this class: a local, an attribute of `self`, or a global. */
export function instanceAt(cls: ClassInfo, at: SyntaxNode): string | undefined {
  return (
    instanceIn(at.scope, cls, at) ??
    instanceOnSelf(cls, at) ??
    instanceIn(at.scope.enclosingMethod?.scope, cls, at) ??
    (mayBorrowGlobal(cls, at) ? instanceIn(cls.model.module, cls, at) : undefined)
  );
}

/** The last variable of this scope that holds an object of this class, as seen from `at`. */
export function instanceIn(scope: Scope | undefined, cls: ClassInfo, at: SyntaxNode): string | undefined {
  const holders = (scope && cls.model.once(indexHolders).get(scope)?.get(cls)) ?? [];
  const call = at.parent && callOf(at.parent);
  // The object that is already an argument, as in `Vector.plus(other)`, is not the one to call it on.
  const given = call ? argumentsOf(call).map(({ text }) => text) : [];
  return holders.slice(-MAX_HOLDERS).findLast((name) => {
    const found = resolveName(name, at);
    return (
      !given.includes(name) && found.scope === scope && isInstanceOf(cls.model.valueOfBindings(found.bindings), cls)
    );
  });
}

/** For each scope and class: the variables that hold an object of it at some point. */
function indexHolders(model: Model): Map<Scope, Map<ClassInfo, string[]>> {
  return new Map(model.scopes.map((scope) => [scope, holdersIn(model, scope)]));
}

function holdersIn(model: Model, scope: Scope): Map<ClassInfo, string[]> {
  const holders = new Map<ClassInfo, string[]>();
  for (const binding of [...scope.bindings.values()].flat()) {
    const value = model.valueOfBindings([binding]);
    for (const cls of value.kind === "instance" ? value.cls.mro : []) addTo(holders, cls, binding.name);
  }
  return holders;
}

function instanceOnSelf(cls: ClassInfo, at: SyntaxNode): string | undefined {
  const method = at.scope.enclosingMethod;
  const stores = method?.positional[0]?.name === "self" ? method.owner?.method("__init__")?.scope.attributes : [];
  const holder = stores?.find(
    ({ object, value }) => object.text === "self" && value && isInstanceOf(cls.model.valueOf(value), cls),
  );
  return holder?.node.text;
}

function isInstanceOf(value: Value, cls: ClassInfo): boolean {
  return value.kind === "instance" && value.cls.inheritsFrom(cls);
}

/** The names of the arguments that making an object takes. */
export function requiredToMake(cls: ClassInfo): string[] {
  const init = cls.method("__init__");
  if (!init)
    return cls.mro
      .toReversed()
      .flatMap(fieldsOf)
      .flatMap(({ name }) => (cls.lookup(name) ? [] : name));
  const misfit = findMisfit(init.parameters, positionalArguments(1));
  return misfit?.kind === "missing" ? misfit.parameters.map(({ name }) => name) : [];
}

export function needsNoArguments(cls: ClassInfo): boolean {
  return requiredToMake(cls).length === 0;
}

/** The parentheses that make an object at `at`, if variables there have the names that it needs. */
function argumentsAt(cls: ClassInfo, at: SyntaxNode): string | undefined {
  const names = requiredToMake(cls);
  const isAtHand = (name: string): boolean =>
    resolveName(name, at).bindings.some(({ kind }) => kind !== "def" && kind !== "class" && kind !== "import");
  const isPositional = !cls.method("__init__")?.parameters.some(({ kind }) => kind === "keyword-only");
  return names.every(isAtHand)
    ? `(${names.map((name) => (isPositional ? name : `${name}=${name}`)).join(", ")})`
    : undefined;
}

/** Turns an instance method that needs no instance into a staticmethod or a classmethod. */
export function withoutInstance(fn: FunctionInfo): Cure | undefined {
  const { context } = needsOf(fn);
  const isHandedSelf = accessesOfMethod(fn).some(
    ({ call, through }) => through === "class" && !(call && lackingReceiver(fn, call)),
  );
  if (context === "instance" || isHandedSelf || isKindImposed(fn)) return undefined;
  return asStaticmethod(fn, fn.positional[0]) ?? asClassmethod(fn, fn.positional[0]);
}

/** Makes one object for all the places in `objects`, each of which names the class. */
export function makeInstance(cls: ClassInfo, objects: readonly SyntaxNode[]): Cure | undefined {
  const [first] = objects;
  const discarded = first && constructionsOf(cls).findLast((call) => isDiscardedBefore(call, objects));
  if (discarded) return keepInstance(cls, discarded, objects);
  if (!first) return undefined;
  if (!needsNoArguments(cls)) return makeFromVariables(cls, objects);
  const all = [...new Set([...objects, ...stateReadsOnClass(cls)])].sort((one, other) => one.start - other.start);
  // An object that is made in an `@` line could never be reached again, and Python 3.8 does not allow it there.
  const needsName = all.length > 1 || !!first.closest("decorator") || (mayRunAgain(first) && keepsState(cls));
  const name = needsName ? instanceName(cls) : undefined;
  const edits = name ? shareInstance(cls, all, name, first) : [insertAt(first.end, "()")];
  const summary = name
    ? `Make one object with ${code(`${name} = ${first.text}()`)} and use it throughout, so that it keeps its state.`
    : `${code(`${first.text}()`)} makes an object, which Python then passes as \`self\`.`;
  return edits && { id: "make-instance", title: "make an object", summary, edits };
}

function makeFromVariables(cls: ClassInfo, objects: readonly SyntaxNode[]): Cure | undefined {
  const [first] = objects;
  const given = first && argumentsAt(cls, first);
  const anchor = first?.statement;
  if (!given || !anchor || first.scope.kind === "comprehension" || !standsAlone(anchor)) return undefined;
  const name = instanceName(cls);
  const line = `${name} = ${first.text}${given}`;
  const served = objects.filter((object) => object.scope === first.scope && anchor.parent?.contains(object));
  return {
    id: "make-instance",
    title: "make an object",
    summary: `Make one object with ${code(line)}, and call the methods on that.`,
    assumption: `${code(first.text + given)} is the object that you mean`,
    edits: [insertAbove(anchor, [line]), ...served.map((object) => replace(object, name))],
  };
}

function keepsState({ mro }: ClassInfo): boolean {
  return mro.some(({ methods }) => methods.some(({ scope }) => scope.attributes.some(({ mode }) => mode !== "load")));
}

function isDiscardedBefore(call: SyntaxNode, objects: readonly SyntaxNode[]): boolean {
  const isLater = ({ scope, start }: SyntaxNode): boolean => scope === call.scope && start > call.end;
  return call.parent?.type === "expression_statement" && objects.every(isLater);
}

function keepInstance(cls: ClassInfo, construction: SyntaxNode, objects: readonly SyntaxNode[]): Cure {
  const name = instanceName(cls);
  return {
    id: "make-instance",
    title: "keep the object",
    summary: `${code(construction)} makes an object and lets it go. Keep it as ${code(name)}, and call the methods on that.`,
    edits: [insertAt(construction.start, `${name} = `), ...objects.map((object) => replace(object, name))],
  };
}

/** `Cls.x` outside the class, where the methods keep `x` on the object. */
function stateReadsOnClass(cls: ClassInfo): SyntaxNode[] {
  return referencesToClass(cls).filter((use) => {
    const name = attributeReadFrom(use);
    return name !== undefined && !cls.node.contains(use) && cls.instanceStores(name).length > 0;
  });
}

function shareInstance(
  cls: ClassInfo,
  uses: readonly SyntaxNode[],
  name: string,
  spelling: SyntaxNode,
): Edit[] | undefined {
  const [first = spelling] = uses;
  const fn = first.scope.enclosingFunction;
  const isOneRun = fn && ((!fn.owner && cls.model.callsOf(fn).length <= 1) || cls.scope.enclosingFunction);
  const isLocal = isOneRun && !fn.isLambda && uses.every((use) => fn.body.contains(use));
  const statements = (isLocal ? fn.body : cls.model.tree.root).children;
  const anchor = statements.find(({ end }) => end > first.start && (isLocal || end > cls.statement.end));
  if (!anchor || (!isLocal && cls.scope.enclosingFunction)) return undefined;
  return [insertAbove(anchor, [`${name} = ${spelling.text}()`]), ...uses.map((use) => replace(use, name))];
}
