import { noAttribute } from "../../python/exceptions";
import type { SyntaxNode } from "../../python/syntax";
import { call, isCallable, refuseArguments } from "../calls/call";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import { getAttribute } from "../objects/attributes";
import { containerOf, copyEntries, entryOf, hasKey, newContainer, setEntry } from "../objects/containers";
import { PARTIAL_BINDS_FROM } from "../objects/descriptors";
import { requireHashable } from "../objects/protocols";
import { typeNameOf } from "../objects/types";
import {
  argumentAt,
  integerOf,
  isOpaque,
  type LibraryFunction,
  none,
  str,
  unknown,
  type Value,
  valuesIn,
  withoutFirst,
} from "../values";
import type { StandardFunction, StandardFunctions } from "./index";

/** What `functools.wraps` copies, besides the entries of `__dict__`. */
const METADATA = ["__name__", "__qualname__", "__doc__"];

export const DEFAULT_CACHE_SIZE = 128;

export function libraryFunction(
  machine: Machine,
  origin: SyntaxNode,
  path: string,
  wrapped: Value | undefined,
  run: LibraryFunction["run"],
  binds = true,
): LibraryFunction {
  return { kind: "library-function", origin, path, wrapped, binds, attributes: machine.memory.namespace(), run };
}

/** What `update_wrapper` does. It leaves no events of its own, since the paste never asks for these names. */
export function copyMetadata(machine: Machine, wrapped: Value, wrapper: Value, node: SyntaxNode): void {
  if (!("attributes" in wrapper)) return;
  const { memory } = machine;
  const source = wrapped.kind === "method" ? wrapped.wrapped : wrapped;
  if ("attributes" in source) copyEntries(machine, source.attributes, wrapper.attributes);
  else if (isOpaque(source) || source.kind === "either") memory.open(wrapper.attributes, unknown(node), node);
  const hasName = source.kind !== "instance" && source.kind !== "partial";
  for (const name of hasName ? METADATA : []) {
    memory.set(
      wrapper.attributes,
      name,
      machine.quietly(() => getAttribute(machine, wrapped, name, node)),
      node,
    );
  }
  memory.set(wrapper.attributes, "__wrapped__", wrapped, node);
}

function updateWrapper(machine: Machine, wrapper: Value | undefined, wrapped: Value, node: SyntaxNode): Value {
  if (!wrapper)
    return refuseArguments(
      machine,
      node,
      "TypeError: update_wrapper() missing 1 required positional argument: 'wrapper'",
    );
  if (wrapper.kind === "literal" || wrapper.kind === "container") {
    const raises = noAttribute(typeNameOf(wrapper) ?? "", "__module__");
    return fail(
      machine,
      node,
      { kind: "library", path: "functools.update_wrapper", value: wrapper },
      wrapped.kind === "function" ? raises : "AttributeError",
    );
  }
  machine.forEachOption(wrapper, node, (option) => copyMetadata(machine, wrapped, option, node));
  return wrapper;
}

const wraps: StandardFunction = (machine, given, node) => {
  const wrapped = argumentAt(given, 0, "wrapped");
  if (!wrapped)
    return given.hasMorePositional
      ? undefined
      : refuseArguments(machine, node, "TypeError: wraps() missing 1 required positional argument: 'wrapped'");
  const run: LibraryFunction["run"] = (applied, site) => {
    const wrapper = argumentAt(applied, 0) ?? (applied.hasMorePositional ? unknown(site.node) : undefined);
    if (applied.positional.length > 1)
      return refuseArguments(
        machine,
        site.node,
        "TypeError: update_wrapper() got multiple values for argument 'wrapped'",
      );
    return updateWrapper(machine, wrapper, wrapped, site.node);
  };
  return libraryFunction(machine, node, "functools.wraps", wrapped, run, machine.model.version >= PARTIAL_BINDS_FROM);
};

function partial(kind: "partial" | "partialmethod"): StandardFunction {
  return (machine, given, node) => {
    const wrapped = argumentAt(given, 0);
    if (!wrapped) return undefined;
    if (kind === "partial" && isCallable(machine, wrapped) === false) {
      return fail(
        machine,
        node,
        { kind: "library", path: "functools.partial", value: wrapped },
        "TypeError: the first argument must be callable",
      );
    }
    return { kind, origin: node, wrapped, arguments: withoutFirst(given), attributes: machine.memory.namespace() };
  };
}

/** The wrapper of `lru_cache`: it hashes the arguments, and gives the same object again for equal ones. */
export function cached(machine: Machine, path: string, wrapped: Value, node: SyntaxNode, size: number): Value {
  const results = newContainer(machine, node, "dict");
  const wrapper = libraryFunction(machine, node, path, wrapped, (given, site) => {
    const values = valuesIn(given);
    for (const value of values) requireHashable(machine, value, site.node);
    const names = [...given.keywords.keys()].map((name) => str(node, name));
    const key = containerOf(
      machine,
      node,
      "tuple",
      [...values, ...names],
      given.hasMorePositional ? unknown(node) : undefined,
    );
    const compute = (): Value => {
      const value = call(machine, wrapped, given, { node: site.node, trigger: "callback" });
      if (machine.isLive) setEntry(machine, results, key, value, site.node);
      return value;
    };
    // A full cache may have dropped the entry.
    const has = results.entries.slots.size > size ? undefined : hasKey(results, key);
    if (has === undefined) return machine.branch(site.node, [compute, () => unknown(site.node)]);
    return has ? entryOf(results, key, site.node) : compute();
  });
  copyMetadata(machine, wrapped, wrapper, node);
  const clear = libraryFunction(
    machine,
    node,
    `${path}().cache_clear`,
    undefined,
    () => {
      for (const name of [...results.entries.slots.keys()]) machine.memory.write(results.entries, name, undefined);
      return none(node);
    },
    false,
  );
  machine.memory.set(wrapper.attributes, "cache_clear", clear, node);
  return wrapper;
}

function caching(path: string): StandardFunction {
  return (machine, given, node) => {
    const first = argumentAt(given, 0);
    const size = integerOf(argumentAt(given, 0, "maxsize")) ?? DEFAULT_CACHE_SIZE;
    const apply = (wrapped: Value, at: SyntaxNode): Value =>
      isCallable(machine, wrapped) === false
        ? fail(machine, at, { kind: "library", path, value: wrapped }, "TypeError")
        : cached(machine, path, wrapped, at, size);
    const isDecorator = machine.context.during?.trigger === "decorator";
    if (first && first.kind !== "literal" && (isDecorator || !isOpaque(first) || path === "functools.cache"))
      return apply(first, node);
    if (path === "functools.cache") return given.hasMorePositional ? undefined : refuseArguments(machine, node);
    return libraryFunction(
      machine,
      node,
      `${path}()`,
      undefined,
      (applied, site) => apply(argumentAt(applied, 0) ?? unknown(node), site.node),
      false,
    );
  };
}

export const FUNCTOOLS: StandardFunctions = {
  "functools.wraps": wraps,
  "functools.update_wrapper": (machine, given, node) => {
    const wrapped = argumentAt(given, 1, "wrapped");
    return wrapped && updateWrapper(machine, argumentAt(given, 0, "wrapper"), wrapped, node);
  },
  "functools.partial": partial("partial"),
  "functools.partialmethod": partial("partialmethod"),
  "functools.lru_cache": caching("functools.lru_cache"),
  "functools.cache": caching("functools.cache"),
};
