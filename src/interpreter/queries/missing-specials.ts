import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { SPECIAL_METHODS } from "../../python/special-methods";
import type { Failure, Use } from "../events";
import { traceOf } from "../interpret";
import { hasSpecial } from "../objects/members";
import type { Operation, ProblemOf } from "../problems";
import type { Instance, Value } from "../values";

/** An operation asks an object of the paste for a special method that its class does not have. */
export interface Lack {
  readonly cls: ClassInfo;
  readonly special: string;
  readonly sign: Failure | Use;
}

const SERVED_BY: Partial<Record<Operation, string>> = { len: "__len__", hash: "__hash__", enter: "__enter__" };

export function lacksOf(model: Model): Lack[] {
  const trace = traceOf(model);
  const refused = trace.failuresOf("unsupported").flatMap((failure) => lackBehind(failure) ?? []);
  const uses = trace.ofKind("use");
  return [...refused, ...uses.flatMap((use, index) => fallbackIn(use, uses[index + 1]) ?? [])];
}

function isOwnObject(value: Value | undefined): value is Instance {
  return value?.kind === "instance" && !value.isTrial && value.type.cls !== undefined;
}

function lackBehind(failure: Failure<ProblemOf<"unsupported">>): Lack | undefined {
  const { values } = failure.problem;
  const object = values.find(isOwnObject);
  const special = object && specialFor(failure, object !== values[0]);
  if (!special || !object.type.cls) return undefined;
  // With `__eq__` alone, Python itself sets `__hash__` to None.
  const isLacking = special === "__hash__" ? isHashDropped(object.type.cls) : hasSpecial(object, special) === false;
  return isLacking ? { cls: object.type.cls, special, sign: failure } : undefined;
}

function isHashDropped({ scope: { bindings } }: ClassInfo): boolean {
  return bindings.has("__eq__") && !bindings.has("__hash__");
}

function specialFor({ problem, node, raises }: Failure<ProblemOf<"unsupported">>, isOnRight: boolean) {
  if (problem.operation === "iterate") {
    if (raises.includes("argument of type")) return "__contains__";
    return /not an iterator|non-iterator/.test(raises) ? "__next__" : "__iter__";
  }
  if (problem.operation === "subscript") {
    if (raises.includes("deletion")) return "__delitem__";
    return raises.includes("assignment") ? "__setitem__" : "__getitem__";
  }
  if (problem.operation !== "operator") return node.statement.isAsync ? undefined : SERVED_BY[problem.operation];
  // `sorted` and `sum` use an operator that only the message shows.
  const operator = /'([<>]=?)' not supported|for ([^\s=:]+)=?:/.exec(raises)?.slice(1).find(Boolean);
  const special = [...SPECIAL_METHODS].find(([, method]) => operator && method.operator === operator)?.[0];
  if (!special || !isOnRight) return special;
  return /^[<>]/.test(operator ?? "") ? undefined : special.replace("__", "__r");
}

/** `print` and `==` do not fail: they fall back on what `object` does. The two sides of `==` are used in a row. */
function fallbackIn(use: Use, next: Use | undefined): Lack | undefined {
  const { value, how, node, trial } = use;
  if (trial || !isOwnObject(value) || !value.type.cls) return undefined;
  const lacks = (...specials: string[]): boolean => specials.every((one) => hasSpecial(value, one) === false);
  if (how === "print" && lacks("__str__", "__repr__")) return { cls: value.type.cls, special: "__str__", sign: use };
  const other = next?.node === node ? next.value : undefined;
  const isTwin = isOwnObject(other) && other !== value && other.type === value.type;
  const isEquality = how === "compare" && node.operator === "==" && isTwin;
  return isEquality && lacks("__eq__") ? { cls: value.type.cls, special: "__eq__", sign: use } : undefined;
}
