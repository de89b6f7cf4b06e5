import { findMisfit, positionalArguments } from "../python/calls";
import type { ClassInfo } from "../python/classes";
import { fieldsOf } from "../python/dataclasses";
import { constructionsOf } from "../python/instances";
import type { Model } from "../python/model";
import { resolveName } from "../python/names";
import { originsOf } from "../python/origins";
import { classOfKeyParameter, elementClassOf, receiverAt, tracedClassOf } from "../python/receivers";
import type { Binding, Scope } from "../python/scopes";
import { argumentsOf, type SyntaxNode } from "../python/syntax";
import { code } from "../wording";
import type { Cure } from "./cure";
import { type Edit, insertAt, replace } from "./edits";
import { freshName, instanceName } from "./naming";
import { insertAbove, standsAlone } from "./statements";

interface Instance {
  readonly spelling: string;
  readonly edits?: readonly Edit[];
  readonly isGuess: boolean;
}

/** Puts an object that the paste already has in place of the class in `Cls.name`. */
export function useExistingInstance(classNode: SyntaxNode, cls: ClassInfo): Cure | undefined {
  const found =
    ownSelf(classNode, cls) ??
    caughtException(classNode, cls) ??
    variableHolding(classNode, cls) ??
    attributeHolding(classNode, cls) ??
    discarded(classNode, cls);
  if (!found) return undefined;
  return {
    id: "use-instance",
    title: "use an object",
    summary: `Read it from the object ${code(found.spelling)}, not from the class.`,
    assumption: found.isGuess ? `${code(found.spelling)} is the ${code(cls.name)} that you mean` : undefined,
    edits: [...(found.edits ?? []), replace(classNode, found.spelling)],
  };
}

/** Makes an object for `Cls.name` to be read from, if that takes no arguments. */
export function useNewInstance(classNode: SyntaxNode, cls: ClassInfo): Cure | undefined {
  const { model } = cls;
  const parameters = cls.method("__init__")?.parameters;
  const needsArguments = parameters
    ? findMisfit(parameters, positionalArguments(1))
    : cls.mro.flatMap(fieldsOf).some(({ value }) => !value);
  if (needsArguments || classNode.scope.enclosingClass === cls) return undefined;
  const cure = { id: "new-instance", title: "make an object" };
  const [origin, another] = originsOf(model, classNode);
  if (origin && !another && origin.node !== classNode) {
    return {
      ...cure,
      summary: `Add the parentheses: ${code(`${origin.node.text}()`)} makes an object.`,
      edits: [insertAt(origin.node.end, "()")],
    };
  }
  const { statement } = classNode;
  // A change to an object that a function makes for the purpose would be lost with it.
  if (classNode.scope.enclosingFunction?.owner && classNode.parent?.field === "left") return undefined;
  const assumption =
    classNode.scope.enclosingMethod && `a new ${code(cls.name)} will do, and not one that exists elsewhere`;
  const name = instanceName(cls);
  const summary = `Make an object with ${code(`${classNode.text}()`)} and read it from that.`;
  if (!standsAlone(statement) || statement.scope.kind === "class")
    return { ...cure, summary, assumption, edits: [insertAt(classNode.end, "()")] };
  return {
    ...cure,
    summary,
    assumption,
    edits: [insertAbove(statement, [`${name} = ${classNode.text}()`]), replace(classNode, name)],
  };
}

/** A class's own methods serve all of its objects, so one that a global happens to hold cannot stand in for them. */
export function mayBorrowGlobal(cls: ClassInfo, at: SyntaxNode): boolean {
  return !at.scope.enclosingClass?.inheritsFrom(cls);
}

function ownSelf(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const receiver = receiverAt(at);
  const isOfClass = receiver?.kind === "instance" && receiver.method.owner?.inheritsFrom(cls);
  return isOfClass ? { spelling: receiver.name, isGuess: false } : undefined;
}

/** Inside `except Cls:`, the object is the exception that was caught. */
function caughtException(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const caught = at.closest("except_clause")?.child("value");
  const isNamed = caught?.type === "as_pattern";
  if (!caught || tracedClassOf(cls.model, (isNamed && caught.children[0]) || caught, "class") !== cls) return undefined;
  if (isNamed) return { spelling: caught.child("alias")?.text ?? "", isGuess: false };
  const spelling = freshName(cls.model, "error");
  return { spelling, edits: [insertAt(caught.end, ` as ${spelling}`)], isGuess: false };
}

/** The nearest variable, and of those the one assigned last. */
function variableHolding(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  for (let scope: Scope | undefined = at.scope; scope; scope = scope.parent) {
    if (scope.kind === "module" && !mayBorrowGlobal(cls, at)) break;
    const holders = [...scope.bindings.values()].flat().filter((binding) => holds(binding, cls, at));
    const last = holders.sort((one, other) => one.activeFrom - other.activeFrom).at(-1);
    if (last) return { spelling: last.node.text, isGuess: true };
  }
  return undefined;
}

function holds(binding: Binding, cls: ClassInfo, at: SyntaxNode): boolean {
  const { model } = cls;
  if (!resolveName(binding.node.text, at).bindings.includes(binding)) return false;
  const value = model.valueOfBindings([binding]);
  const read = model.referencesTo(binding.scope, binding.name).find(({ start }) => start >= binding.activeFrom);
  if (value.kind === "instance") return value.cls.inheritsFrom(cls);
  const held = read ? tracedClassOf(model, read, "instance") : classOfUnread(model, binding);
  return !!held?.inheritsFrom(cls);
}

/** A loop variable or a parameter that nothing reads, because the class's name was written in its place. */
function classOfUnread(model: Model, { node, kind, scope }: Binding): ClassInfo | undefined {
  const iterable = node.parent?.type.startsWith("for_") ? node.parent.child("right") : undefined;
  if (iterable) return elementClassOf(model, iterable);
  const fn = kind === "parameter" ? scope.function : undefined;
  if (fn?.isLambda) return classOfKeyParameter(model, fn);
  const [call] = fn ? model.callsOf(fn) : [];
  const position = fn?.positional.findIndex(({ nameNode }) => nameNode === node) ?? -1;
  const argument = call && argumentsOf(call)[position - (model.calleeOf(call)?.implicit ?? 0)];
  return argument && tracedClassOf(model, argument, "instance");
}

function attributeHolding(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const receiver = receiverAt(at);
  const store = receiver?.method.owner
    ?.method("__init__")
    ?.scope.attributes.find(({ value }) => value && tracedClassOf(cls.model, value, "instance")?.inheritsFrom(cls));
  return receiver && store && { spelling: `${receiver.name}.${store.nameNode.text}`, isGuess: true };
}

/** `Cls(...)` on a line of its own makes an object and throws it away. */
function discarded(at: SyntaxNode, cls: ClassInfo): Instance | undefined {
  const call = constructionsOf(cls).findLast(
    (one) => one.parent?.type === "expression_statement" && one.end < at.start && one.statement.parent?.contains(at),
  );
  const spelling = instanceName(cls);
  return call && { spelling, edits: [insertAt(call.start, `${spelling} = `)], isGuess: true };
}
