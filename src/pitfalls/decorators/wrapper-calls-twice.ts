import type { Cure } from "../../cures/cure";
import { replace } from "../../cures/edits";
import { freshLocal } from "../../cures/naming";
import { standsAlone } from "../../cures/statements";
import { argumentTexts } from "../../cures/wrappers";
import { isNameFor } from "../../intent/names";
import type { Decoration } from "../../python/decorations";
import type { DecoratorShape, Wrapper } from "../../python/decorator-shapes";
import { decoratorsOf } from "../../python/decorator-uses";
import { FunctionInfo } from "../../python/functions";
import type { SyntaxNode } from "../../python/syntax";
import { assignedTo, localUsesOf } from "../../python/value-flow";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { nameResult } from "./shared/result-cures";
import {
  enclosingStatements,
  isDiscarded,
  laterSiblings,
  loopAround,
  raisedBy,
  resultOf,
  statementsAfter,
} from "./shared/sequence";
import { nameOfWrapper } from "./shared/wrappings";

const CLOCKS = /^(time\.(time|perf_counter|monotonic|process_time)(_ns)?|timeit\.default_timer)$/;
const MUTATES = /\.(append|add|remove|pop|discard)$/;

export default {
  id: "wrapper-calls-twice",
  *detect(model): Iterable<Detection> {
    for (const { layer, applications } of decoratorsOf(model)) {
      for (const wrapper of layer.standIns) {
        const pair = wrapper.calls.length > 1 ? findRepeat(wrapper) : undefined;
        if (!pair || isMeant(layer, ...pair)) continue;
        // A generator can be read only once, so a second pass needs a second call.
        if (applications.some(({ target }) => target instanceof FunctionInfo && target.isGenerator)) continue;
        const [first, second] = pair;
        const name = applications[0] ? code(applications[0].target.name) : "the decorated function";
        yield {
          severity: "error",
          node: second,
          cause: wrapper.fn.nameNode,
          title: `${code(nameOfWrapper(wrapper))} runs ${name} twice`,
          message: `Line ${model.lineOf(first)} has already run it. ${code(second)} does not fetch that result: it runs the function again, so everything that it prints or changes happens twice.`,
          ...applications.map(refusalOfRepeat).find(Boolean),
          cures: () => [reuseFirstResult(wrapper.fn, first, second)],
        };
      }
    }
  },
} satisfies Detector;

/** A `raise` whose test looks at something that the function itself changes: a duplicate, a balance. */
function refusalOfRepeat({ target }: Decoration): Partial<Detection> | undefined {
  const { body } = target;
  const updates = [...body.findAll("assignment"), ...body.findAll("augmented_assignment")].map((one) =>
    one.child("left"),
  );
  const mutations = body
    .findAll("call")
    .map((call) => call.child("function"))
    .filter((callee) => MUTATES.test(callee?.text ?? ""));
  const changed = [...updates, ...mutations.map((callee) => callee?.child("object"))].flatMap(
    (one) => (one?.child("value") ?? one)?.text ?? [],
  );
  for (const failsAt of body.findAll("raise_statement")) {
    const test = failsAt.closest("if_statement")?.child("condition")?.text;
    const raises = raisedBy(failsAt);
    if (raises && changed.some((text) => test?.includes(text))) {
      return { failsAt, raises, condition: "when the second run meets what the first one changed" };
    }
  }
  const failsAt = body.findAll("call").find(({ text }) => /^next\([^,]*\)$|\.pop(left)?\(0?\)$/.test(text));
  const raises = failsAt?.text.startsWith("next") ? "StopIteration" : "IndexError";
  return failsAt && { failsAt, raises, condition: "when nothing is left for the second run" };
}

function findRepeat({ fn, calls }: Wrapper): [SyntaxNode, SyntaxNode] | undefined {
  const own = calls.filter(({ scope }) => scope === fn.scope).slice(0, 8);
  const isReturned = (call: SyntaxNode): boolean =>
    localUsesOf(fn.model, resultOf(call)).some(({ statement }) => statement.type === "return_statement");
  const isCompared = (call: SyntaxNode): boolean =>
    localUsesOf(fn.model, resultOf(call)).some(({ parent }) => parent?.type === "comparison_operator");
  // Two results that are checked against each other are both wanted.
  for (const second of own.filter((call) => isReturned(call) && !isCompared(call))) {
    const isRepeatedBy = (first: SyntaxNode): boolean =>
      first.start < second.start && !isReturned(first) && hasSameArguments(fn, first, second);
    const first = own.find((one) => isRepeatedBy(one) && leadsTo(fn, resultOf(one), second));
    if (first) return [resultOf(first), resultOf(second)];
  }
  return undefined;
}

function hasSameArguments(fn: FunctionInfo, first: SyntaxNode, second: SyntaxNode): boolean {
  const isChangedBetween = ({ text }: SyntaxNode): boolean =>
    !!fn.scope.bindings.get(text)?.some(({ node }) => first.statement.start <= node.start && node.start < second.start);
  const names = second.findAll("identifier");
  return passedBy(first) === passedBy(second) && !names.some(isChangedBetween) && !isSetUpAnew(fn, first, second);
}

