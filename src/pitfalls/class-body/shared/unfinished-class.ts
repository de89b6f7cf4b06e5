import type { Cure } from "../../../cures/cure";
import { decorateAfterClass } from "../../../cures/decorate-after-class";
import { replace } from "../../../cures/edits";
import { makeDecoratorClosure } from "../../../cures/make-decorator";
import { moduleFunction } from "../../../cures/module-function";
import { postpone, postponeAll } from "../../../cures/postpone";
import { futureAnnotations, quotedAnnotation } from "../../../cures/quoted-annotation";
import { attributeReadFrom, bodyAround, isFreestanding, placeOf, readsIn } from "../../../python/class-bodies";
import type { ClassInfo } from "../../../python/classes";
import type { Decoration } from "../../../python/decorations";
import { outermostInvocation } from "../../../python/execution";
import type { FunctionInfo } from "../../../python/functions";
import type { Model } from "../../../python/model";
import { receiverAt } from "../../../python/receivers";
import { callOf, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import { dropPrefix, isReadyInBody } from "./drop-prefix";
import { type EarlyRead, helperBehind } from "./early-reads";

const TYPE_EXPRESSION = /^(typing\.\w+|builtins\.(list|dict|set|tuple|type))$/;
const RELATION = /^(django\..*\.(ForeignKey|OneToOneField|ManyToManyField)|sqlalchemy\..*relationship)$/;

/** The cures for a class's name that stands in its own definition. `all` are the places where that happens. */
export function curesForOwnName(cls: ClassInfo, node: SyntaxNode, all: readonly SyntaxNode[]): (Cure | undefined)[] {
  const { model } = cls;
  const place = placeOf(model, node);
  const types = all.filter((one) => isInType(model, one));
  const registration = dispatchRegistration(model, node);
  if (registration) return [registerAfterClass(cls, registration, types)];
  if (types.includes(node)) {
    return [quotedAnnotation(types), place.kind === "annotation" ? futureAnnotations(model) : undefined];
  }
  const others = all.filter((one) => !isInType(model, one));
  const ready = others.filter((one) => isReadyInBody(cls, one));
  const sameMember = others.filter((one) => attributeReadFrom(one) === attributeReadFrom(node));
  const dropped = dropPrefix(cls, ready.includes(node) ? ready : sameMember);
  const later = postpone(cls, node, ready.includes(node) ? [node] : others.filter((one) => !isReadyInBody(cls, one)));
  const helper = cls.method(attributeReadFrom(node) ?? "");
  const moved = helper?.owner === cls && isFreestanding(helper) ? moduleFunction(helper) : undefined;
  const needsClass = !!helper && readsIn(model, helper.body).some(({ text }) => text === cls.name);
  if (needsClass && place.kind !== "decorator" && node.parent && callOf(node.parent)) return [later, moved, dropped];
  if (ready.includes(node)) return helper?.kind === "staticmethod" ? [moved, dropped, later] : [dropped, moved, later];
  const isDecorator = place.kind === "decorator" && place.decoration.callee === node.parent;
  if (cls.isEnum) return [moved, later];
  return isDecorator ? [moved, dropped, later] : [moved, later, dropped];
}

/** The bare `@name.register` of a `singledispatchmethod` that reads the annotation around this node, even a quoted one. */
export function dispatchRegistration(model: Model, node: SyntaxNode): Decoration | undefined {
  const { statement } = node;
  const fn = model.functionAt(statement.child("definition") ?? statement);
  const annotation = fn?.parameters.find((parameter) => parameter.annotation)?.annotation;
  if (!annotation?.contains(node)) return undefined;
  return fn?.decorations.find(({ expression }) => {
    const dispatcher =
      expression.child("attribute")?.text === "register" ? expression.child("object")?.text : undefined;
    return fn.owner?.methods.some(
      (one) => one.name === dispatcher && one.decoratedWith("functools.singledispatchmethod"),
    );
  });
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
  const callee = model.pathOf(call?.child("function")) ?? "";
  if (kind === "annotation" || callee === "typing.TypeVar" || RELATION.test(callee)) return true;
  if (!subscript || callOf(node) || subscript.child("value")?.contains(node)) return false;
  return kind === "bases" || TYPE_EXPRESSION.test(model.pathOf(subscript.child("value")) ?? "");
}

/** The cures for a class's name in a function that runs while the class is being defined. */
export function curesForEarlyRead({ node, cls, invocation }: EarlyRead): (Cure | undefined)[] {
  const { site } = outermostInvocation(invocation);
  if (!cls.body.contains(site)) {
    const viaReceiver = throughReceiver(cls, node);
    const later = site.type === "decorator" ? postpone(cls, site, [site]) : undefined;
    return callOf(node) ? [later, viaReceiver] : [viaReceiver, later];
  }
  const callee = (site.type === "decorator" ? site.children[0] : site)?.findAll("identifier")[0] ?? site;
  const home = cls.model.resolve(callee).scope;
  const uses = home ? cls.model.referencesTo(home, callee.scope.mangle(callee.text)) : [callee];
  const inBody = uses.filter((use) => cls.body.contains(use) && bodyAround(use));
  const helper = cls.method(attributeReadFrom(node) ?? "");
  return [
    makeDecoratorClosure(cls, helperBehind(invocation)),
    helper?.owner === cls && isFreestanding(helper) ? moduleFunction(helper) : undefined,
    postponeAll(cls, inBody),
  ];
}

/** A method or hook that already holds the class, or one of its objects, has no need of the name. */
function throughReceiver(cls: ClassInfo, node: SyntaxNode): Cure | undefined {
  const method = node.scope.enclosingMethod;
  const call = node.parent?.parent;
  const isSuper = cls.model.pathOf(call?.child("function")) === "builtins.super" && method?.owner === cls;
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
  if (name === "__init_subclass__" || (owner?.isMetaclass && name === "__init__")) return positional[0]?.name;
  if (owner !== cls) return undefined;
  // Under a subclass the receiver is another class than the one that was named.
  const receiver = cls.subclasses.length === 0 ? receiverAt(node) : undefined;
  if (!receiver) return "__class__";
  return receiver.kind === "class" ? receiver.name : `type(${receiver.name})`;
}
