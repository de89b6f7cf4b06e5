import fc from "fast-check";
import { expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { NEWEST_PYTHON, parseVersion } from "../../src/python/version";
import { CASES, type Case } from "../support/cases";
import { INSTALLED_VERSIONS, runPython } from "../support/cpython";
import { REWRITES } from "../support/rewrites";

const SETTINGS = { seed: Number(process.env.FUZZ_SEED ?? 2026), numRuns: Number(process.env.FUZZ_RUNS ?? 300) };
const MAX_SHARE_LOST = 0.01;

const anyRewrite = fc.record({
  example: fc.constantFrom(...CASES.filter(({ advice }) => !advice)),
  names: fc.uniqueArray(fc.constantFrom(...Object.keys(REWRITES)), { minLength: 1, maxLength: 2 }),
});

const exceptionName = (raises: string | null) => raises?.split(":")[0];

async function behavesLike(example: Case, text: string, python: number) {
  const original = await runPython(example.code, python);
  const rewritten = await runPython(text, python);
  // Where the case's own version is not installed, the newest may not fail as recorded.
  const failsAlike = [original, rewritten].every(
    ({ raises }) => exceptionName(raises) === exceptionName(example.raises),
  );
  return failsAlike && rewritten.stdout === original.stdout;
}

async function isRepaired({ pitfalls, stdout }: Case, text: string, python: number) {
  const { findings, fixed } = answerFix({ text, python });
  const after = await runPython(fixed ?? text, python);
  const isClassified = pitfalls.every((id) => findings.some((finding) => finding.id === id));
  return isClassified && !after.raises && after.stdout === stdout;
}

async function isSpared({ stdout }: Case, text: string, python: number) {
  const { findings, fixed } = answerFix({ text, python });
  const after = await runPython(fixed ?? text, python);
  return findings.every(({ severity }) => severity !== "error") && !after.raises && after.stdout === stdout;
}

it("keeps 99% of repairs, and harms no working program, however they are written", async () => {
  const lost: string[] = [];
  const harmed: string[] = [];
  const tried = { broken: 0, working: 0 };
  for (const { example, names } of fc.sample(anyRewrite, { ...SETTINGS, unbiased: true })) {
    const wanted = parseVersion(example.python);
    const python = INSTALLED_VERSIONS.includes(wanted) ? wanted : NEWEST_PYTHON;
    const text = names.reduce((code, name) => REWRITES[name](code), example.code);
    if (text === example.code || !(await behavesLike(example, text, python))) continue;
    const label = `${example.name}: ${names.join(", ")}`;
    if (example.pitfalls.length > 0) {
      tried.broken++;
      if (!(await isRepaired(example, text, python))) lost.push(label);
    } else {
      tried.working++;
      if (!(await isSpared(example, text, python))) harmed.push(label);
    }
  }
  if (process.env.FUZZ_RUNS) console.log({ tried, lost, harmed });
  expect(tried.broken + tried.working).toBeGreaterThan(SETTINGS.numRuns / 2);
  expect(harmed).toEqual([]);
  expect(lost.length / tried.broken, lost.join("\n")).toBeLessThanOrEqual(MAX_SHARE_LOST);
});
