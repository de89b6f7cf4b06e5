// class Dog:
//     def bark(self): ...
// Dog.bark()    # bark() missing 1 required positional argument: 'self'
// rex = Dog     # the same for rex.bark(), and for a method that a table or a library holds as a plain function

import { type ClassCall, callOnLibraryObject, callOnObject } from "../../cures/call-on-object";
import type { Cure } from "../../cures/cure";
import { useMethodDecorator } from "../../cures/library-rules";
import { callTheClass, makeInstance, needsNoArguments, requiredToMake } from "../../cures/make-instance";
import { callOnSelf, passObject, passSelf } from "../../cures/receiver-argument";
import { functionWithoutSelf, withoutInstance } from "../../cures/receiver-parameter";
import { registerOnObject } from "../../cures/register-on-object";
import type { ComplaintParts } from "../../errors/complaints";
import type { ErrorToExplain } from "../../errors/error";
import { intendedReceiver } from "../../intent/method-needs";
import { hasClassName } from "../../intent/parameters";
import { registeredMethodsOf } from "../../intent/registered-methods";
import { lackingReceiversOf, type Shift } from "../../intent/shifts";
import { classesHandedOver, outsideClassCalls, uncalledClassBehind } from "../../intent/uncalled-classes";
import type { AttributeRead, Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classOf } from "../../interpreter/objects/types";
import { isObjectOf } from "../../interpreter/queries/classes";
import { applicationsOf, libraryOf } from "../../interpreter/queries/decorators";
import { kindOf } from "../../interpreter/queries/functions";
import { isOnClass, lookUpBefore } from "../../interpreter/queries/member-uses";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import { constructionsOf } from "../../interpreter/queries/objects";
import { objectAtHand } from "../../interpreter/queries/objects-at-hand";
import { functionBehind, isOpaque, pathOf } from "../../interpreter/values";
import * as wording from "../../phrases/missing-object";
import type { Model } from "../../python/model";
import { argumentsOf, callOf, isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict, verdictOn } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "instance-method-called-on-class",
  *detect(model, quoted): Iterable<Detection> {
    const methods = methodsOf(model).filter(takesObject);
    yield* inCalls(methods.flatMap((fn) => lackingReceiversOf(fn).map((shift) => ({ ...shift, fn }))));
    yield* inRegistrations(model, quoted);
    yield* onLibraryClasses(model, quoted);
    yield* inBaseInitialisers(model);
    yield* outOfSight(model, methods, quoted);
  },
} satisfies Detector;

function takesObject(fn: Method): boolean {
  const receiver = kindOf(fn) === "plain" && fn.name !== "__new__" ? intendedReceiver(fn) : undefined;
  return !!receiver && !hasClassName(receiver);
}

function findShortfall(quoted: QuotedErrors, callee: string): ErrorToExplain | undefined {
  return (
    findQuoted(quoted, { kind: "missing-argument", callee }) ?? findQuoted(quoted, { kind: "unbound-method", callee })
  );
}

