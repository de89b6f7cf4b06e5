import type { Call, Event } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { finalResultOf, usesBy } from "../interpreter/queries/results";
import type { Wrapper } from "../interpreter/queries/wrappers";
import { pathOf } from "../interpreter/values";
import { isDiscarded, laterSiblings, resultOf } from "../python/statement-order";
import { assignedTo, type SyntaxNode } from "../python/syntax";
import { isDecoratorFor } from "./names";

const CLOCKS = /^(time\.(time|perf_counter|monotonic|process_time)(_ns)?|timeit\.default_timer)$/;

/** Two calls of the wrapped function during one call of its wrapper. */
export interface Repeat {
  readonly wrapper: Wrapper;
  readonly outer: Call;
  readonly first: Call;
  readonly second: Call;
}

/** Whether the asker wants the function to run a second time. */
export function isRepeatMeant(repeat: Repeat): boolean {
  return isDoTwice(repeat) || isWarmUp(repeat) || isRetry(repeat) || isSetUpAnew(repeat) || comparesResults(repeat);
}

/** `do_twice` is in every tutorial: it says so in its name, or does nothing but call and call again. */
function isDoTwice({ wrapper: { decorator }, first, second }: Repeat): boolean {
  if (isDecoratorFor("repeats", decorator)) return true;
  const [opening, closing, more] = first.node.statement.parent?.children ?? [];
  const isPair = opening === first.node.statement && closing === second.node.statement && !more;
  return isPair && isDiscarded(resultOf(first.node));
}

/** The first run is thrown away, and the clock starts only after it. */
function isWarmUp({ wrapper, outer, first, second }: Repeat): boolean {
  const start = traceOf(wrapper.fn.model)
    .eventsDuring(outer)
    .find((event) => event.kind === "call" && event.frame === outer.body && CLOCKS.test(pathOf(event.target) ?? ""));
  return isDiscarded(resultOf(first.node)) && !!start && first.index < start.index && start.index < second.index;
}

/** The first result is tested, and the second call is for a bad one: in that branch, or after putting something right. */
function isRetry({ wrapper: { fn }, outer, first, second }: Repeat): boolean {
  const tests = usesBy(fn.model, outer, first, finalResultOf(fn.model, first))
    .map(({ node }) => node.statement)
    .filter(({ type }) => type === "if_statement");
  const isPutRight = (test: SyntaxNode): boolean =>
    test.findAll("return_statement").length > 0 && laterSiblings(test).some(({ end }) => end < second.node.start);
  const isOnFailure = (test: SyntaxNode): boolean =>
    /^not \w+$|^\w+ (is|==) (None|False)$/.test(test.child("condition")?.text ?? "") &&
    !!test.child("consequence")?.contains(second.node);
  const stored = assignedTo(resultOf(first.node))?.text;
  const isReturnedIfGood = fn.returnedValues.some(({ text, start }) => text === stored && start > first.node.start);
  // As in `return result or func()`.
  const choice = second.node.closest("conditional_expression", "boolean_operator");
  const outcomes = choice && choice.operator !== "and" ? [choice.children[0], choice.children.at(-1)] : [];
  const isAlternative = outcomes.some((outcome) => outcome?.text === stored);
  return isAlternative || tests.some((test) => isOnFailure(test) || isPutRight(test) || isReturnedIfGood);
}

/** Between the calls the wrapper changes an argument, or flips a switch that it set for the first one. */
function isSetUpAnew({ wrapper, outer, first, second }: Repeat): boolean {
  const own = traceOf(wrapper.fn.model)
    .eventsDuring(outer)
    .filter(({ frame }) => frame === outer.body);
  const passed = new Set(second.node.findAll("identifier").map(({ text }) => text));
  const isSetBefore = (slot: SyntaxNode): boolean =>
    own.some(({ kind, node, index }) => /^(set|change)$/.test(kind) && index < first.index && node.text === slot.text);
  const isChange = (event: Event): boolean => {
    if (event.kind === "bind") return passed.has(event.name);
    if (event.kind === "change" && passed.has(event.node.child("value")?.text ?? "")) return true;
    return (event.kind === "set" || event.kind === "change") && isSetBefore(event.node);
  };
  return own.some((event) => first.index < event.index && event.index < second.index && isChange(event));
}

/** Two results that are checked against each other are both wanted. */
function comparesResults({ wrapper: { fn }, outer, second }: Repeat): boolean {
  const uses = usesBy(fn.model, outer, second, finalResultOf(fn.model, second));
  return uses.some((use) => use.kind === "use" && use.how === "compare");
}
