import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { answerExplain, answerWalkthrough } from "../../src/answer/explain";
import { findEntry } from "../../src/knowledge/entries";
import { PACKAGE_ROOT } from "../../src/package-root";
import { parseVersion } from "../../src/python/version";
import { Refusal } from "../../src/refusal";
import { CASES, readCases } from "../support/cases";
import { py } from "../support/python-source";
import { PROGRAMS } from "./programs";

const tell = (text: string, python?: number) => answerWalkthrough({ text, python }).blocks.join("\n\n");
const times = (count: number, write: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => write(index)).join("");

function expectWithinLimits(text: string, python?: number) {
  const { blocks } = answerWalkthrough({ text, python });
  const whole = blocks.join("\n\n");
  expect(blocks.length).toBeGreaterThan(1);
  expect(Math.max(...blocks.map(({ length }) => length))).toBeLessThanOrEqual(600);
  expect(whole.length).toBeLessThanOrEqual(3400);
  const prose = whole.replace(/^```text\n.*?\n```$/gms, "");
  for (const line of prose.split("\n")) expect(line.split("`").length % 2, `a span is open in ${line}`).toBe(1);
  expect(prose.replace(/`[^`]*`/g, "x")).not.toMatch(/undefined|\[object|@|__|- $/m);
  return whole;
}

describe("what goes to the walk-through", () => {
  const code = "class Bell:\n    def ring(self):\n        return 1\n";

  it.each([
    ["plain", code],
    ["fenced", `\`\`\`py\n${code}\`\`\``],
    ["amid prose", `what does this do?\n${code}\nthanks a lot`],
    ["on one line", code.replaceAll("\n", " ")],
  ])("code that is %s", (_form, text) => {
    const answer = answerExplain({ text });
    expect(answer).toMatchObject({ kind: "walkthrough", hasError: false });
    expect(answer.blocks.join()).toContain("`ring` gets the object as `self`");
  });

  it("every case, and no question", () => {
    for (const { code } of CASES) expect(answerExplain({ text: code }).kind).toBe("walkthrough");
    for (const { question } of readCases("questions")) {
      expect(answerExplain({ text: question }).kind, question).not.toBe("walkthrough");
    }
  });

  it.each([
    "@self.app.route doesnt work",
    "cls.count += 1 keeps a separate count",
    "why does def foo(self): need self in it",
    "what is the difference between class Foo: and class Foo(object): in python 3",
    "TypeError: 'classmethod' object is not callable",
    'Traceback (most recent call last):\n  File "a.py", line 3, in <module>\n    class Kiosk:\n  File "a.py", line 9, in Kiosk\n    def refund(self):\nTypeError: \'classmethod\' object is not callable',
  ])("not %j", (text) => {
    expect(answerExplain({ text }).kind).not.toBe("walkthrough");
  });

  it("says what was guessed before the first step", () => {
    const { blocks } = answerWalkthrough({ text: code.replaceAll("\n", " "), notes: ["I guessed the encoding."] });
    expect(blocks[0]).toMatch(/I guessed the encoding\.\n.*one line/s);
  });

  it("refuses a question that is past the size limit", () => {
    expect(() => answerExplain({ text: "why ".repeat(70_000) })).toThrow(Refusal);
  });
});

describe("the telling", () => {
  const gate = py`
    class Gate:
        @staticmethod
        def check(func):
            return func
        @check
        def open(self):
            return self
  `;

  it("is what the manual shows", () => {
    const page = readFileSync(join(PACKAGE_ROOT, "docs/walkthrough.md"), "utf8");
    const [, sample, reply] = /```python\n(.*?)```.*?```markdown\n(.*?)\n```/s.exec(page);
    expect(tell(sample)).toBe(reply);
  });

  it("follows the Python version", () => {
    expect(tell(gate, 9)).toContain("the class `Gate` never comes to exist");
    expect(tell(gate, 10)).toContain("Only now does the class `Gate` exist");
    expect(answerWalkthrough({ text: gate, defaultPython: 9 })).toMatchObject({ python: 9, hasError: true });
  });

  it("states the condition of a failure that the paste never triggers, after the class exists", () => {
    const text = tell("class Oven:\n    heat = 200\n    def bake(self):\n        return heat\n");
    expect(text).toMatch(/then the class exists.*Line 4 fails when `bake` is called/s);
    expect(text).not.toContain("Python stops");
  });

  it("does not say that Python stops at an exception that is caught", () => {
    const text = tell("class A:\n    def f(self): pass\ntry:\n    A().f(1)\nexcept Exception:\n    pass\n");
    expect(text).toContain("The `except` on line 5 catches this");
    expect(text).not.toContain("Python stops");
  });

  it("says what a decorator would do when nothing uses it", () => {
    const text = tell("def timer(f):\n    def inner(*a, **k):\n        return f(*a, **k)\n    return inner\n");
    expect(text).toContain("`@timer` would mean `job = timer(job)`");
    const factory =
      "def times(n):\n  def deco(f):\n    def inner():\n      return f() * n\n    return inner\n  return deco\n";
    expect(tell(factory)).toContain("`job = times(…)(job)`.\nEach call of `job` would then run `inner`, where `f` is");
  });

  it("says that a syntax error comes before every step", () => {
    const text = tell("class A:\n    def f(self):\n        x = = 3\n        return self\nA().f()\n");
    expect(text).toContain("none of these steps until the syntax error is fixed");
    expect(text).not.toContain("✅");
  });

  it("names what it took on trust", () => {
    expect(tell("@app.route('/')\ndef home():\n    return 1\n")).toContain("assumed that you define `app` elsewhere");
  });

  it("links only to entries that exist", () => {
    const topics = new Set(CASES.flatMap(({ code }) => answerWalkthrough({ text: code }).topics));
    expect([...topics].filter((id) => !findEntry(id))).toEqual([]);
    expect(topics).toContain("how-decorators-work");
  });
});

