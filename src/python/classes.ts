import type { Decoration } from "./decorations";
import { type FunctionInfo, qualify } from "./functions";
import { hasGapAfter, isLeftOut } from "./left-out";
import type { Model } from "./model";
import { finalBindings } from "./names";
import type { AttributeUse, Binding, Scope } from "./scopes";
import type { SyntaxNode } from "./syntax";
import type { Value } from "./values";

/** A name that a class body leaves on its class. */
export interface Member {
  readonly owner: ClassInfo;
  readonly name: string;
  readonly bindings: readonly Binding[];
  /** As it sits in the class's `__dict__`, before any binding to an instance. */
  readonly value: Value;
}

/** Outside bases and metaclasses that add no attribute and change no look-up that we reason about. */
const INERT = new Set([
  "builtins.object",
  "builtins.type",
  "abc.ABC",
  "abc.ABCMeta",
  "typing.Generic",
  "typing.Protocol",
]);
const MAX_ANCESTORS = 50;

export class ClassInfo {
  readonly node: SyntaxNode;
  readonly name: string;
  /** Every `def` straight in the body, in order, redefinitions included. */
  readonly methods: FunctionInfo[] = [];
  /** The `@` lines, top to bottom. */
  readonly decorations: Decoration[] = [];
  private knownBases: readonly Value[] | undefined;
  private knownMro: readonly ClassInfo[] | undefined;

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

  get bases(): readonly Value[] {
    if (!this.knownBases) {
      this.knownBases = [{ kind: "unknown" }];
      this.knownBases = this.baseNodes.map((base) =>
        this.model.valueOf((base.type === "subscript" && base.child("value")) || base),
      );
    }
    return this.knownBases;
  }

  /** This class, then its ancestors within the paste, in look-up order. */
  get mro(): readonly ClassInfo[] {
    if (!this.knownMro) {
      this.knownMro = [this];
      const all = this.bases.flatMap((base) => (base.kind === "class" ? base.cls.mro : []));
      // Keeping the last occurrence of a shared ancestor gives C3's order for ordinary diamonds.
      const ancestors = all.filter((cls, index) => cls !== this && all.lastIndexOf(cls) === index);
      this.knownMro = [this, ...ancestors.slice(0, MAX_ANCESTORS)];
    }
    return this.knownMro;
  }

  /** Descendants within the paste, at any depth. */
  get subclasses(): readonly ClassInfo[] {
    return this.model.subclassesOf(this);
  }

  inheritsFrom(ancestor: ClassInfo): boolean {
    return this.mro.includes(ancestor);
  }

  /** Whether an outside base, such as "enum.Enum", is among the ancestors. */
  hasOutsideBase(...paths: string[]): boolean {
    return this.mro.some((cls) => cls.bases.some((base) => base.kind === "external" && paths.includes(base.path)));
  }

  get isEnum(): boolean {
    return this.hasOutsideBase("enum.Enum", "enum.IntEnum", "enum.StrEnum", "enum.Flag", "enum.IntFlag");
  }

  get isMetaclass(): boolean {
    return this.hasOutsideBase("builtins.type", "abc.ABCMeta", "enum.EnumMeta", "enum.EnumType");
  }

  /** An outside base, a metaclass or an unknown class decorator may add or change attributes out of our sight. */
  get isOpaque(): boolean {
    const isInert = (value: Value): boolean => value.kind === "external" && INERT.has(value.path);
    return (
      this.isMetaclass ||
      this.mro.length > MAX_ANCESTORS ||
      this.mro.some(
        ({ bases, metaclassNode, decorations }) =>
          bases.some((base) => base.kind !== "class" && !isInert(base)) ||
          (metaclassNode !== undefined && !isInert(this.model.valueOf(metaclassNode))) ||
          decorations.some((decoration) => !decoration.library),
      )
    );
  }

  /** Attributes may exist that no `self.x = ...` shows: through `__getattr__`, `setattr`, `__dict__`, `vars` or a gap. */
  get hasDynamicAttributes(): boolean {
    const hasHook = !!this.lookup("__getattr__") || !!this.lookup("__getattribute__");
    return this.isOpaque || this.isAbridged || hasHook || this.model.setsByName;
  }

  /** The asker left out part of the body or of `__init__`, here or in a base, so it may have any attribute. */
  get isAbridged(): boolean {
    const isAbridgedInit = ({ name, body, scope }: FunctionInfo): boolean =>
      name === "__init__" && (isLeftOut(body) || hasGapAfter(scope, 0));
    return this.mro.some(({ scope, methods }) => hasGapAfter(scope, 0) || methods.some(isAbridgedInit));
  }

  /** Takes the stored name, so mangle it first. */
  ownMember(name: string): Member | undefined {
    const bindings = finalBindings(this.scope, name);
    return bindings.length > 0
      ? { owner: this, name, bindings, value: this.model.valueOfBindings(bindings) }
      : undefined;
  }

  /** Looks along the MRO; with `after`, from the class behind that one, as `super()` does. */
  lookup(name: string, after?: ClassInfo): Member | undefined {
    const { mro } = this;
    for (let index = after ? mro.indexOf(after) + 1 : 0; index < mro.length; index++) {
      const member = mro[index]?.ownMember(name);
      if (member) return member;
    }
    return undefined;
  }

  /** The function behind a member, whatever its kind. For a property, the getter. */
  method(name: string): FunctionInfo | undefined {
    const value = this.lookup(name)?.value;
    return value && "fn" in value ? value.fn : undefined;
  }

  /** The assignments to `instance.name` that can land on an object of this class. */
  instanceStores(name: string): AttributeUse[] {
    return this.model.storesOn(this, name, "instance");
  }

  /** The assignments to `Class.name` or `cls.name` that this class can see. */
  classStores(name: string): AttributeUse[] {
    return this.model.storesOn(this, name, "class");
  }
}
