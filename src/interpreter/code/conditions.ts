import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import type { Branch } from "../events";
import { plainTruthOf, truthOf } from "../objects/protocols";
import { bool, either, isNone, isOpaque, unknown, type Value, type ValueIfAny } from "../values";
import { evaluate } from "./expressions";

/** Evaluates a condition and tests it. Undefined if it can go either way. */
export function decide(machine: Machine, condition: SyntaxNode): boolean | undefined {
  const isTrue = test(machine, evaluate(machine, condition), condition);
  machine.record<Branch>({ kind: "branch", node: condition, isTrue });
  return isTrue;
}

function test(machine: Machine, value: Value, node: SyntaxNode): boolean | undefined {
  machine.decisions++;
  machine.use("test", value, node);
  return truthOf(machine, value, node);
}

/** A known condition takes its branch, and an unknown one takes both. */
export function choose(
  machine: Machine,
  condition: SyntaxNode | undefined,
  ifTrue: () => ValueIfAny,
  ifFalse: () => ValueIfAny,
): Value {
  const node = condition ?? machine.frame.scope.node;
  const isTrue = condition && decide(machine, condition);
  if (isTrue !== undefined) return (isTrue ? ifTrue() : ifFalse()) ?? unknown(node);
  const assuming = (outcome: boolean, branch: () => ValueIfAny) => (): ValueIfAny => {
    narrow(machine, node, outcome);
    return branch();
  };
  return machine.branch(node, [assuming(true, ifTrue), assuming(false, ifFalse)]);
}

/** Inside `if x:` or `if x is not None:`, a local `x` is no longer one of the options that the test rules out. */
function narrow(machine: Machine, condition: SyntaxNode, outcome: boolean): void {
  const [first, second] = condition.children;
  if (condition.type === "not_operator" && first) return narrow(machine, first, !outcome);
  const testsNone =
    condition.type === "comparison_operator" && second?.type === "none" && /^is\b/.test(condition.operator);
  const name = testsNone ? first : condition;
  const { variables, scope } = machine.frame;
  const slot = name?.type === "identifier" ? variables.get(scope.mangle(name.text)) : undefined;
  if (!name || slot?.value.kind !== "either") return;
  const resultFor = (option: Value): boolean | undefined => {
    if (!testsNone) return plainTruthOf(option);
    return isOpaque(option) ? undefined : isNone(option) === (condition.operator === "is");
  };
  const left = slot.value.options.filter((option) => resultFor(option) !== !outcome);
  machine.memory.write(variables, scope.mangle(name.text), {
    ...slot,
    value: either(name, left, slot.value.isFreeChoice),
  });
}

export function negate(machine: Machine, node: SyntaxNode): Value {
  const isTrue = test(machine, evaluate(machine, node.children[0]), node);
  return bool(node, isTrue === undefined ? undefined : !isTrue);
}

/** `a and b`, `a or b`. */
export function evaluateLogic(machine: Machine, node: SyntaxNode): Value {
  const [leftNode = node, rightNode] = node.children;
  const left = evaluate(machine, node.children[0]);
  const stopsAt = node.operator === "or";
  const isTrue = test(machine, left, leftNode);
  if (isTrue !== undefined) return isTrue === stopsAt ? left : evaluate(machine, rightNode);
  const right = (): Value => {
    narrow(machine, leftNode, !stopsAt);
    return evaluate(machine, rightNode);
  };
  const stopping =
    left.kind === "either"
      ? either(
          node,
          left.options.filter((one) => plainTruthOf(one) !== !stopsAt),
        )
      : left;
  return machine.branch(node, [
    right,
    () => (left.kind === "literal" && left.type === "bool" ? bool(node, stopsAt) : stopping),
  ]);
}
