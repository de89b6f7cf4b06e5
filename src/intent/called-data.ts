import type { ErrorToExplain } from "../errors/error";
import type { AttributeRead } from "../interpreter/events";
import { traceOf } from "../interpreter/interpret";
import { propertyOf } from "../interpreter/queries/properties";
import { isOpaque } from "../interpreter/values";
import type { Model } from "../python/model";
import { argumentsOf, callOf } from "../python/syntax";

/** For "'str' object is not callable": the one `x.name()` on an object that we cannot see which may be the cause. */
export function likelyCalledData(model: Model, error: ErrorToExplain): AttributeRead | undefined {
  const line = error.frames.findLast(({ isInLibrary }) => !isInLibrary)?.source;
  const reads = traceOf(model)
    .ofKind("get")
    .filter(({ node, value, member }) => {
      const call = callOf(node);
      const isOnLine = !line || line.includes(`${node.text}(`);
      return call && isOnLine && argumentsOf(call).length === 0 && isOpaque(value) && !member;
    });
  const named = reads.filter(({ name }) => model.classes.some((cls) => propertyOf(cls, name)));
  // Without a property of the paste to go by, it has to be the only call on the traceback's line.
  const isOnlyCall = line?.replace(/\bprint\(/, "").match(/[\w\])]\(/g)?.length === 1;
  const candidates = named.length > 0 || !isOnlyCall ? named : reads;
  return new Set(candidates.map(({ name }) => name)).size === 1 ? candidates[0] : undefined;
}
