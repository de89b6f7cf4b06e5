import type { SyntaxNode } from "../../python/syntax";
import { blur } from "../core/escapes";
import { fail, mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { anyItemOf, containerOf, contentsOf, isSequence, recordChange } from "../objects/containers";
import { callSpecial } from "../objects/descriptors";
import { addItems } from "../objects/iteration";
import { failUnsupported, isInert, isNumber, lacks, toText, unknownResult } from "../objects/protocols";
import { hasOutsideBase, typeNameOf, typeOf } from "../objects/types";
import { int, isOpaque, type Literal, pathOf, str, textOf, unknown, type Value } from "../values";
import { joinText } from "./literals";

const SPECIAL_NAMES: Readonly<Record<string, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "truediv",
  "//": "floordiv",
  "%": "mod",
  "**": "pow",
  "@": "matmul",
  "&": "and",
  "|": "or",
  "^": "xor",
  "<<": "lshift",
  ">>": "rshift",
};
const UNARY_NAMES: Readonly<Record<string, string>> = { "-": "__neg__", "+": "__pos__", "~": "__invert__" };

/** `left + right` and the like. With an operator such as "+=", the left side may be changed in place. */
export function evaluateBinary(machine: Machine, written: string, left: Value, right: Value, node: SyntaxNode): Value {
  const isInPlace = written.endsWith("=");
  const operator = isInPlace ? written.slice(0, -1) : written;
  const name = SPECIAL_NAMES[operator];
  if (left.kind === "literal" && left.type === "str" && operator === "%")
    return formatWithPercent(machine, textOf(left), right, node);
  machine.use("operand", left, node);
  machine.use("operand", right, node);
  if (isInPlace && left.kind === "container" && left.type !== "tuple")
    return changeInPlace(machine, left, operator, right, node);
  const special =
    (isInPlace ? trySpecial(machine, left, `__i${name}__`, right, node) : undefined) ??
    trySpecial(machine, left, `__${name}__`, right, node) ??
    trySpecial(machine, right, `__r${name}__`, left, node);
  if (special) return special;
  const result = operateOnBuiltins(machine, operator, left, right, node);
  if (result) return result;
  // `None | X` and `A | B` make a union of types.
  const isRefused = operator !== "|" && refuses(left, right, `__${name}__`, `__r${name}__`, `__i${name}__`);
  if (!isRefused) return unknownResult(machine, [left, right], node);
  const [one, other] = [typeNameOf(left), typeNameOf(right)];
  const hasOwnWording =
    [left, right].some((side) => side.kind === "container" || typeNameOf(side) === "str") || operator === "**";
  const raises =
    one && other && !hasOwnWording
      ? `TypeError: unsupported operand type(s) for ${written}: '${one}' and '${other}'`
      : "TypeError";
  return failOperator(machine, left, right, raises, node);
}

/** An operand that we do not know may accept anything, but hardly ever does, so the failure is then only possible. */
export function failOperator(machine: Machine, left: Value, right: Value, raises: string, node: SyntaxNode): Value {
  const failure = (): Value =>
    fail(machine, node, { kind: "unsupported", operation: "operator", values: [left, right] }, raises);
  return !typeOf(left) || !typeOf(right) ? machine.branch(node, [failure, () => unknown(node)]) : failure();
}

/** Undefined if the paste defines no such method, or it gives `NotImplemented`. */
export function trySpecial(
  machine: Machine,
  object: Value,
  name: string,
  other: Value,
  node: SyntaxNode,
): Value | undefined {
  const result = callSpecial(machine, object, name, [other], node);
  return pathOf(result) === "builtins.NotImplemented" ? undefined : result;
}

/** Whether neither side can carry out an arithmetic or ordering operator. */
export function refuses(left: Value, right: Value, ...specials: string[]): boolean {
  const isPlain = (value: Value): boolean => value.kind === "literal" || value.kind === "container";

  if (right.kind === "either") return right.options.every((option) => refuses(left, option, ...specials));
  if (left.kind === "container" && right.kind === "container")
    return specials[0] === "__add__" && left.type !== right.type && !left.isLookalike && !right.isLookalike;
  // The right side is asked only for the reflected method, and the left only for the others.
  const isReflected = (name: string): boolean => name === `__r${specials[0]?.slice(2)}`;
  const leftLacks = lacks(left, ...specials.filter((name) => !isReflected(name)));
  const rightLacks = lacks(right, ...(specials.some(isReflected) ? specials.filter(isReflected) : specials));
  if (isInert(left)) return isPlain(right) || isOpaque(right) || rightLacks;
  if (rightLacks) return isPlain(left) || leftLacks;
  if (leftLacks) return isPlain(right);
  const mixesTextAndNumber =
    [left, right].some(isNumber) && [left, right].some((side) => side.kind === "literal" && side.type === "str");
  return mixesTextAndNumber && specials[0] !== "__mul__";
}

