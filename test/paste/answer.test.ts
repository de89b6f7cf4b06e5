import { describe, expect, test } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { NO_INDENTATION, ONE_LINE } from "./forms";

const TWO_MISTAKES = `class Dog:
    legs = 4

    def count(self):
        return legs

    def bark():
        return "woof"

Dog().bark(); Dog().count()
`;
const ANNOTATED = "class Dog:\n    def twin(self) -> Dog:\n        return self\n";
const ARITY_ERROR = "TypeError: Dog.bark() takes 0 positional arguments but 1 was given";

function traceback(source: string, error: string, file = "dog.py", line = 10): string {
  return `Traceback (most recent call last):\n  File "${file}", line ${line}, in <module>\n    ${source}\n${error}\n`;
}

const ARITY = traceback("Dog().bark()", ARITY_ERROR);

describe("a traceback beside code", () => {
  test("is what reorders the findings", () => {
    expect(answerFix({ text: TWO_MISTAKES }).topics).toEqual(["class-name-not-in-scope", "missing-self"]);
  });

  test.each([
    ["after it", TWO_MISTAKES + ARITY],
    ["in colour", TWO_MISTAKES + ARITY.replace(/"dog.py"|TypeError|Dog.bark.*/g, "\u001b[1;35m$&\u001b[0m")],
    ["before it", `${ARITY}\n${TWO_MISTAKES}`],
    ["in a fence of its own", `\`\`\`py\n${TWO_MISTAKES}\`\`\`\nI get\n\`\`\`\n${ARITY}\`\`\``],
    ["on one line", (TWO_MISTAKES + ARITY).replaceAll("\n", " ")],
    ["with no indentation", NO_INDENTATION(TWO_MISTAKES + ARITY)],
    ["from a longer file", TWO_MISTAKES + traceback("Dog().bark()", ARITY_ERROR, "dog.py", 5)],
    ["in an older wording", TWO_MISTAKES + ARITY.replace("Dog.bark", "bark")],
    [
      "after another one",
      `${TWO_MISTAKES}${traceback("f()", "KeyError: 1")}\nDuring handling of the above exception, another exception occurred:\n\n${ARITY}`,
    ],
    [
      "from IPython",
      `${TWO_MISTAKES}${"-".repeat(75)}\nTypeError    Traceback (most recent call last)\nCell In[1], line 10\n----> 10 Dog().bark()\n\n${ARITY_ERROR}`,
    ],
    [
      "after a warning",
      `${TWO_MISTAKES}dog.py:3: RuntimeWarning: coroutine 'f' was never awaited\n  print(f())\n${ARITY}`,
    ],
    [
      "in an exception group",
      `${TWO_MISTAKES}  + Exception Group Traceback (most recent call last):\n  |   File "dog.py", line 1, in f\n  |     f()\n  | ExceptionGroup: errors\n  +-+------- 1 -------\n${ARITY.replace(/^(?=.)/gm, "    | ")}    +-------\n`,
    ],
    ["cut down to its error", `${TWO_MISTAKES}\nit says ${ARITY_ERROR}`],
  ])("puts its finding first: %s", (_, text) => {
    const { topics, code, quotedError } = answerFix({ text });
    expect(topics).toEqual(["missing-self", "class-name-not-in-scope"]);
    expect(code.trimEnd()).toBe(TWO_MISTAKES.trimEnd());
    expect(quotedError?.explainedBy).toBe("missing-self");
  });

  test("is owned, and not called repaired, when no finding raises it", () => {
    const { quotedError, findings, isFullyRepaired } = answerFix({
      text: TWO_MISTAKES + traceback("1 / 0", "ZeroDivisionError: division by zero"),
    });
    expect(quotedError).toMatchObject({ text: "ZeroDivisionError: division by zero", explainedBy: null });
    expect(findings).toHaveLength(2);
    expect(isFullyRepaired).toBe(false);
  });
});

