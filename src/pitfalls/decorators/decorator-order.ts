// @login_required    # wraps a function that `route` has already registered bare
// @app.route("/")
// def index(): ...
//
// @logged            # receives a classmethod object, which cannot be called
// @classmethod
// def make(cls): ...

import { dropStaticLine, liftDecorator } from "../../cures/reorder-decorators";
import { isNameFor } from "../../intent/names";
import type { Call, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { DESCRIPTORS_WRAP_FROM } from "../../interpreter/objects/builtin-attributes";
import { isKept, isUnknownDecorator, libraryOf } from "../../interpreter/queries/decorators";
import { isDescriptor, receiverOf } from "../../interpreter/queries/functions";
import { addsWrapper, type Line, stacksOf } from "../../interpreter/queries/stacks";
import { callsOfValue, failuresOver, mistakeDuring, usesOf } from "../../interpreter/queries/uses";
import { callStackOf } from "../../interpreter/trace";
import { pathOf, type Value } from "../../interpreter/values";
import { spelled } from "../../phrases/decorator-lines";
import { notCallable } from "../../python/exceptions";
import type { Model } from "../../python/model";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

type Fault = Omit<Detection, "node" | "title" | "cures"> & Partial<Pick<Detection, "title" | "cures">>;

const BOTTOM_UP = "Decorators apply from the bottom up, so";

export default {
  id: "decorator-order",
  supersedes: ["property-setter-mismatch", "method-not-called"],
  *detect(model, quoted): Iterable<Detection> {
    for (const stack of stacksOf(model)) {
      for (const [index, inner] of stack.entries()) {
        const above = stack.slice(index + 1);
        const faultAt = (outer: Line): Fault | undefined =>
          aboveDescriptor(model, outer, inner, quoted) ??
          aboveLibraryObject(model, outer, inner) ??
          aboveRegistration(model, outer, inner);
        const faults = above.map(faultAt);
        const fault = faults.find((one) => one?.severity === "error") ?? faults.find(Boolean);
        const outer = above[faults.indexOf(fault)];
        if (!fault || !outer) continue;
        yield {
          node: outer.decoration.node,
          cause: inner.decoration.node,
          title: `${spelled(inner.decoration)} has to go above ${spelled(outer.decoration)}`,
          cures: () => [liftDecorator(inner.decoration, topFor(inner, outer, above).decoration)],
          ...fault,
        };
      }
    }
  },
} satisfies Detector;

/** The highest line that `inner` has to pass. Those that make a descriptor, or may want one, stay on top. */
function topFor(inner: Line, outer: Line, above: readonly Line[]): Line {
  const staysOnTop = (line: Line): boolean =>
    !!libraryOf(line.decoration)?.makes ||
    (isDescriptor(inner.result) && !line.call.fn && !addsWrapper(line) && line.result !== line.target);
  const higher = above.slice(above.indexOf(outer) + 1);
  const end = higher.findIndex(staysOnTop);
  return (end < 0 ? higher : higher.slice(0, end)).at(-1) ?? outer;
}

function aboveDescriptor(model: Model, outer: Line, inner: Line, quoted: QuotedErrors): Fault | undefined {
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

/** A library looks for the object that its own decorator returned, and another line has covered it up. */
function aboveLibraryObject(model: Model, outer: Line, inner: Line): Fault | undefined {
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

function aboveRegistration(model: Model, outer: Line, inner: Line): Fault | undefined {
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
