import type { Member } from "../interpreter/events";
import { isEnum } from "../interpreter/objects/types";
import {
  classValueOf,
  inheritedMemberOf,
  instanceDefinitionOf,
  isDefinedByRelative,
  isOpaqueClass,
  memberOf,
  writesOn,
} from "../interpreter/queries/classes";
import { pathAt } from "../interpreter/queries/expressions";
import { kindOf } from "../interpreter/queries/functions";
import { classLookUpAt, methodOf } from "../interpreter/queries/methods";
import { functionBehind, isNone, textOf } from "../interpreter/values";
import { attributeReadFrom } from "../python/class-bodies";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo, Parameter } from "../python/functions";
import {
  bareSuperCalls,
  ownClassReferences,
  receiverUses,
  unboundIn,
  undefinedReceivers,
} from "../python/method-bodies";
import { isAssignmentTarget, isDunder, type SyntaxNode, withAttribute } from "../python/syntax";
import { hasReceiverName } from "./parameters";

/** What a body has to be given: an instance method's `self`, a classmethod's `cls`, or nothing. */
type Context = "instance" | "class" | "neither";

export interface Needs {
  readonly context: Context;
  /** The first expression that needs it, such as `self.name`. */
  readonly evidence: SyntaxNode | undefined;
}

const BINDERS = /^builtins\.(static|class)method$/;

/** The least that a method's body needs, whatever kind of method it is today. */
export function needsOf(method: FunctionInfo, receiver = intendedReceiver(method)): Needs {
  const { owner } = method;
  if (!owner) return { context: "neither", evidence: undefined };
  const needs = [
    ...receiverUses(method, receiver).map((use) => needOfUse(method, owner, use)),
    ...bareSuperCalls(method).map((call) => needOfSuper(method, owner, call)),
    ...bareStateUses(method).map((use): Needs => ({ context: "instance", evidence: use })),
    ...classMentions(method, owner).map((use): Needs => ({ context: "class", evidence: withAttribute(use) })),
  ];
  return needs.find(({ context }) => context === "instance") ?? needs[0] ?? { context: "neither", evidence: undefined };
}

/** Something other than its body decides this method's kind: Python itself, a decorator, or a base or subclass. */
export function isKindImposed(method: FunctionInfo): boolean {
  const { owner, storedName, model } = method;
  const kind = kindOf(method);
  if (!owner || isOpaqueClass(owner) || isDunder(method.name) || method.isStub) return true;
  if (kind !== "plain" && kind !== "staticmethod" && kind !== "classmethod") return true;
  if (method.decorations.some(({ callee }) => !BINDERS.test(pathAt(model, callee) ?? ""))) return true;
  return isDefinedByRelative(owner, storedName);
}

/** The parameter that the author means for the instance or the class. Undefined if the first one is ordinary data. */
export function intendedReceiver(method: FunctionInfo): Parameter | undefined {
  const { owner } = method;
  const [first] = method.positional;
  if (!owner || !first) return undefined;
  if (hasReceiverName(first)) return first;
  if (kindOf(method) === "staticmethod" || first.defaultValue || undefinedReceivers(method).length > 0)
    return undefined;
  if (kindOf(method) !== "plain" || isDunder(method.name) || /^_+$/.test(first.name)) return first;
  const isShared = first.name === methodOf(owner, "__init__")?.positional[0]?.name;
  return isShared || method.usesOf(first.name).some((use) => reachesInto(owner, use)) ? first : undefined;
}

/** The names in a method that nothing binds, and that each object has as attributes: `balance` for `self.balance`. */
export function bareStateUses(method: FunctionInfo): SyntaxNode[] {
  const { owner, scope } = method;
  const counters = [...scope.bindings.values()].flatMap(([first]) => (first?.kind === "augmented" ? first.node : []));
  const isState = ({ text }: SyntaxNode): boolean =>
    !!owner && !memberOf(owner, text) && !!instanceDefinitionOf(owner, text);
  return [...unboundIn(method), ...counters].filter(isState);
}

/** Each object has its own value under this name, or the name is a method or property that takes the object. */
export function belongsToInstance(cls: ClassInfo, name: string): boolean {
  const value = memberOf(cls, name)?.value;
  if (value?.kind === "property" || value?.kind === "cached_property") return true;
  if (value?.kind === "function") return value.fn.positional[0]?.name === "self";
  return isSetOnObjects(cls, name);
}

/** By an assignment, by a dataclass's `__init__`, or by an enum on each of its members. */
export function isSetOnObjects(cls: ClassInfo, name: string): boolean {
  const value = classValueOf(cls);
  const isOfEnum = !!value && isEnum(value) && /^(name|value)$/.test(name);
  return isOfEnum || writesOn(cls, name, "instance").length > 0 || !!instanceDefinitionOf(cls, name);
}

/** `name = None` in a class body, where nothing else sets it on the class, only announces what objects will have. */
export function isPlaceholder(cls: ClassInfo, name: string): boolean {
  const value = memberOf(cls, name)?.value;
  return (isNone(value) || textOf(value) === "") && writesOn(cls, name, "class").length === 0;
}

function reachesInto(owner: ClassInfo, use: SyntaxNode): boolean {
  const name = attributeReadFrom(use);
  return name !== undefined && (name === "__class__" || !!memberOf(owner, name) || belongsToInstance(owner, name));
}

function needOfUse(method: FunctionInfo, owner: ClassInfo, use: SyntaxNode): Needs {
  const name = attributeReadFrom(use);
  const evidence = withAttribute(use);
  const meansClass =
    use.text === "cls" || (kindOf(method) === "classmethod" && method.model.resolve(use).status === "bound");
  if (meansClass) {
    const member = name === undefined ? undefined : memberOf(owner, name);
    const isClassData = member && !functionBehind(member.value) && !isPlaceholder(owner, name ?? "");
    const needsInstance = name !== undefined && !isClassData && belongsToInstance(owner, name);
    return { context: needsInstance ? "instance" : "class", evidence };
  }
  if (name === undefined) {
    const call = classLookUpAt(method, use);
    return call ? { context: "class", evidence: call } : { context: "instance", evidence };
  }
  const isAssigned = isAssignmentTarget(evidence);
  const member = memberOf(owner, name);
  const isShared = member && !isAssigned && !belongsToInstance(owner, name) && !mayBeLibraryField(owner, member);
  const isOnClass = name === "__class__" || isShared;
  return { context: isOnClass ? "class" : "instance", evidence };
}

/** Under a library's base, `title = CharField()` and `title: str = ""` declare a value that each object has. */
function mayBeLibraryField(owner: ClassInfo, { value, node }: Member): boolean {
  const assignment = node.parent;
  const isDeclared = assignment?.child("right")?.type === "call" || !!assignment?.child("type");
  return isOpaqueClass(owner) && isDeclared && !functionBehind(value);
}

function needOfSuper(method: FunctionInfo, owner: ClassInfo, call: SyntaxNode): Needs {
  const kind = inheritedMemberOf(owner, attributeReadFrom(call) ?? "")?.value.kind ?? kindOf(method);
  return { context: kind === "staticmethod" || kind === "classmethod" ? "class" : "instance", evidence: call };
}

/** The class by its name, and its members by their bare names, which a method cannot see. */
function classMentions(method: FunctionInfo, owner: ClassInfo): SyntaxNode[] {
  const bareMembers = unboundIn(method).filter((use) => memberOf(owner, use.scope.mangle(use.text)));
  return [...ownClassReferences(method), ...bareMembers];
}
