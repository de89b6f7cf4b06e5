// def logged(func):
//     def wrapper():
//         return func()
//         return wrapper    # indented too far, so `logged` returns None, and so does `@logged`

import { misplacedReturn, returnedNoneCalls, returnFunction, returnInstead } from "../../cures/return-function";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { type Application, applicationsOf, forgottenFunctionOf, isKept } from "../../interpreter/queries/decorators";
import { failuresOver, usesOf } from "../../interpreter/queries/uses";
import { isNone, optionsOf, type Value } from "../../interpreter/values";
import { notCallable } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";

export default {
  id: "decorator-returns-nothing",
  *detect(model): Iterable<Detection> {
    for (const application of applicationsOf(model)) {
      const detection = emptyFactory(model, application) ?? emptyLayer(model, application);
      if (detection) yield detection;
    }
    for (const call of traceOf(model).ofKind("call")) {
      const detection = call.trigger === "trial" ? unusedDecorator(model, call) : emptyMaker(model, call);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

/** `@repeat(2)`, where `repeat` defines a decorator and does not give it back. */
function emptyFactory(model: Model, { factoryCall, call }: Application): Detection | undefined {
  const fn = factoryCall?.fn;
  const inner = fn && forgottenFunctionOf(fn);
  if (!factoryCall || !inner) return undefined;
  const isDefinedFurtherIn = (name: string): boolean => inner.scope.bindings.has(name);
  const unbound = fn.returnedValues.find(({ text }) => isDefinedFurtherIn(text));
  const failure = unbound
    ? traceOf(model).failureAt(unbound, "missing-name")
    : traceOf(model).failureAt(call.node, "not-callable");
  if (!failure || (!unbound && !isNone(factoryCall.result))) return undefined;
  const why = unbound
    ? `${code(unbound)} exists only inside ${code(inner.name)}, so this layer cannot return it.`
    : whyNone(fn, inner);
  return {
    ...failing(failure),
    node: fn.nameNode,
    title: `${code(fn.name)} does not return ${code(inner.name)}`,
    message: `Python calls ${code(factoryCall.node)} and uses its result as the decorator. ${why}`,
    cures: () => [unbound ? returnInstead(fn, inner, unbound) : returnFunction(fn, inner)],
  };
}

function emptyLayer(model: Model, application: Application): Detection | undefined {
  const { call, target, definition } = application;
  const none = optionsOf(call.result).find(isNone);
  // Calling the function on the spot is another pitfall.
  const callsAtOnce = (): boolean =>
    traceOf(model)
      .eventsDuring(call)
      .some((event) => event.kind === "call" && event.callee === target);
  if (!none || none === target || !call.fn || call.fn.isLambda || callsAtOnce()) return undefined;
  const verdict = judge(model, application, call.fn, none);
  return verdict && describe(call.fn, code(definition?.name ?? "the function"), verdict);
}

function judge(
  model: Model,
  { call, decoration, definition, target, result }: Application,
  fn: FunctionInfo,
  none: Value,
): Verdict | undefined {
  // `property(None)` has no getter, so reading it fails as if the attribute were missing.
  const unreadable = traceOf(model)
    .failuresOf("missing-attribute")
    .find(({ problem }) => problem.name === definition?.name);
  const failure = failuresOver(model, none)[0] ?? (decoration?.above[0] && unreadable);
  if (failure) return failing(failure);
  if (!decoration) return undefined;
  const isSwitchedOff = none.origin.type === "none";
  if (result !== none || isSwitchedOff) return { severity: "advice" };
  // Something else is handed the None: a decorator higher up, or code that looks for the function's marks.
  if (decoration.above.length > 0 || usesOf(model, none).some(({ kind }) => kind !== "use"))
    return { severity: "error" };
  // A decorator with no wrapper may want only the function's name or docstring.
  const onlyReads =
    !forgottenFunctionOf(fn) && usesOf(model, target).some(({ kind, during }) => kind === "get" && during === call);
  if (onlyReads || isKept(model, target, call)) return { severity: "advice" };
  return {
    severity: "error",
    raises: notCallable("NoneType"),
    condition: `when ${code(definition?.name ?? "it")} is called`,
  };
}

/** `to_int = make_parser(int)`, where the function that `make_parser` defines never comes back. */
function emptyMaker(model: Model, call: Call): Detection | undefined {
  const inner = call.fn && call.trigger === "call" && isNone(call.result) && forgottenFunctionOf(call.fn);
  const failure = inner && failuresOver(model, call.result).find(({ problem }) => problem.kind === "not-callable");
  if (!call.fn || !inner || !failure || failure.node.type === "decorator") return undefined;
  if (applicationsOf(model).some((application) => application.call === call)) return undefined;
  return {
    ...failing(failure),
    node: call.fn.nameNode,
    title: `${code(call.fn.name)} does not return ${code(inner.name)}`,
    message: `The result of ${code(call.node)} is then called as a function. ${whyNone(call.fn, inner)}`,
    cures: () => [call.fn && returnFunction(call.fn, inner)],
  };
}

/** A decorator that the paste only defines: its inner function calls the argument, and is never given back. */
function unusedDecorator(model: Model, call: Call): Detection | undefined {
  const inner = call.fn && isNone(call.result) && forgottenFunctionOf(call.fn);
  if (!call.fn || !inner || applicationsOf(model).some((application) => application.call.fn === call.fn))
    return undefined;
  const uses = [...call.parameters.values()].flatMap(({ value }) =>
    value.kind === "unknown" ? usesOf(model, value) : [],
  );
  if (!uses.some((use) => use.kind === "call" && use.frame.scope === inner.scope)) return undefined;
  const condition = `when a function that ${code(call.fn.name)} decorates is called`;
  return describe(call.fn, "the function", { severity: "error", raises: notCallable("NoneType"), condition });
}

function describe(fn: FunctionInfo, decorated: string, verdict: Verdict): Detection {
  const wrapper = forgottenFunctionOf(fn);
  const isAlways = traceOf(fn.model)
    .callsOf(fn)
    .every(({ result }) => optionsOf(result).every(isNone));
  return {
    ...verdict,
    node: fn.nameNode,
    title: `${code(fn.name)} ${isAlways ? "returns" : "can return"} ${code("None")}`,
    message: `Whatever a decorator returns takes the place of ${decorated}. ${whyNone(fn, wrapper)}`,
    cures: () => [returnFunction(fn, wrapper)],
  };
}

function whyNone(fn: FunctionInfo, inner: FunctionInfo | undefined): string {
  const misplaced = misplacedReturn(inner);
  if (misplaced && inner) {
    return `The ${code(misplaced)} on line ${fn.model.lineOf(misplaced)} is indented too far, so it belongs to ${code(inner.name)}, and ${code(fn.name)} returns ${code("None")}.`;
  }
  const [noneCall] = returnedNoneCalls(fn);
  if (noneCall) return `${code(fn.name)} returns the result of ${code(noneCall)}, and that is ${code("None")}.`;
  return `${code(fn.name)} ${fn.returnedValues.length > 0 ? "can end" : "ends"} without returning anything, which gives ${code("None")}.`;
}