describe("the Python version", () => {
  test.each([
    [11, "/usr/lib/python3.11/runpy.py", "ValueError: no"],
    [9, String.raw`C:\Users\a\AppData\Local\Programs\Python\Python39\dog.py`, "ValueError: no"],
    [12, String.raw`C:\Python312\dog.py`, "ValueError: no"],
    [8, "/usr/lib/python2.7/a.py", "ValueError: no"],
    [14, "/usr/lib/python3.17/a.py", "ValueError: no"],
    [9, "dog.py", "TypeError: 'staticmethod' object is not callable"],
    [10, "dog.py", "UnboundLocalError: local variable 'n' referenced before assignment"],
    [14, "dog.py", "ValueError: no"],
  ])("is 3.%i for %s and %s", (version, file, error) => {
    expect(answerFix({ text: TWO_MISTAKES + traceback("f()", error, file) }).python).toBe(version);
  });

  test("comes from the option, then the traceback, then the server", () => {
    const text = TWO_MISTAKES + traceback("f()", "AttributeError: property 'a' of 'Dog' object has no setter");
    expect(answerFix({ text, python: 8, defaultPython: 12 }).python).toBe(8);
    expect(answerFix({ text, defaultPython: 9 }).python).toBe(11);
    expect(answerFix({ text, defaultPython: 12 }).python).toBe(12);
  });

  test("comes from a session's banner", () => {
    expect(answerFix({ text: "Python 3.10.4 (main) on linux\n>>> x = 1\n" }).python).toBe(10);
  });

  test("moves to one that raises the error, and says so", () => {
    const text = ANNOTATED + traceback("def twin(self) -> Dog:", "NameError: name 'Dog' is not defined");
    expect(answerFix({ text })).toMatchObject({
      python: 13,
      topics: ["class-not-yet-defined"],
      notes: [expect.stringContaining("assumed 3.13")],
    });
    expect(answerFix({ text, python: 14 }).python).toBe(14);
  });
});

describe("a traceback alone", () => {
  const error = "TypeError: 'classmethod' object is not callable";

  test.each([traceback("class Kiosk:", error), traceback("@offer", error).replaceAll("\n", " "), error])(
    "gets the pitfalls that raise it: %j",
    (text) => {
      const answer = answerFix({ text });
      expect(answer).toMatchObject({ needsCode: true, code: "", fixed: null, findings: [] });
      expect(answer.topics[0]).toBe("classmethod-in-class-body");
      expect(answer.notes.at(-1)).toContain("Send the code");
    },
  );

  test("gets no pitfall when the error is not one of ours", () => {
    expect(answerFix({ text: traceback("import a", "ModuleNotFoundError: No module named 'a'") })).toMatchObject({
      needsCode: true,
      topics: [],
    });
  });
});

describe("a lossy paste", () => {
  test("is ambiguous when a function could as well be a method", () => {
    const text = "class Dog:\ndef sit(self):\nreturn bark()\n\ndef bark():\nreturn 1\n";
    expect(answerFix({ text })).toMatchObject({
      isAmbiguous: true,
      notes: expect.arrayContaining([expect.stringContaining("another way")]),
    });
  });

  test("is ambiguous when the failing call could be part of a comment", () => {
    const text = ONE_LINE("class Dog:\n    def sit(self):\n        return 1\n\n# try it\nDog.sit()\n");
    expect(answerFix({ text })).toMatchObject({ isAmbiguous: true, topics: ["instance-method-called-on-class"] });
  });

  test.each([NO_INDENTATION, ONE_LINE])("is not ambiguous when its readings agree", (damage) => {
    expect(answerFix({ text: damage(TWO_MISTAKES) }).isAmbiguous).toBe(false);
  });
});

describe("methods without their class", () => {
  test.each([
    "def sit(self):\n    return self.legs\n",
    "    @classmethod\n    def make(cls):\n        return cls()\n",
    "@staticmethod\ndef a(): ...\n\n@staticmethod\ndef b(): ...\n",
  ])("are no mistake: %j", (text) => {
    expect(answerFix({ text, python: 9 })).toMatchObject({ findings: [], fixed: null });
  });

  test("are diagnosed as methods", () => {
    const answer = answerFix({ text: "@staticmethod\ndef sit(self):\n    return self.legs\n" });
    expect(answer.topics).toEqual(["staticmethod-uses-self"]);
    expect(answer.fixed).toContain("# stands in for your class");
  });

  test("are outside their class when the paste calls them there", () => {
    expect(answerFix({ text: "@classmethod\ndef make(cls):\n    return 1\n\nmake()\n" }).topics).toEqual([
      "method-outside-class",
    ]);
  });
});

test("a standard decorator is known without its import", () => {
  const text = "class Dog:\n    @lru_cache\n    async def fetch(self):\n        return 1\n";
  expect(answerFix({ text }).topics).toContain("cache-on-async");
});

test("what was guessed on the way in opens the notes", () => {
  expect(answerFix({ text: ANNOTATED, notes: ["I guessed a code page."] }).notes).toEqual(["I guessed a code page."]);
});
