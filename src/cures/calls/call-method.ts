import { isKindImposed } from "../../intent/method-needs";
import { kindOf } from "../../interpreter/queries/functions";
import { accessesOf, isOnClass, untracedAccessesOf } from "../../interpreter/queries/member-uses";
import type { Method } from "../../interpreter/queries/methods";
import { callOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addDecorator } from "../editing/signatures";
import { insertAt } from "../edits";

/** Adds the parentheses to each `obj.method` that is meant for the method's result. */
export function callMethod(fn: Method, accesses: readonly SyntaxNode[]): Cure | undefined {
  const canAwait = accesses.every(({ scope }) => scope.function?.isAsync);
  const needsAwait = fn.isAsync && !fn.isGenerator;
  if (needsAwait && !canAwait) return undefined;
  const edits = accesses.flatMap((access) => {
    if (!needsAwait || access.parent?.type === "await") return [insertAt(access.end, "()")];
    const isPrimary = access.field === "object" || access.parent?.type === "subscript";
    return [insertAt(access.start, isPrimary ? "(await " : "await "), insertAt(access.end, isPrimary ? "())" : "()")];
  });
  const summary = `${code(`${accesses[0]?.text}()`)} runs the method, and gives what it returns.`;
  return { id: "call-method", title: "call it", summary, edits };
}

/** Undefined unless every use of the method is one of `accesses`, which read it like an attribute. */
export function asProperty(fn: Method, accesses: readonly SyntaxNode[]): Cure | undefined {
  const isGetter = kindOf(fn) === "plain" && fn.parameters.length === 1 && fn.returnedValues.length > 0 && !fn.isAsync;
  const isOnlyRead = accessesOf(fn).every((read) => accesses.includes(read.node) && !isOnClass(read));
  if (!isGetter || !isOnlyRead || untracedAccessesOf(fn).some(callOf) || isKindImposed(fn)) return undefined;
  return {
    id: "property",
    title: "a property",
    summary: `With \`@property\`, reading ${code(fn.name)} runs it, so it needs no parentheses.`,
    edits: [addDecorator(fn, "property", "outermost")],
  };
}
