// def speak(self): ...
// dog = Dog()
// dog.speak = speak
// dog.speak()    # speak() missing 1 required positional argument: 'self'

import type { Cure } from "../../cures/cure";
import { bindToObject, putOnClass } from "../../cures/methods/binders";
import { isMeantForObject } from "../../intent/parameters";
import { lackingReceiversOf } from "../../intent/shifts";
import type { AttributeWrite } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classOf } from "../../interpreter/objects/types";
import { isObjectOf, writesNamed } from "../../interpreter/queries/classes";
import { lookUpBefore } from "../../interpreter/queries/member-uses";
import { assignedExpressionOf } from "../../interpreter/queries/methods";
import { functionBehind } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { resolveName } from "../../python/names";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { type Verdict, verdictOn } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "function-on-instance-not-bound",
  *detect(model, quoted): Iterable<Detection> {
    for (const write of traceOf(model).ofKind("set")) {
      const { value, object, node } = write;
      const fn = value.kind === "function" && object.kind !== "class" ? functionBehind(value) : undefined;
      const expression = fn && takesObject(fn, write) && assignedExpressionOf(write);
      const holder = node.child("object") ?? argumentsOf(node)[0];
      if (!fn || !expression || !holder) continue;
      for (const verdict of judge(fn, write, quoted)) {
        yield {
          ...verdict,
          node,
          title: `set on an object, ${code(write.name)} ${verdict.isCertain === false ? "probably " : ""}gets no ${code(fn.positional[0]?.name ?? "self")}`,
          message: `Python passes the object only to a function that it finds on the class. This one is stored on ${code(holder)} itself, so it comes back as a plain function.`,
          cures: () => curesFor(model, write, holder, expression),
        };
      }
    }
  },
} satisfies Detector;

function takesObject(fn: FunctionInfo, { object }: AttributeWrite): boolean {
  // Another class's method wants an object of that class, which binding it here would not give it.
  if (fn.owner && !isObjectOf(object, fn.owner)) return false;
  const name = fn.positional[0]?.name;
  return name === "self" || fn.usesOf(name ?? "").some((use) => isMeantForObject(use, classOf(object)?.cls));
}

function judge(
  fn: FunctionInfo,
  write: AttributeWrite,
  quoted: QuotedErrors,
): (Verdict & Pick<Detection, "isCertain">)[] {
  const shifts = lackingReceiversOf(fn).filter(
    ({ entry }) => lookUpBefore(fn.model, entry)?.member?.node === write.node,
  );
  if (write.object.kind === "instance" && shifts.length > 0) return shifts.map(({ sign }) => verdictOn(sign));
  // The object belongs to a library, or the call is not shown.
  const error = findQuoted(quoted, { kind: "missing-argument", callee: fn.name });
  return error ? [probably(error)] : [];
}

function curesFor(
  model: Model,
  { object, name }: AttributeWrite,
  holder: SyntaxNode,
  expression: SyntaxNode,
): (Cure | undefined)[] {
  const cls = classOf(object)?.cls;
  const isInReach = cls && resolveName(cls.name, holder).bindings.some(({ value }) => value === cls.node);
  // On the class it would replace a method, or a function that another object was given, for all of them.
  const isOnlyOne = !cls?.scope.bindings.has(name) && !holder.scope.function && writesNamed(model, name).length === 1;
  const hasNoEffect = holder.findAll("call").length === 0;
  return [
    hasNoEffect ? bindToObject(model, holder, expression) : undefined,
    cls && isInReach && isOnlyOne && hasNoEffect ? putOnClass(holder, cls.name) : undefined,
  ];
}
