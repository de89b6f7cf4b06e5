import type { SyntaxNode } from "../../python/syntax";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import { isInstance } from "../objects/types";
import { isOpaque, type Value } from "../values";
import { isEqual } from "./comparisons";
import { choose } from "./conditions";
import { evaluate } from "./expressions";
import { runBlock } from "./statements";
import { forgetVariables } from "./variables";

export function runMatch(machine: Machine, statement: SyntaxNode): void {
  const subjects = statement.children.filter(({ field }) => field === "subject");
  const [subject] = subjects.map((node) => evaluate(machine, node));
  if (!subject) return;
  machine.use("compare", subject, statement);
  machine.decisions++;
  const runFrom = ([clause, ...rest]: readonly SyntaxNode[]): void => {
    if (!clause || machine.budget.isTooDeep) return;
    const patterns = clause.children.filter(({ type }) => type === "case_pattern");
    const isMatch =
      patterns.length === 1 && patterns[0]
        ? matches(machine, patterns[0], subjects.length === 1 ? subject : undefined)
        : undefined;
    const goOn = (): void => runFrom(rest);
    const take = (): void => {
      for (const pattern of patterns) forgetVariables(machine, pattern);
      const body = (): void => runBlock(machine, clause.child("consequence"));
      const guard = clause.child("guard")?.children[0];
      if (guard) choose(machine, guard, body, goOn);
      else body();
    };
    machine.budget.depth++;
    if (isMatch === undefined) machine.branch(clause, [take, goOn]);
    else (isMatch ? take : goOn)();
    machine.budget.depth--;
  };
  runFrom(statement.child("body")?.children ?? []);
}

/** Decides wildcards, plain values and the class of a class pattern. Undefined for the rest. */
function matches(machine: Machine, pattern: SyntaxNode, subject: Value | undefined): boolean | undefined {
  const [inner] = pattern.children;
  if (!inner) return pattern.text === "_" || undefined;
  if (inner.type === "dotted_name") return inner.children.length === 1 || undefined;
  if (!subject) return undefined;
  if (inner.text === pattern.text && /^(string|integer|none)$/.test(inner.type))
    return isEqual(subject, evaluate(machine, inner));
  const [name, ...parts] = inner.type === "class_pattern" ? inner.children : [];
  if (name?.children.length !== 1) return undefined;
  const type = evaluate(machine, name.children[0]);
  if (type.kind !== "class" && type.kind !== "either" && !isOpaque(type)) {
    fail(machine, name, { kind: "not-a-class", value: type }, "TypeError: called match pattern must be a");
    return undefined;
  }
  return isInstance(subject, type) && (parts.length === 0 || undefined);
}
