import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { py } from "../support/python-source";

const CASES = [
  {
    id: "instance-method-called-on-class",
    code: py`
      from shop import Basket
      basket = Basket
      basket.add("pear")`,
    error: "TypeError: Basket.add() missing 1 required positional argument: 'item'",
    repair: "basket = Basket()",
  },
  {
    id: "missing-self",
    code: py`
      class Mailer(Service):
          def send(address):
              print(address)`,
    error: "TypeError: send() takes 1 positional argument but 2 were given",
    repair: "def send(self, address):",
  },
  {
    id: "classmethod-missing-cls",
    code: py`
      class Order(Model):
          def latest(cls):
              return cls.objects.first()`,
    error: "TypeError: latest() missing 1 required positional argument: 'cls'",
    repair: "@classmethod",
  },
  {
    id: "self-passed-twice",
    code: py`
      class Panel(Widget):
          def show(self):
              self.redraw(self)`,
    error: "TypeError: redraw() takes 1 positional argument but 2 were given",
    repair: "self.redraw()",
  },
  {
    id: "function-on-instance-not-bound",
    code: py`
      def close(self):
          self.flush()
      session = connect()
      session.close = close`,
    error: "TypeError: close() missing 1 required positional argument: 'self'",
    repair: "MethodType(close, session)",
  },
];

describe.each(CASES)("$id, where the code shown is not enough", ({ id, code, error, repair }) => {
  const fenced = `\`\`\`py\n${code}\n\`\`\``;

  it("is a guess from the quoted error, with its cure", () => {
    const { findings, fixed } = answerFix({ text: `${fenced}\n${error}`, python: 13 });
    expect(findings.filter(({ severity }) => severity === "error")).toMatchObject([{ id, isCertain: false }]);
    expect(fixed).toContain(repair);
  });

  it("is no error without it", () => {
    const { findings } = answerFix({ text: fenced, python: 13 });
    expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
  });
});
