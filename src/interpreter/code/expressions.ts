import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { awaitValue, resume, yieldItem } from "../calls/suspended";
import { runUnseenCode } from "../core/escapes";
import type { Machine } from "../core/machine";
import { OTHERS } from "../core/memory";
import { getAttribute } from "../objects/attributes";
import { containerOf } from "../objects/containers";
import { getItem, getSlice, type Slice } from "../objects/items";
import { itemsOf, iterate } from "../objects/iteration";
import { failUnsupported, isInert } from "../objects/protocols";
import { type Argument, type Arguments, bool, integerOf, NO_KEYWORDS, none, unknown, type Value } from "../values";
import { evaluateComparison } from "./comparisons";
import { evaluateComprehension } from "./comprehensions";
import { choose, evaluateLogic, negate } from "./conditions";
import { defineLambda } from "./definitions";
import { evaluateDict, evaluateNumber, evaluateSequence, evaluateString } from "./literals";
import { evaluateBinary, evaluateUnary } from "./operators";
import { bindVariable, readVariable } from "./variables";

/** How many of the values that one expression takes are kept for detectors. */
const MAX_VALUES_KEPT = 24;

/** What an expression gives. A node that the parser could not supply is unknown. */
export function evaluate(machine: Machine, node: SyntaxNode | undefined): Value {
  if (!node || !machine.isLive) return unknown(node ?? machine.frame.scope.node);
  const { budget, valuesByNode } = machine;
  if (budget.isSpent) return unknown(node);
  budget.steps++;
  budget.depth++;
  const value = evaluateByType(machine, node);
  budget.depth--;
  if (!machine.isLive || machine.isQuiet) return value;
  const kept = valuesByNode[node.index];
  if (!kept) valuesByNode[node.index] = [value];
  else if (kept.length < MAX_VALUES_KEPT && kept.at(-1) !== value) kept.push(value);
  return value;
}

function evaluateByType(machine: Machine, node: SyntaxNode): Value {
  const [first, second, third] = node.children;
  switch (node.type) {
    case "identifier":
      return readVariable(machine, node);
    case "attribute": {
      const object = evaluate(machine, first);
      return second ? getAttribute(machine, object, node.scope.mangle(second.text), node) : unknown(node);
    }
    case "call": {
      const callee = evaluate(machine, first);
      return call(machine, callee, evaluateArguments(machine, argumentsOf(node)), { node, trigger: "call" });
    }
    case "string":
    case "concatenated_string":
      return evaluateString(machine, node);
    case "integer":
    case "float":
      return evaluateNumber(node);
    case "true":
    case "false":
      return bool(node, node.type === "true");
    case "none":
      return none(node);
    case "parenthesized_expression":
    case "type":
      return evaluate(machine, first);
    case "list":
    case "tuple":
    case "set":
    case "expression_list":
    case "pattern_list":
      return evaluateSequence(machine, node);
    case "dictionary":
      return evaluateDict(machine, node);
    case "list_comprehension":
    case "set_comprehension":
    case "dictionary_comprehension":
    case "generator_expression":
      return evaluateComprehension(machine, node);
    case "subscript":
      return evaluateSubscript(machine, node);
    case "binary_operator":
      return evaluateBinary(machine, node.operator, evaluate(machine, first), evaluate(machine, second), node);
    case "unary_operator":
      return evaluateUnary(machine, evaluate(machine, first), node);
    case "comparison_operator":
      return evaluateComparison(machine, node);
    case "boolean_operator":
      return evaluateLogic(machine, node);
    case "not_operator":
      return negate(machine, node);
    case "conditional_expression":
      return choose(
        machine,
        second,
        () => evaluate(machine, first),
        () => evaluate(machine, third),
      );
    case "lambda":
      return defineLambda(machine, node);
    case "named_expression":
      return evaluateWalrus(machine, node);
    case "await":
      return awaitValue(machine, evaluate(machine, first), node);
    case "yield":
      return evaluateYield(machine, node);
    case "ERROR":
      return unknown(node);
    default:
      return unknown(
        node,
        node.children.map((child) => evaluate(machine, child)),
      );
  }
}

