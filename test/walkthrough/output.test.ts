import { describe, expect, it } from "vitest";
import { answerWalkthrough } from "../../src/answer/explain";
import { answerWithRuns } from "../../src/answer/runs/with-runs";
import { useSandbox } from "../sandbox/shared-sandbox";
import { py } from "../support/python-source";

const run = useSandbox();
const read = (text: string) => answerWalkthrough({ text }).blocks.join("\n");
async function tell(text: string) {
  const answer = await answerWithRuns((runs) => answerWalkthrough({ text, runs }), run);
  return answer.blocks.join("\n");
}

function expectInOrder(text: string, ...parts: string[]) {
  let rest = text;
  for (const part of parts) {
    expect(rest).toContain(part);
    rest = rest.slice(rest.indexOf(part) + part.length);
  }
}

describe("the walk says why the output is what it is", () => {
  it("through stacked decorators, with a picture", async () => {
    const text = await tell(py`
      def tag(name):
          def decorate(func):
              def wrapper(word):
                  return name + func(word)
              return wrapper
          return decorate
      @tag("a")
      @tag("b")
      def echo(word):
          return word
      print(echo("c"), 1 / 4)
    `);
    expectInOrder(
      text,
      '`tag("a")` makes the real decorator: it calls `tag`, with `"a"` as `name`',
      "`decorate` runs right now, with the function `echo` as `func`",
      'remembers `func` and `name` (`"b"`)',
      "wrapper, from @tag\n└ wrapper, from @tag\n  └ the original echo",
      'calls the original `echo`, with `"c"` as `word`',
      "Line 11 prints `abc 0.25`",
    );
  });

  it("along the order of a diamond, with a picture", async () => {
    const text = await tell(py`
      class Top:
          def go(self): print("top")
      class Left(Top):
          def go(self): super().go()
      class Right(Top):
          def go(self): super().go()
      class Both(Left, Right): pass
      Both().go()
    `);
    expectInOrder(text, "calls `Right.go`", "no parent of `Left`", "prints `top`", "Both   not here\n↓ Left   found");
  });

  it("through a descriptor, and the branch that is taken", async () => {
    const text = await tell(py`
      class Even:
          def __get__(self, obj, owner):
              return obj.raw
          def __set__(self, obj, value):
              if value % 2:
                  value += 1
              obj.raw = value
      class Box:
          size = Even()
      box = Box()
      box.size = 3
      print(box.size)
    `);
    expectInOrder(
      text,
      "calls `Even.__set__`",
      "`box` as `obj` and `3` as `value`",
      "`value % 2` is true",
      "calls `Even.__get__`",
      "prints `4`",
    );
  });

  it("for late binding", async () => {
    const text = await tell("steps = [lambda: n for n in range(3)]\nprint(steps[0]())\n");
    expectInOrder(text, "`n` is looked up only now, and it is `2`. It was `0`", "prints `2`");
  });

  it("for an attribute that hides the class's", async () => {
    const text = await tell("class A:\n    n = 1\na, b = A(), A()\na.n = 2\nprint(a.n, b.n)\n");
    expectInOrder(text, "gives `a` its own `n`, `2`", "`b.n` is `1`, found on the class `A`", "prints `2 1`");
  });
});

describe("the run wins", () => {
  it("over a condition that the interpreter cannot decide", async () => {
    const code = py`
      import zlib
      def yes(): print("yes")
      def no(): print("no")
      if zlib.crc32(b"") == 0:
          yes()
      else:
          no()
    `;
    expectInOrder(read(code), "I cannot tell whether", "if reached: `yes()`", "if reached: `no()`");
    const text = await tell(code);
    expectInOrder(text, "== 0` is true", "prints `yes`");
    expect(text).not.toMatch(/if reached|`no\(\)`/);
  });

  it("where it raises and the interpreter goes on", async () => {
    const text = await tell(
      'import zlib\ndef late(): pass\ndef main():\n    print(1)\n    zlib.decompress(b"x")\n    late()\nmain()\n',
    );
    expectInOrder(text, "prints `1`", "Line 5 fails", "Python stops here");
    expect(text).not.toContain("`late()`");
  });

  it("on the order of a loop", async () => {
    const text = await tell(py`
      def show(word): print(word.title())
      for word in sorted(["b", "a"], key=str.casefold):
          show(word)
    `);
    expect(text).not.toMatch(/`"b"` as `word`\.\n.*prints `A`/);
    expect(text).toContain("```text\nA\nB\n```");
  });
});

describe("nothing false is said", () => {
  it.each([
    [
      "of an abstract class",
      "from abc import ABC, abstractmethod\nclass A(ABC):\n    @abstractmethod\n    def f(self): pass\nA().f()\n",
      "Line 5 fails",
      "calls `A.f`",
    ],
    [
      "of a dataclass",
      "from dataclasses import dataclass\n@dataclass\nclass A:\n    x: int = 0\n    y: int\n",
      "the body of `A` runs, then the class is built",
      "So far",
    ],
    [
      "of a dataclass on a def",
      "from dataclasses import dataclass\n@dataclass\ndef A():\n    x: int\nA(1)\n",
      "Line 2 fails",
      "TypeError",
    ],
    ["after an exit", "import sys\ndef f(): pass\nf()\nsys.exit()\nclass Never: pass\n", "`f()` runs", "Never"],
    [
      "of a function with two ways out",
      "def f(s):\n    try:\n        return int(s)\n    except ValueError:\n        pass\nprint(f(input()))\n",
      "`f(input())` runs",
      "gives `None`",
    ],
  ])("%s", (_what, code, said, unsaid) => {
    expect(read(code)).toContain(said);
    expect(read(code)).not.toContain(unsaid);
  });

  it("by keeping quiet about where it stops following", async () => {
    const text = await tell("import faraway\ndef job(): pass\nfaraway.schedule(job)\n");
    expectInOrder(
      text,
      "hands `job` to code that I cannot see",
      "does not mean that the code is right",
      "needs a library",
    );
  });
});

it("keeps printed text as text", async () => {
  const text = await tell('def f():\n    print("```\\n@everyone  `x`")\nf()\n');
  expect(text).toContain("prints `ˋˋˋ` and `@everyone  ˋxˋ`");
  expect(text.match(/```/g)).toHaveLength(2);
});
