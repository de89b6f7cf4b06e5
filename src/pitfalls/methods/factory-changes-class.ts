// class Disc:
//     @classmethod
//     def from_width(cls, width):
//         cls.width = width    # one value for the whole class
//         return cls           # the class, not a new object

import { buildObject } from "../../cures/calls/build-object";
import { actualCallsOf } from "../../interpreter/queries/arguments";
import { kindOf } from "../../interpreter/queries/functions";
import { type Method, methodOf, methodsOf } from "../../interpreter/queries/methods";
import { attributesOnSelf } from "../../interpreter/queries/objects";
import { assignedTo } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { goingWrong } from "../failures";

export default {
  id: "factory-changes-class",
  *detect(model): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      const detection = kindOf(fn) === "classmethod" && examine(fn);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function examine(fn: Method): Detection | undefined {
  const cls = fn.positional[0]?.name;
  const [result, another] = fn.returnedValues;
  if (!result || another || (result.text !== cls && result.text !== `${cls}()`)) return undefined;
  const passed = fn.parameters.slice(1).flatMap(({ name }) => fn.usesOf(name));
  const stores = attributesOnSelf(fn).filter(
    ({ mode, node, name }) =>
      mode === "store" &&
      node.parent?.type === "assignment" &&
      // A variable that the class body declares is shared on purpose.
      !fn.owner.scope.bindings.has(name) &&
      passed.some((use) => node.parent?.contains(use)),
  );
  const [store] = stores;
  const kept = actualCallsOf(fn).filter(({ node }) => assignedTo(node));
  if (!store || (kept.length === 0 && !/^from_/.test(fn.name))) return undefined;
  const overwrite = kept.find(({ node }) => assignedTo(node)?.text !== assignedTo(kept[0]?.node ?? node)?.text);
  const gives =
    result.text === cls ? `${code(`return ${cls}`)} hands back the class itself, so no object is made. ` : "";
  const needsArguments = methodOf(fn.owner, "__init__")?.parameters[1] !== undefined;
  const owners = attributesOnSelf(fn).filter(({ name }) => stores.some((one) => one.name === name));
  const objects = owners.map(({ object }) => object);
  return {
    ...(overwrite ? goingWrong(overwrite) : { severity: "advice" }),
    node: store.node,
    title: `${code(fn.name)} changes the class, not a new object`,
    message: `${gives}${code(store.node)} is one variable of ${code(fn.owner.name)}. Every result of ${code(fn.name)} sees it, and each call overwrites it.`,
    cures: () => [needsArguments ? undefined : buildObject(fn, objects, result)],
  };
}
