import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { NEWEST_PYTHON, parseVersion } from "../../src/python/version";
import { readCases } from "../support/cases";
import { INSTALLED_VERSIONS, runPython } from "../support/cpython";

// These have the shapes of real posts. Many have a cause that no detector knows, so silence passes. Harm does not.
describe.each(readCases("real"))("$name", ({ code, python: versionText, pitfalls, advice, needsIntent, stdout }) => {
  const python = parseVersion(versionText);
  const judge = INSTALLED_VERSIONS.includes(python) ? python : NEWEST_PYTHON;

  if (pitfalls.length === 0 || advice) {
    it("works, so it gets no error and prints what it did", async () => {
      const { findings, fixed } = answerFix({ text: code, python });
      expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(await runPython(fixed ?? code, judge)).toMatchObject({ stdout, raises: null });
    });
  } else {
    it("is called repaired only if it is", async () => {
      const { fixed, isFullyRepaired, crashed } = answerFix({ text: code, python });
      const run = fixed ? await runPython(fixed, judge) : undefined;
      expect(crashed).toEqual([]);
      if (needsIntent) expect(isFullyRepaired ? run?.raises : null, fixed ?? "").toBeNull();
      else expect(isFullyRepaired, fixed ?? "").toBe(run?.raises === null && run.stdout === stdout);
    });
  }
});
