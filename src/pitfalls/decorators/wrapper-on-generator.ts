// def wrapper():
//     with open(path) as file:
//         return func(file)    # `func` is a generator, so the file is closed before it reads a line

import { passItemsOn } from "../../cures/wrappers/wrapper-kind";
import { earlyWorkOf } from "../../intent/early-work";
import { type Deferred, deferredCallsOf } from "../../interpreter/queries/suspended";
import { describeWork, wrappedName } from "../../phrases/wrappers";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { closedResourceError, lateVerdict } from "../late-failures";

export default {
  id: "wrapper-on-generator",
  *detect(model): Iterable<Detection> {
    for (const deferred of deferredCallsOf(model).filter(isReturnedUnstarted)) {
      const { wrapping, inner, work } = deferred;
      const { wrapper, definition } = wrapping;
      const early = earlyWorkOf(wrapper.fn, inner.node);
      if (!early || (!definition?.isGenerator && !outlivesCleanUp(deferred, early))) continue;
      const name = wrappedName(wrapping);
      const reason = definition?.isGenerator
        ? `is a generator, so ${code(inner.node)} runs none of its body`
        : `returns a generator, ${code(work.origin)}, which makes no item`;
      yield {
        ...lateVerdict(deferred, early, `when the items of ${name} are read`),
        node: inner.node,
        cause: wrapper.fn.nameNode,
        title: `${code(wrapper.name)} finishes before the items of ${name} are made`,
        message: `${name} ${reason} until someone loops over the result. That means ${describeWork(early, inner.node)} before the first item is made.`,
        cures: () => [passItemsOn(deferred)],
      };
    }
  },
} satisfies Detector;

function isReturnedUnstarted({ wrapping, work, uses, isReturned }: Deferred): boolean {
  const isGenerator = work.type === "generator" || work.type === "async_generator";
  return isGenerator && isReturned && uses.length === 0 && !wrapping.wrapper.fn.isGenerator;
}

/** An ordinary function that returns a generator does run in time, so only a clean-up that the items need is a fault. */
function outlivesCleanUp(deferred: Deferred, early: SyntaxNode): boolean {
  const generator = deferred.work.origin;
  if (generator.type === "generator_expression") {
    const source = generator.findAll("for_in_clause")[0]?.child("right");
    const readsArgument = !!source && generator.scope.bindings.get(source.text)?.at(-1)?.kind === "parameter";
    return readsArgument && !!closedResourceError(deferred, early);
  }
  const cleansUp = early.type === "with_statement" || early.children.some(({ type }) => type === "finally_clause");
  // Any other statement or call may have taken a snapshot for the generator to read.
  const onlyDelegates = generator.statement.parent?.children.length === 1 && generator.findAll("call").length === 1;
  return cleansUp && onlyDelegates;
}
