import { libraryDecorator } from "../../libraries/libraries";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import { argumentsOf } from "../../python/syntax";
import { libraryOf } from "./decorators";

/** Its decorator is one that a library has for methods, as discord.py has for those of a cog or a view. */
export function isLibraryCallback({ decorations, isAsync }: FunctionInfo): boolean {
  return isAsync && decorations.some((decoration) => libraryOf(decoration)?.bindsIn);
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
