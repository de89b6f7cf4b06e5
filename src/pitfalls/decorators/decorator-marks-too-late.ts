// def command(func):
//     def wrapper():
//         COMMANDS[func.__name__] = func    # waits for the first call, so the table starts out empty
//         return func()
//     return wrapper

import { markAtOnce } from "../../cures/decorators/mark-at-once";
import { isNameFor } from "../../intent/names";
import type { AttributeWrite, Change, Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { possibleItemsOf } from "../../interpreter/objects/containers";
import { writtenCallsOf } from "../../interpreter/queries/functions";
import { failuresOver, mistakeDuring, usesOf } from "../../interpreter/queries/uses";
import { type Wrapping, wrappingsOf } from "../../interpreter/queries/wrappers";
import type { Value } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "decorator-marks-too-late",
  supersedes: ["wrapper-never-calls", "wrapper-drops-arguments", "missing-wraps"],
  *detect(model): Iterable<Detection> {
    const done = new Set<FunctionInfo>();
    for (const wrapping of wrappingsOf(model)) {
      const { fn, decorator } = wrapping.wrapper;
      const marks = done.has(fn) || fn.owner ? [] : marksOf(model, wrapping);
      const judged = marks.map((mark) => ({ mark, verdict: judge(model, wrapping, mark) }));
      const { mark, verdict } = judged.find((one) => one.verdict) ?? {};
      if (!mark || !verdict) continue;
      if (verdict.severity === "error") done.add(fn);
      const name = code(wrapping.definition?.name ?? "the function");
      const statements = [...new Set(marks.map(({ node }) => node.statement))];
      yield {
        ...verdict,
        node: mark.node,
        cause: fn.nameNode,
        title: `${name} is ${mark.kind === "set" ? "marked" : "registered"} only once it is called`,
        message: `The body of ${code(decorator.name)} runs at the ${code("def")}, but this line is inside ${code(fn.name)}, which runs on each call and not before. Until then, whatever looks for ${name} finds nothing.`,
        cures: () => [markAtOnce(wrapping.wrapper, statements)],
      };
    }
  },
} satisfies Detector;

/** What the wrapper does to its function whatever the call brings: it sets an attribute on it, or files it away. */
function marksOf(
  model: Model,
  { wrapper: { fn, original }, target, standIn, runs }: Wrapping,
): (AttributeWrite | Change)[] {
  const run = runs.find(({ call }) => call.body)?.call;
  const isOurs = (value: Value): boolean =>
    value === target || value === standIn || (value.kind === "container" && possibleItemsOf(value).includes(target));
  const events = run
    ? traceOf(model)
        .eventsDuring(run)
        .filter(({ frame }) => frame === run.body)
    : [];
  const changes = events.filter((event) => event.kind === "change");
  const namesFunction = (node: SyntaxNode): boolean => node.statement.text.includes(`${original.name}.__name__`);
  return events.filter((event): event is AttributeWrite | Change => {
    if (event.kind === "set") return isOurs(event.object) && isSameOnEveryCall(fn, event.node.statement);
    if (event.kind !== "change" || !isSameOnEveryCall(fn, event.node.statement)) return false;
    // A stack of running functions is popped again.
    const isOnlyChange = changes.every((other) => other === event || other.container !== event.container);
    return (
      isOnlyChange &&
      (event.added.some(isOurs) || (namesFunction(event.node) && runs.every(({ innerCalls }) => !innerCalls[0])))
    );
  });
}

/** It stands in the wrapper's own body, uses none of its variables, and is no counter or time stamp. */
function isSameOnEveryCall(wrapper: FunctionInfo, statement: SyntaxNode): boolean {
  const [expression] = statement.children;
  const usesCall = wrapper.scope.references.some(
    (name) => statement.contains(name) && wrapper.scope.bindings.has(name.text),
  );
  const value = expression?.child("right");
  const isComputed =
    expression?.type === "augmented_assignment" || value?.type === "binary_operator" || value?.type === "call";
  return statement.parent === wrapper.body && !usesCall && !isComputed;
}

function judge(model: Model, wrapping: Wrapping, mark: AttributeWrite | Change): Verdict | undefined {
  const { wrapper, runs, application } = wrapping;
  const firstCall = runs.find(({ call }) => !call.trial)?.call;
  const isEarly = ({ node, index }: Event): boolean =>
    !wrapper.decorator.node.contains(node) &&
    index > wrapping.decoratorCall.index &&
    index < (firstCall?.index ?? Number.POSITIVE_INFINITY);
  const search = (mark.kind === "change" ? searchesOfTable(model, mark) : searchesForMark(model, wrapping, mark)).find(
    isEarly,
  );
  if (search?.kind === "failure" && !search.catcher) return failing(search);
  const name = application?.factoryCall?.fn?.name ?? wrapper.decorator.name;
  const isForRegistering = isNameFor("registers", name) || wrapper.calls.length === 0;
  // A wrapper may also note, on purpose, that its function has been called.
  const isLookedForInVain =
    search &&
    !writtenCallsOf(wrapper.fn)[0] &&
    search.trial === wrapping.decoratorCall.trial &&
    (mark.kind === "change" || isScan(search));
  if (search && (isForRegistering || isLookedForInVain)) {
    const refusal = firstCall?.outcome === "refused" && mistakeDuring(model, firstCall);
    return refusal ? failing(refusal) : goingWrong(search);
  }
  return isForRegistering ? { severity: "advice" } : undefined;
}

function searchesForMark(model: Model, { target, standIn }: Wrapping, { name }: AttributeWrite): Event[] {
  const isOurs = (object: Value): boolean =>
    [target, standIn].includes(object.kind === "method" ? object.wrapped : object);
  return traceOf(model)
    .ofKind("failure")
    .filter(({ problem }) => problem.kind === "missing-attribute" && problem.name === name && isOurs(problem.object));
}

function searchesOfTable(model: Model, { container }: Change): Event[] {
  return [...failuresOver(model, container), ...usesOf(model, container)];
}

/** The look-up goes through many functions, as a collector's does. */
function isScan({ node }: Event): boolean {
  return node.scope.kind === "comprehension" || !!node.closest("for_statement");
}
