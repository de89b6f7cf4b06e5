import { type AccessMode, type AttributeUse, type Binding, type BindingKind, Scope } from "./scopes";
import { addTo, type SyntaxNode, type SyntaxTree } from "./syntax";

const UNPACKING = new Set(
  `pattern_list tuple_pattern list_pattern tuple list expression_list parenthesized_expression list_splat_pattern
  list_splat as_pattern_target`.split(/\s+/),
);

/** One walk over the tree that builds the scopes and records what each binds, reads and calls. */
export class Binder {
  readonly module: Scope;
  readonly scopes: Scope[] = [];
  readonly attributes: AttributeUse[] = [];
  readonly references: SyntaxNode[] = [];
  hasStarImport = false;
  hasFutureAnnotations = false;
  private readonly nonlocalBindings: Binding[] = [];

  constructor(tree: SyntaxTree) {
    this.module = this.open("module", tree.root, undefined);
    this.visit(tree.root, this.module);
    // The owner of a `nonlocal` name may bind it below the inner function, so this waits for the whole walk.
    for (const binding of this.nonlocalBindings) {
      let owner = binding.scope.parent;
      while (owner && (owner.kind !== "function" || !owner.bindings.has(binding.name))) owner = owner.parent;
      owner?.addForeignBinding(binding);
    }
  }

  private open(kind: Scope["kind"], node: SyntaxNode, parent: Scope | undefined): Scope {
    const scope = new Scope(kind, node, parent);
    this.scopes.push(scope);
    return scope;
  }

  private visit(node: SyntaxNode, scope: Scope): void {
    node.scope = scope;
    switch (node.type) {
      case "identifier":
        scope.references.push(node);
        this.references.push(node);
        return;
      case "attribute":
        return this.visitAttribute(node, scope, "load", undefined);
      case "function_definition":
      case "lambda":
      case "class_definition":
        return this.visitDefinition(node, scope);
      case "list_comprehension":
      case "set_comprehension":
      case "dictionary_comprehension":
      case "generator_expression":
        return this.visitComprehension(node, scope);
      case "assignment":
      case "augmented_assignment":
      case "for_statement":
      case "type_alias_statement":
        return this.visitAssignment(node, scope);
      case "named_expression":
        return this.visitWalrus(node, scope);
      case "import_statement":
      case "import_from_statement":
      case "future_import_statement":
        return this.visitImport(node, scope);
      case "case_pattern":
        return this.visitPattern(node, scope);
      case "global_statement":
      case "nonlocal_statement":
        putInScope(node, scope);
        if (scope === this.module) return;
        for (const name of node.children) {
          scope.declare(scope.mangle(name.text), node.type === "global_statement" ? "global" : "nonlocal");
        }
        return;
      case "delete_statement":
        for (const target of node.children) this.bindTarget(target, scope, "del", node.end, undefined);
        return;
      case "call":
        scope.calls.push(node);
        break;
      case "return_statement":
        scope.returns.push(node);
        break;
      case "yield":
        scope.yields.push(node);
        break;
    }
    for (const child of node.children) {
      if (child.field === "alias") this.bindTarget(child, scope, "target", child.end, undefined);
      else if (isLabel(child, node)) child.scope = scope;
      else this.visit(child, scope);
    }
  }

  private visitAttribute(node: SyntaxNode, scope: Scope, mode: AccessMode, value: SyntaxNode | undefined): void {
    const object = node.child("object");
    const nameNode = node.child("attribute");
    for (const child of node.children) {
      if (child === nameNode) child.scope = scope;
      else this.visit(child, scope);
    }
    if (!object || !nameNode) return;
    const use = { node, object, nameNode, name: scope.mangle(nameNode.text), mode, value };
    scope.attributes.push(use);
    this.attributes.push(use);
  }

  private visitDefinition(node: SyntaxNode, scope: Scope): void {
    const isClass = node.type === "class_definition";
    const inner = this.open(isClass ? "class" : "function", node, scope);
    for (const child of node.children) {
      if (child.field === "body") this.visit(child, inner);
      else if (child.field === "parameters") this.visitParameters(child, scope, inner);
      else if (child.field === "type_parameters") this.bindTypeParameters(child, scope);
      else if (child.field !== "name") this.visit(child, scope);
    }
    const name = node.child("name");
    if (name) this.bind(name, scope, isClass ? "class" : "def", node.end, node);
  }

  /** Their own hidden scope is not modelled: the names only need to count as defined. */
  private bindTypeParameters(list: SyntaxNode, scope: Scope): void {
    putInScope(list, scope);
    for (const parameter of list.children) {
      const name = parameter.findAll("identifier")[0];
      if (name) this.module.addForeignBinding(newBinding(name, this.module, "target", 0, undefined));
    }
  }

  private visitParameters(node: SyntaxNode, outer: Scope, inner: Scope): void {
    node.scope = outer;
    for (const child of node.children) {
      if (child.field === "value" || child.field === "type") this.visit(child, outer);
      else if (child.type === "identifier") this.bind(child, inner, "parameter", inner.node.start, undefined);
      else this.visitParameters(child, outer, inner);
    }
  }

