// class Positive:
//     def __set__(self, instance, value):
//         self.value = value    # there is one `Positive` for the whole class
// class Order:
//     count = Positive()

import { storeOnInstance } from "../../cures/properties/descriptor-storage";
import { traceOf } from "../../interpreter/interpret";
import { methodOf, methodsOf } from "../../interpreter/queries/methods";
import { attributesOnSelf } from "../../interpreter/queries/objects";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { goingWrong } from "../failures";

export default {
  id: "descriptor-shares-value",
  *detect(model): Iterable<Detection> {
    for (const setter of methodsOf(model).filter(({ name }) => name === "__set__")) {
      const [, instance, value] = setter.positional;
      const getter = methodOf(setter.owner, "__get__");
      if (!instance || !value || !getter || setter.usesOf(instance.name).length > 0) continue;
      const store = attributesOnSelf(setter).find(
        ({ mode, node, name }) =>
          mode === "store" &&
          setter.usesOf(value.name).some((use) => node.statement.contains(use)) &&
          attributesOnSelf(getter).some((read) => read.name === name),
      );
      if (!store) continue;
      const [first, ...later] = traceOf(model)
        .callsOf(setter)
        .filter(({ trial }) => !trial);
      const isSame = (call: typeof first, index: number): boolean =>
        call?.arguments.positional[index]?.value === first?.arguments.positional[index]?.value;
      const overwrite = later.find((call) => isSame(call, 0) && !isSame(call, 1));
      yield {
        ...(overwrite ? goingWrong(overwrite) : { severity: "advice" }),
        node: store.node,
        title: `every object shares ${code(store.node)}`,
        message: `In ${code("__set__")}, ${code(store.object)} is the descriptor, and a class has only one of it for each attribute. The object that is assigned to is ${code(instance.name)}, so the value belongs there.`,
        cures: () => [storeOnInstance(getter, setter, store.name)],
      };
    }
  },
} satisfies Detector;
