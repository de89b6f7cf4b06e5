// class Account:
//     def __init__(self):
//         self.balance = 10
//     @classmethod
//     def show(cls):
//         print(cls.balance)    # type object 'Account' has no attribute 'balance'

import { binderOf } from "../../cures/methods/method-kind";
import { giveClassmethodAnObject, type WantedObject } from "../../cures/methods/object-in-classmethod";
import { isPlaceholder, isSetOnObjects } from "../../intent/method-needs";
import { hasReceiverName } from "../../intent/parameters";
import { lackingReceiversOf } from "../../intent/shifts";
import type { AttributeRead, AttributeWrite, Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isEnum, isMetaclass } from "../../interpreter/objects/types";
import {
  classValueOf,
  instanceDefinitionOf,
  isOpaqueClass,
  isRedefinedBelow,
  memberOf,
  readsNamed,
  writesOn,
} from "../../interpreter/queries/classes";
import { accessesOf, isOnClass } from "../../interpreter/queries/member-uses";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import { constructionsOf } from "../../interpreter/queries/objects";
import { isPlainlyMissing } from "../../interpreter/queries/outside-bases";
import { anyFailureAt, failuresOver, usesOf } from "../../interpreter/queries/uses";
import { framesOf } from "../../interpreter/trace";
import { functionBehind } from "../../interpreter/values";
import { nameError, noClassAttribute } from "../../python/exceptions";
import { isConditional } from "../../python/flow";
import { bareSuperCalls, undefinedReceivers } from "../../python/method-bodies";
import { callTaking, type SyntaxNode, stringValue, withAttribute } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict, verdictOn } from "../failures";

type Symptom = Verdict & { readonly consequence: string; readonly cause?: SyntaxNode };

export default {
  id: "classmethod-uses-instance",
  supersedes: [
    "class-variable-shadowed",
    "instance-attribute-on-class",
    "instance-method-called-on-class",
    "property-called",
  ],
  *detect(model): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      const [receiver] = fn.positional;
      const cls = classValueOf(fn.owner);
      if (binderOf(fn)?.kind !== "classmethod" || !receiver || !hasReceiverName(receiver) || !cls || isMetaclass(cls))
        continue;
      const uses = [...undefinedReceivers(fn), ...fn.usesOf(receiver.name), ...bareSuperCalls(fn)];
      const places = uses.flatMap((use) => symptomAt(fn, use) ?? []);
      for (const { use, symptom } of places) {
        const { consequence, cause = fn.nameNode, ...verdict } = symptom;
        yield {
          ...verdict,
          node: use,
          cause,
          title: `${code(fn.name)} is a classmethod, so it has no object to work on`,
          message: `A classmethod receives the class ${code(fn.owner.name)}, even when it is called on an object. ${consequence}`,
          cures: () => giveClassmethodAnObject(fn, receiver, places),
        };
      }
    }
  },
} satisfies Detector;

function symptomAt(fn: Method, use: SyntaxNode): (WantedObject & { readonly symptom: Symptom }) | undefined {
  const trace = traceOf(fn.model);
  if (use.text === "self" && undefinedReceivers(fn).includes(use)) {
    const event = trace.failureAt(use, "missing-name");
    const verdict: Verdict = event ? failing(event) : { severity: "error", raises: nameError("self") };
    return { use, event, symptom: { ...verdict, consequence: "Nothing in it is called `self`." } };
  }
  const byName = callTaking(use)?.child("function")?.text === "getattr" ? callTaking(use) : undefined;
  for (const event of trace.eventsAt(byName ?? withAttribute(use))) {
    const symptom = judge(fn, event);
    if (symptom) return { use, event, failure: symptom.failure, symptom };
  }
  return undefined;
}

function judge(fn: Method, event: Event): Symptom | undefined {
  if (event.kind === "set") return event.object.kind === "class" ? judgeWrite(fn, event) : undefined;
  if (event.kind !== "get") return undefined;
  const isOverridden = isRedefinedBelow(fn.owner, event.name);
  if (!isOnClass(event) || isOverridden) return undefined;
  return event.member ? judgeMember(fn, event) : judgeMissing(fn, event);
}

