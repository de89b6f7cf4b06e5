import { describe, expect, test } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { fence, post } from "./posts";

describe("where a post shows only part of its program", () => {
  test("a module that is named like its class does not hide the class", () => {
    const till = "class till:\n    def __init__(self):\n        total = 0";
    const main = "import till\nfrom till import till\nprint(till().total)";
    const { findings } = answerFix({ text: post("One file:", fence(till), "The other:", fence(main)) });
    expect(findings[0]?.id).toBe("attribute-assigned-without-self");
  });

  test("a method that is added to make it work does not hide the failure", () => {
    const shelf = "class Shelf:\n    def __init__(self):\n        self.__len__ = lambda: 0\nlen(Shelf())";
    const method = "def __len__(self):\n    return 0";
    const text = post(fence(shelf), "If I add this,", fence(method), "it works as below:", fence("print(1)"));
    expect(answerFix({ text }).findings[0]).toMatchObject({ id: "special-method-on-instance", severity: "error" });
  });

  test("a module that is called in place of its class", () => {
    const text = post(fence("import Till\ntill = Till()"), "I get TypeError: 'module' object is not callable");
    expect(answerFix({ text }).fixed).toContain("till = Till.Till()");
  });

  test("the error shows that a base from a library brings another metaclass", () => {
    const program = "from abc import ABC\nfrom widgets import Panel\nclass Page(Panel, ABC):\n    pass";
    const text = post(fence(program), fence("TypeError: metaclass conflict: the metaclass of a derived class must be"));
    expect(answerFix({ text }).fixed).toContain("class PageMeta(type(Panel), type(ABC)):");
  });

  test("half of a line that is quoted again is no part of the program", () => {
    const jug = "class Jug:\n    def read(self):\n        return 1\n    litres = property(read)";
    const text = post(fence(jug), "How does this find it?", fence("property(read)"));
    expect(answerFix({ text }).code).not.toMatch(/^property/m);
  });

  test("a name below a gap is not taken for an attribute", () => {
    const text =
      "class Till:\n    def __init__(self):\n        self.total = self.add()\n    def add(self):\n        print(1)\n        ...\n        return total\n";
    expect(answerFix({ text }).findings.map(({ id }) => id)).not.toContain("class-name-not-in-scope");
  });

  test("the error shows that a decorator handed a method on without its object", () => {
    const program = `from wires import doorbell
def on_ring(func):
    doorbell.connect(func)
    return func
class Butler:
    @on_ring
    def answer(self):
        print("coming")`;
    const error = "TypeError: answer() missing 1 required positional argument: 'self'";
    const { findings, fixed } = answerFix({ text: post(fence(program), `Ringing gives ${error}`) });
    expect(findings[0]).toMatchObject({ id: "instance-method-called-on-class", isCertain: false });
    expect(fixed).toContain("on_ring(butler.answer)");
  });

  test("a cure that breaks a call which worked is not applied", () => {
    const text = `class Scale:
    def __init__(self, factor):
        self.factor = factor
    @classmethod
    def apply(cls, size, factor=None):
        if factor is None:
            factor = cls.factor
        return size * factor
Scale.apply(1, 3)
Scale(2).apply(1)
`;
    expect(answerFix({ text }).findings.map(({ id }) => id)).toEqual(["classmethod-uses-instance"]);
  });

  test("`super()` in the class that has the last version of a method is explained", () => {
    const text =
      "class Bell:\n    def ring(self):\n        super().ring()\nclass Chime(Bell):\n    pass\nChime().ring()\n";
    expect(answerFix({ text }).findings[0]?.id).toBe("super-misused");
  });
});
