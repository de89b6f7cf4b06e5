import { onlyLogs } from "../../../intent/names";
import type { Arguments } from "../../../python/calls";
import { findMisfit } from "../../../python/calls";
import { mentions } from "../../../python/code-text";
import { isStarred, isUntouched } from "../../../python/decorator-parameters";
import type { Wrapper } from "../../../python/decorator-shapes";
import { boundArgumentsOf } from "../../../python/decorator-uses";
import type { Failure } from "../../../python/downstream";
import { misfitError, nameError } from "../../../python/exceptions";
import { isConditional } from "../../../python/flow";
import type { FunctionInfo, Parameter } from "../../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../../python/syntax";
import { code } from "../../../wording";
import type { Detection } from "../../detector";
import { isReceiver, leftBehind, receiverNameOf, unboundSelfIn } from "./argument-cures";
import {
  type Arrival,
  forwarded,
  namedPositionals,
  parameterOfKind,
  surplusKeywords,
  withMore,
  wrapperMisfitError,
} from "./forwarding";
import { nameOfWrapper, type Wrapping } from "./wrappings";

export type Fault = Pick<Detection, "node" | "title" | "message" | "raises" | "failsAt">;

/** What goes wrong with one call on its way through the wrapper, in the order in which Python would meet it. */
export function faultOf(wrapping: Wrapping, arrival: Arrival): Fault | undefined {
  return (
    refusal(wrapping, arrival) ??
    undeclaredName(wrapping) ??
    misfit(wrapping, arrival) ??
    lostReceiver(wrapping, arrival) ??
    unstarred(wrapping, arrival) ??
    displacedReceiver(wrapping) ??
    lostExtras(wrapping, arrival)
  );
}

function refusal(wrapping: Wrapping, { site, given }: Arrival): Fault | undefined {
  const { wrapper, target } = wrapping;
  const raises = wrapperMisfitError(wrapper, given, target);
  if (!raises) return undefined;
  const receiver = receiverNameOf(wrapping);
  const name = code(nameOfWrapper(wrapper));
  return {
    node: wrapper.fn.nameNode,
    failsAt: site,
    // The wording depends on how the arguments are passed, which only a real call shows.
    raises: site === target.nameNode && !receiver ? "TypeError" : raises,
    title: `${name} does not accept the arguments of ${code(target.name)}`,
    message: `Once decorated, the name ${code(target.name)} stands for ${name}, which takes ${wrapper.parameters.length > 0 ? `only ${code(wrapper.parameters.map(({ node }) => node.text).join(", "))}` : "no arguments"}.${receiver ? ` Python passes ${code(receiver)} to it as well, as the first argument.` : ""}`,
  };
}

function undeclaredName(wrapping: Wrapping): Fault | undefined {
  const { wrapper, target } = wrapping;
  const spread = wrapper.calls
    .flatMap(argumentsOf)
    .flatMap(({ type, children }) => (type.endsWith("splat") ? children : []));
  const undeclared = spread.find(
    (name) => /^(args|kwargs)$/.test(name.text) && target.model.resolve(name).status === "unbound",
  );
  if (undeclared) {
    const title = `${code(nameOfWrapper(wrapper))} has no ${code(undeclared)} parameter`;
    const message = `${code(undeclared)} is an ordinary name, which exists only where a parameter declares it.`;
    return { node: undeclared, raises: nameError(undeclared.text), title, message };
  }
  const node = receiverNameOf(wrapping) && unboundSelfIn(wrapper);
  if (!node) return undefined;
  return {
    node,
    raises: nameError("self"),
    title: `${code(nameOfWrapper(wrapping.wrapper))} has no ${code("self")} parameter`,
    message: `The instance does reach the wrapper, as its first argument, but ${code("self")} is an ordinary name that exists only where a parameter declares it.`,
  };
}

function dropped({ wrapper, target }: Wrapping, call: SyntaxNode, what: string, consequence: string): Fault {
  return {
    node: call,
    title: `${code(nameOfWrapper(wrapper))} does not pass on ${what}`,
    message: `${code(target.name)} receives only what ${code(call)} gives it: Python adds nothing to that call. ${consequence}`,
  };
}

