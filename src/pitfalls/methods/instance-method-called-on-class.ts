// class Dog:
//     def bark(self): ...
// Dog.bark()    # bark() missing 1 required positional argument: 'self'
// rex = Dog     # the same for rex.bark(), and for a method that a table or a library holds as a plain function

import { type ClassCall, callOnObject } from "../../cures/calls/call-on-object";
import { callTheClass, needsNoArguments, requiredToMake } from "../../cures/calls/make-instance";
import { callOnSelf, passObject } from "../../cures/calls/receiver-argument";
import type { Cure } from "../../cures/cure";
import { registerOnObject } from "../../cures/decorators/register-on-object";
import { functionWithoutSelf, withoutInstance } from "../../cures/methods/receiver-parameter";
import { intendedReceiver } from "../../intent/method-needs";
import { hasClassName } from "../../intent/parameters";
import { registeredMethodsOf } from "../../intent/registered-methods";
import { lackingReceiversOf, type Shift } from "../../intent/shifts";
import { uncalledClassBehind } from "../../intent/uncalled-classes";
import type { AttributeRead, Call } from "../../interpreter/events";
import { classOf } from "../../interpreter/objects/types";
import { isObjectOf } from "../../interpreter/queries/classes";
import { applicationsOf } from "../../interpreter/queries/decorators";
import { kindOf } from "../../interpreter/queries/functions";
import { isOnClass, lookUpBefore } from "../../interpreter/queries/member-uses";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import { constructionsOf } from "../../interpreter/queries/objects";
import { objectAtHand } from "../../interpreter/queries/objects-at-hand";
import { functionBehind } from "../../interpreter/values";
import * as wording from "../../phrases/missing-object";
import { argumentsOf, isDunder } from "../../python/syntax";
import type { Detection, Detector } from "../detector";
import { verdictOn } from "../failures";
import {
  inBaseInitialisers,
  inRegistrations,
  onLibraryClasses,
  outOfSight,
} from "./instance-method-called-on-class/with-libraries";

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