  private visitComprehension(node: SyntaxNode, outer: Scope): void {
    const inner = this.open("comprehension", node, outer);
    const firstClause = node.children.find((child) => child.type === "for_in_clause");
    for (const child of node.children) {
      if (child.type !== "for_in_clause") {
        this.visit(child, inner);
        continue;
      }
      child.scope = inner;
      for (const part of child.children) {
        if (part.field === "left") this.bindTarget(part, inner, "target", node.start, undefined);
        else this.visit(part, child === firstClause ? outer : inner);
      }
    }
  }

  private visitAssignment(node: SyntaxNode, scope: Scope): void {
    const right = node.child("right");
    for (const child of node.children) {
      if (child.field !== "left") this.visit(child, scope);
      else if (node.type === "augmented_assignment") this.bindTarget(child, scope, "augmented", node.end, undefined);
      else if (node.type === "for_statement")
        this.bindTarget(child, scope, "target", right?.end ?? child.end, undefined);
      else if (node.type === "type_alias_statement") this.bindTypeAlias(child, scope);
      else this.bindTarget(child, scope, right ? "assignment" : "annotation", node.end, right && lastValue(right));
    }
  }

  private bindTypeAlias(left: SyntaxNode, scope: Scope): void {
    putInScope(left, scope);
    for (const name of left.findAll("identifier")) this.bind(name, scope, "target", left.start, undefined);
  }

  private visitWalrus(node: SyntaxNode, scope: Scope): void {
    let owner = scope;
    while (owner.kind === "comprehension" && owner.parent) owner = owner.parent;
    for (const child of node.children) {
      if (child.field !== "name") this.visit(child, scope);
      else this.bind(child, owner, "assignment", owner === scope ? node.end : scope.node.start, node.child("value"));
    }
  }

  private visitImport(node: SyntaxNode, scope: Scope): void {
    putInScope(node, scope);
    const from = node.type === "future_import_statement" ? "__future__" : node.child("module_name")?.text;
    for (const child of node.children) {
      if (child.type === "wildcard_import") this.hasStarImport = true;
      if (child.field !== "name") continue;
      const alias = child.child("alias");
      const name = alias ?? child.children[0];
      const path = alias ? child.child("name")?.text : name?.text;
      if (from === "__future__" && path === "annotations") this.hasFutureAnnotations = true;
      if (name) this.bind(name, scope, "import", node.end, undefined, from ? `${from}.${path}` : path);
    }
  }

  private visitPattern(node: SyntaxNode, scope: Scope): void {
    node.scope = scope;
    const [first] = node.children;
    if (node.type === "identifier") {
      if (node.parent?.type !== "keyword_pattern") this.bind(node, scope, "target", node.end, undefined);
    } else if (node.type === "dotted_name" && first && (node.children[1] || node.parent?.type === "class_pattern")) {
      putInScope(node, scope);
      this.visit(first, scope);
    } else {
      for (const child of node.children) this.visitPattern(child, scope);
    }
  }

  private bindTarget(node: SyntaxNode, scope: Scope, kind: BindingKind, from: number, value?: SyntaxNode): void {
    node.scope = scope;
    if (node.type === "identifier") {
      if (kind === "augmented" || kind === "del") this.visit(node, scope);
      this.bind(node, scope, kind, from, value);
    } else if (node.type === "attribute") {
      this.visitAttribute(node, scope, kind === "del" ? "del" : kind === "augmented" ? "augment" : "store", value);
    } else if (UNPACKING.has(node.type)) {
      const paired = value && /^(tuple|list|expression_list)$/.test(value.type) ? value.children : [];
      const isPaired = paired.length === node.children.length && !paired.some((item) => item.type === "list_splat");
      node.children.forEach((child, index) => {
        const item = isPaired ? paired[index] : undefined;
        this.bindTarget(child, scope, kind === "assignment" && !item ? "target" : kind, from, item);
      });
    } else {
      this.visit(node, scope);
    }
  }

  private bind(
    node: SyntaxNode,
    scope: Scope,
    kind: BindingKind,
    from: number,
    value?: SyntaxNode,
    path?: string,
  ): void {
    node.scope = scope;
    const binding = newBinding(node, scope, kind, from, value, path);
    const declared = scope.declared.get(binding.name);
    if (declared === "global") this.module.addForeignBinding(binding);
    else if (declared === "nonlocal") this.nonlocalBindings.push(binding);
    else addTo(scope.bindings, binding.name, binding);
  }
}

function newBinding(
  node: SyntaxNode,
  scope: Scope,
  kind: BindingKind,
  activeFrom: number,
  value: SyntaxNode | undefined,
  importPath?: string,
): Binding {
  return { name: scope.mangle(node.text), kind, node, scope, activeFrom, value, importPath };
}

/** An identifier that looks up no variable: the `key` of `key=value`, or the `B` of an annotation's `a[x].B`. */
function isLabel(child: SyntaxNode, parent: SyntaxNode): boolean {
  if (child.type !== "identifier") return false;
  return (parent.type === "keyword_argument" && child.field === "name") || parent.type === "member_type";
}

/** `a = b = value` nests to the right. */
function lastValue(right: SyntaxNode): SyntaxNode {
  const inner = right.type === "assignment" ? right.child("right") : undefined;
  return inner ? lastValue(inner) : right;
}

function putInScope(node: SyntaxNode, scope: Scope): void {
  node.scope = scope;
  for (const child of node.children) putInScope(child, scope);
}
