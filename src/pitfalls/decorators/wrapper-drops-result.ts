import { isNameFor } from "../../intent/names";
import type { Wrapper } from "../../python/decorator-shapes";
import { type CallSite, callSitesOf, decoratorsOf } from "../../python/decorator-uses";
import { type Failure, firstFailure } from "../../python/downstream";
import type { FunctionInfo } from "../../python/functions";
import { hasGapAfter } from "../../python/left-out";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { awaitedResultOf, callTaking, eventualUsesOf, localUsesOf, readsOf } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { finalUsesOf } from "./shared/registries";
import { returnResult } from "./shared/result-cures";
import { isDiscarded, laterSiblings, loopAround, resultOf, returnsAValue, statementsAfter } from "./shared/sequence";
import { nameOfWrapper, producedBeneath, type Wrapping, wrappingsOf } from "./shared/wrappings";

const RESULT_IGNORED = /^__(init|post_init|init_subclass|del|(set|del)(item|attr)|set|set_name|delete)__$/;
const TYPE_CHECKED = /^__(str|repr|len|iter|bool|hash|int|float)__$/;

export default {
  id: "wrapper-drops-result",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const lost = givesResult(wrapping) ? lostResults(wrapping.wrapper) : [];
      const detection = lost[0] && judge(wrapping, lost[0]);
      if (detection) yield { ...detection, cures: () => [returnResult(wrapping.wrapper, lost)] };
    }
    for (const { layer, applications } of decoratorsOf(model)) {
      for (const wrapper of applications.length === 0 ? layer.standIns : []) {
        const lost = wrapper.fn.isGenerator ? [] : lostResults(wrapper);
        if (!lost[0] || isConsumed(wrapper, lost[0])) continue;
        const described = describe(wrapper, lost[0], "the decorated function");
        yield { ...described, severity: "advice", cures: () => [returnResult(wrapper, lost)] };
      }
    }
  },
} satisfies Detector;

function givesResult(wrapping: Wrapping): boolean {
  const { wrapper, target, decoration } = wrapping;
  if (RESULT_IGNORED.test(target.name) || isNameFor("discardsResult", wrapping.decorator.layer.name)) return false;
  const produced = producedBeneath(wrapping);
  const isResolved = wrapper.calls.every((call) => resultOf(call) !== call);
  if (wrapper.fn.isGenerator) {
    // Only a caller's own `yield from` ever sees what a generator returns.
    const isAskedFor = ({ node }: CallSite): boolean => resultOf(node) !== node && !isDiscarded(resultOf(node));
    return produced === "generator" && isResolved && returnsAValue(target) && callSitesOf(decoration).some(isAskedFor);
  }
  if (produced === "generator") return wrapper.calls.every((call) => !isConsumed(wrapper, call));
  return (produced === "value" || (produced === "coroutine" && isResolved)) && returnsAValue(target);
}

/** The results after which the wrapper ends without returning anything. */
function lostResults({ fn, calls }: Wrapper): SyntaxNode[] {
  if (fn.isLambda) return [];
  const target = calls[0]?.child("function")?.text;
  const returnsSomething = (statement: SyntaxNode): boolean =>
    statement
      .findAll("return_statement")
      .some(({ children: [value] }) => value && value.type !== "none" && value.text !== target);
  const isLost = (result: SyntaxNode): boolean => {
    if (result.statement.type !== "expression_statement" || hasGapAfter(fn.scope, result.end)) return false;
    const after = statementsAfter(result, fn);
    const leavesLoop = after[0]?.type === "break_statement";
    const isReturned = localUsesOf(fn.model, result).some(({ statement }) => statement.type === "return_statement");
    const loop = loopAround(result, fn);
    const rest = leavesLoop && loop ? laterSiblings(loop) : after;
    return !isReturned && !rest.some(returnsSomething) && rest.at(-1)?.type !== "raise_statement";
  };
  return calls
    .filter(({ scope }) => scope === fn.scope)
    .map(resultOf)
    .filter(isLost);
}

/** The wrapper does something with the result, so keeping it from the caller may be the point. */
function isConsumed({ fn }: Wrapper, result: SyntaxNode): boolean {
  return localUsesOf(fn.model, result).some((use) => !isDiscarded(use));
}

function describe(
  wrapper: Wrapper,
  result: SyntaxNode,
  owner: string,
): Pick<Detection, "node" | "cause" | "title" | "message"> {
  const name = code(nameOfWrapper(wrapper));
  return {
    node: result,
    cause: wrapper.fn.nameNode,
    title: `${name} does not return the result of ${owner}`,
    message: `A caller gets whatever ${name} returns. It runs ${code(result)} and then ends without returning that value, so the caller gets ${returnsTarget(wrapper) ? "the function itself" : code("None")}.`,
  };
}

