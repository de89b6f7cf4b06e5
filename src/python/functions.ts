import type { ClassInfo } from "./classes";
import type { Decoration } from "./decorations";
import { canFallThrough } from "./flow";
import { hasGapAfter, isLeftOut } from "./left-out";
import type { Model } from "./model";
import type { Scope } from "./scopes";
import { isDocstring, type SyntaxNode } from "./syntax";

export interface Parameter {
  readonly name: string;
  readonly kind: "positional-only" | "positional" | "keyword-only" | "varargs" | "kwargs";
  /** The whole parameter, with its stars, annotation and default. */
  readonly node: SyntaxNode;
  readonly nameNode: SyntaxNode;
  readonly annotation: SyntaxNode | undefined;
  readonly defaultValue: SyntaxNode | undefined;
}

/** A `def` or a `lambda`. */
export class FunctionInfo {
  readonly node: SyntaxNode;
  readonly name: string;
  readonly parameters: readonly Parameter[];
  /** The parameters that a positional argument can fill, without `*args`. */
  readonly positional: readonly Parameter[];
  /** The `@` lines, top to bottom. */
  readonly decorations: Decoration[] = [];
  /** The expressions that the function returns; a bare `return` adds none. */
  readonly returnedValues: SyntaxNode[] = [];

  constructor(
    readonly model: Model,
    readonly scope: Scope,
  ) {
    this.node = scope.node;
    this.name = this.node.child("name")?.text ?? "<lambda>";
    this.parameters = readParameters(this.node.child("parameters"));
    this.positional = this.parameters.filter(({ kind }) => kind === "positional" || kind === "positional-only");
    if (this.isLambda) this.returnedValues.push(this.body);
    for (const { children } of scope.returns) if (children[0]) this.returnedValues.push(children[0]);
  }

  get isLambda(): boolean {
    return this.node.type === "lambda";
  }

  get nameNode(): SyntaxNode {
    return this.node.child("name") ?? this.node;
  }

  /** The name that the enclosing scope stores, so mangled inside a class. */
  get storedName(): string {
    return this.node.scope.mangle(this.name);
  }

  get body(): SyntaxNode {
    return this.node.child("body") ?? this.node;
  }

  /** The definition with its decorators. */
  get statement(): SyntaxNode {
    return this.node.statement;
  }

  /** The class whose body holds this `def`. */
  get owner(): ClassInfo | undefined {
    return this.isLambda ? undefined : this.scope.parent?.class;
  }

  /** Python's `__qualname__`. */
  get qualifiedName(): string {
    return qualify(this.name, this.scope.parent);
  }

  get isAsync(): boolean {
    return this.node.isAsync;
  }

  get isGenerator(): boolean {
    return this.scope.yields.length > 0;
  }

  /** The body is only a docstring, `pass`, `...` or `raise NotImplementedError`. */
  get isStub(): boolean {
    const isFiller = (statement: SyntaxNode): boolean =>
      isDocstring(statement) || /^(pass$|\.\.\.$|raise NotImplemented)/.test(statement.text);
    return !this.isLambda && this.body.children.every(isFiller);
  }

  /** The body is left out, or has a gap that may hold its missing `return`: one that no inner `def` follows. */
  get isUnfinished(): boolean {
    if (this.isLambda || !canFallThrough(this.body)) return false;
    const inner = this.scope.children.findLast(({ node }) => node.type === "function_definition");
    return isLeftOut(this.body) || hasGapAfter(this.scope, inner?.node.end ?? 0);
  }

  /** Some path reaches the end of the body, and so returns None. */
  get canFallOffEnd(): boolean {
    return !this.isLambda && !this.isUnfinished && canFallThrough(this.body);
  }

  /** The bare uses of the function's name in the scope that defines it, and in the scopes that can see that one. */
  get references(): readonly SyntaxNode[] {
    return this.model.referencesTo(this.node.scope, this.storedName);
  }

  /** Every read of one of this function's parameters or locals, closures included. */
  usesOf(name: string): readonly SyntaxNode[] {
    return this.model.referencesTo(this.scope, this.scope.mangle(name));
  }
}

export function isStarred({ kind }: Parameter): boolean {
  return kind === "varargs" || kind === "kwargs";
}

/** How a parameter is passed on: `x`, `*args`, `key=key`, `**kwargs`. */
export function asArgument({ kind, name }: Parameter): string {
  if (kind === "keyword-only") return `${name}=${name}`;
  return `${kind === "varargs" ? "*" : kind === "kwargs" ? "**" : ""}${name}`;
}

export function qualify(name: string, around: Scope | undefined): string {
  if (around?.function) return `${around.function.qualifiedName}.<locals>.${name}`;
  if (around?.class) return `${around.class.qualifiedName}.${name}`;
  return around?.parent ? qualify(name, around.parent) : name;
}

function readParameters(list: SyntaxNode | undefined): Parameter[] {
  const nodes = list?.children ?? [];
  const slash = nodes.findIndex((node) => node.type === "positional_separator");
  const parameters: Parameter[] = [];
  let isAfterStar = false;
  nodes.forEach((node, index) => {
    const head = node.type === "typed_parameter" ? node.children[0] : (node.child("name") ?? node);
    const nameNode = head?.type.endsWith("splat_pattern") ? head.children[0] : head;
    let kind: Parameter["kind"] = isAfterStar ? "keyword-only" : index < slash ? "positional-only" : "positional";
    if (head?.type === "list_splat_pattern") kind = "varargs";
    if (head?.type === "dictionary_splat_pattern") kind = "kwargs";
    isAfterStar ||= kind === "varargs" || node.type === "keyword_separator";
    if (nameNode?.type !== "identifier") return;
    const annotation = node.child("type")?.children[0];
    parameters.push({ name: nameNode.text, kind, node, nameNode, annotation, defaultValue: node.child("value") });
  });
  return parameters;
}

/** The expressions that a function returns. `result = x` with `return result` right after it counts as `return x`. */
export function returnedExpressionsOf(fn: FunctionInfo): SyntaxNode[] {
  return fn.returnedValues.map((value) => {
    const siblings = value.statement.parent?.children ?? [];
    const assignment = fn.isLambda ? undefined : siblings[siblings.indexOf(value.statement) - 1]?.children[0];
    const isStored =
      value.type === "identifier" && assignment?.type === "assignment" && assignment.child("left")?.text === value.text;
    return (isStored && assignment.child("right")) || value;
  });
}

/** The statements of a body, without its docstring. */
export function statementsOf(fn: FunctionInfo): SyntaxNode[] {
  return fn.isLambda ? [] : fn.body.children.filter((statement) => !isDocstring(statement));
}
