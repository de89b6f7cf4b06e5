import type { Event, Variable } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import type { Frame, FunctionValue, Value } from "../interpreter/values";
import type { Model } from "../python/model";
import { addTo } from "../python/syntax";

// The trace leaves objects as they are when the program ends. A step needs them as they were at its own moment.

/** Each time that a variable of this frame is bound or deleted before the event with this index. */
export function bindingsBefore(model: Model, frame: Frame, index: number): readonly Variable[] {
  return bindingsOf(model, frame).filter((event) => event.index < index);
}

/** What a variable holds just before the event with this index. Undefined if it is unset, or we cannot tell. */
export function variableAt(model: Model, frame: Frame, name: string, index: number): Value | undefined {
  const last = bindingsOf(model, frame).findLast((event) => event.index < index && event.name === name);
  if (!last) return frame.call?.parameters.get(name)?.value;
  return last.kind === "bind" && isSettled(last) ? last.value : undefined;
}

/** Whether the binding is sure to have happened, given that its frame ran. */
export function isSettled({ certainty, node, frame, holder }: Variable): boolean {
  return certainty === "certain" || (frame === holder && node.statement.parent?.parent === frame.scope.node);
}

/** The variables of enclosing functions that this function uses, with the frames that hold them. */
export function closureOf({ fn, closure }: FunctionValue): { name: string; frame: Frame }[] {
  const held: { name: string; frame: Frame }[] = [];
  for (let frame: Frame | undefined = closure; frame; frame = frame.enclosing) {
    const { scope } = frame;
    for (const name of scope.kind === "function" ? scope.bindings.keys() : []) {
      const isUsed = fn.model.referencesTo(scope, name).some((use) => fn.body.contains(use));
      if (isUsed && name !== fn.name) held.push({ name, frame });
    }
  }
  return held;
}

/** For a variable that a function reads from outside: what it held when the function was made, if that was something else. */
export function valueWhenDefined(read: Variable): Value | undefined {
  const { frame, holder, name, node } = read;
  const target = frame.call?.target;
  if (!holder || target?.kind !== "function") return undefined;
  const made = traceOf(target.fn.model)
    .eventsOn(target)
    .find(({ kind }) => kind === "define");
  const then = made && variableAt(target.fn.model, holder, name, made.index);
  // With `nonlocal` or `global`, changing the variable is the very point.
  const isOwnDoing = holder.scope.foreignBindings.has(name) || node.scope.declared.has(name);
  return then !== read.value && !isOwnDoing ? then : undefined;
}

/** The module's variable that holds this object at that moment. */
export function nameAt(model: Model, value: Value, index: number): string | undefined {
  const isName = (event: Event): event is Variable =>
    event.kind === "bind" && event.index < index && event.holder?.scope.kind === "module";
  const binding = traceOf(model).eventsOn(value).find(isName);
  return binding?.holder && variableAt(model, binding.holder, binding.name, index) === value ? binding.name : undefined;
}

function bindingsOf(model: Model, frame: Frame): readonly Variable[] {
  return model.once(indexBindings).get(frame) ?? [];
}

function indexBindings(model: Model): Map<Frame, Variable[]> {
  const index = new Map<Frame, Variable[]>();
  for (const event of traceOf(model).events) {
    if ((event.kind === "bind" || event.kind === "delete") && event.holder) addTo(index, event.holder, event);
  }
  return index;
}
