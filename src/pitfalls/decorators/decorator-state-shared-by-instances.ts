// def once(method):
//     saved = []                          # made once, for the class's one function
//     def wrapper(self):
//         if not saved:
//             saved.append(method(self))
//         return saved[0]                 # so every object gets the first object's result

import { keepOnInstance } from "../../cures/state-on-instance";
import { onlyLogs } from "../../intent/names";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { finalResultOf, givesBack, keepsResult } from "../../interpreter/queries/results";
import { isKnown, type KnownWrapping, type WrapperRun, wrappingsOf } from "../../interpreter/queries/wrappers";
import { isNone } from "../../interpreter/values";
import { isConditional } from "../../python/flow";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { goingWrong } from "../failures";

export default {
  id: "decorator-state-shared-by-instances",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model).filter(isKnown)) {
      const { wrapper, definition, runs } = wrapping;
      const first = definition.owner && runs.find(({ given }) => given.positional[0]?.value.kind === "instance");
      const inner = first?.innerCalls[0];
      if (!first || !inner || !keepsResult(model, first.call, inner)) continue;
      if (!ignoresObject(wrapping) || !dependsOnObject(wrapping, first, inner)) continue;
      const result = finalResultOf(model, inner);
      const object = first.given.positional[0]?.value;
      const served = runs.find(
        ({ call, given, innerCalls }) =>
          given.positional[0]?.value.kind === "instance" &&
          given.positional[0].value !== object &&
          !innerCalls[0] &&
          givesBack(model, call, result),
      );
      if (isNone(result) || !(served || maySkipCall(wrapping, inner))) continue;
      const name = code(definition.name);
      const outcome = served
        ? `${code(served.call.node)} gets what was worked out for another object`
        : "a second object would get what was worked out for the first";
      yield {
        ...(served ? goingWrong(served.call) : { severity: "advice" }),
        node: inner.node,
        cause: wrapper.fn.nameNode,
        title: `every ${code(definition.owner?.name ?? "object")} shares one result of ${name}`,
        message: `A decorator runs once, for the class's one function, so what it remembers does not belong to any object. ${name} depends on its object, and ${outcome}.`,
        cures: () => [keepOnInstance(wrapper)],
      };
    }
  },
} satisfies Detector;

/** The method reads its object's own attributes. */
function dependsOnObject({ definition }: KnownWrapping, { given }: WrapperRun, inner: Call): boolean {
  const object = given.positional[0]?.value;
  return traceOf(definition.model)
    .eventsDuring(inner)
    .some((event) => event.kind === "get" && event.member?.owner === object);
}

/** The wrapper only passes the object on. One that looks at it, or at all of `args`, may file each result under it. */
function ignoresObject({ wrapper }: KnownWrapping): boolean {
  const { fn, calls, parameters } = wrapper;
  const [first] = parameters;
  const skipsObject = ({ parent }: SyntaxNode): boolean =>
    first?.kind === "varargs" && /^[1-9]/.test(parent?.child("subscript")?.text ?? "");
  const isPassedOn = (use: SyntaxNode): boolean => calls.some((call) => call.contains(use));
  return fn.usesOf(first?.name ?? "").every((use) => isPassedOn(use) || skipsObject(use) || onlyLogs(use.statement));
}

/** The wrapper has a way round the call, so it does not just record each result. */
function maySkipCall({ wrapper: { fn } }: KnownWrapping, { node }: Call): boolean {
  return isConditional(node) || fn.returnedValues.some(({ end }) => end < node.start);
}
