import { describe, expect, it } from "vitest";
import { answerExplain } from "../../src/answer/explain";
import { py } from "../support/python-source";

const HELPER = py`
  class Menu:
      def price(pence):
          return pence / 100
      TEA = price(180)
`;
const STATIC = py`
  class Post:
      def __init__(self, title):
          self.path = self.slug(title)
      @staticmethod
      def slug(title):
          return title.lower()
`;
const BROKEN = "class Oven:\n    heat = 200\n    def bake(self):\n        return heat\nOven().bake()\n";

const ask = (question: string, code: string) => answerExplain({ text: `${question}\n\`\`\`py\n${code}\n\`\`\`` });

describe("a question that comes with code", () => {
  it.each(["Where should this class-body helper live?", "where should price go?"])(
    "is answered on that code: %s",
    (question) => {
      const answer = ask(question, HELPER);
      expect(answer).toMatchObject({ kind: "question", id: "module-function", isNearest: false });
      expect(answer.example).toMatch(/```python\ndef price\(pence\):.*class Menu:\n {4}TEA = price\(180\)/s);
    },
  );

  it("gets the cure that it asks about", () => {
    expect(ask("should I del the helper at the end of the class body?", HELPER).example).toContain("    del price");
  });

  it("moves a static method that no finding objects to", () => {
    const { example } = ask("does slug need to be in the class or should it just be a function?", STATIC);
    expect(example).toMatch(/def slug\(title\):.*self\.path = slug\(title\)/s);
  });

  it("mentions a mistake that the question is not about", () => {
    const answer = ask("what is the difference between a classmethod and a staticmethod?", BROKEN);
    expect(answer).toMatchObject({ kind: "question", id: "method-kinds", hasError: true });
    expect(answer.remarks.join()).toMatch(/Line 4: .*NameError/);
  });

  it.each([
    ["what does this class print, and why?", HELPER],
    ["can someone explain this code?", STATIC],
    ["why can my method not see the class variable?", BROKEN],
    ["should this be a classmethod? I get NameError: name 'heat' is not defined", BROKEN],
    ["my class", STATIC],
  ])("gets the walk-through if it is about the run: %s", (question, code) => {
    expect(ask(question, code).kind).toBe("walkthrough");
  });

  it("is told when no page answers it", () => {
    expect(ask("which is the best pizza topping?", STATIC).blocks[0]).toContain("no page that answers your question");
  });
});
