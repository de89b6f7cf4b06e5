import { describe, expect, it } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { runPython } from "../../support/cpython";
import { describePitfall, py } from "../../support/pitfall";

const importsOf = (text: string) => answerFix({ text }).findings.filter(({ id }) => id === "missing-import");

// This is advice on code that raises as pasted, which `describePitfall` has no place for.
describe("a missing import", () => {
  it("is reported once, with what Python raises, and all the imports are added", async () => {
    const code = py`
      """Shapes."""
      @dataclass  # advice: missing-import
      class Ring:
          radius: float
          tags: List[str] = field(default_factory=list)
          @cached_property
          def area(self):
              return math.floor(math.pi * self.radius ** 2)
      print(Ring(2).area, datetime.now().year > 2000)`;
    const { findings, fixed } = answerFix({ text: code, python: 13 });
    const { raises } = await runPython(code);
    expect(findings).toMatchObject([{ id: "missing-import", severity: "advice", line: 2, raises }]);
    expect(fixed).toContain(py`
      """Shapes."""
      import math
      from dataclasses import dataclass, field
      from datetime import datetime
      from functools import cached_property
      from typing import List`);
    expect(await runPython(fixed ?? "")).toMatchObject({ stdout: "12 True\n", raises: null });
  });

  it("is added along with another repair", async () => {
    const code = py`
      def timed(func):
          @functools.wraps(func)
          def wrapper():
              time.sleep(0)
              return func()
      @timed
      def one():
          return 1
      print(one())`;
    expect(await runPython(answerFix({ text: code }).fixed ?? "")).toMatchObject({ stdout: "1\n", raises: null });
  });

  it("joins the line that another cure wrote, and covers annotations that 3.14 does not evaluate", () => {
    const code = py`
      @dataclass
      class Basket:
          items: list = []
          owner: Optional[str] = None`;
    expect(answerFix({ text: code, python: 14 }).fixed).toContain(py`
      from dataclasses import field, dataclass
      from typing import Optional`);
  });

  it.each([
    ["a variable that shares a module's name", "def shout():\n    return string.upper() + json.get('a')\n"],
    ["an everyday word out of position", "def find(key):\n    return cache[key], field.name\n"],
    ["what a star import may supply", "from helpers import *\nprint(wraps)\n"],
    ["a member read by its bare name", "class Sum:\n    def reduce(self):\n        return reduce()\n"],
  ])("is not guessed for %s", (_, code) => expect(importsOf(code)).toEqual([]));
});

describePitfall("missing-import", {
  broken: {},
  working: {
    "an import under another name": py`
      from functools import lru_cache as memo
      @memo(maxsize=None)
      def one():
          return 1
      print(one())`,
    "an import inside the function": py`
      def root(n):
          import math
          return math.sqrt(n)
      print(root(4))`,
  },
});
