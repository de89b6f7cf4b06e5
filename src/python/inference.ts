import { customaryPath } from "../libraries/left-out-names";
import { libraryDecorator } from "../libraries/libraries";
import type { ClassInfo, Member } from "./classes";
import type { FunctionInfo } from "./functions";
import type { Model } from "./model";
import type { Binding } from "./scopes";
import { standardImportFor } from "./standard-names";
import { argumentsOf, keywordArgument, type SyntaxNode, stringValue } from "./syntax";
import { join, LITERAL_TYPES, typeMadeBy, UNKNOWN, type Value } from "./values";

const MAX_DEPTH = 60;
/** Past this many assignments or returns, agreement is unlikely and checking it is slow. */
const MAX_JOINED = 24;

/** Works out, on demand, what an expression evaluates to. Whatever is not certain is unknown. */
export class Inference {
  private readonly known: (Value | undefined)[];
  private depth = 0;

  constructor(private readonly model: Model) {
    this.known = new Array(model.tree.nodeCount);
  }

  valueOf(node: SyntaxNode): Value {
    const known = this.known[node.index];
    if (known) return known;
    if (this.depth > MAX_DEPTH) return UNKNOWN;
    // An expression that depends on itself meets this placeholder.
    this.known[node.index] = UNKNOWN;
    this.depth++;
    const value = this.evaluate(node);
    this.depth--;
    this.known[node.index] = value;
    return value;
  }

  valueOfBindings(bindings: readonly Binding[]): Value {
    if (bindings.length === 1 && bindings[0]) return this.valueOfBinding(bindings[0]);
    return join(bindings.map((binding) => this.valueOfBinding(binding)));
  }

  private joinNodes(nodes: readonly (SyntaxNode | undefined)[]): Value {
    return nodes.length > MAX_JOINED ? UNKNOWN : join(nodes.map((node) => (node ? this.valueOf(node) : UNKNOWN)));
  }

  private evaluate(node: SyntaxNode): Value {
    switch (node.type) {
      case "identifier":
        return this.valueOfName(node);
      case "attribute": {
        const object = node.child("object");
        const name = node.child("attribute");
        return object && name ? this.attributeOf(this.valueOf(object), node.scope.mangle(name.text)) : UNKNOWN;
      }
      case "call":
        return this.resultOfCall(node);
      case "lambda":
      case "function_definition":
        return this.valueOfFunction(this.model.functionAt(node));
      case "parenthesized_expression":
        return this.joinNodes(node.children);
      case "conditional_expression":
        return this.joinNodes([node.children[0], node.children[2]]);
      default: {
        const type = LITERAL_TYPES.get(node.type);
        return type ? { kind: "literal", type } : UNKNOWN;
      }
    }
  }

  private valueOfName(node: SyntaxNode): Value {
    const { status, scope, bindings } = this.model.resolve(node);
    if (status === "bound") return this.valueOfBindings(bindings);
    if (status === "builtin") return { kind: "external", path: `builtins.${node.text}` };
    const usual = standardImportFor(node);
    const path = scope
      ? undefined
      : usual
        ? [usual.module, usual.member ?? []].flat().join(".")
        : customaryPath(this.model, node.text);
    return path ? { kind: "external", path } : UNKNOWN;
  }

  private valueOfBinding(binding: Binding): Value {
    const { kind, value, importPath, node } = binding;
    if (importPath) return { kind: "external", path: importPath };
    if (kind === "parameter") return this.valueOfParameter(binding);
    if (kind === "class") {
      const cls = value && this.model.classAt(value);
      const isKept = cls?.decorations.every((decoration) => decoration.returnsItsTarget);
      return cls && isKept ? { kind: "class", cls, orSubclass: false } : UNKNOWN;
    }
    if (value) return this.valueOf(value);
    if (node.parent?.type === "as_pattern_target") return this.valueOfEntered(node.parent.parent);
    const isLoopVariable = node.field === "left" && node.parent?.type.startsWith("for_");
    const iterable = isLoopVariable ? node.parent?.child("right") : undefined;
    return iterable && /^(list|tuple|expression_list)$/.test(iterable.type)
      ? this.joinNodes(iterable.children)
      : UNKNOWN;
  }

