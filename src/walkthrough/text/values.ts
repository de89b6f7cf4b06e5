import { lengthOf, valuesOf } from "../../interpreter/objects/containers";
import { applicationsOf } from "../../interpreter/queries/decorators";
import { type FunctionValue, isOpaque, type Literal, type Value } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { code, listOf, printedCode } from "../../wording";
import { closureOf, nameAt, variableAt } from "../history";

const MAX_HELD = 3;
/** A tuple can hold itself, by way of a list. */
const MAX_NESTING = 2;

/** A moment of the run: the index of an event. Objects go by the names that they have then. */
export interface When {
  readonly model: Model;
  readonly index: number;
}

/** A value as it would stand in a sentence. Undefined if we know nothing worth saying. */
export function describeValue(value: Value, when: When): string | undefined {
  switch (value.kind) {
    case "class":
      return `the class ${code(value.name)}`;
    case "instance": {
      const name = nameAt(when.model, value, when.index);
      return name ? code(name) : `the ${code(value.type.name)} object`;
    }
    case "function":
      return describeFunction(value, when);
    case "method":
      return value.wrapped.kind === "function" ? `the bound method ${code(value.wrapped.fn.name)}` : undefined;
    case "library-function":
      return value.wrapped && `the wrapper from ${code(shortPath(value.path))}`;
    case "staticmethod":
    case "classmethod":
    case "cached_property":
    case "property":
    case "partial":
      return objectOf(value.kind);
    case "suspended":
      return value.call && `${value.type === "async_generator" ? "an async generator" : `a ${value.type}`}`;
    default: {
      const text = reprOf(value, when);
      if (text) return printedCode(text);
      return value.kind === "container" &&
        !value.isLookalike &&
        !value.origin.closest("list_splat_pattern", "dictionary_splat_pattern")
        ? `the ${value.type} from line ${value.origin.line}`
        : undefined;
    }
  }
}

/** As Python would write it. A list or dict may have changed since, so only what cannot change is spelled out. */
export function reprOf(value: Value, when: When, depth = 0): string | undefined {
  if (value.kind === "literal") return reprOfLiteral(value);
  if (value.kind === "instance") return nameAt(when.model, value, when.index) ?? `<${value.type.name} object>`;
  if (value.kind === "class") return value.name;
  if (value.kind === "outside") return /^builtins\.(\w+)$/.exec(value.path)?.[1];
  const isTuple = value.kind === "container" && value.type === "tuple" && !value.isLookalike;
  if (!isTuple || lengthOf(value) === undefined || depth > MAX_NESTING) return undefined;
  const items = valuesOf(value).known.map((item) => reprOf(item, when, depth + 1));
  if (items.length > 0 && items.every((item) => !item)) return undefined;
  return `(${items.map((item) => item ?? "…").join(", ")}${items.length === 1 ? "," : ""})`;
}

function reprOfLiteral({ type, value, origin }: Literal): string | undefined {
  if (type === "float") return origin.type === "float" ? origin.text : undefined;
  if (value === undefined || type === "bytes") return undefined;

  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "number" ? `${value}` : value === null ? "None" : value ? "True" : "False";
}

function describeFunction(value: FunctionValue, when: When): string {
  const { fn } = value;
  if (fn.isLambda || fn.node.scope.function) return nameFunction(fn);
  return isReplaced(value, when) ? `the original ${code(fn.name)}` : `the function ${code(fn.name)}`;
}

/** A decorator has put a wrapper in its place. */
export function isReplaced(value: Value, { model, index }: When): boolean {
  return applicationsOf(model).some(
    ({ target, result, call }) =>
      target === value &&
      call.end <= index &&
      result !== value &&
      !isOpaque(result) &&
      !/method$|property$/.test(result.kind),
  );
}

/** Nearly every wrapper is called `wrapper`, so with several about, the decorator tells them apart. */
export function nameFunction(fn: FunctionInfo): string {
  if (fn.owner) return code(`${fn.owner.name}.${fn.name}`);
  if (fn.isLambda) return `the lambda on line ${fn.node.line}`;
  const hasNamesake = fn.model.functions.some((other) => other !== fn && other.name === fn.name);
  if (!hasNamesake) return code(fn.name);
  let maker = fn.node.scope.function;
  while (maker?.node.scope.function) maker = maker.node.scope.function;
  return `the ${code(fn.name)} of ${maker ? code(maker.name) : `line ${fn.node.line}`}`;
}

/** Continues a sentence that ends on this value: what it holds, if it is a closure. */
export function describeClosure(value: Value, when: When): string {
  const held = (value.kind === "function" ? closureOf(value) : []).map(({ name, frame }) => {
    const content = variableAt(when.model, frame, name, when.index);
    // Seen from the wrapper, the function is simply what was handed in.
    const text = content && content.kind !== "function" && describeValue(content, when);
    return text ? `${code(name)} (${text})` : code(name);
  });
  return held.length > 0 ? `, which remembers ${listOf(held, MAX_HELD)}` : "";
}

export function objectOf(type: string): string {
  return `${/^[aeio]/i.test(type) ? "an" : "a"} ${code(type)} object`;
}

/** "lru_cache" for "functools.lru_cache". */
export function shortPath(path: string): string {
  return path.replaceAll("()", "").split(".").at(-1) ?? path;
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
