import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { listEntries } from "../../src/knowledge/entries";
import { firstExample } from "../../src/knowledge/entry";
import { DETECTORS } from "../../src/pitfalls/catalogue";
import { formatVersion, inRange, PYTHON_VERSIONS } from "../../src/python/version";

describe.each(listEntries())("/fix agrees with $id", ({ id, sections }) => {
  if (DETECTORS.some((detector) => detector.id === id)) {
    it("reports the broken example", () => {
      const text = firstExample(sections, "Broken")?.code ?? "";
      for (const python of PYTHON_VERSIONS) {
        const ids = answerFix({ text, python }).findings.map((finding) => finding.id);
        expect(ids, `on Python ${formatVersion(python)}`).toContain(id);
      }
    });
  }

  it("finds no error in the examples that work everywhere", () => {
    const working = sections
      .filter(({ heading }) => heading !== "Broken")
      .flatMap(({ examples }) => examples)
      .filter(({ results }) => results.every(({ kind }) => kind === "output"));
    for (const { code, results } of working) {
      for (const python of PYTHON_VERSIONS.filter((one) => results.some(({ versions }) => inRange(one, versions)))) {
        const errors = answerFix({ text: code, python }).findings.filter(({ severity }) => severity === "error");
        expect(errors, `on Python ${formatVersion(python)}`).toEqual([]);
      }
    }
    expect(working).not.toEqual([]);
  });
});
