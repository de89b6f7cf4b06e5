import { describe, expect, test } from "vitest";
import { answerWalkthrough } from "../../src/answer/explain";
import { answerFix } from "../../src/answer/fix";
import { describeLead, describeRepair } from "../../src/answer/fix-text";
import { fence, KETTLE, KETTLE_ERROR, post, traceback } from "./posts";

const TRACEBACK = traceback("Kettle().boil()", KETTLE_ERROR);
const behind = (prefix: (row: number) => string) =>
  TRACEBACK.split("\n")
    .map((row, index) => prefix(index) + row)
    .join("\n");

const ARRIVALS = {
  "Python 2's wording": "TypeError: boil() takes no arguments (1 given)",
  "Python 3.2's wording": "TypeError: boil() takes exactly 0 positional arguments (1 given)",
  "no type": "it says boil() takes 0 positional arguments but 1 was given, why",
  "retyped in lower case": "i get type error: boil() takes zero positional arguments but one was given",
  retold: "Python complains that boil() got too many arguments.",
  "retold with numbers": "Python says that it takes no arguments but I gave it one.",
  "its type alone": "I keep getting a TypeError.",
  "in quotes": `It ends with "${KETTLE_ERROR}" and I passed nothing.`,
  "in bold": `**${KETTLE_ERROR}**`,
  "in a quotation": `> ${KETTLE_ERROR}`,
  indented: `It prints\n\n    ${KETTLE_ERROR}`,
  "broken over two rows": "TypeError:\nboil() takes 0 positional arguments but 1 was given",
  "retold, then pasted": `I get a TypeError about too many arguments:\n${TRACEBACK}`,
  "wrapped by discord.py": `discord.ext.commands.errors.CommandInvokeError: Command raised an exception: ${KETTLE_ERROR}`,
  "wrapped by an app command": `discord.app_commands.errors.CommandInvokeError: Command 'tea' raised an exception: ${KETTLE_ERROR}`,
  "as a repr": `Task tea[4f] raised unexpected: TypeError('boil() takes 0 positional arguments but 1 was given',)`,
  "as the cause of another": `${TRACEBACK}\n\nThe above exception was the direct cause of the following exception:\n\n${traceback("load()", "ExtensionFailed: Extension 'tea' could not be loaded")}`,
  "in Django's debug page":
    "Exception Type: TypeError at /tea/\nException Value: boil() takes 0 positional arguments but 1 was given",
  "behind a container's name": `web_1  | reload(app)\n${behind(() => "web_1  | ")}\nweb_1  | exit(1)`,
  "behind a time stamp": behind((row) => `2031-04-02T10:15:0${row}.1${row}+00:00 app[worker.1]: `),
  "behind Apache's prefix": behind((row) => `[Tue Apr 02 10:15:01.${row} 2031] [wsgi:error] [pid 7] `),
  "behind systemd's prefix": behind(() => "Apr 02 10:15:01 box python3[81]: "),
  "after a logger's line": `[2031-04-02 10:15:01] [ERROR   ] discord.client: Ignoring exception in on_ready\n${TRACEBACK}`,
  "in unittest's report": `======================================================================\nERROR: test_boil (tests.TeaTest)\n----------------------------------------------------------------------\n${TRACEBACK}\n\n----------------------------------------------------------------------\nRan 1 test in 0.001s\n\nFAILED (errors=1)`,
  "in pytest's summary": `FAILED test_tea.py::test_boil - ${KETTLE_ERROR}`,
  "in pytest's short report": `test_tea.py:9: in test_boil\n    Kettle().boil()\nE   ${KETTLE_ERROR}`,
  "in an old notebook": `TypeError                 Traceback (most recent call last)\n<ipython-input-2-ab12> in <module>\n      4 \n----> 5 Kettle().boil()\n\n~/env/lib/python3.8/site-packages/tea.py in run(job)\n     11     job = wrap(job)\n---> 12     return job()\n\n${KETTLE_ERROR}`,
};

