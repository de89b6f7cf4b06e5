// class Cart:
//     def __init__(self, items=[]):    # one list, made when the `def` runs
//         self.items = items           # and shared by every cart

import { noneDefault } from "../../cures/methods/none-default";
import type { Call, Event } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { readsNamed } from "../../interpreter/queries/classes";
import { callStackOf } from "../../interpreter/trace";
import { type Container, optionsOf } from "../../interpreter/values";
import type { FunctionInfo, Parameter } from "../../python/functions";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "mutable-default-argument",
  *detect(model): Iterable<Detection> {
    const trace = traceOf(model);
    for (const { value } of trace.ofKind("define")) {
      for (const [parameter, shared] of value.defaults) {
        const isMadeThere =
          shared.kind === "container" && shared.type !== "tuple" && parameter.defaultValue?.contains(shared.origin);
        const detection = isMadeThere && !value.fn.isLambda && judge(value.fn, parameter, shared);
        if (detection) yield detection;
      }
    }
  },
} satisfies Detector;

function judge(fn: FunctionInfo, parameter: Parameter, shared: Container): Detection | undefined {
  const events = traceOf(fn.model).eventsOn(shared);
  const changes = events.filter((event) => event.kind === "change" && event.container === shared);
  const keepers = events.flatMap((event) =>
    event.kind === "set" && optionsOf(event.value).includes(shared) ? event : [],
  );
  if (changes.length === 0 && keepers.length === 0) return undefined;
  const ownChanges = changes.filter(({ trial }) => !trial);
  const readers = keepers
    .flatMap(({ name }) => readsNamed(fn.model, name))
    .filter(({ trial, member }) => !trial && member?.value === shared);
  const isSharedByObjects = ownChanges.length > 0 && new Set(readers.map(({ object }) => object)).size > 1;
  const isMemo = shared.type === "dict" && keepers.length === 0 && !events.some(showsContents);
  if ((isMemo || parameter.name.startsWith("_")) && !isSharedByObjects) return undefined;
  const isShown =
    isSharedByObjects ||
    (countCalls(fn, ownChanges) > 1 && events.some((event) => !event.trial && showsContents(event)));
  const sharers =
    keepers.length > 0
      ? "Every object that is made without that argument keeps"
      : "Every call that leaves that argument out gets";
  return {
    severity: isShown ? "error" : "advice",
    node: parameter.node,
    title: `${code(parameter.name)} defaults to one shared ${shared.type}`,
    message: `Python makes ${code(parameter.defaultValue ?? "")} once, when the ${code("def")} runs. ${sharers} the same ${shared.type}, with whatever the others have put in it.`,
    cures: () => [noneDefault(fn, parameter)],
  };
}

/** A recursive call counts with the one that led to it. */
function countCalls(fn: FunctionInfo, events: readonly Event[]): number {
  const outermostCall = (event: Event): Call | [] => callStackOf(event).findLast((call) => call.fn === fn) ?? [];
  return new Set(events.flatMap(outermostCall)).size;
}

/** The whole container comes out, which a table of remembered results never does. */
function showsContents(event: Event): boolean {
  return event.kind === "return" || (event.kind === "use" && /^(print|format|iterate|escape)$/.test(event.how));
}