describe("the kind that a method needs", () => {
  const inClass = (body: string, bases = "") => `class A${bases}:\n    rate = 2\n${body.replace(/^(?=.)/gm, "    ")}\n`;

  it.each([
    ["def f(self, n):\n    return n * 2", "`A.f` never uses `self`, so it could be a `@staticmethod`"],
    ["@classmethod\ndef f(cls, n):\n    return n", "`A.f` never uses `cls`"],
    ["def f(self):\n    return self.rate", "`A.f` needs only the class (`self.rate`)"],
    ["@staticmethod\ndef f():\n    return print(A.rate)\ndef g(self): pass", "`A.f` names its own class"],
  ])("is said for %j", (body, advice) => {
    expect(tell(inClass(body))).toContain(advice);
  });

  it.each([
    ["it uses the object", inClass("def f(self):\n    self.n = 1")],
    ["a dunder", inClass("def __len__(self):\n    return 1")],
    ["a stub", inClass("def f(self):\n    raise NotImplementedError")],
    ["a property", inClass("@property\ndef f(self):\n    return 1")],
    ["an unknown base", inClass("def f(self):\n    return 1", "(Widget)")],
    ["an override", `${inClass("def f(self):\n    return 1")}class B(A):\n    def f(self):\n        return 2\n`],
    ["a shared interface", `${inClass("def f(self):\n    return 1")}class B:\n    def f(self):\n        return 2\n`],
    ["a dispatch table", inClass("def f(self):\n    return 1\ntable = [f]")],
    ["an explicit self", `${inClass("def f(self):\n    return 1")}A.f(A())\n`],
    ["broken code", inClass("def f(self):\n    return 1\ndef g(self):\n    return rate")],
  ])("is not said for %s", (_reason, code) => {
    expect(tell(code)).not.toContain("Kinds of method");
  });
});

describe("the size limits hold", () => {
  it("for every case and program", () => {
    for (const { code, reference, python } of CASES) {
      for (const text of [code, reference ?? code]) expectWithinLimits(text, parseVersion(python));
    }
    for (const { code } of Object.values(PROGRAMS)) expectWithinLimits(code);
  });

  it("for a large file, which still ends at its failure", () => {
    const classes = times(
      200,
      (n) => `class C${n}:\n    @classmethod\n    def make(cls):\n        return cls()\nC${n}.make()\n`,
    );
    const text = expectWithinLimits(
      `${classes}class Last:\n    size = 1\n    def get(self):\n        return size\nLast().get()\n`,
    );
    expect(text).toMatch(/I leave out the details.*`Last`.*Line 1004 fails/s);
  });

  it("for a long chain of calls, and for calls that fan out", () => {
    const chain = (call: (next: number) => string) =>
      `class A:\n    size = 1\n${times(25, (n) => `    def f${n}(self):\n        return ${call(n + 1)}\n`)}`;
    const failing = `${chain((next) => `self.f${next}()`)}    def f25(self):\n        return size\nA().f0()\n`;
    expect(expectWithinLimits(failing)).toContain("Line 54 fails");
    expectWithinLimits(
      `${chain((next) => `self.f${next}() + self.f${next}()`)}    def f25(self):\n        return 1\nA().f0()\n`,
    );
  });

  it("for very long names", () => {
    for (const { code } of CASES.slice(0, 22)) {
      const names = [...code.matchAll(/(?:def|class) ([A-Za-z]\w+)/g)].map(([, name]) => name);
      expectWithinLimits(code.replace(new RegExp(`\\b(${names.join("|")})\\b`, "g"), `$1${"x".repeat(300)}`));
    }
  });

  it("for backticks and mentions in the code", () => {
    const text = 'class A:\n    def f(self, s): pass\nA().f("``` @everyone")\nA().f("`<@1>", 2)\n';
    expect(expectWithinLimits(text)).toContain("everyone");
  });

  it("for cases with lines cut out", () => {
    const cut = fc.tuple(fc.constantFrom(...CASES), fc.nat(30), fc.nat(4));
    const holds = ([{ code }, start, count]) => {
      try {
        expectWithinLimits(code.split("\n").toSpliced(start, count).join("\n"));
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
      }
    };
    fc.assert(fc.property(cut, holds), { seed: 5, numRuns: 300 });
  });
});