function* inCalls(shifts: readonly (Shift & { readonly fn: Method })[]): Iterable<Detection> {
  const onClass: (ClassCall & Shift)[] = [];
  for (const shift of shifts) {
    const { fn, entry, sign } = shift;
    const lookUp = lookUpBefore(fn.model, entry);
    const read = lookUp && entry.node.contains(lookUp.node) ? lookUp : undefined;
    const object = read && (read.node.child("object") ?? argumentsOf(read.node)[0]);
    const cls = read && isOnClass(read) ? classOf(read.object)?.cls : undefined;
    const uncalled = read && cls && uncalledClassBehind(fn.model, read);
    if (object && cls && uncalled) {
      // A variable such as `handler_class = Handler` may hold the class on purpose.
      const isAlsoCalled = constructionsOf(cls).some(({ node }) => node.child("function")?.text === object.text);
      const cures = () => [
        needsNoArguments(cls) ? callTheClass(isAlsoCalled ? object : uncalled) : withoutInstance(fn),
      ];
      const words = wording.withAdviceToMake(
        wording.classForObject(uncalled, object, fn.name),
        uncalled,
        requiredToMake(cls),
      );
      yield { ...verdictOn(sign), ...words, node: uncalled, cures };
    } else if (object && cls) {
      onClass.push({ ...shift, cls, object });
    } else if (fn.positional[0]?.name === "self" && !isReportedElsewhere(fn, entry, read)) {
      yield { ...verdictOn(sign), ...describePlainCall(fn, entry), node: entry.node };
    }
  }
  for (const found of onClass) {
    const { fn, cls, object, entry, sign } = found;
    const hasObject = isDunder(fn.name) || constructionsOf(cls).length > 0 || objectAtHand(entry, cls);
    const facts = wording.calledOnClass(fn, object, entry.arguments.positional.length > 0);
    const words = wording.withAdviceToMake(facts, object, hasObject ? [] : requiredToMake(cls));
    yield {
      ...verdictOn(sign),
      ...words,
      node: entry.node,
      cause: fn.nameNode,
      cures: () => callOnObject(found, onClass),
    };
  }
}

/** A library, a decorator, a `partial` or an assignment to the object has lost `self`, or the method is used as a decorator. */
function isReportedElsewhere(fn: Method, entry: Call, read: AttributeRead | undefined): boolean {
  const isRegistered = registeredMethodsOf(fn.model).some((one) => one.fn === fn && one.keeper === "library");
  if (isRegistered || isObjectOf(read?.member?.owner, fn.owner) || read?.member?.value.kind === "partial") return true;
  const decorates =
    entry.node.closest("decorator") ?? entry.arguments.positional.find(({ value }) => functionBehind(value));
  if (entry.trigger === "decorator" || (entry.frame.scope.class && decorates)) return true;
  return applicationsOf(fn.model).some(({ definition, call, result }) => {
    const homes = [call.fn?.node, classOf(result)?.cls?.node];
    return (
      definition === fn && call.node.parent?.type !== "decorator" && homes.some((home) => home?.contains(entry.node))
    );
  });
}

function describePlainCall(fn: Method, entry: Call): Omit<Detection, "severity" | "node"> {
  if (entry.frame.scope === fn.owner.scope) {
    return {
      ...wording.calledInBody(fn),
      cause: fn.nameNode,
      cures: () => [functionWithoutSelf(fn), callOnSelf(entry.node)],
    };
  }
  // Inside the class the call can pass `self`. A registry outside it cannot know which object is meant.
  const cures = (): (Cure | undefined)[] => {
    const passing = passObject(fn.owner, entry);
    return passing && !passing.assumption ? [passing] : [registerOnObject(fn), passing];
  };
  return { ...wording.calledFromStore(fn), cures };
}

function* inRegistrations(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  for (const { fn, decoration, keeper } of registeredMethodsOf(model)) {
    const error = findShortfall(quoted, fn.name);
    const shown = lackingReceiversOf(fn).map(({ sign }) => verdictOn(sign));
    // The paste's own decorator may hand the function to code that we cannot follow.
    if (keeper === "paste" && (!error || shown.length > 0)) continue;
    const foreseen: Verdict = {
      severity: "error",
      raises: "TypeError",
      condition: `when the library calls ${code(fn.name)}`,
    };
    const guessed: Verdict = error ? probably(error) : { severity: "advice" };
    for (const verdict of keeper !== "library" ? [guessed] : shown.length > 0 ? shown : [foreseen]) {
      const words = wording.registeredUnbound(fn, decoration.node, keeper === "library");
      const cures = () =>
        libraryOf(decoration)?.bindsIn
          ? []
          : [useMethodDecorator(decoration, fn), functionWithoutSelf(fn), registerOnObject(fn)];
      yield { ...verdict, ...words, node: decoration.node, cause: fn.nameNode, cures };
    }
  }
}

