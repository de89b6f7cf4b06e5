import type { Call, Output } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { classOf } from "../../interpreter/objects/types";
import { applicationsOf } from "../../interpreter/queries/decorators";
import { kindOf, receiverOf } from "../../interpreter/queries/functions";
import { functionBehind, isOpaque, valuesIn } from "../../interpreter/values";
import type { FunctionInfo, Parameter } from "../../python/functions";
import { argumentsOf, type SyntaxNode } from "../../python/syntax";
import { code, listOf } from "../../wording";
import type { StepOf } from "../steps";
import {
  capitalise,
  describeClosure,
  describeValue,
  isReplaced,
  nameFunction,
  reprOf,
  shortPath,
  type When,
} from "./values";

/** Past this length, a call's arguments are left out. */
const MAX_SHOWN_CALL = 32;
const MAX_ARGUMENTS = 4;

/** One call: what runs, and what it is handed. */
export function describeCall(step: StepOf<"call">, when: When): string {
  const { event } = step;
  const { fn, outcome } = event;
  if (!fn) return describeLibraryCall(event, when);
  if (outcome === "refused")
    return `${spell(event.node)} tries to call ${nameFunction(fn)}${describeBinding(event, when)}.`;
  const remarks = [
    describeLookUp(step),
    describeMissingReceiver(step, fn),
    outcome === "suspended" && `That only makes a ${fn.isGenerator ? "generator" : "coroutine"}: the body waits.`,
    outcome === "not-followed" && "I stop following here.",
  ];
  return [`${describeAction(step, fn, when)}${describeArguments(event, fn, when)}.`, ...remarks]
    .filter(Boolean)
    .join(" ");
}

export function spell(node: SyntaxNode): string {
  const callee = node.child("function");
  return code(callee && node.text.length > MAX_SHOWN_CALL && argumentsOf(node)[0] ? `${callee.text}(…)` : node);
}

function describeAction({ event, parent }: StepOf<"call">, fn: FunctionInfo, when: When): string {
  const { node, trigger, target } = event;
  const name = isReplaced(target, when) && !fn.node.scope.function ? `the original ${code(fn.name)}` : nameFunction(fn);
  if (node.type === "decorator") return `${capitalise(nameFunction(fn))} runs right now`;
  if (node.type === "class_definition") return `Building the class calls ${name}`;
  if (parent?.kind === "call" && !parent.event.fn) return `It calls ${name}`;
  if (trigger === "getter") return `Reading ${code(node)} calls the getter ${name}`;
  if (trigger === "setter") return `Assigning to ${code(node)} calls the setter ${name}`;
  if (trigger === "deleter") return `Deleting ${code(node)} calls the deleter ${name}`;
  if (fn.name === "__init_subclass__" && trigger === "special") return `Building the class calls ${name}`;
  if (trigger === "special" && fn.name !== "__call__") return `${describeOccasion(node, fn)} calls ${name}`;
  if (node.parent?.type === "decorator") return `First ${spell(node)} makes the real decorator: it calls ${name}`;
  const callee = node.child("function");
  const isEvident = callee?.text === fn.name && name === code(fn.name);
  if (isEvident) return `${spell(node)} runs${parent?.kind === "class-start" ? " right now" : ""}`;
  const isStandIn = applicationsOf(when.model).some(({ target: old, result }) => result === target && old !== target);
  return `${spell(node)} ${isStandIn ? "really calls" : "calls"} ${name}`;
}

/** Why Python calls a special method. */
function describeOccasion(node: SyntaxNode, { name }: FunctionInfo): string {
  if (/^__a?enter__$/.test(name)) return `Entering the ${code("with")} block`;
  if (/^__a?exit__$/.test(name)) return `Leaving the ${code("with")} block`;
  if (node.type !== "attribute") return `For ${spell(node)}, Python`;
  if (/^__set(attr)?__$/.test(name)) return `Assigning to ${code(node)}`;
  if (name === "__getattr__") return `Python finds no ${code(node)}, so it`;
  return /^__get(attribute)?__$/.test(name) ? `Reading ${code(node)}` : `For ${code(node)}, Python`;
}

function describeLibraryCall({ node, trigger, target, index, end, certainty }: Call, { model }: When): string {
  const maker = target.kind === "library-function" ? shortPath(target.path) : "";
  if (trigger === "init") return `${spell(node)} runs the ${code("__init__")} that ${code("@dataclass")} wrote.`;
  const route = `${spell(node)} goes to the wrapper from ${code(maker)}.`;
  if (!/^(lru_)?cache$/.test(maker)) return route;
  const inner = traceOf(model)
    .events.slice(index + 1, end)
    .find(({ kind }) => kind === "call");
  if (certainty !== "certain" || (inner && inner.certainty !== "certain"))
    return `${route} For arguments that it has seen, it answers from its cache.`;
  return `${route} ${inner ? "These arguments are new to it." : "It has seen these arguments, so it answers from its cache and the body does not run."}`;
}

