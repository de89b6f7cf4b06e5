// def paid_only(func):
//     def wrapper(order, *args):    # on `ship(self, order)`, the first argument is the object,
//         if order.paid: ...        # so `order` holds `self`

import { adaptForMethod, useLibraryAdapter } from "../../cures/decorators/adapt-for-method";
import { takeSelfFirst } from "../../cures/wrappers/wrapper-parameters";
import { isNameFor } from "../../intent/names";
import { receiverNameOf } from "../../intent/wrapper-parameters";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { definesAttribute } from "../../interpreter/queries/classes";
import { applicationsOf, isUnknownDecorator, libraryOf } from "../../interpreter/queries/decorators";
import { usesOf } from "../../interpreter/queries/uses";
import {
  isKnown,
  type KnownWrapping,
  namedParametersOf,
  parameterOfKind,
  type WrapperRun,
  wrappingsOf,
} from "../../interpreter/queries/wrappers";
import { valuesOfProblem } from "../../interpreter/trace";
import { pathOf } from "../../interpreter/values";
import { lookUpsIn } from "../../python/argument-look-ups";
import type { Decoration } from "../../python/decorations";
import { noAttribute } from "../../python/exceptions";
import { FunctionInfo } from "../../python/functions";
import { assignedTo } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";
import { findQuoted, probably, type QuotedErrors } from "../quoted";

const TESTS_TYPE = /^builtins\.(isinstance|hasattr|getattr|type)$/;

export default {
  id: "function-decorator-on-method",
  *detect(model, quoted): Iterable<Detection> {
    const wrappings = wrappingsOf(model).filter(isKnown);
    for (const wrapping of wrappings.filter(hasRoomForArgument)) {
      const { wrapper, definition, application } = wrapping;
      const decoration = application?.decoration;
      for (const verdict of wrapping.runs.flatMap((run) => mistakenObject(wrapping, run, quoted) ?? [])) {
        yield {
          ...verdict,
          condition: verdict.condition && `when ${code(definition.name)} is called`,
          ...describe(definition, wrapper.name, "is"),
          cause: wrapper.fn.nameNode,
          cures: () => [takeSelfFirst(wrapping) ?? (decoration && adaptForMethod(decoration))],
        };
      }
    }
    for (const application of applicationsOf(model)) {
      const { decoration, definition: method } = application;
      if (!decoration || !(method instanceof FunctionInfo) || method.positional[0]?.name !== "self") continue;
      const isUnseen = (): boolean => isUnknownDecorator(application) || application.result.kind === "unknown";
      const detection =
        fromLibrary(decoration, method) ?? (quoted[0] && isUnseen() && fromQuotedError(decoration, method, quoted));
      if (detection) yield detection;
    }
  },
} satisfies Detector;

/** The method takes more than its object, and the wrapper lets that through. One that does not is another pitfall. */
function hasRoomForArgument(wrapping: KnownWrapping): boolean {
  const { wrapper, definition } = wrapping;
  const isWideEnough =
    parameterOfKind(wrapper, "varargs") || namedParametersOf(wrapper).length >= definition.positional.length;
  return !!receiverNameOf(wrapping) && definition.positional.length > 1 && !!isWideEnough;
}

function describe(method: FunctionInfo, taker: string, is: "is" | "is probably"): Pick<Detection, "title" | "message"> {
  const [receiver, wanted] = method.positional.map(({ name }) => code(name));
  return {
    title: `${code(taker)} takes ${receiver} for ${wanted}`,
    message: `${code(method.name)} is a method, so Python passes ${receiver} first, to its wrapper too. ${code(taker)} ${is} written for a plain function, and takes that first argument for ${wanted}.`,
  };
}

