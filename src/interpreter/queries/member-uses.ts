import type { ClassInfo } from "../../python/classes";
import type { AttributeUse } from "../../python/scopes";
import { traceOf } from "../interpret";
import { belongsTo, mroOf, subclassesOf } from "./classes";

/** Every written `x.name` where `x` was seen to be an object of this class. Takes the stored name. */
export function usesOnObjects(cls: ClassInfo, name: string): AttributeUse[] {
  const trace = traceOf(cls.model);
  return cls.model
    .attributesNamed(name)
    .filter(({ object }) => trace.valuesAt(object).some((value) => value.kind !== "class" && belongsTo(value, cls)));
}

/** Every written `x.name` that may mean this class's member: `x` is the class, an object of it, or unknown. */
export function possibleUsesOf(cls: ClassInfo, name: string): AttributeUse[] {
  const trace = traceOf(cls.model);
  return cls.model.attributesNamed(name).filter(({ object }) => {
    const values = trace.valuesAt(object);
    return values.some((value) => belongsTo(value, cls)) || values.every(({ kind }) => kind === "unknown");
  });
}

/** An ancestor or a descendant has a member of this stored name too, so the two have to stay alike. */
export function isDefinedByRelative(cls: ClassInfo, name: string): boolean {
  return [...mroOf(cls), ...subclassesOf(cls)].some(
    (relative) => relative !== cls && relative.scope.bindings.has(name),
  );
}
