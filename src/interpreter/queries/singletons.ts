// When `__new__` hands back an object that exists already, Python runs `__init__` on it again.

import type { ClassInfo } from "../../python/classes";
import { codeOf } from "../../python/code-text";
import { isConditional } from "../../python/flow";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { callOf, type SyntaxNode } from "../../python/syntax";
import type { AttributeWrite, Call, Event } from "../events";
import { traceOf } from "../interpret";
import { isOpaque, optionsOf, pathOf, type Value } from "../values";
import { writesOn } from "./classes";
import { receiverOf } from "./functions";

/** `__new__` is memoised, or it files the object that it makes and has some way to find it again. */
export function keepsItsObjects(maker: FunctionInfo): boolean {
  const trace = traceOf(maker.model);
  return trace.callsOf(maker).some((call) => {
    if (call.during?.target.kind === "library-function") return true;
    const isMade = (value: Value): boolean => value.kind === "instance" && optionsOf(call.result).includes(value);
    const files = (event: Event): boolean =>
      event.kind === "change"
        ? event.added.some(isMade)
        : (event.kind === "set" || (event.kind === "bind" && event.holder !== event.frame)) && isMade(event.value);
    return trace.eventsDuring(call).some(files) && /\b(if|try|or|setdefault)\b/.test(codeOf(maker.body));
  });
}

/** What this run of `__init__` sets on its object. In a first run, only what no `if` or `return` could skip next time counts. */
export function resetsDuring(model: Model, run: Call, isRepeat: boolean): AttributeWrite[] {
  return traceOf(model)
    .eventsDuring(run)
    .filter((event): event is AttributeWrite => event.kind === "set" && event.object === receiverOf(run))
    .filter(
      (write) =>
        write.name !== "__dict__" && ((isRepeat && write.certainty === run.certainty) || isUnguarded(write, run)),
    )
    .filter(({ node }) => !/\b(get|has)attr\(/.test(node.statement.text));
}

export function losesValue(model: Model, { previous, value, object }: AttributeWrite): boolean {
  const old = previous?.owner === object ? previous.value : undefined;
  if (!old || old === value) return false;
  if (old.kind === "literal" && value.kind === "literal" && old.origin === value.origin && old.value === value.value)
    return false;
  if (old.origin !== value.origin)
    return old.kind !== "literal" || value.kind !== "literal" || old.value !== value.value;
  return old.kind === "literal" || NEW_EACH_TIME.test(pathOf(value) ?? "") || isChanged(model, old, previous?.node);
}

/** Something that shows when it is done again: printing, connecting or counting. */
export function workDuring(model: Model, run: Call): Event | undefined {
  const isWork = (event: Event): boolean => {
    if (event.kind === "set") return event.node.parent?.type === "augmented_assignment";
    const isStatement = event.kind === "call" && !event.fn && event.node.parent?.type === "expression_statement";
    return isStatement && !/^super\(|\.setdefault\(/.test(event.node.text);
  };
  return traceOf(model)
    .eventsDuring(run)
    .find((event) => isWork(event) && isUnguarded(event, run));
}

/** With no call to go by: the value comes from an argument, or another method changes it. */
export function wouldLoseValue(
  cls: ClassInfo,
  maker: FunctionInfo,
  init: FunctionInfo,
  reset: AttributeWrite,
): boolean {
  // Where `__new__` keeps one object per name, that name is the same on every call for one object.
  const isKey = (name: string): boolean =>
    maker.usesOf(name).some((use) => !use.closest("call")?.text.includes("__new__"));
  const isKeyed =
    maker.decorations.length > 0 || maker.parameters.some(({ name, kind }) => kind === "varargs" && isKey(name));
  const fromArgument = init.parameters
    .slice(1)
    .some(({ name }) => !isKey(name) && init.usesOf(name).some((use) => reset.node.statement.contains(use)));
  const isRewritten = writesOn(cls, reset.name, "instance").some(({ node }) => node !== reset.node);
  return (fromArgument && !isKeyed) || isRewritten || isChanged(cls.model, reset.value, reset.node);
}

function isUnguarded({ node, during }: Event, run: Call): boolean {
  const isSkippable = isConditional(node) || node.scope.returns.some(({ start }) => start < node.start);
  return !isSkippable && (!during || during === run || isUnguarded(during, run));
}

const NEW_EACH_TIME = /^(builtins\.(next|object)\(|uuid\.|random\.|secrets\.|time\.|datetime\..*now\()/;

/** Something other than the code that set it up has changed the object. */
function isChanged(model: Model, value: Value, setUpAt: SyntaxNode | undefined): boolean {
  const changes = (event: Event): boolean => {
    if (event.kind === "change") return event.container === value;
    if (event.kind === "set") return event.object === value && event.during?.trigger !== "init";
    return event.kind === "get" && isOpaque(value) && !!callOf(event.node) && !ONLY_READS.test(event.name);
  };
  const isInTime = (event: Event): boolean => !event.trial || !!traceOf(model).eventsOn(value)[0]?.trial;
  return traceOf(model)
    .eventsOn(value)
    .some((event) => changes(event) && isInTime(event) && event.node.scope !== setUpAt?.scope);
}

const ONLY_READS = /^(get|keys|values|items|copy|count|index|format|join|lower|upper|split|strip|startswith|endswith)$/;
