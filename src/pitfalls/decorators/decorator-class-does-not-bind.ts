// class Shop:
//     @Counted    # a `Counted` object has no `__get__`, so `shop.open()` passes no `self`
//     def open(self): ...

import type { Cure } from "../../cures/cure";
import { addGet, bindThroughFunction, closure } from "../../cures/decorators/bind-decorator-object";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { definedMember } from "../../interpreter/objects/members";
import { belongsTo, memberOf, readsNamed, writesOn } from "../../interpreter/queries/classes";
import { type Application, applicationsOf, isUnknownDecorator } from "../../interpreter/queries/decorators";
import { layerApplied } from "../../interpreter/queries/layers";
import { hasOnlyPlainBases } from "../../interpreter/queries/outside-bases";
import { callsOfValue, mistakeDuring, usesOf } from "../../interpreter/queries/uses";
import { callStackOf } from "../../interpreter/trace";
import { functionBehind, type Value } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import { mentions } from "../../python/code-text";
import { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { AttributeUse } from "../../python/scopes";
import { argumentsOf, callOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "decorator-class-does-not-bind",
  *detect(model, quoted): Iterable<Detection> {
    for (const application of applicationsOf(model)) {
      const guess = quoted[0] && isUnknownDecorator(application) && unknownDecorator(model, application, quoted);
      if (guess) yield guess;
      const { definition: method, result, target, call } = application;
      const runs = unboundCodeOf(result);
      if (!runs || result === target || !(method instanceof FunctionInfo) || method.positional[0]?.name !== "self")
        continue;
      const { owner, storedName, name } = method;
      if (!owner || memberOf(owner, storedName)?.value !== result) continue;
      // The paste may replace the method on each instance.
      if (writesOn(owner, storedName, "instance").length > 0) continue;
      const verdict = judge(model, application, method, owner, runs);
      if (!verdict) continue;
      const what =
        result.kind === "instance"
          ? `a ${code(result.type.name)} object`
          : `${code(runs.name)}, a method that is already bound to the decorator`;
      yield {
        ...verdict,
        node: call.node,
        cause: runs.nameNode,
        title: `${code(name)} no longer receives its ${code("self")}`,
        message: `${code(name)} is replaced by ${what}. A function gets its instance through its own ${code("__get__")}. Nothing does that here, so the ${code(owner.name)} instance is left out of the call.`,
        cures: () => [cureFor(model, application, runs)],
      };
    }
  },
} satisfies Detector;

/** What runs when this object is called, if it is one that does not bind to an instance. */
function unboundCodeOf(value: Value): FunctionInfo | undefined {
  if (value.kind === "method") return functionBehind(value);
  if (value.kind !== "instance" || definedMember(value.type, "__get__") || !hasOnlyPlainBases(value.type))
    return undefined;
  const call = definedMember(value.type, "__call__");
  return call && functionBehind(call.value);
}

function judge(
  model: Model,
  { result, target }: Application,
  method: FunctionInfo,
  owner: ClassInfo,
  runs: FunctionInfo,
): Verdict | undefined {
  const calls = callsOfValue(model, result).filter(({ callee }) => callee === result);
  const inner = callsOfValue(model, target);
  const hasInstance = (value: Value | undefined): boolean => !!value && belongsTo(value, owner);
  const isThroughInstance = (call: Call): boolean =>
    call.trigger !== "call" ||
    readsNamed(model, method.storedName).some(({ object, index }) => object.kind === "instance" && index < call.index);
  for (const call of calls.filter(isThroughInstance)) {
    const reached = inner.find((one) => callStackOf(one).includes(call));
    const failure = mistakeDuring(model, call);
    const isByHand = hasInstance(call.arguments.positional[1]?.value) && failure?.problem.kind !== "arguments";
    if (isByHand || (reached && hasInstance(reached.arguments.positional[0]?.value) && !failure)) continue;
    if (failure) return failing(failure);
    if (reached) return goingWrong(call);
  }
  // A class that picks these objects out, or fetches its methods by name, may well pass the instance itself.
  const isSought = usesOf(model, result).some((use) => use.kind === "use" && use.how === "inspect");
  if (calls.length > 0 || isSought || mentions(owner.body, "getattr", "vars", "__dict__", "getmembers"))
    return undefined;
  const isWrapper = inner.some((call) => call.fn === runs || callStackOf(call).some(({ fn }) => fn === runs));
  return isWrapper
    ? { severity: "error", raises: "TypeError", condition: `when ${code(method.name)} is called on an instance` }
    : undefined;
}

function cureFor(model: Model, { call, target, result }: Application, runs: FunctionInfo): Cure | undefined {
  const layer = layerApplied(model, call);
  if (result.kind === "method") return layer && closure(layer, runs);
  const calls = traceOf(model)
    .eventsOn(target)
    .flatMap(({ kind, node }) => (kind === "call" && node.scope === runs.scope ? [node] : []));
  return addGet(runs, [...new Set(calls)]);
}

/** A method is called on an object and comes up one argument short, and its decorator is not in the paste. */
function unknownDecorator(
  model: Model,
  { decoration, definition: method }: Application,
  quoted: QuotedErrors,
): Detection | undefined {
  if (!decoration || decoration.above[0] || !(method instanceof FunctionInfo) || !method.owner) return undefined;
  const required = method.positional.filter(({ defaultValue }) => !defaultValue);
  const error = findQuoted(quoted, {
    kind: "missing-argument",
    callee: method.name,
    name: required.at(-1)?.name,
    count: 1,
  });
  if (!error || required[0]?.name !== "self") return undefined;
  const isOnClass = readsNamed(model, method.storedName).some(
    ({ object, node }) => object.kind === "class" && callOf(node),
  );
  const isShort = ({ node }: AttributeUse): boolean => {
    const call = callOf(node);
    return !!call && argumentsOf(call).length < required.length - 1;
  };
  if (isOnClass || model.attributesNamed(method.storedName).some(isShort)) return undefined;
  return {
    ...probably(error),
    node: decoration.node,
    title: `${code(method.name)} probably no longer receives its ${code("self")}`,
    message: `${code(decoration.callee)} probably replaces ${code(method.name)} with an object that has no ${code("__get__")}, as a decorator written as a class does. Unlike a function, such an object is not given the instance, so the call is one argument short.`,
    cures: () => [bindThroughFunction(decoration)],
  };
}
