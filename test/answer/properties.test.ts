import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { applyEdits, insertAt, replace } from "../../src/cures/edits";
import { traceOf } from "../../src/interpreter/interpret";
import { BUILTINS } from "../../src/python/builtins";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { parseVersion } from "../../src/python/version";
import { CASES } from "../support/cases";
import { runPython } from "../support/cpython";

const SETTINGS = { seed: 20_26, numRuns: 400 };
const CONVENTIONAL_NAMES = new Set(["self", "cls"]);
const UNRELATED = [
  "import json\n",
  "UNRELATED_LIMIT = 3\n",
  "def unrelated_total(rows):\n    return sum(row[1] for row in rows)\n",
  "class Unrelated:\n    def __init__(self):\n        self.unrelated_rows = []\n",
];

const anyCase = fc.constantFrom(...CASES).map(({ code, python }) => ({ text: code, python: parseVersion(python) }));

/** Every name that the paste itself defines gets a suffix, in strings too, since `getattr` may spell one. */
function renamed(code: string, suffix: string) {
  const model = new Model(parse(code), 14);
  const bindings = model.scopes.flatMap((scope) => [...scope.bindings.values()].flat());
  const outside = new Set([
    ...model.attributes
      .filter(
        ({ object }) =>
          !traceOf(model)
            .valuesAt(object)
            .some(({ kind }) => /class|instance|super/.test(kind)),
      )
      .map((use) => use.nameNode.text),
    ...bindings.filter(({ kind }) => kind === "import").map(({ name }) => name),
    ...model.tree.ofType("keyword_argument").map((argument) => argument.child("name")?.text),
  ]);
  const own = bindings.map(({ node }) => node.text.replace(/^_+/, "")).filter((name) => !name.endsWith("__"));
  const names = new Set(
    own.filter((name) => name && !outside.has(name) && !BUILTINS.has(name) && !CONVENTIONAL_NAMES.has(name)),
  );
  const quoted = model.tree.ofType("string").filter(({ text }) => names.has(text.slice(1, -1).replace(/^_+/, "")));
  const identifiers = model.tree
    .ofType("identifier")
    .filter(({ text }) => names.has(text.replace(/^_+/, "")) && !outside.has(text));
  return applyEdits(code, [
    ...identifiers.map(({ end }) => insertAt(end, suffix)),
    ...quoted.map(({ end }) => insertAt(end - 1, suffix)),
  ]);
}

function statementsOf(code: string) {
  const tree = parse(code);
  const statements = [tree.root, ...tree.ofType("block")].flatMap(({ children }) => children);
  return statements.filter(({ start }) => code.slice(tree.lineStart(start), start).trim() === "");
}

function reindented(code: string, unit: string) {
  const tree = parse(code);
  const heads = [
    "decorator",
    "function_definition",
    "class_definition",
    "elif_clause",
    "else_clause",
    "except_clause",
    "finally_clause",
  ];
  const nodes = [...statementsOf(code), ...heads.flatMap((type) => tree.ofType(type))];
  const depthOf = (node): number => (node.closest("block") ? 1 + depthOf(node.closest("block")) : 0);
  return applyEdits(
    code,
    nodes.map((node) => replace({ start: tree.lineStart(node.start), end: node.start }, unit.repeat(depthOf(node)))),
  );
}

/** Puts a numbered comment above, or at the end of the first line of, some statements. */
function commented(code: string, places: number[]) {
  const statements = statementsOf(code);
  const edits = places.map((place, index) => {
    const { tree, start } = statements[(place >> 1) % statements.length];
    const end = tree.lineEnd(start);
    const isInString = tree.ofType("string").some((text) => text.start < end && end < text.end);
    return place % 2 === 0 || isInString
      ? insertAt(tree.lineStart(start), `${tree.indentAt(start)}# note ${index}.\n`)
      : insertAt(end, `  # note ${index}.`);
  });
  return applyEdits(code, edits);
}

const commentPlaces = fc.array(fc.nat(200), { minLength: 1, maxLength: 12 });

function findingsOf(request) {
  const { findings, fixed, crashed } = answerFix(request);
  return {
    findings: findings.map(({ id, severity, outcome }) => `${severity} ${id} ${outcome}`),
    isFixed: fixed !== null,
    crashed,
  };
}

function expectSameFindings<Choice>(choice: fc.Arbitrary<Choice>, change: (code: string, choice: Choice) => string) {
  const property = fc.property(anyCase, choice, (request, chosen) => {
    const text = change(request.text, chosen);
    expect(findingsOf({ ...request, text }), text).toEqual(findingsOf(request));
  });
  fc.assert(property, SETTINGS);
}

describe("findings stay the same after", () => {
  it("renaming identifiers", () => expectSameFindings(fc.stringMatching(/^[qxz][a-z0-9]{0,5}$/), renamed));

  it("changing the indent style", () =>
    expectSameFindings(fc.constantFrom("\t", " ", "  ", "   ", "        "), reindented));

  it("adding comments", () => expectSameFindings(commentPlaces, commented));

  it("adding unrelated code", () =>
    expectSameFindings(fc.tuple(fc.subarray(UNRELATED), fc.nat(UNRELATED.length)), (code, [extras, split]) =>
      [...(code.includes("__future__") ? [] : extras.slice(0, split)), code, ...extras.slice(split)].join("\n"),
    ));
});

describe("a repair", () => {
  const anyVariant = fc
    .tuple(anyCase, commentPlaces, fc.constantFrom("\t", "  ", "    "))
    .map(([request, places, unit]) => ({ ...request, text: commented(reindented(request.text, unit), places) }));

  it("compiles on CPython and keeps every comment, whichever cure is chosen", async () => {
    const property = fc.asyncProperty(anyVariant, fc.nat(20), async (request, pick) => {
      const offers = answerFix(request).findings.flatMap(({ key, cures }) => cures.map(({ id }) => ({ [key]: id })));
      const fixed = answerFix({ ...request, choices: offers[pick % offers.length] }).fixed ?? request.text;
      expect((await runPython(`compile(${JSON.stringify(fixed)}, "fixed", "exec")`)).raises, fixed).toBeNull();
      for (const [comment] of request.text.matchAll(/# note \d+\./g)) expect(fixed).toContain(comment);
    });
    await fc.assert(property, SETTINGS);
  });

  it("changes nothing more when it is repaired again", () => {
    const property = fc.property(anyVariant, (request) => {
      const text = answerFix(request).fixed ?? request.text;
      expect(answerFix({ ...request, text }).fixed, text).toBeNull();
    });
    fc.assert(property, SETTINGS);
  });
});
