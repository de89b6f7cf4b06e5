import type { ClassInfo } from "./classes";
import type { Decoration } from "./decorations";
import { enclosingAnnotation } from "./flow";
import type { FunctionInfo, Parameter } from "./functions";
import type { Model } from "./model";
import { type Binding, firstBinding, type Scope } from "./scopes";
import type { SyntaxNode } from "./syntax";

/** The part of a class body, or of a class header, in which an expression stands. */
export type Place =
  | { readonly kind: "annotation"; readonly annotation: SyntaxNode }
  | { readonly kind: "default"; readonly fn: FunctionInfo; readonly parameter: Parameter }
  | { readonly kind: "decorator"; readonly decoration: Decoration }
  | { readonly kind: "bases" }
  | { readonly kind: "statement" };

export function placeOf(model: Model, node: SyntaxNode): Place {
  const annotation = enclosingAnnotation(node);
  if (annotation) return { kind: "annotation", annotation };
  const { statement } = node;
  const definition = statement.child("definition") ?? statement;
  const fn = model.functionAt(definition);
  const target = fn ?? model.classAt(definition);
  const decoration = target?.decorations.find((one) => one.node.contains(node));
  if (decoration) return { kind: "decorator", decoration };
  const parameter = fn?.parameters.find(({ defaultValue }) => defaultValue?.contains(node));
  if (fn && parameter) return { kind: "default", fn, parameter };
  return { kind: target ? "bases" : "statement" };
}

/** The class whose body holds this expression, looking out through comprehensions and lambdas but no `def`. */
export function bodyAround(node: SyntaxNode): ClassInfo | undefined {
  let scope: Scope | undefined = node.scope;
  while (scope && isExpressionScope(scope)) scope = scope.parent;
  return scope?.class;
}

/** The statement, straight in the body of `cls`, that holds this node. */
export function memberStatement(cls: ClassInfo, node: SyntaxNode): SyntaxNode {
  let statement = node;
  while (statement.parent && statement.parent !== cls.body) statement = statement.parent;
  return statement;
}

export function outermostClass(cls: ClassInfo): ClassInfo {
  const outer = cls.scope.parent?.class;
  return outer ? outermostClass(outer) : cls;
}

/** The identifiers under this node that read a variable. */
export function readsIn(model: Model, node: SyntaxNode): SyntaxNode[] {
  const references = model.once(referenceSet);
  return node.findAll("identifier").filter((identifier) => references.has(identifier));
}

function referenceSet(model: Model): Set<SyntaxNode> {
  return new Set(model.references);
}

/** In `object.name`, given the object: the stored `name`. */
export function attributeReadFrom(object: SyntaxNode): string | undefined {
  const name = object.field === "object" ? object.parent?.child("attribute") : undefined;
  return name && object.scope.mangle(name.text);
}

export function isExpressionScope(scope: Scope): boolean {
  return scope.kind === "comprehension" || !!scope.function?.isLambda;
}

/** Exactly `self` or `cls`, the names that PEP 8 gives to what Python passes to a method first. */
export function isReceiverName(name: string | { readonly text: string } | undefined): boolean {
  const text = typeof name === "string" ? name : name?.text;
  return text === "self" || text === "cls";
}

/** The nearest class around `cls` whose body binds this stored name. */
export function outerClassWith(cls: ClassInfo, name: string): ClassInfo | undefined {
  const outer = cls.scope.parent?.class;
  return outer && (outer.scope.bindings.has(name) ? outer : outerClassWith(outer, name));
}

export function isDefinition(statement: SyntaxNode): boolean {
  return statement.type.endsWith("_definition");
}

/** The variable of a function around the class, which the body hides if it binds the same name. */
export function functionVariableAround(cls: ClassInfo, name: string): Binding | undefined {
  for (let scope = cls.scope.parent; scope; scope = scope.parent) {
    if (scope.kind === "function" && scope.bindings.has(name)) return firstBinding(scope, name);
  }
  return undefined;
}
