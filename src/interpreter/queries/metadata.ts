import type { Model } from "../../python/model";
import { addTo, isDocstring } from "../../python/syntax";
import type { AttributeRead, Call, Event, Failure } from "../events";
import { traceOf } from "../interpret";
import { pathOf, type Value, valuesIn } from "../values";
import { readsNamed } from "./classes";
import { failuresOver } from "./uses";
import type { KnownWrapping, Wrapping } from "./wrappers";

// A function's name, docstring, signature and attributes, which a wrapper hides unless they are copied to it.

const METADATA = ["__name__", "__qualname__", "__doc__", "__wrapped__", "__annotations__"];
const INTROSPECTS =
  /^(builtins\.help|inspect\.(signature|getdoc|unwrap|getfullargspec)|typing\.get_type_hints|pickle\.dumps?)$/;

/** Whether the decorator gives the wrapper a name, or hands it to code that may. */
export function getsMetadata({ wrapper: { fn }, standIn, decoratorCall }: Wrapping): boolean {
  const ownClass = standIn.kind === "instance" ? standIn.type.attributes : undefined;
  if (["__getattr__", "__getattribute__", "__name__"].some((name) => ownClass?.get(name))) return true;
  const isCopy = (event: Event): boolean => {
    if (event.kind === "set") return event.object === standIn && METADATA.includes(event.name);
    if (event.kind === "get") return event.object === standIn && event.name === "__dict__";
    if (event.kind === "use") return event.how === "escape";
    if (event.kind !== "call") return false;
    const { target } = event;
    if (target.kind !== "library-function") return pathOf(target) === "functools.update_wrapper";
    return target.path === "functools.wraps" && !isDecoratorItself(target.wrapped, decoratorCall);
  };
  return traceOf(fn.model)
    .eventsOn(standIn)
    .some((event) => event.index < decoratorCall.end && isCopy(event));
}

function isDecoratorItself(value: Value | undefined, { target, body }: Call): boolean {
  return !!value && (value === target || value === body?.enclosing?.call?.target);
}

/** The calls of `functools.wraps` in the decorator's own body. */
export function wrapsCallOf({ wrapper: { fn }, decoratorCall }: Wrapping): Call | undefined {
  return traceOf(fn.model)
    .eventsDuring(decoratorCall)
    .find(
      (event): event is Call =>
        event.kind === "call" && event.during === decoratorCall && pathOf(event.target) === "functools.wraps",
    );
}

/** Where the program asks the wrapper for what only the original has. Doubtful reads are included. */
export function metadataReadsOf(wrapping: KnownWrapping): (AttributeRead | Call)[] {
  const { definition, standIn, target, decoratorCall } = wrapping;
  const { model, body } = definition;
  const trace = traceOf(model);
  const namesSetOn = (object: Value): string[] =>
    trace.eventsOn(object).flatMap((event) => (event.kind === "set" && event.object === object ? [event.name] : []));
  const marks = namesSetOn(target).flatMap((name) =>
    readsNamed(model, name).filter(({ object }) => shownBy(object).includes(standIn)),
  );
  const restored = namesSetOn(standIn);
  const hasDocstring = !!body.children[0] && isDocstring(body.children[0]);
  const isLost = (read: AttributeRead | Call): boolean =>
    read.kind === "call" || (!restored.includes(read.name) && (read.name !== "__doc__" || hasDocstring));
  return [...(model.once(indexMetadataReads).get(standIn) ?? []), ...marks]
    .filter((read) => read.index >= decoratorCall.end && isLost(read))
    .sort((one, other) => one.index - other.index);
}

function indexMetadataReads(model: Model): Map<Value, (AttributeRead | Call)[]> {
  const index = new Map<Value, (AttributeRead | Call)[]>();
  for (const read of METADATA.flatMap((name) => readsNamed(model, name))) {
    for (const shown of shownBy(read.object)) addTo(index, shown, read);
  }
  for (const call of traceOf(model).ofKind("call")) {
    const [subject] = INTROSPECTS.test(pathOf(call.target) ?? "") ? valuesIn(call.arguments) : [];
    for (const shown of subject ? shownBy(subject) : []) addTo(index, shown, call);
  }
  return index;
}

/** The object, and the functions whose metadata it shows: a bound method and a `wraps` wrapper show what they hold. */
function shownBy(object: Value): Value[] {
  const layers = new Set([object]);
  for (const layer of layers) {
    const copiedFrom = "attributes" in layer ? layer.attributes.get("__wrapped__")?.value : undefined;
    const inner = layer.kind === "method" ? layer.wrapped : copiedFrom;
    if (inner) layers.add(inner);
  }
  return [...layers];
}

/** The mistake that follows from one of these reads. */
export function failureAfter({ definition, wrapper }: KnownWrapping, read: AttributeRead | Call): Failure | undefined {
  const { model } = definition;
  if (read.kind === "call") return undefined;
  const isConsequence = (failure: Failure): boolean => {
    const { problem, node, index } = failure;
    if (index < read.index) return false;
    if (node === read.node) return true;
    if (problem.kind === "missing-attribute") return problem.name === definition.name;
    // Filed under "wrapper", the function is not found under its own name.
    if (problem.kind === "missing-item") return problem.key.kind === "literal" && problem.key.value === definition.name;
    // A table refuses a second function of the same name.
    const isDuringRead = !!read.during && index < read.during.end && wrapper.wrappings.length > 1;
    return problem.kind === "raised" && (isDuringRead || node.contains(read.node));
  };
  return traceOf(model).failures.find(isConsequence) ?? failuresOver(model, read.value)[0];
}
