import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { parseVersion } from "../../src/python/version";
import { CASES, readCases } from "../support/cases";
import { runPython } from "../support/cpython";
import { chooseJudge } from "../support/judge";

describe.each([...CASES, ...readCases("later")])("$name", (example) => {
  const { code, python: versionText, pitfalls, advice, raises, stdout } = example;
  const python = parseVersion(versionText);
  const isBroken = pitfalls.length > 0 && !advice;

  it("is classified, and its exception foretold", () => {
    const { findings, crashed } = answerFix({ text: code, python });
    expect(crashed).toEqual([]);
    expect(findings.map(({ id }) => id)).toEqual(expect.arrayContaining(pitfalls));
    expect(findings.some(({ severity }) => severity === "error")).toBe(isBroken);
    if (raises) expect(findings.map((finding) => finding.raises?.split(":")[0])).toContain(raises.split(":")[0]);
  });

  it("prints the right output once repaired", async (test) => {
    const judge = await chooseJudge(example, test);
    const { fixed } = answerFix({ text: code, python });
    const run = await runPython(fixed ?? code, judge);
    expect(run).toMatchObject({ stdout, raises: null });
  });

  it("runs cleanly with each other cure that is offered", async (test) => {
    const judge = await chooseJudge(example, test);
    const { findings } = answerFix({ text: code, python, checkAlternatives: true });
    const choices = findings.flatMap(({ key, cures }) => cures.map((cure) => ({ key, cure })));
    const runs = [];
    for (const { key, cure } of choices) {
      const { fixed } = answerFix({ text: code, python, choices: { [key]: cure.id } });
      const run = await runPython(fixed ?? code, judge);
      // A cure that states an assumption may rightly print something else.
      runs.push({ key, cure: cure.id, raises: run.raises, stdout: cure.assumption ? stdout : run.stdout });
    }
    expect(runs).toEqual(choices.map(({ key, cure }) => ({ key, cure: cure.id, raises: null, stdout })));
  });
});
