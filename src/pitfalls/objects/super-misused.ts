// class Dog(Animal):
//     def __init__(self, name):
//         super.__init__(name)                  # the built-in type, not this object's parent
//         super(Animal, self).__init__(name)    # starts looking behind Animal

import { explicitSuper, moveArgumentsToMethod, nameParentMethod, plainSuper } from "../../cures/parent-calls";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { belongsTo, mroOf } from "../../interpreter/queries/classes";
import { assignmentsOnSelf, unansweredReads } from "../../interpreter/queries/objects";
import { callStackOf } from "../../interpreter/trace";
import type { ClassInfo } from "../../python/classes";
import { OBJECT_REFUSES_ARGUMENTS } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { argumentsOf, callOf, isDunder, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict, whenReached } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

/** From this version, a list, set or dict comprehension is no longer a function. */
const INLINED_FROM = 12;
const PASSES_NOTHING_ON =
  "`super` does not pass arguments on. It only finds the parent's methods, and you then call one of them.";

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
  const failure = failureAround(model, attribute);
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
  const failure = failureAround(model, call);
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

function wrongArguments(
  call: SyntaxNode,
  method: FunctionInfo,
  cls: ClassInfo,
  quoted: QuotedErrors,
): Detection | undefined {
  const { model } = cls;
  const [first, second, ...more] = argumentsOf(call);
  const receiver = method.positional[0]?.name;
  if (!first || !receiver || call.scope !== method.scope) return undefined;
  const failure = failureAround(model, call);
  const common = { node: call, cures: () => [plainSuper(call)] };
  const certainly = failure ? failing(failure) : { ...whenReached(model, call), raises: "TypeError" };
  if (call.parent?.type === "expression_statement" && first.text !== cls.name) {
    return {
      ...certainly,
      node: call,
      title: `${code("super")} is given the arguments of ${code(method.name)}`,
      message: PASSES_NOTHING_ON,
      cures: () => [nameParentMethod(call, method)],
    };
  }
  const isForMethod = more.length > 0 || argumentsOf(call).some(({ type }) => /keyword_argument|splat/.test(type));
  const parentCall = isForMethod && call.field === "object" && call.parent ? callOf(call.parent) : undefined;
  if (parentCall && first.type !== "list_splat") {
    return {
      ...certainly,
      node: call,
      title: `${code("super")} is given the arguments of ${code(call.parent?.child("attribute") ?? method.name)}`,
      message: PASSES_NOTHING_ON,
      cures: () => [moveArgumentsToMethod(call, parentCall, [cls.name, receiver])],
    };
  }
  const isSwapped = first.text === receiver && second?.text === cls.name && receiver === "self";
  if (isSwapped || (!second && call.field === "object" && first.type !== "list_splat")) {
    const message = `${code("super")} takes either nothing, or first the class and then the object.`;
    // `super(Dog)` is legal, but is tied to no object and so has none of the parent's methods.
    const isUntied = !second && first.text === cls.name && call.parent?.child("attribute")?.text !== "__init__";
    return {
      ...certainly,
      raises: isUntied ? "AttributeError" : certainly.raises,
      ...common,
      title: `${code(call)} does not lead to the parent`,
      message,
    };
  }
  if (second?.text !== receiver || more.length > 0 || [cls.name, cls.path, "__class__"].includes(first.text))
    return undefined;
  if (first.text === `type(${receiver})` || first.text === `${receiver}.__class__`) {
    const message = `For an object of a subclass, ${code(first)} is that subclass, so ${code("super")} finds this very method again, and it calls itself without end.`;
    return {
      ...judgeOwnType(call, cls, quoted),
      ...common,
      title: `${code(first)} is not always ${code(cls.name)}`,
      message,
    };
  }
  const isParent = [...cls.baseNodes.map(({ text }) => text), ...mroOf(cls).map(({ name }) => name)].includes(
    first.text,
  );
  if (!isParent) {
    if (failure?.problem.kind !== "super") return undefined;
    const message = `The first argument must be the class that this method is in, ${code(cls.name)}. ${code(receiver)} is no ${code(first)}.`;
    return { ...failing(failure), ...common, title: `${code("super")} is given another class`, message };
  }
  const harm = failure ?? lackingAttribute(method, cls);
  const error =
    findQuoted(quoted, OBJECT_REFUSES_ARGUMENTS) ?? findQuoted(quoted, { kind: "no-attribute", owner: "super" });
  const verdict = harm ? failing(harm) : error && probably(error);
  // Skipping a parent may be meant.
  if (!verdict && method.name !== "__init__") return undefined;
  const message = `${code("super")} starts looking **behind** the class that it is given, so it never looks in ${code(first)} itself.`;
  return {
    ...(verdict ?? { severity: "advice" }),
    ...common,
    title: `${code(call)} skips ${code(first)}`,
    message,
  };
}

/** The mistake at `super...`, at its attribute or at the call of that. */
function failureAround(model: Model, start: SyntaxNode): Failure | undefined {
  const nodes = [start, start.parent, start.parent && callOf(start.parent)];
  return traceOf(model).failures.find(({ node, problem }) => nodes.includes(node) && problem.kind !== "raised");
}

function judgeOwnType(call: SyntaxNode, cls: ClassInfo, quoted: QuotedErrors): Verdict {
  const failure = traceOf(cls.model)
    .failuresOf("recursion")
    .find((one) => [one, ...callStackOf(one)].some(({ node }) => node.contains(call)));
  if (failure) return failing(failure);
  const error = findQuoted(quoted, { kind: "recursion" });
  if (error) return probably(error);
  return { severity: "advice" };
}

/** An object lacks what the skipped `__init__` would have set. */
function lackingAttribute(method: FunctionInfo, cls: ClassInfo): Failure | undefined {
  const isSetBySkipped = (name: string): boolean =>
    assignmentsOnSelf(cls, name).some(
      ({ node: { scope } }) => scope.function !== method && scope.function?.name === method.name,
    );
  return unansweredReads(cls.model).find(
    ({ read, object, failure }) => failure && belongsTo(object, cls) && isSetBySkipped(read.name),
  )?.failure;
}
