// class Pair(tuple):
//     def __init__(self, left, right):      # the tuple is finished before this runs
//         super().__init__((left, right))

import { initToNew } from "../../cures/methods/init-to-new";
import { methodOf } from "../../interpreter/queries/methods";
import { argumentsOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

const IMMUTABLE = /^(tuple|str|int|float|bytes|frozenset|complex)$/;

export default {
  id: "immutable-set-in-init",
  supersedes: ["arguments-reach-object"],
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      const [base, another] = cls.baseNodes;
      if (!base || another || !IMMUTABLE.test(base.text) || model.module.bindings.has(base.text)) continue;
      const init = methodOf(cls, "__init__");
      if (!init || methodOf(cls, "__new__")) continue;
      const call = init.scope.calls.find((one) => one.child("function")?.child("attribute")?.text === "__init__");
      // In `tuple.__init__(x)` the first argument stands for the object, whatever it is.
      const isThroughSuper = call?.child("function")?.child("object")?.type === "call";
      const values = call ? argumentsOf(call).slice(isThroughSuper ? 0 : 1) : [];
      if (!call || values[0]?.text === init.positional[0]?.name) continue;
      if (values.every(({ type }) => type.endsWith("splat"))) continue;
      yield {
        severity: "error",
        raises: "TypeError",
        condition: `when ${code(`${cls.name}(...)`)} makes an object`,
        node: call,
        cause: values[0],
        title: `a ${code(base)} gets its value in ${code("__new__")}, not in ${code("__init__")}`,
        message: `A ${code(base)} cannot change, so ${code("__new__")} has built it from your arguments before ${code("__init__")} runs. Its own ${code("__init__")} takes none.`,
        cures: () => [initToNew(init, call, values)],
      };
    }
  },
} satisfies Detector;
