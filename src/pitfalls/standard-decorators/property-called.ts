// class Circle:
//     @property
//     def area(self): ...
// Circle(2).area()      # 'float' object is not callable
// print(Circle.area)    # <property object at 0x...>

import { curesOnClass, toMethod, withoutCall } from "../../cures/properties/property-calls";
import { likelyCalledData } from "../../intent/called-data";
import { isDataAnnotation, isPlainData } from "../../intent/plain-data";
import type { AttributeRead } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { usesOnObjects } from "../../interpreter/queries/member-uses";
import { binderAndPropertyIn, type PropertyInfo, propertyAt } from "../../interpreter/queries/properties";
import { misusesOf, readLeadingTo } from "../../interpreter/queries/stand-ins";
import { failuresOver, usesOf } from "../../interpreter/queries/uses";
import { isOpaque, optionsOf, pathOf, type Value } from "../../interpreter/values";
import { isLibraryProperty } from "../../libraries/libraries";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { addTo, argumentsOf, callOf } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict, verdictOn } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "property-called",
  *detect(model, quoted): Iterable<Detection> {
    const readsOnClass = new Map<Value, AttributeRead[]>();
    for (const read of traceOf(model).ofKind("get")) {
      if (read.node.type === "call") continue;
      if (callOf(read.node) && isLibraryProperty(pathOf(read.value) ?? "")) yield called(read, notCallable(read));
      const property = propertyAt(read);
      if (!property || binderAndPropertyIn(property.value)) continue;
      if (read.object.kind === "instance" || read.value !== property.value) yield* readOnObject(model, read, property);
      else if (!isOnReceiver(read)) addTo(readsOnClass, read.value, read);
    }
    for (const [value, reads] of readsOnClass) yield* readOnClass(model, value, reads, quoted);
    yield* calledOutOfSight(model, quoted);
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
    // The paste's own use shows the failure better than a trial does.
    const isUsed = usesOnObjects(property.owner, property.name).length > 0;
    if (node.type === "attribute" || !isUsed) yield takesArguments(read, getter, failing(refusal));
    return;
  }
  const verdict = judgeCall(model, read, property);
  if (verdict) yield called(read, verdict, property);
}

/** No way of using such a property works, so the mistake is in its definition. */
function takesArguments({ node }: AttributeRead, getter: FunctionInfo, verdict: Verdict): Detection {
  const parameters = listOf(getter.positional.slice(1).map(({ name }) => code(name)));
  const reading = node.type === "attribute" ? `On line ${getter.model.lineOf(node)}, reading` : "Reading";
  return {
    ...verdict,
    node: getter.nameNode,
    title: `${code(getter.name)} takes arguments, so it cannot be a property`,
    message: `${reading} ${code(node)} already runs the getter. Python gives it only the object, and nothing for ${parameters}.`,
    cures: () => [toMethod(getter)],
  };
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

/** The object comes from code that we cannot see, so only the asker's error shows that the name holds data. */
function* calledOutOfSight(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  const error = findQuoted(quoted, { kind: "not-callable" });
  // For these types the usual cause is a decorator or an import.
  const read = error && !/NoneType|module|method|property/.test(error.text) && likelyCalledData(model, error);
  if (!read) return;
  const { node } = read;
  yield {
    ...probably(error),
    node,
    title: `${code(node.child("attribute") ?? node)} is probably a property, not a method`,
    message: `Your error says that plain data was called. ${code(node)} probably gives its value as it is, and the parentheses then call that value.`,
    cures: () => [withoutCall(node)],
  };
}

function* readOnClass(
  model: Model,
  value: Value,
  reads: readonly AttributeRead[],
  quoted: QuotedErrors,
): Iterable<Detection> {
  const misuses = misusesOf(model, value);
  const error =
    misuses.length === 0 ? quoted.find(({ text }) => /['"<]property\b(?! ')|not property\b/.test(text)) : undefined;
  // A library that is handed the property object complains of it in its own words.
  const handedOn = error ? usesOf(model, value).filter((use) => use.kind === "use") : [];
  for (const misuse of [...misuses, ...handedOn]) {
    const read = readLeadingTo(misuse, reads);
    const property = read && propertyAt(read);
    if (!property) continue;
    const { node } = read;
    const [object = node, name = node] = node.children;
    yield {
      ...(error ? { ...probably(error), isCertain: true } : verdictOn(misuse)),
      node,
      cause: property.getter?.nameNode ?? property.nameNode,
      title: `${code(node)} is the property object, not its value`,
      message: `The getter runs only when ${code(name)} is read on an object. ${code(object)} is the class, so Python hands back the ${code(value.kind)} itself.`,
      cures: () => curesOnClass(node, property),
    };
  }
}
