// class Box:
//     @lru_cache
//     def area(self): ...    # the cache holds on to every `self`, and has to hash it

import type { Cure } from "../../cures/cure";
import { hashByIdentity, perInstanceCache, toCachedProperty } from "../../cures/decorators/method-cache";
import type { Failure } from "../../interpreter/events";
import { traceOf } from "../../interpreter/interpret";
import { isEnum, typeNameOf } from "../../interpreter/objects/types";
import { type Cache, cachesOf } from "../../interpreter/queries/caches";
import { classValueOf } from "../../interpreter/queries/classes";
import { kindOf } from "../../interpreter/queries/functions";
import { callStackOf } from "../../interpreter/trace";
import { type Instance, isNone, type Value } from "../../interpreter/values";
import type { ClassInfo } from "../../python/classes";
import type { Decoration } from "../../python/decorations";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing } from "../failures";

export default {
  id: "cache-on-method",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("cache")) return;
    for (const cache of cachesOf(model)) {
      const { fn, value, call } = cache;
      const decoration = fn.decorations.find(({ node }) => node === call.node);
      const cls = fn.owner && classValueOf(fn.owner);
      const isStandard = value.kind === "library-function" && value.path.startsWith("functools.");
      const takesObject = /^(plain|property)$/.test(kindOf(fn)) && fn.positional.length > 0 && fn.name !== "__new__";
      // The members of an enum live for ever anyway, and a cached coroutine has a worse problem.
      if (!decoration || !cls?.cls || !isStandard || !takesObject || fn.isAsync || isEnum(cls)) continue;
      yield* describe(cache, cls.cls, decoration);
    }
  },
} satisfies Detector;

function describe(cache: Cache, owner: ClassInfo, decoration: Decoration): Detection[] {
  const { fn, expression } = cache;
  const key = `The cache belongs to the function, and ${code("self")} is part of each key.`;
  const refusals = traceOf(fn.model)
    .failuresOf("unsupported")
    .flatMap((failure) => {
      const reason = whyUnhashable(cache, failure, failure.problem.values[0]);
      return reason ? [{ failure, reason }] : [];
    });
  const cures = (): (Cure | undefined)[] => {
    const found = [toCachedProperty(fn, owner, decoration), perInstanceCache(fn, owner, decoration)];
    if (refusals.length > 0 && !found.some(Boolean)) return [hashByIdentity(owner)];
    return kindOf(fn) === "property" ? found : found.reverse();
  };
  if (refusals.length === 0) {
    const title = `${code(decoration.callee)} keeps ${code(owner.name)} objects alive`;
    const message = `${key} So an object that calls ${code(fn.name)} cannot be freed while its result is in the cache.`;
    return [{ severity: "advice", node: expression, title, message, cures }];
  }
  return refusals.map(({ failure, reason }) => ({
    ...failing(failure),
    node: expression,
    title: `${code(decoration.callee)} cannot use a ${code(owner.name)} as a key`,
    message: `${key} Keys have to be hashable, and ${reason}.`,
    cures,
  }));
}

/** Undefined unless this cache failed to hash its `self`. */
function whyUnhashable(cache: Cache, failure: Failure, refused: Value | undefined): string | undefined {
  const request = callStackOf(failure).find(({ target }) => target === cache.value);
  const object = request?.node === failure.node ? request.arguments.positional[0]?.value : undefined;
  if (object?.kind !== "instance" || !refused) return undefined;
  if (refused === object) return whyObjectIsNot(object);
  const field = object.type.fields?.find(({ name }) => object.attributes.get(name)?.value === refused);
  const isInHash = failure.during !== request;
  return isInHash
    ? `${field ? `its field ${code(field.name)} is` : "it holds"} a ${typeNameOf(refused)}, which is not`
    : undefined;
}

function whyObjectIsNot({ type }: Instance): string {
  for (const cls of type.mro) {
    if (cls.kind !== "class") continue;
    if (cls.fields) return "a dataclass is not, unless it is frozen";
    if (isNone(cls.attributes.get("__hash__")?.value)) return `${code(cls.name)} sets ${code("__hash__")} to None`;
    if (cls.attributes.get("__eq__"))
      return `${code(cls.name)} is not, because it defines ${code("__eq__")} without ${code("__hash__")}`;
  }
  return "a collection that can change is not";
}
