import { matchArguments, positionalArguments } from "../../python/calls";
import { misfitError } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import type { Call, Failure } from "../events";
import { traceOf } from "../interpret";
import type { ProblemOf } from "../problems";
import { originalCallOf } from "./functions";
import { failuresOver } from "./uses";

/** The call that the asker made, looking out through the wrappers that only pass their arguments on. */
export function entryCallOf(call: Call): Call {
  const outer = call.during;
  const [given, received] = [call.arguments.positional, outer?.arguments.positional];
  const isForwarded =
    given.length === received?.length &&
    given.every(({ value }, index) => value === received[index]?.value) &&
    (outer?.fn ? isWrapperCall(outer, call) : outer?.node === call.node && outer.target.kind === "library-function");
  return outer && isForwarded ? entryCallOf(outer) : call;
}

/** A wrapper is a closure that hands its own `*args` to the function that it closes over. */
function isWrapperCall(outer: Call, { node }: Call): boolean {
  const isClosure = outer.target.kind === "function" && !!outer.target.closure.call;
  return isClosure && !!node.child("arguments")?.children.some(({ type }) => type === "list_splat");
}

/** The calls whose arguments we know, since the paste or a library chose them. Those of a trial are left open. */
export function actualCallsOf(fn: FunctionInfo): Call[] {
  return traceOf(fn.model).callsOf(fn).filter(isActual);
}

/** Whether the paste or a library chose the arguments of this call. When we try a function out, we leave them open. */
export function isActual(call: Call): boolean {
  const { trigger, arguments: given } = originalCallOf(entryCallOf(call));
  const isLeftOpen = trigger === "trial" && (call.trial?.through !== "library" || given.hasMorePositional);
  return !isLeftOpen && call.certainty !== "doubtful";
}

/** The TypeError of a call that its parameters refuse, unless the code sets out to catch that. */
export function refusalOf(model: Model, call: Call): Failure | undefined {
  const trace = traceOf(model);
  const failure = call.outcome === "refused" ? trace.events[call.index + 1] : undefined;
  if (failure?.kind !== "failure" || failure.catcher?.isByName) return undefined;
  return trace.failuresAt(failure.node).some(({ raises }) => raises === failure.raises) ? failure : undefined;
}

type ArgumentError = Failure<ProblemOf<"arguments">>;

/** The same, but only for the first of the calls that fail alike in one place. */
export function argumentErrorOf(model: Model, call: Call): ArgumentError | undefined {
  return traceOf(model)
    .failuresAt(call.node)
    .find((failure): failure is ArgumentError => failure.problem.kind === "arguments" && failure.problem.call === call);
}

/** Every distinct way in which calls do not fit this function. */
export function argumentErrorsOf(fn: FunctionInfo): ArgumentError[] {
  return traceOf(fn.model)
    .callsOf(fn)
    .flatMap((call) => argumentErrorOf(fn.model, call) ?? []);
}

/** What shows that a call reached the wrong function: its TypeError, a later failure, or else the call itself. */
export function signOfWrongArguments(model: Model, call: Call): Failure | Call {
  const failures = call.arguments.positional.flatMap(({ value, node }) => (node ? failuresOver(model, value) : []));
  const endless = traceOf(model).failureAt(call.node, "recursion");
  return refusalOf(model, call) ?? failures.find(({ frame }) => frame === call.body) ?? endless ?? call;
}

/** What Python raises when the function gets this many positional arguments. Undefined if they fit. */
export function errorOnCount(fn: FunctionInfo, count: number): string | undefined {
  const misfit = matchArguments(fn.parameters, positionalArguments(count)).misfit;
  return misfit && misfitError(fn, misfit, fn.model.version);
}
