import type { Call } from "../interpreter/events";
import { typeNameOf } from "../interpreter/objects/types";
import { entryCallOf } from "../interpreter/queries/arguments";
import { classValueOf, instanceDefinitionOf, memberOf } from "../interpreter/queries/classes";
import { definitionOf, receiverOf } from "../interpreter/queries/functions";
import { isOnClass, lookUpBefore } from "../interpreter/queries/member-uses";
import { type Arguments, pathOf, withFirst, withoutFirst } from "../interpreter/values";
import { fits } from "../python/calls";
import type { ClassInfo } from "../python/classes";
import type { FunctionInfo, Parameter } from "../python/functions";
import { hasReceiverName } from "./parameters";

// Guesses at which of several definitions of one name a call was written for.

/** The definition that a language with overloading would pick. */
export function intendedBy(call: Call, definitions: readonly FunctionInfo[]): FunctionInfo | undefined {
  // A class or static method that calls its own name on an object is handing over to its twin.
  const handsOver = (fn: FunctionInfo): boolean => {
    const read = fn.decorations.length > 0 && fn.body.contains(call.node) && lookUpBefore(fn.model, entryCallOf(call));
    return !!read && !isOnClass(read);
  };
  const scores = definitions.map((fn) => {
    const given = argumentsFor(fn, call);
    return fits(fn, given) && !handsOver(fn) ? typeAgreement(fn, given) : Number.NEGATIVE_INFINITY;
  });
  const best = Math.max(...scores);
  return Number.isFinite(best) ? definitions[scores.lastIndexOf(best)] : undefined;
}

/** What the call would pass if it reached this definition, which may bind in another way. */
function argumentsFor(fn: FunctionInfo, call: Call): Arguments {
  const entry = entryCallOf(call);
  const receiver = receiverOf(entry);
  const written = receiver ? withoutFirst(entry.arguments) : entry.arguments;
  const kind = definitionOf(fn)?.decorated.kind;
  const read = lookUpBefore(fn.model, entry);
  const isOnObject = read ? !isOnClass(read) : !!receiver;
  const binds = !!fn.owner && kind !== "staticmethod" && (kind === "classmethod" || isOnObject);
  return binds ? withFirst(receiver ?? read?.object ?? entry.target, written) : written;
}

/** How well the arguments suit the annotations, and the methods that the body calls on the parameters. */
function typeAgreement(fn: FunctionInfo, { positional }: Arguments): number {
  const scores = positional.map(({ value, node }, index) => {
    const parameter = fn.positional[index];
    const type = node && typeNameOf(value)?.toLowerCase();
    const wanted = parameter && (parameter.annotation?.text.toLowerCase() ?? typeFromUse(fn, parameter.name));
    if (!type || !wanted) return 0;
    return wanted.includes(type) || (type === "int" && wanted === "float") ? 1 : -1;
  });
  return scores.reduce((sum: number, score) => sum + score, 0);
}

function typeFromUse(fn: FunctionInfo, name: string): string | undefined {
  for (const { parent, field } of fn.usesOf(name)) {
    const attribute = field === "object" ? parent?.child("attribute")?.text : undefined;
    if (/^(split|strip|partition|lower|upper)$/.test(attribute ?? "")) return "str";
    if (/^(get|items|keys)$/.test(attribute ?? "")) return "dict";
    if (field === "value" && parent?.child("subscript")?.type === "string") return "dict";
    if (attribute && fn.owner && instanceDefinitionOf(fn.owner, attribute)) return fn.owner.name.toLowerCase();
  }
  return undefined;
}

/** The parameters that set this definition apart from the other. */
export function ownParameters(fn: FunctionInfo, other: FunctionInfo): Parameter[] {
  return fn.parameters.filter(
    (one) => !hasReceiverName(one) && !other.parameters.some(({ name }) => name === one.name),
  );
}

export function haveSameParameters(one: FunctionInfo, other: FunctionInfo): boolean {
  const spell = ({ parameters }: FunctionInfo): string => parameters.map(({ node }) => node.text).join();
  return spell(one) === spell(other);
}

/** A metaclass's `__prepare__` supplies the body's namespace, which then sees each `def` and may keep them all. */
export function mayKeepEveryDefinition(cls: ClassInfo): boolean {
  const metaclass = classValueOf(cls)?.metaclass;
  if (metaclass?.kind === "class") return !metaclass.cls || !!memberOf(metaclass.cls, "__prepare__");
  return !!metaclass && !["abc.ABCMeta", "builtins.type"].includes(pathOf(metaclass) ?? "");
}
