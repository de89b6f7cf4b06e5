import type { SyntaxNode } from "../../python/syntax";
import { type ClassValue, isManager, isOpaque, type Outside, outside, pathOf, type Value } from "../values";
import { BUILTIN_TYPES, builtinMro } from "./builtin-types";

const BUILTINS = "builtins.";
const TYPES_BY_PATH = new Map([
  ...BUILTIN_TYPES.map((name) => [BUILTINS + name, name] as const),
  ["types.FunctionType", "function"],
  ["types.LambdaType", "function"],
  ["types.MethodType", "method"],
  ["types.GeneratorType", "generator"],
  ["types.CoroutineType", "coroutine"],
  ["builtins.IOError", "OSError"],
  ["builtins.EnvironmentError", "OSError"],
  ["abc.ABCMeta", "type"],
]);
const BUILTIN_FUNCTIONS = new Set(
  `abs all any ascii bin callable chr compile dir divmod eval format hash hex id input iter len max min next oct ord pow
  print repr round sorted sum vars`
    .split(/\s+/)
    .map((name) => BUILTINS + name),
);
/** Outside bases that add no attribute and change no look-up that we reason about. */
const INERT_BASES = new Set(["abc.ABC", "typing.Generic", "typing.Protocol"]);

export function builtinType(origin: SyntaxNode, name: string): Outside {
  return outside(origin, BUILTINS + name);
}

/** "int" for the class `int`, and undefined for anything that is not a built-in class. */
export function builtinTypeName(value: Value): string | undefined {
  return value.kind === "outside" ? TYPES_BY_PATH.get(value.path) : undefined;
}

export function isBuiltinFunction({ path }: Outside): boolean {
  return BUILTIN_FUNCTIONS.has(path);
}

/** What `type(value)` gives, if we know. */
export function typeOf(value: Value): Value | undefined {
  const { origin } = value;
  switch (value.kind) {
    case "instance":
      return value.type;
    case "class":
      return value.metaclass ?? (hasUnknownAncestor(value) ? undefined : builtinType(origin, "type"));
    case "literal":
      return builtinType(origin, value.type);
    case "container":
      return value.isLookalike ? undefined : builtinType(origin, value.type);
    case "suspended":
      if (isManager(value)) return outside(origin, `contextlib.${value.type}`);
      return builtinMro(value.type) && builtinType(origin, value.type);
    case "partial":
    case "partialmethod":
    case "cached_property":
      return outside(origin, `functools.${value.kind}`);
    case "outside": {
      if (builtinTypeName(value)) return builtinType(origin, "type");
      if (isBuiltinFunction(value)) return builtinType(origin, "builtin_function_or_method");
      const maker = outside(origin, value.path.replace(/\(\)$/, ""));
      const name = builtinTypeName(maker);
      return name && builtinMro(name)?.includes("BaseException") ? maker : undefined;
    }
    case "unknown":
    case "either":
      return undefined;
    case "library-function":
      return value.path.startsWith("contextlib.") ? builtinType(origin, "function") : undefined;
    default:
      return builtinType(origin, value.kind);
  }
}

/** The name by which CPython's messages call the type of this value. */
export function typeNameOf(value: Value): string | undefined {
  const type = typeOf(value);
  if (type?.kind === "class") return type.name;
  if (value.kind === "partial") return "functools.partial";
  return pathOf(type)?.split(".").at(-1);
}

/** What `issubclass` says, or undefined if we cannot tell. */
export function isSubclass(type: Value, ancestor: Value): boolean | undefined {
  if (type === ancestor || (pathOf(type) && pathOf(type) === pathOf(ancestor))) return true;
  const builtinAncestor = builtinTypeName(ancestor);
  if (builtinAncestor === "object") return true;
  // An abstract class can adopt others through `register` or `__subclasshook__`.
  const mayAdopt = ancestor.kind === "class" && (ancestor.metaclass !== undefined || hasOutsideBase(ancestor));
  if (type.kind === "class") {
    const verdicts = type.mro
      .slice(1)
      .map((base) => (base.kind === "class" ? base === ancestor : isSubclass(base, ancestor)));
    if (verdicts.includes(true)) return true;
    const isPlain = builtinAncestor || (ancestor.kind === "class" && !mayAdopt);
    return isPlain && !verdicts.includes(undefined) ? false : undefined;
  }
  if (ancestor.kind === "class") return mayAdopt ? undefined : false;
  const name = builtinTypeName(type);
  if (!name) return isInertBase(type) && builtinAncestor ? false : undefined;
  const mro = builtinMro(name) ?? [];
  if (builtinAncestor) return mro.includes(builtinAncestor);
  // A library's own exception class is never a base of a built-in one.
  return mro.includes("BaseException") && ancestor.kind === "outside" ? false : undefined;
}

export function isInstance(value: Value, type: Value): boolean | undefined {
  const own = typeOf(value);
  if (value.kind === "class" && builtinTypeName(type) === "type" && pathOf(type) !== "abc.ABCMeta") return true;
  const verdict = own && isSubclass(own, type);
  const mayBeSubclass = value.kind === "instance" && value.isTrial && type.kind === "class";
  return verdict === false && mayBeSubclass ? undefined : verdict;
}

export function isInertBase(base: Value): boolean {
  return INERT_BASES.has(pathOf(base) ?? "");
}

/** A base from outside the paste may add attributes, or change what the class's own do. */
export function hasUnknownAncestor({ mro, metaclass }: ClassValue): boolean {
  const isUnknown = (base: Value): boolean => base.kind !== "class" && !isInertBase(base) && !builtinTypeName(base);
  return mro.some(isUnknown) || (!!metaclass && isOpaque(metaclass) && !builtinTypeName(metaclass));
}

/** With no paths: any base from outside the paste. */
export function hasOutsideBase({ mro }: ClassValue, ...paths: string[]): boolean {
  return mro.some((base) => base.kind !== "class" && (paths.length === 0 || paths.includes(pathOf(base) ?? "")));
}

export function isMetaclass({ mro }: ClassValue): boolean {
  return mro.some((base) => builtinTypeName(base) === "type");
}

export function isEnum(cls: ClassValue): boolean {
  return hasOutsideBase(cls, "enum.Enum", "enum.IntEnum", "enum.StrEnum", "enum.Flag", "enum.IntFlag");
}

/** The class whose members an attribute of this value is looked up in. */
export function classOf(value: Value): ClassValue | undefined {
  if (value.kind === "super") return classOf(value.receiver);
  return value.kind === "instance" ? value.type : value.kind === "class" ? value : undefined;
}
