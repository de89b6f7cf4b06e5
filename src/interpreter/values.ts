import type { ClassInfo } from "../python/classes";
import type { FunctionInfo, Parameter } from "../python/functions";
import type { Scope } from "../python/scopes";
import type { SyntaxNode } from "../python/syntax";
import type { Namespace } from "./core/memory";
import type { Call, CallSite } from "./events";

// One value stands for one Python object, so `===` on two values is Python's `is`.

interface Made {
  /** The expression, `def` or `class` that made the object. For an argument of a trial call, its parameter. */
  readonly origin: SyntaxNode;
}

/** An object that we know nothing of. */
export interface Unknown extends Made {
  readonly kind: "unknown";
  /** What it was worked out from: `x` for `x.size`, or the callee and the arguments of a call. */
  readonly sources: readonly Value[];
}

/** Something from outside the paste, known by its dotted path: "builtins.len", "functools.wraps". */
export interface Outside extends Made {
  readonly kind: "outside";
  /** "()" marks a call, as in "flask.Flask().route". A name that the paste leaves out starts with "?.". */
  readonly path: string;
  readonly sources: readonly Value[];
  /** For a path that ends in "()": what that call was given. */
  readonly arguments?: Arguments;
}

export type Constant = string | number | boolean | null;

export interface Literal extends Made {
  readonly kind: "literal";
  readonly type: "NoneType" | "bool" | "int" | "float" | "str" | "bytes";
  /** Undefined where only the type is known. */
  readonly value: Constant | undefined;
}

export interface Container extends Made {
  readonly kind: "container";
  readonly type: "list" | "tuple" | "set" | "dict";
  /** Read these through `objects/containers.ts`. */
  readonly entries: Namespace;
  /** What a `defaultdict` calls for a missing key. */
  readonly defaultFactory?: Value;
  /** It only behaves like its `type`, as a `range`, a `deque`, a `defaultdict` or the view of a dict does. */
  readonly isLookalike?: boolean;
}

/** What one run of a `def` or `lambda` made. */
export interface FunctionValue extends Made {
  readonly kind: "function";
  readonly fn: FunctionInfo;
  /** The frame that ran the `def`, whose variables the function can see. */
  readonly closure: Frame;
  readonly defaults: ReadonlyMap<Parameter, Value>;
  readonly attributes: Namespace;
}

export interface ClassValue extends Made {
  readonly kind: "class";
  readonly name: string;
  /** Undefined for a class made by `type(name, bases, namespace)`. */
  readonly cls: ClassInfo | undefined;
  readonly bases: readonly Value[];
  /** This class, then its ancestors in look-up order. `object` is left out. */
  readonly mro: Value[];
  /** Undefined for plain `type`. */
  readonly metaclass: Value | undefined;
  readonly attributes: Namespace;
  readonly subclasses: ClassValue[];
  /** Set by `@dataclass`: its fields, the inherited ones first. */
  fields?: readonly Field[];
  isFrozen?: boolean;
}

export interface Field {
  readonly name: string;
  /** The annotated assignment that declares it. */
  readonly node: SyntaxNode;
  readonly default: Value | undefined;
  readonly defaultFactory: Value | undefined;
  readonly isInInit: boolean;
  readonly isKeywordOnly: boolean;
  readonly isInitVar: boolean;
}

export interface Instance extends Made {
  readonly kind: "instance";
  readonly type: ClassValue;
  readonly attributes: Namespace;
  /** Made for a trial call. The user's real object may belong to a subclass. */
  readonly isTrial: boolean;
}

/** A bound method: `wrapped` gets `receiver` as its first argument. */
export interface Method extends Made {
  readonly kind: "method";
  readonly wrapped: Value;
  readonly receiver: Value;
}

/** The raw object, as the class body sees it. */
export interface MethodDescriptor extends Made {
  readonly kind: "staticmethod" | "classmethod" | "cached_property";
  readonly wrapped: Value;
  readonly attributes: Namespace;
}

export interface Property extends Made {
  readonly kind: "property";
  readonly getter: Value | undefined;
  readonly setter: Value | undefined;
  readonly deleter: Value | undefined;
}

export interface Partial extends Made {
  readonly kind: "partial" | "partialmethod";
  readonly wrapped: Value;
  readonly arguments: Arguments;
  readonly attributes: Namespace;
}