export function evaluateArguments(machine: Machine, nodes: readonly SyntaxNode[]): Arguments {
  const positional: Argument[] = [];
  let keywords: Map<string, Argument> | undefined;
  let hasMorePositional = false;
  let hasMoreKeywords = false;
  const addPositional = (value: Value, node: SyntaxNode): void => {
    // Behind a `*x` of unknown size, we cannot tell which parameter gets it.
    if (hasMorePositional) runUnseenCode(machine, [value], node);
    else positional.push({ value, node });
  };
  for (const node of nodes) {
    const [first, second] = node.children;
    if (node.type === "keyword_argument") {
      keywords ??= new Map();
      if (first && second) keywords.set(first.text, { value: evaluate(machine, second), node: second });
    } else if (node.type === "list_splat") {
      const { known, others } = spreadItems(machine, node);
      for (const value of known) addPositional(value, node);
      hasMorePositional ||= !!others;
    } else if (node.type === "dictionary_splat") {
      const mapping = evaluate(machine, first);
      keywords ??= new Map();
      hasMoreKeywords ||= mapping.kind !== "container";
      for (const [name, slot] of mapping.kind === "container" && mapping.type === "dict" ? mapping.entries.slots : []) {
        if (name === OTHERS || slot.isMaybeUnset) hasMoreKeywords = true;
        else keywords.set(name, { value: slot.value, node });
      }
    } else if (node.type === "ERROR") {
      hasMorePositional = hasMoreKeywords = true;
    } else {
      addPositional(evaluate(machine, node), node);
    }
  }
  return { positional, keywords: keywords ?? NO_KEYWORDS, hasMorePositional, hasMoreKeywords };
}

function spreadItems(machine: Machine, splat: SyntaxNode): ReturnType<typeof itemsOf> {
  const value = evaluate(machine, splat.children[0]);
  if (value.kind === "unknown") return { known: [], others: value };
  return isInert(value)
    ? { known: [], others: failUnsupported(machine, splat, "iterate", value) }
    : itemsOf(machine, value, splat);
}

function evaluateSubscript(machine: Machine, node: SyntaxNode): Value {
  const object = evaluate(machine, node.children[0]);
  const index = node.children[1];
  if (index?.type === "slice" && node.children.length === 2)
    return getSlice(machine, object, evaluateSlice(machine, index), node);
  return getItem(machine, object, evaluateKey(machine, node), node);
}

/** What stands between the brackets of a subscript. */
export function evaluateKey(machine: Machine, subscript: SyntaxNode): Value {
  const keys = subscript.children.slice(1).map((key) => evaluate(machine, key));
  return keys.length === 1 && keys[0] ? keys[0] : containerOf(machine, subscript, "tuple", keys);
}

function evaluateSlice(machine: Machine, slice: SyntaxNode): Slice | undefined {
  const bounds = slice.children.map((bound) => integerOf(evaluate(machine, bound)));
  if (bounds.includes(undefined) || slice.text.split(":").length !== 2) return undefined;
  const hasStart = !slice.text.startsWith(":");
  return { start: hasStart ? bounds[0] : undefined, end: bounds[hasStart ? 1 : 0] };
}

function evaluateWalrus(machine: Machine, node: SyntaxNode): Value {
  const [name, source] = node.children;
  const value = evaluate(machine, source);
  let { frame } = machine;
  while (frame.scope.kind === "comprehension" && frame.enclosing) frame = frame.enclosing;
  if (name) bindVariable(machine, name, value, frame);
  return value;
}

function evaluateYield(machine: Machine, node: SyntaxNode): Value {
  const [source] = node.children;
  const value = source ? evaluate(machine, source) : none(node);
  const pass = (item: Value): void => yieldItem(machine, item, node);
  if (!/^yield\s+from\b/.test(node.text)) {
    pass(value);
  } else if (value.kind === "suspended" && value.type === "generator") {
    machine.use("iterate", value, node);
    return resume(machine, value, node, pass);
  } else {
    iterate(machine, value, node, pass);
  }
  return unknown(node);
}
