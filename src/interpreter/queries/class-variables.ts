import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import type { AttributeUse, Binding } from "../../python/scopes";
import { addTo } from "../../python/syntax";
import type { AttributeRead, AttributeWrite } from "../events";
import { traceOf } from "../interpret";
import { classOf } from "../objects/types";
import type { Value } from "../values";
import { mroOf } from "./classes";
import { boundAt } from "./expressions";
import { isDuringCreation } from "./objects";

/** One `x.name` in the paste, with each time that it ran. */
export interface Access extends AttributeUse {
  readonly events: readonly (AttributeRead | AttributeWrite)[];
}

/** A name that a class body assigns, with every `x.name` that reaches it or an object's own copy of it. */
export interface ClassVariable {
  readonly cls: ClassInfo;
  readonly binding: Binding;
  /** What the class body gave it. */
  readonly initial: Value;
  readonly onClass: Access[];
  readonly onObjects: Access[];
  /** On something that we know nothing of. */
  readonly untraced: readonly AttributeUse[];
}

/** The class variables whose name is also assigned after a dot. */
export function reassignedVariablesOf(model: Model): ClassVariable[] {
  const assigned = new Set(model.attributes.flatMap(({ name, mode }) => (mode === "load" ? [] : name)));
  const names = new Set(model.classes.flatMap(({ scope }) => [...scope.bindings.keys()]));
  return [...names].flatMap((name) => (assigned.has(name) ? variablesNamed(model, name) : []));
}

function variablesNamed(model: Model, name: string): ClassVariable[] {
  const trace = traceOf(model);
  const variables = new Map<ClassInfo, ClassVariable | undefined>();
  const untraced: AttributeUse[] = [];
  for (const use of model.attributesNamed(name)) {
    const byList = new Map<Access[], (AttributeRead | AttributeWrite)[]>();
    for (const event of trace.eventsAt(use.node)) {
      if (event.kind !== "get" && event.kind !== "set" && event.kind !== "unset") continue;
      const cls = classOf(event.object)?.cls;
      const owner = cls && mroOf(cls).find(({ scope }) => scope.bindings.has(name));
      if (owner && !variables.has(owner)) variables.set(owner, declaredIn(owner, name, untraced));
      const variable = owner && variables.get(owner);
      if (variable) addTo(byList, event.object.kind === "instance" ? variable.onObjects : variable.onClass, event);
    }
    for (const [list, events] of byList) list.push({ ...use, events });
    if (trace.valuesAt(use.object).every(({ kind }) => kind === "unknown")) untraced.push(use);
  }
  return [...variables.values()].filter((variable) => variable !== undefined);
}

function declaredIn(cls: ClassInfo, name: string, untraced: readonly AttributeUse[]): ClassVariable | undefined {
  const binding = cls.scope.bindings.get(name)?.at(-1);
  const [initial] = binding?.kind === "assignment" ? boundAt(cls.model, binding.node) : [];
  return binding && initial && { cls, binding, initial, onClass: [], onObjects: [], untraced };
}

/** Whether this `x.name` runs only while objects are made. A call that we try out counts only if the paste has none. */
export function runsOnCreation({ events }: Access): boolean {
  const written = events.filter(({ trial }) => !trial || trial.through === "constructor");
  return (written.length > 0 ? written : events).every(isDuringCreation);
}
