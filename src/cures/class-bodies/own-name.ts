import { isFreestanding, receiverAround } from "../../intent/receivers";
import { isEnum, isMetaclass } from "../../interpreter/objects/types";
import { classValueOf, subclassesOf } from "../../interpreter/queries/classes";
import { type EarlyRead, registrationReading } from "../../interpreter/queries/early-reads";
import { pathAt } from "../../interpreter/queries/expressions";
import { kindOf } from "../../interpreter/queries/functions";
import { methodOf } from "../../interpreter/queries/methods";
import { attributeReadFrom, bodyAround, placeOf, readsIn } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { replace } from "../edits";
import { decorateAfterClass } from "./decorate-after-class";
import { dropPrefix, isReadyInBody } from "./drop-prefix";
import { makeDecoratorClosure } from "./make-decorator";
import { moduleFunction } from "./module-function";
import { postpone, postponeAll } from "./postpone";
import { futureAnnotations, quotedAnnotation } from "./quoted-annotation";

const TYPE_EXPRESSION = /^(typing\.\w+|builtins\.(list|dict|set|tuple|type))$/;
const RELATION = /\.(ForeignKey|OneToOneField|ManyToManyField|relationship)$/;

/** The cures for a class's name that stands in its own definition. `all` are the places where that happens. */
export function curesForOwnName(cls: ClassInfo, node: SyntaxNode, all: readonly SyntaxNode[]): (Cure | undefined)[] {
  const { model } = cls;
  const place = placeOf(model, node);
  const types = all.filter((one) => isInType(model, one));
  const registration = registrationReading(model, node);
  if (registration) return [registerAfterClass(cls, registration, types)];
  if (types.includes(node)) return quoteTypes(model, node, types);
  const others = all.filter((one) => !isInType(model, one));
  const ready = others.filter((one) => isReadyInBody(cls, one));
  const sameMember = others.filter((one) => attributeReadFrom(one) === attributeReadFrom(node));
  const dropped = dropPrefix(cls, ready.includes(node) ? ready : sameMember);
  const later = postpone(cls, node, ready.includes(node) ? [node] : others.filter((one) => !isReadyInBody(cls, one)));
  const helper = methodOf(cls, attributeReadFrom(node) ?? "");
  const moved = moveOut(cls, helper);
  const needsClass = !!helper && readsIn(model, helper.body).some(({ text }) => text === cls.name);
  if (needsClass && place.kind !== "decorator" && node.parent && callOf(node.parent)) return [later, moved, dropped];
  if (ready.includes(node))
    return helper && kindOf(helper) === "staticmethod" ? [moved, dropped, later] : [dropped, moved, later];
  const isDecorator = place.kind === "decorator" && place.decoration.callee === node.parent;
  const built = classValueOf(cls);
  if (built && isEnum(built)) return [moved, later];
  return isDecorator ? [moved, dropped, later] : [moved, later, dropped];
}

/** A string stands for a class that does not exist yet. `all` are the places that name it. */
export function quoteTypes(model: Model, node: SyntaxNode, all: readonly SyntaxNode[]): (Cure | undefined)[] {
  const isAnnotation = placeOf(model, node).kind === "annotation";
  return [
    quotedAnnotation(all.filter((one) => isInType(model, one))),
    isAnnotation ? futureAnnotations(model) : undefined,
  ];
}

function moveOut(cls: ClassInfo, helper: FunctionInfo | undefined): Cure | undefined {
  return helper?.owner === cls && isFreestanding(helper) ? moduleFunction(helper) : undefined;
}

function registerAfterClass(cls: ClassInfo, registration: Decoration, types: readonly SyntaxNode[]): Cure | undefined {
  const later = decorateAfterClass(cls, [registration]);
  const inSignature = types.filter((one) => registration.target.node.contains(one) && one.type === "identifier");
  return later && { ...later, edits: [...later.edits, ...(quotedAnnotation(inSignature)?.edits ?? [])] };
}

/** In an annotation, a generic base, a type alias or a model's relation, a string can stand for the class. */
export function isInType(model: Model, node: SyntaxNode): boolean {
  const { kind } = placeOf(model, node);
  const subscript = node.closest("subscript");
  const call = node.closest("call");
  const callee = pathAt(model, call?.child("function")) ?? "";
  if (kind === "annotation" || callee === "typing.TypeVar" || RELATION.test(callee)) return true;
  if (!subscript || callOf(node) || subscript.child("value")?.contains(node)) return false;
  return kind === "bases" || TYPE_EXPRESSION.test(pathAt(model, subscript.child("value")) ?? "");
}

/** The cures for a class's name in a function that runs while the class is being defined. */
export function curesForEarlyRead(
  cls: ClassInfo,
  { node, site, isDuringBody }: EarlyRead,
  helper: FunctionInfo,
): (Cure | undefined)[] {
  if (!isDuringBody) {
    const viaReceiver = throughReceiver(cls, node);
    const later = site.type === "decorator" ? postpone(cls, site, [site]) : undefined;
    return callOf(node) ? [later, viaReceiver] : [viaReceiver, later];
  }
  const callee = (site.type === "decorator" ? site.children[0] : site)?.findAll("identifier")[0] ?? site;
  const home = cls.model.resolve(callee).scope;
  const uses = home ? cls.model.referencesTo(home, callee.scope.mangle(callee.text)) : [callee];
  const inBody = uses.filter((use) => cls.body.contains(use) && bodyAround(use));
  return [
    makeDecoratorClosure(cls, helper),
    moveOut(cls, methodOf(cls, attributeReadFrom(node) ?? "")),
    postponeAll(cls, inBody),
  ];
}

/** A method or hook that already holds the class, or one of its objects, has no need of the name. */
function throughReceiver(cls: ClassInfo, node: SyntaxNode): Cure | undefined {
  const method = node.scope.enclosingMethod;
  const call = node.parent?.parent;
  const isSuper = pathAt(cls.model, call?.child("function")) === "builtins.super" && method?.owner === cls;
  const [target, spelling] = call && isSuper ? [call, "super()"] : [node, method && classSeenFrom(cls, method, node)];
  if (!spelling) return undefined;
  return {
    id: "through-receiver",
    title: "reach the class without its name",
    summary: `Write ${code(spelling)} for ${code(target)}. That works before the class has its name.`,
    edits: [replace(target, spelling)],
  };
}

function classSeenFrom(cls: ClassInfo, method: FunctionInfo, node: SyntaxNode): string | undefined {
  const { name, owner, positional } = method;
  if (name === "__set_name__") return positional[1]?.name;
  const built = owner && classValueOf(owner);
  if (name === "__init_subclass__" || (built && isMetaclass(built) && name === "__init__")) return positional[0]?.name;
  if (owner !== cls) return undefined;
  // Under a subclass the receiver is another class than the one that was named.
  const receiver = subclassesOf(cls).length === 0 ? receiverAround(node) : undefined;
  if (!receiver) return "__class__";
  return receiver.kind === "class" ? receiver.name : `type(${receiver.name})`;
}
