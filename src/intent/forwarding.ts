import { isGuarded } from "../interpreter/core/failures";
import type { Call, Failure } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import {
  type KnownWrapping,
  namedParametersOf,
  parameterOfKind,
  type Wrapper,
  type WrapperRun,
} from "../interpreter/queries/wrappers";
import { type Argument, type Arguments, isOpaque, unknown, valuesIn, withFirst } from "../interpreter/values";
import { fits, matchArguments } from "../python/calls";
import { mentions } from "../python/code-text";
import { isConditional } from "../python/flow";
import { isStarred, type Parameter } from "../python/functions";
import { argumentsOf, type SyntaxNode } from "../python/syntax";
import { injectedBy, isOverlooked, leftBehind, receiverNameOf, takesReceiver } from "./wrapper-parameters";

// A wrapper may add, convert or keep back arguments on purpose. These tell that from a slip.

/** How an argument fails to reach the function. `node` is the wrapper's parameter, or the argument in its call. */
export interface Slip {
  readonly kind: "receiver-kept" | "receiver-displaced" | "no-stars" | "one-star" | "default-used" | "extras-lost";
  readonly node: SyntaxNode;
}

/** Whether these arguments suit the `def` beneath the wrapper. */
export function fitsWrapped({ definition, target }: KnownWrapping, given: Arguments): boolean {
  const bound = target.kind === "method" ? withFirst(target.receiver, given) : given;
  return fits(definition, bound);
}

/** The call is right for the function, counting what the wrapper adds. If not, the mistake is the caller's. */
export function isProperCall(wrapping: KnownWrapping, { given, call }: WrapperRun): boolean {
  const { wrapper, definition, target } = wrapping;
  // A descriptor beneath the wrapper, or an object that does not bind, is another pitfall.
  if (call.certainty === "doubtful" || !/^(function|method|library-function|instance)$/.test(target.kind)) return false;
  const first = given.positional[0]?.value;
  const hasObject = first && (isOpaque(first) || first.kind === "instance" || first.kind === "class");
  if (definition.owner && receiverNameOf(wrapping) && !hasObject && (wrapper.fn.owner || !call.trial)) return false;
  const madeUp = (node: SyntaxNode): Argument => ({ value: unknown(node), node });
  const completed = wrapper.calls.map((node) => {
    const keywords = argumentsOf(node).flatMap((one) => one.child("name") ?? []);
    return {
      ...given,
      positional: [...given.positional, ...injectedBy(wrapper, node).map(madeUp)],
      keywords: new Map([...given.keywords, ...keywords.map((name) => [name.text, madeUp(name)] as const)]),
    };
  });
  return [given, ...completed].some((one) => fitsWrapped(wrapping, one));
}

export function slipIn(wrapping: KnownWrapping, run: WrapperRun, inner: Call): Slip | undefined {
  return lostReceiver(wrapping, run, inner) ?? unstarred(wrapping, inner) ?? lostExtras(wrapping, run, inner);
}

/** The object stays in the wrapper, as in `func(*args)`, or is pushed along, as in `func(extra, *args)`. */
function lostReceiver(wrapping: KnownWrapping, { given, call }: WrapperRun, inner: Call): Slip | undefined {
  const object = given.positional[0]?.value;
  const passed = inner.arguments.positional;
  const position = passed.findIndex(({ value }) => value === object);
  if (!receiverNameOf(wrapping) || !object || position === 0 || inner.callee.kind === "method") return undefined;
  const [first] = namedParametersOf(wrapping.wrapper);
  const [usurper] = passed;
  if (position > 0) {
    const node = !first && usurper?.value.kind !== object.kind && usurper?.node;
    return node ? { kind: "receiver-displaced", node } : undefined;
  }
  const arrived = [...valuesIn(given), ...[...call.parameters.values()].map(({ value }) => value)];
  const isReplacedOnPurpose = usurper && !arrived.includes(usurper.value);
  if (!first || !takesReceiver(first, wrapping) || isReplacedOnPurpose) return undefined;
  return { kind: "receiver-kept", node: first.nameNode };
}

/** `func(args, kwargs)`, without the stars. */
function unstarred({ wrapper, definition }: KnownWrapping, { node, arguments: passed }: Call): Slip | undefined {
  const starred = wrapper.parameters.filter(isStarred).map(({ name }) => name);
  if (definition.positional.some(({ name }) => starred.includes(name))) return undefined;
  const oneStar = argumentsOf(node).find(({ text }) => text === `*${parameterOfKind(wrapper, "kwargs")?.name}`);
  if (oneStar) return { kind: "one-star", node: oneStar };
  const [packed, another] = argumentsOf(node).filter(({ text }) => starred.includes(text));
  // One tuple for one parameter may be just what the function wants.
  const mayBeWanted = !another && passed.positional.length === definition.positional.length;
  return packed && !mayBeWanted ? { kind: "no-stars", node: packed } : undefined;
}

/** Arguments that the wrapper accepts and the function has defaults for, so that nothing is raised. */
function lostExtras(wrapping: KnownWrapping, { given, call }: WrapperRun, inner: Call): Slip | undefined {
  const { wrapper } = wrapping;
  if (call.trigger === "trial" || !fitsWrapped(wrapping, given) || !fitsWrapped(wrapping, inner.arguments))
    return undefined;
  const { byParameter, extraPositional, extraKeywords } = matchArguments(wrapper.parameters, given);
  const left = leftBehind(wrapping, inner.node).find((parameter) => byParameter.has(parameter));
  if (left) return { kind: "default-used", node: left.nameNode };
  const passed = valuesIn(inner.arguments);
  const losesSome = (parameter: Parameter): boolean => {
    const extras = parameter.kind === "varargs" ? extraPositional : extraKeywords.map(([, argument]) => argument);
    return extras.some(({ value }) => !passed.includes(value)) && isOverlooked(wrapper, parameter);
  };
  const lost = wrapper.parameters.filter(isStarred).find(losesSome);
  return lost && { kind: "extras-lost", node: lost.nameNode };
}

/** `check(kwargs)` in a wrapper, which another function refuses for want of the stars. */
interface Unstarred {
  readonly failure: Failure;
  readonly argument: SyntaxNode;
  readonly parameter: Parameter;
}

export function unstarredForHelpers({ fn, parameters, calls }: Wrapper): Unstarred[] {
  return traceOf(fn.model)
    .failuresOf("arguments")
    .filter(({ node }) => node.scope === fn.scope && !calls.includes(node))
    .flatMap((failure) =>
      parameters.filter(isStarred).flatMap((parameter) => {
        const argument = argumentsOf(failure.node).find(({ text }) => text === parameter.name);
        const takesMany = failure.problem.signature?.parameters.some(({ kind }) => kind === parameter.kind);
        return argument && takesMany ? [{ failure, argument, parameter }] : [];
      }),
    );
}

/** Where we cannot tell which branch runs, one of several calls may be meant for other arguments. */
export function mustBeRight(call: Call): boolean {
  const { certainty, node } = call;
  return certainty === "certain" || isRetry(node) || (!isConditional(node) && !isGuarded(call));
}

/** A call in an `except` clause, other than one that falls back from a TypeError. */
function isRetry(call: SyntaxNode): boolean {
  const handler = call.closest("except_clause");
  const caught = handler?.child("value");
  return !!handler && !(caught && mentions(caught, "TypeError"));
}
