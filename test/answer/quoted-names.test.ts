import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { py } from "../support/python-source";

const FRAGMENTS = [
  {
    title: "a sibling method under a star import that we know nothing of",
    code: py`
      from garden import *
      class Bed:
          def plant(self): return dig()
          def dig(self): return 1`,
    error: "NameError: name 'dig' is not defined",
    finding: { id: "class-name-not-in-scope", isCertain: true },
    cured: "self.dig()",
  },
  {
    title: "an attribute that an unseen base sets",
    code: py`
      class Bed(Plot):
          def area(self): return width * 2
          def edge(self): return self.width`,
    error: "NameError: name 'width' is not defined",
    finding: { id: "class-name-not-in-scope", isCertain: false },
    cured: "self.width * 2",
  },
  {
    title: "a private name of an unseen base",
    code: py`
      class Bed(Plot):
          def edge(self): return self.__width`,
    error: "AttributeError: 'Bed' object has no attribute '_Bed__width'",
    finding: { id: "private-name-mangled", isCertain: false },
    cured: "self._width",
  },
  {
    title: "an object's attribute by its bare name in the class body",
    code: py`
      class Bed:
          def __init__(self):
              self.width = 2
              self.plants = []
          area = width * 3`,
    error: "NameError: name 'width' is not defined",
    finding: { id: "self-in-class-body", isCertain: true },
    cured: "class Bed:\n    width = 2",
  },
];

describe("a name that may come from code which the paste leaves out", () => {
  it.each(FRAGMENTS)("needs the asker's error: $title", ({ code, error, finding, cured }) => {
    const fenced = `\`\`\`py\n${code}\n\`\`\`\n`;
    expect(answerFix({ text: fenced, python: 13 }).findings).toEqual([]);
    const answer = answerFix({ text: fenced + error, python: 13 });
    expect(answer.findings).toMatchObject([finding]);
    expect(answer.fixed).toContain(cured);
  });
});
