import { asArgument, isStarred, isUntouched } from "./decorator-parameters";
import type { FunctionInfo, Parameter } from "./functions";
import type { Model } from "./model";
import { argumentsOf, callOf, type SyntaxNode, unwrapParentheses } from "./syntax";
import { callTaking, eventualUsesOf } from "./value-flow";

/** A function that a decorator builds to stand in for its target. */
export interface Wrapper {
  readonly fn: FunctionInfo;
  /** The parameters that a caller fills: all of them, but for the `self` of a `__call__`. */
  readonly parameters: readonly Parameter[];
  /** Its calls of the target. */
  readonly calls: readonly SyntaxNode[];
}

export type Returned = "target" | "wrapper" | "none" | "other";

/** Calls are judged against each other, so a layer with more than any person would write is left unknown. */
const MAX_CALLS = 24;
const COPIES_METADATA = /^functools\.(wraps\(\)|update_wrapper)$/;

/** The layer of a decorator that receives the target: what it takes, returns and forwards. */
export class DecoratorShape {
  private knownWrappers: Wrapper[] | undefined;
  private knownStandIns: Wrapper[] | undefined;
  private knownCalls: SyntaxNode[] | undefined;
  private knownFunctions: FunctionInfo[] | undefined;
  private knownResults: SyntaxNode[] | undefined;
  private knownReturns: Set<Returned> | undefined;

  constructor(
    readonly fn: FunctionInfo,
    readonly parameter: Parameter,
  ) {}

  /** The name that the asker writes after `@`: for the inner layer of a factory, the factory's. */
  get name(): string {
    const outer = this.fn.scope.parent?.function;
    const isLayer = outer && (this.fn.isLambda || outer.usesOf(this.fn.name).some(isReturned));
    const named = isLayer ? outer : this.fn;
    return named.owner && /^__(init|call)__$/.test(named.name) ? named.owner.name : named.name;
  }

  /** Every read of the target, closures included. */
  get uses(): readonly SyntaxNode[] {
    return this.fn.usesOf(this.parameter.name);
  }

  /** Every call of the target, closures included. */
  get calls(): readonly SyntaxNode[] {
    this.knownCalls ??= this.uses.map(callOf).filter((call) => call !== undefined);
    return this.knownCalls;
  }

  /** The functions defined straight inside this layer that call the target or are returned in its place. */
  get wrappers(): Wrapper[] {
    this.knownWrappers ??= this.findWrappers();
    return this.knownWrappers;
  }

  /** The wrappers that callers really reach: returned, undisguised by other decorators, and around the target itself. */
  get standIns(): Wrapper[] {
    this.knownStandIns ??= this.findStandIns();
    return this.knownStandIns;
  }

  private findStandIns(): Wrapper[] {
    if (this.fn.scope.bindings.get(this.fn.scope.mangle(this.parameter.name))?.length !== 1) return [];
    const returned = this.returnedFunctions;
    return this.wrappers.filter(({ fn }) => returned.includes(fn) && isUndisguised(fn));
  }

  get returns(): Set<Returned> {
    if (!this.knownReturns) {
      const { fn } = this;
      // A decorator's own definition can lead back here.
      this.knownReturns = new Set(["other"]);
      const kinds = new Set(this.results.map((node) => this.classify(node)));
      if (fn.canFallOffEnd || fn.scope.returns.some((statement) => statement.children.length === 0)) kinds.add("none");
      if (fn.isUnfinished) kinds.add("other");
      this.knownReturns = kinds;
    }
    return this.knownReturns;
  }

  returnsOnly(...kinds: Returned[]): boolean {
    const { returns, fn } = this;
    return !fn.isAsync && !fn.isGenerator && returns.size > 0 && [...returns].every((kind) => kinds.includes(kind));
  }

  /** The target comes back as it is, or behind wrappers that pass `*args, **kwargs` straight on. */
  get keepsSignature(): boolean {
    return (
      this.returnsOnly("target") ||
      (this.returnsOnly("target", "wrapper") && this.wrappers.length > 0 && this.wrappers.every(forwardsEverything))
    );
  }

  /** The places where this layer itself hands the target to a table or an object: `table[key] = f`, `hooks.append(f)`. */
  get stores(): SyntaxNode[] {
    const { model, scope } = this.fn;
    const holderVia = (use: SyntaxNode): SyntaxNode | undefined => {
      const call = callTaking(use);
      const isBoxed = call && model.valueOf(call).kind === "instance";
      return (
        (isBoxed ? holderOf(call) : undefined) ??
        (call && model.calleeOf(call) ? eventualUsesOf(model, use) : []).map(holderOf).find(Boolean)
      );
    };
    const handedOn = this.uses.filter((use) => use.scope === scope && !isReturned(use));
    return handedOn.flatMap((use) => holderOf(use) ?? holderVia(use) ?? []);
  }

  /** It asks what it was given, as decorators do that take optional parentheses or several kinds of target. */
  get inspectsTarget(): boolean {
    return this.uses.some(isInspected);
  }

  protected findWrappers(): Wrapper[] {
    const { calls, returnedFunctions } = this;
    if (calls.length > MAX_CALLS) return [];
    const wrappers: Wrapper[] = [];
    for (const { function: fn } of this.fn.scope.children) {
      if (!fn) continue;
      const own = calls.filter((call) => fn.body.contains(call));
      if (own.length > 0 || returnedFunctions.includes(fn))
        wrappers.push({ fn, parameters: fn.parameters, calls: own });
    }
    return wrappers;
  }

  /** What it returns once it has a target. With optional parentheses, the path that waits for one is left out. */
  private get results(): SyntaxNode[] {
    const { fn } = this;
    this.knownResults ??= fn.returnedValues
      .flatMap((node) => branchesOf(withoutCast(fn.model, node)))
      .filter((node) => !defersTo(node, fn));
    return this.knownResults;
  }

