import { traceOf } from "../interpreter/interpret";
import { type Deferred, failureWhenRun } from "../interpreter/queries/suspended";
import { pathOf, valuesIn } from "../interpreter/values";
import { mentions } from "../python/code-text";
import type { SyntaxNode } from "../python/syntax";
import { failing, goingWrong, type Verdict } from "./failures";

/** What using one of the standard library's resources raises once it is closed. */
const WHEN_CLOSED: readonly (readonly [RegExp, string])[] = [
  [/^(builtins\.open|io\.\w+|tempfile\.\w*File)$/, "ValueError: I/O operation on closed file"],
  [/^sqlite3\.connect$/, "sqlite3.ProgrammingError"],
];

/** What comes of a coroutine or generator that runs only after its wrapper's `try`, `with` or clean-up has ended. */
export function lateVerdict(deferred: Deferred, earlyWork: SyntaxNode, condition: string): Verdict {
  const failure = failureWhenRun(deferred);
  if (failure) return failing(failure);
  const raises = exceptionMeantFor(earlyWork) ?? closedResourceError(deferred, earlyWork);
  const failsAt = deferred.wrapping.definition?.nameNode;
  return raises ? { severity: "error", raises, failsAt, condition } : goingWrong(deferred.inner);
}

/** The exception that the wrapper's `except` was written for, and that now passes it by. */
function exceptionMeantFor(earlyWork: SyntaxNode): string | undefined {
  const caught = earlyWork.children
    .filter(({ type }) => type === "except_clause")
    .flatMap((handler) => handler.child("value")?.text.match(/\b[A-Z]\w*\b(?!\.)/g) ?? []);
  return caught.find((name) => name !== "Exception" && name !== "BaseException");
}

export function closedResourceError({ wrapping, run, inner }: Deferred, earlyWork: SyntaxNode): string | undefined {
  const { model, body } = wrapping.wrapper.fn;
  if (valuesIn(inner.arguments).length === 0) return undefined;
  const paths = traceOf(model)
    .eventsDuring(run.call)
    .flatMap((event) => (event.kind === "call" && event.index < inner.index && pathOf(event.target)) || []);
  const raises = WHEN_CLOSED.find(([opener]) => paths.some((path) => opener.test(path)))?.[1];
  // Leaving a `with` closes a file, but not a database connection.
  const isClosedByWith = earlyWork.type === "with_statement" && raises?.startsWith("ValueError");
  return isClosedByWith || mentions(body, "close") ? raises : undefined;
}
