import type { ClassInfo } from "../../python/classes";
import type { Model } from "../../python/model";
import { SPECIAL_METHODS } from "../../python/special-methods";
import type { Failure, Use } from "../events";
import { traceOf } from "../interpret";
import { contentsOf } from "../objects/containers";
import { hasSpecial } from "../objects/members";
import type { Operation, ProblemOf } from "../problems";
import type { Instance, Value } from "../values";
import { isOpaqueClass, memberOf } from "./classes";

/** An operation asks an object of the paste for a special method that its class does not have. */
export interface Lack {
  readonly cls: ClassInfo;
  readonly special: string;
  readonly sign: Failure | Use;
}

const SERVED_BY: Partial<Record<Operation, string>> = { hash: "__hash__", enter: "__enter__", iterate: "__iter__" };
const ASKED_IN: readonly (readonly [words: RegExp, special: string])[] = [
  [/has no len/, "__len__"],
  [/unhashable/, "__hash__"],
  [/argument of type/, "__contains__"],
  [/not an iterator|non-iterator/, "__next__"],
  [/object is not iterable/, "__iter__"],
  [/item deletion/, "__delitem__"],
  [/item assignment/, "__setitem__"],
  [/not subscriptable|not support indexing/, "__getitem__"],
];

export function lacksOf(model: Model): Lack[] {
  const trace = traceOf(model);
  const refused = trace.failuresOf("unsupported").flatMap((failure) => lackBehind(failure) ?? []);
  const uses = trace.ofKind("use");
  return [
    ...refused,
    ...uses.flatMap((use, index) => fallbackIn(use, uses[index + 1]) ?? lackInPrintedList(use) ?? []),
  ];
}

/** The special method that one of Python's messages asks for, and the class that it names. */
export function lackNamedBy(model: Model, message: string): Omit<Lack, "sign"> | undefined {
  const owner = /'(\w+)'|(\w+) instance\b/
    .exec(message.replace(/^'[<>]=?'/, ""))
    ?.slice(1)
    .find(Boolean);
  const cls = model.classes.find(({ name }) => name === owner);
  if (!cls) return lackOnRight(model, message);
  const asked = /no attribute '(__\w+__)'/.exec(message)?.[1];
  const special = asked ?? ASKED_IN.find(([words]) => words.test(message))?.[1] ?? specialOfOperator(message);
  if (!special || !SPECIAL_METHODS.has(special) || isOpaqueClass(cls)) return undefined;
  const isLacking = special === "__hash__" ? isHashDropped(cls) : !memberOf(cls, special);
  return isLacking ? { cls, special } : undefined;
}

/** `10 + coin`, as in `sum`, where the class has only `__add__`. */
function lackOnRight(model: Model, message: string): Omit<Lack, "sign"> | undefined {
  const owner = /: '(?:int|float)' and '(\w+)'/.exec(message)?.[1];
  const cls = model.classes.find(({ name }) => name === owner);
  const forward = specialOfOperator(message);
  if (!cls || !forward || !memberOf(cls, forward)) return undefined;
  const special = forward.replace("__", "__r");
  return memberOf(cls, special) ? undefined : { cls, special };
}

/** A printed list shows its items with `__repr__`, even where they have a `__str__`. */
function lackInPrintedList(use: Use): Lack | undefined {
  const items = use.how === "print" && !use.trial && use.value.kind === "container" ? contentsOf(use.value).known : [];
  const item = items.filter(isOwnObject).find((one) => hasSpecial(one, "__repr__") === false);
  return item?.type.cls && { cls: item.type.cls, special: "__repr__", sign: use };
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

function specialFor(
  { problem, node, raises }: Failure<ProblemOf<"unsupported">>,
  isOnRight: boolean,
): string | undefined {
  if (problem.operation !== "operator") {
    const named = ASKED_IN.find(([words]) => words.test(raises))?.[1];
    return node.statement.isAsync ? undefined : (named ?? SERVED_BY[problem.operation]);
  }
  const isSorting = /^(sorted|min)$|\.sort$/.test(node.child("function")?.text ?? "");
  const special = specialOfOperator(raises) ?? (isSorting ? "__lt__" : undefined);
  if (!special || !isOnRight) return special;
  return /^__[lg][te]__$/.test(special) ? undefined : special.replace("__", "__r");
}

/** `sorted` and `sum` use an operator that only the message shows. */
function specialOfOperator(message: string): string | undefined {
  const operator = /'([<>]=?)' not supported|type\(s\) for ([^\s=:]+)=?:|unorderable types: \S+ (\S+)/
    .exec(message)
    ?.slice(1)
    .find(Boolean);
  return [...SPECIAL_METHODS].find(([, method]) => operator && method.operator === operator)?.[0];
}

/** `print` and `==` do not fail: they fall back on what `object` does. The two sides of `==` are used in a row. */
function fallbackIn(use: Use, next: Use | undefined): Lack | undefined {
  const { value, how, node, trial } = use;
  if (trial || !isOwnObject(value) || !value.type.cls) return undefined;
  const lacks = (...specials: string[]): boolean => specials.every((one) => hasSpecial(value, one) === false);
  if (how === "print" && lacks("__str__", "__repr__")) return { cls: value.type.cls, special: "__str__", sign: use };
  const other = next?.node === node ? next.value : undefined;
  const isTwin = isOwnObject(other) && other !== value && other.type === value.type;
  const isEquality = how === "compare" && node.operator === "==" && isTwin && !!memberOf(value.type.cls, "__init__");
  return isEquality && lacks("__eq__") ? { cls: value.type.cls, special: "__eq__", sign: use } : undefined;
}