export interface Super extends Made {
  readonly kind: "super";
  /** Look-ups start behind this class. */
  readonly after: ClassValue;
  readonly receiver: Value;
}

/** A function that library code made, such as the wrapper of `lru_cache` or the `__init__` of a dataclass. */
export interface LibraryFunction extends Made {
  readonly kind: "library-function";
  /** What made it: "functools.lru_cache". */
  readonly path: string;
  readonly wrapped: Value | undefined;
  /** Whether it becomes a bound method when it is found on a class, as a `def` does. */
  readonly binds: boolean;
  readonly attributes: Namespace;
  readonly run: (given: Arguments, site: CallSite) => Value;
}

/** What a `@contextmanager` function gives, by CPython's names for it. */
export type ManagerType = "_GeneratorContextManager" | "_AsyncGeneratorContextManager";

/** Work that has not been done yet. Calling a generator or coroutine function runs none of its body. */
export interface Suspended extends Made {
  readonly kind: "suspended";
  readonly type: "generator" | "coroutine" | "async_generator" | "iterator" | "task" | ManagerType;
  /** The call whose body is waiting, if it is the paste's own. */
  readonly call: Call | undefined;
  readonly progress: Namespace;
  /** Does the work, hands over each item that is yielded, and gives what is returned. */
  readonly run: (onYield: (item: Value) => void, node: SyntaxNode) => Value;
}

/** One of several objects, depending on something that we cannot see. */
export interface Either extends Made {
  readonly kind: "either";
  readonly options: readonly Value[];
  /** Each option can really occur, as with `handlers[name]`. Options left by an `if` may be ruled out by a later one. */
  readonly isFreeChoice: boolean;
}

export type Value =
  | Unknown
  | Outside
  | Literal
  | Container
  | FunctionValue
  | ClassValue
  | Instance
  | Method
  | MethodDescriptor
  | Property
  | Partial
  | Super
  | LibraryFunction
  | Suspended
  | Either;

// biome-ignore lint/suspicious/noConfusingVoidType: lets one mechanism take both statements and expressions
export type ValueIfAny = Value | void;

export interface Argument {
  readonly value: Value;
  /** The expression that the caller wrote, or its `*args`. Undefined where Python supplied the argument. */
  readonly node: SyntaxNode | undefined;
}

export interface Arguments {
  readonly positional: readonly Argument[];
  readonly keywords: ReadonlyMap<string, Argument>;
  /** A `*x` or `**x` of unknown size, or a trial call, may bring more. */
  readonly hasMorePositional: boolean;
  readonly hasMoreKeywords: boolean;
}

/** One run of the module, a class body, a function or a comprehension. */
export interface Frame {
  readonly scope: Scope;
  readonly variables: Namespace;
  /** The frame of the code around this code in the source. */
  readonly enclosing: Frame | undefined;
  /** The frame that is waiting for this one. For a generator, that is whoever asks for its items. */
  caller: Frame | undefined;
  /** For a function: the call that it serves. */
  readonly call?: Call;
  /** For a function: how many conditions the run had tested when it started. */
  readonly decisionsAtStart?: number;
  /** For a class body: the class, once that exists. */
  builtClass?: ClassValue;
  /** For a generator: what takes each item. */
  onYield?: (item: Value) => void;
}

const NO_SOURCES: readonly Value[] = [];
/** Past this many options a value counts as unknown, which bounds the cost of following each. */
const MAX_OPTIONS = 12;

export function unknown(origin: SyntaxNode, sources: readonly Value[] = NO_SOURCES): Unknown {
  return { kind: "unknown", origin, sources };
}

export function outside(origin: SyntaxNode, path: string, sources: readonly Value[] = NO_SOURCES): Outside {
  return { kind: "outside", origin, path, sources };
}

export function none(origin: SyntaxNode): Literal {
  return { kind: "literal", origin, type: "NoneType", value: null };
}

export function bool(origin: SyntaxNode, value: boolean | undefined): Literal {
  return { kind: "literal", origin, type: "bool", value };
}

export function int(origin: SyntaxNode, value: number | undefined): Literal {
  return { kind: "literal", origin, type: "int", value: Number.isSafeInteger(value) ? value : undefined };
}