/** The arguments without their spelling: `b=b` is `b`, and a `**kwargs` that one call forgot is left out. */
function passedBy(call: SyntaxNode): string {
  const texts = argumentTexts(call).filter((text) => !/^\*\*kw(args)?$/.test(text));
  return texts.map((text) => text.replace(/^(\w+)\s*=\s*\1$/, "$1").replaceAll(" ", "")).join();
}

/** Between the calls the wrapper changes an argument in place, or flips a switch that it set for the first one. */
function isSetUpAnew({ body }: FunctionInfo, first: SyntaxNode, second: SyntaxNode): boolean {
  const slots = body.findAll("assignment").flatMap((one) => one.child("left") ?? []);
  const earlier = slots.filter(({ type, end }) => type !== "identifier" && end < first.statement.start);
  const passed = argumentTexts(second).map((text) => text.replace(/^\*+/, ""));
  const isChange = (slot: SyntaxNode): boolean =>
    earlier.some(({ text }) => text === slot.text) ||
    (slot.type === "subscript" && passed.includes(slot.child("value")?.text ?? ""));
  return slots.some((slot) => first.end < slot.start && slot.end < second.start && isChange(slot));
}

/** Whether the second call comes only after the first has succeeded. After a failure it would be a retry. */
function leadsTo(fn: FunctionInfo, first: SyntaxNode, second: SyntaxNode): boolean {
  if (loopAround(first, fn) !== loopAround(second, fn) || isRetryAfterTest(fn, first, second)) return false;
  const isTested = first.statement.type === "if_statement";
  if (isTested && first.statement.contains(second)) {
    const isOnSuccess = first.field === "condition" || /is not None$/.test(first.parent?.text ?? "");
    return isOnSuccess === first.statement.child("consequence")?.contains(second);
  }
  for (const statement of enclosingStatements(first, fn)) {
    if (statement !== first.statement && !isPassedThrough(fn, statement, first, second)) return false;
    if (statement.contains(second) || laterSiblings(statement).some((next) => next.contains(second))) return true;
  }
  return false;
}

/** The first result is tested, and the second call is for a bad one: in that branch, or after putting something right. */
function isRetryAfterTest({ model }: FunctionInfo, first: SyntaxNode, second: SyntaxNode): boolean {
  const tests = localUsesOf(model, first)
    .map(({ statement }) => statement)
    .filter(({ type }) => type === "if_statement");
  const isPutRight = (test: SyntaxNode): boolean => laterSiblings(test).some(({ end }) => end < second.start);
  const isOnFailure = (test: SyntaxNode): boolean =>
    /^not \w+$|^\w+ (is|==) (None|False)$/.test(test.child("condition")?.text ?? "") &&
    !!test.child("consequence")?.contains(second);
  return tests.some((test) => isOnFailure(test) || (test.findAll("return_statement").length > 0 && isPutRight(test)));
}

function isPassedThrough(fn: FunctionInfo, statement: SyntaxNode, first: SyntaxNode, second: SyntaxNode): boolean {
  const holder = statement.children.find((part) => part.contains(second));
  if (statement.type === "with_statement") return true;
  if (statement.type === "if_statement") return !holder && assignedTo(first)?.type === "subscript";
  if (statement.type !== "try_statement" || !statement.child("body")?.contains(first)) return false;
  return holder ? holder.type !== "except_clause" : statementsAfter(first, fn).some((next) => next.contains(second));
}

/** `do_twice` is in every tutorial: it says so in its name, or does nothing but call and call again. */
function isMeant(layer: DecoratorShape, first: SyntaxNode, second: SyntaxNode): boolean {
  if (isNameFor("repeats", layer.name) || isWarmUp(first, second)) return true;
  const [opening, closing, more] = first.statement.parent?.children ?? [];
  return isDiscarded(first) && opening === first.statement && closing === second.statement && !more;
}

/** The first run is thrown away, and the clock starts only after it. */
function isWarmUp(first: SyntaxNode, second: SyntaxNode): boolean {
  const { calls, function: fn } = first.scope;
  const start = calls.find((call) => CLOCKS.test(fn?.model.pathOf(call.child("function")) ?? ""));
  return isDiscarded(first) && !!start && first.end < start.start && start.end < second.start;
}

function reuseFirstResult(fn: FunctionInfo, first: SyntaxNode, second: SyntaxNode): Cure | undefined {
  const stored = assignedTo(first);
  const isKept = stored && stored.type !== "pattern_list" && (fn.scope.bindings.get(stored.text)?.length ?? 1) === 1;
  if (!isKept && !standsAlone(first.statement)) return undefined;
  const name = isKept ? stored.text : freshLocal(fn, "result");
  return {
    id: "return-first-result",
    title: "return the first result",
    summary: `Call the function once, and return ${code(name)}.`,
    assumption: "the function should run once for each call",
    edits: [...(isKept ? [] : nameResult(first, name)), replace(second, name)],
  };
}
