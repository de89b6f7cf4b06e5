// class Order:
//     def __init__(self, placed=datetime.now()):    # the time at which the `def` ran
//         self.placed = placed

import { defaultFactory } from "../../cures/classes/default-factory";
import { noneDefault } from "../../cures/methods/none-default";
import { classValueOf } from "../../interpreter/queries/classes";
import { pathAt } from "../../interpreter/queries/expressions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

/** Standard functions that give another result each time. The import may be left out. */
const CHANGING =
  /(^|\.)(datetime\.(utc)?now|date(time)?\.today|time\.time|uuid[14]|random\.(random|randint|randrange|uniform|choice))$/;

export default {
  id: "default-computed-once",
  *detect(model): Iterable<Detection> {
    for (const fn of model.functions) {
      for (const parameter of fn.isLambda ? [] : fn.parameters) {
        // A leading underscore marks a value that is kept there on purpose.
        const call = parameter.name.startsWith("_") ? undefined : changingCallIn(model, parameter.defaultValue);
        if (!call) continue;
        const message = `Python works out a default when the ${code("def")} runs, not at each call. Every call that leaves out ${code(parameter.name)} gets that same value.`;
        yield { ...describe(call), message, cures: () => [noneDefault(fn, parameter)] };
      }
    }
    for (const cls of model.classes) {
      for (const field of classValueOf(cls)?.fields ?? []) {
        const call = cls.body.contains(field.node) && changingCallIn(model, field.node.child("right"));
        if (!call) continue;
        const message = `The class body runs once, so every ${code(cls.name)} that is made without ${code(field.name)} gets that same value.`;
        yield { ...describe(call), message, cures: () => [defaultFactory(cls, call)] };
      }
    }
  },
} satisfies Detector;

/** One inside a `lambda` is put off until that is called. */
function changingCallIn(model: Model, expression: SyntaxNode | undefined): SyntaxNode | undefined {
  return expression
    ?.findAll("call")
    .find((call) => call.scope === expression.scope && CHANGING.test(pathAt(model, call.child("function")) ?? ""));
}

function describe(call: SyntaxNode): Pick<Detection, "severity" | "node" | "title"> {
  return { severity: "advice", node: call, title: `${code(call)} runs only once` };
}
