import { intendedReceiver, isKindImposed, type Needs, needsOf } from "../intent/method-needs";
import type { AttributeRead } from "../interpreter/events";
import { readsNamed } from "../interpreter/queries/classes";
import { kindOf } from "../interpreter/queries/functions";
import type { FunctionInfo } from "../python/functions";
import { ownClassReferences } from "../python/method-bodies";
import type { Model } from "../python/model";
import { callOf } from "../python/syntax";

/** A method that is handed more than its body uses, or that names the class which it could be handed. */
export interface KindAdvice extends Needs {
  readonly method: FunctionInfo;
  readonly couldBe: "classmethod" | "staticmethod";
}

/** Each method costs a search through the uses of its name. */
const MAX_EXAMINED = 60;

/** The first few methods whose kind is the asker's own choice and differs from what their bodies need. */
export function adviseOnKinds(model: Model, most: number): KindAdvice[] {
  const advice: KindAdvice[] = [];
  for (const method of model.functions.slice(0, MAX_EXAMINED)) {
    if (advice.length === most) break;
    if (isKindImposed(method) || keepsStateInGlobals(method) || !isOnlyCalled(method)) continue;
    const needs = needsOf(method);
    const couldBe = lesserKind(method, needs);
    if (couldBe && !isDuckTyped(method)) advice.push({ ...needs, method, couldBe });
  }
  return advice;
}

function lesserKind(method: FunctionInfo, { context, evidence }: Needs): KindAdvice["couldBe"] | undefined {
  if (context === "instance") return undefined;
  if (context === "neither")
    return kindOf(method) !== "staticmethod" && intendedReceiver(method) ? "staticmethod" : undefined;
  if (kindOf(method) === "classmethod") return undefined;
  if (kindOf(method) === "staticmethod") {
    // A class of nothing but static methods is better off as plain functions.
    const isNamespace = method.owner?.methods.every((one) => kindOf(one) === "staticmethod");
    return ownClassReferences(method).length > 0 && !isNamespace ? "classmethod" : undefined;
  }
  return evidence && intendedReceiver(method) ? "classmethod" : undefined;
}

/** A method that is put in a table, rewrapped or called with an explicit `self` has callers that rely on its kind. */
function isOnlyCalled(method: FunctionInfo): boolean {
  const { model, storedName, node } = method;
  const isBound = ({ value }: AttributeRead): boolean => kindOf(method) !== "plain" || value.kind === "method";
  const reads = readsNamed(model, storedName).filter((read) => read.node !== method.nameNode);
  return (
    model.referencesTo(node.scope, storedName).length === 0 && reads.every((read) => callOf(read.node) && isBound(read))
  );
}

/** Such state often belongs on the object, which the method would then need. */
function keepsStateInGlobals({ owner }: FunctionInfo): boolean {
  return !!owner?.methods.some(({ scope }) => scope.declared.size > 0);
}

/** Unrelated classes that share a method's name usually share an interface. */
function isDuckTyped(method: FunctionInfo): boolean {
  return method.model.once(findSharedNames).has(method.name);
}

function findSharedNames({ classes }: Model): Set<string> {
  const seen = new Set<string>();
  const shared = new Set<string>();
  for (const { name } of classes.flatMap(({ methods }) => methods)) (seen.has(name) ? shared : seen).add(name);
  return shared;
}