function* onLibraryClasses(model: Model, quoted: QuotedErrors): Iterable<Detection> {
  for (const { read, uncalled, isKnownMethod, isOneShort } of outsideClassCalls(model)) {
    const { node, name } = read;
    const object = node.child("object") ?? node;
    const [first, second] = argumentsOf(callOf(node) ?? node);
    if (first?.text === "self") {
      const failure = node.scope.enclosingClass ? undefined : traceOf(model).failureAt(first, "missing-name");
      const cures = () => [callOnLibraryObject(model, read, first)];
      if (failure) yield { ...failing(failure), ...wording.selfOutsideMethod(object, name), node, cures };
      continue;
    }
    const error = findShortfall(quoted, name);
    const isCertain = isOneShort || (isKnownMethod && (uncalled !== object || node.parent?.type === "decorator"));
    // With more arguments the call may fit, and fail in any way once the first is taken for `self`.
    const raises = second ? undefined : "TypeError";
    const verdict = isCertain ? { ...goingWrong(read), raises } : error && probably(error);
    const assumption = `${code(`${uncalled.text}()`)} needs no arguments`;
    const cls = classOf(read.object)?.cls;
    const made = !cls || needsNoArguments(cls) ? { ...callTheClass(uncalled), assumption } : undefined;
    const cures = () => [callOnLibraryObject(model, read), made];
    if (verdict)
      yield {
        ...verdict,
        ...wording.classForObject(uncalled, object, name, isCertain),
        node: uncalled,
        failsAt: node,
        cures,
      };
  }
}

/** `Base.__init__(...)` without `self`, where the base comes from a library. */
function* inBaseInitialisers(model: Model): Iterable<Detection> {
  const trace = traceOf(model);
  for (const { node, object } of model.attributesNamed("__init__")) {
    const call = trace.eventsAt(callOf(node) ?? node).find((event) => event.kind === "call");
    const parameters = call?.frame.call?.parameters;
    const self = parameters?.get("self")?.value;
    const path = pathOf(call?.callee);
    if (!call || self?.kind !== "instance" || !self.type.mro.some((base) => `${pathOf(base)}.__init__` === path))
      continue;
    const [first] = call.arguments.positional;
    const mayBeSelf = first
      ? isOpaque(first.value) && !parameters?.has(first.node?.text ?? "")
      : call.arguments.keywords.has("self");
    if (mayBeSelf || first?.value.kind === "instance") continue;
    const failure = trace.failureAt(call.node, "arguments");
    const raises = !first || path?.startsWith("builtins.") ? "TypeError" : undefined;
    yield {
      ...(failure ? failing(failure) : { ...goingWrong(call), raises }),
      ...wording.baseNotSetUp(object),
      node: call.node,
      cures: () => [passSelf([call.node], "A call through the class's name has to hand over `self` itself.")],
    };
  }
}

/** The call is made by a library that was handed the class, or by code that the asker has left out. */
function* outOfSight(model: Model, methods: readonly Method[], quoted: QuotedErrors): Iterable<Detection> {
  const short = methods.flatMap((fn) => {
    const error = fn.decorations.length === 0 && !isDunder(fn.name) && findShortfall(quoted, fn.name);
    return error ? { fn, error } : [];
  });
  const handed = classesHandedOver(model);
  for (const { cls, node, call, isForObject } of handed) {
    const error = short.find(({ fn }) => fn.owner === cls)?.error;
    const verdict = error ? probably(error) : isForObject && { ...goingWrong(call), raises: "TypeError" };
    const words = wording.classHandedOver(node, call.node.child("function") ?? call.node, isForObject);
    if (verdict) yield { ...verdict, ...words, node, cures: () => [makeInstance(cls, [node])] };
  }
  for (const { fn, error } of short) {
    const lacksSelf = error.complaint?.kind === "unbound-method" || (error.complaint as ComplaintParts).name === "self";
    if (!lacksSelf || handed.some(({ cls }) => cls === fn.owner)) continue;
    yield { ...probably(error), ...wording.calledOutOfSight(fn, fn.owner.name), node: fn.nameNode, cures: () => [] };
  }
}
