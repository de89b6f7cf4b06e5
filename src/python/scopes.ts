import type { ClassInfo } from "./classes";
import type { FunctionInfo } from "./functions";
import { addTo, type SyntaxNode } from "./syntax";

type ScopeKind = "module" | "class" | "function" | "comprehension";

export type BindingKind =
  | "def"
  | "class"
  | "parameter"
  | "assignment"
  | "augmented"
  | "import"
  /** `x: int` with no value: it makes the name local, and binds nothing. */
  | "annotation"
  /** The target of `for`, `with`, `except`, `case` or unpacking. */
  | "target"
  | "del";

export interface Binding {
  /** As Python stores it, so mangled inside a class. */
  readonly name: string;
  readonly kind: BindingKind;
  /** The identifier. */
  readonly node: SyntaxNode;
  /** Where the name lives. Under `global` or `nonlocal` that is not `node.scope`. */
  readonly scope: Scope;
  /** The offset from which the binding has taken effect. */
  readonly activeFrom: number;
  /** The assigned expression, or the `def` or `class` node. */
  readonly value: SyntaxNode | undefined;
  /** For an import: the dotted path that the name stands for. */
  readonly importPath: string | undefined;
}

/** Few scopes use `global` or `nonlocal`, and an empty map each would cost megabytes on a long program. */
const NO_ENTRIES = new Map<string, never>();

export class Scope {
  /** By stored name, in the order in which they take effect. */
  readonly bindings = new Map<string, Binding[]>();
  /** Bindings of this scope's names that inner functions make through `global` or `nonlocal`. */
  foreignBindings: Map<string, Binding[]> = NO_ENTRIES;
  declared: Map<string, "global" | "nonlocal"> = NO_ENTRIES;
  readonly children: Scope[] = [];
  /** What this scope itself evaluates, in source order, without its nested scopes. */
  readonly references: SyntaxNode[] = [];
  readonly calls: SyntaxNode[] = [];
  readonly attributes: AttributeUse[] = [];
  readonly returns: SyntaxNode[] = [];
  readonly yields: SyntaxNode[] = [];
  /** Set on the scope of a `def` or `lambda`. */
  function: FunctionInfo | undefined;
  /** Set on a class body. */
  class: ClassInfo | undefined;
  /** The name of the nearest class around this code, which is what mangling uses. */
  readonly className: string | undefined;

  constructor(
    readonly kind: ScopeKind,
    readonly node: SyntaxNode,
    readonly parent: Scope | undefined,
  ) {
    parent?.children.push(this);
    this.className = kind === "class" ? node.child("name")?.text : parent?.className;
  }

  /** The nearest `def` or `lambda` at or around this scope. Without one, the code runs on import. */
  get enclosingFunction(): FunctionInfo | undefined {
    return this.function ?? this.parent?.enclosingFunction;
  }

  get enclosingClass(): ClassInfo | undefined {
    return this.class ?? this.parent?.enclosingClass;
  }

  /** The nearest function that sits straight in a class body, looking out through closures and comprehensions. */
  get enclosingMethod(): FunctionInfo | undefined {
    if (this.kind === "class") return undefined;
    return this.function?.owner ? this.function : this.parent?.enclosingMethod;
  }

  /** Code in this scope runs later than the code around it, if at all. */
  get isDeferred(): boolean {
    return this.kind === "function" || this.node.type === "generator_expression";
  }

  declare(name: string, how: "global" | "nonlocal"): void {
    if (this.declared === NO_ENTRIES) this.declared = new Map();
    this.declared.set(name, how);
  }

  addForeignBinding(binding: Binding): void {
    if (this.foreignBindings === NO_ENTRIES) this.foreignBindings = new Map();
    addTo(this.foreignBindings, binding.name, { ...binding, scope: this });
  }

  mangle(name: string): string {
    return mangle(name, this.className);
  }
}

export type AccessMode = "load" | "store" | "augment" | "del";

/** One `object.name` in the paste. */
export interface AttributeUse {
  readonly node: SyntaxNode;
  readonly object: SyntaxNode;
  readonly nameNode: SyntaxNode;
  /** As Python looks it up, so mangled inside a class. `nameNode.text` is what the asker wrote. */
  readonly name: string;
  readonly mode: AccessMode;
  /** The assigned expression of a plain store. */
  readonly value: SyntaxNode | undefined;
}

export function mangle(name: string, className: string | undefined): string {
  if (className === undefined || !isPrivate(name)) return name;
  const stem = stemOf(className);
  return stem ? `_${stem}${name}` : name;
}

/** Where this scope first gives the name a value. */
export function firstBinding(scope: Scope, name: string): Binding | undefined {
  return scope.bindings.get(name)?.find(({ kind }) => kind !== "annotation");
}

/** A name such as `__balance`, which Python mangles inside a class. */
export function isPrivate(name: string): boolean {
  return name.startsWith("__") && !name.endsWith("__");
}

/** The name without its leading underscores. */
export function stemOf(name: string): string {
  return name.replace(/^_+/, "");
}
