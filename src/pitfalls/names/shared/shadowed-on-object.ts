import { fieldsOf } from "../../../python/dataclasses";
import { isConditional } from "../../../python/flow";
import { makesSeveral, runsOnCreation } from "../../../python/instances";
import type { Model } from "../../../python/model";
import { isSelf } from "../../../python/receivers";
import type { AttributeUse } from "../../../python/scopes";
import { code } from "../../../wording";
import type { Detection, Severity } from "../../detector";
import type { ClassVariable } from "./class-variables";
import { isIndependentRead, isUpdate, isWrite, overridesDefault, shareOnClass } from "./counter-uses";

/** Assignments through `self` to a class variable that the code reads as shared. */
export function* throughSelf(model: Model, variable: ClassVariable): Iterable<Detection> {
  const { cls, binding } = variable;
  const isNeverReadOnObjects = [...variable.onObjects, ...variable.untraced].every(isWrite);
  const writes = variable.onObjects.filter((use) => isWrite(use) && (isSelf(use.object) || isNeverReadOnObjects));
  const severity = writes.length > 0 ? severityThroughSelf(model, variable, writes) : undefined;
  if (!severity) return;
  const shared = code(`${cls.path}.${binding.node.text}`);
  for (const { node } of writes) {
    yield {
      severity,
      node,
      cause: binding.node,
      title: `this changes the object's own copy, not ${shared}`,
      message: `Assigning to ${code(node)} always stores the value on that one object, where it hides the class variable. ${shared} stays ${code(variable.value)}.`,
      cures: () => [shareOnClass(variable, writes)],
    };
  }
}

function severityThroughSelf(
  model: Model,
  variable: ClassVariable,
  writes: readonly AttributeUse[],
): Severity | undefined {
  const { cls, onClass, onObjects, untraced } = variable;
  const inInit = ({ node }: AttributeUse): boolean => runsOnCreation(node);
  const classReads = onClass.filter(isIndependentRead);
  const objectReads = [...onObjects, ...untraced].filter(
    (use) => use.mode === "load" && !writes.some(({ value }) => value?.contains(use.node)),
  );
  if (writes.some(overridesDefault)) return undefined;
  if (!writes.some(isUpdate)) {
    const isNeverRead = objectReads.length === 0 && !cls.isOpaque && !model.setsByName && fieldsOf(cls).length === 0;
    return isNeverRead && classReads.length > 0 && !onClass.some(isWrite) ? "error" : undefined;
  }
  if (writes.some((use) => inInit(use) && !isUpdate(use)) || fieldsOf(cls).includes(variable.binding)) return undefined;
  const classUpdates = onClass.filter(isUpdate);
  if (classUpdates.length > 0) {
    // Both in one method keep a total and a count for each object under one name.
    const isTwoCounts = writes.some(({ node }) => classUpdates.some((other) => other.node.scope === node.scope));
    return isTwoCounts || !classUpdates.some(inInit) ? undefined : "error";
  }
  const oncePerObject = writes.filter((use) => inInit(use) && isUpdate(use) && !isConditional(use.node));
  // Adding one, once per object, can only be meant to count the objects.
  const countsObjects = oncePerObject.some(({ node }) => /\+=?\s*1$/.test(node.statement.text));
  const startsAtZero = !/[1-9]/.test(variable.value.text);
  if (countsObjects && (classReads.length > 0 || makesSeveral(cls))) return "error";
  if (classReads.length === 0)
    return countsObjects || (startsAtZero && oncePerObject.length === writes.length) ? "advice" : undefined;
  if (!startsAtZero && looksLikeDefault(variable, writes, objectReads)) return "advice";
  const isReadInMethod = classReads.some(({ node }) => node.scope.enclosingMethod);
  return isReadInMethod || objectReads.every(({ object }) => isSelf(object)) ? "error" : "advice";
}

/** Objects report or drop their own value, and the class's is only where they start from. */
function looksLikeDefault(
  { onObjects }: ClassVariable,
  writes: readonly AttributeUse[],
  objectReads: readonly AttributeUse[],
): boolean {
  const writers = new Set(writes.map(({ node }) => node.scope));
  return onObjects.some(({ mode }) => mode === "del") || objectReads.some(({ node }) => !writers.has(node.scope));
}
