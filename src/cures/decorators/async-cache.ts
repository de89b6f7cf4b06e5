import type { Cache } from "../../interpreter/queries/caches";
import { code } from "../../wording";
import type { Cure } from "../cure";
import { addHelper } from "../editing/helpers";
import { importName } from "../editing/imports";
import { dropImport } from "../editing/swap-import";
import { replace } from "../edits";

const CURE = { id: "cache-result", title: "cache the awaited result" };

export function cacheResult(cache: Cache): Cure {
  return cache.value.kind === "cached_property" ? keepOnObject(cache) : awaitInsideCache(cache);
}

/** The asker's own cache still holds the entries, so its size limit and its methods keep working. */
function awaitInsideCache({ fn: { model }, expression, name: cached }: Cache): Cure {
  const wraps = importName(model, expression, "functools", "wraps");
  const lock = importName(model, expression, "asyncio", "Lock");
  const forwarded = ["cache_clear", "cache_info"]
    .filter((method) => model.attributesNamed(method).length > 0)
    .map((method) => `        wrapper.${method} = entry_for.${method}\n`);
  const { name, edits } = addHelper(
    model,
    expression,
    "awaited",
    (helper) => `def ${helper}(memoize):
    def decorate(function):
        entry_for = memoize(lambda *args, **kwargs: {"lock": ${lock.name}()})

        @${wraps.name}(function)
        async def wrapper(*args, **kwargs):
            entry = entry_for(*args, **kwargs)
            async with entry["lock"]:
                if "result" not in entry:
                    entry["result"] = await function(*args, **kwargs)
            return entry["result"]

${forwarded.join("")}        return wrapper

    return decorate`,
  );
  return {
    ...CURE,
    summary: `${code(name)} awaits ${code(cached)} first and keeps what it returns in your cache. Calls that overlap wait for the first.`,
    edits: [...lock.edits, ...wraps.edits, ...edits, replace(expression, `${name}(${expression.text})`)],
  };
}

function keepOnObject({ fn: { model }, expression, name: cached }: Cache): Cure {
  const { name, edits } = addHelper(
    model,
    expression,
    "async_cached_property",
    (helper) => `def ${helper}(function):
    async def getter(self):
        if function.__name__ not in self.__dict__:
            self.__dict__[function.__name__] = await function(self)
        return self.__dict__[function.__name__]

    def forget(self):
        del self.__dict__[function.__name__]

    return property(getter, fdel=forget)`,
  );
  return {
    ...CURE,
    summary: `${code(name)} awaits ${code(cached)} first and keeps what it returns on the object.`,
    edits: [...edits, ...dropImport(model, expression), replace(expression, name)],
  };
}
