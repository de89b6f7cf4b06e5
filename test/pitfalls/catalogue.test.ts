import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { PACKAGE_ROOT } from "../../src/package-root";
import { DETECTORS } from "../../src/pitfalls/catalogue";
import { diagnose } from "../../src/pitfalls/diagnose";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { formatVersion, PYTHON_VERSIONS } from "../../src/python/version";
import { CASES } from "../support/cases";
import { INSTALLED_VERSIONS } from "../support/cpython";

/** Ids are stored in pins and read by programs, so one that has been released may never go away. */
const RELEASED_IDS = `class-not-yet-defined staticmethod-in-class-body classmethod-in-class-body used-before-defined
  inherited-name-in-class-body self-in-class-body class-helper-leaks class-scope-comprehension
  enclosing-scope-in-class-body class-name-not-in-scope private-name-mangled global-as-attribute
  class-variable-shadowed shared-mutable-attribute instance-attribute-on-class missing-self
  staticmethod-uses-self classmethod-missing-cls classmethod-uses-instance
  instance-method-called-on-class self-passed-twice method-outside-class function-attribute-binds
  factory-hardcodes-class duplicate-constructor class-as-namespace old-style-wrapping
  singleton-reinitialised decorator-takes-self decorator-returns-nothing decorator-calls-too-early
  wrapper-drops-arguments wrapper-drops-result missing-wraps decorator-parentheses decorator-order
  decorator-class-does-not-bind sync-wrapper-on-async wrapper-missing-await wrapper-on-generator
  wrapper-calls-twice decorator-state-not-nonlocal class-decorator-returns-function
  property-recursion property-setter-mismatch property-called class-property cache-on-method
  cache-on-async cached-property-with-slots property-set-through-super dataclass-field-shadowed
  contextmanager-without-finally`.split(/\s+/);

const ids = DETECTORS.map(({ id }) => id).sort();

function filesIn(folder: string, pattern: RegExp) {
  const paths = readdirSync(join(PACKAGE_ROOT, folder), { recursive: true, encoding: "utf8" });
  return paths
    .filter((path) => pattern.test(path.replaceAll("\\", "/")))
    .map((path) => join(PACKAGE_ROOT, folder, path));
}

const idsOf = (files: string[]) => files.map((file) => basename(file).split(".")[0]).sort();

describe("the catalogue", () => {
  const testFiles = filesIn("test/pitfalls", /^[^/]+\/[^/]+\.test\.ts$/);

  it("keeps every released id", () => expect(ids).toEqual(expect.arrayContaining(RELEASED_IDS)));

  it("has one detector, one entry and one test per id, each named after it", () => {
    expect(idsOf(filesIn("src/pitfalls", /^[^/]+\/[^/]+\.ts$/))).toEqual(ids);
    expect(idsOf(filesIn("knowledge/pitfalls", /\.md$/))).toEqual(ids);
    expect(idsOf(testFiles)).toEqual(ids);
  });

  it.each(ids)("has broken examples and near misses for %s", (id) => {
    const source = readFileSync(testFiles.find((file) => basename(file) === `${id}.test.ts`) ?? id, "utf8");
    expect(source).toMatch(new RegExp(`(error|advice): ${id}`));
    expect(source).toMatch(/working: \{\n/);
  });

  it("lets a detector supersede only ids that exist", () => {
    expect(ids).toEqual(expect.arrayContaining(DETECTORS.flatMap(({ supersedes = [] }) => supersedes)));
  });

  it("still answers when one detector throws", () => {
    const model = new Model(parse(CASES[0].code), 13);
    const faulty = { id: "faulty", detect: () => JSON.parse("{") };
    const { findings, crashes } = diagnose(model, [], [faulty, ...DETECTORS]);
    expect(crashes.map(({ id }) => id)).toEqual(["faulty"]);
    expect(findings.map(({ detector }) => detector.id)).toContain(CASES[0].pitfalls[0]);
  });
});

// Elsewhere a missing Python is a skipped test; .ci/run sets the variable so that none can be skipped.
describe("the examples run on", () => {
  for (const version of PYTHON_VERSIONS) {
    it.runIf(process.env.DECOBOT_TEST_ALL || INSTALLED_VERSIONS.includes(version))(
      `Python ${formatVersion(version)}`,
      () => {
        expect(INSTALLED_VERSIONS).toContain(version);
      },
    );
  }
});
