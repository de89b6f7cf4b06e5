import type { TestContext } from "vitest";
import { NEWEST_PYTHON, parseVersion } from "../../src/python/version";
import { INSTALLED_VERSIONS, runPython } from "./cpython";

/** Without the case's own Python, the newest serves, as long as a correct version runs there. */
export async function chooseJudge(example, test: TestContext) {
  const { code, python: versionText, pitfalls, advice, reference, stdout } = example;
  const python = parseVersion(versionText);
  if (INSTALLED_VERSIONS.includes(python)) return python;
  const isBroken = pitfalls.length > 0 && !advice;
  const run = await runPython((isBroken && reference) || code);
  if (run.raises || run.stdout !== stdout) test.skip(`needs Python ${versionText}`);
  return NEWEST_PYTHON;
}
