import { matchArguments, type Signature } from "../../python/calls";
import { misfitError } from "../../python/exceptions";
import type { Parameter } from "../../python/functions";
import { evaluate } from "../code/expressions";
import { fail } from "../core/failures";
import type { Machine } from "../core/machine";
import type { Call } from "../events";
import { containerOf, newContainer } from "../objects/containers";
import { unknownInstance } from "../objects/instances";
import { isMetaclass } from "../objects/types";
import { type Argument, either, unknown, type Value } from "../values";

/**
 * Gives each parameter its argument, and records that on the call. Fails and returns undefined if they cannot fit.
 * `shownAs` is the name in CPython's message, where `functools.wraps` has changed it.
 */
export function bindParameters(
  machine: Machine,
  call: Call,
  signature: Signature,
  defaultOf: (parameter: Parameter) => Value | undefined,
  shownAs = signature.qualifiedName,
): Map<string, Argument> | undefined {
  const given = call.arguments;
  const { misfit, byParameter, extraPositional, extraKeywords } = matchArguments(signature.parameters, given);
  if (misfit) {
    call.outcome = "refused";
    const raises = misfitError(signature, misfit, machine.model.version, { qualifiedName: shownAs });
    fail(machine, call.node, { kind: "arguments", call, signature, misfit }, raises);
    return undefined;
  }
  const bound = new Map<string, Argument>();
  for (const parameter of signature.parameters) {
    const { name, kind, nameNode } = parameter;
    let value: Value | undefined;
    if (kind === "varargs") {
      const items = extraPositional.map((argument) => argument.value);
      value = containerOf(machine, nameNode, "tuple", items, given.hasMorePositional ? unknown(nameNode) : undefined);
    } else if (kind === "kwargs") {
      value = newContainer(machine, nameNode, "dict");
      for (const [key, one] of extraKeywords) machine.memory.set(value.entries, key, one.value, one.node ?? nameNode);
      if (given.hasMoreKeywords) machine.memory.open(value.entries, unknown(nameNode), nameNode);
    }
    const mayBeGiven =
      (kind !== "keyword-only" && given.hasMorePositional) || (kind !== "positional-only" && given.hasMoreKeywords);
    const argument = byParameter.get(parameter);
    value ??= argument?.value ?? unlessGiven(machine, parameter, defaultOf(parameter), mayBeGiven);
    bound.set(name, argument ?? { value, node: undefined });
  }
  call.parameters = bound;
  return bound;
}

/** The value of a parameter that no argument that we can see fills. */
function unlessGiven(machine: Machine, parameter: Parameter, fallback: Value | undefined, mayBeGiven: boolean): Value {
  if (fallback && !mayBeGiven) return fallback;
  const { annotation, nameNode } = parameter;
  if (fallback)
    return fallback.kind === "literal" ? unknown(nameNode) : either(nameNode, [fallback, unknown(nameNode)], true);
  const isGlobalName =
    annotation?.type === "identifier" && machine.trial && machine.model.resolve(annotation).scope?.kind === "module";
  const atModule = { ...machine.context, frame: machine.module };
  const type = isGlobalName
    ? machine.quietly(() => machine.within(atModule, () => evaluate(machine, annotation)))
    : undefined;
  return type?.kind === "class" && !isMetaclass(type) ? unknownInstance(machine, type, nameNode) : unknown(nameNode);
}
