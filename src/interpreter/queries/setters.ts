import { isReceiverName } from "../../python/class-bodies";
import type { FunctionInfo } from "../../python/functions";
import type { Failure } from "../events";
import { traceOf } from "../interpret";
import { classOf } from "../objects/types";
import { functionBehind } from "../values";
import { inheritedMemberOf } from "./classes";
import { definitionOf } from "./functions";
import { failureWithin } from "./uses";

/** What became of a method that was meant as a property's setter, where that is not what was meant. */
export type SetterFault =
  /** It has no decorator, and takes the property's place. */
  | { readonly kind: "undecorated" }
  /** Its `@` line raises. */
  | { readonly kind: "failure"; readonly failure: Failure }
  /** It became a getter. */
  | { readonly kind: "getter" }
  /** It joined another property, whose getter this is. */
  | { readonly kind: "other-property"; readonly getter: FunctionInfo };

export function setterFaultOf(setter: FunctionInfo, getter: FunctionInfo): SetterFault | undefined {
  const [decoration] = setter.decorations;
  if (!decoration) return { kind: "undecorated" };
  const failure = failureWithin(setter, decoration.node);
  if (failure) return { kind: "failure", failure };
  const made = definitionOf(setter)?.decorated;
  const joined = made?.kind === "property" && made.getter ? functionBehind(made.getter) : undefined;
  if (joined === setter) return { kind: "getter" };
  const isOther = joined && joined.owner === getter.owner && joined.name !== getter.name && setter.name === getter.name;
  return isOther ? { kind: "other-property", getter: joined } : undefined;
}

/** What goes wrong later because this method is not the setter of `name`: an assignment is refused, or it is misused. */
export function failuresWithoutSetter(setter: FunctionInfo, name: string): Failure[] {
  return traceOf(setter.model).failures.filter(({ problem }) => {
    if (problem.kind === "arguments") return problem.call.fn === setter;
    if (problem.kind !== "refused-attribute" || problem.reason !== "no-setter") return false;
    const owner = problem.member && classOf(problem.member.owner)?.cls;
    return problem.name === name && owner === setter.owner;
  });
}

/** Not `@self.x.setter`, a base's property by its bare name, or some other decorator that fails. */
export function isAboutSetter({ decorations, owner, model }: FunctionInfo, { problem, node }: Failure): boolean {
  const callee = decorations[0]?.callee;
  const object = callee?.child("object") ?? callee;
  if (!owner || object?.type !== "identifier") return false;
  if (problem.kind !== "missing-name")
    return (
      object.text === "property" ||
      traceOf(model)
        .valuesAt(object)
        .some(({ kind }) => kind === "property")
    );
  const isSetter = (callee?.child("attribute") ?? callee)?.text === "setter";
  return isSetter && !isReceiverName(node) && !inheritedMemberOf(owner, problem.name);
}
