// class Speaker:
//     def __init__(self, volume):
//         self._volume = volume    # the setter never sees it
//     ...
//     @volume.setter
//     def volume(self, level):
//         self._volume = min(level, 10)

import { applyEdits } from "../../cures/edits";
import { assignToProperty, throughSetter } from "../../cures/properties/through-setter";
import { type Bypass, bypassesIn } from "../../intent/setter-checks";
import type { AttributeWrite } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { writesNamed } from "../../interpreter/queries/classes";
import { isNone, type Value } from "../../interpreter/values";
import { Model } from "../../python/model";
import { parse } from "../../python/parse";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";

export default {
  id: "init-bypasses-setter",
  judgesDesign: true,
  *detect(model): Iterable<Detection> {
    for (const bypass of model.once(findBypasses)) {
      const { property, store, isCheck } = bypass;
      const name = code(property.nameNode);
      const bad = isCheck ? badValueOf(model, bypass) : undefined;
      const outcome = bad
        ? `So ${code(bad.origin)} on line ${model.lineOf(bad.origin)} gets in, though the setter would not store it as it is.`
        : `So what the setter ${isCheck ? "checks" : "converts"} on a later change gets in untouched when the object is made.`;
      yield {
        severity: bad ? "error" : "advice",
        node: store.node,
        title: `${code("__init__")} skips the setter of ${name}`,
        message: `The setter runs only for an assignment to ${name} itself, and this line writes straight to ${code(store.nameNode)}. ${outcome}`,
        cures: () => [throughSetter(bypass)],
      };
    }
  },
} satisfies Detector;

function findBypasses(model: Model): Bypass[] {
  return model.functions.filter(({ name }) => name === "__init__").flatMap(bypassesIn);
}

/** The same program, with every such line assigning to its property. Its lines keep their numbers. */
function throughSetters(model: Model): Model {
  const text = applyEdits(model.tree.text, model.once(findBypasses).map(assignToProperty));
  return new Model(parse(text), model.version);
}

/** A value that the paste gives `__init__`, and that the setter would have refused or changed. */
function badValueOf(model: Model, { property, store }: Bypass): Value | undefined {
  const isShown = ({ node, value, trial }: AttributeWrite): boolean =>
    node.line === store.node.line && !trial && value.kind === "literal" && value.value !== undefined;
  const shown = writesNamed(model, store.name).filter(isShown);
  if (shown.length === 0) return undefined;
  const other = model.once(throughSetters);
  const rejected = writesNamed(other, property.name)
    .filter(isShown)
    .find((write) => isRejected(other, write, store.name));
  // `None` as a starting value is a reason to go round the setter.
  return shown.find(({ value }) => rejected && isEqual(value, rejected.value) && !isNone(value))?.value;
}

function isRejected(model: Model, { index, value }: AttributeWrite, backing: string): boolean {
  const trace = traceOf(model);
  const setter = trace.events[index + 1];
  if (setter?.kind !== "call") return false;
  const events = trace.eventsDuring(setter);
  if (events.some((event) => event.kind === "branch" && event.isTrue === undefined)) return false;
  const stored = events.findLast((event): event is AttributeWrite => event.kind === "set" && event.name === backing);
  if (!stored) return setter.outcome === "raised" || setter.outcome === "returned";
  return stored.value.kind === "literal" && stored.value.value !== undefined && !isEqual(stored.value, value);
}

function isEqual(one: Value, other: Value): boolean {
  return one.kind === "literal" && other.kind === "literal" && one.value === other.value;
}
