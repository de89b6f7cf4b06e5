import type { SyntaxNode } from "../../python/syntax";
import { runUnseenCode } from "../core/escapes";
import { fail, mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import type { Operation } from "../problems";
import { int, isManager, isNone, isOpaque, type Literal, optionsOf, str, unknown, type Value } from "../values";
import { contentsOf, lengthOf, MAX_KEY_DEPTH, possibleItemsOf } from "./containers";
import { callSpecial } from "./descriptors";
import { definedMember, hasSpecial } from "./members";
import { builtinTypeName, isBuiltinFunction, typeNameOf } from "./types";

// What `if`, `str`, `len` and a dict's keys ask of an object.

/** An object of a built-in type that supports no operator, no iteration and no indexing. */
export function isInert(value: Value): boolean {
  if (value.kind === "suspended") return value.type === "coroutine" || isManager(value);
  if (value.kind === "outside") return isBuiltinFunction(value);
  if (value.kind === "library-function") return value.path.startsWith("contextlib.");
  return (
    isNone(value) || /^(function|method|property|staticmethod|classmethod|cached_property|partial)$/.test(value.kind)
  );
}

/** Whether the object certainly has none of these special methods. */
export function lacks(value: Value, ...specials: string[]): boolean {
  const isPlainClass = value.kind === "outside" && !!builtinTypeName(value) && value.path.startsWith("builtins.");
  return isInert(value) || isPlainClass || specials.every((name) => hasSpecial(value, name) === false);
}

export function isNumber(value: Value): value is Literal & { readonly type: "int" | "float" | "bool" } {
  return value.kind === "literal" && (value.type === "int" || value.type === "float" || value.type === "bool");
}

/** `describe` words the TypeError, given the name of the value's type. */
export function failUnsupported(
  machine: Machine,
  node: SyntaxNode,
  operation: Operation,
  value: Value,
  describe?: (type: string) => string,
): Value {
  const type = typeNameOf(value);
  const raises = type && describe ? `TypeError: ${describe(type)}` : "TypeError";
  return fail(machine, node, { kind: "unsupported", operation, values: [value] }, raises);
}

/** What `bool(value)` gives, or undefined if we cannot tell. */
export function truthOf(machine: Machine, value: Value, node: SyntaxNode): boolean | undefined {
  if (value.kind !== "instance") return plainTruthOf(value);
  const result =
    callChecked(machine, value, "__bool__", "bool", node) ?? callChecked(machine, value, "__len__", "int", node);
  if (result) return plainTruthOf(result);
  return lacks(value, "__bool__", "__len__") || undefined;
}

/** The same where no code has to run. */
export function plainTruthOf(value: Value): boolean | undefined {
  switch (value.kind) {
    case "literal":
      return value.value === undefined ? undefined : !!value.value;
    case "container": {
      const { known, others } = contentsOf(value);
      return known.length > 0 || (others ? undefined : false);
    }
    case "either": {
      const [first, ...rest] = value.options.map(plainTruthOf);
      return rest.every((truth) => truth === first) ? first : undefined;
    }
    case "instance":
      return lacks(value, "__bool__", "__len__") || undefined;
    default:
      return isOpaque(value) ? undefined : true;
  }
}

/** What `str(value)` gives; with `asRepr`, what `repr(value)` gives. */
export function toText(machine: Machine, value: Value, node: SyntaxNode, asRepr = false): Literal {
  if (value.kind === "literal") return str(node, asRepr && value.type === "str" ? undefined : textOfLiteral(value));
  if (value.kind === "container") {
    for (const item of possibleItemsOf(value)) if (item.kind === "instance") toText(machine, item, node, true);
  } else if (value.kind === "either") {
    if (value.options.some(({ kind }) => kind === "instance"))
      machine.forEachOption(value, node, (option) => toText(machine, option, node, asRepr));
  } else if (value.kind === "instance") {
    const usesStr = !asRepr && hasSpecial(value, "__str__") !== false;
    const name = usesStr ? "__str__" : "__repr__";
    const result = definedMember(value.type, name) && callChecked(machine, value, name, "str", node);
    if (result?.kind === "literal" && result.type === "str") return { ...result, origin: node };
  }
  return str(node, undefined);
}

function textOfLiteral({ type, value }: Literal): string | undefined {
  if (value === undefined || type === "float" || type === "bytes") return undefined;
  if (value === null) return "None";
  return typeof value === "boolean" ? (value ? "True" : "False") : String(value);
}

/** What `len(value)` gives. */
export function lengthOfValue(machine: Machine, value: Value, node: SyntaxNode): Value {
  if (value.kind === "container") return int(node, lengthOf(value));
  if (value.kind === "literal" && value.type === "str")
    return int(node, typeof value.value === "string" ? [...value.value].length : undefined);
  const isGenerator = value.kind === "suspended" && value.type === "generator";
  if (lacks(value, "__len__") || isNumber(value) || isGenerator) {
    return failUnsupported(machine, node, "len", value, (type) => `object of type '${type}' has no len()`);
  }
  const result = callChecked(machine, value, "__len__", "int", node);
  if (!result) mayRaise(machine);
  return result?.kind === "literal" ? result : int(node, undefined);
}

/** Calls a special method whose result must be of one type. */
function callChecked(
  machine: Machine,
  object: Value,
  name: string,
  type: Literal["type"],
  node: SyntaxNode,
): Value | undefined {
  const value = callSpecial(machine, object, name, [], node);
  const mayFit = (option: Value): boolean =>
    isOpaque(option) ||
    option.kind === "instance" ||
    (option.kind === "literal" && (option.type === type || (type === "int" && option.type === "bool")));
  if (!value || optionsOf(value).some(mayFit)) return value;
  const got = typeNameOf(value);
  const raises =
    type === "str" && name === "__str__" && got && machine.model.version < 14
      ? `TypeError: __str__ returned non-string (type ${got})`
      : "TypeError";
  return fail(machine, node, { kind: "wrong-result", name, object, value }, raises);
}

/** A dict key, a set item and an argument of a cached function must be hashable. */
export function requireHashable(machine: Machine, value: Value, node: SyntaxNode, depth = 0): void {
  machine.use("key", value, node);
  if (value.kind === "container" && value.type === "tuple") {
    for (const item of depth < MAX_KEY_DEPTH ? contentsOf(value).known : [])
      requireHashable(machine, item, node, depth + 1);
  } else if (isUnhashable(value)) {
    const isPlain = machine.model.version < 14 || !!machine.context.during?.target.kind.startsWith("library");
    failUnsupported(machine, node, "hash", value, isPlain ? (type) => `unhashable type: '${type}'` : undefined);
  } else if (value.kind === "instance" && hasSpecial(value, "__hash__")) {
    callSpecial(machine, value, "__hash__", [], node);
  }
}

const UNHASHABLE_BASES =
  /^(builtins\.(list|dict|set)|collections\.(UserDict|UserList|OrderedDict|defaultdict|deque|Counter|abc\.(MutableMapping|MutableSet|Mapping|Set)))$/;

/** A class that defines `__eq__` and no `__hash__` gets `__hash__ = None`. */
export function isUnhashable(value: Value): boolean {
  if (value.kind === "container") return value.type !== "tuple";
  if (value.kind !== "instance") return false;
  for (const cls of value.type.mro) {
    if (cls.kind !== "class") return cls.kind === "outside" && UNHASHABLE_BASES.test(cls.path);
    const hash = cls.attributes.get("__hash__");
    if (hash) return isNone(hash.value);
    if (cls.attributes.get("__eq__")) return true;
  }
  return false;
}

/** For an operation that we do not follow on these values. */
export function unknownResult(machine: Machine, values: readonly Value[], node: SyntaxNode): Value {
  const own = values.flatMap(optionsOf).filter(({ kind }) => kind === "instance" || kind === "suspended");
  if (own.length > 0) runUnseenCode(machine, own, node);
  else mayRaise(machine);
  return unknown(node, values);
}
