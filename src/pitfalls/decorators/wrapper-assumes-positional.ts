// def wrapper(*args, **kwargs):
//     print(args[0])    # `greet(name="Ada")` leaves `args` empty: a keyword argument goes to `kwargs`

import { bindBySignature, nameParameters } from "../../cures/wrappers/wrapper-parameters";
import { isGuarded } from "../../interpreter/core/failures";
import type { Call } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import {
  isKnown,
  type KnownWrapping,
  namedParametersOf,
  parameterOfKind,
  type WrapperRun,
  type Wrapping,
  wrappingsOf,
} from "../../interpreter/queries/wrappers";
import { type ArgumentLookUp, lookUpsIn } from "../../python/argument-look-ups";
import { matchArguments } from "../../python/calls";
import type { FunctionInfo, Parameter } from "../../python/functions";
import type { Model } from "../../python/model";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

export default {
  id: "wrapper-assumes-positional",
  *detect(model, quoted): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model).filter(isKnown)) {
      for (const lookUp of lookUpsIn(wrapping.wrapper.fn)) {
        for (const run of wrapping.runs) {
          const detection = missedLookUp(wrapping, run, lookUp);
          if (detection) yield detection;
        }
      }
    }
    for (const fn of quoted.length > 0 ? model.functions : []) yield* behindQuotedError(model, fn, quoted);
  },
} satisfies Detector;

function missedLookUp(
  wrapping: KnownWrapping,
  { call, given }: WrapperRun,
  { node, key }: ArgumentLookUp,
): Detection | undefined {
  const { wrapper, definition } = wrapping;
  const wanted = parameterMeantBy(wrapping, key);
  const { misfit, byParameter } = matchArguments(definition.parameters, given);
  if (!wanted || misfit || given.hasMorePositional || given.hasMoreKeywords) return undefined;
  const isByKeyword = given.keywords.has(wanted.name);
  const isByPosition = byParameter.has(wanted) && !isByKeyword;
  if (typeof key === "number" ? isByPosition : isByKeyword) return undefined;
  const verdict = judge(wrapping, call, node, isByPosition);
  if (!verdict) return undefined;
  const name = code(wanted.name);
  const how = isByKeyword
    ? `passes ${name} by keyword`
    : isByPosition
      ? `passes ${name} by position`
      : `leaves ${name} to its default, which only ${code(definition.name)} knows of`;
  return {
    ...verdict,
    node,
    cause: wrapper.fn.nameNode,
    title: `${code(node)} does not find ${name}`,
    message: `A wrapper gets the arguments just as the caller wrote them. ${code(call.node)} ${how}, so ${code(node)} does not have it.`,
    cures: () => curesFor(wrapping),
  };
}

function judge({ wrapper }: KnownWrapping, call: Call, node: SyntaxNode, isByPosition: boolean): Verdict | undefined {
  const trace = traceOf(wrapper.fn.model);
  const failure = trace.failuresOf("missing-item").find((one) => one.node === node && one.frame === call.body);
  if (failure) return failing(failure);
  const read = trace.eventsAt(node).find(({ frame, certainty }) => frame === call.body && certainty === call.certainty);
  if (!read || isGuarded(read)) return undefined;
  if (node.type === "identifier") return { ...goingWrong(read), raises: "ValueError: not enough values to unpack" };
  // `kwargs.get("user")` raises nothing. It is wrong if the wrapper has no other way to find a positional argument.
  const usesOfArgs = wrapper.fn.usesOf(parameterOfKind(wrapper, "varargs")?.name ?? "");
  const looksOnlyHere = usesOfArgs.every(({ parent }) => parent?.type === "list_splat");
  return node.type === "call" && isByPosition && looksOnlyHere ? goingWrong(read) : undefined;
}

function parameterMeantBy({ wrapper, definition, target }: KnownWrapping, key: number | string): Parameter | undefined {
  if (typeof key === "string") return definition.parameters.find(({ name }) => name === key);
  return definition.positional[namedParametersOf(wrapper).length + key + (target.kind === "method" ? 1 : 0)];
}

function curesFor(wrapping: Wrapping): ReturnType<Detection["cures"]> {
  return [nameParameters(wrapping), bindBySignature(wrapping)];
}

/** The paste shows the wrapper and its error, and not the call. */
function* behindQuotedError(model: Model, fn: FunctionInfo, quoted: QuotedErrors): Iterable<Detection> {
  const passesOn = fn.body.findAll("list_splat").length > 0;
  for (const { node, key } of passesOn ? lookUpsIn(fn).filter((one) => one.node.type === "subscript") : []) {
    const isPosition = typeof key === "number";
    const error = findQuoted(quoted, isPosition ? "IndexError: tuple index out of range" : `KeyError: '${key}'`);
    if (!error) continue;
    const wrapping = wrappingsOf(model).find(({ wrapper }) => wrapper.fn === fn);
    yield {
      ...probably(error),
      node,
      cause: fn.nameNode,
      title: `${code(node)} does not find the argument`,
      message: `A wrapper gets the arguments just as the caller wrote them. The call probably passes this one by ${isPosition ? "keyword" : "position"}, so ${code(node)} has nothing to read.`,
      cures: () => (wrapping ? curesFor(wrapping) : []),
    };
  }
}
