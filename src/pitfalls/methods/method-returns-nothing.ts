// class Query:
//     def where(self, test):
//         self.tests.append(test)
// Query().where(a).where(b)    # 'NoneType' object has no attribute 'where'

import { returnLastValue, returnSelf } from "../../cures/methods/missing-return";
import type { Call, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { kindOf } from "../../interpreter/queries/functions";
import { type Method, methodOf, methodsOf } from "../../interpreter/queries/methods";
import { failuresOver } from "../../interpreter/queries/uses";
import { isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong } from "../failures";

export default {
  id: "method-returns-nothing",
  role: "symptom",
  *detect(model, _quoted, isAccountedFor): Iterable<Detection> {
    for (const fn of methodsOf(model).filter(returnsNothing)) {
      const calls = traceOf(model)
        .callsOf(fn)
        .filter(({ outcome, trial }) => outcome === "returned" && !trial);
      const [failure] = calls.flatMap(({ result }) => failuresOver(model, result));
      if (failure && isAccountedFor(failure)) continue;
      const read = calls.find((call) => isValueOfProperty(fn, call));
      const verdict = failure ? failing(failure) : read && goingWrong(read);
      if (!verdict) continue;
      yield {
        ...verdict,
        node: fn.nameNode,
        title: `${code(fn.name)} returns ${code("None")}`,
        message: `${code(fn.name)} has no ${code("return")} with a value, so it gives ${code("None")}, whatever it prints or sets. Line ${model.lineOf(failure?.node ?? read?.node ?? fn.nameNode)} uses that result.`,
        cures: () => [failure && isChained(fn, failure) ? returnSelf(fn) : returnLastValue(fn)],
      };
    }
  },
} satisfies Detector;

function returnsNothing(fn: Method): boolean {
  const isOrdinary = !isDunder(fn.name) && !fn.isGenerator && !fn.isAsync && kindOf(fn) !== "unknown";
  return isOrdinary && fn.returnedValues.length === 0 && !fn.isStub && !fn.isUnfinished;
}

function isValueOfProperty(fn: Method, { trigger, node }: Call): boolean {
  return trigger === "getter" && node.parent?.type !== "expression_statement" && !!returnLastValue(fn);
}

function isChained(fn: Method, { problem }: Failure): boolean {
  return problem.kind === "missing-attribute" && kindOf(fn) === "plain" && !!methodOf(fn.owner, problem.name);
}
