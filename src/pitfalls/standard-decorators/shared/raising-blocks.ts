import { isConditional } from "../../../python/flow";
import { guardAround, isCaught } from "../../../python/handlers";
import { usesOfFunction } from "../../../python/instances";
import type { Model } from "../../../python/model";
import { callOf, type SyntaxNode } from "../../../python/syntax";
import { callTaking, localUsesOf } from "../../../python/value-flow";
import type { Application } from "./applications";

export const MANAGERS = ["contextlib.contextmanager", "contextlib.asynccontextmanager"];

const MAX_NESTING = 3;
const HARMLESS = /^(print|len|str|repr)$|\.(append|enter_context|enter_async_context)$/;
/** Built-in exceptions that have common ones beneath them. */
const BROAD = /^(BaseException|Exception|(Lookup|Arithmetic|OS|IO|Runtime|Connection|Import)Error)$/;

/** The first `with` statement or decorated function that the paste shows raising inside this context manager. */
export function failingBlockOf({ fn, uses }: Pick<Application, "fn" | "uses">, depth = 0): SyntaxNode | undefined {
  const { model } = fn;
  for (const call of uses.flatMap((use) => callOf(use) ?? [])) {
    for (const manager of localUsesOf(model, call)) {
      const block = blockRunBy(manager);
      const failure = block && (raisesInside(model, block, manager) ? block : failureHandedOn(block, depth));
      if (failure) return failure;
    }
  }
  return undefined;
}

function blockRunBy(manager: SyntaxNode): SyntaxNode | undefined {
  const { statement } = manager;
  if (manager.parent?.type === "decorator") return statement.child("definition");
  if (statement.type === "with_statement") return statement;
  const isEntered = /\.enter_(async_)?context$/.test(callTaking(manager)?.child("function")?.text ?? "");
  return isEntered ? manager.closest("with_statement") : undefined;
}

/** A block that holds another context manager's `yield` fails when that one's block does. */
function failureHandedOn(block: SyntaxNode, depth: number): SyntaxNode | undefined {
  const fn = block.scope.function;
  const handsOn = fn?.decoratedWith(...MANAGERS) && fn.scope.yields.some((pause) => block.contains(pause));
  return fn && handsOn && depth < MAX_NESTING ? failingBlockOf({ fn, uses: usesOfFunction(fn) }, depth + 1) : undefined;
}

/** Whether the `try` or `suppress` around a `yield` may swallow what this block raises. */
export function mayHandle(model: Model, guard: SyntaxNode, block: SyntaxNode): boolean {
  if (guard.type === "with_item") return true;
  const swallowing = guard.children.filter(
    (clause) => clause.type === "except_clause" && clause.findAll("raise_statement").length === 0,
  );
  const caught = swallowing.map((clause) => clause.child("value"));
  const raised = block.findAll("raise_statement")[0]?.children[0];
  const lineage = raised && lineageOf(model, raised.child("function") ?? raised);
  const mayName = (name: SyntaxNode): boolean => {
    const named = lineageOf(model, name);
    return !lineage || !named || lineage.includes(name.text) || BROAD.test(name.text);
  };
  const isAlias = ({ parent }: SyntaxNode): boolean => parent?.type === "as_pattern_target";
  return caught.some((names) => !names || names.findAll("identifier").some((name) => !isAlias(name) && mayName(name)));
}

/** The names of an exception class and of its bases, if we know them. */
function lineageOf(model: Model, exception: SyntaxNode): string[] | undefined {
  const value = model.valueOf(exception);
  if (value.kind === "class")
    return value.cls.mro.flatMap((cls) => [cls.name, ...cls.baseNodes.map(({ text }) => text)]);
  const isBuiltin = model.pathOf(exception) === `builtins.${exception.text}` && !exception.text.startsWith("Unicode");
  return isBuiltin ? [exception.text] : undefined;
}

function raisesInside(model: Model, block: SyntaxNode, manager: SyntaxNode): boolean {
  const body = block.child("body") ?? block;
  const escapes = (node: SyntaxNode): boolean =>
    node.scope === body.scope && (guardAround(node)?.start ?? 0) < manager.start;
  const raises = body.findAll("raise_statement").filter(escapes);
  if (raises.some((statement) => statement.parent === body || !isConditional(statement))) return true;
  const risks = [
    ...raises,
    ...body.findAll("call").filter((call) => !call.contains(manager) && !isHarmless(call) && mayRaise(model, call)),
    ...body.findAll("subscript").filter(({ field }) => field !== "left"),
    ...body.findAll("binary_operator").filter(({ operator }) => operator.startsWith("/")),
    ...body.findAll("assert_statement"),
  ];
  const fn = model.functionAt(block);
  const isExpected = fn ? usesOfFunction(fn).some((use) => isCaught(use)) : isCaught(body);
  return isExpected && risks.some(escapes);
}

/** A function of the paste that only prints and assigns does not. */
function mayRaise(model: Model, call: SyntaxNode): boolean {
  const body = model.calleeOf(call)?.fn.body;
  if (!body) return true;
  const hasRisk = ["raise_statement", "assert_statement", "subscript"].some((type) => body.findAll(type).length > 0);
  return (
    hasRisk ||
    body
      .findAll("binary_operator")
      .concat(body.findAll("augmented_assignment"))
      .some(({ operator }) => operator.startsWith("/")) ||
    body.findAll("call").some((inner) => !isHarmless(inner))
  );
}

function isHarmless(call: SyntaxNode): boolean {
  return HARMLESS.test(call.child("function")?.text ?? "") || /^(int|float)\(["']?\d+["']?\)$/.test(call.text);
}
