// class Config:
//     def __new__(cls):
//         if cls._instance is None:
//             cls._instance = super().__new__(cls)
//         return cls._instance
//     def __init__(self):
//         self.values = {}    # runs again on every Config(), and empties it

import { initialiseOnce, moduleLevelObject } from "../../cures/classes/singleton";
import { traceOf } from "../../interpreter/interpret";
import { actualCallsOf } from "../../interpreter/queries/arguments";
import { writesOn } from "../../interpreter/queries/classes";
import { originalCallOf, receiverOf } from "../../interpreter/queries/functions";
import { methodOf } from "../../interpreter/queries/methods";
import {
  keepsItsObjects,
  losesValue,
  resetsDuring,
  workDuring,
  wouldLoseValue,
} from "../../interpreter/queries/singletons";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "singleton-reinitialised",
  *detect(model): Iterable<Detection> {
    for (const cls of model.classes) {
      const maker = methodOf(cls, "__new__");
      const init = maker && methodOf(cls, "__init__");
      if (!maker || !init || (init.owner !== cls && maker.owner !== cls) || init.decorations.length > 0) continue;
      const detection = !cls.metaclassNode && keepsItsObjects(maker) && judge(cls, maker, init);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function judge(cls: ClassInfo, maker: FunctionInfo, init: FunctionInfo): Detection | undefined {
  const { model } = cls;
  const runs = traceOf(model)
    .callsOf(init)
    .filter((call) => call.trigger === "init" && call.outcome !== "refused");
  const shown = actualCallsOf(init).filter((call) => runs.includes(call) && !call.trial);
  const repeats = shown.filter((call, index) => shown.findIndex((one) => receiverOf(one) === receiverOf(call)) < index);
  // The same call gave a new object, so the paste has emptied the cache on purpose.
  const isEmptied = repeats.length === 0 && new Set(shown.map(({ node }) => node.text)).size < shown.length;
  const [run] = repeats.length > 0 ? repeats : runs;
  if (!run || isEmptied || writesOn(cls, "__init__", "class").length > 0) return undefined;
  const resets = resetsDuring(model, run, repeats.length > 0);
  const harm = repeats.flatMap(
    (call) =>
      resetsDuring(model, call, true).find((reset) => losesValue(model, reset)) ?? workDuring(model, call) ?? [],
  )[0];
  const foreseen = shown.length === 0 ? resets.find((reset) => wouldLoseValue(cls, maker, init, reset)) : undefined;
  const repeated = (harm ?? foreseen ?? resets[0])?.node.statement;
  if (!repeated) return undefined;
  const constructions = [...new Set(actualCallsOf(init).map((call) => originalCallOf(call).node))];
  const attributes = model.attributes.filter(
    ({ node, mode }) => mode === "store" && resets.some((reset) => reset.node === node),
  );
  return {
    severity: harm || foreseen ? "error" : "advice",
    node: init.nameNode,
    title: `\`__init__\` runs again on every ${code(`${cls.name}()`)}`,
    message: `\`__new__\` hands back the object that already exists, and Python then calls \`__init__\` on it anyway. So ${code(repeated)} runs each time.`,
    condition: foreseen && `when ${code(cls.name)} is called a second time`,
    cures: () => [initialiseOnce(init, attributes), moduleLevelObject(cls, maker, constructions)],
  };
}
