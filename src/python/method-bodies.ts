import { isReceiverName } from "./class-bodies";
import type { FunctionInfo, Parameter } from "./functions";
import type { Model } from "./model";
import { addTo, argumentsOf, callOf, type SyntaxNode } from "./syntax";

// How the body of a method spells its object and its class.

/** The reads of `self` and `cls` in a method that nothing binds, closures included. */
export function undefinedReceivers(method: FunctionInfo): readonly SyntaxNode[] {
  return unboundIn(method).filter(isReceiverName);
}

/** Every read of the receiver, and of a `self` or `cls` that stands in for one, in source order. */
export function receiverUses(method: FunctionInfo, receiver: Parameter | undefined): SyntaxNode[] {
  const uses = [...(receiver ? method.usesOf(receiver.name) : []), ...undefinedReceivers(method)];
  return uses.sort((one, other) => one.start - other.start);
}

export function bareSuperCalls(method: FunctionInfo): SyntaxNode[] {
  return method.scope.calls.filter(
    (call) => call.child("function")?.text === "super" && argumentsOf(call).length === 0,
  );
}

/** The reads of a class's name inside one of its methods. */
export function ownClassReferences(method: FunctionInfo): readonly SyntaxNode[] {
  return method.model.once(indexOwnClassReferences).get(method) ?? [];
}

/** The names in a method that nothing binds, closures included. */
export function unboundIn(method: FunctionInfo): readonly SyntaxNode[] {
  return method.model.once(indexUnbound).get(method) ?? [];
}

function indexUnbound(model: Model): Map<FunctionInfo, SyntaxNode[]> {
  const index = new Map<FunctionInfo, SyntaxNode[]>();
  for (const use of model.unboundReferences) {
    const method = use.scope.enclosingMethod;
    if (method && !model.resolve(use).scope) addTo(index, method, use);
  }
  return index;
}

function indexOwnClassReferences(model: Model): Map<FunctionInfo, SyntaxNode[]> {
  const index = new Map<FunctionInfo, SyntaxNode[]>();
  for (const use of model.references) {
    // `__class__` is always the class in which it is written.
    const buildsOwnClass = use.text === "__class__" && !!callOf(use);
    const method = buildsOwnClass || use.text === use.scope.className ? use.scope.enclosingMethod : undefined;
    if (!method || model.annotationTiming(use)) continue;
    if (buildsOwnClass || model.resolve(use).bindings.some(({ value }) => value === method.owner?.node))
      addTo(index, method, use);
  }
  return index;
}
