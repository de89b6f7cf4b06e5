import { traceOf } from "../interpreter/interpret";
import { possibleItemsOf } from "../interpreter/objects/containers";
import { isEnum, isMetaclass } from "../interpreter/objects/types";
import { classValueOf, isRedefinedBelow, memberOf, subclassesOf, writesOn } from "../interpreter/queries/classes";
import { knownValuesAt } from "../interpreter/queries/expressions";
import { kindOf } from "../interpreter/queries/functions";
import type { Method } from "../interpreter/queries/methods";
import { optionsOf, type Value } from "../interpreter/values";
import { attributeReadFrom, isReceiverName } from "../python/class-bodies";
import { ownClassReferences } from "../python/method-bodies";
import type { AttributeUse } from "../python/scopes";
import { callOf, type SyntaxNode, withAttribute } from "../python/syntax";
import { intendedReceiver } from "./method-needs";

/** A place where a method names its own class, and a subclass would want itself. */
export interface Hardcoding {
  readonly use: SyntaxNode;
  /** It makes the object that the method returns, keeps it, reads a class variable, or goes on to another method. */
  readonly role: "builds" | "caches" | "reads" | "delegates";
}

export function hardcodingsIn(fn: Method): Hardcoding[] {
  const uses = ownClassReferences(fn);
  const cls = uses.length > 0 && classValueOf(fn.owner);
  if (!cls || /^__(new|init_subclass)__$/.test(fn.name) || isMetaclass(cls) || isEnum(cls) || choosesClass(fn))
    return [];
  // One that already builds with `cls` names the base on purpose, except in the values that it reads.
  const buildsWithCls = clsUses(fn).some(callOf);
  return uses.flatMap((use) => {
    const role = roleOf(fn, use);
    return role && (role === "reads" || !buildsWithCls) ? { use, role } : [];
  });
}

/** Whether this is an instance method: no static or class method, and written with a `self`. */
export function takesObject(fn: Method): boolean {
  return !/method$/.test(kindOf(fn)) && intendedReceiver(fn) !== undefined;
}

function clsUses(fn: Method): readonly SyntaxNode[] {
  return kindOf(fn) === "classmethod" ? fn.usesOf(fn.positional[0]?.name ?? "") : [];
}

/** A factory that picks among subclasses, or that compares `cls` and still names the base, means what it says. */
function choosesClass(fn: Method): boolean {
  const names = new Set(subclassesOf(fn.owner).map(({ name }) => name));
  const comparesCls = clsUses(fn).some(({ parent }) => parent?.type === "comparison_operator");
  return comparesCls || fn.scope.references.some(({ text }) => names.has(text) && text !== fn.owner.name);
}

function roleOf(fn: Method, use: SyntaxNode): Hardcoding["role"] | undefined {
  const { owner } = fn;
  const call = constructionAt(use);
  if (call) return isHandedBack(fn, call) || cacheOf(fn)?.value === call ? "builds" : undefined;
  const name = attributeReadFrom(use);
  if (name !== undefined && name === cacheOf(fn)?.name) return "caches";
  // A body that uses both `Base.x` and `self.x` tells the two apart.
  if (!name || fn.scope.attributes.some((one) => one.name === name && isReceiverName(one.object))) return undefined;
  if (name === "__name__" || name === "__qualname__") return "reads";
  const member = memberOf(owner, name)?.value;
  if (member?.kind === "function" || member?.kind === "property") return undefined;
  if (member?.kind === "staticmethod" || member?.kind === "classmethod") return "delegates";
  const isOverridden = isRedefinedBelow(owner, name);
  // A counter or a registry that no subclass redefines is shared on purpose.
  const isShared =
    writesOn(owner, name, "class").length > 0 || (member?.kind === "container" && member.type !== "tuple");
  return isOverridden || (member && !isShared) ? "reads" : undefined;
}

/** The call that makes an object of the class named here: `Cls(...)`, `Cls.__new__(Cls)` or `object.__new__(Cls)`. */
export function constructionAt(use: SyntaxNode): SyntaxNode | undefined {
  const call = attributeReadFrom(use) === "__new__" ? callOf(withAttribute(use)) : use.parent?.parent;
  return call?.child("function")?.child("attribute")?.text === "__new__" ? call : callOf(use);
}

/** The `Cls._instance = Cls()` of a `get_instance`, if the method returns that variable and nothing else touches it. */
export function cacheOf(fn: Method): AttributeUse | undefined {
  const { model, owner } = fn;
  const store = fn.scope.attributes.find(({ value }) => value?.child("function")?.text === owner.name);
  if (!store || knownValuesAt(model, store.object)[0]?.kind !== "class") return undefined;
  const isReturned = fn.returnedValues.some(({ text }) => text === store.node.text);
  return isReturned && model.attributesNamed(store.name).every(({ node }) => fn.node.contains(node))
    ? store
    : undefined;
}

/** The method returns or yields what it makes there, alone or in a list. */
function isHandedBack(fn: Method, construction: SyntaxNode): boolean {
  const trace = traceOf(fn.model);
  const [made] = trace.valuesAt(construction);
  if (!made) return false;
  const isMade = (value: Value): boolean => optionsOf(value).some((option) => option.origin === made.origin);
  const holds = (value: Value): boolean =>
    isMade(value) || (value.kind === "container" && possibleItemsOf(value).some(isMade));
  const outputs = [...fn.returnedValues, ...fn.scope.yields.flatMap(({ children }) => children)];
  // An object that is also filed on `self` is a part of it, such as a child node, and not another of its kind.
  const isKeptAsPart = trace
    .eventsOn(made)
    .some(
      ({ kind, node }) =>
        (kind === "change" || kind === "set") && fn.node.contains(node) && /^self\.\w+/.test(node.text),
    );
  return (
    !isKeptAsPart &&
    outputs.some(
      (node) =>
        (node.contains(construction) && node.type === "generator_expression") || trace.valuesAt(node).some(holds),
    )
  );
}
