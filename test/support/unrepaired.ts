import { expect } from "vitest";
import { answerFix, type FindingReport } from "../../src/answer/fix";
import { runPython, versionsToTry } from "./cpython";
import { expectMarkedFindings } from "./pitfall";

/** For a failure that has no cure: checks the marked findings, and that CPython raises what one of them foretells. */
export async function expectUnrepaired(id: string, code: string, caller = ""): Promise<FindingReport | undefined> {
  for (const python of versionsToTry()) {
    const answer = answerFix({ text: code, python });
    expectMarkedFindings(id, code, answer);
    expect(answer.isFullyRepaired).toBe(false);
    const { raises } = await runPython((answer.fixed ?? code) + caller, python);
    expect(raises).toContain(answer.findings.find((finding) => finding.id === id)?.raises);
  }
  return answerFix({ text: code }).findings.find((finding) => finding.id === id);
}
