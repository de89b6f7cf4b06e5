import type { Cure } from "../../cures/cure";
import { type Edit, insertAt, replace } from "../../cures/edits";
import { freshLocal } from "../../cures/naming";
import { deleteLine, indentOf, indentUnit, standsAlone } from "../../cures/statements";
import type { Failure } from "../../python/downstream";
import type { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { assignedTo, localUsesOf } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { closedResource } from "./shared/closed-resources";
import { checksKind, earlyWork, escapingException, forThisKind, prefixed } from "./shared/deferred-work";
import { returnsAValue } from "./shared/sequence";
import { nameOfWrapper, producedBeneath, type Wrapping, wrappingsOf } from "./shared/wrappings";

export default {
  id: "wrapper-on-generator",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const { wrapper, target } = wrapping;
      const produced = producedBeneath(wrapping);
      const lazy = produced === "value" ? returnedGenerator(target) : undefined;
      if (wrapper.fn.isGenerator || (produced !== "generator" && !lazy) || checksKind(wrapping)) continue;
      const call = wrapper.calls.find((one) => one.scope === wrapper.fn.scope && isOnlyReturned(wrapping, one));
      const work = call && earlyWork(wrapping, call);
      if (!call || !work) continue;
      const failure = escapingException(wrapping, call) ?? closedResource(wrapping, call, work.node);
      if (lazy && !outlivesCleanUp(lazy, work.node, failure)) continue;
      const reason = lazy
        ? `returns a generator, ${code(lazy)}, which makes no item`
        : `is a generator, so ${code(call)} runs none of its body`;
      yield {
        severity: "error",
        node: call,
        cause: wrapper.fn.nameNode,
        title: `${code(nameOfWrapper(wrapper))} finishes before the items of ${code(target.name)} are made`,
        message: `${code(target.name)} ${reason} until someone loops over the result. That means ${work.what} before the first item is made.`,
        ...failure,
        condition: failure && `when the items of ${code(target.name)} are read`,
        cures: () => [delegate(wrapping, call)],
      };
    }
  },
} satisfies Detector;

/** The generator that an ordinary function ends by returning. */
function returnedGenerator({ scope, model }: FunctionInfo): SyntaxNode | undefined {
  const result = scope.returns.length === 1 ? scope.returns[0]?.children[0] : undefined;
  const maker = result?.type === "call" ? model.calleeOf(result)?.fn : undefined;
  const isGenerator = maker
    ? maker.isGenerator && !maker.isAsync && !maker.decorations[0]
    : result?.type === "generator_expression";
  return isGenerator ? result : undefined;
}

/** The function's own body does run in time, so only a clean-up that its items need is a fault. */
function outlivesCleanUp(generator: SyntaxNode, work: SyntaxNode, failure: Failure | undefined): boolean {
  const cleansUp = work.type === "with_statement" || work.children.some(({ type }) => type === "finally_clause");
  // Any other statement or call may have taken a snapshot for the generator to read.
  const onlyDelegates = generator.statement.parent?.children.length === 1 && generator.findAll("call").length === 1;
  if (generator.type === "call") return onlyDelegates && cleansUp;
  const source = generator.findAll("for_in_clause")[0]?.child("right");
  const readsArgument = !!source && generator.scope.bindings.get(source.text)?.at(-1)?.kind === "parameter";
  return readsArgument && /closed file|sqlite3/.test(failure?.raises ?? "");
}

/** The generator goes back to the caller unstarted: the wrapper neither loops over it nor hands it to anything. */
function isOnlyReturned({ target }: Wrapping, call: SyntaxNode): boolean {
  const uses = localUsesOf(target.model, call);
  return uses.length > 0 && uses.every(({ parent }) => parent?.type === "return_statement");
}

function delegate(wrapping: Wrapping, call: SyntaxNode): Cure | undefined {
  const { wrapper, target } = wrapping;
  const edits = target.isAsync ? loopAsynchronously(wrapping, call) : yieldFrom(wrapping, call);
  if (!edits) return undefined;
  const how = target.isAsync ? "async for" : "yield from";
  return forThisKind(wrapping, target.isAsync ? "isasyncgenfunction" : "isgeneratorfunction", {
    id: "yield-from",
    title: `pass the items on with ${how}`,
    summary: `With ${code(how)}, ${code(nameOfWrapper(wrapper))} is a generator too, and stays open until the last item of ${code(target.name)}.`,
    edits,
  });
}

function yieldFrom({ wrapper, target }: Wrapping, call: SyntaxNode): Edit[] {
  const { statement } = call;
  const isLast = wrapper.fn.scope.returns.length === 1 && !call.closest("for_statement", "while_statement");
  const isPlain = call.parent === statement && isLast && !(target.isGenerator && returnsAValue(target));
  const own = isPlain
    ? [replace({ start: statement.start, end: call.start }, "yield from ")]
    : prefixed(call, "yield from");
  return [...own, ...yieldFallbacks(wrapper.fn.returnedValues)];
}

/** `return ["fallback"]` in a generator would give the caller's loop nothing. */
function yieldFallbacks(results: readonly SyntaxNode[]): Edit[] {
  const filled = results.filter(({ type, children }) => /^(list|tuple)$/.test(type) && children.length > 0);
  return filled.flatMap((result) => prefixed(result, "yield from"));
}

/** An async generator has no `yield from`, and may not return a value. */
function loopAsynchronously({ wrapper: { fn }, target }: Wrapping, call: SyntaxNode): Edit[] | undefined {
  const { statement } = call;
  const returns = assignedTo(call) ? localUsesOf(target.model, call).map((use) => use.statement) : [];
  const othersReturn = fn.returnedValues.some((one) => one !== call && !returns.includes(one.statement));
  if (!standsAlone(statement) || othersReturn) return undefined;
  const item = freshLocal(fn, "item");
  const indent = indentOf(statement) + indentUnit(target.model.tree);
  return [
    ...(fn.isAsync ? [] : [insertAt(fn.node.start, "async ")]),
    replace(statement, `async for ${item} in ${call.text}:\n${indent}yield ${item}`),
    ...returns.map(deleteLine),
  ];
}
