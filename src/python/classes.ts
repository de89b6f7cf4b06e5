import type { Decoration } from "./decorations";
import { type FunctionInfo, qualify } from "./functions";
import type { Model } from "./model";
import type { Scope } from "./scopes";
import type { SyntaxNode } from "./syntax";

export class ClassInfo {
  readonly node: SyntaxNode;
  readonly name: string;
  /** Every `def` straight in the body, in order, redefinitions included. */
  readonly methods: FunctionInfo[] = [];
  /** The `@` lines, top to bottom. */
  readonly decorations: Decoration[] = [];

  constructor(
    readonly model: Model,
    readonly scope: Scope,
  ) {
    this.node = scope.node;
    this.name = this.nameNode.text;
  }

  get nameNode(): SyntaxNode {
    return this.node.child("name") ?? this.node;
  }

  get body(): SyntaxNode {
    return this.node.child("body") ?? this.node;
  }

  /** The definition with its decorators. */
  get statement(): SyntaxNode {
    return this.node.statement;
  }

  /** Python's `__qualname__`. */
  get qualifiedName(): string {
    return qualify(this.name, this.scope.parent);
  }

  /** How code elsewhere in the same function or module spells this class: `Outer.Inner`. */
  get path(): string {
    const outer = this.scope.parent?.class;
    return outer ? `${outer.path}.${this.name}` : this.name;
  }

  get baseNodes(): SyntaxNode[] {
    return this.node.child("superclasses")?.children.filter((base) => base.type !== "keyword_argument") ?? [];
  }

  get metaclassNode(): SyntaxNode | undefined {
    const keywords = this.node.child("superclasses")?.children;
    return keywords?.find((keyword) => keyword.child("name")?.text === "metaclass")?.child("value");
  }
}
