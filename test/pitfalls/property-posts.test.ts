import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { py } from "../support/python-source";

const answerTo = (code: string, error = "") => answerFix({ text: `\`\`\`py\n${code}\`\`\`\n${error}`, python: 12 });
const errorsIn = (code: string, error = "") =>
  answerTo(code, error)
    .findings.filter(({ severity }) => severity === "error")
    .map(({ id, line }) => `${line} ${id}`);

const INVOICE = py`
  class Invoice(Record):
      @property
      def total(self):
          return self.net + self.tax
  invoice = load_invoice()`;

describe("where only the asker's error shows the mistake", () => {
  it.each([
    [`${INVOICE}invoice.total()\n`, "TypeError: 'Decimal' object is not callable", "6 property-called"],
    [`${INVOICE}invoice.total = 5\n`, "AttributeError: can't set attribute", "6 property-setter-mismatch"],
    [`${INVOICE}send(Invoice.total)\n`, "TypeError: expected a number, got 'property'", "6 property-called"],
    [
      "class Shelf(Store):\n    def get_al(self):\n        return []\n",
      "TypeError: Can't instantiate abstract class Shelf with abstract method get_all",
      "2 abstract-method-not-implemented",
    ],
  ])("post %#", (code, error, finding) => {
    expect(errorsIn(code, error)).toEqual([finding]);
    expect(errorsIn(code)).toEqual([]);
  });

  it("does not guess among the calls of a library", () => {
    const found = errorsIn("names = list(table.keys())\n", "TypeError: 'list' object is not callable");
    expect(found.join()).not.toContain("property-called");
  });
});

describe("where only the asker can choose the cure", () => {
  it("names two setters that run each other", () => {
    const code = py`
      class Heat:
          c = property()
          f = property()
          @c.setter
          def c(self, value): self.f = value + 32
          @f.setter
          def f(self, value): self.c = value - 32
      Heat().c = 4`;
    expect(answerTo(code)).toMatchObject({ fixed: null, findings: [{ id: "property-recursion" }] });
  });

  it("names a property that is stored on an object", () => {
    const code = py`
      class Jar:
          def __init__(self):
              self.size = property(lambda self: 1)
      print(Jar().size)`;
    expect(errorsIn(code)).toEqual(["3 descriptor-on-instance"]);
  });
});