/** The wrapper does to the object what was meant for the method's first real argument. */
function mistakenObject(
  wrapping: KnownWrapping,
  { call, given }: WrapperRun,
  quoted: QuotedErrors,
): (Verdict & Pick<Detection, "node">) | undefined {
  const { model, positional } = wrapping.definition;
  const trace = traceOf(model);
  const name = nameOfFirstArgument(wrapping);
  // A library that calls the method passes arguments that we cannot see, the object first.
  const object = (given.positional[0] ?? (call.trial && call.parameters.get(name)))?.value;
  if (!object || !/^(instance|class|unknown)$/.test(object.kind) || isNameFor("receiver", name)) return undefined;
  const own = trace.eventsOn(object).filter(({ frame }) => frame === call.body);
  const test = own.find((event) => event.kind === "call" && TESTS_TYPE.test(pathOf(event.target) ?? ""));
  if (test) {
    // A wrapper that asks what its first argument is knows that it may be an object, unless it then refuses every call.
    const refusal = trace
      .failuresOf("raised")
      .find(({ frame, node }) => frame === call.body && test.node.statement.contains(node));
    const testsOthers = trace
      .eventsAt(test.node)
      .some(({ frame, kind, index }) => kind === "call" && frame === call.body && index > test.index);
    return refusal && call.outcome === "raised" && !testsOthers && given.positional[1]
      ? { ...failing(refusal), node: test.node }
      : undefined;
  }
  const failure = own.find(
    (event): event is Failure =>
      event.kind === "failure" && !event.catcher?.isByName && valuesOfProblem(event.problem).includes(object),
  );
  // The name shows what the wrapper expects. With no such name, it takes a failure that no late attribute explains.
  const isNamedAfterAnother = positional.slice(1).some((parameter) => parameter.name === name);
  if (failure && (isNamedAfterAnother || (trace.failures.includes(failure) && !isOwnAttribute(wrapping, failure))))
    return { ...failing(failure), node: failure.node };
  const use = isNamedAfterAnother && usesOf(model, object).find((event) => own.includes(event));
  if (!use) return undefined;
  // With an outside base, only the asker's error shows that the object lacks the attribute.
  const error = use.kind === "get" && findQuoted(quoted, { kind: "no-attribute", name: use.name });
  return { ...goingWrong(use), node: use.node, raises: error ? probably(error).raises : undefined };
}

/** The wrapper's first parameter, or the `request` of `request = args[0]`. */
function nameOfFirstArgument({ wrapper }: KnownWrapping): string {
  const first = lookUpsIn(wrapper.fn).find(({ key }) => key === 0)?.node;
  return namedParametersOf(wrapper)[0]?.name ?? (first && assignedTo(first)?.text) ?? "";
}

function isOwnAttribute({ definition: { owner } }: KnownWrapping, { problem }: Failure): boolean {
  if (problem.kind !== "missing-attribute" || !owner) return false;
  return definesAttribute(owner, problem.name);
}

function fromLibrary(decoration: Decoration, method: FunctionInfo): Detection | undefined {
  const { requestAttribute, methodAdapter } = libraryOf(decoration) ?? {};
  if (!methodAdapter || !method.owner || !method.positional[1]) return undefined;
  if (requestAttribute && definesAttribute(method.owner, requestAttribute)) return undefined;
  return {
    severity: "error",
    node: decoration.node,
    raises: requestAttribute && noAttribute(method.owner.name, requestAttribute),
    condition: `when ${code(method.name)} is called`,
    ...describe(method, decoration.callee.text, "is"),
    cures: () => [useLibraryAdapter(decoration, methodAdapter)],
  };
}

/** The object lacks an attribute that nothing in the paste asks it for, so code that we cannot see did. */
function fromQuotedError(decoration: Decoration, method: FunctionInfo, quoted: QuotedErrors): Detection | undefined {
  const error = method.owner && findQuoted(quoted, { kind: "no-attribute", owner: method.owner.name });
  const name = error?.complaint?.kind === "no-attribute" ? error.complaint.name : undefined;
  const isAskedInPaste = method.model.attributesNamed(name ?? "").some(({ object }) => object.text === "self");
  if (!error || !name || isAskedInPaste || !isNameFor("request", method.positional[1]?.name ?? "")) return undefined;
  return {
    ...probably(error),
    node: decoration.node,
    ...describe(method, decoration.callee.text, "is probably"),
    cures: () => [adaptForMethod(decoration)],
  };
}