describe.each([
  ["as text", (text: string) => post(fence(KETTLE), text)],
  ["in a fence", (text: string) => post(fence(KETTLE), "and then", fence(text))],
  ["before the code", (text: string) => post(text, "", "my code", fence(KETTLE))],
  ["with no fence at all", (text: string) => post(KETTLE, text)],
])("an error %s", (_, arrange) => {
  test.each(Object.entries(ARRIVALS))("is recognised: %s", (_, text) => {
    const answer = answerFix({ text: arrange(text) });
    expect(answer).toMatchObject({ quotedError: { explainedBy: "missing-self" }, isFullyRepaired: true, notes: [] });
    expect(answer.code).toBe(KETTLE);
    expect(describeLead(answer)).toContain("Your error comes from line 2");
  });
});

test.each([`"${KETTLE_ERROR}"`, `{"errorMessage": "${KETTLE_ERROR.slice(11)}", "errorType": "TypeError"}`])(
  "an error is recognised although it is valid Python: %s",
  (error) => {
    expect(answerFix({ text: post(fence(KETTLE), error) }).quotedError?.explainedBy).toBe("missing-self");
  },
);

test.each([
  ["fences", post("why", fence(KETTLE), `I get ${KETTLE_ERROR}`)],
  ["no fences", post("why does this fail?", KETTLE, `I get ${KETTLE_ERROR}`)],
  ["only the error after the code", post(KETTLE, KETTLE_ERROR)],
  ["the error first", post(`I get ${KETTLE_ERROR} from this`, KETTLE)],
])("an error is recognised in a post on one line: %s", (_, text) => {
  expect(answerFix({ text: text.replaceAll("\n", " ") }).quotedError?.explainedBy).toBe("missing-self");
});

test.each([
  [
    "class Cup:\n    size = 2\n    def fill(self):\n        return size\nCup().fill()",
    "it tells me that `size` is undefined",
    "class-name-not-in-scope",
  ],
  [
    "class Cup:\n    size = 2\n    def fill(self):\n        return size\nCup().fill()",
    "NameError: global name ‘size’ is not defined",
    "class-name-not-in-scope",
  ],
  [
    "class Cup:\n    def fill(self):\n        return self\nCup.fill()",
    "TypeError: unbound method fill() must be called with Cup instance as first argument (got nothing instead)",
    "instance-method-called-on-class",
  ],
  [
    "class Cup:\n    def fill(self):\n        return self\nCup.fill()",
    "the error says I am missing self",
    "instance-method-called-on-class",
  ],
  [
    "class Cup:\n    def __init__(self):\n        self.size = 1\nCup.size",
    "AttributeError: class Cup has no attribute 'size'",
    "instance-attribute-on-class",
  ],
  [
    "class Cup:\n    @property\n    def size(self):\n        return 1\nCup().size = 2",
    "AttributeError: property 'size' of 'Cup' object has no setter",
    "property-setter-mismatch",
  ],
  [
    "class Cup:\n    @property\n    def size(self):\n        return self.size\nCup().size",
    "RuntimeError: maximum recursion depth exceeded while calling a Python object",
    "property-recursion",
  ],
  [
    "def loud(f):\n    def inner():\n        return f()\n@loud\ndef hi():\n    pass\nhi()",
    "I get an error that NoneType is not callable",
    "decorator-returns-nothing",
  ],
  [
    "def count(f):\n    n = 0\n    def inner():\n        n += 1\n        return f()\n    return inner",
    "UnboundLocalError: local variable 'n' referenced before assignment",
    "decorator-state-not-nonlocal",
  ],
  ["@lru_cache\ndef tea():\n    return partial(print)", "NameError: name 'partial' is not defined", "missing-import"],
  [
    "def quiet(f):\n    def inner():\n        f()\n    return inner\n@quiet\ndef menu():\n    return [1]\nmenu()[0]",
    "it says that None type is not subscriptable",
    "wrapper-drops-result",
  ],
  [
    "@dataclass\nclass Tray:\n    cups: list = []",
    "I get \"mutable default <class 'list'> for field cups is not allowed\" there",
    "shared-mutable-attribute",
  ],
])("%j explains %j", (code, error, id) => {
  const { quotedError, findings } = answerFix({ text: post(fence(code), error) });
  expect(quotedError?.explainedBy).toBe(id);
  expect(findings[0]).toMatchObject({ id, severity: "error", isCertain: true });
});

