// class Circle:
//     @property
//     def area(self): ...
// Circle(2).area()      # 'float' object is not callable
// print(Circle.area)    # <property object at 0x...>

import { curesOnClass, toMethod, withoutCall } from "../../cures/property-calls";
import type { AttributeRead } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isDataAnnotation, isPlainData, isStandardProperty } from "../../interpreter/queries/plain-data";
import { type PropertyInfo, propertyAt, stackOf } from "../../interpreter/queries/properties";
import { misusesOf, readLeadingTo } from "../../interpreter/queries/stand-ins";
import { failuresOver } from "../../interpreter/queries/uses";
import { isOpaque, optionsOf, type Value } from "../../interpreter/values";
import type { Model } from "../../python/model";
import { addTo, argumentsOf, callOf } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "property-called",
  *detect(model): Iterable<Detection> {
    const readsOnClass = new Map<Value, AttributeRead[]>();
    for (const read of traceOf(model).ofKind("get")) {
      if (read.node.type !== "attribute") continue;
      if (callOf(read.node) && isStandardProperty(read.value)) yield called(read, notCallable(read));
      const property = propertyAt(read);
      if (!property || stackOf(property.value)) continue;
      if (read.object.kind === "instance" || read.value !== property.value) yield* readOnObject(model, read, property);
      else if (!isOnReceiver(read)) addTo(readsOnClass, read.value, read);
    }
    for (const [value, reads] of readsOnClass) yield* readOnClass(model, value, reads);
  },
} satisfies Detector;

/** `cls.x` in a classmethod is that method's mistake, and has its own id. */
function isOnReceiver({ node }: AttributeRead): boolean {
  return node.child("object")?.text === node.scope.enclosingMethod?.positional[0]?.name;
}

function notCallable(read: AttributeRead): Verdict {
  return { ...goingWrong(read), raises: "TypeError" };
}

function* readOnObject(model: Model, read: AttributeRead, property: PropertyInfo): Iterable<Detection> {
  const { node } = read;
  const { getter } = property;
  const refusal = traceOf(model).failureAt(node, "arguments");
  if (refusal?.problem.call.trigger === "getter" && getter && getter.positional.length > 1) {
    // A second `def` of the name that takes a value was meant as the setter.
    if (property.owner.scope.bindings.get(property.name)?.length !== 1) return;
    const message = `${code(node)} already runs the getter. Python gives it no arguments besides the object.`;
    yield { ...called(read, failing(refusal), property), message, cures: () => [toMethod(getter)] };
    return;
  }
  const verdict = judgeCall(model, read, property);
  if (verdict) yield called(read, verdict, property);
}

function judgeCall(model: Model, read: AttributeRead, { getter }: PropertyInfo): Verdict | undefined {
  const { node, value } = read;
  const call = callOf(node);
  // The value may be kept in a variable first, and called through that.
  const variable = node.field === "right" ? node.parent?.child("left") : undefined;
  if (!call && !variable) return undefined;
  const failure = failuresOver(model, value).find(
    (one) =>
      one.problem.kind === "not-callable" && (one.node === call || one.node.child("function")?.text === variable?.text),
  );
  if (failure) return failing(failure);
  const isMeantToFail = traceOf(model)
    .eventsAt(call ?? node)
    .some((one) => one.kind === "failure" && one.catcher?.isByName);
  if (!call || isMeantToFail) return undefined;
  const isUnseen = optionsOf(value).every(isOpaque);
  if (isPlainData(value) || (isUnseen && isDataAnnotation(getter?.node.child("return_type")))) return notCallable(read);
  const isFunction = !isUnseen || value.kind === "outside";
  return isFunction || argumentsOf(call).length > 0 || getter?.isStub ? undefined : { severity: "advice" };
}

function called({ node }: AttributeRead, verdict: Verdict, property?: PropertyInfo): Detection {
  const getter = property?.getter;
  const hedge = verdict.severity === "advice" ? ", which only works if that is a function" : "";
  return {
    ...verdict,
    node,
    cause: getter?.nameNode ?? property?.nameNode,
    title: `${code(node.child("attribute") ?? node)} is a property, not a method`,
    message: `${code(node)} already runs the getter. The parentheses then call the value that it gave${hedge}.`,
    cures: () => [getter && getter.parameters.length > 1 ? toMethod(getter) : withoutCall(node, property)],
  };
}

function* readOnClass(model: Model, value: Value, reads: readonly AttributeRead[]): Iterable<Detection> {
  for (const misuse of misusesOf(model, value)) {
    const read = readLeadingTo(misuse, reads);
    const property = read && propertyAt(read);
    if (!property) continue;
    const { node } = read;
    const [object = node, name = node] = node.children;
    yield {
      ...(misuse.kind === "failure" ? failing(misuse) : { ...goingWrong(misuse), failsAt: misuse.node }),
      node,
      cause: property.getter?.nameNode ?? property.nameNode,
      title: `${code(node)} is the property object, not its value`,
      message: `The getter runs only when ${code(name)} is read on an object. ${code(object)} is the class, so Python hands back the ${code(value.kind)} itself.`,
      cures: () => curesOnClass(node, property),
    };
  }
}
