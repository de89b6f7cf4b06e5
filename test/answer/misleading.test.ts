import { describe, expect, test } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { describeLead, describeRepair } from "../../src/answer/fix-text";
import { fence, post } from "./posts";

const errorsIn = (text: string) =>
  answerFix({ text }).findings.flatMap(({ id, severity }) => (severity === "error" ? id : []));

describe("a program is not called repaired", () => {
  const till = (read: string, base = "") =>
    `class Till${base}:\n    rate = 2\n\n    def total():\n        return self.${read}\n`;

  test("while it reads an attribute that has only a near twin", () => {
    const { isFullyRepaired, notes } = answerFix({ text: till("__rate") });
    expect([isFullyRepaired, notes]).toEqual([false, [expect.stringContaining("Did you mean `rate`?")]]);
  });

  test.each([till("rate"), till("drawer"), till("_total"), till("rates", "(Device)")])("but is for %j", (text) => {
    expect(answerFix({ text })).toMatchObject({ isFullyRepaired: true, notes: [] });
  });

  test("while it reads a misspelt local", () => {
    const text = "class Till:\n    def total():\n        amount = self.count()\n        return amuont\n";
    const { isFullyRepaired, notes } = answerFix({ text });
    expect([isFullyRepaired, notes]).toEqual([false, [expect.stringContaining("Did you mean `amount`?")]]);
  });

  test("while it reads a variable of another version", () => {
    const before = "class Till:\n    def total(self):\n        coins = 3\n        return coins + self.notes";
    const after = "class Till:\n    def total():\n        return coins + self.notes";
    const { isFullyRepaired, notes } = answerFix({ text: post("I had", fence(before), "This fails:", fence(after)) });
    expect(isFullyRepaired).toBe(false);
    expect(notes.join()).toContain("Only your other version of `total`");
  });

  test("nor advised, when only an import was added beside its mistake", () => {
    const answer = answerFix({ text: "class Till:\n    root = math.sqrt(4)\n\nTill().open()\n" });
    expect(answer.fixed).toContain("import math");
    expect(describeRepair(answer)).toContain("the mistake still in it");
  });
});

test("a default that asks the outside world is put off, not just reordered", () => {
  const text = `class Report:
    def __init__(self, rows=fetch_rows()):
        self.rows = rows

def fetch_rows():
    return database.query("rows")
`;
  expect(answerFix({ text }).fixed).toContain("if rows is None:\n            rows = fetch_rows()");
});

test("a default in the place of `self` is not left there", () => {
  const text = "class Report:\n    def __init__(rows=10):\n        pass\n";
  expect(answerFix({ text }).fixed).toContain("def __init__(self, rows=10):");
});

describe("a session that shows the wanted behaviour", () => {
  const square = "class Square:\n    def area(self):\n        return 4\n\nprint(Square().area())";
  const withSession = (...rest: string[]) =>
    post("My code:", fence(square), "This is how I am supposed to use it:", ...rest);

  test("is not taken for the asker's code", () => {
    const text = withSession(fence(">>> tile = Square()\n>>> tile.area\n4"));
    expect(errorsIn(text)).toEqual([]);
    expect(answerFix({ text }).code).not.toContain("tile");
  });

  test("still counts if it explains the asker's error", () => {
    const error = "TypeError: Square.area() missing 1 required positional argument: 'self'";
    expect(errorsIn(withSession(fence("Square.area()"), "I get", error))).toEqual(["instance-method-called-on-class"]);
  });
});

describe("an exception that is none of our pitfalls", () => {
  const slip = 'class Memo:\n    "A note."\n\nprint(Memo._doc__)\n';

  test("does not lead the reply to a post that reports no failure", () => {
    const text = post("Is this good style?", fence(slip));
    expect(describeLead(answerFix({ text }))).toContain("may not answer your question");
  });

  test("leads the reply to a plain file", () => {
    expect(errorsIn(slip)).toEqual(["other-exception"]);
    expect(describeLead(answerFix({ text: slip }))).toBeUndefined();
  });
});

describe("working code is not accused", () => {
  test.each([
    ["a global copied into a class", "class Binding:\n    codec = codec\n"],
    ["a global called for its namesake", "class Page:\n    slug = slug('home')\n"],
    [
      "a module named like a member",
      "class Bot:\n    discord = True\n    def card(self):\n        return discord.Embed()\n",
    ],
    ["a virtual subclass", "from abc import ABC\n\nclass Sized(ABC):\n    pass\n\nSized.register(tuple)\n"],
    ["a module's implicit name", "class Log:\n    pass\n\nLog.owner = globals()['__name__']\n"],
    ["a class's implicit name", "class Log:\n    level = 1\n\nprint(dict(vars(Log))['__module__'])\n"],
  ])("%s", (_, text) => {
    expect(errorsIn(text)).toEqual([]);
  });

  test("unless the asker's error says that the global is missing", () => {
    const text = post(fence("class Binding:\n    codec = codec"), "NameError: name 'codec' is not defined");
    expect(answerFix({ text }).quotedError?.explainedBy).toBe("other-exception");
  });
});
