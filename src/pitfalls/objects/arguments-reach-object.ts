// class Only:
//     def __new__(cls, *args):
//         return super().__new__(cls, *args)    # object.__new__() takes exactly one argument

import { passNothingOn } from "../../cures/calls/pass-nothing-on";
import { traceOf } from "../../interpreter/interpret";
import { pathOf } from "../../interpreter/values";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";
import { probably } from "../quoted";

const REFUSAL = /\bobject(?:\.__(?:new|init)__)?\(\) takes (?:no parameters|no arguments|exactly one argument)/;

export default {
  id: "arguments-reach-object",
  role: "symptom",
  *detect(model, quoted, isAccountedFor): Iterable<Detection> {
    const trace = traceOf(model);
    const error = quoted.find(({ message }) => REFUSAL.test(message));
    const reported = new Set<SyntaxNode>();
    for (const { node, target } of trace.ofKind("call")) {
      const name = node.child("function")?.child("attribute")?.text ?? "";
      if (!/^__(new|init)__$/.test(name) || pathOf(target) !== `builtins.object.${name}` || reported.has(node))
        continue;
      const isThroughSuper = node.child("function")?.child("object")?.type === "call";
      const surplus = argumentsOf(node).slice(name === "__init__" && isThroughSuper ? 0 : 1);
      const failure = trace.failureAt(node, "arguments");
      // In a trial, a subclass may put another class between this one and `object`.
      const isProven = failure && !failure.trial;
      if (!surplus[0] || (failure && isAccountedFor(failure)) || (!isProven && !error)) continue;
      reported.add(node);
      const verdict = error ? { ...probably(error), failure, isCertain: !!isProven } : failure && failing(failure);
      if (!verdict) continue;
      yield {
        ...verdict,
        node: surplus[0],
        title: `${code(`object.${name}`)} takes no further arguments`,
        message: `The next class in line is ${code("object")}, which has no use for them and refuses them.${name === "__new__" ? ` Python hands them to ${code("__init__")} by itself.` : ""}`,
        cures: () => [passNothingOn(node, surplus)],
      };
    }
  },
} satisfies Detector;
