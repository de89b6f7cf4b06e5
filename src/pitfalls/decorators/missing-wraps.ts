// def logged(func):
//     def wrapper():    # with no `@wraps(func)`, every decorated function is now called "wrapper"
//         return func()
//     return wrapper

import { addWraps, completeWraps, useWraps } from "../../cures/wrappers/copy-metadata";
import { wantsOriginal } from "../../intent/wrapper-parameters";
import type { Decorate } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { pathAt } from "../../interpreter/queries/expressions";
import { metadataDemandOn } from "../../interpreter/queries/library-demands";
import { failureAfter, getsMetadata, metadataReadsOf, wrapsCallOf } from "../../interpreter/queries/metadata";
import { isKnown, type KnownWrapping, type Wrapping, wrappersOf } from "../../interpreter/queries/wrappers";
import { pathOf } from "../../interpreter/values";
import { isReceiverName } from "../../python/class-bodies";
import type { Decoration } from "../../python/decorations";
import type { Model } from "../../python/model";
import { isDiscarded } from "../../python/statement-order";
import { argumentsOf, assignedTo, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

/** A place where the program needs what the wrapper has hidden. */
interface Reliance {
  readonly wrapping: KnownWrapping;
  readonly node: SyntaxNode;
  readonly verdict: Verdict;
}

export default {
  id: "missing-wraps",
  *detect(model): Iterable<Detection> {
    for (const event of traceOf(model).ofKind("decorate")) {
      const detection = withoutArgument(model, event);
      if (detection) yield detection;
    }
    const misapplied = model.decorations.filter(({ callee }) => pathAt(model, callee) === "functools.update_wrapper");
    yield* misapplied.map(updateWrapperAsDecorator);
    for (const { fn, calls, wrappings } of wrappersOf(model)) {
      const [first] = wrappings;
      if (misapplied.some(({ target }) => target === fn)) continue;
      if (!first || calls.length === 0 || wrappings.some(getsMetadata)) continue;
      const reliances = wrappings.filter(isKnown).flatMap((one) => relianceOfLibrary(one) ?? reliancesInPaste(one));
      const reliance = reliances.find(({ verdict }) => verdict.raises) ?? reliances[0];
      if (reliance || (!fn.isLambda && wrappings.some(takesOverName)))
        yield describe(reliance?.wrapping ?? first, reliance);
    }
  },
} satisfies Detector;

/** `@wraps` or `@wraps()`. */
function withoutArgument(model: Model, { decoration, result }: Decorate): Detection | undefined {
  const { factoryCall, callee, expression, node, target } = decoration;
  if (pathAt(model, callee) !== "functools.wraps" || (factoryCall && argumentsOf(factoryCall)[0])) return undefined;
  const original = node.scope.function?.positional.find(({ name }) => !isReceiverName(name));
  const failure = traceOf(model).failures.find((one) => one.node === factoryCall || one.during?.target === result);
  const proper = `${callee.text}(${original?.name})`;
  const isCalled = traceOf(model)
    .eventsOn(result)
    .some(({ kind, trial }) => kind === "call" && !trial);
  const unseen: Verdict = isCalled
    ? { severity: "error" }
    : { severity: "error", raises: "TypeError", condition: "when the decorated function is called" };
  return {
    ...(failure ? failing(failure) : unseen),
    node,
    title: `${code(`@${expression.text}`)} needs the function to copy from`,
    message: `${code(callee)} takes the original function and gives back a decorator. ${factoryCall ? "Here it is given nothing." : `Here it takes ${code(target.name)} as that original, and the decorator that it gives back replaces ${code(target.name)}, which never runs.`}`,
    cures: () => [original && completeWraps(expression, proper)],
  };
}

/** `@update_wrapper(func)`, where `@wraps(func)` is meant. */
function updateWrapperAsDecorator({ model, node, expression, factoryCall, target }: Decoration): Detection {
  const [given] = factoryCall ? argumentsOf(factoryCall) : [];
  const original = given?.child("value")?.text ?? given?.text ?? node.scope.function?.positional.at(-1)?.name;
  const failure = traceOf(model).failures.find((one) => node.contains(one.node));
  return {
    ...(failure ? failing(failure) : { severity: "error", raises: "TypeError" }),
    node,
    title: `${code("update_wrapper")} is not a decorator`,
    message: `${code("update_wrapper")} needs the wrapper and the original in one call. An ${code("@")} line is worked out first, and only its result is given ${code(target.name)}. ${code("wraps")} is the form that takes them one at a time.`,
    cures: () => [original ? useWraps(model, expression, original) : undefined],
  };
}

/** `loud = shout(greet)` makes a new function beside the old one, and hides nothing. */
function takesOverName({ application, definition }: Wrapping): boolean {
  if (!application || application.decoration) return true;
  return assignedTo(application.call.node)?.text.split(".").at(-1) === definition?.name;
}

function describe(wrapping: Wrapping, reliance: Reliance | undefined): Detection {
  const { wrapper, definition } = wrapping;
  const { fn, decorator, original } = wrapper;
  const attempt = wrapsCallOf(wrapping)?.node;
  const subject = code(definition?.name ?? original.name);
  const isFutile = !!attempt && isDiscarded(attempt);
  const replaced = fn.owner
    ? `a ${code(fn.owner.name)} object, which has no ${code("__name__")}`
    : `${code(fn.name)}, so its ${code("__name__")} is ${code(`"${attempt && !isFutile ? decorator.name : fn.name}"`)}`;
  const futility = isFutile
    ? ` On a line of its own, ${code(attempt)} only builds a decorator and throws it away.`
    : "";
  const outcome = reliance
    ? `Line ${fn.model.lineOf(reliance.node)} relies on them.`
    : "Logs, help() and frameworks that go by name will see the difference.";
  return {
    ...(reliance ? { failsAt: reliance.node, ...reliance.verdict } : { severity: "advice" }),
    node: fn.nameNode,
    title: `${subject} loses its name, docstring and signature`,
    message: `After decorating, ${subject} is really ${replaced}, and its signature, docstring and attributes are gone.${futility} ${outcome}`,
    cures: () => [addWraps(wrapper, isFutile || attempt?.parent?.type === "decorator" ? attempt : undefined)],
  };
}

function relianceOfLibrary(wrapping: KnownWrapping): Reliance[] | undefined {
  const demand = metadataDemandOn(wrapping);
  if (!demand) return undefined;
  const { node, raises, condition } = demand;
  return [{ wrapping, node, verdict: { severity: "error", raises, condition } }];
}

function reliancesInPaste(wrapping: KnownWrapping): Reliance[] {
  // A `wraps` that is thrown away shows a mistake, even if the wrapper is put in place only under a condition.
  const attempt = wrapsCallOf(wrapping)?.node;
  const isEvident = !!attempt && isDiscarded(attempt);
  return metadataReadsOf(wrapping)
    .filter((read) => (isEvident || read.certainty !== "doubtful") && wantsOriginal(wrapping, read))
    .map((read) => {
      const failure = failureAfter(wrapping, read);
      const isPickled = read.kind === "call" && pathOf(read.target)?.startsWith("pickle.");
      const pickleError = wrapping.definition.model.version >= 14 ? "PicklingError" : "AttributeError";
      const verdict = failure ? failing(failure) : { ...goingWrong(read), raises: isPickled ? pickleError : undefined };
      return { wrapping, node: read.node, verdict };
    });
}