  /** For `with manager as name`: what `__enter__` returns. */
  private valueOfEntered(pattern: SyntaxNode | undefined): Value {
    const manager = pattern?.parent?.type === "with_item" ? pattern.children[0] : undefined;
    const enter =
      manager && !manager.statement.isAsync ? this.attributeOf(this.valueOf(manager), "__enter__") : UNKNOWN;
    return enter.kind === "bound" ? this.resultOf(enter.fn, enter.receiver) : UNKNOWN;
  }

  private valueOfFunction(fn: FunctionInfo | undefined): Value {
    if (!fn || fn.kind === "unknown") return UNKNOWN;
    if (fn.kind === "plain") return { kind: "function", fn };
    const extended = fn.decorations.find((decoration) => decoration.accessor && decoration.accessor !== "getter");
    const property = extended?.callee.child("object");
    return property ? this.valueOf(property) : { kind: fn.kind, fn };
  }

  private valueOfParameter({ scope, node }: Binding): Value {
    const fn = scope.function;
    const parameter = fn?.parameters.find(({ nameNode }) => nameNode === node);
    if (!fn || !parameter || parameter.kind === "varargs" || parameter.kind === "kwargs") return UNKNOWN;
    const cls = fn.owner;
    if (cls && parameter === fn.positional[0]) {
      const kind = receiverKind(fn, cls, parameter.name);
      if (kind) return { kind, cls, orSubclass: true };
    }
    const annotated = parameter.annotation && this.valueOfAnnotation(parameter.annotation);
    return annotated?.kind === "class" ? { kind: "instance", cls: annotated.cls, orSubclass: true } : UNKNOWN;
  }

  private valueOfAnnotation(annotation: SyntaxNode): Value {
    const quoted = stringValue(annotation);
    return quoted ? this.valueOfBindings(this.model.module.bindings.get(quoted) ?? []) : this.valueOf(annotation);
  }

  /** What `object.name` gives, by the descriptor protocol. */
  attributeOf(object: Value, name: string): Value {
    switch (object.kind) {
      case "external":
        return { kind: "external", path: `${object.path}.${name}` };
      case "staticmethod":
      case "classmethod":
      case "bound":
        return name === "__func__" && object.fn ? { kind: "function", fn: object.fn } : UNKNOWN;
      case "property":
        return name === "fget" && object.fn ? { kind: "function", fn: object.fn } : UNKNOWN;
      case "super": {
        const { receiver, after } = object;
        // An outside base may come first in the real MRO.
        const isHidden = after.mro.some((cls) => cls.isOpaque && cls.bases.length > 1);
        return isHidden ? UNKNOWN : this.bind(after.lookup(name, after)?.value ?? UNKNOWN, receiver);
      }
      case "class":
      case "instance":
        return this.attributeOfObject(object, name);
      default:
        return UNKNOWN;
    }
  }

  private attributeOfObject(object: Value & { kind: "class" | "instance" }, name: string): Value {
    const { cls } = object;
    if (name === "__class__" && object.kind === "instance") return { ...object, kind: "class" };
    const member = cls.lookup(name);
    if (member && isEnumMember(member)) return { kind: "instance", cls: member.owner, orSubclass: false };
    if (member?.value.kind === "property") return this.bind(member.value, object);
    const onInstance = object.kind === "instance" ? cls.instanceStores(name) : [];
    const onClass = cls.classStores(name);
    if (member && onInstance.length + onClass.length === 0) return this.bind(member.value, object);
    const candidates = [
      ...(member ? [this.bind(member.value, object)] : []),
      ...(onInstance.length > 0 ? [this.joinNodes(onInstance.map((store) => store.value))] : []),
      ...(onClass.length > 0 ? [this.bind(this.joinNodes(onClass.map((store) => store.value)), object)] : []),
    ];
    return join(candidates);
  }

  private bind(member: Value, through: Value): Value {
    if (through.kind !== "class" && through.kind !== "instance") return UNKNOWN;
    switch (member.kind) {
      case "function":
        return through.kind === "instance" ? { kind: "bound", fn: member.fn, receiver: through } : member;
      case "staticmethod":
        return member.fn ? { kind: "function", fn: member.fn } : UNKNOWN;
      case "classmethod":
        if (!member.fn || member.fn.decorations.some(({ library }) => library?.makes === "property")) return UNKNOWN;
        return { kind: "bound", fn: member.fn, receiver: { ...through, kind: "class" } };
      case "property":
      case "cached_property":
        if (through.kind === "class") return member;
        return member.fn ? this.resultOf(member.fn, through) : UNKNOWN;
      case "instance":
        return member.cls.isOpaque || member.cls.lookup("__get__") ? UNKNOWN : member;
      default:
        return member;
    }
  }