  private get returnedFunctions(): FunctionInfo[] {
    this.knownFunctions ??= this.results.flatMap((node) => this.functionsBehind(node));
    return this.knownFunctions;
  }

  private classify(node: SyntaxNode): Returned {
    if (givesNone(node)) return "none";
    if (this.uses.includes(node)) {
      return this.fn.model.resolve(node).bindings.every(({ kind }) => kind === "parameter") ? "target" : "other";
    }
    return this.functionsBehind(node).length > 0 ? "wrapper" : "other";
  }

  /** The inner functions that a returned expression stands for, seen through `wraps(f)(w)` and `update_wrapper(w, f)`. */
  private functionsBehind(node: SyntaxNode): FunctionInfo[] {
    const { model, scope } = this.fn;
    const first = node.type === "call" ? argumentsOf(node)[0] : undefined;
    if (first && COPIES_METADATA.test(model.pathOf(node.child("function")) ?? "")) return this.functionsBehind(first);
    const definitions = node.type === "identifier" ? model.resolve(node).bindings.map(({ value }) => value) : [node];
    const functions = definitions.map((definition) => definition && model.functionAt(definition));
    return functions.every((fn): fn is FunctionInfo => fn?.scope.parent === scope && fn.kind === "plain")
      ? functions
      : [];
  }
}

/** The one shape of this function taking its target in this parameter. */
export function shapeOf(fn: FunctionInfo, parameter: Parameter): DecoratorShape {
  const shapes = fn.model.once(noShapesYet);
  const shape = shapes.get(parameter) ?? new DecoratorShape(fn, parameter);
  shapes.set(parameter, shape);
  return shape;
}

function noShapesYet(_model: Model): Map<Parameter, DecoratorShape> {
  return new Map();
}

/** No decorator but `wraps` stands between this wrapper and its callers. */
export function isUndisguised({ decorations }: FunctionInfo): boolean {
  return decorations.every(({ path }) => path === "functools.wraps");
}

/** `None` itself, or a call such as `hooks.append(f)` that works by changing something. */
export function givesNone(node: SyntaxNode): boolean {
  const callee = node.type === "call" ? node.child("function") : undefined;
  return node.type === "none" || /^(print|setattr|[\w.]+\.append)$/.test(callee?.text ?? "");
}

function withoutCast(model: Model, node: SyntaxNode): SyntaxNode {
  const isCast = node.type === "call" && model.pathOf(node.child("function")) === "typing.cast";
  return (isCast ? argumentsOf(node)[1] : undefined) ?? node;
}

function isReturned(use: SyntaxNode): boolean {
  return use.statement.type === "return_statement";
}

/** `partial(fn, ...)` or `lambda f: fn(f, ...)`: a decorator that was called without its target, asking for it again. */
export function defersTo(node: SyntaxNode, fn: FunctionInfo): boolean {
  const isPartial = node.type === "call" && fn.model.pathOf(node.child("function")) === "functools.partial";
  const callee = isPartial ? argumentsOf(node)[0] : node.type === "lambda" && node.child("body")?.child("function");
  return !!callee && callee.text === fn.name;
}

/** The table or object that this expression is being put into. */
export function holderOf(use: SyntaxNode): SyntaxNode | undefined {
  let item = use;
  while (item.parent && /^(tuple|expression_list|list|pair|dictionary)$/.test(item.parent.type)) item = item.parent;
  const { parent } = item;
  if (parent?.type === "assignment" && item.field === "right") {
    const left = parent.child("left");
    return left?.type === "subscript" ? left.child("value") : undefined;
  }
  const callee = parent?.type === "argument_list" ? parent.parent?.child("function") : undefined;
  if (callee?.text === "setattr") return parent?.children[2] === item ? parent.children[0] : undefined;
  const isAdded = /^(append|add|insert|setdefault|update)$/.test(callee?.child("attribute")?.text ?? "");
  return isAdded ? callee?.child("object") : undefined;
}

const TESTS = /^(if_statement|elif_clause|not_operator|comparison_operator|boolean_operator)$/;

function isInspected(use: SyntaxNode): boolean {
  const { parent } = use;
  if (!parent) return false;
  if (parent.type === "conditional_expression") return parent.children[1] === use;
  if (parent.type === "attribute") return /^(__func__|__get__|__code__|fget)$/.test(parent.children[1]?.text ?? "");
  if (parent.type !== "argument_list") return TESTS.test(parent.type);
  return /(^|\.)(callable|type|hasattr|_?is_[a-z_]+|is(instance|subclass|class|function|method|routine|builtin|coroutine\w*|generator\w*|asyncgen\w*|awaitable))$/.test(
    parent.parent?.child("function")?.text ?? "",
  );
}

/** The expressions that `a if test else b` may give. */
export function branchesOf(node: SyntaxNode): SyntaxNode[] {
  const inner = unwrapParentheses(node);
  const [whenTrue, , whenFalse] = inner.children;
  if (inner.type !== "conditional_expression" || !whenTrue || !whenFalse) return [inner];
  return [...branchesOf(whenTrue), ...branchesOf(whenFalse)];
}

export function forwardsEverything({ fn, parameters, calls }: Wrapper): boolean {
  const own = parameters.map(asArgument).join();
  const passed = (call: SyntaxNode): string[] => argumentsOf(call).map(({ text }) => text);
  const starred = parameters.filter(isStarred);
  return (
    starred.length === 2 &&
    starred.every((parameter) => isUntouched(fn, parameter)) &&
    calls.length > 0 &&
    calls.every((call) => passed(call).join() === own)
  );
}
