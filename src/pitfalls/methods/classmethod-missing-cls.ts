// class Date:
//     def parse(cls, text):    # no @classmethod; or the reverse, @classmethod and no `cls`
//         return cls(int(text))
// Date.parse("4")    # parse() missing 1 required positional argument: 'text'

import { asClassmethod, binderOf } from "../../cures/methods/method-kind";
import { giveClassParameter, reachClass } from "../../cures/methods/receiver-parameter";
import { bareMentionsOf } from "../../intent/method-use";
import { hasClassName, hasReceiverName, holdsData } from "../../intent/parameters";
import { lackingReceiversOf, unwantedReceiversOf } from "../../intent/shifts";
import { traceOf } from "../../interpreter/interpret";
import { isMetaclass } from "../../interpreter/objects/types";
import { actualCallsOf, errorOnCount, refusalOf } from "../../interpreter/queries/arguments";
import { classValueOf, isOpaqueClass } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { errorOnHook } from "../../interpreter/queries/hooks";
import { accessesOf, untracedAccessesOf } from "../../interpreter/queries/member-uses";
import { getsClassAnyway, type Method, methodsOf } from "../../interpreter/queries/methods";
import { attributeReadFrom } from "../../python/class-bodies";
import { nameError } from "../../python/exceptions";
import type { Parameter } from "../../python/functions";
import { undefinedReceivers } from "../../python/method-bodies";
import { callOf, isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict, verdictOn } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "classmethod-missing-cls",
  *detect(model, quoted): Iterable<Detection> {
    for (const fn of methodsOf(model)) {
      const [first] = fn.positional;
      const getsClass = kindOf(fn) === "classmethod" || binderOf(fn)?.kind === "classmethod" || getsClassAnyway(fn);
      if (!getsClass && (kindOf(fn) !== "plain" || binderOf(fn))) continue;
      if (first && !getsClass && (hasClassName(first) || errorOnHook(fn, "class", "lacking")))
        yield* lacksDecorator(fn, first, quoted);
      else if (first?.name === "self") yield* clsBesideSelf(fn, first);
      else if (getsClass && !(first && hasReceiverName(first))) yield* lacksParameter(fn, quoted);
    }
  },
} satisfies Detector;

/** A library calls it on the class, as unittest does `setUpClass`. */
function failsAsHook(fn: Method, receiver: "unwanted" | "lacking"): Verdict[] {
  const raises = errorOnHook(fn, "class", receiver);
  return raises
    ? [
        {
          severity: "error",
          raises,
          condition: `when ${isDunder(fn.name) ? "Python" : "the library"} calls ${code(fn.name)} on the class`,
        },
      ]
    : [];
}

function undefinedCls(fn: Method): Verdict[] {
  return undefinedReceivers(fn)
    .filter(({ text }) => text === "cls")
    .map((use) => {
      const failure = traceOf(fn.model).failureAt(use, "missing-name");
      return failure ? failing(failure) : { severity: "error", raises: nameError("cls"), failsAt: use };
    });
}

function lacksParameter(fn: Method, quoted: QuotedErrors): Detection[] {
  const [first] = fn.positional;
  const unbound = undefinedCls(fn);
  const shifts = unwantedReceiversOf(fn).filter(({ sign }) => sign.kind === "failure" || unbound.length === 0);
  const verdicts = [...failsAsHook(fn, "unwanted"), ...shifts.map(({ sign }) => verdictOn(sign))];
  const takesData = !!first && holdsData(first) && fn.usesOf(first.name).length > 0;
  if (actualCallsOf(fn).length === 0 && first && (takesData || unbound.length > 0)) {
    const raises = errorOnCount(fn, fn.positional.length + 1);
    verdicts.push({ severity: "error", raises, condition: `when ${code(fn.name)} is used` });
  }
  const refused = first
    ? []
    : traceOf(fn.model)
        .callsOf(fn)
        .flatMap((call) => refusalOf(fn.model, call) ?? []);
  const error = findQuoted(quoted, { kind: "extra-argument", callee: fn.name, count: 1 });
  if (error && verdicts.length + refused.length === 0) verdicts.push(probably(error));
  const landing = first ? `Here it lands in ${code(first.name)}.` : `${code(fn.name)} has no parameter to take it.`;
  return [...verdicts, ...refused.map(failing), ...unbound].map((verdict) => ({
    ...verdict,
    node: fn.nameNode,
    title: `${code(fn.name)} has no \`cls\` parameter`,
    message: `Python passes ${isDunder(fn.name) ? code(fn.name) : "a classmethod"} the class as its first argument. ${landing}`,
    cures: () => giveClassParameter(fn),
  }));
}

