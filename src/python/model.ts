import { Binder } from "./binder";
import { ClassInfo } from "./classes";
import { Decoration } from "./decorations";
import { type AnnotationTiming, enclosingAnnotation } from "./flow";
import { FunctionInfo } from "./functions";
import { type Resolution, resolveName } from "./names";
import type { AttributeUse, Scope } from "./scopes";
import { addTo, type SyntaxNode, type SyntaxTree } from "./syntax";
import type { PythonVersion } from "./version";

const NONE: readonly never[] = [];
const LAZY_ANNOTATIONS_FROM: PythonVersion = 14;

/** One program on one version: its scopes, definitions and names. What it does when it runs is the interpreter's to say. */
export class Model {
  readonly module: Scope;
  readonly scopes: readonly Scope[];
  readonly classes: ClassInfo[] = [];
  /** Every `def` and `lambda`, outer before inner. */
  readonly functions: FunctionInfo[] = [];
  /** Every `@` line. */
  readonly decorations: Decoration[] = [];
  /** Every identifier that reads a variable. */
  readonly references: readonly SyntaxNode[];
  readonly attributes: readonly AttributeUse[];
  /** With `import *`, any unbound name may exist after all. */
  readonly hasStarImport: boolean;
  private readonly hasFutureAnnotations: boolean;
  private readonly scopesByNode = new Map<SyntaxNode, Scope>();
  private readonly resolutions: (Resolution | undefined)[];
  private readonly answers = new Map<(model: Model) => unknown, unknown>();

  constructor(
    readonly tree: SyntaxTree,
    readonly version: PythonVersion,
    /** After a repair, maps this text's lines back to the asker's. */
    private readonly originalLine: (line: number) => number = (line) => line,
  ) {
    this.resolutions = new Array(tree.nodeCount);
    const binder = new Binder(tree);
    this.module = binder.module;
    this.scopes = binder.scopes;
    this.references = binder.references;
    this.attributes = binder.attributes;
    this.hasStarImport = binder.hasStarImport;
    this.hasFutureAnnotations = binder.hasFutureAnnotations;
    for (const scope of this.scopes) this.describe(scope);
  }

  private describe(scope: Scope): void {
    this.scopesByNode.set(scope.node, scope);
    if (scope.kind === "class") {
      scope.class = new ClassInfo(this, scope);
      this.classes.push(scope.class);
    } else if (scope.kind === "function") {
      scope.function = new FunctionInfo(this, scope);
      this.functions.push(scope.function);
      scope.function.owner?.methods.push(scope.function);
    }
    const target = scope.class ?? scope.function;
    if (!target || scope.node.parent?.type !== "decorated_definition") return;
    for (const node of scope.node.parent.children) {
      if (node.type !== "decorator" || !node.children[0]) continue;
      const decoration = new Decoration(this, node, node.children[0], target);
      target.decorations.push(decoration);
      this.decorations.push(decoration);
    }
  }

  /** Computes a question once per model. Pass a module-level function, since that is the key. */
  once<Answer>(question: (model: Model) => Answer): Answer {
    let answer = this.answers.get(question);
    if (answer === undefined) {
      answer = question(this);
      this.answers.set(question, answer);
    }
    return answer as Answer;
  }

  /** The line to show the asker. Use this in messages, never `node.line`. */
  lineOf(node: SyntaxNode): number {
    return this.originalLine(node.line);
  }

  get calls(): readonly SyntaxNode[] {
    return this.tree.ofType("call");
  }

  functionAt(definition: SyntaxNode): FunctionInfo | undefined {
    return this.scopesByNode.get(definition)?.function;
  }

  classAt(definition: SyntaxNode): ClassInfo | undefined {
    return this.scopesByNode.get(definition)?.class;
  }

  resolve(identifier: SyntaxNode): Resolution {
    let resolution = this.resolutions[identifier.index];
    if (!resolution) {
      resolution = resolveName(identifier.text, identifier);
      this.resolutions[identifier.index] = resolution;
    }
    return resolution;
  }

  /** The references that Python evaluates and finds no binding for. */
  get unboundReferences(): readonly SyntaxNode[] {
    return this.once(findUnbound);
  }

  /** The references that resolve to this scope's variable. Takes the stored name. */
  referencesTo(scope: Scope, name: string): readonly SyntaxNode[] {
    return this.once(indexReferences).get(scope)?.get(name) ?? NONE;
  }

  /** Every `anything.name`. Takes the stored name. */
  attributesNamed(name: string): readonly AttributeUse[] {
    return this.once(indexAttributes).get(name) ?? NONE;
  }

  /** When Python evaluates this node, if it is part of an annotation. */
  annotationTiming(node: SyntaxNode): AnnotationTiming | undefined {
    const holder = enclosingAnnotation(node)?.parent;
    if (!holder) return undefined;
    if (holder.type === "type_alias_statement") return "lazily";
    if (this.hasFutureAnnotations || (holder.type === "assignment" && holder.scope.kind === "function")) return "never";
    return this.version >= LAZY_ANNOTATIONS_FROM ? "lazily" : "at-once";
  }
}

function findUnbound(model: Model): SyntaxNode[] {
  return model.references.filter(
    (node) => model.resolve(node).status === "unbound" && (model.annotationTiming(node) ?? "at-once") === "at-once",
  );
}

function indexReferences(model: Model): Map<Scope, Map<string, SyntaxNode[]>> {
  const index = new Map<Scope, Map<string, SyntaxNode[]>>();
  for (const node of model.references) {
    const { scope } = model.resolve(node);
    if (!scope) continue;
    let names = index.get(scope);
    if (!names) {
      names = new Map();
      index.set(scope, names);
    }
    addTo(names, node.scope.mangle(node.text), node);
  }
  return index;
}

function indexAttributes(model: Model): Map<string, AttributeUse[]> {
  const index = new Map<string, AttributeUse[]>();
  for (const use of model.attributes) addTo(index, use.name, use);
  return index;
}
