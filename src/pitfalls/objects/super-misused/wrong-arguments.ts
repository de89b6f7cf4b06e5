// super(name)                           # `super` passes no arguments on
// super(Animal, self).__init__(name)    # starts looking behind Animal

import { moveArgumentsToMethod, nameParentMethod, plainSuper } from "../../../cures/calls/parent-calls";
import { traceOf } from "../../../interpreter/interpret";
import { mroOf } from "../../../interpreter/queries/classes";
import { failureAfterSkipping, failureAtSuper } from "../../../interpreter/queries/initialisers";
import { callStackOf } from "../../../interpreter/trace";
import type { ClassInfo } from "../../../python/classes";
import { OBJECT_REFUSES_ARGUMENTS } from "../../../python/exceptions";
import type { FunctionInfo } from "../../../python/functions";
import { argumentsOf, callOf, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { failing, type Verdict, whenReached } from "../../failures";
import { findQuoted, probably, type QuotedErrors } from "../../quoted";

const PASSES_NOTHING_ON =
  "`super` does not pass arguments on. It only finds the parent's methods, and you then call one of them.";

export function wrongArguments(
  call: SyntaxNode,
  method: FunctionInfo,
  cls: ClassInfo,
  quoted: QuotedErrors,
): Detection | undefined {
  const { model } = cls;
  const [first, second, ...more] = argumentsOf(call);
  const receiver = method.positional[0]?.name;
  if (!first || !receiver || call.scope !== method.scope) return undefined;
  const failure = failureAtSuper(model, call);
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
  const harm = failure ?? failureAfterSkipping(method, cls);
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

function judgeOwnType(call: SyntaxNode, cls: ClassInfo, quoted: QuotedErrors): Verdict {
  const failure = traceOf(cls.model)
    .failuresOf("recursion")
    .find((one) => [one, ...callStackOf(one)].some(({ node }) => node.contains(call)));
  if (failure) return failing(failure);
  const error = findQuoted(quoted, { kind: "recursion" });
  if (error) return probably(error);
  return { severity: "advice" };
}
