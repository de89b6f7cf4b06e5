import type { SyntaxNode } from "../../python/syntax";
import { mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { contentsOf, hasKey, isSequence, slotNameOf } from "../objects/containers";
import { callSpecial } from "../objects/descriptors";
import {
  failUnsupported,
  isInert,
  isNumber,
  lacks,
  plainTruthOf,
  requireHashable,
  unknownResult,
} from "../objects/protocols";
import { builtinTypeName, typeNameOf } from "../objects/types";
import { bool, type Container, integerOf, isNone, isOpaque, optionsOf, textOf, type Value } from "../values";
import { evaluate } from "./expressions";
import { failOperator, refuses, trySpecial } from "./operators";

/** The special method of each operator, and the one that Python tries on the other side. */
const SPECIALS: Readonly<Record<string, readonly [string, string]>> = {
  "==": ["__eq__", "__eq__"],
  "!=": ["__ne__", "__ne__"],
  "<": ["__lt__", "__gt__"],
  ">": ["__gt__", "__lt__"],
  "<=": ["__le__", "__ge__"],
  ">=": ["__ge__", "__le__"],
};

export function evaluateComparison(machine: Machine, node: SyntaxNode): Value {
  return compareFrom(machine, node, 1, evaluate(machine, node.children[0]));
}

/** In `a < b < c`, the later steps run only if the earlier ones hold. */
function compareFrom(machine: Machine, node: SyntaxNode, index: number, left: Value): Value {
  const [before, after] = [node.children[index - 1], node.children[index]];
  const operator = node.tree.text
    .slice(before?.end, after?.start)
    .replace(/#.*|[\s\\]+/g, " ")
    .trim();
  const right = evaluate(machine, after);
  machine.use("compare", left, node);
  machine.use("compare", right, node);
  const result = compare(machine, operator, left, right, node);
  const holds = plainTruthOf(result);
  if (index + 1 >= node.children.length || holds === false) return result;
  const rest = (): Value => compareFrom(machine, node, index + 1, right);
  return holds ? rest() : machine.branch(node, [rest, () => bool(node, false)]);
}

function compare(machine: Machine, operator: string, left: Value, right: Value, node: SyntaxNode): Value {
  const not = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth);
  if (operator === "is") return bool(node, isSame(left, right));
  if (operator.startsWith("is")) return bool(node, not(isSame(left, right)));
  if (operator === "in") return bool(node, contains(machine, right, left, node));
  if (operator.startsWith("not")) return bool(node, not(contains(machine, right, left, node)));
  const [own, reflected] = SPECIALS[operator] ?? ["", ""];
  const special = trySpecial(machine, left, own, right, node) ?? trySpecial(machine, right, reflected, left, node);
  if (special) return special;
  if (operator === "==") return bool(node, isEqual(left, right));
  if (operator === "!=") {
    const equality = trySpecial(machine, left, "__eq__", right, node);
    return bool(node, not(equality ? plainTruthOf(equality) : isEqual(left, right)));
  }
  if (isNumber(left) && isNumber(right)) return bool(node, order(operator, Number(left.value), Number(right.value)));
  if (left.kind === "container" && right.kind === "container" && left.type === "tuple")
    return bool(node, orderTuples(operator, left, right));
  // `total_ordering` and `dataclass(order=True)` derive the other operators from these.
  if (!refuses(left, right, "__lt__", "__gt__", "__le__", "__ge__")) return unknownResult(machine, [left, right], node);
  const [one, other] = [typeNameOf(left), typeNameOf(right)];
  const raises =
    one && other ? `TypeError: '${operator}' not supported between instances of '${one}' and '${other}'` : "TypeError";
  return failOperator(machine, left, right, raises, node);
}

function order(operator: string, one: number, other: number): boolean | undefined {
  if (Number.isNaN(one) || Number.isNaN(other)) return undefined;
  if (one === other) return operator.endsWith("=");
  return one < other === operator.startsWith("<");
}

/** Enough for `sys.version_info >= (3, 10)`: the first numbers that differ decide. */
function orderTuples(operator: string, left: Container, right: Container): boolean | undefined {
  const [ones, others] = [contentsOf(left).known.map(integerOf), contentsOf(right).known.map(integerOf)];
  const index = ones.findIndex((one, at) => one === undefined || one !== others[at]);
  return order(operator, ones[index] ?? Number.NaN, others[index] ?? Number.NaN);
}

/** What all the options agree on. */
function agree(
  left: Value,
  right: Value,
  judge: (one: Value, other: Value) => boolean | undefined,
): boolean | undefined {
  const [first, ...rest] = optionsOf(left).flatMap((one) => optionsOf(right).map((other) => judge(one, other)));
  return rest.every((verdict) => verdict === first) ? first : undefined;
}

/** Python's `is`. Undefined if we cannot tell. */
export function isSame(left: Value, right: Value): boolean | undefined {
  return agree(left, right, (one, other) => {
    if (one === other) return true;
    const [oneType, otherType] = [builtinTypeName(one), builtinTypeName(other)];
    if (oneType && otherType) return oneType === otherType;
    if ((oneType && !isOpaque(other)) || (otherType && !isOpaque(one))) return false;
    if (isOpaque(one) || isOpaque(other)) return undefined;
    if (one.kind !== other.kind) return false;
    if (one.kind === "literal" && other.kind === "literal") {
      if (one.type !== other.type) return false;
      const isSingleton = one.type === "bool" && one.value !== undefined && other.value !== undefined;
      return isNone(one) || (isSingleton ? one.value === other.value : undefined);
    }
    const isStandIn = one.kind === "instance" && other.kind === "instance" && (one.isTrial || other.isTrial);
    return isStandIn || (one.kind === "container" && one.type === "tuple") ? undefined : false;
  });
}

/** Python's `==`, where no special method decides it. */
export function isEqual(left: Value, right: Value): boolean | undefined {
  return agree(left, right, (one, other) => {
    const [oneName, otherName] = [slotNameOf(one), slotNameOf(other)];
    if (oneName !== undefined && otherName !== undefined) return oneName === otherName;
    const isBuiltin = (value: Value): boolean => value.kind === "literal" || value.kind === "container";
    return (isInert(one) && isBuiltin(other)) || (isInert(other) && isBuiltin(one)) ? false : undefined;
  });
}

function contains(machine: Machine, holder: Value, item: Value, node: SyntaxNode): boolean | undefined {
  if (holder.kind === "container" && isSequence(holder)) {
    const { known, others } = contentsOf(holder);
    const verdicts = known.map((one) => one === item || isEqual(one, item));
    return verdicts.includes(true) || (others || verdicts.includes(undefined) ? undefined : false);
  }
  if (holder.kind === "container") {
    requireHashable(machine, item, node);
    return hasKey(holder, item);
  }
  const [text, part] = [textOf(holder), textOf(item)];
  if (text !== undefined && part !== undefined) return text.includes(part);
  if (lacks(holder, "__contains__", "__iter__", "__getitem__")) {
    failUnsupported(machine, node, "iterate", holder, (type) => `argument of type '${type}' is not`);
    return undefined;
  }
  const result = callSpecial(machine, holder, "__contains__", [item], node);
  if (!result) mayRaise(machine);
  return result && plainTruthOf(result);
}
