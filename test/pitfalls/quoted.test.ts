import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { readError } from "../../src/errors/error";
import { findQuoted } from "../../src/pitfalls/quoted";
import { fence, post } from "../answer/posts";
import { py } from "../support/pitfall";

const errorsIn = (text: string) => answerFix({ text }).findings.filter(({ severity }) => severity === "error");

const WINDOW = py`
  class Window(Panel):
      def __init__(self):
          super().__init__()
          self.build()
      def build(self):
          caption = Caption(self)
          caption.show()
      def rename(self, text):
          self.caption.set(text)`;
const NO_CAPTION = "AttributeError: 'Window' object has no attribute 'caption'";
const SKIPS_PARENT = "class Window(Panel):\n    def __init__(self):\n        self.width = 3\n";

describe("a quoted error", () => {
  const quoted = [readError("TypeError: area() takes exactly 2 arguments (1 given)", "quoted")];

  it("is found by its parts or by another version's wording", () => {
    expect(findQuoted(quoted, { kind: "missing-argument" })).toBe(quoted[0]);
    expect(findQuoted(quoted, { kind: "missing-argument", callee: "area" })).toBe(quoted[0]);
    expect(findQuoted(quoted, "TypeError: Tile.area() missing 1 required positional argument: 'unit'")).toBe(quoted[0]);
  });

  it("is not found for another function or another complaint", () => {
    expect(findQuoted(quoted, { kind: "missing-argument", callee: "edge" })).toBeUndefined();
    expect(findQuoted(quoted, { kind: "extra-argument", callee: "area" })).toBeUndefined();
  });
});

describe("where the code alone proves nothing", () => {
  it.each([
    ["attribute-assigned-without-self", WINDOW, NO_CAPTION],
    ["parent-init-not-called", SKIPS_PARENT, "RuntimeError: super-class __init__() of type Window was never called"],
    ["parent-init-not-called", SKIPS_PARENT, "AttributeError: 'Window' object has no attribute '_parts'"],
    [
      "not-a-class",
      "from parts import Panel\nclass Window(Panel):\n    pass\n",
      "TypeError: module() takes at most 2 arguments (3 given)",
    ],
    [
      "attribute-read-before-set",
      "class Window(Panel):\n    def __init__(self):\n        super().__init__()\n        self.show(self.caption)\n        self.caption = 'a'\n",
      NO_CAPTION,
    ],
    [
      "super-misused",
      "class Window(Panel):\n    def __init__(self):\n        super(Panel, self).__init__(3)\n",
      "TypeError: object.__init__() takes exactly one argument (the instance to initialize)",
    ],
  ])("the error makes %s probable, and its cure is applied once", (id, code, error) => {
    expect(errorsIn(code)).toEqual([]);
    const text = post(fence(code), error);
    expect(errorsIn(text)).toMatchObject([{ id, isCertain: false, outcome: "applied" }]);
    expect(answerFix({ text })).toMatchObject({ quotedError: { explainedBy: id }, isFullyRepaired: false });
  });

  it("the error outlasts the cure of another mistake", () => {
    const code = `def add(item, bag=[]):\n    bag.append(item)\n    return bag\nadd(1)\nadd(2)\n${WINDOW}`;
    expect(errorsIn(post(fence(code), NO_CAPTION))).toMatchObject([
      { id: "attribute-assigned-without-self", outcome: "applied" },
      { id: "mutable-default-argument", outcome: "applied" },
    ]);
  });

  it("an error about another class is no evidence", () => {
    expect(errorsIn(post(fence(WINDOW), "AttributeError: 'NoneType' object has no attribute 'caption'"))).toEqual([]);
  });
});
