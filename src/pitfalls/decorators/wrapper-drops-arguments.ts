// def logged(func):
//     def wrapper():      # stands in for `bark(self, times)`, and so is given `self` and `times`
//         return func()   # which it has to pass on

import { forwardArguments } from "../../cures/wrappers/forward-arguments";
import { acceptArgument } from "../../cures/wrappers/pass-wrapper-variable";
import { fitsWrapped, isProperCall, mustBeRight, slipIn, unstarredForHelpers } from "../../intent/forwarding";
import { injectedBy, receiverNameOf } from "../../intent/wrapper-parameters";
import type { Call, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { argumentErrorOf, argumentErrorsOf } from "../../interpreter/queries/arguments";
import { mistakeDuring } from "../../interpreter/queries/uses";
import {
  isKnown,
  type KnownWrapping,
  namedParametersOf,
  parameterOfKind,
  type WrapperRun,
  type Wrapping,
  wrappingsOf,
} from "../../interpreter/queries/wrappers";
import { callStackOf } from "../../interpreter/trace";
import { describeSlip } from "../../phrases/wrappers";
import type { SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong } from "../failures";

/** Most faults have the same cure. */
type Fault = Omit<Detection, "cures"> & Partial<Pick<Detection, "cures">>;

export default {
  id: "wrapper-drops-arguments",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const { wrapper, runs } = wrapping;
      if (wrapper.calls.length === 0) continue;
      const inCalls = isKnown(wrapping) ? runs.flatMap((run) => faultsOf(wrapping, run)) : [];
      for (const fault of [...undeclaredNames(wrapping), ...starsForgotten(wrapping), ...inCalls]) {
        yield { cause: wrapper.fn.nameNode, cures: () => [forwardArguments(wrapping)], ...fault };
      }
    }
  },
} satisfies Detector;

/** The wrapper uses `self`, `args` or `kwargs`, and has no such parameter. */
function undeclaredNames(wrapping: Wrapping): Fault[] {
  const { wrapper, runs } = wrapping;
  // In `args.verbose`, it is more likely what `argparse` gave.
  const isParameter = ({ text, field }: SyntaxNode): boolean =>
    text === "self" ? !!receiverNameOf(wrapping) : text === "kwargs" || (text === "args" && field !== "object");
  return traceOf(wrapper.fn.model)
    .failuresOf("missing-name")
    .filter(({ node, frame }) => isParameter(node) && runs.some(({ call }) => call.body === frame))
    .map((failure) => {
      const { node } = failure;
      const arrives = node.text === "self" ? "The instance does reach the wrapper, as its first argument, but " : "";
      return {
        ...failing(failure),
        node,
        title: `${code(wrapper.name)} has no ${code(node)} parameter`,
        message: `${arrives}${code(node)} is an ordinary name, which exists only where a parameter declares it.`,
      };
    });
}

function starsForgotten({ wrapper }: Wrapping): Fault[] {
  return unstarredForHelpers(wrapper).map(({ failure, argument }) => ({
    ...failing(failure),
    node: argument,
    title: `${code(wrapper.name)} does not pass on the arguments one by one`,
    message: `Without its stars, ${code(argument)} goes to ${code(failure.node)} as a single value.`,
  }));
}

/** What goes wrong with one call on its way through the wrapper. */
function faultsOf(wrapping: KnownWrapping, run: WrapperRun): Fault[] {
  if (!isProperCall(wrapping, run)) return [];
  const refusal = argumentErrorOf(wrapping.definition.model, run.call);
  if (refusal) return [tooNarrow(wrapping, refusal)];
  const faults = run.innerCalls.map((inner) => faultIn(wrapping, run, inner));
  const isAlwaysWrong = faults.every(Boolean) && run.call.trial?.fn !== wrapping.wrapper.fn;
  return run.innerCalls.flatMap((inner, index) => ((isAlwaysWrong || mustBeRight(inner)) && faults[index]) || []);
}

function tooNarrow(wrapping: KnownWrapping, failure: Failure): Fault {
  const { wrapper, definition } = wrapping;
  const receiver = receiverNameOf(wrapping);
  const name = code(wrapper.name);
  const takes = wrapper.parameters.map(({ node }) => node.text).join(", ");
  return {
    ...failing(failure),
    node: wrapper.fn.nameNode,
    title: `${name} does not accept the arguments of ${code(definition.name)}`,
    message: `Once decorated, the name ${code(definition.name)} stands for ${name}, which takes ${takes ? `only ${code(takes)}` : "no arguments"}.${receiver ? ` Python passes ${code(receiver)} to it as well, as the first argument.` : ""}`,
  };
}

/** The wrapper adds an argument for which the function has no parameter. */
function unwanted(wrapping: KnownWrapping, failure: Failure, extra: SyntaxNode): Fault {
  const { wrapper, definition } = wrapping;
  return {
    ...failing(failure),
    node: extra,
    cause: definition.nameNode,
    title: `${code(definition.name)} has no parameter for ${code(extra)}`,
    message: `${code(wrapper.name)} adds ${code(extra)} to the caller's arguments, so every function that it wraps has to take it.`,
    cures: () => [acceptArgument(wrapping, extra)],
  };
}

function faultIn(wrapping: KnownWrapping, run: WrapperRun, inner: Call): Fault | undefined {
  const { wrapper, definition } = wrapping;
  const slip = slipIn(wrapping, run, inner);
  // A call that does not fit may fail further in, behind a wrapper that takes anything.
  const misfit = argumentErrorsOf(definition).find(
    (one) => (one.node === inner.node || callStackOf(one).includes(inner)) && !fitsWrapped(wrapping, inner.arguments),
  );
  if (!slip && !misfit) return undefined;
  // A trial passes only what the wrapper asks for. A real caller would pass more, and be refused by the wrapper.
  const passesAll = inner.arguments.positional.length >= namedParametersOf(wrapper).length;
  if (
    misfit?.problem.misfit?.kind === "missing" &&
    run.given.hasMorePositional &&
    passesAll &&
    !parameterOfKind(wrapper, "varargs")
  )
    return { ...tooNarrow(wrapping, misfit), raises: "TypeError", failsAt: definition.nameNode };
  const [extra] = injectedBy(wrapper, inner.node);
  if (extra && misfit?.problem.misfit?.kind === "too-many" && fitsWrapped(wrapping, run.given))
    return unwanted(wrapping, misfit, extra);
  const failure = misfit ?? mistakeDuring(definition.model, inner);
  const [what, consequence] = describeSlip(wrapping, run, slip);
  return {
    ...(failure ? failing(failure) : goingWrong(inner)),
    node: inner.node,
    title: `${code(wrapper.name)} does not pass on ${what}`,
    message: `${code(definition.name)} receives only what ${code(inner.node)} gives it: Python adds nothing to that call. ${consequence}`,
  };
}
