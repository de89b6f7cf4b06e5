import type { ClassEnd, Variable } from "../../interpreter/events";
import { isMetaclass } from "../../interpreter/objects/types";
import { kindOf } from "../../interpreter/queries/functions";
import type { Frame } from "../../interpreter/values";
import type { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { addTo, isDunder } from "../../python/syntax";
import { code, listOf } from "../../wording";
import { bindingsBefore, isSettled } from "../history";
import type { KindAdvice } from "../kinds";
import type { StepOf } from "../steps";
import { nameFunction } from "./values";

const MAX_NAMES = 6;
const MAX_RECEIVER_LINES = 5;
/** Python hands these the class, with no decorator. */
const GETS_CLASS = new Set(["__new__", "__init_subclass__", "__class_getitem__"]);

/** What a method is handed first when it is used through an object. */
interface Receiver {
  readonly name: string;
  readonly gets: "object" | "class" | "nothing";
  /** The method, or a wrapper in its place. */
  readonly handedTo: FunctionInfo;
  readonly isWrapped: boolean;
  readonly isProperty: boolean;
}

export function listNames(names: readonly string[], most = MAX_NAMES): string {
  // Those past `most` are only counted.
  return listOf(
    [...new Set(names)].map((name, index) => (index < most ? code(name) : name)),
    most,
  );
}

/** Completes "Lines 3–9 ...". */
export function describeNames({ defined, assigned }: StepOf<"names">, isOneLine: boolean): string {
  const ending = isOneLine ? "s" : "";
  const parts = [
    assigned.length > 0 && `set${ending} ${listNames(assigned, 4)}`,
    defined.length > 0 && `define${ending} ${listNames(defined, 4)}`,
  ];
  const hasList = assigned.length > 1 || defined.length > 1;
  return parts.filter(Boolean).join(hasList ? ", and " : " and ");
}

/** What the new class holds, and what its methods will be handed first. Those in `called` show that in their calls. */
export function describeClass(model: Model, { cls, body, index }: ClassEnd, called: ReadonlySet<unknown>): string[] {
  const members = membersOf(model, body, index).filter(isSettled);
  const held = describeMembers(model, body, index);
  const bases = cls.baseNodes.map(({ text }) => text).filter((base) => base !== "object");
  const mangled = members.find(({ name, node }) => name !== node.text);
  const contents = [
    held && `It holds ${held}.`,
    bases.length > 0 && `It inherits from ${listNames(bases, 2)}.`,
    mangled && `Python stores ${code(mangled.node)} as ${code(mangled.name)}.`,
  ];
  const built = body.builtClass;
  const isOrdinary = built && !isMetaclass(built) && built.metaclass?.kind !== "class";
  const methods = members.filter(({ node }) => node.parent?.type === "function_definition");
  const receivers = isOrdinary ? methods.flatMap((member) => receiverOf(member) ?? []) : [];
  const untold = receivers.filter(
    ({ name, handedTo }) => !called.has(handedTo) && !(isDunder(name) && firstParameterOf(handedTo)),
  );
  return [contents.filter(Boolean).join(" "), ...describeReceivers(untold)].filter(Boolean);
}

/** The names that a class body has made before the event with this index. Empty if it has made none. */
export function describeMembers(model: Model, body: Frame, index: number): string {
  const members = membersOf(model, body, index);
  const names = members.filter(isSettled).map(({ name }) => name);
  return names.length > 0 ? `${listNames(names)}${names.length < members.length ? ", and maybe more" : ""}` : "";
}

function membersOf(model: Model, body: Frame, index: number): Variable[] {
  const latest = new Map(bindingsBefore(model, body, index).map((event) => [event.name, event]));
  return [...latest.values()].filter(({ kind }) => kind === "bind");
}

function receiverOf({ node, value }: Variable): Receiver | undefined {
  const name = node.text;
  const isProperty = value.kind === "property" || value.kind === "cached_property";
  const isDescriptor =
    value.kind === "staticmethod" || value.kind === "classmethod" || value.kind === "cached_property";
  const inner = value.kind === "property" ? value.getter : isDescriptor ? value.wrapped : value;
  if (inner?.kind !== "function") return undefined;
  const getsClass = value.kind === "classmethod" || GETS_CLASS.has(name);
  const gets = getsClass ? "class" : value.kind === "staticmethod" ? "nothing" : "object";
  return { name, gets, handedTo: inner.fn, isWrapped: !inner.fn.owner || inner.fn.name !== name, isProperty };
}

function describeReceivers(receivers: readonly Receiver[]): string[] {
  const groups = new Map<string, Receiver[]>();
  for (const receiver of receivers) {
    const { gets, handedTo, isWrapped, isProperty } = receiver;
    const manner = `${gets} ${firstParameterOf(handedTo)} ${isWrapped && handedTo.node.start} ${isProperty}`;
    addTo(groups, gets === "nothing" ? gets : manner, receiver);
  }
  const lines = [...groups.values()].slice(0, MAX_RECEIVER_LINES).flatMap(describeAlike);
  return lines.length > 1
    ? ["Used through an object:", ...lines.map((line) => `- ${line}`)]
    : lines.map((line) => `Used through an object, ${line}`);
}

/** Methods that are all handed the same thing in the same way. */
function describeAlike(alike: readonly Receiver[]): string[] {
  if (!alike[0]) return [];
  const { gets, handedTo, isWrapped, isProperty } = alike[0];
  const names = listNames(
    alike.map((one) => one.name),
    4,
  );
  const [is, get, has] = alike.length > 1 ? ["are", "get", "have"] : ["is", "gets", "has"];
  if (gets === "nothing") return [`${names} ${is} static, and ${get} neither object nor class.`];
  const parameter = firstParameterOf(handedTo);
  const handed = (verb: string, lacks: string): string =>
    parameter ? `${verb} the ${gets} as ${code(parameter)}` : `${verb} the ${gets}, but ${lacks} no parameter for it`;
  if (isWrapped) return [`${names} ${is} really ${nameFunction(handedTo)}, which ${handed("gets", "has")}.`];
  return [`${names} ${isProperty ? `${is} read without ${code("()")}, and ` : ""}${handed(get, has)}.`];
}

export function describeKindAdvice({ method, couldBe, evidence }: KindAdvice): string {
  const name = code(`${method.owner?.name}.${method.name}`);
  if (couldBe === "staticmethod" || !evidence) {
    const unused = code(method.positional[0]?.name ?? "self");
    return `- ${name} never uses ${unused}, so it could be a ${code("@staticmethod")} or a plain function.`;
  }
  return kindOf(method) === "staticmethod"
    ? `- ${name} names its own class. As a ${code("@classmethod")} it would follow subclasses too.`
    : `- ${name} needs only the class (${code(evidence)}), so it could be a ${code("@classmethod")}.`;
}

/** Where a function's first positional argument lands. */
function firstParameterOf({ positional, parameters }: FunctionInfo): string | undefined {
  const rest = parameters.find(({ kind }) => kind === "varargs");
  return positional[0]?.name ?? (rest && `${rest.name}[0]`);
}
