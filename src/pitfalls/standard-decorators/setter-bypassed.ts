// basket.items.append("pear")    # runs the getter, and changes the list that it gave
// Basket.items = ["pear"]        # replaces the property

import type { AttributeRead, AttributeWrite } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import type { Model } from "../../python/model";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { goingWrong } from "../failures";

export default {
  id: "setter-bypassed",
  *detect(model): Iterable<Detection> {
    const trace = traceOf(model);
    for (const write of trace.ofKind("set")) if (replacesProperty(write)) yield describeOnClass(write);
    const read = trace.ofKind("get").find((one) => isChangedInPlace(model, one));
    if (read) yield describeInPlace(read);
  },
} satisfies Detector;

/** Plain data goes onto the class, in place of a property that has a setter for it. */
function replacesProperty({ object, previous, value, node, trial }: AttributeWrite): boolean {
  const hasSetter = previous?.value.kind === "property" && !!previous.value.setter && previous.owner === object;
  const isData = value.kind === "literal" || value.kind === "container";
  return object.kind === "class" && hasSetter && isData && node.type === "attribute" && !trial;
}

function describeOnClass(write: AttributeWrite): Detection {
  const { node, name } = write;
  return {
    ...goingWrong(write),
    node,
    title: `assigning on the class replaces the property ${code(name)}`,
    message: `A setter runs only for an assignment on an object. ${code(node.child("object") ?? node)} is the class, so the property is thrown away, for every object. Make an object, and assign to its ${code(name)}.`,
    cures: () => [],
  };
}

function isChangedInPlace(model: Model, { member, value, node, object, trial }: AttributeRead): boolean {
  const setter = member?.value.kind === "property" ? member.value.setter : undefined;
  if (setter?.kind !== "function" || object.kind !== "instance" || trial || node.scope.enclosingClass) return false;
  // A setter that only stores its value has nothing to miss.
  const doesMore = setter.fn.body.children.length > 1;
  const isChangedHere = traceOf(model)
    .eventsOn(value)
    .some((event) => event.kind === "change" && event.container === value && event.node.statement === node.statement);
  return doesMore && isChangedHere && node.parent?.type !== "augmented_assignment";
}

function describeInPlace({ node }: AttributeRead): Detection {
  return {
    severity: "advice",
    node,
    title: `changing ${code(node)} in place does not run its setter`,
    message: `Only ${code(`${node.text} = ...`)} runs the setter. This line runs the getter, and then changes the collection that it gave. Assign a changed copy, or give the class a method that makes the change.`,
    cures: () => [],
  };
}
