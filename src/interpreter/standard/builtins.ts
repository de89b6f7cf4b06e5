import { builtinRejects } from "../../python/builtins";
import type { SyntaxNode } from "../../python/syntax";
import { refuseArguments } from "../calls/call";
import { runUnseenCode } from "../core/escapes";
import { fail, mayRaise, raise } from "../core/failures";
import type { Machine } from "../core/machine";
import { callSpecial } from "../objects/descriptors";
import {
  failUnsupported,
  lacks,
  lengthOfValue,
  requireHashable,
  toText,
  truthOf,
  unknownResult,
} from "../objects/protocols";
import { builtinType, isInstance, typeNameOf } from "../objects/types";
import {
  type Arguments,
  argumentAt,
  bool,
  int,
  integerOf,
  none,
  outside,
  str,
  textOf,
  unknown,
  type Value,
  valuesIn,
} from "../values";
import type { StandardFunction, StandardFunctions } from "./index";

/** A built-in of one argument, which looks at it and keeps nothing. */
function ofOne(action: (machine: Machine, value: Value, node: SyntaxNode) => Value): StandardFunction {
  return (machine, given, node) => {
    const [first, second] = given.positional;
    if (!first || second) return unknown(node, valuesIn(given));
    machine.use("inspect", first.value, node);
    return action(machine, first.value, node);
  };
}

function asText(asRepr: boolean): StandardFunction {
  return (machine, { positional: [first] }, node) => {
    if (!first) return str(node, undefined);
    machine.use("format", first.value, node);
    return toText(machine, first.value, node, asRepr);
  };
}

/** `abs`, `round`, `int` and `float`, which ask the object's special method. */
function numeric(special: string, type?: "int" | "float"): StandardFunction {
  return (machine, given, node) => {
    const [first] = given.positional;
    if (!first) return unknown(node);
    const { value } = first;
    machine.use("operand", value, node);
    if (lacks(value, special, "__index__", "__trunc__", "__float__"))
      return failUnsupported(machine, node, "convert", value);
    const text = type && given.positional.length === 1 ? textOf(value) : undefined;
    if (text !== undefined && /^[a-z ]*$/i.test(text) && !/nan|inf/i.test(text)) {
      return fail(machine, node, { kind: "library", path: `builtins.${type}`, value }, "ValueError");
    }
    if (type === "int" && text && /^\d+$/.test(text)) return int(node, Number(text));
    if (special === "__abs__" && integerOf(value) !== undefined) return int(node, Math.abs(integerOf(value) ?? 0));
    if (type === "int" && integerOf(value) !== undefined) return value;
    const result =
      (special !== "__round__" && callSpecial(machine, value, special, [], node)) ||
      unknownResult(machine, [value], node);
    return type ? { kind: "literal", origin: node, type, value: undefined } : result;
  };
}

function exit(machine: Machine, given: Arguments, node: SyntaxNode): Value {
  for (const value of valuesIn(given)) machine.use("inspect", value, node);
  raise(machine, node, outside(node, "builtins.SystemExit()"), "SystemExit");
  return unknown(node);
}

/** `exec` and `eval` can bind and call anything. */
function runText(machine: Machine, given: Arguments, node: SyntaxNode): Value {
  // With no namespace of its own, the text binds names where it runs; in a function those are lost.
  const bindsHere = node.child("function")?.text === "exec" && !given.positional[1] && !machine.frame.call;
  if (bindsHere) machine.memory.open(machine.frame.variables, unknown(node), node);
  machine.unseen.skip(machine.model.tree.root);
  runUnseenCode(machine, valuesIn(given), node);
  return unknown(node);
}

/** A method of a built-in type that needs an object of that type first, as in `str.upper(text)`. */
const INSTANCE_METHOD =
  /^builtins\.(str|list|dict|set|tuple|property|super|\w*Exception|\w+Error)\.(__init__|(?!from|maketrans)[a-z]\w+)$/;

function describeWrongObject(type: string, name: string | undefined, given: Value | undefined): string {
  const got = given && typeNameOf(given);
  if (name !== "__init__")
    return got
      ? `TypeError: descriptor '${name}' for '${type}' objects doesn't apply to a '${got}' object`
      : "TypeError";
  if (type !== "super") return "TypeError";
  return `TypeError: descriptor '__init__' ${got ? `requires a 'super' object but received a '${got}'` : "of 'super' object needs an argument"}`;
}

/** Fails if a built-in is given arguments that it never takes. */
export function checkArguments(machine: Machine, path: string, given: Arguments, node: SyntaxNode): Value | undefined {
  if (path === "builtins.print" || !path.startsWith("builtins.")) return undefined;
  const [, type, name] = INSTANCE_METHOD.exec(path) ?? [];
  const first = argumentAt(given, 0);
  const isUnbound = type && machine.context.during?.callee.kind !== "method";
  if (isUnbound && (first ? isInstance(first, builtinType(node, type)) === false : !given.hasMorePositional)) {
    return refuseArguments(machine, node, describeWrongObject(type, name, first));
  }
  const isCounted = !type && given.keywords.size === 0 && !given.hasMorePositional && !given.hasMoreKeywords;
  return isCounted && builtinRejects(path.slice("builtins.".length), given.positional.length)
    ? refuseArguments(machine, node)
    : undefined;
}

export const BUILTINS: StandardFunctions = {
  "builtins.print": (machine, { positional }, node) => {
    for (const { value } of positional) {
      machine.use("print", value, node);
      toText(machine, value, node);
    }
    return none(node);
  },
  "builtins.str": asText(false),
  "builtins.repr": asText(true),
  "builtins.format": (machine, given, node) => {
    for (const value of valuesIn(given).slice(0, 1)) machine.use("format", value, node);
    mayRaise(machine);
    return str(node, undefined);
  },
  "builtins.len": ofOne((machine, value, node) => lengthOfValue(machine, value, node)),
  "builtins.bool": ofOne((machine, value, node) => bool(node, truthOf(machine, value, node))),
  "builtins.hash": ofOne((machine, value, node) => {
    requireHashable(machine, value, node);
    return int(node, undefined);
  }),
  "builtins.abs": numeric("__abs__"),
  "builtins.round": numeric("__round__"),
  "builtins.int": numeric("__int__", "int"),
  "builtins.float": numeric("__float__", "float"),
  "builtins.exit": exit,
  "builtins.quit": exit,
  "sys.exit": exit,
  "builtins.exec": runText,
  "builtins.eval": runText,
};
