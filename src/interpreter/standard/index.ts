import type { SyntaxNode } from "../../python/syntax";
import type { Machine } from "../core/machine";
import type { Arguments, Value } from "../values";
import { ASYNCIO } from "./asyncio";
import { BUILTINS } from "./builtins";
import { CALLBACKS } from "./callbacks";
import { CONTAINER_METHODS } from "./container-methods";
import { DATACLASSES } from "./dataclasses";
import { DECORATORS } from "./decorators";
import { FUNCTOOLS } from "./functools";
import { harmlessFunction } from "./harmless";
import { ITERABLES } from "./iterables";
import { OBJECT_MODEL } from "./object-model";
import { RECORDS } from "./records";
import { REFLECTION } from "./reflection";
import { SINGLEDISPATCH } from "./singledispatch";
import { STRING_METHODS } from "./string-methods";

/** What a function of the standard library does. It returns undefined for a use that it does not cover. */
export type StandardFunction = (machine: Machine, given: Arguments, node: SyntaxNode) => Value | undefined;

/** By dotted path. A method is listed under its type, and gets its object as the first argument. */
export type StandardFunctions = Readonly<Record<string, StandardFunction>>;

let byPath: Map<string, StandardFunction> | undefined;

export function standardFunction(path: string): StandardFunction | undefined {
  // These modules and this one import each other, so the table cannot be built while they load.
  byPath ??= new Map(
    [
      ASYNCIO,
      BUILTINS,
      CALLBACKS,
      CONTAINER_METHODS,
      DATACLASSES,
      DECORATORS,
      FUNCTOOLS,
      ITERABLES,
      OBJECT_MODEL,
      RECORDS,
      REFLECTION,
      SINGLEDISPATCH,
      STRING_METHODS,
    ].flatMap(Object.entries),
  );
  return byPath.get(path) ?? harmlessFunction(path);
}
