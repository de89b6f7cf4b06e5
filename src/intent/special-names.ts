import { attributesOnSelf } from "../interpreter/queries/objects";
import type { FunctionInfo } from "../python/functions";
import { isSpecialName, SPECIAL_METHODS } from "../python/special-methods";
import { nearName } from "./near-name";

/** The special method that this one is probably a misspelling of. */
export function specialMethodMeantBy(fn: FunctionInfo): string | undefined {
  // A real `__int__` returns a number, and sets nothing up.
  if (fn.name === "__int__") return fn.returnedValues.length === 0 && setsUp(fn) ? "__init__" : undefined;
  return /^_{0,2}init$/i.test(fn.name) ? "__init__" : specialNameNear(fn.name);
}

/** For a name with underscores on both sides. */
export function specialNameNear(name: string): string | undefined {
  return /^_.*_$/.test(name) && !isSpecialName(name) ? nearName(name, SPECIAL_METHODS.keys()) : undefined;
}

/** `init` and `_init` are everyday names, for a method that other code calls. */
export function isEverydayName(name: string): boolean {
  return /^_?init$/i.test(name);
}

function setsUp(fn: FunctionInfo): boolean {
  const callsParent = fn.scope.attributes.some(({ name }) => /^__(init|int)__$/.test(name));
  return fn.parameters.length > 1 || callsParent || attributesOnSelf(fn).some(({ mode }) => mode === "store");
}

export function isMeantAsInit(fn: FunctionInfo | undefined): boolean {
  return !!fn && !isEverydayName(fn.name) && (specialMethodMeantBy(fn) ?? fn.name) === "__init__";
}
