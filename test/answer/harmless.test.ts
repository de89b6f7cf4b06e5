import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { parseVersion } from "../../src/python/version";
import { readCases } from "../support/cases";
import { runPython } from "../support/cpython";
import { chooseJudge } from "../support/judge";

// These have the shapes of real posts. Many have a cause that no detector knows, so silence passes. Harm does not.
describe.each(readCases("real"))("$name", (example) => {
  const { code, python: versionText, pitfalls, advice, needsIntent, stdout } = example;
  const python = parseVersion(versionText);

  if (pitfalls.length === 0 || advice) {
    it("works, so it gets no error and prints what it did", async (test) => {
      const judge = await chooseJudge(example, test);
      const { findings, fixed } = answerFix({ text: code, python });
      expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
      expect(await runPython(fixed ?? code, judge)).toMatchObject({ stdout, raises: null });
    });
  } else {
    it("is called repaired only if it is", async (test) => {
      const judge = await chooseJudge(example, test);
      const { fixed, isFullyRepaired, crashed } = answerFix({ text: code, python });
      const run = fixed ? await runPython(fixed, judge) : undefined;
      expect(crashed).toEqual([]);
      if (needsIntent) expect(isFullyRepaired ? run?.raises : null, fixed ?? "").toBeNull();
      else expect(isFullyRepaired, fixed ?? "").toBe(run?.raises === null && run.stdout === stdout);
    });
  }
});