describe("a cause that only the message points to", () => {
  const TIMED =
    "def timed(check):\n    def run(*args, **kwargs):\n        return check(*args, **kwargs)\n    return run\n";

  test.each([
    [
      "@bot.event\nasync def on_thread_join(self, thread):\n    print(thread)",
      "TypeError: on_thread_join() missing 1 required positional argument: 'thread'",
      "method-outside-class",
    ],
    [
      `${TIMED}@timed\ndef test_cup(cup):\n    assert cup`,
      "E   TypeError: test_cup() missing 1 required positional argument: 'cup'",
      "missing-wraps",
    ],
    [
      `${TIMED}@app.route("/")\n@timed\ndef home():\n    return ""`,
      "AssertionError: View function mapping is overwriting an existing endpoint function: run",
      "missing-wraps",
    ],
  ])("is probable, and is cured: %j", (code, error, id) => {
    const answer = answerFix({ text: post(fence(code), error) });
    expect(answer.findings[0]).toMatchObject({ id, severity: "error", isCertain: false, outcome: "applied" });
    expect(describeLead(answer)).toContain("probably");
    expect(answer.isFullyRepaired).toBe(false);
  });

  test.each([
    [
      `${TIMED}@timed\ndef pour(cup):\n    return cup`,
      "TypeError: pour() missing 1 required positional argument: 'cup'",
    ],
    [
      `${TIMED}@timed\ndef test_cup(cup):\n    assert cup`,
      "TypeError: test_pot() missing 1 required positional argument: 'pot'",
    ],
    ["@wraps(brew)\ndef tea():\n    pass", "NameError: name 'brew' is not defined"],
    [KETTLE, "TypeError: whistle() takes 0 positional arguments but 1 was given"],
    [
      "class Pot:\n    def __init__(self, size):\n        self.warm()\n    def fill(self):\n        def warm(self):\n            pass",
      "TypeError: __init__() missing 1 required positional argument: 'size'",
    ],
  ])("is not any finding nearby: %j, %j", (code, error) => {
    expect(answerFix({ text: post(fence(code), error) })).toMatchObject({
      quotedError: { explainedBy: null },
      isFullyRepaired: false,
    });
  });
});