/** The calls that must be right. One of several alternatives may be meant for other arguments. */
function faultyCall({ calls }: Wrapper, isFaulty: (call: SyntaxNode) => boolean): SyntaxNode | undefined {
  if (calls.every(isFaulty)) return calls[0];
  const isRetry = (call: SyntaxNode): boolean => isInOtherHandler(call);
  return calls.find(
    (call) => isFaulty(call) && (isRetry(call) || (!isConditional(call) && !call.closest("try_statement"))),
  );
}

function misfit(wrapping: Wrapping, arrival: Arrival): Fault | undefined {
  const { decoration, wrapper, target } = wrapping;
  const misfitOf = (call: SyntaxNode): ReturnType<typeof findMisfit> =>
    findMisfit(target.parameters, withMore(forwarded(wrapper, call, arrival.given), boundArgumentsOf(decoration)));
  const call = faultyCall(wrapper, (one) => !!misfitOf(one));
  const found = call && misfitOf(call);
  if (!call || !found) return undefined;
  const fault =
    lostReceiver(wrapping, arrival) ??
    unstarred(wrapping, arrival) ??
    dropped(
      wrapping,
      call,
      "the arguments",
      `That does not fit ${code(`def ${target.name}${target.node.child("parameters")?.text ?? "()"}`)}.`,
    );
  return { ...fault, failsAt: call, raises: misfitError(target, found, target.model.version) };
}

function lostReceiver(wrapping: Wrapping, { given }: Arrival): Fault | undefined {
  const { wrapper } = wrapping;
  const receiver = receiverNameOf(wrapping);
  const [first] = namedPositionals(wrapper);
  if (!receiver || !first || given.positional === 0 || !isReceiver(first, wrapping)) return undefined;
  const isOwn = (node: SyntaxNode | undefined): boolean =>
    !node || wrapper.parameters.some((one) => one !== first && one.name === node.text.replace(/^\*+/, ""));
  const isMentioned = (call: SyntaxNode): boolean => call.findAll("identifier").some(({ text }) => text === first.name);
  const isIntact = wrapper.parameters.every((one) => !isStarred(one) || isUntouched(wrapper.fn, one));
  const call = isIntact && faultyCall(wrapper, (one) => isOwn(argumentsOf(one)[0]) && !isMentioned(one));
  if (!call) return undefined;
  const consequence = `The instance stays behind in the wrapper's ${code(first.name)}.`;
  return { ...dropped(wrapping, call, code(first.name), consequence), ...wrongReceiver(wrapping) };
}

/** `func(args, kwargs)`, without the stars. */
function unstarred(wrapping: Wrapping, { given }: Arrival): Fault | undefined {
  const { wrapper, target } = wrapping;
  const starred = wrapper.parameters.filter(isStarred).map(({ name }) => name);
  const packedIn = (call: SyntaxNode): SyntaxNode[] =>
    argumentsOf(call).filter(
      ({ text }) => starred.includes(text) || text === `*${parameterOfKind(wrapper, "kwargs")?.name}`,
    );
  const call = faultyCall(wrapper, (one) => packedIn(one).length > 0);
  if (!call || target.positional.some(({ name }) => starred.includes(name))) return undefined;
  // One tuple for one parameter may be just what the function wants.
  const [packed, another] = packedIn(call);
  if (!another && packed?.type === "identifier" && argumentsOf(call).length === target.positional.length)
    return undefined;
  if (packed?.type === "list_splat") {
    const consequence = `With one star, ${code(packed)} passes only their names.`;
    const named = target.positional.filter(({ name }) => given.keywords.includes(name));
    return {
      ...dropped(wrapping, call, "the keyword arguments", consequence),
      ...failedArithmetic(target, named, /^(-|\/+|\*\*)$/),
    };
  }
  const consequence = "Without their stars, the arguments arrive packed in a tuple or a dict, as a single value.";
  const received = target.positional.filter((_, index) => starred.includes(argumentsOf(call)[index]?.text ?? ""));
  const failure = failedArithmetic(target, received, /./) ?? wrongReceiver(wrapping);
  return { ...dropped(wrapping, call, "the arguments one by one", consequence), ...failure };
}

