import type { SyntaxNode } from "../../python/syntax";
import { runUnseenCode } from "../core/escapes";
import { mayRaise } from "../core/failures";
import type { Machine } from "../core/machine";
import type { Output } from "../events";
import { standardConstant } from "../standard/constants";
import { none, outside, unknown } from "../values";
import { assign, runAssignment, runAugmentedAssignment } from "./assignments";
import { choose } from "./conditions";
import { runDefinition } from "./definitions";
import { runAssert, runRaise, runTry } from "./exceptions";
import { evaluate } from "./expressions";
import { runFor, runWhile } from "./loops";
import { runMatch } from "./match";
import { bindVariable, forgetVariables } from "./variables";
import { runWith } from "./with";

export function runBlock(machine: Machine, block: SyntaxNode | undefined): void {
  if (!block || !machine.isLive) return;
  machine.valuesByNode[block.index] = [];
  machine.budget.depth++;
  for (const statement of block.children) runStatement(machine, statement);
  machine.budget.depth--;
}

export function runStatement(machine: Machine, statement: SyntaxNode): void {
  if (!machine.isLive) return;
  machine.budget.steps++;
  if (machine.budget.isSpent) return machine.leave("raise");
  const [first] = statement.children;
  switch (statement.type) {
    case "expression_statement":
      for (const part of statement.children) runExpression(machine, part);
      return;
    case "function_definition":
    case "class_definition":
      return runDefinition(machine, statement);
    case "decorated_definition":
      return runDefinition(machine, statement.child("definition") ?? statement);
    case "return_statement": {
      const value = first ? evaluate(machine, first) : none(statement);
      machine.record<Output>({ kind: "return", node: statement, value });
      return machine.leave("return", value);
    }
    case "if_statement":
      return runClauses(machine, [statement, ...statement.children.filter(({ field }) => field === "alternative")], 0);
    case "for_statement":
      return runFor(machine, statement);
    case "while_statement":
      return runWhile(machine, statement);
    case "break_statement":
      return machine.leave("break");
    case "continue_statement":
      return machine.leave("continue");
    case "try_statement":
      return runTry(machine, statement);
    case "raise_statement":
      return runRaise(machine, statement);
    case "assert_statement":
      return runAssert(machine, statement);
    case "with_statement":
      return runWith(machine, statement);
    case "match_statement":
      return runMatch(machine, statement);
    case "delete_statement":
      return assign(machine, first, undefined);
    case "import_statement":
    case "import_from_statement":
    case "future_import_statement":
      return runImport(machine, statement);
    case "pass_statement":
    case "global_statement":
    case "nonlocal_statement":
      return;
    case "type_alias_statement":
      return forgetVariables(machine, statement);
    default:
      return skipStatement(machine, statement);
  }
}

function runExpression(machine: Machine, node: SyntaxNode): void {
  if (node.type === "assignment") runAssignment(machine, node);
  else if (node.type === "augmented_assignment") runAugmentedAssignment(machine, node);
  else if (node.type === "ellipsis") runLeftOutCode(machine, node);
  else if (node.type !== "string" || node.children.length > 0) machine.use("drop", evaluate(machine, node), node);
}

/** `...` stands for code that the asker left out. It may set anything on the object or class. */
function runLeftOutCode(machine: Machine, node: SyntaxNode): void {
  const { scope, variables, call } = machine.frame;
  if (scope.kind === "class") machine.memory.open(variables, unknown(node), node);
  if (call)
    runUnseenCode(
      machine,
      [...variables.slots.values()].map(({ value }) => value),
      node,
    );
}

/** Text that did not parse may do anything. */
function skipStatement(machine: Machine, statement: SyntaxNode): void {
  machine.memory.open(machine.frame.variables, unknown(statement), statement);
  forgetVariables(machine, statement);
  machine.unseen.skip(statement);
  runLeftOutCode(machine, statement);
}

/** `if`, then each `elif`, then `else`. */
function runClauses(machine: Machine, clauses: readonly SyntaxNode[], index: number): void {
  const clause = clauses[index];
  if (!clause || clause.type === "else_clause") return runBlock(machine, clause?.child("body"));
  if (machine.budget.isTooDeep) return skipStatement(machine, clause.statement);
  machine.budget.depth++;
  const ifTrue = (): void => runBlock(machine, clause.child("consequence"));
  choose(machine, clause.child("condition"), ifTrue, () => runClauses(machine, clauses, index + 1));
  machine.budget.depth--;
}

function runImport(machine: Machine, statement: SyntaxNode): void {
  const { scope } = machine.frame;
  mayRaise(machine);
  for (const part of statement.children) {
    const name = part.field === "name" ? (part.child("alias") ?? part.children[0]) : undefined;
    if (!name) continue;
    const path = scope.bindings.get(scope.mangle(name.text))?.find(({ node }) => node === name)?.importPath;
    bindVariable(machine, name, path ? (standardConstant(machine, path, name) ?? outside(name, path)) : unknown(name));
  }
}
