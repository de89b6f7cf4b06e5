// class Car:
//     def __init__(self):
//         self.fuel = 40
//     class Gauge:
//         def read(self):
//             return self.fuel    # 'Gauge' object has no attribute 'fuel'

import { memberOf } from "../../interpreter/queries/classes";
import { assignmentsOnSelf, unansweredReads } from "../../interpreter/queries/objects";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { judgeUnanswered } from "../missing-attribute";

export default {
  id: "inner-class-lacks-outer",
  role: "symptom",
  *detect(model, quoted, isAccountedFor): Iterable<Detection> {
    for (const unanswered of unansweredReads(model)) {
      const { read, cls, failure } = unanswered;
      const outer = cls.scope.parent?.class ?? cls.node.scope.enclosingMethod?.owner;
      if (!outer || assignmentsOnSelf(cls, read.name).length > 0 || (failure && isAccountedFor(failure))) continue;
      if (assignmentsOnSelf(outer, read.name).length === 0 && !memberOf(outer, read.name)) continue;
      const verdict = judgeUnanswered(unanswered, quoted, false);
      if (!verdict) continue;
      yield {
        ...verdict,
        node: read.node,
        title: `${code(read.name)} belongs to ${code(outer.name)}, not to ${code(cls.name)}`,
        message: `Writing ${code(cls.name)} inside ${code(outer.name)} neither makes it a subclass nor links its objects to an outer one. Pass the ${code(outer.name)} object to its ${code("__init__")}, keep that as ${code("self.outer")}, and use ${code(`self.outer.${read.name}`)}.`,
        cures: () => [],
      };
    }
  },
} satisfies Detector;
