import type { SyntaxNode } from "../../python/syntax";
import { call, refuseArguments } from "../calls/call";
import { newSuspended } from "../calls/suspended";
import { runUnseenCode } from "../core/escapes";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { ManagerType } from "../values";
import {
  type Arguments,
  argumentAt,
  bool,
  isNone,
  type MethodDescriptor,
  type Property,
  unknown,
  type Value,
  valuesIn,
} from "../values";
import { copyMetadata, libraryFunction } from "./functools";
import type { StandardFunction, StandardFunctions } from "./index";

/** A decorator that takes exactly one argument. */
function decorator(apply: (machine: Machine, target: Value, node: SyntaxNode) => Value): StandardFunction {
  return (machine, given, node) => {
    const [target, extra] = valuesIn(given);
    if (target && !extra) return apply(machine, target, node);
    return given.hasMorePositional ? undefined : refuseArguments(machine, node);
  };
}

function describe(machine: Machine, kind: MethodDescriptor["kind"], wrapped: Value, node: SyntaxNode): Value {
  return { kind, origin: node, wrapped, attributes: machine.memory.namespace() };
}

function markAbstract(machine: Machine, target: Value, node: SyntaxNode): Value {
  if (target.kind === "property" || target.kind === "staticmethod" || target.kind === "classmethod") {
    const raises = `AttributeError: attribute '__isabstractmethod__' of '${target.kind}' objects is not writable`;
    fail(machine, node, { kind: "library", path: "abc.abstractmethod", value: target }, raises);
  } else if ("attributes" in target) {
    machine.memory.set(target.attributes, "__isabstractmethod__", bool(node, true), node);
  }
  return target;
}

function makeProperty(given: Arguments, node: SyntaxNode): Property | undefined {
  const [getter, setter, deleter] = ["fget", "fset", "fdel"].map((keyword, position) => {
    const accessor = argumentAt(given, position, keyword);
    return isNone(accessor) ? undefined : accessor;
  });
  return given.hasMorePositional || given.hasMoreKeywords
    ? undefined
    : { kind: "property", origin: node, getter, setter, deleter };
}

/** `@x.setter` gives a new property, and leaves the old one as it was. */
function withAccessor(role: "getter" | "setter" | "deleter"): StandardFunction {
  return (machine, given, node) => {
    const [property, accessor, extra] = valuesIn(given);
    if (property?.kind !== "property") return undefined;
    return accessor && !extra ? { ...property, origin: node, [role]: accessor } : refuseArguments(machine, node);
  };
}

function contextManager(path: string, type: ManagerType): StandardFunction {
  return decorator((machine, wrapped, node) => {
    const helper = libraryFunction(machine, node, path, wrapped, (given, site) => {
      const generator = call(machine, wrapped, given, { node: site.node, trigger: "callback" });
      if (generator.kind === "suspended") return newSuspended(machine, site.node, type, generator.run, generator.call);
      runUnseenCode(machine, [generator], site.node);
      return unknown(site.node, [generator]);
    });
    copyMetadata(machine, wrapped, helper, node);
    return helper;
  });
}

const unchanged = decorator((_machine, target) => target);

export const DECORATORS: StandardFunctions = {
  "builtins.staticmethod": decorator((machine, target, node) => describe(machine, "staticmethod", target, node)),
  "builtins.classmethod": decorator((machine, target, node) => describe(machine, "classmethod", target, node)),
  "functools.cached_property": decorator((machine, target, node) => describe(machine, "cached_property", target, node)),
  "builtins.property": (_machine, given, node) => makeProperty(given, node),
  "builtins.property.getter": withAccessor("getter"),
  "builtins.property.setter": withAccessor("setter"),
  "builtins.property.deleter": withAccessor("deleter"),

  "abc.abstractmethod": decorator(markAbstract),
  "abc.abstractstaticmethod": decorator((machine, target, node) =>
    describe(machine, "staticmethod", markAbstract(machine, target, node), node),
  ),
  "abc.abstractclassmethod": decorator((machine, target, node) =>
    describe(machine, "classmethod", markAbstract(machine, target, node), node),
  ),
  "abc.abstractproperty": (machine, given, node) => {
    const property = makeProperty(given, node);
    if (property?.getter) markAbstract(machine, property.getter, node);
    return property;
  },

  "contextlib.contextmanager": contextManager("contextlib.contextmanager", "_GeneratorContextManager"),
  "contextlib.asynccontextmanager": contextManager("contextlib.asynccontextmanager", "_AsyncGeneratorContextManager"),

  "functools.total_ordering": unchanged,
  "enum.unique": unchanged,
  "typing.overload": decorator((machine, target, node) =>
    libraryFunction(machine, node, "typing.overload", target, (_, site) =>
      fail(machine, site.node, { kind: "library", path: "typing.overload", value: target }, "NotImplementedError"),
    ),
  ),
  "typing.final": unchanged,
  "typing.override": unchanged,
  "typing.runtime_checkable": unchanged,
  "typing.cast": (_machine, given) => argumentAt(given, 1),
};
