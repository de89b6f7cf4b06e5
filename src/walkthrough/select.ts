import type { AttributeRead, AttributeWrite, Call, Change, Event, Output, Variable } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { lookUp } from "../interpreter/objects/members";
import {
  functionBehind,
  integerOf,
  isNone,
  isOpaque,
  pathOf,
  textOf,
  type Value,
  valuesIn,
} from "../interpreter/values";
import type { Model } from "../python/model";
import type { SyntaxNode } from "../python/syntax";
import { valueWhenDefined } from "./history";
import type { Content } from "./steps";

const MAIN_GUARD = /^__name__\s*==/;
/** A method's look-up comes just before its arguments are worked out, so the search for it need not go far back. */
const MAX_LOOK_BACK = 200;

/** What a learner could be told of this event. Undefined for routine ones, which are most. */
export function contentOf(model: Model, event: Event): Content | undefined {
  switch (event.kind) {
    case "class-start":
      return { kind: "class-start", event };
    case "class-end":
      return { kind: "class-end", event };
    case "call":
      return contentOfCall(model, event);
    case "resume":
      return { kind: "resume", event };
    case "return":
    case "yield":
      return isTellingResult(event) ? { kind: "result", event } : undefined;
    case "branch":
      return isTellingBranch(event.node) ? { kind: "branch", event, isTrue: event.isTrue } : undefined;
    case "bind":
      return event.holder === event.frame ? namesBoundBy(event) : { kind: "variable", event };
    case "read":
      return isTellingRead(event) ? { kind: "variable", event } : undefined;
    case "delete":
      return event.frame.scope.kind === "class" ? { kind: "delete", event } : undefined;
    case "get":
      return isTellingLookUp(event) ? { kind: "get", event } : undefined;
    case "set":
      return isTellingWrite(event) ? { kind: "set", event } : undefined;
    case "change":
      return sharerOf(model, event) ? { kind: "change", event } : undefined;
    case "failure":
      // What `hasattr` or `__getattr__` catches never reaches the program.
      return event.catcher?.node.type === "except_clause" || event.catcher?.node.statement.type === "with_statement"
        ? { kind: "caught", event }
        : undefined;
    default:
      return undefined;
  }
}

function contentOfCall(model: Model, event: Call): Content | undefined {
  const { target, outcome, trigger } = event;
  if (outcome === "refused" && !event.fn) return undefined;
  if (event.fn || (target.kind === "library-function" && (target.wrapped || trigger === "init"))) {
    return { kind: "call", event, lookUp: lookUpFor(model, event) };
  }
  if (outcome !== "not-followed" || trigger === "decorator" || !isOpaque(target)) return undefined;
  const isOurs = [...target.sources, ...valuesIn(event.arguments)].some(functionBehind);
  return isOurs && !pathOf(target)?.startsWith("builtins.") ? { kind: "unseen", event } : undefined;
}

function lookUpFor(model: Model, { node, index, frame, trigger }: Call): AttributeRead | undefined {
  const callee = trigger === "call" ? node.child("function") : node;
  if (callee?.type !== "attribute") return undefined;
  return traceOf(model)
    .events.slice(Math.max(0, index - MAX_LOOK_BACK), index)
    .findLast(
      (event): event is AttributeRead => event.kind === "get" && event.node === callee && event.frame === frame,
    );
}

/** A decorator's result is told with its `@` line. */
function isTellingResult({ kind, value, node, frame: { call } }: Output): boolean {
  if (kind === "yield") return true;
  if (!call || call.trigger === "decorator" || isOpaque(value) || value.kind === "either") return false;
  // That a body just ends is news only if it is the one way out, and if a caller waits for the result.
  if (node.type === "function_definition" && call.result !== value) return false;
  const use = call.node.parent?.type ?? "";
  const isOnlyPassedOn = !!call.frame.call && /^(assignment|return_statement)$/.test(use);
  const isUnused = use === "expression_statement" || isOnlyPassedOn || call.trigger !== "call";
  return !(isNone(value) && isUnused) && !(value.kind === "literal" && value.value === undefined);
}

function isTellingBranch({ parent, text }: SyntaxNode): boolean {
  return /^(if_statement|elif_clause|conditional_expression)$/.test(parent?.type ?? "") && !MAIN_GUARD.test(text);
}

/** The module's plain assignments go without saying. Those of a class body are how the class gets its attributes. */
function namesBoundBy({ node, frame: { scope } }: Variable): Content | undefined {
  const { parent } = node;
  if (parent?.type === "class_definition" || parent?.parent?.type === "decorated_definition") return undefined;
  const isDef = parent?.type === "function_definition";
  if (scope.kind !== "class" && !(scope.kind === "module" && isDef)) return undefined;
  return { kind: "names", defined: isDef ? [node.text] : [], assigned: isDef ? [] : [node.text], last: node };
}

function isTellingRead(read: Variable): boolean {
  const { holder, frame, value } = read;
  if (!holder || holder === frame || frame.scope.kind === "module") return false;
  return value.kind === "literal" && (!!valueWhenDefined(read) || !!skippedClassOf(read));
}

/** The class around this read, if it has a variable of that name too, which Python passes over. */
export function skippedClassOf({ node, name }: Variable): string | undefined {
  for (let scope = node.scope.parent; scope; scope = scope.parent) {
    if (scope.class && scope.bindings.has(name)) return scope.class.name;
  }
  return undefined;
}

/** Data that comes from a class further up, an object's own attribute that hides its class's, or a wrapper's name. */
function isTellingLookUp({ object, member, name, value, node }: AttributeRead): boolean {
  if (node.type !== "attribute") return false;
  if (object.kind === "function" && name === "__name__")
    return !!object.closure.call && !!textOf(value) && !node.scope.function;
  if (!member || member.isMaybeUnset) return false;
  if (member.owner !== object) return member.owner.kind === "class" && isData(member.value) && isData(value);
  if (object.kind !== "instance" || object.type.fields?.some((field) => field.name === name)) return false;
  return !!lookUp(object.type, name).member && node.field !== "left";
}

function isData({ kind }: Value): boolean {
  return kind === "literal" || kind === "container";
}

/** That `__init__` fills in its own object goes without saying. */
function isTellingWrite({ object, isStored, node, previous, frame }: AttributeWrite): boolean {
  if (!isStored || (node.type !== "attribute" && node.child("function")?.text !== "setattr")) return false;
  if (object.kind === "class" || object.kind === "function") return true;
  return object.kind === "instance" && (previous?.owner.kind === "class" || frame.scope.function?.name !== "__init__");
}

/** The class body or the `def` that made this list, dict or set once, for all its objects or calls. */
export function sharerOf(
  model: Model,
  { container, frame }: Change,
): { kind: "class" | "default"; name: string } | undefined {
  const { origin } = container;
  const definition = origin.parent?.type.endsWith("default_parameter") && origin.closest("function_definition");
  const fn = definition ? model.functionAt(definition) : undefined;
  if (fn) return { kind: "default", name: fn.name };
  const cls = origin.field === "right" && frame.scope !== origin.scope ? origin.scope.class : undefined;
  return cls && { kind: "class", name: cls.name };
}

/** What a `print` of nothing but known strings and whole numbers will print. A run knows better. */
export function foreseenText({
  arguments: { positional, keywords, hasMorePositional, hasMoreKeywords },
}: Call): string[] {
  const pieces = positional.map(({ value }) => textOf(value) ?? integerOf(value));
  const isKnown = keywords.size === 0 && !hasMorePositional && !hasMoreKeywords && !pieces.includes(undefined);
  return isKnown ? [`${pieces.join(" ")}\n`] : [];
}
