// async def wrapper(*args):
//     return func(*args)    # `func` is async, so without `await` this only makes a coroutine

import { awaitCalls } from "../../cures/wrappers/wrapper-kind";
import {
  checksKind,
  type Deferred,
  deferredCallsOf,
  isEverStarted,
  isQueued,
} from "../../interpreter/queries/suspended";
import { failuresOver } from "../../interpreter/queries/uses";
import { wrappedName } from "../../phrases/wrappers";
import { hasGapAfter } from "../../python/left-out";
import { assignedTo } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong } from "../failures";

export default {
  id: "wrapper-missing-await",
  *detect(model): Iterable<Detection> {
    const forgotten = deferredCallsOf(model).filter(isNeverAwaited);
    for (const { wrapping, inner, work, isReturned } of forgotten) {
      const { wrapper } = wrapping;
      const name = wrappedName(wrapping);
      const [failure] = failuresOver(model, work);
      const calls = (): Deferred[] => forgotten.filter((one) => one.wrapping.wrapper === wrapper);
      yield {
        ...(failure ? failing(failure) : goingWrong(inner)),
        node: inner.node,
        cause: wrapper.fn.nameNode,
        title: `${code(wrapper.name)} does not await ${name}`,
        message: `${code(inner.node)} only makes a coroutine. Being inside an ${code("async def")} does not run it: without ${code("await")}, the body of ${name} never starts${isReturned ? ", and the caller gets the coroutine instead of the result" : ""}.`,
        cures: () => [awaitCalls(wrapping, [...new Set(calls().map((one) => one.inner.node))])],
      };
    }
  },
} satisfies Detector;

function isNeverAwaited(deferred: Deferred): boolean {
  const { wrapping, inner, work } = deferred;
  const { fn } = wrapping.wrapper;
  if (!fn.isAsync || work.type !== "coroutine") return false;
  const mayBeAwaitedInGap = assignedTo(inner.node) && hasGapAfter(fn.scope, inner.node.end);
  return !mayBeAwaitedInGap && !isEverStarted(fn.model, work) && !isQueued(deferred) && !checksKind(deferred);
}
