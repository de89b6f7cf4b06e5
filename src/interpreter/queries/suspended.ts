import type { Model } from "../../python/model";
import type { Call, Event } from "../events";
import { traceOf } from "../interpret";
import { pathOf, type Suspended, type Value } from "../values";
import { givesBack, usesAndStoresOf, usesBy } from "./results";
import { isLeftOutName } from "./uses";
import { type WrapperRun, type Wrapping, wrappingsOf } from "./wrappers";

// Calling a coroutine function or a generator function runs none of its body.

const DRIVES_BY_HAND = new Set(["send", "__await__"]);
const TESTS_KIND = /^(inspect|asyncio)\.is\w+$|^builtins\.(isinstance|hasattr)$/;

/** A wrapper calls the function, and gets a coroutine or a generator that has yet to run. */
export interface Deferred {
  readonly wrapping: Wrapping;
  readonly run: WrapperRun;
  readonly inner: Call;
  readonly work: Suspended;
  /** What the wrapper itself does with it, other than returning it. */
  readonly uses: readonly Event[];
  readonly isReturned: boolean;
}

export function deferredCallsOf(model: Model): readonly Deferred[] {
  return model.once(findDeferredCalls);
}

function findDeferredCalls(model: Model): Deferred[] {
  const found: Deferred[] = [];
  for (const wrapping of wrappingsOf(model)) {
    for (const run of wrapping.runs) {
      for (const inner of run.innerCalls) {
        const work = inner.result;
        if (work.kind !== "suspended" || inner.frame !== run.call.body || inner.certainty === "doubtful") continue;
        const uses = usesBy(model, run.call, inner, work);
        found.push({ wrapping, run, inner, work, uses, isReturned: givesBack(model, run.call, work) });
      }
    }
  }
  return found;
}

/** The event awaits a coroutine, or hands it to code that may. A trial awaits whatever it gets, so that does not count. */
export function mayStart(event: Event): boolean {
  if (event.kind === "get") return DRIVES_BY_HAND.has(event.name);
  if (event.kind !== "use") return false;
  const isOwnToTrial = event.trial && event.node === event.value.origin;
  return event.how === "escape" || (event.how === "await" && !isOwnToTrial);
}

export function isEverStarted(model: Model, coroutine: Value): boolean {
  return usesAndStoresOf(model, coroutine).some(mayStart);
}

/** The wrapper puts the coroutine aside and does not return it, so code that we are not shown may await it. */
export function isQueued({ uses, isReturned }: Deferred): boolean {
  return !isReturned && uses.some(({ kind }) => kind === "change" || kind === "set");
}

/** The wrapper asks what kind of object it got, as `inspect.isawaitable` does. */
export function checksKind({ uses }: Deferred): boolean {
  return uses.some(({ during }) => TESTS_KIND.test(pathOf(during?.target) ?? ""));
}

/** The first exception to leave the body once it does run, the function's own `raise` included. */
export function failureWhenRun({ wrapping, work }: Deferred): Extract<Event, { kind: "failure" }> | undefined {
  const trace = traceOf(wrapping.wrapper.fn.model);
  const events = work.call ? trace.eventsDuring(work.call) : [];
  return trace.failures.find((failure) => events.includes(failure) && !isLeftOutName(failure));
}