function judge(wrapping: Wrapping, result: SyntaxNode): Omit<Detection, "cures"> | undefined {
  const { wrapper, target, decoration } = wrapping;
  const { model } = target;
  const described = describe(wrapper, result, code(target.name));
  const uses = finalUsesOf(decoration);
  const sites = new Set([
    ...callSitesOf(decoration).map(({ node }) => node),
    ...uses.flatMap((use) => callOf(use) ?? []),
  ]);
  const results = [...[...sites].flatMap((site) => resultAt(wrapper, site) ?? []), ...enteredAs(target)];
  const isKeptBack = isConsumed(wrapper, result);
  const needsValue = (use: SyntaxNode): boolean => !expectsNothing(use) && !(isKeptBack && isOnlyPassedAlong(use));
  const used = results.filter((one) => eventualUsesOf(model, one).some(needsValue));
  if (used.length > 0) return { ...described, severity: "error", ...failureOf(wrapping, used) };
  const key = uses.find(({ parent }) => parent?.child("name")?.text === "key");
  if (key) return { ...described, severity: "error", failsAt: key, raises: "TypeError" };
  const mappings = uses.flatMap((use) => callTaking(use) ?? []).filter(({ text }) => /^(map|filter)\(/.test(text));
  if (mappings.some((call) => needsValue(callTaking(call) ?? call))) return { ...described, severity: "error" };
  if (isKeptBack) return undefined;
  if (sites.size + uses.length > 0 || decoration.isSpelledOut) return { ...described, severity: "advice" };
  const condition = `when the result of ${code(target.name)} is used`;
  return { ...described, severity: "error", condition, ...failureOf(wrapping, []) };
}

/** The expression that gives what the wrapper returns, where this call runs it to its end. */
function resultAt({ fn }: Wrapper, site: SyntaxNode): SyntaxNode | undefined {
  if (fn.isAsync) return awaitedResultOf(fn.model, site) ?? gathered(site);
  if (!fn.isGenerator) return site;
  return resultOf(site) === site ? undefined : resultOf(site);
}

/** For an `__enter__`: the reads of the names that `with ... as` gives its result. */
function enteredAs({ name, owner, model }: FunctionInfo): SyntaxNode[] {
  if (name !== "__enter__" || !owner) return [];
  return model.tree.ofType("as_pattern_target").flatMap(({ parent, children: [variable] }) => {
    const manager = parent?.children[0] && model.valueOf(parent.children[0]);
    return variable && manager?.kind === "instance" && manager.cls.inheritsFrom(owner) ? readsOf(model, variable) : [];
  });
}

function expectsNothing(use: SyntaxNode): boolean {
  return isDiscarded(use) || (use.statement.type === "assert_statement" && !!use.parent?.text.endsWith(" is None"));
}

/** A callback's result, an exit status, or an item of a list that is built only for its side effects. */
function isOnlyPassedAlong(use: SyntaxNode): boolean {
  const { parent, field } = use;
  if (parent?.type === "return_statement" || parent?.type === "lambda") return true;
  return field === "body" && parent ? isDiscarded(parent) : /^(sys\.)?exit\(/.test(callTaking(use)?.text ?? "");
}

/** The `await gather(...)` that collects this coroutine's result. */
function gathered(coroutine: SyntaxNode): SyntaxNode | undefined {
  const awaited = coroutine.closest("await");
  return awaited && /^await (asyncio\.)?gather\(/.test(awaited.text) ? awaited : undefined;
}

function failureOf({ target, decoration, wrapper }: Wrapping, sites: readonly SyntaxNode[]): Failure | undefined {
  if (TYPE_CHECKED.test(target.name)) return { failsAt: target.nameNode, raises: "TypeError" };
  const outerCalls = decoration.above.findLast(({ returnsItsTarget }) => !returnsItsTarget)?.layer?.calls ?? [];
  const single = sites.filter((site) => !gathered(site.children[0] ?? site));
  return firstFailure(
    target.model,
    [...outerCalls.map(resultOf), ...single],
    returnsTarget(wrapper) ? "function" : "NoneType",
  );
}

/** `return func`, where its result was meant. */
function returnsTarget({ fn, calls }: Wrapper): boolean {
  return fn.returnedValues.some(({ text }) => text === calls[0]?.child("function")?.text);
}
