// @logged    # receives a classmethod, staticmethod or property object, and not a function
// @classmethod
// def make(cls): ...

import { dropStaticLine } from "../../../cures/decorators/reorder-decorators";
import type { Call, Failure } from "../../../interpreter/events";
import { traceOf } from "../../../interpreter/interpret";
import { DESCRIPTORS_WRAP_FROM } from "../../../interpreter/objects/builtin-attributes";
import { isKept, isUnknownDecorator, libraryOf } from "../../../interpreter/queries/decorators";
import { isDescriptor, receiverOf } from "../../../interpreter/queries/functions";
import { addsWrapper, type Line } from "../../../interpreter/queries/stacks";
import { callsOfValue, failuresOver, mistakeDuring, usesOf } from "../../../interpreter/queries/uses";
import type { Value } from "../../../interpreter/values";
import { BOTTOM_UP, spelled } from "../../../phrases/decorator-lines";
import { notCallable } from "../../../python/exceptions";
import type { Model } from "../../../python/model";
import { code } from "../../../wording";
import { failing, goingWrong } from "../../failures";
import { findQuoted, probably, type QuotedErrors } from "../../quoted";
import type { Fault } from "../decorator-order";

export function aboveDescriptor(model: Model, outer: Line, inner: Line, quoted: QuotedErrors): Fault | undefined {
  const { target, result, decoration, definition } = outer;
  const isMadeHere = target === inner.result && inner.target !== target;
  if (!isMadeHere || !isDescriptor(target) || !definition.owner || libraryOf(decoration)?.makes) return undefined;
  const lead = `${BOTTOM_UP} ${spelled(decoration)} receives a ${target.kind} object instead of a function.`;
  if (isUnknownDecorator(outer)) {
    const error =
      findQuoted(quoted, notCallable(target.kind)) ?? findQuoted(quoted, { kind: "no-attribute", owner: target.kind });
    return error && { ...probably(error), message: `${lead} That is probably what it trips over.` };
  }
  if (target.kind === "staticmethod" && libraryOf(decoration)?.needsCoroutine) {
    return {
      severity: "error",
      raises: "TypeError",
      title: `${spelled(decoration)} does not take a static method`,
      message: `${lead} It accepts only an ${code("async def")} itself.`,
      cures: () => [dropStaticLine(inner.decoration, definition)],
    };
  }
  // A failure in the class body itself comes from another use of the name.
  const failure = failuresOver(model, target).find((one) => one.during && one.index > outer.call.index);
  const isWrapped = addsWrapper(outer);
  if (isWrapped && target.kind.endsWith("property") && !(failure && failure.index < outer.call.end)) {
    return lostProperty(model, outer, lead, failure);
  }
  if (failure) return { ...failing(failure), message: `${lead} ${consequenceOf(failure)}` };
  if (result === target) return keptRaw(model, outer, lead);
  const isCallable = target.kind === "staticmethod" && model.version >= DESCRIPTORS_WRAP_FROM;
  return isWrapped && isCallable && result.kind !== "instance" ? noLongerStatic(model, outer, lead) : undefined;
}

function consequenceOf({ problem, node }: Failure): string {
  if (problem.kind === "library" && problem.path === "abc.abstractmethod") return "It cannot mark that as abstract.";
  const isAttribute = problem.kind === "missing-attribute" || problem.kind === "refused-attribute";
  return isAttribute ? `So ${code(node)} fails, though it would work on a function.` : "That object cannot be called.";
}

function lostProperty(
  model: Model,
  { result, target, definition }: Line,
  lead: string,
  inWrapper: Failure | undefined,
): Fault | undefined {
  // A decorator that is written for properties reaches into them.
  if (usesOf(model, target).some((use) => use.kind === "get" && /^(fget|fset|func|__get__)$/.test(use.name)))
    return undefined;
  const reads = traceOf(model)
    .ofKind("get")
    .filter(({ member, node }) => member?.value === result && node !== definition.nameNode);
  const failure =
    [result, ...reads.map(({ value }) => value)].flatMap((value) => failuresOver(model, value))[0] ??
    (inWrapper?.trial ? undefined : inWrapper);
  return {
    ...(failure
      ? failing(failure)
      : { severity: "error", condition: reads[0] ? undefined : `when ${code(definition.name)} is used` }),
    cause: definition.nameNode,
    message: `${lead} Its wrapper is an ordinary method, so ${code(definition.name)} is no longer a property.`,
  };
}

/** The decorator gives the object back, but has marked it or filed it away. */
function keptRaw(model: Model, { target, call }: Line, lead: string): Fault | undefined {
  const trace = traceOf(model);
  const stored = failuresOver(model, target).find(({ problem }) => problem.kind === "not-callable");
  if (stored && isKept(model, target, call)) {
    return { ...failing(stored), message: `${lead} It keeps that object, which cannot be called.` };
  }
  const marks = trace
    .eventsDuring(call)
    .flatMap((event) => (event.kind === "set" && event.object === target ? [event.name] : []));
  const isOurs = (object: Value): boolean =>
    "wrapped" in target && (object.kind === "method" ? object.wrapped : object) === target.wrapped;
  const miss =
    marks[0] &&
    trace
      .ofKind("failure")
      .find(
        ({ problem }) => problem.kind === "missing-attribute" && marks.includes(problem.name) && isOurs(problem.object),
      );
  if (!miss || usesOf(model, target).some((use) => use.kind === "get" && marks.includes(use.name))) return undefined;
  return {
    ...(miss.catcher ? goingWrong(miss) : failing(miss)),
    message: `${lead} The mark that it sets stays on that object, where a look-up of the method never sees it.`,
  };
}

/** From 3.10 the call goes through, but the wrapper binds like any function, so an instance adds an argument. */
function noLongerStatic(model: Model, { result, target, decoration }: Line, lead: string): Fault | undefined {
  if (decoration.above.some((line) => libraryOf(line)?.makes === "staticmethod")) return undefined;
  const message = `${lead} What it returns is no longer static, so a call through an instance passes that instance as an extra argument.`;
  const call = callsOfValue(model, result).find((one) => receiverOf(one));
  if (!call) return { severity: "advice", message, failsOn: { to: DESCRIPTORS_WRAP_FROM - 1 } };
  const failure = mistakeDuring(model, call);
  if (failure) return { ...failing(failure), message };
  const passesItOn = (inner: Call): boolean => inner.arguments.positional[0]?.value === receiverOf(call);
  return callsOfValue(model, target).some(passesItOn) ? { ...goingWrong(call), message } : undefined;
}
