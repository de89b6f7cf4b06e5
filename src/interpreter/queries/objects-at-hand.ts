import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { addTo } from "../../python/syntax";
import type { Event, Variable } from "../events";
import { traceOf } from "../interpret";
import type { Frame } from "../values";
import { isObjectOf, mroOf } from "./classes";

/** How the code of this event can reach an object of the class: a local, an attribute of `self`, or a global. */
export function objectAtHand(event: Event, cls: ClassInfo): string | undefined {
  // A class's own methods serve all of its objects, so one that a global happens to hold cannot stand in for them.
  const around = event.frame.scope.enclosingClass;
  const mayBeGlobal = !around || !mroOf(around).includes(cls);
  for (let frame: Frame | undefined = event.frame; frame; frame = frame.enclosing) {
    if (frame.scope.kind === "class" || (frame.scope.kind === "module" && !mayBeGlobal)) continue;
    const found = variableWithObject(frame, event, cls) ?? attributeWithObject(frame, cls) ?? starredObject(frame, cls);
    if (found) return found;
  }
  return undefined;
}

/** The variable of this frame that was last given an object of the class, and still holds it at the event. */
export function variableWithObject(frame: Frame, event: Event, cls: ClassInfo): string | undefined {
  const variables = new Map([...(frame.call?.parameters ?? [])].map(([name, { value }]) => [name, value]));
  for (const { name, value, index } of cls.model.once(indexBindings).get(frame) ?? []) {
    if (index > event.index) break;
    variables.delete(name);
    variables.set(name, value);
  }
  // The object that is already an argument, as in `Vector.plus(other)`, is not the one to call it on.
  const given = event.kind === "call" ? event.arguments.positional.map(({ node }) => node?.text) : [];
  return [...variables].findLast(([name, value]) => isObjectOf(value, cls) && !given.includes(name))?.[0];
}

function indexBindings(model: Model): Map<Frame | undefined, Variable[]> {
  const index = new Map<Frame | undefined, Variable[]>();
  for (const binding of traceOf(model).ofKind("bind")) addTo(index, binding.holder, binding);
  return index;
}

/** A wrapper that takes `*args` gets the object first among them. */
function starredObject({ call }: Frame, cls: ClassInfo): string | undefined {
  const [first] = call?.fn?.parameters ?? [];
  return first?.kind === "varargs" && isObjectOf(call?.arguments.positional[0]?.value, cls)
    ? `${first.name}[0]`
    : undefined;
}

function attributeWithObject({ call }: Frame, cls: ClassInfo): string | undefined {
  const self = call?.parameters.get("self")?.value;
  const events = self ? traceOf(cls.model).eventsOn(self) : [];
  const write = events.find((one) => one.kind === "set" && one.object === self && isObjectOf(one.value, cls));
  const name = write?.node.child("attribute")?.text;
  return name && `self.${name}`;
}
