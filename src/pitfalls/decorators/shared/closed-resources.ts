import { onlyLogs } from "../../../intent/names";
import { mentions } from "../../../python/code-text";
import { type Failure, firstFailure } from "../../../python/downstream";
import { argumentsOf, type SyntaxNode } from "../../../python/syntax";
import { raisesOf } from "./deferred-work";
import type { Wrapping } from "./wrappings";

/** What a generator or a coroutine raises on finding that its wrapper has already cleaned up. */
export function closedResource({ wrapper, target }: Wrapping, call: SyntaxNode, work: SyntaxNode): Failure | undefined {
  const cleansUp = work.type === "with_statement" || !onlyLogs(cleanUpOf(work));
  if (!cleansUp) return undefined;
  const [guarded] = raisesOf(target);
  if (guarded) return guarded;
  const cleared = wrapper.fn.scope.attributes.filter(
    ({ node, value }) => value?.type === "none" && node.start > call.start,
  );
  const stale = target.scope.attributes.filter(
    (use) => use.mode === "load" && cleared.some(({ name }) => name === use.name),
  );
  const onNone = firstFailure(
    target.model,
    stale.map(({ node }) => node),
    "NoneType",
  );
  if (onNone) return onNone;
  const opened = wrapper.fn.scope.calls.map((one) => target.model.pathOf(one.child("function")) ?? "");
  const isClosed = work.type === "with_statement" || mentions(wrapper.fn.body, "close");
  if (!isClosed || argumentsOf(call).length === 0) return undefined;
  const failsAt = target.nameNode;
  if (opened.some((path) => /^(builtins\.open|io\.\w+|tempfile\.\w*File)$/.test(path))) {
    return { failsAt, raises: "ValueError: I/O operation on closed file" };
  }
  const closesDatabase = opened.includes("sqlite3.connect") && mentions(wrapper.fn.body, "close");
  return closesDatabase ? { failsAt, raises: "sqlite3.ProgrammingError" } : undefined;
}

function cleanUpOf(work: SyntaxNode): SyntaxNode {
  const block = work.children.find(({ type }) => type === "finally_clause")?.children[0];
  return block?.children.find((statement) => !onlyLogs(statement)) ?? block ?? work;
}
