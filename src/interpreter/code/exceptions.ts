import type { SyntaxNode } from "../../python/syntax";
import { call } from "../calls/call";
import { attempt, mayRaise, raise, withCleanUp } from "../core/failures";
import type { Exit, Handler, Machine } from "../core/machine";
import { contentsOf } from "../objects/containers";
import { builtinType, typeNameOf } from "../objects/types";
import type { ValueIfAny } from "../values";
import { isOpaque, outside, supplied, unknown, type Value } from "../values";
import { assign } from "./assignments";
import { decide } from "./conditions";
import { evaluate } from "./expressions";
import { runBlock } from "./statements";

export function runTry(machine: Machine, statement: SyntaxNode): void {
  const clause = (type: string): SyntaxNode | undefined => statement.children.find((part) => part.type === type);
  const handlers = statement.children
    .filter(({ type }) => type === "except_clause")
    .map((one) => handlerOf(machine, one));
  const body = (): void => runBlock(machine, statement.child("body"));
  const onSuccess = (): void => runBlock(machine, clause("else_clause")?.child("body"));
  const guarded = (): void => {
    if (handlers.length === 0) return body();
    attempt(machine, statement, {
      handlers,
      body,
      onSuccess,
      onCaught: ({ node }, caught) => runHandler(machine, node, caught),
    });
  };
  const cleanUp = clause("finally_clause");
  if (!cleanUp) return guarded();
  // A `return` in `finally` swallows the exception, so there it does not end the program.
  const swallowing = (): void => {
    const catchAll = [{ node: cleanUp, types: [builtinType(cleanUp, "BaseException")] }];
    attempt(machine, cleanUp, {
      handlers: catchAll,
      body: guarded,
      onCaught: (_, { value, failure }) => machine.leave("raise", value, failure),
    });
  };
  const jumpsOut = /^(return|break|continue)_statement$/.test(cleanUp.children.at(-1)?.children.at(-1)?.type ?? "");
  withCleanUp(machine, jumpsOut ? swallowing : guarded, () => runBlock(machine, cleanUp.children.at(-1)));
}

function handlerOf(machine: Machine, clause: SyntaxNode): Handler {
  const written = clause.children
    .filter(({ field }) => field === "value")
    .map((one) => (one.type === "as_pattern" ? one.children[0] : one));
  const types = written.flatMap((node) => exceptionTypesIn(machine.quietly(() => evaluate(machine, node))));
  return { node: clause, types: written.length > 0 ? types : [builtinType(clause, "BaseException")] };
}

/** A class, or a tuple of them. */
export function exceptionTypesIn(value: Value): Value[] {
  if (value.kind !== "container") return [value];
  const { known, others } = contentsOf(value);
  return others ? [...known, others] : [...known];
}

function runHandler(machine: Machine, clause: SyntaxNode, caught: Pick<Exit, "value" | "failure">): void {
  const outer = machine.handling;
  const value = caught.value ?? unknown(clause);
  machine.handling = { ...caught, bound: value };
  assign(machine, clause.child("value")?.child("alias"), value);
  runBlock(machine, clause.children.at(-1));
  machine.handling = outer;
}

export function runRaise(machine: Machine, statement: SyntaxNode): void {
  const [source] = statement.children;
  const { handling } = machine;
  const raised = source ? evaluate(machine, source) : (handling?.bound ?? unknown(statement));
  evaluate(machine, statement.child("cause"));
  if (handling && raised === handling.bound) {
    if (handling.value) raise(machine, statement, handling.value, "", handling.failure);
    else machine.leave("raise");
    return;
  }
  const isClass = raised.kind === "class" || (raised.kind === "outside" && !raised.path.endsWith(")"));
  const exception = isClass ? call(machine, raised, supplied(), { node: statement, trigger: "special" }) : raised;
  raise(
    machine,
    statement,
    exception,
    isOpaque(exception) || exception.kind === "instance" ? (typeNameOf(exception) ?? "") : "",
  );
}

/** An assertion that we cannot decide is taken to hold. */
export function runAssert(machine: Machine, statement: SyntaxNode): void {
  const [condition, message] = statement.children;
  const isTrue = condition && decide(machine, condition);
  if (isTrue === undefined) mayRaise(machine);
  if (isTrue !== false) return;
  if (message) evaluate(machine, message);
  raise(machine, statement, outside(statement, "builtins.AssertionError()"), "AssertionError");
}

/** A call of a library function whose purpose is to catch the exceptions that it is given. */
export function isCatcher(node: SyntaxNode): boolean {
  const callee = node.type === "call" ? node.child("function") : undefined;
  return /^(suppress|raises|assertRaises|assertRaisesRegex)$/.test((callee?.child("attribute") ?? callee)?.text ?? "");
}

/** Runs code under such a function, which was handed these values. */
export function runCatching(machine: Machine, given: readonly Value[], node: SyntaxNode, body: () => ValueIfAny): void {
  const types = given.filter(({ kind }) => kind !== "instance" && kind !== "literal").flatMap(exceptionTypesIn);
  attempt(machine, node, { handlers: [{ node, types }], body, onCaught: () => undefined });
}
