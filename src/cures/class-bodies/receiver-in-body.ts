import { isFreestanding, receiverOfMethod } from "../../intent/receivers";
import { hasSpecial } from "../../interpreter/objects/members";
import { isRedefinedBelow, memberOf, writesOn } from "../../interpreter/queries/classes";
import { isField } from "../../interpreter/queries/dataclasses";
import { pathAt, receiverAt } from "../../interpreter/queries/expressions";
import { returnedFunctionsOf } from "../../interpreter/queries/layers";
import { methodOf } from "../../interpreter/queries/methods";
import { functionBehind, pathOf, type Value } from "../../interpreter/values";
import { libraryClasses } from "../../libraries/libraries";
import { attributeReadFrom, memberStatement, placeOf } from "../../python/class-bodies";
import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import { moveToClass } from "../attributes/reach-attribute";
import type { Cure } from "../cure";
import { useMethodDecorator } from "../decorators/library-rules";
import { replace } from "../edits";
import { computedProperty } from "../properties/computed-property";
import { skipAtCallTime } from "../wrappers/skip-at-call-time";
import { decorateInInit } from "./decorate-in-init";
import { dropPrefix, isReadyInBody } from "./drop-prefix";
import { moveIntoInit } from "./move-into-init";
import { postpone } from "./postpone";
import { readInWrapper } from "./read-in-wrapper";

/** The cures for a `self` or `cls` in a class body. `all` are the places where that happens. */
export function curesForReceiver(cls: ClassInfo, node: SyntaxNode, all: readonly SyntaxNode[]): (Cure | undefined)[] {
  const place = placeOf(cls.model, node);
  const alike = all.filter((other) => placeOf(cls.model, other).kind === place.kind);
  switch (place.kind) {
    case "annotation":
      return [quoteClassName(cls, alike)];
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
  const forMethods = decoration.target instanceof FunctionInfo && useMethodDecorator(decoration, decoration.target);
  if (forMethods && decoration.callee.contains(node)) return [forMethods];
  const inInit = node.text === "self" ? decorateInInit(cls, decorations) : postpone(cls, node, alike);
  if (decoration.callee.contains(node)) {
    const isOnClass = !!memberOf(cls, name) && writesOn(cls, name, "instance").length === 0;
    return isOnClass && !needsObjectAtOnce(methodOf(cls, name), decoration)
      ? [dropPrefix(cls, sameName), inInit]
      : [inInit];
  }
  const skipping = skipAtCallTime(decoration);
  if (skipping) return [skipping];
  const inLambda = node.scope !== cls.scope;
  const dropped = isClassLevel(cls, node) ? dropPrefix(cls, sameName) : undefined;
  const cures = [dropped, inLambda ? undefined : readInWrapper(decoration), inInit];
  return cures.some(Boolean) ? cures : [readAsClassVariable(cls, name, sameName)];
}

/** For `@has_role(self.role)`, where `__init__` only ever sets `self.role` to a constant. */
function readAsClassVariable(cls: ClassInfo, name: string, prefixes: readonly SyntaxNode[]): Cure | undefined {
  const moved = moveToClass(cls, name);
  const isInBody = prefixes.every(({ scope }) => scope === cls.scope);
  if (!moved || !isInBody || isRedefinedBelow(cls, name)) return undefined;
  const dropped = prefixes.flatMap(({ parent }) =>
    parent ? replace(parent, parent.child("attribute")?.text ?? name) : [],
  );
  return { ...moved, edits: [...moved.edits, ...dropped] };
}

/** A method that uses `self` while it decorates, such as one that fills `self.routes`, cannot run without an object. */
function needsObjectAtOnce(method: FunctionInfo | undefined, { factoryCall }: Decoration): boolean {
  const receiver = method && receiverOfMethod(method);
  if (!method || receiver?.kind !== "instance") return false;
  // Under `@self.route("/")`, the function that `route` returns runs at once too.
  const layers = factoryCall ? [method, ...returnedFunctionsOf(method)] : [method];
  return method.usesOf(receiver.name).some((use) => layers.some((layer) => layer === use.scope.enclosingFunction));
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
    .some(({ object }) => receiverAt(cls.model, object)?.kind === "class");
  if (isReadOnClass) return [dropped, postpone(cls, node, [node])];
  const readsColumn = isModelField(memberOf(cls, attributeReadFrom(node) ?? "")?.value);
  if (worksOnlyOnClass(cls, target))
    return [dropped, giveLambdaSelf(node) ?? (readsColumn ? undefined : dropPrefix(cls, [node]))];
  return [dropped, moveIntoInit(cls, [...moving]) ?? computedProperty(cls, statementOf(node))];
}

/** Whether `self.name` means something that the class body itself has, and that no object or subclass replaces. */
function isClassLevel(cls: ClassInfo, node: SyntaxNode): boolean {
  const name = attributeReadFrom(node);
  if (!name) return false;
  if (node.text === "cls") return isReadyInBody(cls, node);
  const isReplaced = writesOn(cls, name, "instance").length > 0 || isRedefinedBelow(cls, name);
  const isSetInBody = cls.scope.attributes.some((use) => use.name === name && use.mode !== "load");
  const member = memberOf(cls, name);
  const isPerObject = cls.scope.bindings.get(name)?.some((binding) => isField(cls, binding.node.statement));
  if (!member || isReplaced || isSetInBody || isPerObject || isModelField(member.value)) return false;
  const fn = methodOf(cls, name) ?? functionBehind(member.value);
  if (!fn) return isReadyInBody(cls, node);
  const isAccessor = pathAt(cls.model, node.closest("call")?.child("function")) === "builtins.property";
  return isAccessor || isFreestanding(fn);
}

/** A property, a lambda or the field of a model works only while it stays on the class. */
function worksOnlyOnClass(cls: ClassInfo, target: SyntaxNode | undefined): boolean {
  const value = target && memberOf(cls, cls.scope.mangle(target.text))?.value;
  if (isModelField(value)) return true;
  if (value?.kind === "instance") return hasSpecial(value, "__get__") === true;
  return value?.kind === "property" || value?.kind === "function";
}

/** In the class body it is a description of a column, and only on an object is it that column's value. */
function isModelField(value: Value | undefined): boolean {
  return libraryClasses(pathOf(value)?.replace(/\(\)$/, "") ?? "").some(({ isColumn }) => isColumn);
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

function quoteClassName(cls: ClassInfo, nodes: readonly SyntaxNode[]): Cure {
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