  private resultOfCall(call: SyntaxNode): Value {
    const calleeNode = call.child("function");
    const callee = calleeNode ? this.valueOf(calleeNode) : UNKNOWN;
    switch (callee.kind) {
      case "class":
        return callee.cls.isMetaclass ? UNKNOWN : { ...callee, kind: "instance" };
      case "function":
        return this.resultOf(callee.fn, UNKNOWN);
      case "bound":
        return this.resultOf(callee.fn, callee.receiver);
      case "external":
        return this.resultOfOutsideCall(callee.path, call);
      default:
        return UNKNOWN;
    }
  }

  private resultOfOutsideCall(path: string, call: SyntaxNode): Value {
    const [first, second] = argumentsOf(call);
    if (path === "builtins.super") return this.valueOfSuper(call, first, second);
    if (path === "builtins.type" && first && !second) {
      const object = this.valueOf(first);
      return object.kind === "instance" ? { ...object, kind: "class" } : UNKNOWN;
    }
    const makes = libraryDecorator(path)?.makes;
    if (makes) {
      const wrappedNode = keywordArgument(call, "fget") ?? first;
      const wrapped = wrappedNode && this.valueOf(wrappedNode);
      return { kind: makes, fn: wrapped?.kind === "function" ? wrapped.fn : undefined };
    }
    const type = typeMadeBy(path);
    return type ? { kind: "literal", type } : { kind: "external", path: `${path}()` };
  }

  private valueOfSuper(call: SyntaxNode, first: SyntaxNode | undefined, second: SyntaxNode | undefined): Value {
    if (first && second) {
      const after = this.valueOf(first);
      return after.kind === "class" ? { kind: "super", after: after.cls, receiver: this.valueOf(second) } : UNKNOWN;
    }
    const method = call.scope.enclosingMethod;
    const receiver = method?.positional[0];
    if (first || !method?.owner || !receiver) return UNKNOWN;
    return { kind: "super", after: method.owner, receiver: this.model.valueOfParameter(method, receiver) };
  }

  /** What calling the function gives. */
  resultOf(fn: FunctionInfo, receiver: Value): Value {
    const isDirect = fn.decorations.every(
      ({ library, accessor }) => /target|wrapper|cache/.test(library?.returns ?? "") || accessor,
    );
    if (!isDirect || fn.isAsync || fn.isGenerator || fn.canFallOffEnd || fn.isUnfinished) return UNKNOWN;
    if (fn.scope.returns.some((statement) => statement.children.length === 0)) return UNKNOWN;
    const result = this.joinNodes(fn.returnedValues);
    // `return self` and `return cls(...)` give the class of the object that the call went through.
    const followsReceiver = result.kind === "instance" && result.orSubclass && result.cls === fn.owner;
    return followsReceiver && "cls" in receiver ? { ...receiver, kind: "instance" } : result;
  }
}

/** What a method's first parameter holds, or undefined if the asker evidently did not mean it as a receiver. */
function receiverKind(fn: FunctionInfo, cls: ClassInfo, name: string): "class" | "instance" | undefined {
  if (fn.name === "__new__") return cls.isMetaclass ? undefined : "class";
  if (fn.kind === "classmethod") return "class";
  if (fn.kind === "staticmethod" || fn.decoratedWith("builtins.classmethod", "builtins.staticmethod")) return undefined;
  const rewrapped = cls.ownMember(fn.storedName)?.value;
  if (rewrapped?.kind === "classmethod" && rewrapped.fn === fn) return "class";
  if (rewrapped?.kind === "staticmethod" && rewrapped.fn === fn) return undefined;
  if (name === "self" || name === "this") return "instance";
  return name === cls.method("__init__")?.positional[0]?.name && name !== "cls" ? "instance" : undefined;
}

/** An enum turns each plain value in its body into an instance of itself. */
function isEnumMember({ owner, name, value }: Member): boolean {
  const isPlain = value.kind === "literal" || (value.kind === "external" && value.path === "enum.auto()");
  return isPlain && !name.startsWith("_") && owner.hasOutsideBase("enum.Enum", "enum.IntEnum", "enum.StrEnum");
}