function formatWithPercent(machine: Machine, template: string | undefined, right: Value, node: SyntaxNode): Value {
  for (const value of right.kind === "container" && right.type === "tuple" ? contentsOf(right).known : [right]) {
    machine.use("format", value, node);
    // An object of a class from outside the paste may be a tuple, and so be unpacked.
    const mayBeTuple = value === right && value.kind === "instance" && hasOutsideBase(value.type);
    if (template && !mayBeTuple && !/%[^s]/.test(template)) toText(machine, value, node);
    else if (value.kind === "instance") machine.unseen.noteCall();
  }
  mayRaise(machine);
  return str(node, undefined);
}

function changeInPlace(
  machine: Machine,
  container: Value & { kind: "container" },
  operator: string,
  right: Value,
  node: SyntaxNode,
): Value {
  recordChange(machine, container, `${operator}=`, right.kind === "container" ? contentsOf(right).known : [], node);
  if (container.type === "list" && operator === "+") addItems(machine, container, right, node);
  else blur(machine, container.entries, node);
  return container;
}

function operateOnBuiltins(
  machine: Machine,
  operator: string,
  left: Value,
  right: Value,
  node: SyntaxNode,
): Value | undefined {
  if (isNumber(left) && isNumber(right)) return calculate(machine, operator, left, right, node);
  if (left.kind === "literal" && left.type === "str") {
    if (operator === "+" && right.kind === "literal" && right.type === "str")
      return joinText(node, [textOf(left), textOf(right)]);
    return operator === "*" && isNumber(right) ? str(node, undefined) : undefined;
  }
  const repeated =
    operator === "*" ? [left, right].find((side) => side.kind === "container" && isSequence(side)) : undefined;
  if (repeated?.kind === "container" && ![left, right].some((side) => side.kind === "instance" || isInert(side))) {
    return containerOf(machine, node, repeated.type, [], anyItemOf(contentsOf(repeated), node));
  }
  if (operator !== "+" || left.kind !== "container" || right.kind !== "container") return undefined;
  if (!isSequence(left) || left.type !== right.type) return undefined;
  const [first, second] = [contentsOf(left), contentsOf(right)];
  if (!first.others) return containerOf(machine, node, left.type, [...first.known, ...second.known], second.others);
  return containerOf(
    machine,
    node,
    left.type,
    first.known,
    anyItemOf({ ...second, known: [first.others, ...second.known] }, node),
  );
}

/** Only whole numbers are worked out, since they are what counters and conditions use. */
function calculate(machine: Machine, operator: string, left: Literal, right: Literal, node: SyntaxNode): Value {
  const [one, other] = [left, right].map(({ value }) => (value === undefined ? Number.NaN : Number(value))) as [
    number,
    number,
  ];
  const divides = operator === "/" || operator === "//" || operator === "%";
  if (divides && other === 0) return fail(machine, node, { kind: "division-by-zero" }, "ZeroDivisionError");
  if (divides && Number.isNaN(other)) mayRaise(machine);
  const isWholePower = operator === "**" && right.type === "int" && other >= 0;
  if (!isWholePower && !/^([-+*/%]|\/\/)$/.test(operator)) return unknown(node, [left, right]);
  if (operator === "/" || left.type === "float" || right.type === "float")
    return { kind: "literal", origin: node, type: "float", value: undefined };
  const quotient = Math.floor(one / other);
  const results: Record<string, number> = {
    "+": one + other,
    "-": one - other,
    "*": one * other,
    "**": one ** other,
    "//": quotient,
    "%": one - other * quotient,
  };
  return int(node, results[operator]);
}

export function evaluateUnary(machine: Machine, operand: Value, node: SyntaxNode): Value {
  const { operator } = node;
  machine.use("operand", operand, node);
  if (isNumber(operand)) {
    const value = operator === "-" && typeof operand.value === "number" ? -operand.value : undefined;
    return { kind: "literal", origin: node, type: operand.type === "float" ? "float" : "int", value };
  }
  if (isInert(operand))
    return failUnsupported(
      machine,
      node,
      "operator",
      operand,
      (type) => `bad operand type for unary ${operator}: '${type}'`,
    );
  return (
    callSpecial(machine, operand, UNARY_NAMES[operator] ?? "", [], node) ?? unknownResult(machine, [operand], node)
  );
}
