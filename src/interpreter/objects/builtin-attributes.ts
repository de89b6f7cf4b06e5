import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import type { Frame } from "../values";
import {
  type ClassValue,
  type FunctionValue,
  type Instance,
  type MethodDescriptor,
  method,
  none,
  outside,
  type Property,
  str,
  unknown,
  type Value,
} from "../values";
import { builtinHas } from "./builtin-types";
import { containerOf, dictOver } from "./containers";
import { allowedAttributesOf } from "./slots";
import { builtinType, typeOf } from "./types";

/** From this version a staticmethod or classmethod object shows the name of its function, and a static one is callable. */
export const DESCRIPTORS_WRAP_FROM = 10;

const NOT_METHODS = /^(real|imag|args|func|gen|kwds|numerator|denominator|(gi|cr|ag)_\w+)$/;

/** The attributes that Python itself gives a class or an object of one. */
export function specialAttributeOf(
  machine: Machine,
  object: ClassValue | Instance,
  name: string,
  node: SyntaxNode,
): Value | undefined {
  if (name === "__class__") return typeOf(object) ?? unknown(node);
  if (name === "__doc__" || name === "__module__") return unknown(node, [object]);
  if (name === "__dict__") {
    if (object.kind === "class") return { ...dictOver(node, object.attributes), isLookalike: true };
    return allowedAttributesOf(object.type) ? undefined : dictOver(node, object.attributes);
  }
  if (object.kind === "instance") return undefined;
  const root = builtinType(node, "object");
  switch (name) {
    case "__name__":
      return object.attributes.get(name)?.value ?? str(node, object.name);
    case "__qualname__":
      return str(node, object.cls?.qualifiedName ?? object.name);
    case "__bases__":
      return containerOf(machine, node, "tuple", object.bases.length > 0 ? object.bases : [root]);
    case "__mro__":
      return object.mro.every(({ kind }) => kind === "class")
        ? containerOf(machine, node, "tuple", [...object.mro, root])
        : unknown(node);
    case "mro":
    case "__subclasses__":
      return method(node, outside(node, `builtins.type.${name}`), object);
    default:
      return undefined;
  }
}

/** An attribute of a function, a descriptor, a string or another built-in object. Undefined if it has none. */
export function attributeOfBuiltin(machine: Machine, object: Value, name: string, node: SyntaxNode): Value | undefined {
  if (name === "__class__") return typeOf(object) ?? unknown(node);
  if (name === "__get__") return method(node, outside(node, "builtins.function.__get__"), object);
  switch (object.kind) {
    case "function":
      return attributeOfFunction(object, name, node);
    case "method":
      return name === "__self__" ? object.receiver : name === "__func__" ? object.wrapped : undefined;
    case "staticmethod":
    case "classmethod":
    case "cached_property":
      return attributeOfDescriptor(machine, object, name, node);
    case "property":
      // A property has the name of its getter from Python 3.13.
      return name === "__name__" && machine.model.version >= 13
        ? str(node, undefined)
        : attributeOfProperty(object, name, node);
    case "partial":
    case "partialmethod":
      return name === "func"
        ? object.wrapped
        : name === "args" || name === "keywords"
          ? unknown(node, [object])
          : undefined;
    case "literal":
    case "container":
    case "suspended": {
      const isExtra = object.kind === "container" && object.isLookalike && !builtinHas(object.type, name);
      if (isExtra)
        return node.field === "function"
          ? method(node, outside(node, `collections.${name}`), object)
          : unknown(node, [object]);
      const has = builtinHas(object.type, name);
      if (has === undefined || (has && NOT_METHODS.test(name))) return unknown(node, [object]);
      return has ? method(node, outside(node, `builtins.${object.type}.${name}`), object) : undefined;
    }
    default:
      return unknown(node, [object]);
  }
}

function attributeOfFunction(value: FunctionValue, name: string, node: SyntaxNode): Value | undefined {
  const { fn, attributes } = value;
  if (name === "__name__") return str(fn.nameNode, fn.name);
  if (name === "__qualname__") return str(fn.nameNode, fn.qualifiedName);
  if (name === "__dict__") return dictOver(node, attributes);
  if (name === "__call__") return value;
  if (name === "__globals__") return dictOver(node, moduleOf(value.closure).variables);
  if (name !== "__doc__") return undefined;
  const first = fn.isLambda ? undefined : fn.body.children[0]?.children[0];
  return first?.type === "string" && first.parent?.type === "expression_statement"
    ? str(first, undefined)
    : none(fn.nameNode);
}

function attributeOfDescriptor(
  machine: Machine,
  { kind, wrapped }: MethodDescriptor,
  name: string,
  node: SyntaxNode,
): Value | undefined {
  if (name === (kind === "cached_property" ? "func" : "__func__")) return wrapped;
  if (name === "attrname" || name === "__isabstractmethod__") return unknown(node);
  if (kind === "cached_property" || machine.model.version < DESCRIPTORS_WRAP_FROM) return undefined;
  if (name === "__wrapped__") return wrapped;
  if (name !== "__name__" && name !== "__qualname__") return undefined;
  if (wrapped.kind !== "function") return unknown(node, [wrapped]);
  return wrapped.attributes.get(name)?.value ?? attributeOfFunction(wrapped, name, node);
}

function attributeOfProperty(property: Property, name: string, node: SyntaxNode): Value | undefined {
  const accessors = { fget: property.getter, fset: property.setter, fdel: property.deleter };
  if (name === "fget" || name === "fset" || name === "fdel") return accessors[name] ?? none(node);
  if (name === "__isabstractmethod__") return unknown(node);
  const isMethod = name === "getter" || name === "setter" || name === "deleter" || name === "__set__";
  return isMethod ? method(node, outside(node, `builtins.property.${name}`), property) : undefined;
}

function moduleOf(frame: Frame): Frame {
  return frame.enclosing ? moduleOf(frame.enclosing) : frame;
}
