import { spawnSync } from "node:child_process";
import { describe, expect, it } from "vitest";
import { listEntries } from "../../src/knowledge/entries";
import type { Example, Result } from "../../src/knowledge/examples";
import { formatVersion, inRange } from "../../src/python/version";
import { INSTALLED_VERSIONS, runPython } from "../support/cpython";

function claimsOn({ results }: Example, python: number) {
  return results.filter(({ versions }) => inRange(python, versions));
}

function textOf(claims: Result[], kind: Result["kind"]) {
  const texts = claims.filter((claim) => claim.kind === kind).map(({ text }) => text);
  return texts.length > 0 ? texts.join("\n") : null;
}

function pythonWith(library: string) {
  const finds = `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${library}"))`;
  return ["python3", "/usr/bin/python3"].find((python) => spawnSync(python, ["-c", finds]).status === 0);
}

describe.each(listEntries())("$id", ({ id, folder, examples }) => {
  for (const example of examples) {
    if (example.needs) {
      const python = pythonWith(example.needs);
      it.skipIf(!python)(`line ${example.line} does what it says, with ${example.needs}`, () => {
        const { stdout, stderr } = spawnSync(python ?? "", ["-c", example.code], { encoding: "utf8" });
        expect(stdout.trimEnd() || null).toBe(textOf([...example.results], "output"));
        expect(stderr.trimEnd().split("\n").at(-1) || null).toBe(textOf([...example.results], "raises"));
      });
      continue;
    }
    const versions = INSTALLED_VERSIONS.filter((python) => claimsOn(example, python).length > 0);

    it.skipIf(versions.length === 0)(
      `knowledge/${folder}/${id}.md line ${example.line} does what it says`,
      async () => {
        for (const python of versions) {
          const claims = claimsOn(example, python);
          const { stdout, raises } = await runPython(example.code, python);
          expect({ output: stdout.trimEnd() || null, raises }, `on Python ${formatVersion(python)}`).toEqual({
            output: textOf(claims, "output"),
            raises: textOf(claims, "raises"),
          });
        }
      },
    );
  }
});
