// class Pot:
//     @property
//     def litres(self):
//         return self.litres    # RecursionError: this read runs the getter again

import { useBacking, useBase } from "../../cures/properties/backing-attribute";
import type { Call, Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { type Accessor, type PropertyInfo, propertyAt } from "../../interpreter/queries/properties";
import { callStackOf } from "../../interpreter/trace";
import type { Model } from "../../python/model";
import { code, listOf } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

const VERBS: Record<Accessor, string> = { getter: "Reading", setter: "Assigning to", deleter: "Deleting" };

/** One run of a getter, setter or deleter in the circle of calls. */
interface Step {
  readonly call: Call;
  readonly accessor: Accessor;
  readonly property: PropertyInfo;
}

export default {
  id: "property-recursion",
  *detect(model): Iterable<Detection> {
    for (const failure of traceOf(model).failuresOf("recursion")) {
      const circle = circleOf(failure, failure.problem.call);
      const steps = circle.flatMap((call) => stepAt(model, call) ?? []);
      const [first, ...others] = steps.sort((one, other) => one.call.node.start - other.call.node.start);
      if (first) yield describe(failure, circle, first, others);
    }
  },
} satisfies Detector;

/** The calls from one run of the function to the next. */
function circleOf(failure: Failure, last: Call): Call[] {
  const earlier = callStackOf(failure).filter((call) => call !== last);
  const start = earlier.findIndex(({ target }) => target === last.target);
  return [last, ...earlier.slice(0, Math.max(start, 0))];
}

function stepAt(model: Model, call: Call): Step | undefined {
  const { trigger, node, index } = call;
  if (trigger !== "getter" && trigger !== "setter" && trigger !== "deleter") return undefined;
  const access = traceOf(model).events[index - 1];
  const isAccess = access?.kind === "get" || access?.kind === "set" || access?.kind === "unset";
  const property = isAccess && access.node === node && propertyAt(access);
  return property ? { call, accessor: trigger, property } : undefined;
}

function describe(failure: Failure, circle: readonly Call[], step: Step, others: readonly Step[]): Detection {
  const { call, accessor, property } = step;
  const { node } = call;
  const name = property.nameNode.text;
  const common = { ...failing(failure), node, cause: property.nameNode };
  const partners = others.map((other) => other.property.nameNode.text).filter((other) => other !== name);
  if (partners.length > 0) {
    return {
      ...common,
      title: `${listOf([name, ...partners].map(code))} run each other for ever`,
      message: `${VERBS[accessor]} ${code(node)} runs the ${accessor} of ${code(name)}, which leads back to this line. One of them has to use an ordinary attribute, such as ${code(`self._${name}`)}, to break the circle.`,
      cures: () => [],
    };
  }
  const helpers = circle.flatMap(({ fn }) => (fn?.owner === property.owner && fn) || []);
  const byName = node.type === "call" ? `, and ${code(node.child("function") ?? node)} does just that` : "";
  return {
    ...common,
    title: `the ${accessor} of ${code(name)} runs itself for ever`,
    message: `${VERBS[accessor]} ${code(`self.${name}`)} is what runs this ${accessor}${byName}. So it starts again, and again, until Python gives up.`,
    cures: () => [useBase(property, helpers) ?? useBacking(property, helpers)],
  };
}
