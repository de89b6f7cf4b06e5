import { BUILTINS } from "../python/builtins";
import type { Model } from "../python/model";

/**
 * What no cure may do, whatever it is for. A condition that belongs to one kind of cure is checked by that cure, which
 * then does not offer itself.
 */
export function harmsNames(before: Model, after: Model): boolean {
  return leavesNameUndefined(before, after) || hidesBuiltin(before, after);
}

/** Such as `self` in a line that was written at module level. */
function leavesNameUndefined(before: Model, after: Model): boolean {
  const undefinedBefore = new Set(before.unboundReferences.map(({ text }) => text));
  return after.unboundReferences.some(({ text }) => !undefinedBefore.has(text));
}

/** The asker's file may use the built-in in lines that the paste leaves out. */
function hidesBuiltin(before: Model, after: Model): boolean {
  return [...after.module.bindings.keys()].some((name) => BUILTINS.has(name) && !before.module.bindings.has(name));
}
