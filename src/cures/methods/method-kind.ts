import { belongsToInstance } from "../../intent/method-needs";
import { memberOf } from "../../interpreter/queries/classes";
import { libraryOf } from "../../interpreter/queries/decorators";
import { pathAt } from "../../interpreter/queries/expressions";
import { kindOf } from "../../interpreter/queries/functions";
import { classLookUpAt } from "../../interpreter/queries/methods";
import { attributeReadFrom } from "../../python/class-bodies";
import type { FunctionInfo, Parameter } from "../../python/functions";
import { receiverUses } from "../../python/method-bodies";
import { argumentsOf, callOf, isAssignmentTarget, type SyntaxNode, withAttribute } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addDecorator, prependParameter, removeListItem } from "../editing/signatures";
import { deleteLine } from "../editing/statements";
import { type Edit, replace } from "../edits";

// In each of these, `receiver` is the parameter that stands for the instance or the class today, if there is one.

export function asInstanceMethod(fn: FunctionInfo, receiver: Parameter | undefined): Cure | undefined {
  if (isNameTaken(fn, "self", receiver)) return undefined;
  const binder = binderOf(fn);
  const meansClass = (use: SyntaxNode): boolean =>
    use.text === "cls" || (kindOf(fn) === "classmethod" && use.text === receiver?.name);
  const rewrite = (use: SyntaxNode): Edit => replace(use, meansClass(use) ? classThroughSelf(fn, use) : "self");
  const drop = binder ? `Drop ${code(binder.line)}, so that` : "Put `self` first, so that";
  return {
    id: binder ? "instance-method" : "add-self",
    title: binder ? "an instance method" : "add `self`",
    summary: `${drop} ${code(fn.name)} receives the object that it is called on as \`self\`.`,
    edits: [
      ...(binder ? [deleteLine(binder.line)] : []),
      receiver ? renameParameter(receiver, "self") : prependParameter(fn, "self"),
      ...receiverUses(fn, receiver).map(rewrite),
    ],
  };
}

export function asClassmethod(
  fn: FunctionInfo,
  receiver: Parameter | undefined,
  alsoEdit: readonly Edit[] = [],
): Cure | undefined {
  if (isNameTaken(fn, "cls", receiver)) return undefined;
  return {
    id: "classmethod",
    title: "a classmethod",
    summary: `With \`@classmethod\`, ${code(fn.name)} receives the class as \`cls\`, whether it is called on the class or on an object.`,
    edits: [
      bindWith(fn, "classmethod"),
      receiver ? renameParameter(receiver, "cls") : prependParameter(fn, "cls"),
      ...receiverUses(fn, receiver).map((use) => replace(classLookUpAt(fn, use) ?? use, "cls")),
      ...alsoEdit,
    ],
  };
}

/** Undefined if the body uses its receiver. */
export function asStaticmethod(fn: FunctionInfo, receiver: Parameter | undefined): Cure | undefined {
  if (receiverUses(fn, receiver).length > 0) return undefined;
  const dropped = receiver ? ` It never uses ${code(receiver.name)}, so that parameter goes.` : "";
  return {
    id: "staticmethod",
    title: kindOf(fn) === "staticmethod" && receiver ? `drop ${code(receiver.name)}` : "a staticmethod",
    summary: `With \`@staticmethod\`, ${code(fn.name)} receives only the arguments that you pass, on the class or on an object.${dropped}`,
    edits: [bindWith(fn, "staticmethod"), ...(receiver ? [removeListItem(receiver.node)] : [])],
  };
}

export interface Binder {
  /** The `@staticmethod` line, or the statement `f = staticmethod(f)`. */
  readonly line: SyntaxNode;
  /** The name `staticmethod` or `classmethod` in it. */
  readonly callee: SyntaxNode;
  readonly kind: "staticmethod" | "classmethod";
}

/** What the asker wrote to make this a staticmethod or a classmethod. */
export function binderOf(fn: FunctionInfo): Binder | undefined {
  for (const decoration of fn.decorations) {
    const { node, callee } = decoration;
    const kind = libraryOf(decoration)?.makes;
    if (kind === "staticmethod" || kind === "classmethod") return { line: node, callee, kind };
  }
  if ((fn.owner?.scope.bindings.get(fn.storedName)?.length ?? 0) < 2) return undefined;
  return fn.references.flatMap((use) => wrappingAround(fn, use) ?? [])[0];
}

function wrappingAround(fn: FunctionInfo, use: SyntaxNode): Binder | undefined {
  const call = use.parent?.parent;
  const callee = call?.child("function");
  const kind = pathAt(fn.model, callee)?.replace(/^builtins\./, "");
  if (!call || !callee || (kind !== "staticmethod" && kind !== "classmethod")) return undefined;
  const isRebinding = call.parent?.child("left")?.text === fn.name && call.parent.parent === use.statement;
  const wrapsThis = fn.model.resolve(use).bindings.every(({ value }) => value === fn.node);
  return isRebinding && wrapsThis && argumentsOf(call).length === 1 ? { line: use.statement, callee, kind } : undefined;
}

function bindWith(fn: FunctionInfo, kind: Binder["kind"]): Edit {
  const binder = binderOf(fn);
  if (!binder) return addDecorator(fn, kind, "outermost");
  // Rewriting only this word keeps `abc.abstractstaticmethod` abstract.
  return replace(binder.callee, binder.callee.text.replace(binder.kind, kind));
}

function isNameTaken(fn: FunctionInfo, name: string, receiver: Parameter | undefined): boolean {
  return receiver?.name !== name && fn.scope.bindings.has(name);
}

/** An annotation that described the old receiver would be wrong for the new one. */
function renameParameter(receiver: Parameter, name: string): Edit {
  return replace(receiver.name === name ? receiver.nameNode : receiver.node, name);
}

/** How an instance method spells what was `cls`: calling it, or assigning a class variable, takes the class itself. */
export function classThroughSelf(fn: FunctionInfo, use: SyntaxNode): string {
  const { owner } = fn;
  const name = attributeReadFrom(use);
  if (name === undefined && standsForObject(fn, use)) return "self";
  if (!owner || name === undefined || /^__(name|qualname|subclasses|bases|mro|new)__$/.test(name)) return "type(self)";
  const isAssigned = isAssignmentTarget(withAttribute(use));
  // Who writes `self.x = ...` means the object, even in a classmethod.
  const isPerObject =
    use.text === "self" || belongsToInstance(owner, name) || (fn.name === "__init__" && !memberOf(owner, name));
  return isAssigned && !isPerObject ? "type(self)" : "self";
}

/** A look-up by name finds on the object all that the class has. And who writes `self` means the object, unless only a class fits. */
function standsForObject({ model }: FunctionInfo, use: SyntaxNode): boolean {
  const callee = use.parent?.type === "argument_list" ? pathAt(model, use.parent.parent?.child("function")) : undefined;
  if (callee === "builtins.getattr" || callee === "builtins.hasattr") return true;
  const isTypeTest = callee === "builtins.isinstance" || callee === "builtins.issubclass";
  const makesObject = !!callOf(use) || use.parent?.parent?.child("function")?.child("attribute")?.text === "__new__";
  return use.text === "self" && !isTypeTest && !makesObject;
}
