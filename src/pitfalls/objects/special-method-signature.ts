// class Quiet:
//     def __exit__(self):    # Python passes three more arguments
//         ...
//     def __str__(self):
//         print("quiet")     # and wants a string back from this one

import {
  fitParameters,
  returnIterator,
  returnNothing,
  returnObject,
  returnText,
  returnYielded,
} from "../../cures/methods/special-methods";
import { traceOf } from "../../interpreter/interpret";
import { typeNameOf } from "../../interpreter/objects/types";
import { writtenCallsOf } from "../../interpreter/queries/functions";
import { methodOf } from "../../interpreter/queries/methods";
import { derivesFrom } from "../../interpreter/queries/outside-bases";
import { failuresOver, usesOf } from "../../interpreter/queries/uses";
import { isNone, optionsOf } from "../../interpreter/values";
import { matchArguments, positionalArguments } from "../../python/calls";
import { misfitError } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import { SPECIAL_METHODS, type SpecialMethod } from "../../python/special-methods";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

const RESULTS: Readonly<Record<string, string>> = {
  __init__: "nothing",
  __str__: "a string",
  __repr__: "a string",
  __len__: "a whole number",
  __bool__: "`True` or `False`",
};

export default {
  id: "special-method-signature",
  *detect(model, quoted): Iterable<Detection> {
    for (const fn of model.functions) {
      const special = SPECIAL_METHODS.get(fn.name);
      // A decorator may change the parameters or the result, and a missing `self` has an id of its own.
      const isPlain =
        fn.decorations.length === 0 && fn.positional[0]?.name === (fn.name === "__new__" ? "cls" : "self");
      if (!special || !fn.owner || !isPlain || methodOf(fn.owner, fn.name) !== fn) continue;
      // A protocol's empty methods only describe other classes to a type checker.
      if (fn.isStub && derivesFrom(fn.owner, "**.Protocol")) continue;
      const detection =
        wrongParameters(fn, special) ??
        yieldsOnEntry(fn, quoted) ??
        wrongResult(fn, special) ??
        objectNotReturned(fn) ??
        notAnIterator(fn, special);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function wrongParameters(fn: FunctionInfo, special: SpecialMethod): Detection | undefined {
  const { parameters, calledFor } = special;
  const misfit = parameters && matchArguments(fn.parameters, positionalArguments(parameters.length + 1)).misfit;
  if (!misfit) return undefined;
  const failure = traceOf(fn.model)
    .failuresOf("arguments")
    .find(({ problem: { call } }) => call.fn === fn && call.trigger !== "call");
  const passed =
    parameters.length > 0 ? `${code("self")} and then ${listOf(parameters.map(code))}` : `only ${code("self")}`;
  return {
    ...(failure ? failing(failure) : whenPythonCalls(fn, special, misfitError(fn, misfit, fn.model.version))),
    node: fn.nameNode,
    title: `${code(fn.name)} has too ${misfit.kind === "too-many" ? "few" : "many"} parameters`,
    message: `Python calls ${code(fn.name)} itself, for ${code(calledFor)}, and always passes ${passed}.`,
    cures: () => [fitParameters(fn, parameters)],
  };
}

/** For a method that Python does not call in this paste. If the paste calls it by name, that works. */
function whenPythonCalls(fn: FunctionInfo, { calledFor }: SpecialMethod, raises: string): Verdict {
  if (writtenCallsOf(fn).some(({ outcome }) => outcome !== "refused")) return { severity: "advice" };
  return { severity: "error", raises, condition: `when an object is used as in ${code(calledFor)}` };
}

function wrongResult(fn: FunctionInfo, special: SpecialMethod): Detection | undefined {
  const wanted = RESULTS[fn.name];
  if (!wanted) return undefined;
  const trace = traceOf(fn.model);
  const results = trace.callsOf(fn).flatMap(({ outcome, result }) => (outcome === "returned" ? optionsOf(result) : []));
  const failure = trace.failuresOf("wrong-result").find(({ problem: { name, object } }) => {
    return name === fn.name && object.kind === "instance" && object.type.cls && methodOf(object.type.cls, name) === fn;
  });
  const isText = wanted === "a string";
  const isNeverText = isText && results.length > 0 && results.every(isNone) && !isPlaceholder(fn);
  const returnsSelf = fn.name === "__init__" && fn.returnedValues.some(({ text }) => text === "self");
  if (!failure && !isNeverText && !returnsSelf) return undefined;
  const value = failure?.problem.value ?? (isNeverText ? results[0] : undefined);
  const got = isNone(value)
    ? code("None")
    : `an object of type ${code((value && typeNameOf(value)) ?? fn.owner?.name ?? "")}`;
  const why = fn.isAsync ? `An ${code("async def")} returns a coroutine.` : `This one returns ${got}.`;
  return {
    ...(failure ? failing(failure) : whenPythonCalls(fn, special, "TypeError")),
    node: fn.returnedValues.find(({ type }) => type !== "none")?.statement ?? fn.nameNode,
    title: `${code(fn.name)} must return ${wanted}`,
    message: `Python calls ${code(fn.name)} for ${code(special.calledFor.replace("Class", fn.owner?.name ?? ""))} and checks what it returns. ${why}`,
    cures: () =>
      fn.isAsync || fn.isGenerator
        ? []
        : [isText ? returnText(fn) : fn.name === "__init__" ? returnNothing(fn) : undefined],
  };
}

/** A lone f-string looks like a docstring, but is the text that was meant to be returned. */
function isPlaceholder(fn: FunctionInfo): boolean {
  return fn.isUnfinished || (fn.isStub && fn.body.findAll("interpolation").length === 0);
}

/** The caller gets what `__enter__` or `__new__` returns, and trips over the `None`. */
function objectNotReturned(fn: FunctionInfo): Detection | undefined {
  const receiver = { __enter__: `The name behind ${code("as")}`, __new__: "Whoever calls the class" }[fn.name];
  if (!receiver || fn.returnedValues.length > 0) return undefined;
  const [failure] = writtenCallsOf(fn).flatMap(({ result }) => (isNone(result) ? failuresOver(fn.model, result) : []));
  if (!failure) return undefined;
  return {
    ...failing(failure),
    node: fn.nameNode,
    title: `${code(fn.name)} returns nothing`,
    message: `${receiver} gets whatever ${code(fn.name)} returns. Here that is ${code("None")}.`,
    cures: () => [returnObject(fn)],
  };
}

/** Written like a `@contextmanager` function, it hands `with` a generator that nobody runs. */
function yieldsOnEntry(fn: FunctionInfo, quoted: QuotedErrors): Detection | undefined {
  const [node] = fn.name === "__enter__" ? fn.scope.yields : [];
  if (!node) return undefined;
  const calls = writtenCallsOf(fn);
  const [failure] = calls.flatMap(({ result }) => failuresOver(fn.model, result));
  const isLoopedOver = calls.some(({ result }) => usesOf(fn.model, result).length > 0);
  if (!failure && (isLoopedOver || node.closest("for_statement", "while_statement"))) return undefined;
  const error = findQuoted(quoted, { kind: "no-attribute", owner: "generator" });
  const foreseen: Verdict = error ? { ...probably(error), isCertain: true } : { severity: "error" };
  return {
    ...(failure ? failing(failure) : foreseen),
    node,
    title: `${code("__enter__")} must return its value, not yield it`,
    message: `A ${code("yield")} makes ${code("__enter__")} a generator: none of its body runs, and the name behind ${code("as")} gets the generator. Only ${code("@contextmanager")} pauses at a ${code("yield")}. In a class, the work after the block belongs in ${code("__exit__")}.`,
    cures: () => [returnYielded(fn, node)],
  };
}

function notAnIterator(fn: FunctionInfo, special: SpecialMethod): Detection | undefined {
  if (fn.name !== "__iter__" || fn.isGenerator) return undefined;
  const calls = traceOf(fn.model).callsOf(fn);
  const call = calls.find(({ result }) => result.kind === "container" && !result.isLookalike);
  const type = call && typeNameOf(call.result);
  if (!call || !type) return undefined;
  const raises = fn.model.version < 14 ? `TypeError: iter() returned non-iterator of type '${type}'` : "TypeError";
  return {
    ...(call.trigger === "special"
      ? { ...goingWrong(call), failsAt: call.node, raises }
      : whenPythonCalls(fn, special, raises)),
    node: fn.returnedValues[0]?.statement ?? fn.nameNode,
    title: `${code(fn.name)} must return an iterator`,
    message: `A loop calls ${code("next")} on whatever ${code(fn.name)} returns. A ${type} can be looped over, but is no iterator itself.`,
    cures: () => [returnIterator(fn)],
  };
}
