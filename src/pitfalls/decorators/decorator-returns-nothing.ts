// def logged(func):
//     def wrapper():
//         return func()
//         return wrapper    # indented too far, so `logged` returns None, and so does `@logged`

import {
  misplacedReturn,
  returnedNoneCalls,
  returnFunction,
  returnInstead,
} from "../../cures/decorators/return-function";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { type Application, applicationsOf, forgottenFunctionOf, isKept } from "../../interpreter/queries/decorators";
import { pathAt } from "../../interpreter/queries/expressions";
import { layerOf } from "../../interpreter/queries/layers";
import { failuresOver, usesOf } from "../../interpreter/queries/uses";
import { isNone, optionsOf, type Value } from "../../interpreter/values";
import { notCallable } from "../../python/exceptions";
import type { FunctionInfo, Parameter } from "../../python/functions";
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
    const applied = new Set(applicationsOf(model).flatMap(({ call, factoryCall }) => [call.fn, factoryCall?.fn]));
    for (const fn of model.functions) {
      const inner = fn.scope.children[0] && !applied.has(fn) && forgottenFunctionOf(fn);
      const detection = inner && (emptyMaker(model, fn, inner) ?? unusedDecorator(model, fn, inner));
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
function emptyMaker(model: Model, fn: FunctionInfo, inner: FunctionInfo): Detection | undefined {
  for (const { node, result } of traceOf(model).callsOf(fn)) {
    const failure =
      isNone(result) && failuresOver(model, result).find(({ problem }) => problem.kind === "not-callable");
    if (!failure) continue;
    return {
      ...failing(failure),
      node: fn.nameNode,
      title: `${code(fn.name)} does not return ${code(inner.name)}`,
      message: `The result of ${code(node)} is then called as a function. ${whyNone(fn, inner)}`,
      cures: () => [returnFunction(fn, inner)],
    };
  }
  return undefined;
}

/** A decorator that the paste only defines: its inner function calls the argument, and is never given back. */
function unusedDecorator(model: Model, fn: FunctionInfo, inner: FunctionInfo): Detection | undefined {
  const givesNone = ({ result }: Call): boolean =>
    optionsOf(result).some((one) => isNone(one) && !inner.node.contains(one.origin));
  const isWrapper = (parameter: Parameter): boolean =>
    layerOf(fn, parameter).wrappers.some((wrapper) => wrapper.fn === inner);
  // Another decorator, such as `@app.route`, may have put the inner function to use.
  const isHandedOver = inner.decorations.some(({ callee }) => pathAt(model, callee) !== "functools.wraps");
  if (isHandedOver || !traceOf(model).callsOf(fn).some(givesNone)) return undefined;
  if (!inner.decorations[0] && !fn.positional.some(isWrapper)) return undefined;
  const condition = `when a function that ${code(fn.name)} decorates is called`;
  return describe(fn, "the function", { severity: "error", raises: notCallable("NoneType"), condition });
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
