// class Dog(Animal):
//     def __init__(self, name):
//         super.__init__(name)                  # the built-in type, not this object's parent
//         super(Animal, self).__init__(name)    # starts looking behind Animal

import { explicitSuper, plainSuper } from "../../cures/calls/parent-calls";
import { traceOf } from "../../interpreter/interpret";
import { mroOf } from "../../interpreter/queries/classes";
import { failureAtSuper } from "../../interpreter/queries/initialisers";
import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, whenReached } from "../failures";
import { wrongArguments } from "./super-misused/wrong-arguments";

/** From this version, a list, set or dict comprehension is no longer a function. */
const INLINED_FROM = 12;

export default {
  id: "super-misused",
  *detect(model, quoted): Iterable<Detection> {
    for (const name of model.references) {
      const method = name.text === "super" ? name.scope.enclosingMethod : undefined;
      if (!method?.owner || model.resolve(name).status !== "builtin") continue;
      const call = callOf(name);
      const detection = call
        ? (inInnerScope(call, method, method.owner) ??
          wrongArguments(call, method, method.owner, quoted) ??
          withNoParentMethod(call, method, method.owner))
        : uncalled(model, name);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function uncalled(model: Model, name: SyntaxNode): Detection | undefined {
  const attribute = name.field === "object" ? name.parent : undefined;
  const member = attribute?.child("attribute")?.text ?? "";
  if (!attribute || (isDunder(member) && !callOf(attribute))) return undefined;
  const failure = failureAtSuper(model, attribute);
  const raises = /^__(init|new|repr|str|eq|hash|setattr|delattr|getattribute)__$/.test(member)
    ? "TypeError"
    : "AttributeError";
  return {
    ...(failure ? failing(failure) : { ...whenReached(model, name), raises }),
    node: name,
    title: `${code("super")} needs its parentheses`,
    message: `${code("super")} alone is the built-in type, which knows nothing of your classes. Only the call ${code("super()")} leads to the parent's ${code(member)}.`,
    cures: () => [plainSuper(name)],
  };
}

/** Bare `super()` takes the first argument of the function that it is in, and a comprehension is a function. */
function inInnerScope(call: SyntaxNode, method: FunctionInfo, cls: ClassInfo): Detection | undefined {
  const { scope } = call;
  const { model } = cls;
  const receiver = method.positional[0]?.name;
  if (scope === method.scope || argumentsOf(call).length > 0 || !receiver || scope.class) return undefined;
  const isGenerator = !!call.closest("generator_expression")?.contains(scope.node);
  const isInlined = !scope.function && !isGenerator && scope.enclosingFunction === method;
  const first = scope.enclosingFunction === method ? undefined : scope.enclosingFunction?.positional[0];
  const failure = failureAtSuper(model, call);
  // An inner function may well be handed the object.
  if ((first && failure?.problem.kind !== "super") || (isInlined && model.version >= INLINED_FROM)) return undefined;
  const place = scope.function ? "an inner function" : isGenerator ? "a generator expression" : "a comprehension";
  const raises = scope.function ? "RuntimeError" : scope.enclosingFunction === method ? "TypeError" : undefined;
  return {
    ...(failure?.problem.kind === "super" ? failing(failure) : { ...whenReached(model, call), raises }),
    failsOn: isInlined ? { to: INLINED_FROM - 1 } : undefined,
    node: call,
    title: `${code("super()")} cannot find ${code(receiver)} in ${place}`,
    message: `With no arguments, ${code("super()")} takes the first argument of the function that it is in. Here that function is not ${code(method.name)}: Python runs ${place} in a scope of its own.`,
    cures: () => [explicitSuper(call, cls, receiver)],
  };
}

/** A method hands over to its parent's version, and is itself the last one. */
function withNoParentMethod(call: SyntaxNode, method: FunctionInfo, cls: ClassInfo): Detection | undefined {
  const failure = call.parent && traceOf(cls.model).failureAt(call.parent, "missing-attribute");
  if (!failure || failure.trial || failure.problem.name !== method.name || mroOf(cls).length > 1) return undefined;
  return {
    ...failing(failure),
    node: call,
    title: `no class behind ${code(cls.name)} has ${code(method.name)}`,
    message: `${code("super()")} starts looking behind the class in which it is written, ${code(cls.name)}, also when the object belongs to a subclass. Only ${code("object")} is left there. The call belongs in the subclasses' own ${code(method.name)}.`,
    cures: () => [],
  };
}
