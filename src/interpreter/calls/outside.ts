import { runUnseenCode, withDoubt } from "../core/escapes";
import type { Machine } from "../core/machine";
import type { Call } from "../events";
import { classOf } from "../objects/types";
import { checkArguments } from "../standard/builtins";
import { standardFunction } from "../standard/index";
import { type Outside, textOf, type Value, valuesIn } from "../values";
import { callLibrary, registerCallbacks } from "./libraries";

/** Calls something from outside the paste: as the standard library would, as a library's data says, or unseen. */
export function callOutside(machine: Machine, call: Call, target: Outside): Value {
  const { arguments: given, node } = call;
  const result =
    checkArguments(machine, target.path, given, node) ??
    standardFunction(target.path)?.(machine, given, node) ??
    callLibrary(machine, call, target);
  if (result) return result;
  call.outcome = "not-followed";
  registerCallbacks(machine, call, target);
  runUnseenCode(machine, [...reachableFrom(target), ...valuesIn(given)], node);
  notePatches(machine, valuesIn(given));
  return resultOfOutside(call, target);
}

/** The object that an outside call gives, known only by where it came from. */
export function resultOfOutside({ node, arguments: given }: Call, target: Outside): Outside {
  return {
    kind: "outside",
    origin: node,
    path: `${target.path}()`,
    sources: [target, ...valuesIn(given)],
    arguments: given,
  };
}

/** The paste's functions that a library's object was made from: calling `command` may call what it decorated. */
function reachableFrom({ sources }: Outside): Value[] {
  return sources.filter(({ kind }) => kind === "function" || kind === "method");
}

/** Given an object and a name, as `patch.object(Clock, "now")` is, a library may replace that attribute. */
function notePatches(machine: Machine, [object, name]: readonly Value[]): void {
  const text = object && classOf(object) ? textOf(name) : /^__main__\..*?(\w+)$/.exec(textOf(object) ?? "")?.[1];
  if (!text) return;
  machine.unseen.noteAttribute(text);
  // Unlike an assignment on an object, this can replace a property.
  const slot = object?.kind === "class" ? object.attributes.get(text) : undefined;
  if (object?.kind === "class" && slot?.value.kind === "property")
    machine.memory.set(object.attributes, text, withDoubt(slot.value, slot.node), slot.node);
}
