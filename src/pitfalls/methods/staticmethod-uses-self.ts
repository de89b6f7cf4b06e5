// class User:
//     @staticmethod
//     def show(self):
//         print(self.name)
// User().show()    # show() missing 1 required positional argument: 'self'

import { binderOf } from "../../cures/methods/method-kind";
import { bindPassedObject, replaceStaticmethod } from "../../cures/methods/receiver-parameter";
import { bareMentionsOf } from "../../intent/method-use";
import { isMeantForObject } from "../../intent/parameters";
import { lackingReceiversOf } from "../../intent/shifts";
import { traceOf } from "../../interpreter/interpret";
import { isMetaclass } from "../../interpreter/objects/types";
import { actualCallsOf, errorOnCount } from "../../interpreter/queries/arguments";
import { belongsTo, classValueOf } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { accessesOf, untracedAccessesOf } from "../../interpreter/queries/member-uses";
import { type Method, methodsOf } from "../../interpreter/queries/methods";
import { isReceiverName } from "../../python/class-bodies";
import { nameError } from "../../python/exceptions";
import type { Parameter } from "../../python/functions";
import { bareSuperCalls, undefinedReceivers } from "../../python/method-bodies";
import { argumentsOf, callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict, verdictOn } from "../failures";

type Symptom = Omit<Detection, "cures">;

const RULE = "`@staticmethod` tells Python to pass neither the object nor the class";

export default {
  id: "staticmethod-uses-self",
  *detect(model): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      if (binderOf(fn)?.kind !== "staticmethod" || kindOf(fn) === "property" || fn.name === "__new__") continue;
      const receiver = fn.positional.slice(0, 1).find(({ name }) => isReceiverName(name));
      const symptoms = [...(receiver ? leavesUnfilled(fn, receiver) : callsSuper(fn)), ...usesReceiver(fn)];
      for (const symptom of symptoms) {
        yield { ...symptom, cause: fn.nameNode, cures: () => replaceStaticmethod(fn, receiver) };
      }
      if (symptoms.length > 0 || receiver?.name !== "self") continue;
      yield {
        severity: "advice",
        node: fn.nameNode,
        title: `${code(fn.name)} is a staticmethod, so it gets no \`self\``,
        message: `${RULE}, so every caller has to pass \`self\` by hand.`,
        cures: () => [bindPassedObject(fn, receiver)],
      };
    }
  },
} satisfies Detector;

function leavesUnfilled(fn: Method, receiver: Parameter): Symptom[] {
  const name = code(receiver.name);
  const shown = lackingReceiversOf(fn).map(({ sign }) => verdictOn(sign));
  return (shown.length > 0 ? shown : foresee(fn, receiver)).map((verdict) => ({
    ...verdict,
    node: fn.nameNode,
    title: `${code(fn.name)} is a staticmethod, so it gets no ${name}`,
    message: `${RULE}. That leaves ${name} as an ordinary parameter, which ${fn.positional[1] ? "swallows the first argument that you give" : "nothing fills"}.`,
  }));
}

/** Nothing in the paste passes the receiver by hand, so the caller that we cannot see will hardly do so. */
function foresee(fn: Method, { name }: Parameter): Verdict[] {
  const required = fn.positional.filter(({ defaultValue }) => !defaultValue).length;
  const mayPassIt = (access: SyntaxNode): boolean => {
    const call = callOf(access);
    return !call || argumentsOf(call).length >= required;
  };
  const mentions = [...accessesOf(fn).map(({ node }) => node), ...untracedAccessesOf(fn)];
  const isPassed = mentions.some(mayPassIt) || bareMentionsOf(fn).some((use) => !binderOf(fn)?.line.contains(use));
  // `cls` is also a fair name for any class that a helper is handed.
  const uses = fn.usesOf(name);
  const isReceiver = name === "self" || uses.length === 0 || uses.some((use) => isMeantForObject(use, fn.owner));
  const cls = classValueOf(fn.owner);
  const raises = errorOnCount(fn, Math.max(required - 1, 0));
  if (isPassed || !isReceiver || !raises || (cls && isMetaclass(cls))) return [];
  return [
    { severity: "error", raises, condition: `when ${code(fn.name)} is called without passing ${code(name)} yourself` },
  ];
}

function usesReceiver(fn: Method): Symptom[] {
  return undefinedReceivers(fn).map((use) => {
    const failure = traceOf(fn.model).failureAt(use, "missing-name");
    return {
      ...(failure ? failing(failure) : { severity: "error", raises: nameError(use.text) }),
      node: use,
      title: `there is no ${code(use)} in a staticmethod`,
      message: `${RULE} to ${code(fn.name)}. ${code(use)} is only a parameter's name, and here no parameter has it.`,
    };
  });
}

function callsSuper(fn: Method): Symptom[] {
  // Bare `super()` does work if the first argument is an object of the class.
  const firsts = actualCallsOf(fn).flatMap((call) => call.arguments.positional[0]?.value ?? []);
  if (firsts.some((first) => belongsTo(first, fn.owner))) return [];
  return bareSuperCalls(fn).map((call) => {
    const failure = traceOf(fn.model).failureAt(call, "super");
    return {
      ...(failure ? failing(failure) : { severity: "error", raises: "TypeError" }),
      node: call,
      title: "`super()` has nothing to work with in a staticmethod",
      message: `\`super()\` takes the method's first argument as the object or class to search from. But ${RULE}.`,
    };
  });
}