function judgeMissing(fn: Method, read: AttributeRead): Symptom | undefined {
  const { owner, model, body } = fn;
  const { name, node, object } = read;
  // As in `hasattr(cls, "name")` or `"name" in dir(cls)`.
  const isProbed = body.findAll("string").some((string) => stringValue(string) === name);
  if (object.kind !== "class" || isProbed || !isSetOnObjects(owner, name)) return undefined;
  const consequence = `${code(name)} is set on each object, so the class has no value for it.`;
  const failure = traceOf(model).failureAt(node, "missing-attribute");
  if (failure) return { ...failing(failure), consequence };
  // The interpreter leaves open what a subclass or a library's base may supply.
  const doubted = anyFailureAt(model, node);
  if (doubted?.catcher?.isByName || writesOn(owner, name, "class").length > 0) return undefined;
  if (doubted) return { ...failing(doubted), consequence };
  if (isEnum(object) || memberOf(owner, "__slots__"))
    return { ...goingWrong(read), raises: isEnum(object) ? "AttributeError" : undefined, consequence };
  const isOnlySetOnSelf = model
    .attributesNamed(name)
    .every(
      (use) => use.mode === "load" || (use.object.text === "self" && !binderOf(use.node.scope.enclosingMethod ?? fn)),
    );
  const isMissing = isOpaqueClass(owner) ? isPlainlyMissing(object, name) : isOnlySetOnSelf;
  return isMissing ? { ...goingWrong(read), raises: noClassAttribute(object.name, name), consequence } : undefined;
}

function judgeMember(fn: Method, read: AttributeRead): Symptom | undefined {
  const { name, node, value, member } = read;
  const isHere = (event: Event): boolean => event.frame === read.frame && event.node.contains(node);
  if (value.kind === "property" || value.kind === "cached_property") {
    const isValueUse = (use: Event): boolean => use.kind === "use" && /print|format|test|operand/.test(use.how);
    const sign =
      failuresOver(fn.model, value).find((failure) => framesOf(failure).includes(read.frame)) ??
      usesOf(fn.model, value).filter(isHere).find(isValueUse) ??
      returnOf(fn, read);
    return (
      sign && {
        ...verdictOn(sign),
        consequence: `On the class, ${code(node)} is the property object itself, not its value.`,
      }
    );
  }
  const callee = value.kind === "function" ? functionBehind(value) : undefined;
  const shift = callee?.positional[0]?.name === "self" && lackingReceiversOf(callee).find(({ entry }) => isHere(entry));
  if (shift) return { ...verdictOn(shift.sign), consequence: `So ${code(node)} is called with no \`self\`.` };
  const isOnlyOnObjects = accessesOf(fn).length > 0 && !accessesOf(fn).some(isOnClass);
  if (!member || !isOnlyOnObjects || !isPlaceholder(fn.owner, name) || !isSetByInit(fn, name)) return undefined;
  const consequence = `So ${code(node)} is the class's own ${code(member.value.origin)}, not the value that \`__init__\` gave the object.`;
  return { ...goingWrong(read), consequence, cause: member.node };
}

function returnOf(fn: Method, read: AttributeRead): Event | undefined {
  return fn.returnedValues.includes(read.node) ? read : undefined;
}

function judgeWrite(fn: Method, write: AttributeWrite): Symptom | undefined {
  const { name } = write;
  if (
    fn.name === "__init__" &&
    constructionsOf(fn.owner).length > 1 &&
    !write.node.parent?.type.startsWith("augmented")
  ) {
    return {
      ...goingWrong(write),
      consequence: `So every object shares one ${code(name)}, and each new one overwrites it.`,
    };
  }
  const isReadOnClass = readsNamed(fn.model, name).some(isOnClass);
  if (isReadOnClass || accessesOf(fn).every(isOnClass) || !isSetByInit(fn, name)) return undefined;
  const consequence = `So this sets ${code(name)} on the class, and each object's own ${code(name)} keeps its old value.`;
  return { ...goingWrong(write), consequence };
}

function isSetByInit({ owner }: Method, name: string): boolean {
  const definition = instanceDefinitionOf(owner, name);
  return definition?.scope.function?.name === "__init__" && !isConditional(definition);
}
