import type { Scope } from "./scopes";

export interface Span {
  readonly start: number;
  readonly end: number;
}

const NO_NODES: readonly SyntaxNode[] = [];

/** A plain copy of a named tree-sitter node. Types and field names are those of tree-sitter-python. */
export class SyntaxNode implements Span {
  /** Named children, without comments. */
  children: readonly SyntaxNode[] = NO_NODES;
  /** The scope that evaluates this node. A default argument, for one, belongs to the scope around its `def`. */
  scope!: Scope;
  private knownText: string | undefined;

  constructor(
    readonly tree: SyntaxTree,
    /** Counts from 0 in source order, so that facts about nodes can be kept in arrays. */
    readonly index: number,
    readonly type: string,
    readonly field: string | undefined,
    readonly parent: SyntaxNode | undefined,
    readonly start: number,
    public end: number,
  ) {}

  get text(): string {
    this.knownText ??= this.tree.text.slice(this.start, this.end);
    return this.knownText;
  }

  get line(): number {
    return this.tree.lineAt(this.start);
  }

  /** For a `def`, `for` or `with`. */
  get isAsync(): boolean {
    return this.tree.text.startsWith("async", this.start);
  }

  /** The operator of a unary, binary or boolean operation, an augmented assignment, or a comparison's first step. */
  get operator(): string {
    const [first, second] = this.children;
    const between = second ? this.tree.text.slice(first?.end, second.start) : this.text.charAt(0);
    return between.replace(/#.*|[\s\\]+/g, " ").trim();
  }

  child(field: string): SyntaxNode | undefined {
    for (const child of this.children) if (child.field === field) return child;
    return undefined;
  }

  contains(other: Span): boolean {
    return this.start <= other.start && other.end <= this.end;
  }

  /** The nearest ancestor of one of these types. */
  closest(...types: string[]): SyntaxNode | undefined {
    let node = this.parent;
    while (node && !types.includes(node.type)) node = node.parent;
    return node;
  }

  /** The statement that holds this node, decorators included. */
  get statement(): SyntaxNode {
    let node: SyntaxNode = this;
    while (node.parent && node.parent.type !== "block" && node.parent.type !== "module") node = node.parent;
    return node;
  }

  /** This node and its descendants of one type, in source order, nested scopes included. */
  findAll(type: string): SyntaxNode[] {
    const nodes = this.tree.ofType(type);
    const found: SyntaxNode[] = [];
    for (let index = countUpTo(nodes, this.start - 1, (node) => node.start); index < nodes.length; index++) {
      const node = nodes[index];
      if (!node || node.start >= this.end) break;
      if (node.end <= this.end) found.push(node);
    }
    return found;
  }
}

export class SyntaxTree {
  readonly root: SyntaxNode;
  nodeCount = 1;
  readonly comments: Span[] = [];
  /** Where the grammar gave up. Bad indentation is not among these: tree-sitter accepts it. */
  readonly errors: Span[] = [];
  private readonly byType = new Map<string, SyntaxNode[]>();
  private lineStarts: number[] | undefined;

  constructor(readonly text: string) {
    this.root = new SyntaxNode(this, 0, "module", undefined, undefined, 0, text.length);
  }

  /** The caller sets the node's children and end once it knows them. */
  add(type: string, field: string | undefined, parent: SyntaxNode, start: number): SyntaxNode {
    const node = new SyntaxNode(this, this.nodeCount++, type, field, parent, start, start);
    addTo(this.byType, type, node);
    return node;
  }

  /** Every node of one type, in source order. */
  ofType(type: string): readonly SyntaxNode[] {
    return this.byType.get(type) ?? NO_NODES;
  }

  /** Lines count from 1. */
  lineAt(offset: number): number {
    this.lineStarts ??= findLineStarts(this.text);
    return countUpTo(this.lineStarts, offset, (start) => start);
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** The offset of the newline that ends this line, or the end of the text. */
  lineEnd(offset: number): number {
    const newline = this.text.indexOf("\n", offset);
    return newline < 0 ? this.text.length : newline;
  }

  indentAt(offset: number): string {
    return /^[ \t]*/.exec(this.text.slice(this.lineStart(offset), this.lineEnd(offset)))?.[0] ?? "";
  }
}

function findLineStarts(text: string): number[] {
  const starts = [0];
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) starts.push(at + 1);
  return starts;
}

/** How many of the sorted items have a position of at most `limit`. */
export function countUpTo<Item>(items: readonly Item[], limit: number, positionOf: (item: Item) => number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (positionOf(items[middle] as Item) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function addTo<Key, Item>(groups: Map<Key, Item[]>, key: Key, item: Item): void {
  const group = groups.get(key);
  if (group) group.push(item);
  else groups.set(key, [item]);
}

export function unwrapParentheses(node: SyntaxNode): SyntaxNode {
  let inner = node;
  while (inner.type === "parenthesized_expression" && inner.children[0]) inner = inner.children[0];
  return inner;
}

/** The call that calls this expression, if there is one. */
export function callOf(callee: SyntaxNode): SyntaxNode | undefined {
  return callee.field === "function" && callee.parent?.type === "call" ? callee.parent : undefined;
}

/** The target of the assignment that stores this very expression. */
export function assignedTo(node: SyntaxNode): SyntaxNode | undefined {
  return node.field === "right" && node.parent?.type === "assignment" ? node.parent.child("left") : undefined;
}

/** The call that takes this expression as an argument. */
export function callTaking(node: SyntaxNode): SyntaxNode | undefined {
  const argument = node.parent?.type === "keyword_argument" ? node.parent : node;
  return argument.parent?.field === "arguments" ? argument.parent.parent : undefined;
}

export function argumentsOf(call: SyntaxNode): readonly SyntaxNode[] {
  const list = call.child("arguments");
  if (!list) return NO_NODES;
  return list.type === "generator_expression" ? [list] : list.children;
}

export function keywordArgument(call: SyntaxNode, name: string): SyntaxNode | undefined {
  return argumentsOf(call)
    .find((argument) => argument.type === "keyword_argument" && argument.child("name")?.text === name)
    ?.child("value");
}

/** The text of a string literal that has no interpolation. */
export function stringValue(node: SyntaxNode | undefined): string | undefined {
  if (node?.type !== "string" || node.children.some((part) => part.type === "interpolation")) return undefined;
  return /^\w*("""|'''|"|')(.*)\1$/s.exec(node.text)?.[2];
}

export function isDocstring(statement: SyntaxNode): boolean {
  const isFirst = statement.parent?.children[0] === statement;
  return isFirst && statement.type === "expression_statement" && statement.children[0]?.type === "string";
}

export function isDunder(name: string): boolean {
  return name.length > 4 && name.startsWith("__") && name.endsWith("__");
}

/** The left side of `=` or `+=`, or one of the names there. */
export function isAssignmentTarget({ field, parent }: SyntaxNode): boolean {
  return parent?.type === "pattern_list" || (field === "left" && !!parent?.type.endsWith("assignment"));
}

/** `x.name` for the `x` in it; any other node as it is. */
export function withAttribute(node: SyntaxNode): SyntaxNode {
  return (node.field === "object" && node.parent) || node;
}
