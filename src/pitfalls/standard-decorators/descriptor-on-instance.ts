// class Oven:
//     def __init__(self):
//         self.heat = property(lambda oven: 180)
// print(Oven().heat)    # <property object at 0x...>

import { putOnClass } from "../../cures/properties/descriptor-on-class";
import { traceOf } from "../../interpreter/interpret";
import { hasSpecial } from "../../interpreter/objects/members";
import { misusesOf } from "../../interpreter/queries/stand-ins";
import type { Value } from "../../interpreter/values";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { verdictOn } from "../failures";

const RULE =
  "Python runs a property or a descriptor only when it finds it on the class. On an object it is an ordinary value: reading gives the descriptor itself, and assigning replaces it.";

export default {
  id: "descriptor-on-instance",
  *detect(model): Iterable<Detection> {
    const reported = new Set<SyntaxNode>();
    for (const write of traceOf(model).ofKind("set")) {
      const { object, value, node } = write;
      const cls = object.kind === "instance" ? object.type.cls : undefined;
      // A descriptor that is only handed in, as a decorator's is, is kept on purpose.
      const isMadeHere = node.statement.contains(value.origin);
      if (!cls || !write.isStored || !isDescriptor(value) || !isMadeHere || reported.has(node)) continue;
      if (hasSpecial(object, "__getattribute__") || isUsedByHand(model, value)) continue;
      reported.add(node);
      const [sign] = misusesOf(model, value);
      yield {
        ...(sign ? verdictOn(sign) : { severity: "advice" }),
        ...describe(node),
        cures: () => [putOnClass(node, cls)],
      };
    }
    for (const node of model.tree.ofType("subscript").filter(isStoreOfDescriptor))
      yield { severity: "advice", ...describe(node), cures: () => [] };
  },
} satisfies Detector;

function describe(node: SyntaxNode): Pick<Detection, "node" | "title" | "message"> {
  const choice = `Put it in the class body. For attributes that differ from object to object, write ${code("__getattr__")}.`;
  return { node, title: "the descriptor is put on one object, where it never runs", message: `${RULE} ${choice}` };
}

function isDescriptor(value: Value): boolean {
  if (value.kind !== "instance") return value.kind === "property";
  // One that can be called is a decorator's wrapper, which works anywhere.
  return hasSpecial(value, "__get__") === true && hasSpecial(value, "__call__") === false;
}

function isUsedByHand(model: Model, value: Value): boolean {
  return traceOf(model)
    .eventsOn(value)
    .some((event) => event.kind === "get" && /^(__[gs]et__|f[gs]et)$/.test(event.name));
}

/** `self.__dict__[name] = property(...)`, also with a class that calls itself a descriptor and is not shown. */
function isStoreOfDescriptor(node: SyntaxNode): boolean {
  const maker = node.field === "left" ? node.parent?.child("right")?.child("function") : undefined;
  return node.child("value")?.text === "self.__dict__" && /^property$|Descriptor$/.test(maker?.text ?? "");
}
