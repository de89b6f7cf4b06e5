// class Square:
//     __slots__ = ("side",)
//     @cached_property
//     def area(self): ...
// Square().area    # No '__dict__' attribute on 'Square' instance to cache 'area' property.

import { addDict, stopCaching } from "../../cures/classes/dict-slot";
import { traceOf } from "../../interpreter/interpret";
import { allowedAttributesOf, slotsOf } from "../../interpreter/objects/slots";
import { hasOutsideBase } from "../../interpreter/objects/types";
import { type Cache, cachesOf } from "../../interpreter/queries/caches";
import { classValueOf } from "../../interpreter/queries/classes";
import { constructionsOf } from "../../interpreter/queries/objects";
import type { ClassValue } from "../../interpreter/values";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";

export default {
  id: "cached-property-with-slots",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("cached_property")) return;
    for (const cache of cachesOf(model)) {
      const { value, expression, name } = cache;
      const owner = expression.scope.class;
      const cls = owner && value.kind === "cached_property" && classValueOf(owner);
      if (!cls) continue;
      const hasClash = !!slotsOf(cls)?.includes(owner.scope.mangle(name));
      const isTuple = hasOutsideBase(cls, "typing.NamedTuple");
      const reason = isTuple ? "A named tuple has none" : `With slots, a ${code(owner.name)} has none`;
      for (const verdict of hasClash ? [clash(cache)] : judge(cache, cls)) {
        yield {
          ...verdict,
          // What a named tuple raises depends on the version.
          ...(isTuple && verdict.raises && { raises: "TypeError" }),
          node: expression,
          title: `${code(expression)} has nowhere to keep ${code(name)}`,
          message: `${code("cached_property")} stores its result in the object's ${code("__dict__")}. ${reason}${hasClash ? ", and a slot cannot share the property's name" : ""}.`,
          cures: () => [isTuple ? undefined : addDict(owner, name), hasClash ? undefined : stopCaching(expression)],
        };
      }
    }
  },
} satisfies Detector;

function clash({ fn, name, expression }: Cache): Verdict {
  const raises = `ValueError: '${expression.scope.mangle(name)}' in __slots__ conflicts with class variable`;
  const failure = traceOf(fn.model).failures.find((one) => one.raises === raises);
  return failure ? failing(failure) : { severity: "error", raises, failsAt: expression.scope.node };
}

function judge({ fn, value }: Cache, cls: ClassValue): Verdict[] {
  const trace = traceOf(fn.model);
  const failures = trace.failuresOf("refused-attribute").filter(({ problem }) => problem.member?.value === value);
  // A mixin with empty slots is meant for subclasses that have a `__dict__`.
  const isMixin = cls.subclasses.some((subclass) => !allowedAttributesOf(subclass));
  if (failures.length > 0)
    return failures.map((failure) => (failure.trial && isMixin ? { severity: "advice", failure } : failing(failure)));
  const isMade = cls.cls && constructionsOf(cls.cls).some(({ target }) => target === cls);
  return isMade && allowedAttributesOf(cls) ? [{ severity: "advice" }] : [];
}
