import { describe, expect, it } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { harmsNames } from "../../src/cures/side-effects";
import { Model } from "../../src/python/model";
import { parse } from "../../src/python/parse";
import { readCases } from "../support/cases";
import { runPython } from "../support/cpython";
import { py } from "../support/python-source";

const REAL = new Map(readCases("real").map((one) => [one.name, one]));

/** The default repair, and the repair with each cure that is on offer. */
function everyRepair(text: string, python = 12) {
  const { findings, fixed } = answerFix({ text, python, checkAlternatives: true });
  const choices = findings.flatMap(({ key, cures }) => cures.map(({ id }) => ({ [key]: id })));
  return [fixed, ...choices.map((one) => answerFix({ text, python, choices: one }).fixed)].map((one) => one ?? text);
}

async function expectEveryRepairToPrint(text: string, stdout: string, python?: number) {
  for (const fixed of everyRepair(text, python))
    expect(await runPython(fixed), fixed).toMatchObject({ stdout, raises: null });
}

describe("every cure on offer", () => {
  it.each([
    ["hides no built-in", "hoisted-table-entry-shadows-a-builtin"],
    ["keeps an object's state its own", "classmethod-cure-makes-state-shared"],
    ["keeps the class's state shared", "property-from-classmethods-must-stay-shared"],
    ["borrows no global object", "classmethod-cure-borrows-an-object"],
    ["leaves a decorator its own self", "other-class-decorator-needs-its-own-instance"],
    ["still registers when the class is defined", "inherited-factory-with-self-in-both-layers"],
  ])("%s", async (_, name) => {
    const { code, stdout, python } = REAL.get(name);
    await expectEveryRepairToPrint(code, stdout, Number(python.split(".")[1]));
  });

  it("leaves a bare decorator its own self", async () => {
    const code = py`
      class Audit:
          def __init__(self):
              self.calls = []
          def watched(self, func):
              def wrapper(*args):
                  self.calls.append(func.__name__)
                  print(self.calls)
                  return func(*args)
              return wrapper
      class Till:
          @Audit.watched
          def ring(self):
              return 1
      Till().ring()`;
    await expectEveryRepairToPrint(code, "['ring']\n");
  });

  it.each([
    "store.rows = draft",
    "store.rows[:] = draft",
    "write(draft)",
    "store.commit()",
    "store.save_all()",
    'store.run("COMMIT")',
  ])("leaves `%s` to the block that succeeds", async (step) => {
    const code = py`
        from contextlib import contextmanager
        class Store:
            rows = []
            def commit(self):
                self.rows.append("kept")
            save_all = commit
            def run(self, command):
                self.commit()
        def write(rows):
            Store.rows.extend(rows)
        @contextmanager
        def editing(store):
            draft = list(store.rows)
            yield draft
            ${step}
            print("closed")
        store = Store()
        try:
            with editing(store) as rows:
                rows.append("half done")
                raise ValueError
        except ValueError:
            print(store.rows)`;
    await expectEveryRepairToPrint(code, "closed\n[]\n");
  });
});

describe("the smallest cure comes first", () => {
  it.each(["classmethod-cure-writes-self-call", "classmethod-cure-borrows-an-object"])("%s", (name) => {
    const { code } = REAL.get(name);
    expect(answerFix({ text: code }).fixed).toBe(code.replace("    @classmethod\n", ""));
  });

  it("leaves an assignment through self on the object", () => {
    const code = py`
      class Account:
          balance = 0
          def __init__(self, owner):
              self.owner = owner
          @classmethod
          def deposit(self, amount):
              self.balance += amount
              print(self.owner)
      Account("ana").deposit(1)`;
    expect(answerFix({ text: code }).fixed).toBe(code.replace("    @classmethod\n", ""));
  });
});

describe("no cure is offered that would only hide the failure", () => {
  it.each([["getter-calls-itself-setter-lacks-value-fuel", "property-recursion"]])("%s", (name, id) => {
    const { findings } = answerFix({ text: REAL.get(name).code });
    expect(findings.find((finding) => finding.id === id)).toMatchObject({ outcome: "open", cures: [] });
  });
});

it("a decorator keeps its self where an object also applies it", () => {
  const code = py`
    class Link:
        tries = 3
        def retried(self, func):
            def wrapper(*args):
                print(self.tries)
                return func(*args)
            return wrapper
        @retried
        def send(self):
            return 2
    link = Link()
    @link.retried
    def ping():
        return 1`;
  expect(answerFix({ text: code }).fixed).toBeNull();
});

describe("a bare name", () => {
  it("is not looked up on the class when only objects have it", () => {
    const code = py`
      class Diary:
          def __init__(self):
              self.pages = []
          def show():
              print(pages)
      Diary.show()`;
    expect(everyRepair(code).join()).not.toContain("Diary.pages");
  });

  it("is not made into a call of the attribute that receives its result", () => {
    const code = py`
      class Table:
          def __init__(self):
              self.rows = []
          def reload(self):
              self.rows = rows(1)`;
    expect(answerFix({ text: code }).fixed).toBeNull();
  });
});

describe("a rewrite of any kind is refused", () => {
  const harms = (before: string, after: string) =>
    harmsNames(new Model(parse(before), 13), new Model(parse(after), 13));

  it("if it reads a name that does not exist there", () => expect(harms("x = 1", "x = self()")).toBe(true));
  it("if it hides a built-in", () => expect(harms("x = 1", "def sum(): pass")).toBe(true));
  it("but not for what the paste already lacked", () => expect(harms("db.go()", "db.go()\ndb.stop()")).toBe(false));
});

describe("lines that move into __init__", () => {
  it("also run for a subclass that never calls it", async () => {
    const code = py`
      class Shape:
          def area(self):
              return 4
          measure = self.area
      class Square(Shape):
          def __init__(self):
              self.side = 2
      print(Square().measure())
    `;
    expect(await runPython(answerFix({ text: code, python: 12 }).fixed)).toMatchObject({ stdout: "4\n", raises: null });
  });
});

describe("an object that was made and let go", () => {
  it("is not kept if its branch may not run", async () => {
    const code = py`
      import os
      class Greeter:
          def __init__(self):
              self.word = "hi"
          def greet(self):
              print(self.word)
      if os.environ.get("NEVER_SET"):
          Greeter()
      Greeter.greet()
    `;
    expect(await runPython(answerFix({ text: code, python: 12 }).fixed)).toMatchObject({
      stdout: "hi\n",
      raises: null,
    });
  });
});
