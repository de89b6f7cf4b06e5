// def fib(n):
//     return n if n < 2 else fib(n - 1) + fib(n - 2)    # looks up `fib`, which is still the original
//
// fast_fib = memoize(fib)

import { rebindName } from "../../cures/decorators/rebind-name";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { keepsResult } from "../../interpreter/queries/results";
import type { Model } from "../../python/model";
import { argumentsOf, assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { goingWrong } from "../failures";

const CACHES = /^functools\.(lru_)?cache$/;

export default {
  id: "recursion-bypasses-wrapper",
  *detect(model): Iterable<Detection> {
    const reported = new Set<SyntaxNode>();
    for (const recursion of traceOf(model).ofKind("call").filter(reachesItselfByName)) {
      const { fn, during: first } = recursion;
      const wrapper = first?.during;
      const made = wrapper && wrappingCallOf(model, wrapper, first);
      if (!fn || !made || reported.has(made)) continue;
      reported.add(made);
      const { target } = wrapper;
      const isCache =
        target.kind === "library-function" ? CACHES.test(target.path) : keepsResult(model, wrapper, first);
      const name = code(fn.name);
      yield {
        // Timing or logging only the outermost call may be just what the asker wants. A cache that misses the rest is not.
        ...(isCache ? goingWrong(recursion) : { severity: "advice" }),
        node: made,
        title: `the calls inside ${name} miss the wrapper`,
        message: `On line ${model.lineOf(recursion.node)}, ${code(recursion.node)} looks up the name ${name}, which still holds the original. Only the outermost call goes through ${code(assignedTo(made) ?? made)}${isCache ? ", so the inner results are never cached" : ""}.`,
        cures: () => [rebindName(fn, made)],
      };
    }
  },
} satisfies Detector;

/** A function calls itself by its own name, with no wrapper in between. */
function reachesItselfByName({ fn, callee, during, node }: Call): boolean {
  return !!fn && callee === during?.callee && node.child("function")?.text === fn.name;
}

/** The call `d(f)` that made the wrapper: a closure, an object of a decorator class, or a library's function. */
function wrappingCallOf(model: Model, { callee }: Call, wrapped: Call): SyntaxNode | undefined {
  const made = callee.kind === "function" ? callee.closure.call?.node : callee.origin;
  const [argument] = made?.type === "call" ? argumentsOf(made) : [];
  const isByName = argument?.text === wrapped.fn?.name;
  return argument && isByName && traceOf(model).valuesAt(argument).includes(wrapped.callee) ? made : undefined;
}
