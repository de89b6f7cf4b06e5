// @login_required    # wraps a function that `route` has already registered bare
// @app.route("/")
// def index(): ...

import { isNameFor } from "../../../intent/names";
import type { Call } from "../../../interpreter/events";
import { traceOf } from "../../../interpreter/interpret";
import { isKept, isUnknownDecorator, libraryOf } from "../../../interpreter/queries/decorators";
import { isDescriptor } from "../../../interpreter/queries/functions";
import { addsWrapper, type Line } from "../../../interpreter/queries/stacks";
import { callsOfValue, failuresOver, mistakeDuring } from "../../../interpreter/queries/uses";
import { callStackOf } from "../../../interpreter/trace";
import { pathOf } from "../../../interpreter/values";
import { BOTTOM_UP, spelled } from "../../../phrases/decorator-lines";
import type { Model } from "../../../python/model";
import { code } from "../../../wording";
import { failing } from "../../failures";
import type { Fault } from "../decorator-order";

/** A library looks for the object that its own decorator returned, and another line has covered it up. */
export function aboveLibraryObject(model: Model, outer: Line, inner: Line): Fault | undefined {
  const { target, result, decoration, definition } = outer;
  if (target !== inner.result || !(isDescriptor(result) || addsWrapper(outer))) return undefined;
  if (target.kind === "library-function" && target.path === "functools.singledispatchmethod") {
    const failure = failuresOver(model, result)[0];
    const message = `${BOTTOM_UP} ${code(definition.name)} ends up as a ${code(decoration.callee)} object, which hides the dispatcher and its ${code("register")}.`;
    return failure && { ...failing(failure), message };
  }
  const { target: applied } = inner.call;
  const path = applied.kind === "library-function" ? applied.path : pathOf(applied);
  if (path?.startsWith("functools.singledispatchmethod().register") && isDescriptor(result)) {
    const message = `${BOTTOM_UP} ${spelled(inner.decoration)} registers the bare ${code(definition.name)} before ${spelled(decoration)} has been applied, so the dispatcher binds it as an ordinary method.`;
    const failure = callsOfValue(model, target).flatMap((call) => mistakeDuring(model, call) ?? [])[0];
    return {
      ...(failure
        ? failing(failure)
        : { severity: "error", raises: "TypeError", condition: "when it is called on the class" }),
      message,
    };
  }
  if (!libraryOf(inner.decoration)?.staysOnTop) return undefined;
  return {
    severity: "error",
    message: `${BOTTOM_UP} ${spelled(decoration)} covers up the object that ${spelled(inner.decoration)} made. The library looks for that very object, so it does not use ${code(definition.name)} as you meant.`,
  };
}

export function aboveRegistration(model: Model, outer: Line, inner: Line): Fault | undefined {
  const { target, call, decoration, definition } = inner;
  const registration = traceOf(model)
    .eventsDuring(call)
    .find((event) => event.kind === "register");
  const isOwnRegistry = !registration && !!call.fn && inner.result === target && isKept(model, target, call);
  const nameOf = ({ decoration: { callee } }: Line): string => (callee.child("attribute") ?? callee).text;
  if ((!registration && !isOwnRegistry) || isNameFor("keepsUndecorated", nameOf(inner))) return undefined;
  const lead = `${BOTTOM_UP} ${spelled(decoration)} registers the bare ${code(definition.name)} before ${spelled(outer.decoration)}`;
  const message = `${lead} has wrapped it. Whatever calls the registered function skips ${spelled(outer.decoration)} altogether.`;
  if (isUnknownDecorator(outer) && registration && inner.result === target) {
    if (isNameFor("guards", nameOf(outer))) return { severity: "error", message };
    return {
      severity: "advice",
      title: `${spelled(outer.decoration)} may have no effect above ${spelled(decoration)}`,
      message: `${lead} is applied. If that one wraps the function, as most decorators do, whatever calls the registered function skips it.`,
    };
  }
  if (!addsWrapper(outer) || (outer.call.fn && isKept(model, outer.target, outer.call))) return undefined;
  if (!isOwnRegistry || skipsWrapper(model, outer, inner)) return { severity: "error", message };
  // The paste never runs what its registry holds. If it calls the function by name, the registry is only a list.
  return callsOfValue(model, outer.result)[0] ? undefined : { severity: "advice", message };
}

/** The paste calls the registered function, and not through the wrapper. */
function skipsWrapper(model: Model, outer: Line, { target }: Line): boolean {
  const isWrapper = (call: Call): boolean => call.target === outer.result || call.callee === outer.result;
  return callsOfValue(model, target).some((call) => !callStackOf(call).some(isWrapper));
}
