import { callSitesOf } from "../../python/decorator-uses";
import { firstFailure } from "../../python/downstream";
import { hasGapAfter } from "../../python/left-out";
import type { SyntaxNode } from "../../python/syntax";
import { assignedTo, awaitedResultOf, eventualUsesOf } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { checksKind, forThisKind, handsOver, prefixed } from "./shared/deferred-work";
import { nameOfWrapper, producedBeneath, type Wrapping, wrappingsOf } from "./shared/wrappings";

export default {
  id: "wrapper-missing-await",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const { wrapper, target } = wrapping;
      if (!wrapper.fn.isAsync || producedBeneath(wrapping) !== "coroutine") continue;
      const calls = wrapper.calls.filter((call) => call.scope === wrapper.fn.scope && !handsOver(wrapping, call));
      const [call] = calls;
      if (!call || (checksKind(wrapping) && calls.length < wrapper.calls.length)) continue;
      if (assignedTo(call) && hasGapAfter(wrapper.fn.scope, call.end)) continue;
      const results = resultsOf(wrapping);
      const isAwaitedLater = (source: SyntaxNode): boolean =>
        eventualUsesOf(model, source).some((use) => awaitedResultOf(model, use));
      if ([call, ...results].some(isAwaitedLater)) continue;
      const isReturned = eventualUsesOf(model, call).some(({ parent }) => parent?.type === "return_statement");
      yield {
        severity: "error",
        node: call,
        cause: wrapper.fn.nameNode,
        title: `${code(nameOfWrapper(wrapper))} does not await ${code(target.name)}`,
        message: `${code(call)} only makes a coroutine. Being inside an ${code("async def")} does not run it: without ${code("await")}, the body of ${code(target.name)} never starts${isReturned ? ", and the caller gets the coroutine instead of the result" : ""}.`,
        ...firstFailure(model, isReturned ? [call, ...results] : [call], "coroutine"),
        cures: () => [
          forThisKind(wrapping, "iscoroutinefunction", {
            id: "await",
            title: "await the call",
            summary: `Write ${code(`await ${call.text}`)}.`,
            edits: calls.flatMap((one) => prefixed(one, "await")),
          }),
        ],
      };
    }
  },
} satisfies Detector;

/** The expressions that give what the wrapper returns. */
function resultsOf({ decoration, target }: Wrapping): SyntaxNode[] {
  return callSitesOf(decoration).flatMap(({ node }) => awaitedResultOf(target.model, node) ?? []);
}