/** Where one of these parameters meets an operator that its wrong value does not support. */
function failedArithmetic(target: FunctionInfo, spoiled: readonly Parameter[], operators: RegExp): Failure | undefined {
  const uses = spoiled.flatMap(({ name }) => target.usesOf(name));
  const failsAt = uses.find(({ parent }) => parent?.type === "binary_operator" && operators.test(parent.operator));
  return failsAt && { failsAt, raises: "TypeError" };
}

/** Where a method fails if its `self` holds something other than the instance. */
function wrongReceiver(wrapping: Wrapping): Failure | undefined {
  const receiver = receiverNameOf(wrapping);
  const failsAt = receiver && wrapping.target.usesOf(receiver).find(({ field }) => field === "object");
  return failsAt ? { failsAt, raises: "AttributeError" } : undefined;
}

/** `func(extra, *args)` on a method, where the instance is the first of `args`. */
function displacedReceiver(wrapping: Wrapping): Fault | undefined {
  const { wrapper } = wrapping;
  const receiver = receiverNameOf(wrapping);
  const args = parameterOfKind(wrapper, "varargs");
  if (!receiver || !args || namedPositionals(wrapper).length > 0 || wrapper.fn.owner) return undefined;
  const isOnlySpread = wrapper.fn.usesOf(args.name).every(({ parent }) => parent?.type === "list_splat");
  const isDisplaced = (call: SyntaxNode): boolean =>
    argumentsOf(call).findIndex(({ text }) => text === `*${args.name}`) > 0;
  const call = isOnlySpread && isUntouched(wrapper.fn, args) && faultyCall(wrapper, isDisplaced);
  if (!call) return undefined;
  const consequence = `The instance is the first of ${code(args.name)}, so ${code(argumentsOf(call)[0] ?? call)} takes its place as ${code(receiver)}.`;
  return { ...dropped(wrapping, call, `${code(receiver)} first`, consequence), ...wrongReceiver(wrapping) };
}

/** Arguments that the wrapper accepts and the function has defaults for, so that nothing is raised. */
function lostExtras(wrapping: Wrapping, { given, site }: Arrival): Fault | undefined {
  const { wrapper, target } = wrapping;
  const [call] = wrapper.calls;
  if (!call || site === target.nameNode) return undefined;
  const left = leftBehind(wrapping, call).find((one) => isSupplied(wrapper, one, given));
  if (left) return dropped(wrapping, call, code(left.name), `So ${code(site)} silently runs with the default.`);
  const isWanted = (keyword: string): boolean =>
    target.parameters.some(({ name, kind }) => name === keyword || kind === "kwargs");
  const losesKeyword = surplusKeywords(wrapper, given).some(isWanted) && isIgnored(wrapper, "kwargs");
  const hasRoom =
    target.positional.length >= given.positional || target.parameters.some(({ kind }) => kind === "varargs");
  const losesPositional =
    hasRoom &&
    isIgnored(wrapper, "varargs") &&
    given.positional > namedPositionals(wrapper).length &&
    forwarded(wrapper, call, given).positional < given.positional;
  if (!losesPositional && !losesKeyword) return undefined;
  return dropped(wrapping, call, "the arguments", `So ${code(site)} silently runs without some of its arguments.`);
}

/** The wrapper accepts `*args` or `**kwargs`, and at most shows it or builds a cache key from it. */
function isIgnored(wrapper: Wrapper, kind: "varargs" | "kwargs"): boolean {
  const parameter = parameterOfKind(wrapper, kind);
  const isIncidental = ({ statement }: SyntaxNode): boolean =>
    onlyLogs(statement) || /^(cache_)?key =/.test(statement.text);
  // A leading underscore says that it is ignored on purpose.
  return !!parameter && !parameter.name.startsWith("_") && wrapper.fn.usesOf(parameter.name).every(isIncidental);
}

function isSupplied(wrapper: Wrapper, parameter: Parameter, { positional, keywords }: Arguments): boolean {
  return keywords.includes(parameter.name) || namedPositionals(wrapper).indexOf(parameter) < positional;
}

function isInOtherHandler(call: SyntaxNode): boolean {
  const handler = call.closest("except_clause");
  const caught = handler?.child("value");
  return !!handler && !(caught && mentions(caught, "TypeError"));
}
