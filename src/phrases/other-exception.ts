import type { ErrorToExplain } from "../errors/error";
import { nearName } from "../intent/near-name";
import { mroOf } from "../interpreter/queries/classes";
import { attributesOnSelf } from "../interpreter/queries/objects";
import { BUILTINS } from "../python/builtins";
import { isReceiverName } from "../python/class-bodies";
import type { Model } from "../python/model";
import type { Scope } from "../python/scopes";
import { stringValue } from "../python/syntax";
import { code } from "../wording";
import { describeMeaning, meaningOf } from "./error-meaning";

const OUTSIDE_SUBJECT = "It is none of the pitfalls with decorators and classes that I know.";

/** The words for an exception that no pitfall explains, whether the interpreter foresaw it or a run raised it. */
export function describeOtherException(
  error: ErrorToExplain,
  model: Model,
  line: number,
): { title: string; message: string } {
  const near = nameMeant(error, model, line);
  const home = functionHolding(error, model, line);
  if (home && !near) return { title: "the program stops here", message: home };
  const sentences = near
    ? [meaningOf(error), `Did you mean ${code(near)}?`]
    : [OUTSIDE_SUBJECT, describeMeaning(error).join("\n")];
  return { title: "the program stops here", message: sentences.filter(Boolean).join(" ") };
}

/** Code outside every function reads a name that exists only inside one. */
export function functionHolding({ complaint }: ErrorToExplain, model: Model, line: number): string | undefined {
  const name = complaint?.kind === "undefined-name" ? complaint.name : undefined;
  const read = model.references.find((one) => one.text === name && one.line === line);
  if (!name || read?.scope !== model.module || model.module.bindings.has(name)) return undefined;
  const fn = model.functions.find(({ scope, isLambda }) => !isLambda && scope.bindings.has(name));
  if (!fn || isReceiverName(name)) return undefined;
  const isParameter = fn.parameters.some((parameter) => parameter.name === name);
  const step = isParameter ? "Give the call a value of your own" : "Return it, or keep it on an object";
  return `${code(name)} is a ${isParameter ? "parameter" : "local variable"} of ${code(fn.name)}, so it exists only in there, while that runs. ${step}.`;
}

/** A name of the paste that is one slip away from the one that Python did not find. */
export function nameMeant(
  { complaint, type, message }: ErrorToExplain,
  model: Model,
  line: number,
): string | undefined {
  if (type === "KeyError") {
    const keys = model.tree.ofType("pair").flatMap((pair) => stringValue(pair.child("key")) ?? []);
    return nearName(message.slice(1, -1), keys);
  }
  if (complaint?.kind === "undefined-name" && complaint.name) {
    const read = model.references.find((one) => one.text === complaint.name && one.line === line);
    return nearName(complaint.name, [...namesAround(read?.scope ?? model.module), ...BUILTINS]);
  }
  if (complaint?.kind === "unexpected-keyword" && complaint.name) {
    const callees = model.functions.filter(({ name }) => name === complaint.callee);
    return nearName(
      complaint.name,
      callees.flatMap(({ parameters }) => parameters.map(({ name }) => name)),
    );
  }
  if ((complaint?.kind !== "no-attribute" && complaint?.kind !== "no-class-attribute") || !complaint.name)
    return undefined;
  const classes = model.classes.filter(({ name }) => name === complaint.owner).flatMap(mroOf);
  const stores = classes
    .flatMap(({ methods }) => methods.flatMap(attributesOnSelf))
    .filter(({ mode }) => mode === "store");
  const members = classes.flatMap(({ scope }) => [...scope.bindings.keys()]);
  return nearName(complaint.name, [...stores.map(({ name }) => name), ...members]);
}

function namesAround(scope: Scope | undefined): string[] {
  return scope ? [...(scope.kind === "class" ? [] : scope.bindings.keys()), ...namesAround(scope.parent)] : [];
}
