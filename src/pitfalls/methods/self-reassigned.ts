// class Board:
//     def reset(self):
//         self = Board()    # only the local name changes

import { takeOverState } from "../../cures/attributes/take-over-state";
import { kindOf } from "../../interpreter/queries/functions";
import { methodsOf } from "../../interpreter/queries/methods";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { whenReached } from "../failures";

export default {
  id: "self-reassigned",
  *detect(model): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      if (fn.positional[0]?.name !== "self" || kindOf(fn) === "staticmethod") continue;
      for (const { node } of fn.scope.bindings.get("self") ?? []) {
        const value = node.parent?.type === "assignment" ? node.parent.child("right") : undefined;
        // `self = None` breaks a reference cycle.
        if (!value || value.type === "none" || node.closest("for_statement", "while_statement")) continue;
        if (fn.usesOf("self").some((use) => use.start >= value.end)) continue;
        yield {
          ...whenReached(model, node),
          node,
          title: `assigning to ${code("self")} does not change the object`,
          message: `${code("self")} is an ordinary local variable. This line points it at something else until ${code(fn.name)} ends, and the caller's object stays as it was. Change that object's attributes, or return the new one.`,
          cures: () => [takeOverState(fn.owner, value)],
        };
      }
    }
  },
} satisfies Detector;
