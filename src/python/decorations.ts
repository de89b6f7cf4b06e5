import type { LibraryDecorator } from "../libraries/format";
import { keepsSignature, libraryDecorator } from "../libraries/libraries";
import { ClassInfo } from "./classes";
import { InstanceShape } from "./decorator-classes";
import { type Reach, reachOf } from "./decorator-layers";
import type { DecoratorShape } from "./decorator-shapes";
import type { FunctionInfo, FunctionKind } from "./functions";
import type { Model } from "./model";
import type { SyntaxNode } from "./syntax";
import type { Value } from "./values";

const MAX_STACK = 12;

/** One use of a decorator: an `@` line, or its spelled-out form `f = d(f)`. */
export class Decoration {
  /** In `@d(1)`: the `d`. In `@d`: the whole expression. */
  readonly callee: SyntaxNode;
  /** In `@d(1)`: the call. */
  readonly factoryCall: SyntaxNode | undefined;
  private knownReach: Reach | undefined;

  constructor(
    readonly model: Model,
    /** The `decorator` node, or the call `d(f)`. */
    readonly node: SyntaxNode,
    readonly expression: SyntaxNode,
    readonly target: FunctionInfo | ClassInfo,
  ) {
    this.factoryCall = expression.type === "call" ? expression : undefined;
    this.callee = this.factoryCall?.child("function") ?? expression;
  }

  get isSpelledOut(): boolean {
    return this.node.type === "call";
  }

  get value(): Value {
    return this.model.valueOf(this.callee);
  }

  /** The dotted path of a decorator from outside the paste. */
  get path(): string | undefined {
    const { value } = this;
    return value.kind === "external" ? value.path : undefined;
  }

  get library(): LibraryDecorator | undefined {
    const { path } = this;
    return path === undefined ? undefined : libraryDecorator(path);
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

  get reach(): Reach {
    if (!this.knownReach) {
      // A decorator's own definition can lead back here.
      this.knownReach = { kind: "unknown" };
      if (!this.isInTallStack) this.knownReach = reachOf(this);
    }
    return this.knownReach;
  }

  /** For a decorator that the paste defines and applies with the right number of calls: its layer that takes the target. */
  get layer(): DecoratorShape | undefined {
    const { reach } = this;
    return reach.kind === "layer" ? reach.layer : undefined;
  }

  /** The layer, if it is a function whose return value replaces the target, and not the `__init__` of a class. */
  get shape(): DecoratorShape | undefined {
    const { layer } = this;
    return layer instanceof InstanceShape ? undefined : layer;
  }

  /** The `@` lines that are applied after this one, top to bottom. */
  get above(): Decoration[] {
    const { decorations } = this.target;
    return this.isSpelledOut || this.isInTallStack ? [] : decorations.slice(0, decorations.indexOf(this));
  }

  /** The `@` lines that were applied before this one, top to bottom. */
  get beneath(): Decoration[] {
    const { decorations } = this.target;
    return this.isInTallStack ? [] : decorations.slice(decorations.indexOf(this) + 1);
  }

  get returnsItsTarget(): boolean {
    return (this.library && this.library.returns === "target") ?? this.shape?.returnsOnly("target") ?? false;
  }

  get keepsSignature(): boolean {
    return !!this.accessor || ((this.library && keepsSignature(this.library)) ?? this.shape?.keepsSignature ?? false);
  }

  /** The kind of method that comes out when one of the kind `inner` goes in. */
  kindAfter(inner: FunctionKind): FunctionKind {
    if (this.target instanceof ClassInfo) return "unknown";
    if (this.accessor) {
      const object = this.callee.child("object");
      return object && this.model.valueOf(object).kind === "property" ? "property" : "unknown";
    }
    if (this.library?.makes) return this.library.makes;
    if (this.returnsItsTarget) return inner;
    const givesFunction =
      (this.library && keepsSignature(this.library)) ?? this.shape?.returnsOnly("target", "wrapper");
    return givesFunction && inner === "plain" ? "plain" : "unknown";
  }
}
