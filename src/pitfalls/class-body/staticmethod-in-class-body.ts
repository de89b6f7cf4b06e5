// class Tile:
//     @staticmethod
//     def area(side): ...
//     LARGE = area(30)    # up to 3.9: 'staticmethod' object is not callable

import { delHelper } from "../../cures/class-bodies/del-helper";
import { moduleFunction } from "../../cures/class-bodies/module-function";
import { reachFunctionInside } from "../../cures/class-bodies/raw-descriptors";
import { type RawUse, rawUsesOf } from "../../interpreter/queries/raw-descriptors";
import { describeRawObject, describeRole } from "../../phrases/raw-descriptors";
import { inRange, type VersionRange } from "../../python/version";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

const NOT_CALLABLE: VersionRange = { to: 9 };

export default {
  id: "staticmethod-in-class-body",
  detect(model): Detection[] {
    const uses = rawUsesOf(model, "staticmethod");
    return uses.map((use) => describe(use, uses));
  },
} satisfies Detector;

function describe(use: RawUse, all: readonly RawUse[]): Detection {
  const { cls, node, fn, definition } = use;
  const isOld = inRange(cls.model.version, NOT_CALLABLE);
  const failure = isOld ? use.failures[0] : undefined;
  const verdict = isOld
    ? `Those can be called only from Python 3.10${failure ? "" : ", so calling this one would fail"}.`
    : "Your Python can call one, but 3.9 and older cannot.";
  return {
    ...(failure ? failing(failure) : { severity: "advice" }),
    node,
    cause: definition,
    failsOn: NOT_CALLABLE,
    title: `${code(node)} ${failure ? `cannot be ${describeRole(use)} yet` : `can be ${describeRole(use)} only from Python 3.10`}`,
    message: `${describeRawObject(use, "staticmethod")} ${verdict}`,
    cures: () => [fn && moduleFunction(fn), fn && delHelper(fn), reachFunctionInside(use, all, "staticmethod")],
  };
}
