// class Kiosk:
//     @classmethod
//     def offer(cls, method): ...
//     @offer              # 'classmethod' object is not callable
//     def refund(self): ...

import { rawClassmethodCures } from "../../cures/class-bodies/raw-descriptors";
import { rawUsesOf } from "../../interpreter/queries/raw-descriptors";
import { describeRawObject, describeRole } from "../../phrases/raw-descriptors";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "classmethod-in-class-body",
  *detect(model): Iterable<Detection> {
    const uses = rawUsesOf(model, "classmethod");
    for (const use of uses) {
      const [failure] = use.failures;
      const receiver = code(use.fn?.positional[0]?.name ?? "cls");
      yield {
        ...(failure ? failing(failure) : { severity: "advice" }),
        node: use.node,
        cause: use.definition,
        title: `${code(use.node)} ${failure ? "cannot" : "should not"} be ${describeRole(use)} yet`,
        message: `${describeRawObject(use, "classmethod")} That can never be called: only looking it up on the finished class supplies ${receiver}.`,
        cures: () => rawClassmethodCures(use, uses),
      };
    }
  },
} satisfies Detector;
