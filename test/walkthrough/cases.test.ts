import { describe, expect, it } from "vitest";
import { parseVersion } from "../../src/python/version";
import { checkAgainstCPython } from "../interpreter/oracle";
import { CASES } from "../support/cases";
import { INSTALLED_VERSIONS } from "../support/cpython";
import { walkOf } from "./support";

describe.each(CASES)("the walk through $name", ({ code, reference, ...example }) => {
  const python = parseVersion(example.python);

  it.skipIf(!INSTALLED_VERSIONS.includes(python))("rests on events that CPython has too", async () => {
    await checkAgainstCPython(code, python);
    if (reference) await checkAgainstCPython(reference, python);
  });

  if (reference) {
    it("ends on no exception once it is repaired", () => {
      expect(walkOf(reference, python).ending).toBeUndefined();
    });
  }
});