export function str(origin: SyntaxNode, value: string | undefined): Literal {
  return { kind: "literal", origin, type: "str", value };
}

export function method(origin: SyntaxNode, wrapped: Value, receiver: Value): Method {
  return { kind: "method", origin, wrapped, receiver };
}

export function either(origin: SyntaxNode, values: readonly Value[], isFreeChoice = false): Value {
  if (values.length === 1 && values[0]) return values[0];
  const options: Value[] = [];
  for (const option of values.flatMap(optionsOf)) {
    if (!options.some((known) => isInterchangeable(known, option))) options.push(option);
    if (options.length > MAX_OPTIONS) return unknown(origin, values);
  }
  if (options.length <= 1) return options[0] ?? unknown(origin);
  const isFree = isFreeChoice && values.every((value) => value.kind !== "either" || value.isFreeChoice);
  return { kind: "either", origin, options, isFreeChoice: isFree };
}

function isInterchangeable(one: Value, other: Value): boolean {
  if (one === other) return true;
  if (one.origin !== other.origin) return false;
  if (one.kind === "literal" && other.kind === "literal") return one.type === other.type && one.value === other.value;
  return one.kind === "outside" && other.kind === "outside" && one.path === other.path;
}

export function optionsOf(value: Value): readonly Value[] {
  return value.kind === "either" ? value.options : [value];
}

/** We cannot see inside it. */
export function isOpaque(value: Value): value is Unknown | Outside {
  return value.kind === "unknown" || value.kind === "outside";
}

export function isNone(value: Value | undefined): boolean {
  return value?.kind === "literal" && value.type === "NoneType";
}

export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === "literal" && typeof value.value === "string" ? value.value : undefined;
}

export function integerOf(value: Value | undefined): number | undefined {
  return value?.kind === "literal" && value.type === "int" && typeof value.value === "number" ? value.value : undefined;
}

export function pathOf(value: Value | undefined): string | undefined {
  return value?.kind === "outside" ? value.path : undefined;
}

export const NO_KEYWORDS: ReadonlyMap<string, Argument> = new Map();

/** Positional arguments that Python or a library supplies. */
export function supplied(...values: Value[]): Arguments {
  const positional = values.map((value) => ({ value, node: undefined }));
  return { positional, keywords: NO_KEYWORDS, hasMorePositional: false, hasMoreKeywords: false };
}

/** These arguments, and then any that the callee may want. */
export function suppliedAndMore(...values: Value[]): Arguments {
  return {
    positional: supplied(...values).positional,
    keywords: NO_KEYWORDS,
    hasMorePositional: true,
    hasMoreKeywords: true,
  };
}

export function withFirst(value: Value, given: Arguments): Arguments {
  const { positional, keywords, hasMorePositional, hasMoreKeywords } = given;
  return { positional: [{ value, node: undefined }, ...positional], keywords, hasMorePositional, hasMoreKeywords };
}

export function withoutFirst(given: Arguments): Arguments {
  return { ...given, positional: given.positional.slice(1) };
}

/** The argument at this position, or with this keyword. */
export function argumentAt(given: Arguments, position: number, keyword?: string): Value | undefined {
  return (given.positional[position] ?? (keyword ? given.keywords.get(keyword) : undefined))?.value;
}

export function valuesIn({ positional, keywords }: Arguments): Value[] {
  const values = positional.map(({ value }) => value);
  for (const { value } of keywords.values()) values.push(value);
  return values;
}

/** The paste's function that this value stands for, looking through descriptors and `functools.wraps`. */
export function functionBehind(value: Value): FunctionInfo | undefined {
  let inner: Value | undefined = value;
  // A wrapper can be given itself as `__wrapped__`.
  for (let layers = 0; inner && layers < 20; layers++) {
    const wrapped: Value | undefined = "attributes" in inner ? inner.attributes.get("__wrapped__")?.value : undefined;
    if (inner.kind === "function" && !wrapped) return inner.fn;
    inner = wrapped ?? (inner.kind === "property" ? inner.getter : "wrapped" in inner ? inner.wrapped : undefined);
  }
  return undefined;
}

export function isManager(value: Value): value is Suspended & { readonly type: ManagerType } {
  return value.kind === "suspended" && value.type.endsWith("ContextManager");
}
