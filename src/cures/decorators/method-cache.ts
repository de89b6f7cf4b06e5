import { hasOutsideBase } from "../../interpreter/objects/types";
import { classValueOf, isDefinedByRelative } from "../../interpreter/queries/classes";
import { decorationOf } from "../../interpreter/queries/decorators";
import { receiverAt } from "../../interpreter/queries/expressions";
import { possibleUsesOf } from "../../interpreter/queries/member-uses";
import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import type { FunctionInfo } from "../../python/functions";
import { callOf, isDunder } from "../../python/syntax";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { importName } from "../editing/imports";
import { addToInit, firstStatement } from "../editing/initialiser";
import { dropCall } from "../editing/parentheses-of-call";
import { deleteLine, insertAbove } from "../editing/statements";
import { replace } from "../edits";

function hasNoDict(owner: ClassInfo): boolean {
  const cls = classValueOf(owner);
  return !cls || !!cls.attributes.get("__slots__") || hasOutsideBase(cls, "typing.NamedTuple");
}

export function toCachedProperty(fn: FunctionInfo, owner: ClassInfo, cache: Decoration): Cure | undefined {
  const property = decorationOf(fn, "builtins.property");
  const uses = possibleUsesOf(owner, fn.storedName).map(({ node }) => node);
  const isAlone = fn.decorations.length === (property ? 2 : 1) && owner.scope.bindings.get(fn.storedName)?.length === 1;
  const isOverridden = isDefinedByRelative(owner, fn.storedName);
  if (!isAlone || fn.parameters.length > 1 || hasNoDict(owner) || isDunder(fn.name)) return undefined;
  if (!property && (isOverridden || !uses.every(callOf))) return undefined;
  const { name, edits } = importName(fn.model, fn.node, "functools", "cached_property");
  return {
    id: "cached-property",
    title: code("cached_property"),
    summary: `It keeps the result on the object itself, so the two are freed together.${property ? "" : ` Read ${code(fn.name)} without parentheses.`}`,
    edits: [
      ...edits,
      replace((property ?? cache).expression, name),
      ...(property ? [deleteLine(cache.node)] : uses.flatMap(dropCall)),
    ],
  };
}

export function perInstanceCache(fn: FunctionInfo, owner: ClassInfo, cache: Decoration): Cure | undefined {
  const isReachedOnClass = possibleUsesOf(owner, fn.storedName).some(
    ({ object }) => receiverAt(fn.model, object)?.kind === "class",
  );
  if (fn.decorations[0] !== cache || hasNoDict(owner) || isReachedOnClass || isDunder(fn.name)) return undefined;
  const wrap = firstStatement((self) => `${self}.${fn.name} = ${cache.expression.text}(${self}.${fn.name})`);
  const edits = addToInit(owner, wrap);
  return (
    edits && {
      id: "per-instance-cache",
      title: "a cache for each object",
      summary: `Each new ${code(owner.name)} wraps its own ${code(fn.name)}, so ${code("self")} is no longer in the key and the cache goes when the object does.`,
      edits: [...edits, deleteLine(cache.node)],
    }
  );
}

/** For a class whose objects have no room for a cache of their own. */
export function hashByIdentity(owner: ClassInfo): Cure | undefined {
  const first = owner.methods[0]?.statement;
  if (!first || owner.scope.bindings.has("__hash__")) return undefined;
  return {
    id: "hash-by-identity",
    title: "hash each object by identity",
    summary: `With ${code("object.__hash__")}, every ${code(owner.name)} is a key of its own. The cache still keeps it alive.`,
    assumption: "these objects are never put in a set or used as keys, where equal ones would count as different",
    edits: [insertAbove(first, ["__hash__ = object.__hash__", ""])],
  };
}
