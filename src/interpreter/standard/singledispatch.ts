import type { SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { evaluate } from "../code/expressions";
import type { Machine } from "../core/machine";
import type { Register } from "../events";
import { isInstance } from "../objects/types";
import {
  argumentAt,
  either,
  functionBehind,
  isOpaque,
  type LibraryFunction,
  unknown,
  type Value,
  valuesIn,
} from "../values";
import { copyMetadata, libraryFunction } from "./functools";
import type { StandardFunction, StandardFunctions } from "./index";

interface Implementation {
  readonly type: Value;
  readonly target: Value;
}

/** `singledispatch` picks an implementation by the class of the first argument. The method form skips a bound object. */
function dispatching(path: string, skipsObject: boolean): StandardFunction {
  return (machine, given, node) => {
    const fallback = argumentAt(given, 0);
    if (!fallback || (skipsObject && fallback.kind !== "function")) return undefined;
    const implementations: Implementation[] = [];
    const dispatcher = libraryFunction(machine, node, path, fallback, (applied, site) => {
      const isBound = skipsObject && machine.context.during?.callee.kind === "method";
      const targets = targetsFor(argumentAt(applied, isBound ? 1 : 0) ?? unknown(node), implementations, fallback);
      return call(machine, either(site.node, targets), applied, { node: site.node, trigger: "callback" });
    });
    copyMetadata(machine, fallback, dispatcher, node);
    machine.memory.set(dispatcher.attributes, "register", registerMethod(machine, path, implementations, node), node);
    return dispatcher;
  };
}

function targetsFor(subject: Value, implementations: readonly Implementation[], fallback: Value): Value[] {
  const [first, ...others] = implementations.filter(({ type }) => isInstance(subject, type) !== false);
  if (!first) return [fallback];
  if (others.length === 0 && isInstance(subject, first.type)) return [first.target];
  return [fallback, first.target, ...others.map(({ target }) => target)];
}

/** `@f.register(int)`, `f.register(int, g)`, or a bare `@f.register`, which reads the first annotation. */
function registerMethod(machine: Machine, path: string, implementations: Implementation[], origin: SyntaxNode): Value {
  const add = (type: Value, target: Value, node: SyntaxNode): Value => {
    implementations.push({ type, target });
    machine.record<Register>({ kind: "register", node, path, value: target, arguments: undefined });
    return target;
  };
  const register: LibraryFunction["run"] = (given, { node, trigger }) => {
    const [first = unknown(node), second] = valuesIn(given);
    if (second) return add(first, second, node);
    if (first.kind === "class" || (isOpaque(first) && trigger !== "decorator")) {
      const decorator: LibraryFunction["run"] = (next, site) =>
        add(first, argumentAt(next, 0) ?? unknown(node), site.node);
      return libraryFunction(machine, node, `${path}().register()`, undefined, decorator, false);
    }
    const annotation = functionBehind(first)?.parameters.find((one) => one.annotation)?.annotation;
    const type =
      annotation?.type === "identifier" ? machine.quietly(() => evaluate(machine, annotation)) : unknown(node);
    return add(type, first, node);
  };
  return libraryFunction(machine, origin, `${path}().register`, undefined, register, false);
}

export const SINGLEDISPATCH: StandardFunctions = {
  "functools.singledispatch": dispatching("functools.singledispatch", false),
  "functools.singledispatchmethod": dispatching("functools.singledispatchmethod", true),
};
