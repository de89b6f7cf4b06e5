// def once(method):
//     saved = []                          # made once, for the class's one function
//     def wrapper(self):
//         if not saved:
//             saved.append(method(self))
//         return saved[0]                 # so every object gets the first object's result

import { keepOnInstance, useCachedProperty } from "../../cures/attributes/state-on-instance";
import { onlyLogs } from "../../intent/names";
import type { AttributeRead, Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { finalResultOf, givesBack, keepsResult } from "../../interpreter/queries/results";
import { failuresOver } from "../../interpreter/queries/uses";
import {
  descriptorWrappingsOf,
  isKnown,
  type KnownWrapping,
  type WrapperRun,
  wrappingsOf,
} from "../../interpreter/queries/wrappers";
import { isNone, type Value } from "../../interpreter/values";
import { isConditional } from "../../python/flow";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

/** A verdict, and the sentence that says what another object gets. */
type Outcome = readonly [Verdict, string];

export default {
  id: "decorator-state-shared-by-instances",
  *detect(model): Iterable<Detection> {
    for (const wrapping of [...wrappingsOf(model), ...descriptorWrappingsOf(model)].filter(isKnown)) {
      const { wrapper, definition, runs } = wrapping;
      const first = runs.find(objectOf);
      const inner = first?.innerCalls[0];
      if (!definition.owner || !first || !inner || !ignoresObject(wrapping)) continue;
      const skipped = runs.filter((run) => objectOf(run) && objectOf(run) !== objectOf(first) && !run.innerCalls[0]);
      const outcome = sharedResult(wrapping, first, inner, skipped) ?? skippedSetUp(wrapping, inner, skipped);
      if (!outcome) continue;
      yield {
        ...outcome[0],
        node: inner.node,
        cause: wrapper.fn.nameNode,
        title: `every ${code(definition.owner.name)} shares one run of ${code(definition.name)}`,
        message: `A decorator runs once, for the class's one function, so what it remembers does not belong to any object. ${outcome[1]}`,
        cures: () => [wrapper.fn.name === "__get__" ? useCachedProperty(wrapping) : keepOnInstance(wrapper)],
      };
    }
  },
} satisfies Detector;

function objectOf({ given }: WrapperRun): Value | undefined {
  const object = given.positional[0]?.value;
  return object?.kind === "instance" ? object : undefined;
}

/** The wrapper only passes the object on. One that looks at it, or at all of `args`, may file each result under it. */
function ignoresObject({ wrapper }: KnownWrapping): boolean {
  const { fn, calls, parameters } = wrapper;
  const [first] = parameters;
  const passesOver = ({ parent }: SyntaxNode): boolean =>
    first?.kind === "varargs"
      ? /^[1-9]/.test(parent?.child("subscript")?.text ?? "")
      : !!parent?.text.endsWith(" is None");
  const isPassedOn = (use: SyntaxNode): boolean => calls.some((call) => call.contains(use));
  return fn.usesOf(first?.name ?? "").every((use) => isPassedOn(use) || passesOver(use) || onlyLogs(use.statement));
}

/** The wrapper keeps a result that was worked out from the first object's own attributes. */
function sharedResult(
  { wrapper: { fn }, definition }: KnownWrapping,
  first: WrapperRun,
  inner: Call,
  skipped: readonly WrapperRun[],
): Outcome | undefined {
  const { model } = fn;
  const result = finalResultOf(model, inner);
  const reads = traceOf(model)
    .eventsDuring(inner)
    .filter((event): event is AttributeRead => event.kind === "get" && event.member?.owner === objectOf(first));
  if (isNone(result) || reads.length === 0 || !keepsResult(model, first.call, inner)) return undefined;
  const depends = `${code(definition.name)} depends on its object`;
  const served = skipped.find(({ call }) => givesBack(model, call, result))?.call;
  // A library's object, such as a session, may give every object the same answer.
  const readsData = reads.some(({ value }) => value.kind !== "outside");
  if (served && readsData)
    return [goingWrong(served), `${depends}, and ${code(served.node)} gets what was worked out for another.`];
  // With no way round the call, the wrapper only records each result.
  const maySkipCall = isConditional(inner.node) || fn.returnedValues.some(({ end }) => end < inner.node.start);
  return maySkipCall
    ? [{ severity: "advice" }, `${depends}, and a second one would get the first one's result.`]
    : undefined;
}

/** A method that is to run once is skipped for the second object, which then lacks what it sets. */
function skippedSetUp({ definition }: KnownWrapping, inner: Call, skipped: readonly WrapperRun[]): Outcome | undefined {
  const { model } = definition;
  const names = traceOf(model)
    .eventsDuring(inner)
    .flatMap((event) => (event.kind === "set" ? [event.name] : []));
  for (const run of skipped) {
    const object = objectOf(run);
    const failure =
      object &&
      failuresOver(model, object).find(
        ({ problem }) => problem.kind === "missing-attribute" && names.includes(problem.name),
      );
    if (failure)
      return [
        failing(failure),
        `${code(run.call.node)} is skipped, because ${code(definition.name)} has run for another object.`,
      ];
  }
  return undefined;
}
