// @lru_cache
// async def fetch(url): ...
// await fetch("a")
// await fetch("a")    # cannot reuse already awaited coroutine

import { cacheResult } from "../../cures/decorators/async-cache";
import { traceOf } from "../../interpreter/interpret";
import { type Cache, cachesOf, requestsTo } from "../../interpreter/queries/caches";
import { failuresOver } from "../../interpreter/queries/uses";
import { optionsOf, pathOf, type Value } from "../../interpreter/values";
import { code } from "../../wording";
import type { Detection, Detector } from "../detector";
import { failing, goingWrong, type Verdict } from "../failures";

export default {
  id: "cache-on-async",
  *detect(model): Iterable<Detection> {
    if (!model.tree.text.includes("async")) return;
    for (const cache of cachesOf(model)) {
      const { name, expression } = cache;
      if (/\((maxsize\s*=\s*)?0[,)]/.test(expression.text)) continue;
      for (const verdict of judge(cache)) {
        yield {
          ...verdict,
          node: expression,
          title: `${code(expression.child("function") ?? expression)} stores the coroutine, not its result`,
          message: `Calling an ${code("async def")} only makes a coroutine, and that is what gets cached. The next use of ${code(name)} with the same arguments is handed the same one, and a coroutine can be awaited only once.`,
          cures: () => [cacheResult(cache)],
        };
      }
    }
  },
} satisfies Detector;

function judge(cache: Cache): Verdict[] {
  const { model } = cache.fn;
  const handedOut = requestsTo(cache).flatMap((request) =>
    optionsOf(request.kind === "call" ? request.result : request.value)
      .filter(isCoroutine)
      .map((coroutine) => ({ request, coroutine })),
  );
  if (handedOut.length === 0) return [];
  const coroutines = new Set(handedOut.map(({ coroutine }) => coroutine));
  const failures = [...coroutines]
    .flatMap((coroutine) => failuresOver(model, coroutine))
    .filter(({ problem }) => problem.kind === "awaited-twice");
  // Tasks that overlap complain in other words: "coroutine is being awaited already".
  const mayOverlap = traceOf(model)
    .ofKind("call")
    .some(({ target }) => /^asyncio\.(gather|create_task|ensure_future|wait)$/.test(pathOf(target) ?? ""));
  const raises = mayOverlap ? "RuntimeError" : "RuntimeError: cannot reuse already awaited coroutine";
  if (failures.length > 0) return failures.map((failure) => ({ ...failing(failure), raises }));
  const repeat = handedOut.find(({ coroutine }) => !coroutines.delete(coroutine))?.request;
  if (repeat) return [{ ...goingWrong(repeat), failsAt: repeat.node, raises }];
  if (handedOut.some(({ request }) => !request.trial)) return [{ severity: "advice" }];
  const condition = `the second time that ${code(cache.name)} is awaited with the same arguments`;
  return [{ severity: "error", raises, condition }];
}

function isCoroutine(value: Value): boolean {
  return value.kind === "suspended" && value.type === "coroutine";
}
