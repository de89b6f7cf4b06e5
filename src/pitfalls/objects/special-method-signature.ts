// class Quiet:
//     def __exit__(self):    # Python passes three more arguments
//         ...
//     def __str__(self):
//         print("quiet")     # and wants a string back from this one

import { fitParameters, returnNothing, returnSelf, returnText } from "../../cures/special-methods";
import { traceOf } from "../../interpreter/interpret";
import { typeNameOf } from "../../interpreter/objects/types";
import { kindOf, writtenCallsOf } from "../../interpreter/queries/functions";
import { methodOf } from "../../interpreter/queries/objects";
import { failuresOver } from "../../interpreter/queries/uses";
import { isNone, optionsOf } from "../../interpreter/values";
import { findMisfit, positionalArguments } from "../../python/calls";
import { misfitError } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import { SPECIAL_METHODS, type SpecialMethod } from "../../python/special-methods";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, type Verdict } from "../failures";

const RESULTS: Readonly<Record<string, string>> = {
  __init__: "nothing",
  __str__: "a string",
  __repr__: "a string",
  __len__: "a whole number",
  __bool__: "`True` or `False`",
};

export default {
  id: "special-method-signature",
  *detect(model): Iterable<Detection> {
    for (const fn of model.functions) {
      const special = SPECIAL_METHODS.get(fn.name);
      // A decorator may change the parameters or the result, and a missing `self` has an id of its own.
      const isPlain = fn.decorations.length === 0 && fn.positional[0]?.name === "self";
      if (!special || !fn.owner || !isPlain || methodOf(fn.owner, fn.name) !== fn || kindOf(fn) !== "plain") continue;
      const detection = wrongParameters(fn, special) ?? wrongResult(fn, special) ?? emptyEnter(fn);
      if (detection) yield detection;
    }
  },
} satisfies Detector;

function wrongParameters(fn: FunctionInfo, special: SpecialMethod): Detection | undefined {
  const { parameters, calledFor } = special;
  const misfit = parameters && findMisfit(fn.parameters, positionalArguments(parameters.length + 1));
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
  const value = failure?.problem.value ?? results.find(isNone);
  const type = value && typeNameOf(value);
  const got =
    isNone(value) && isText
      ? code("None")
      : type && !isNone(value)
        ? `an object of type ${code(type)}`
        : "something else";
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

/** `with Timer() as timer:` binds what `__enter__` returns. */
function emptyEnter(fn: FunctionInfo): Detection | undefined {
  if (fn.name !== "__enter__" || fn.returnedValues.length > 0) return undefined;
  const [failure] = writtenCallsOf(fn).flatMap(({ result }) => (isNone(result) ? failuresOver(fn.model, result) : []));
  if (!failure) return undefined;
  return {
    ...failing(failure),
    node: fn.nameNode,
    title: `${code(fn.name)} returns nothing`,
    message: `The name behind ${code("as")} gets whatever ${code(fn.name)} returns, not the object itself. Here that is ${code("None")}.`,
    cures: () => [returnSelf(fn)],
  };
}
