import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import type { Call, Event, Failure } from "../events";
import { traceOf } from "../interpret";
import { valuesOfProblem } from "../trace";
import { optionsOf, type Value } from "../values";

/** The mistakes in which Python complains of this very object, such as calling it or adding to it. */
export function failuresOver(model: Model, value: Value): Failure[] {
  const options = optionsOf(value);
  return traceOf(model).failures.filter(({ problem }) => valuesOfProblem(problem).some((one) => options.includes(one)));
}

/** The events that depend on what the object is. Naming it, returning it and passing it on within the paste do not. */
export function usesOf(model: Model, value: Value): Event[] {
  const options = optionsOf(value);
  const isUse = (event: Event): boolean => {
    if (event.kind === "use") return event.how !== "drop";
    if (event.kind === "call") return options.includes(event.callee);
    if (event.kind === "set" || event.kind === "unset") return options.includes(event.object);
    return event.kind === "get" || event.kind === "register";
  };
  return traceOf(model).eventsOn(value).filter(isUse);
}

/** The first mistake while this call runs. The paste's own `raise` and a name that it leaves out are none. */
export function mistakeDuring(model: Model, call: Call): Failure | undefined {
  const isMistake = (event: Event): event is Failure =>
    event.kind === "failure" && event.certainty !== "doubtful" && !event.catcher?.isByName && isAccident(event);
  return traceOf(model).eventsDuring(call).find(isMistake);
}

/** The calls of this object that the paste's own code makes, directly or as a bound method. */
export function callsOfValue(model: Model, value: Value): Call[] {
  const options = optionsOf(value);
  const isCall = (event: Event): event is Call =>
    event.kind === "call" &&
    event.trigger !== "trial" &&
    (options.includes(event.callee) || options.includes(event.target));
  return traceOf(model).eventsOn(value).filter(isCall);
}

/** The first mistake that shows in this part of the source. */
export function failureWithin({ model }: FunctionInfo, part: SyntaxNode): Failure | undefined {
  return traceOf(model).failures.find(({ node }) => part.contains(node));
}

/** The failure that happens first. Those of the paste's own run come before those of the calls that we try out. */
export function earliest(failures: readonly (Failure | undefined)[]): Failure | undefined {
  return failures.flatMap((failure) => failure ?? []).sort((one, other) => one.index - other.index)[0];
}

/** A name that the asker's real program probably defines, in a part that the paste leaves out. */
export function isLeftOutName({ problem }: Failure): boolean {
  return problem.kind === "missing-name" && !!problem.isLeftOut;
}

/** The paste does not raise it on purpose, and it is not about a name that may only be missing from the paste. */
export function isAccident(failure: Failure): boolean {
  return failure.problem.kind !== "raised" && !isLeftOutName(failure);
}

/** The first exception at this expression. Unlike `trace.failureAt`, it may be doubtful, or caught on purpose. */
export function anyFailureAt(model: Model, node: SyntaxNode): Failure | undefined {
  return traceOf(model)
    .eventsAt(node)
    .find((event) => event.kind === "failure");
}
