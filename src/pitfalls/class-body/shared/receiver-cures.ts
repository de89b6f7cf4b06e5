import { computedProperty } from "../../../cures/computed-property";
import type { Cure } from "../../../cures/cure";
import { decorateInInit } from "../../../cures/decorate-in-init";
import { replace } from "../../../cures/edits";
import { moveIntoInit } from "../../../cures/move-into-init";
import { postpone } from "../../../cures/postpone";
import { readInWrapper } from "../../../cures/read-in-wrapper";
import { attributeReadFrom, isField, isFreestanding, memberStatement, placeOf } from "../../../python/class-bodies";
import type { ClassInfo } from "../../../python/classes";
import type { Decoration } from "../../../python/decorations";
import { runsWhenApplied } from "../../../python/execution";
import type { FunctionInfo } from "../../../python/functions";
import { receiverOf } from "../../../python/receivers";
import type { SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import { dropPrefix, isReadyInBody } from "./drop-prefix";

const MODEL_FIELD = /^(django\.db|sqlalchemy|peewee)\..*(Field|Key|[cC]olumn)\(\)$/;

/** The cures for a `self` or `cls` in a class body. `all` are the places where that happens. */
export function curesForReceiver(cls: ClassInfo, node: SyntaxNode, all: readonly SyntaxNode[]): (Cure | undefined)[] {
  const place = placeOf(cls.model, node);
  const alike = all.filter((other) => placeOf(cls.model, other).kind === place.kind);
  switch (place.kind) {
    case "annotation":
      return [nameTheClass(cls, alike)];
    case "decorator":
      return curesForDecorator(cls, node, place.decoration, alike);
    case "statement":
      return curesForStatement(cls, node, alike);
    default:
      return [postpone(cls, node, alike), isClassLevel(cls, node) ? dropPrefix(cls, [node]) : undefined];
  }
}

function curesForDecorator(
  cls: ClassInfo,
  node: SyntaxNode,
  decoration: Decoration,
  alike: readonly SyntaxNode[],
): (Cure | undefined)[] {
  const name = attributeReadFrom(node) ?? "";
  const sameName = alike.filter((other) => attributeReadFrom(other) === name);
  const usingReceiver = new Set(alike.map((other) => other.closest("decorator")));
  const decorations = cls.methods
    .flatMap((method) => method.decorations)
    .filter((other) => other.callee.text.split(".", 2).join() === decoration.callee.text.split(".", 2).join())
    .filter(({ node: line }) => usingReceiver.has(line));
  const inInit = node.text === "self" ? decorateInInit(cls, decorations) : postpone(cls, node, alike);
  if (decoration.callee.contains(node)) {
    const isOnClass = !!cls.lookup(name) && cls.instanceStores(name).length === 0;
    return isOnClass && !needsObjectAtOnce(cls.method(name), decoration)
      ? [dropPrefix(cls, sameName), inInit]
      : [inInit];
  }
  const inLambda = node.scope !== cls.scope;
  const dropped = isClassLevel(cls, node) ? dropPrefix(cls, sameName) : undefined;
  return [dropped, inLambda ? undefined : readInWrapper(decoration), inInit];
}

/** A method that uses `self` while it decorates, such as one that fills `self.routes`, cannot run without an object. */
function needsObjectAtOnce(method: FunctionInfo | undefined, { factoryCall }: Decoration): boolean {
  const receiver = method && receiverOf(method);
  if (!method || receiver?.kind !== "instance") return false;
  return method.usesOf(receiver.name).some((use) => runsWhenApplied(method, factoryCall !== undefined, use));
}

function curesForStatement(cls: ClassInfo, node: SyntaxNode, alike: readonly SyntaxNode[]): (Cure | undefined)[] {
  const statementOf = (one: SyntaxNode): SyntaxNode => memberStatement(cls, one);
  const needsMore = alike.filter((other) => other.text === node.text && !isClassLevel(cls, other));
  const moving = new Set([node, ...needsMore].map(statementOf));
  const isSimple = !needsMore.some((other) => statementOf(other) === statementOf(node));
  const dropped = isSimple
    ? dropPrefix(
        cls,
        alike.filter((other) => statementOf(other) === statementOf(node)),
      )
    : undefined;
  if (node.text === "cls") return [dropped, postpone(cls, node, [node, ...needsMore])];
  const target = statementOf(node).children[0]?.child("left");
  const isReadOnClass = cls.model
    .attributesNamed(cls.scope.mangle(target?.text ?? ""))
    .some(({ object }) => cls.model.valueOf(object).kind === "class");
  if (isReadOnClass) return [dropped, postpone(cls, node, [node])];
  if (isDescriptor(cls, target)) return [dropped, giveLambdaSelf(node) ?? dropPrefix(cls, [node])];
  return [dropped, moveIntoInit(cls, [...moving]) ?? computedProperty(cls, statementOf(node))];
}

/** Whether `self.name` means something that the class body itself has, and that no object or subclass replaces. */
function isClassLevel(cls: ClassInfo, node: SyntaxNode): boolean {
  const name = attributeReadFrom(node);
  if (!name) return false;
  if (node.text === "cls") return isReadyInBody(cls, node);
  const isReplaced = cls.instanceStores(name).length > 0 || cls.subclasses.some((sub) => sub.ownMember(name));
  const isSetInBody = cls.scope.attributes.some((use) => use.name === name && use.mode !== "load");
  const member = cls.lookup(name)?.value;
  const isPerObject = cls.ownMember(name)?.bindings.some((binding) => isField(cls, binding.node.statement));
  if (!member || isReplaced || isSetInBody || isPerObject) return false;
  if (!("fn" in member)) return isReadyInBody(cls, node);
  const isAccessor = cls.model.pathOf(node.closest("call")?.child("function")) === "builtins.property";
  return isAccessor || (!!member.fn && isFreestanding(member.fn));
}

/** A property, a lambda or the field of a model works only while it stays on the class. */
function isDescriptor(cls: ClassInfo, target: SyntaxNode | undefined): boolean {
  const value = target && cls.ownMember(cls.scope.mangle(target.text))?.value;
  if (value?.kind === "external") return MODEL_FIELD.test(value.path);
  if (value?.kind === "instance") return value.cls.lookup("__get__") !== undefined;
  return value?.kind === "property" || value?.kind === "function";
}

function giveLambdaSelf(node: SyntaxNode): Cure | undefined {
  const lambda = node.scope.enclosingFunction;
  if (!lambda) return undefined;
  const keyword = { start: lambda.node.start, end: lambda.node.start + "lambda".length };
  return {
    id: "add-self",
    title: `give the lambda ${code("self")}`,
    summary: `A lambda on a class receives the object like any method, so it needs the parameter ${code("self")}.`,
    edits: [replace(keyword, lambda.parameters.length > 0 ? "lambda self," : "lambda self")],
  };
}

function nameTheClass(cls: ClassInfo, nodes: readonly SyntaxNode[]): Cure {
  return {
    id: "quoted-annotation",
    title: "a quoted annotation",
    summary: `Name the class, in quotes: ${code(`"${cls.path}"`)}.`,
    edits: nodes.map((node) => {
      const member = attributeReadFrom(node);
      return member ? replace(node.parent ?? node, `"${cls.path}.${member}"`) : replace(node, `"${cls.path}"`);
    }),
  };
}