function describeArguments(call: Call, fn: FunctionInfo, when: When): string {
  const given = fn.parameters.flatMap((parameter) => {
    const text = describeArgument(call, parameter, when);
    return text ? `${text} as ${code(parameter.name)}` : [];
  });
  return given.length > 0 ? `, with ${listOf(given.slice(0, MAX_ARGUMENTS))}` : "";
}

function describeArgument(call: Call, parameter: Parameter, when: When): string | undefined {
  const argument = call.parameters.get(parameter.name);
  if (!argument) return undefined;
  const { value, node } = argument;
  if (parameter.kind === "kwargs") return describeKeywords(call, when);
  if (parameter.kind === "varargs") {
    const items = reprOf(value, when);
    return items && items !== "()" ? code(items) : undefined;
  }
  if (call.trigger === "init" && value.kind === "instance" && value.origin === call.node) {
    return `a new ${code(value.type.name)} object`;
  }
  const isDefault = !node && !!parameter.defaultValue && !valuesIn(call.arguments).includes(value);
  if (value.kind === "container" && value.type !== "tuple" && !isDefault) return node && code(node);
  const text = describeValue(value, when);
  return text && isDefault ? `its default, ${text},` : text;
}

function describeKeywords({ arguments: given, fn }: Call, when: When): string | undefined {
  const extra = [...given.keywords].filter(([key]) => !fn?.parameters.some(({ name }) => name === key));
  const items = extra.map(([key, { value }]) => `"${key}": ${reprOf(value, when) ?? "…"}`);
  return items.length > 0 && !given.hasMoreKeywords ? code(`{${items.join(", ")}}`) : undefined;
}

/** For a call that is refused: the argument that its author cannot see. */
function describeBinding(call: Call, when: When): string {
  const receiver = receiverOf(call);
  const text = receiver && describeValue(receiver, when);
  return text ? `, and Python puts ${text} in front of the arguments` : "";
}

/** `super()` does not mean the parent: it goes on along the order of the object's own class. */
function describeLookUp({ lookUp }: StepOf<"call">): string | undefined {
  const { object, member } = lookUp ?? {};
  const cls = object && classOf(object);
  if (object?.kind !== "super" || !cls || member?.owner.kind !== "class") return undefined;
  const { after } = object;
  if (after.bases[0]?.kind === "class" && after.bases[0].mro.includes(member.owner)) return undefined;
  const order = `${code("super()")} looks at what comes after ${code(after.name)} in the order of ${code(cls.name)}`;
  return after.mro.includes(member.owner) ? `${order}.` : `That is no parent of ${code(after.name)}: ${order}.`;
}

/** For a call of a method that is not handed its object or class: why not. */
function describeMissingReceiver({ event, parent, lookUp }: StepOf<"call">, fn: FunctionInfo): string | undefined {
  if (!fn.owner || event.trigger !== "call" || receiverOf(event)) return undefined;
  if (parent?.kind === "class-start" && !lookUp) return "It is a plain function here, so Python adds no argument.";
  if (!lookUp || fn.name === "__new__") return undefined;
  if (kindOf(fn) === "staticmethod") return "It is static, so Python adds no argument.";
  return lookUp.object.kind === "class" ? "It is taken from the class, so Python adds no argument." : undefined;
}

/** What a function returns or yields. `subject` names the function. */
export function describeResult({ kind, value, node }: Output, subject: string, when: When): string {
  const text = describeValue(value, when);
  if (kind === "yield")
    return `${subject} pauses at ${code("yield")}${text && node.children[0] ? ` and hands over ${text}` : ""}.`;
  if (node.type === "function_definition")
    return `${subject} ends without ${code("return")}, so it gives ${code("None")}.`;
  const isFresh = value.kind === "container" && !reprOf(value, when);
  return `${subject} returns ${isFresh || !text ? code(node.children[0] ?? node) : text}${describeClosure(value, when)}.`;
}

/** Where the walk stops following. */
export function describeUnseenCall({ node, arguments: given, target }: Call): string {
  const handed = valuesIn(given).map(functionBehind).find(Boolean);
  if (handed)
    return `${spell(node)} hands ${nameFunction(handed)} to code that I cannot see, which decides when to call it.`;
  const wrapped = isOpaque(target) ? target.sources.map(functionBehind).find(Boolean) : undefined;
  return `${spell(node)} goes into code that I cannot see${wrapped ? `, which may call ${nameFunction(wrapped)}` : ""}. I stop following there.`;
}
