import type { LibraryHook } from "../../libraries/format";
import { libraryHook } from "../../libraries/libraries";
import type { FunctionInfo } from "../../python/functions";
import { argumentCountOf } from "../../python/special-methods";
import { isDunder } from "../../python/syntax";
import { pathOf } from "../values";
import { errorOnCount } from "./arguments";
import { classValueOf } from "./classes";
import { kindOf } from "./functions";

/** A method that Python or a library's base class calls by itself. */
interface Hook {
  readonly on: "instance" | "class";
  /** How many arguments it is given after the object or the class. */
  readonly count: number;
}

function hookOf(fn: FunctionInfo): Hook | undefined {
  const { name } = fn;
  if (name === "__subclasshook__") return { on: "class", count: 1 };
  if (isDunder(name)) {
    const count = argumentCountOf(name);
    return count === undefined ? undefined : { on: "instance", count };
  }
  return libraryHookOf(fn);
}

/** How a base class from outside the paste calls this method. */
export function libraryHookOf({ name, owner }: Pick<FunctionInfo, "name" | "owner">): LibraryHook | undefined {
  const bases = (owner && classValueOf(owner)?.mro.flatMap((base) => pathOf(base) ?? [])) ?? [];
  return libraryHook(bases, name);
}

/** What Python raises when it calls this method by itself, and the `def` has one `self` too few or too many. */
export function errorOnHook(fn: FunctionInfo, on: Hook["on"], receiver: "unwanted" | "lacking"): string | undefined {
  const hook = hookOf(fn);
  if (hook?.on !== on || kindOf(fn) === "unknown" || (fn.decorations.length > 0 && kindOf(fn) === "plain"))
    return undefined;
  const [given, meant] = receiver === "unwanted" ? [hook.count + 1, hook.count] : [hook.count, hook.count + 1];
  return errorOnCount(fn, meant) ? undefined : errorOnCount(fn, given);
}
