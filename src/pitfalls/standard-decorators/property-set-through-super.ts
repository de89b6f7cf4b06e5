// class Loud(Speaker):
//     @Speaker.volume.setter
//     def volume(self, value):
//         super().volume = value * 2    # 'super' object has no attribute 'volume'

import { readPropertyOnBase, writePastSuper } from "../../cures/properties/base-accessor";
import type { AttributeRead, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { inheritedMemberOf } from "../../interpreter/queries/classes";
import { propertyAt, propertyIn } from "../../interpreter/queries/properties";
import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { callOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong } from "../failures";

export default {
  id: "property-set-through-super",
  *detect(model): Iterable<Detection> {
    const trace = traceOf(model);
    for (const failure of trace.failuresOf("refused-attribute")) {
      const { object, name } = failure.problem;
      if (object.kind === "super" && object.after.cls) yield assignment(failure, object.after.cls, name);
    }
    for (const read of trace.ofKind("get")) if (read.object.kind === "super") yield* setterOfValue(model, read);
  },
} satisfies Detector;

function assignment(failure: Failure, cls: ClassInfo, name: string): Detection {
  const { node } = failure;
  const base = propertyIn(inheritedMemberOf(cls, name));
  const action = node.parent?.type === "delete_statement" ? "delete" : "assign to";
  const outcome = base ? `, so the property in ${code(base.owner.name)} never hears of it` : "";
  return {
    ...failing(failure),
    node,
    title: `you cannot ${action} an attribute through ${code("super()")}`,
    message: `${code("super()")} only passes reads on to the base class. This line tries to ${action} ${code(node.child("attribute") ?? name)} on the ${code("super")} object itself${outcome}.`,
    cures: () => [node.type === "attribute" ? writePastSuper(node, cls, name) : undefined],
  };
}

/** `super().x.fset(...)`: by then the getter has already run. */
function* setterOfValue(model: Model, read: AttributeRead): Iterable<Detection> {
  const { node, value } = read;
  const outer = node.field === "object" ? node.parent : undefined;
  const call = outer && /^(fset|__set__)$/.test(outer.child("attribute")?.text ?? "") && callOf(outer);
  const base = call && value.kind !== "property" && propertyAt(read);
  if (!base) return;
  const failure = traceOf(model).failureAt(outer, "missing-attribute");
  const [object = node, name = node] = node.children;
  yield {
    ...(failure ? failing(failure) : { ...goingWrong(read), raises: "AttributeError" }),
    node,
    title: `${code(node)} is the value, not the property`,
    message: `Reading ${code(name)} through ${code(object)} runs the getter. What comes back has no setter to call.`,
    cures: () => [readPropertyOnBase(node, call, base.owner)],
  };
}
