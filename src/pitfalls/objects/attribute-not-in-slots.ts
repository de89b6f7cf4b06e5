// class Point:
//     __slots__ = ("x",)
//     def __init__(self, x, y):
//         self.x, self.y = x, y    # 'Point' object has no attribute 'y'

import { addSlots } from "../../cures/classes/add-slots";
import { addDict } from "../../cures/classes/dict-slot";
import { correctSpelling } from "../../cures/methods/special-methods";
import { nearName } from "../../intent/near-name";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { allowedAttributesOf } from "../../interpreter/objects/slots";
import type { ProblemOf } from "../../interpreter/problems";
import type { ClassValue } from "../../interpreter/values";
import { addTo } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

type Refusal = Failure<ProblemOf<"refused-attribute">>;

export default {
  id: "attribute-not-in-slots",
  *detect(model): Iterable<Detection> {
    const byClass = new Map<ClassValue, Refusal[]>();
    for (const failure of traceOf(model).failuresOf("refused-attribute")) {
      const { reason, object, member } = failure.problem;
      if (reason !== "slots" || object.kind !== "instance" || member?.value.kind === "cached_property") continue;
      // A base class or a mixin may leave the slot to its subclasses.
      const isBase = object.type.subclasses.length > 0 || allowedAttributesOf(object.type)?.length === 0;
      if (!object.isTrial || !isBase) addTo(byClass, object.type, failure);
    }
    for (const [type, failures] of byClass) for (const failure of failures) yield describe(failure, type, failures);
  },
} satisfies Detector;

function describe(failure: Refusal, type: ClassValue, all: readonly Refusal[]): Detection {
  const { node, problem } = failure;
  const slots = allowedAttributesOf(type) ?? [];
  const written = node.child("attribute");
  const name = written?.text ?? problem.name;
  const isUnused = (slot: string): boolean =>
    !type.cls?.model.attributesNamed(slot).some(({ mode }) => mode === "store");
  const near = nearName(name, slots);
  const meant =
    near && !name.startsWith("_") && (node.scope.function?.name !== "__init__" || isUnused(near)) ? near : undefined;
  const allowed = slots.length > 0 ? `only ${listOf(slots.map(code))}` : "no attributes";
  const clash = problem.member ? ` The class has a ${code(name)} of its own, and a slot cannot share that name.` : "";
  const names = all.flatMap((one) =>
    one.problem.member ? [] : (one.node.child("attribute")?.text ?? one.problem.name),
  );
  return {
    ...failing(failure),
    node,
    cause: meant || problem.member ? node : type.origin,
    title: `${code(name)} is not in ${code("__slots__")}`,
    message: `Slots take the place of the object's ${code("__dict__")}, so a ${code(type.name)} has room for ${allowed}.${clash}${meant ? ` Did you mean ${code(meant)}?` : ""}`,
    cures: () => [
      meant && written ? correctSpelling([written], meant) : undefined,
      type.cls && !problem.member
        ? (addSlots(type.cls, meant ? [name] : [...new Set(names)]) ?? addDict(type.cls, name))
        : undefined,
    ],
  };
}
