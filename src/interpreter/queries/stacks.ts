import type { Decoration } from "../../python/decorations";
import { FunctionInfo } from "../../python/functions";
import type { Model } from "../../python/model";
import { functionBehind, optionsOf, type Value } from "../values";
import { type Application, applicationsOf, libraryOf } from "./decorators";
import { isDescriptor } from "./functions";
import { layerApplied } from "./layers";

/** One `@` line of a function, as it was applied. */
export type Line = Application & { readonly decoration: Decoration; readonly definition: FunctionInfo };

/** The functions that have several `@` lines. Each stack is in the order of application: from the bottom up. */
export function stacksOf(model: Model): Line[][] {
  const stacks = new Map<FunctionInfo, Line[]>();
  for (const line of applicationsOf(model).filter(isLine)) {
    const height = line.definition.decorations.length;
    if (height < 2 || line.decoration.isInTallStack) continue;
    const stack = stacks.get(line.definition) ?? [];
    if (stack.length < height) stacks.set(line.definition, [...stack, line]);
  }
  return [...stacks.values()];
}

function isLine(application: Application): application is Line {
  return !!application.decoration && application.definition instanceof FunctionInfo;
}

/** Whether the line replaces what it is handed with something that calls it. */
export function addsWrapper({ decoration, call, target, result }: Line): boolean {
  if (result === target || optionsOf(result).some(isDescriptor)) return false;
  if (result.kind === "library-function") return result.wrapped === target;
  const library = libraryOf(decoration);
  if (library) return library.returns !== "object" && library.returns !== "target" && !library.makes;
  const wrappers = layerApplied(decoration.model, call)?.wrappers ?? [];
  const isWrapper = (value: Value): boolean =>
    value.kind === "instance" || (value !== target && !!functionBehind(value)) || value.kind === "function";
  return wrappers.length > 0 && optionsOf(result).some(isWrapper);
}
