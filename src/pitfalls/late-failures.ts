import { traceOf } from "../interpreter/interpret";
import { type Deferred, failureWhenRun } from "../interpreter/queries/suspended";
import { pathOf, valuesIn } from "../interpreter/values";
import { resourceOpenedBy } from "../libraries/resources";
import { mentions } from "../python/code-text";
import type { SyntaxNode } from "../python/syntax";
import { failing, goingWrong, type Verdict } from "./failures";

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
  const resource = resourceOpenedBy(paths);
  const isClosedByWith = earlyWork.type === "with_statement" && resource?.closedByWith;
  return isClosedByWith || mentions(body, "close") ? resource?.closedRaises : undefined;
}