function lacksDecorator(fn: Method, receiver: Parameter, quoted: QuotedErrors): Detection[] {
  const cls = classValueOf(fn.owner);
  if (
    !cls ||
    isMetaclass(cls) ||
    (isDunder(fn.name) && !errorOnHook(fn, "class", "lacking")) ||
    bareMentionsOf(fn).length > 0
  )
    return [];
  const shown = lackingReceiversOf(fn).map(({ sign }) => verdictOn(sign));
  const verdicts = [...failsAsHook(fn, "lacking"), ...shown];
  const construction = fn.usesOf(receiver.name).flatMap((use) => callOf(use) ?? [])[0];
  const isUsed = accessesOf(fn).length + untracedAccessesOf(fn).length > 0;
  const raises = errorOnCount(fn, fn.positional.filter(({ defaultValue }) => !defaultValue).length - 1);
  if (!isUsed && raises && !mayServeMetaclass(fn, receiver) && fn.decorations.length === 0) {
    verdicts.push({ severity: "error", raises, condition: `when ${code(fn.name)} is called on the class` });
  }
  const error =
    findQuoted(quoted, { kind: "missing-argument", callee: fn.name }) ??
    findQuoted(quoted, { kind: "unbound-method", callee: fn.name });
  if (error && verdicts.length === 0) verdicts.push(probably(error));
  // Called on an object, it gets that object as `cls`, and cannot call it.
  const notCallable = construction && traceOf(fn.model).failureAt(construction, "not-callable");
  if (notCallable) verdicts.push(failing(notCallable));
  if (verdicts.length === 0 && !isUsed && construction && fn.decorations.length === 0)
    verdicts.push({ severity: "advice" });
  return verdicts.map((verdict) => ({
    ...verdict,
    node: fn.nameNode,
    title: `${code(fn.name)} takes ${code(receiver.name)} but has no \`@classmethod\``,
    message: `The name ${code(receiver.name)} means nothing to Python: only \`@classmethod\` makes it pass the class. Without it, a call on ${code(fn.owner.name)} passes nothing extra, and a call on an object passes that object.`,
    cures: () => [asClassmethod(fn, receiver)],
  }));
}

/** Under an unknown base it may belong to a metaclass, whose methods do get a class, or `cls` may just mean `self`. */
function mayServeMetaclass(fn: Method, receiver: Parameter): boolean {
  const { methods } = fn.owner;
  const needsClass = fn.usesOf(receiver.name).some((use) => callOf(use) || attributeReadFrom(use) === "__name__");
  const siblings = methods.filter((one) => one !== fn && kindOf(one) === "plain" && !getsClassAnyway(one));
  const othersTakeSelf = siblings.length > 0 && siblings.every(({ positional }) => positional[0]?.name === "self");
  return isOpaqueClass(fn.owner) && !(needsClass && othersTakeSelf);
}

/** The method calls its first parameter `self`, and its body says `cls`. */
function clsBesideSelf(fn: Method, receiver: Parameter): Detection[] {
  return undefinedCls(fn).map((verdict) => ({
    ...verdict,
    node: verdict.failsAt ?? fn.nameNode,
    cause: fn.nameNode,
    title: `${code(fn.name)} uses \`cls\` but has no such parameter`,
    message: `\`cls\` is not a keyword. It is the usual name of a classmethod's first parameter, and ${code(fn.name)} ${kindOf(fn) === "plain" ? "is an ordinary method" : "calls that parameter `self`"}.`,
    cures: () => reachClass(fn, receiver),
  }));
}
