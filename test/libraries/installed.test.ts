import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { LIBRARIES } from "../../src/libraries/libraries";
import { HAS_LIBRARIES, runWithLibraries } from "../support/libraries";

const PROBE = readFileSync(new URL("probe.py", import.meta.url), "utf8");

/** Debian 12 has older versions or no package, or CI does not install it. */
const NOT_INSTALLED =
  /^(\?|.*slash_command|rest_framework|celery|pytest_asyncio|typing\.override|pydantic\.(field_|model_|computed_field|validate_call))/;

function spellings(pattern: string): string[] {
  const [braces, options] = /\{([^}]*)\}/.exec(pattern) ?? [];
  if (!braces) return [pattern];
  return (options ?? "").split(",").flatMap((option) => spellings(pattern.replace(braces, option)));
}

it.skipIf(!HAS_LIBRARIES)("describes each decorator as the real library has it", async () => {
  const entries = LIBRARIES.flatMap(({ decorators = [] }) => decorators).flatMap((entry) =>
    entry.paths
      .flatMap(spellings)
      .filter((path) => !path.includes("*") && !NOT_INSTALLED.test(path))
      .map((path) => [path, entry]),
  );
  expect(entries.length).toBeGreaterThan(150);
  expect(await runWithLibraries(`${PROBE}\nasyncio.run(probe(${JSON.stringify(JSON.stringify(entries))}))`)).toEqual({
    stdout: "",
    raises: null,
  });
});
