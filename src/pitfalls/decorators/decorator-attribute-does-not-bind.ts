// def with_rounding(method):
//     method.rounded = lambda *args: round(method(*args))
//     return method
//
// tank.share.rounded(3)    # `share` is bound to `tank`, but `rounded` is not

import { passBoundObject } from "../../cures/calls/pass-bound-object";
import type { AttributeRead, Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { belongsTo } from "../../interpreter/queries/classes";
import { applicationsOf } from "../../interpreter/queries/decorators";
import { callsOfValue, mistakeDuring } from "../../interpreter/queries/uses";
import type { Method, Value } from "../../interpreter/values";
import { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "decorator-attribute-does-not-bind",
  supersedes: ["instance-method-called-on-class"],
  *detect(model): Iterable<Detection> {
    for (const read of traceOf(model).ofKind("get")) {
      const { object, value, name, node } = read;
      if (object.kind !== "method" || !isAttached(object, read)) continue;
      const method = decoratedMethodOf(model, object);
      const call =
        method && callsOfValue(model, value).find(({ index, callee }) => index > read.index && callee === value);
      const verdict = call && judge(model, call, method, object.receiver);
      if (!verdict) continue;
      const bound = node.child("object") ?? node;
      yield {
        ...verdict,
        node: call.node,
        title: `${code(name)} gets no ${code(method.positional[0]?.name ?? "self")}`,
        message: `${code(bound)} is a bound method, but ${code(name)} is just an attribute of the function behind it. Python binds only what it finds on the class, so ${code(call.node)} passes nothing but the arguments that you wrote.`,
        cures: () => [passBoundObject(model, call.node, bound)],
      };
    }
  },
} satisfies Detector;

/** The attribute is a function that sits in the `__dict__` of the method's own function. */
function isAttached({ wrapped }: Method, { value, name }: AttributeRead): boolean {
  return value.kind === "function" && "attributes" in wrapped && wrapped.attributes.get(name)?.value === value;
}

function decoratedMethodOf(model: Model, { wrapped }: Method): FunctionInfo | undefined {
  const definition = applicationsOf(model).find(({ result }) => result === wrapped)?.definition;
  return definition instanceof FunctionInfo ? definition : undefined;
}

/** It is a mistake if the attached function needs the object, or leads to the method without it. */
function judge(model: Model, call: Call, method: FunctionInfo, receiver: Value): Verdict | undefined {
  const isOfClass = (one: Call | undefined): boolean => {
    const first = one?.arguments.positional[0]?.value;
    return !!first && first.kind === receiver.kind && !!method.owner && belongsTo(first, method.owner);
  };
  const during = traceOf(model).eventsDuring(call);
  const reached = [call, ...during].find((event): event is Call => event.kind === "call" && event.fn === method);
  const failure = mistakeDuring(model, call);
  const isShort = failure?.problem.kind === "arguments" && failure.problem.misfit?.kind === "missing";
  const wantsObject = !!reached || call.fn?.positional[0]?.name === method.positional[0]?.name;
  if (!wantsObject) return undefined;
  if (isShort) return failing(failure);
  const first = (reached ?? call).arguments.positional[0]?.value;
  if (isOfClass(reached ?? call) || !first || first.kind === "unknown" || first.kind === "outside") return undefined;
  return failure ? failing(failure) : reached && goingWrong(call);
}
