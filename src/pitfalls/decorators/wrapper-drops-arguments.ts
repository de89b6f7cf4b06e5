import { type Arguments, countArguments, findMisfit, positionalArguments } from "../../python/calls";
import { codeOf } from "../../python/code-text";
import type { Decoration } from "../../python/decorations";
import { InstanceShape } from "../../python/decorator-classes";
import { forwardsEverything, type Wrapper } from "../../python/decorator-shapes";
import { boundArgumentsOf, callSitesOf, isOnClass } from "../../python/decorator-uses";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { forwardArguments, injectedBy, receiverNameOf, unboundSelfIn } from "./shared/argument-cures";
import { type Fault, faultOf } from "./shared/argument-faults";
import { type Arrival, arrivalsAt, withMore } from "./shared/forwarding";
import { failsToBind, type Wrapping, wrapperOf, wrappingsOf } from "./shared/wrappings";

export default {
  id: "wrapper-drops-arguments",
  *detect(model): Iterable<Detection> {
    for (const wrapping of wrappingsOf(model)) {
      const { decoration, wrapper, target } = wrapping;
      if (isTransparent(wrapper) || !canJudge(wrapping)) continue;
      const seen = firstFault(wrapping, arrivalsAt(decoration));
      const isCalled = seen || callSitesOf(decoration).length > 0;
      const fault = isCalled ? seen : firstFault(wrapping, imaginedArrivals(wrapping));
      if (!fault) continue;
      yield {
        ...fault,
        severity: "error",
        cause: wrapper.fn.nameNode,
        condition: isCalled ? undefined : `when ${code(target.name)} is called`,
        cures: () => [forwardArguments(wrapping)],
      };
    }
  },
} satisfies Detector;

/** The usual `(*args, **kwargs)`, passed straight on, suits every call. */
function isTransparent(wrapper: Wrapper): boolean {
  return wrapper.parameters.length === 2 && forwardsEverything(wrapper) && !unboundSelfIn(wrapper);
}

function canJudge({ decoration, wrapper, decorator: { layer } }: Wrapping): boolean {
  const isSignatureKnown = decoration.beneath.every((inner) => inner.keepsSignature || passesOwnParameters(inner));
  // An object with its own `__get__` decides for itself what reaches `__call__`.
  const bindsOddly = layer instanceof InstanceShape && layer.binds && isOnClass(decoration) && !bindsAsMethod(layer);
  const adapts = layer.inspectsTarget && layer.standIns.length === 1 && wrapper.calls.length > 1;
  return wrapper.calls.length > 0 && isSignatureKnown && !failsToBind(decoration) && !bindsOddly && !adapts;
}

function bindsAsMethod({ cls }: InstanceShape): boolean {
  const getter = cls.method("__get__");
  return !!getter && /MethodType\(self, /.test(codeOf(getter.body));
}

/** A wrapper lower in the stack that may be too narrow itself, but adds and removes nothing. */
function passesOwnParameters(decoration: Decoration): boolean {
  const wrapper = wrapperOf(decoration);
  const isPassedOn = (call: SyntaxNode): boolean =>
    argumentsOf(call)
      .map(({ text }) => text.replaceAll("*", ""))
      .join() === wrapper?.parameters.map(({ name }) => name).join();
  return !!wrapper && wrapper.calls.length > 0 && wrapper.calls.every(isPassedOn);
}

/** With no call in the paste: the call that the function's own `def` invites, unless some other call could work. */
function imaginedArrivals(wrapping: Wrapping): Arrival[] {
  const { decoration, wrapper, target } = wrapping;
  const isReachedDirectly = decoration.above.every((outer) => outer.keepsSignature || outer.library?.registers);
  const needsKeywords = [...target.parameters, ...wrapper.parameters].some(
    ({ kind, defaultValue }) => kind === "keyword-only" && !defaultValue,
  );
  if (decoration.isSpelledOut || !isReachedDirectly || needsKeywords) return [];
  const least = receiverNameOf(wrapping) ? 1 : 0;
  const required = target.positional.filter(({ defaultValue }) => !defaultValue).length;
  const arrivalOf = (count: number): Arrival => ({ site: target.nameNode, given: positionalArguments(count) });
  const counts = Array.from({ length: required + wrapper.parameters.length + 1 }, (_, index) => least + index);
  if (counts.some((count) => !faultOf(wrapping, arrivalOf(count)))) return [];
  return [arrivalOf(Math.max(least, required - injectedCount(wrapper)))];
}

function injectedCount(wrapper: Wrapper): number {
  return Math.max(...wrapper.calls.map((call) => injectedBy(wrapper, call).length));
}

function firstFault(wrapping: Wrapping, arrivals: readonly Arrival[]): Fault | undefined {
  const proper = arrivals.filter(({ given }) => suitsTarget(wrapping, given));
  const faults = proper.flatMap((arrival) => faultOf(wrapping, arrival) ?? []);
  return faults.find(({ raises }) => raises) ?? faults[0];
}

/** Whether the call is right for the function. If not, the mistake is the caller's and not the wrapper's. */
function suitsTarget({ decoration, wrapper, target }: Wrapping, given: Arguments): boolean {
  const direct = withMore(given, boundArgumentsOf(decoration));
  const supplied = wrapper.calls.flatMap((call) => countArguments(call, 0).keywords);
  const keywords = [...new Set([...direct.keywords, ...supplied])];
  const completed = { ...withMore(direct, injectedCount(wrapper)), keywords };
  return !findMisfit(target.parameters, completed) || !findMisfit(target.parameters, direct);
}