describe("an error that nothing explains", () => {
  const POT = "class Pot(Vessel):\n    def pour(self):\n        return self.lid\n";
  const NO_LID = "AttributeError: 'Pot' object has no attribute 'lid'";

  test.each([
    [NO_LID, "Send the full traceback"],
    ["I get an AttributeError", "its last line"],
    [NO_LID.replace("Pot", "Urn"), "where `Urn` is defined"],
    [traceback("return self.lid", NO_LID), "line 3"],
    [traceback("pot.lid.open()", NO_LID), "`pot.lid.open()`, which is not in this code"],
    [traceback("obj.lid", NO_LID, "/env/lib/python3.12/site-packages/tea.py"), "only a library's lines"],
  ])("is owned, with one request: %j", (error, request) => {
    const lead = describeLead(answerFix({ text: post(fence(POT), error) }));
    expect(lead).toMatch(/^\*\*I could not find the cause of your error/);
    expect(lead).toContain(request);
  });

  test("gets its meaning and likely causes, in the asker's names", () => {
    expect(describeLead(answerFix({ text: post(fence(POT), NO_LID) }))).toMatch(/had `lid` when.*Likely causes:\n- /);
  });

  test("leads the walk-through, which then gives no all-clear", () => {
    const { blocks } = answerWalkthrough({ text: post(fence(POT), NO_LID) });
    expect(blocks[0]).toContain(NO_LID);
    expect(blocks.join()).not.toMatch(/✅|none of the errors/);
  });

  test("keeps a program with another mistake cured from being called repaired", () => {
    const answer = answerFix({ text: post(fence(KETTLE), NO_LID) });
    expect(answer.fixed).not.toBeNull();
    expect(describeRepair(answer)).not.toMatch(/repaired/i);
  });

  test("does so beside an error that is explained, too", () => {
    const { isFullyRepaired, notes } = answerFix({ text: post(fence(KETTLE), KETTLE_ERROR, "and later", NO_LID) });
    expect([isFullyRepaired, notes]).toEqual([false, [expect.stringContaining(NO_LID)]]);
  });

  test("gets no program back that only has advice applied", () => {
    expect(answerFix({ text: post(fence(`@dataclass\n${POT}`), NO_LID) }).fixed).toBeNull();
  });

  test("is said to be Python 2's, if it is", () => {
    const code = "def ring():\n    return 1\nclass Bell:\n    sound = ring\nBell.sound()";
    const error =
      "TypeError: unbound method ring() must be called with Bell instance as first argument (got nothing instead)";
    expect(describeLead(answerFix({ text: post(fence(code), error) }))).toContain("Only Python 2 raises");
  });

  test("points to the slip, if it is a syntax error", () => {
    const answer = answerFix({ text: post(fence("class Pot\n    size = 1"), "SyntaxError: expected ':'") });
    expect([describeLead(answer), ...answer.notes]).toEqual([
      expect.stringContaining("could not read"),
      expect.stringContaining("colon"),
    ]);
  });
});

test.each([
  "It should raise a ValueError for cold water.",
  "My decorator retries on ConnectionError.",
  "I don't get a TypeError any more, it just prints nothing.",
  "The size is not defined anywhere else, I get that.",
  "It retries after KeyError: 'lid', but only once.",
])("no error is read into %j", (words) => {
  const code = "def lid(pot):\n    try:\n        return pot['lid']\n    except KeyError:\n        return None";
  expect(answerFix({ text: post(words, fence(code)) }).quotedError).toBeNull();
});

describe("an error in a comment", () => {
  test("is the asker's, in a post", () => {
    const text = post(
      "what is wrong here?",
      fence("pot = Pot()\npot.lid  # AttributeError: 'Pot' object has no attribute 'lid'"),
    );
    expect(answerFix({ text }).quotedError).toMatchObject({ explainedBy: null });
  });

  test("changes no verdict in a plain file", () => {
    const text = `${KETTLE}# Pot().lid  # AttributeError: 'Pot' object has no attribute 'lid'\n`;
    expect(answerFix({ text })).toMatchObject({ quotedError: null, isFullyRepaired: true });
  });
});

describe("finding nothing", () => {
  const text = "class Pot:\n    def pour(self):\n        return self.lid\n";

  test("is never an all-clear", () => {
    expect(describeLead(answerFix({ text }))).toContain("does not mean that the code is right");
    expect(answerWalkthrough({ text }).blocks.at(-1)).toMatch(/^I found none .* does not mean that the code is right/);
  });
});

test.each(["water = <from the tap>", "def pour(pot):\n    for cup in pot.cups: fill it up\n        print(cup)"])(
  "a program with a line that is not Python is not fully repaired: %j",
  (line) => {
    expect(answerFix({ text: `${KETTLE}${line}\n` })).toMatchObject({
      topics: ["missing-self"],
      isFullyRepaired: false,
    });
  },
);

test.each([
  'f"{x:=^30}"',
  'f"{x.y:=<9}"',
  "f\"{'tea':=^30}\"",
  'f"{x:=+8.2f}"',
  'f"{x[0]!r:=>{width}}"',
  'f"{f(x):=10}"',
  "{y:=3}",
])("%s is no syntax error", (expression) => {
  expect(answerFix({ text: `x = 1\nprint(${expression})\n` }).notes).toEqual([]);
});
