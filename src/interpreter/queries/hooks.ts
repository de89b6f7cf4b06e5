import type { LibraryHook } from "../../libraries/format";
import { libraryDecorator, libraryHook } from "../../libraries/libraries";
import { findMisfit, positionalArguments } from "../../python/calls";
import type { Decoration } from "../../python/decorations";
import { misfitError } from "../../python/exceptions";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf, isDunder } from "../../python/syntax";
import { pathOf } from "../values";
import { classValueOf } from "./classes";
import { libraryOf } from "./decorators";
import { kindOf } from "./functions";

/** A method that Python or a library's base class calls by itself. */
export interface Hook {
  readonly on: "instance" | "class";
  /** How many arguments it is given after the object or the class. */
  readonly count: number;
}

const SPECIAL_METHODS: readonly (readonly [RegExp, number])[] = [
  [/^__(str|repr|len|iter|next|hash|bool|enter|del|neg|abs|int|float|reversed|post_init|aenter|aiter|anext)__$/, 0],
  [/^__(eq|ne|lt|le|gt|ge|getitem|delitem|contains|getattr|format|[ri]?(add|sub|mul|truediv|floordiv|mod))__$/, 1],
  [/^__(setitem|setattr|set|set_name)__$/, 2],
  [/^__a?exit__$/, 3],
];

function hookOf(fn: FunctionInfo): Hook | undefined {
  const { name } = fn;
  if (name === "__subclasshook__") return { on: "class", count: 1 };
  if (isDunder(name)) {
    const count = SPECIAL_METHODS.find(([names]) => names.test(name))?.[1];
    return count === undefined ? undefined : { on: "instance", count };
  }
  return libraryHookOf(fn);
}

/** How a base class from outside the paste calls this method. */
export function libraryHookOf({ name, owner }: FunctionInfo): LibraryHook | undefined {
  const bases = (owner && classValueOf(owner)?.mro.flatMap((base) => pathOf(base) ?? [])) ?? [];
  return libraryHook(bases, name);
}

/** What Python raises when the function gets this many positional arguments. Undefined if they fit. */
export function errorOnCount(fn: FunctionInfo, count: number): string | undefined {
  const misfit = findMisfit(fn.parameters, positionalArguments(count));
  return misfit && misfitError(fn, misfit, fn.model.version);
}

/** Its decorator is one that a library has for methods, as discord.py has for those of a cog or a view. */
export function isCogCallback({ decorations, isAsync }: FunctionInfo): boolean {
  return isAsync && decorations.some((decoration) => libraryOf(decoration)?.bindsIn);
}

/** What calling a hook raises, if all that is wrong is a receiver that it does not take, or takes and does not get. */
export function errorOnHook(fn: FunctionInfo, on: Hook["on"], receiver: "unwanted" | "lacking"): string | undefined {
  const hook = hookOf(fn);
  if (hook?.on !== on || kindOf(fn) === "unknown" || (fn.decorations.length > 0 && kindOf(fn) === "plain"))
    return undefined;
  const [given, meant] = receiver === "unwanted" ? [hook.count + 1, hook.count] : [hook.count, hook.count + 1];
  return errorOnCount(fn, meant) ? undefined : errorOnCount(fn, given);
}

/** This decorator files a function under its name, so a second one of that name replaces it. */
export function keepsOnePerName(path: string): boolean {
  return !!libraryDecorator(path)?.keepsOnePerName;
}

/** What this decorator registers is later called as it is, with no object in front. */
export function needsPlainFunction(path: string): boolean {
  return !!libraryDecorator(path)?.neverBinds;
}

/** The decorator that adds one more handler for an event, in place of this one. A plain `discord.Client` has none. */
export function listenerFor(decoration: Decoration): string | undefined {
  const { callee, factoryCall } = decoration;
  const name = libraryOf(decoration)?.listener;
  const isNamed = factoryCall && argumentsOf(factoryCall).length > 0;
  const owner = callee.child("object");
  return name && owner && !isNamed ? `${owner.text}.${name}` : undefined;
}
