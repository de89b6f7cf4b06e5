import type { ClassInfo } from "../../python/classes";
import type { FunctionInfo } from "../../python/functions";
import { SPECIAL_METHODS } from "../../python/special-methods";
import type { AttributeRead, Failure, Use } from "../events";
import { traceOf } from "../interpret";
import { hasUnknownAncestor } from "../objects/types";
import { valuesOfProblem } from "../trace";
import { belongsTo, isObjectOf, readsNamed } from "./classes";
import { namesAssignedBy, unansweredReads } from "./objects";

// What goes wrong because a class lacks a special method.

/** The special methods that each failing operation asks for. */
const ASKED_BY: Readonly<Record<string, RegExp>> = {
  iterate: /^__(iter|next|contains)__$/,
  subscript: /^__(get|set|del)item__$/,
  enter: /^__a?(enter|exit)__$/,
  len: /^__len__$/,
  hash: /^__hash__$/,
};

/** The class refuses its arguments, or its objects lack what `fn` would have set. The latter may be doubtful. */
export function failureWithoutInit(fn: FunctionInfo, cls: ClassInfo): Failure | undefined {
  const { model } = cls;
  const refused = traceOf(model)
    .failuresOf("arguments")
    .find(({ problem: { call } }) => {
      const made = call.trigger === "init" ? call.during?.target : call.target;
      return made?.kind === "class" && belongsTo(made, cls) && (!call.fn?.owner || made.cls === cls);
    });
  if (refused && fn.parameters.length > 1) return refused;
  const names = namesAssignedBy(fn);
  return unansweredReads(model).find(
    ({ read, object, failure }) => failure && names.includes(read.name) && belongsTo(object, cls),
  )?.failure;
}

/** A read of an attribute that nothing but `fn` ever assigns, and that no base from outside can supply. */
export function readOfOnlyStore(fn: FunctionInfo, cls: ClassInfo): AttributeRead | undefined {
  const { model } = cls;
  const isOnlyHere = (name: string): boolean =>
    model.attributesNamed(name).every(({ mode, node }) => mode !== "store" || fn.body.contains(node));
  const names = namesAssignedBy(fn).filter(isOnlyHere);
  return unansweredReads(model).find(
    ({ read, object }) => names.includes(read.name) && belongsTo(object, cls) && !hasUnknownAncestor(object.type),
  )?.read;
}

/** An object has no attribute of its own under this name, so the run gets the class's. */
export function isReadFromClassInstead(cls: ClassInfo, name: string): boolean {
  return readsNamed(cls.model, name).some(
    ({ trial, object, member }) => !trial && isObjectOf(object, cls) && member?.owner !== object,
  );
}

/** An operation on an object of the class fails, and this special method would have served it. */
export function failureWithout(cls: ClassInfo, special: string): Failure | undefined {
  const operator = SPECIAL_METHODS.get(special)?.operator;
  return traceOf(cls.model).failures.find(({ problem, node }) => {
    if (!valuesOfProblem(problem).some((value) => isObjectOf(value, cls))) return false;
    if (problem.kind !== "unsupported") return problem.kind === "not-callable" && special === "__call__";
    if (!operator) return ASKED_BY[problem.operation]?.test(special);
    // `sorted` and `min` compare with no operator in sight.
    if (node.type === "call") return problem.operation === "operator" && special === "__lt__";
    return [operator, `${operator}=`].includes(node.operator);
  });
}

/** An object is printed or compared, and Python falls back on what `object` does. */
export function fallbackOnObject(cls: ClassInfo, special: string): Use | undefined {
  const isText = special === "__str__" || (special === "__repr__" && !cls.scope.bindings.has("__str__"));
  const isServed = ({ how }: Use): boolean =>
    isText ? how === "print" || how === "format" : how === "compare" && special === "__eq__";
  return traceOf(cls.model)
    .ofKind("use")
    .find((use) => !use.trial && isServed(use) && isObjectOf(use.value, cls));
}
