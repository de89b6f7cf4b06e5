import type { ClassInfo } from "./classes";
import type { FunctionInfo } from "./functions";
import type { Model } from "./model";
import type { SyntaxNode } from "./syntax";

const MAX_STACK = 12;

/** One `@` line. */
export class Decoration {
  /** In `@d(1)`: the `d`. In `@d`: the whole expression. */
  readonly callee: SyntaxNode;
  /** In `@d(1)`: the call. */
  readonly factoryCall: SyntaxNode | undefined;

  constructor(
    readonly model: Model,
    readonly node: SyntaxNode,
    readonly expression: SyntaxNode,
    readonly target: FunctionInfo | ClassInfo,
  ) {
    this.factoryCall = expression.type === "call" ? expression : undefined;
    this.callee = this.factoryCall?.child("function") ?? expression;
  }

  /** For `@x.setter` and its siblings, whether or not `x` is a property. */
  get accessor(): "getter" | "setter" | "deleter" | undefined {
    const name = this.factoryCall ? undefined : this.callee.child("attribute")?.text;
    return name === "getter" || name === "setter" || name === "deleter" ? name : undefined;
  }

  /** Each line of a stack is judged against the others, so one that no person would write is left unknown. */
  get isInTallStack(): boolean {
    return this.target.decorations.length > MAX_STACK;
  }

  /** The `@` lines that are applied after this one, top to bottom. */
  get above(): Decoration[] {
    const { decorations } = this.target;
    return this.isInTallStack ? [] : decorations.slice(0, decorations.indexOf(this));
  }

  /** The `@` lines that were applied before this one, top to bottom. */
  get beneath(): Decoration[] {
    const { decorations } = this.target;
    return this.isInTallStack ? [] : decorations.slice(decorations.indexOf(this) + 1);
  }
}
