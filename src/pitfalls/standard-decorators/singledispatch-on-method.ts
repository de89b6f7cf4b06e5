// class Printer:
//     @singledispatch
//     def show(self, value): ...
//     @show.register(int)
//     def _(self, value): ...
// Printer().show(3)    # chooses by the type of `self`, so the first version runs

import { dispatchOnObject, toDispatchMethod } from "../../cures/decorators/dispatch-method";
import { hasReceiverName } from "../../intent/parameters";
import { traceOf } from "../../interpreter/interpret";
import { belongsTo, readsNamed } from "../../interpreter/queries/classes";
import { decorationOf } from "../../interpreter/queries/decorators";
import { definitionOf, kindOf } from "../../interpreter/queries/functions";
import { functionBehind } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { goingWrong } from "../failures";

export default {
  id: "singledispatch-on-method",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("singledispatch")) return;
    for (const fn of model.functions) if (fn.owner) yield* functionFormOnMethod(fn);
    yield* callsThroughClass(model);
  },
} satisfies Detector;

function* functionFormOnMethod(fn: FunctionInfo): Iterable<Detection> {
  const decoration = decorationOf(fn, "functools.singledispatch");
  const [receiver, subject] = fn.positional;
  if (!decoration || !receiver || !subject || !hasReceiverName(receiver) || kindOf(fn) === "staticmethod") return;
  const dispatcher = definitionOf(fn)?.decorated;
  // `show.dispatch(type(value))(self, value)` picks the version by hand.
  const isAsked = (name: string): boolean => readsNamed(fn.model, name).some(({ object }) => object === dispatcher);
  if (isAsked("dispatch")) return;
  const isCalled = traceOf(fn.model)
    .callsOf(fn)
    .some(({ trial }) => !trial);
  yield {
    severity: isAsked("register") ? "error" : "advice",
    condition: isCalled ? undefined : `when ${code(fn.name)} is called`,
    node: decoration.expression,
    title: `${code(decoration.expression)} chooses by ${code(receiver.name)}, not by ${code(subject.name)}`,
    message: `It looks at the type of the first argument, and in a method that is always ${code(receiver.name)}. So a version that is registered for the type of ${code(subject.name)} is never chosen.`,
    cures: () => [toDispatchMethod(fn, decoration)],
  };
}

function* callsThroughClass(model: Model): Iterable<Detection> {
  for (const call of traceOf(model).ofKind("call")) {
    const { callee, node, trigger } = call;
    if (callee.kind !== "library-function" || callee.path !== "functools.singledispatchmethod" || trigger !== "call")
      continue;
    const fn = functionBehind(callee);
    const [object, subject] = call.arguments.positional;
    if (!fn?.owner || !object?.node || !subject || !belongsTo(object.value, fn.owner)) continue;
    yield {
      ...goingWrong(call),
      node,
      title: `called through the class, ${code(fn.name)} chooses by ${code(object.node)}`,
      message: `${code("singledispatchmethod")} looks at the first argument that you write. Here that is ${code(object.node)}, so the registered versions are passed over.`,
      cures: () => [dispatchOnObject(node, fn)],
    };
  }
}
