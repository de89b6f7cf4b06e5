import type { SyntaxNode } from "../../python/syntax";
import { mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import { setAttribute } from "../objects/attribute-writes";
import { getAttribute } from "../objects/attributes";
import { anyItemOf, containerOf } from "../objects/containers";
import { getItem, setItem } from "../objects/items";
import { itemsOf } from "../objects/iteration";
import { failUnsupported, isInert } from "../objects/protocols";
import { either, optionsOf, unknown, type Value } from "../values";
import { evaluateAnnotation } from "./annotations";
import { evaluate, evaluateKey } from "./expressions";
import { evaluateBinary } from "./operators";
import { bindVariable, readVariable } from "./variables";

/** `a = b = value`, and `a: int = value`. */
export function runAssignment(machine: Machine, node: SyntaxNode): void {
  const targets: (SyntaxNode | undefined)[] = [];
  let source: SyntaxNode | undefined = node;
  for (; source?.type === "assignment"; source = source.child("right")) targets.push(source.child("left"));
  const value = source && evaluate(machine, source);
  if (value) for (const target of targets) assign(machine, target, value);
  evaluateAnnotation(machine, node.child("type"));
}

/** Binds a target of any shape; with no value, deletes it. */
export function assign(machine: Machine, target: SyntaxNode | undefined, value: Value | undefined): void {
  if (!target || !machine.isLive) return;
  const [first, second] = target.children;
  switch (target.type) {
    case "identifier":
      if (!value) readVariable(machine, target);
      return bindVariable(machine, target, value);
    case "attribute":
      return setAttribute(machine, evaluate(machine, first), target.scope.mangle(second?.text ?? ""), value, target);
    case "subscript":
      return setItem(machine, evaluate(machine, first), evaluateKey(machine, target), value, target);
    case "parenthesized_expression":
    case "as_pattern_target":
    case "list_splat_pattern":
    case "list_splat":
      return assign(machine, first, value);
    case "ERROR":
      return;
    default:
      if (value) return unpack(machine, target, value);
      for (const part of target.children) assign(machine, part, undefined);
  }
}

function unpack(machine: Machine, target: SyntaxNode, value: Value): void {
  const parts = target.children;
  if (target.type === "tuple_pattern" && parts.length === 1 && !target.text.includes(","))
    return assign(machine, parts[0], value);
  const source = isInert(value)
    ? failUnsupported(machine, target, "iterate", value, (type) => `cannot unpack non-iterable ${type} object`)
    : value;
  const options = optionsOf(source);
  const rows = (options.every(({ kind }) => kind === "container") ? options : [source]).map((row) =>
    itemsOf(machine, row, target),
  );
  const starAt = parts.findIndex(({ type }) => type.startsWith("list_splat"));
  if (rows.some(({ known, others }) => others || known.length !== parts.length)) mayRaise(machine);
  parts.forEach((part, index) => {
    const fromEnd = index - parts.length;
    const items = rows.map((row) => {
      const { known, others } = row;
      if (index === starAt) {
        return others
          ? containerOf(machine, part, "list", [], anyItemOf(row, part))
          : containerOf(machine, part, "list", known.slice(index, known.length + fromEnd + 1));
      }
      const item = starAt < 0 || index < starAt ? known[index] : others ? undefined : known.at(fromEnd);
      return item ?? unknown(part, [value]);
    });
    assign(machine, part, either(part, items, source.kind === "either" && source.isFreeChoice));
  });
}

/** `target += value` reads the target, works out the result, and assigns that to the same target. */
export function runAugmentedAssignment(machine: Machine, node: SyntaxNode): void {
  const [target, source] = node.children;
  if (!target) return;
  const combine = (old: Value): Value => evaluateBinary(machine, node.operator, old, evaluate(machine, source), node);
  if (target.type !== "attribute" && target.type !== "subscript")
    return assign(machine, target, combine(evaluate(machine, target)));
  const object = evaluate(machine, target.children[0]);
  if (target.type === "subscript") {
    const key = evaluateKey(machine, target);
    return setItem(machine, object, key, combine(getItem(machine, object, key, target)), target);
  }
  const name = target.scope.mangle(target.children[1]?.text ?? "");
  setAttribute(machine, object, name, combine(getAttribute(machine, object, name, target)), target);
}
