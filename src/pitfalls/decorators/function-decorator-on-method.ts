// def paid_only(func):
//     def wrapper(order, *args):    # on `ship(self, order)`, the first argument is the object,
//         if order.paid: ...        # so `order` holds `self`

import { adaptForMethod } from "../../cures/adapt-for-method";
import { takeSelfFirst } from "../../cures/wrapper-parameters";
import { isNameFor } from "../../intent/names";
import { receiverNameOf } from "../../intent/wrapper-parameters";
import type { Event, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { instanceDefinitionOf, memberOf } from "../../interpreter/queries/classes";
import { usesOf } from "../../interpreter/queries/uses";
import {
  isKnown,
  type KnownWrapping,
  namedParametersOf,
  type WrapperRun,
  wrappingsOf,
} from "../../interpreter/queries/wrappers";
import { valuesOfProblem } from "../../interpreter/trace";
import { pathOf } from "../../interpreter/values";
import { lookUpsIn } from "../../python/argument-look-ups";
import { assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong } from "../failures";

const TESTS_TYPE = /^builtins\.(isinstance|hasattr|getattr)$/;

export default {
  id: "function-decorator-on-method",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model).filter(isKnown)) {
      if (!receiverNameOf(wrapping) || !wrapping.definition.positional[1]) continue;
      for (const run of wrapping.runs) {
        const detection = mistakenObject(wrapping, run);
        if (detection) yield detection;
      }
    }
  },
} satisfies Detector;

function mistakenObject(wrapping: KnownWrapping, { call, given }: WrapperRun): Detection | undefined {
  const { wrapper, definition } = wrapping;
  const trace = traceOf(definition.model);
  const object = given.positional[0]?.value;
  const holder = holderOfFirstArgument(wrapping);
  if ((object?.kind !== "instance" && object?.kind !== "class") || !holder || isNameFor("receiver", holder.text))
    return undefined;
  const isOwn = ({ frame }: Event): boolean => frame === call.body;
  const uses = usesOf(definition.model, object).filter(isOwn);
  // A wrapper that asks what its first argument is knows that it may be an object.
  if (
    trace
      .eventsOn(object)
      .some((event) => event.kind === "call" && isOwn(event) && TESTS_TYPE.test(pathOf(event.target) ?? ""))
  )
    return undefined;
  const failure = trace
    .eventsOn(object)
    .find(
      (event): event is Failure =>
        event.kind === "failure" &&
        isOwn(event) &&
        !event.catcher?.isByName &&
        valuesOfProblem(event.problem).includes(object),
    );
  // The name shows what the wrapper expects. With no such name, it takes a failure that no missing attribute explains.
  const meant = definition.positional.slice(1).find(({ name }) => name === holder.text);
  const isMeantOtherwise = meant
    ? !!failure || uses.length > 0
    : failure && trace.failures.includes(failure) && !isOwnAttribute(wrapping, failure);
  const [use = call] = uses;
  if (!isMeantOtherwise) return undefined;
  const decoration = wrapping.application?.decoration;
  const wanted = code((meant ?? definition.positional[1])?.name ?? "");
  const receiver = code(receiverNameOf(wrapping) ?? "self");
  return {
    ...(failure ? failing(failure) : goingWrong(use)),
    node: failure?.node ?? use.node,
    cause: wrapper.fn.nameNode,
    title: `${code(holder)} gets ${receiver}, not ${wanted}`,
    message: `${code(definition.name)} is a method, so Python passes ${receiver} first, to its wrapper too. ${code(wrapper.name)} is written for a plain function, and takes that first argument for ${wanted}.`,
    cures: () => [takeSelfFirst(wrapping) ?? (decoration && adaptForMethod(decoration))],
  };
}

/** The wrapper's first parameter, the `request` of `request = args[0]`, or `args[0]` itself. */
function holderOfFirstArgument({ wrapper }: KnownWrapping): SyntaxNode | undefined {
  const first = lookUpsIn(wrapper.fn).find(({ key }) => key === 0)?.node;
  return namedParametersOf(wrapper)[0]?.nameNode ?? (first && (assignedTo(first) ?? first));
}

function isOwnAttribute({ definition: { owner } }: KnownWrapping, { problem }: Failure): boolean {
  if (problem.kind !== "missing-attribute" || !owner) return false;
  return !!(memberOf(owner, problem.name) ?? instanceDefinitionOf(owner, problem.name));
}
