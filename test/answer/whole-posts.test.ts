import { describe, expect, test } from "vitest";
import { answerExplain } from "../../src/answer/explain";
import { answerFix } from "../../src/answer/fix";
import { fence, KETTLE, KETTLE_ERROR, post } from "./posts";

function errorsIn(text: string) {
  return answerFix({ text }).findings.flatMap(({ id, severity }) => (severity === "error" ? id : []));
}

const GOOD_KETTLE = KETTLE.replace("boil():", "boil(self):");
const LOUD = `from functools import wraps

def loud(func):
    @wraps(func)
    def wrapper(*args):
        return func(*args).upper()
    return wrapper
`;
const USES_LOUD = `class Crier:
    @loud
    def call(self):
        return "oyez"

print(Crier().call())
`;

describe("of several versions", () => {
  test.each([
    ["a workaround below", post("This fails:", fence(KETTLE), "My workaround:", fence(GOOD_KETTLE)), 1],
    ["a working one above", post("This works:", fence(GOOD_KETTLE), "but this doesn't:", fence(KETTLE)), 2],
    ["no word on either", post(fence(GOOD_KETTLE), "and", fence(KETTLE)), 2],
    ["no fences", post("This works fine.", "", GOOD_KETTLE, "Then I changed it to this.", "", KETTLE), 2],
    [
      "a sketch above",
      post(
        "I would like to write",
        fence("class Kettle:\n    @timer\n    def boil(self): ..."),
        "So far I have",
        fence(KETTLE),
      ),
      2,
    ],
    ["a replacement method", post(fence(KETTLE), "It goes away with", fence("def boil(self):\n    return 1")), 1],
    [
      "a replacement that puzzles the asker",
      post(
        fence(KETTLE),
        "It goes away with this, but I do not see why:",
        fence("def boil(self, heat):\n    return heat"),
      ),
      1,
    ],
    [
      "a replacement between dots",
      post(fence(KETTLE), "or else", fence("...\n    def boil(self):\n        return 1\n...")),
      1,
    ],
    [
      "an error for each",
      post(
        fence("class Kettle:\n    pass\nKettle().boil()"),
        "AttributeError: 'Kettle' object has no attribute 'boil'",
        "So I added it:",
        fence(KETTLE),
        KETTLE_ERROR,
      ),
      2,
    ],
    [
      "a comparison",
      post("I have", fence(KETTLE), "For comparison, the docs show", fence("class Urn:\n    size = self.litres")),
      1,
    ],
    ["a loose line", post(fence(KETTLE), "I also tried", fence("return self.boil()")), 1],
  ])("the one that fails is answered, and named: %s", (_, text, block) => {
    const answer = answerFix({ text });
    expect(answer).toMatchObject({ code: KETTLE, fixed: GOOD_KETTLE, isFullyRepaired: true });
    expect(answer.notes).toEqual([expect.stringContaining(`about code block ${block} (\`class Kettle:\`)`)]);
    expect(answerExplain({ text })).toMatchObject({ code: KETTLE, hasError: true });
  });

  test("a method that breaks the class is read in its place", () => {
    const text = post(
      "This works:",
      fence(GOOD_KETTLE),
      "It fails when I write",
      fence('    def boil():\n        return "hot"'),
    );
    expect(answerFix({ text })).toMatchObject({
      code: KETTLE,
      notes: [expect.stringContaining("needs from code block 1")],
    });
  });

  test("a decorator that is changed keeps its uses", () => {
    const changed = LOUD.replace("return wrapper", "print(wrapper)");
    expect(errorsIn(post(fence(`${LOUD}\n${USES_LOUD}`), "After this change it crashes:", fence(changed)))).toEqual([
      "decorator-returns-nothing",
    ]);
  });

  test("the same lines in another order are another version", () => {
    const view = (decorators: string) => fence(`${decorators}\ndef home():\n    return "hi"`);
    const text = post(
      fence(`from flask import Flask\napp = Flask("a")\n${LOUD}`),
      "this shouts",
      view('@app.route("/")\n@loud'),
      "this one does not",
      view('@loud\n@app.route("/")'),
    );
    expect(errorsIn(text)).toEqual(["decorator-order"]);
  });

  test("the error picks between two that fail, and the other is mentioned", () => {
    const other = "class Kettle:\n    heat = 9\n    def boil(self):\n        return heat\n\nKettle().boil()";
    const { topics, notes } = answerFix({
      text: post("First try", fence(other), "Second try", fence(KETTLE), KETTLE_ERROR),
    });
    expect(topics).toEqual(["missing-self"]);
    expect(notes.at(-1)).toContain("another mistake in code block 1");
  });

  test("a version that the asker says works is not accused with the other's calls", () => {
    const first = "class Urn:\n    def size(self):\n        return 2\n\nprint(Urn().size() + 1)";
    const second = "class Urn:\n    @property\n    def size(self):\n        return 2";
    expect(errorsIn(post(fence(first), "This works too:", fence(second)))).toEqual([]);
  });

  test("a version is not accused with the calls of one that nothing is said to be wrong with", () => {
    const first = "class Urn:\n    def size(self):\n        return 2\n\nprint(Urn().size() + 1)";
    const second = "class Urn:\n    @property\n    def size(self):\n        return 2";
    expect(errorsIn(post("Which is better style?", fence(first), "or", fence(second)))).toEqual([]);
  });
});

describe("parts that continue one program", () => {
  test.each([
    ["in order", post("My decorator", fence(LOUD), "and its use", fence(USES_LOUD))],
    ["with the use first", post("My class", fence(USES_LOUD), "and the decorator", fence(LOUD))],
    ["in two files", post("main.py", fence(`from tools import loud\n${USES_LOUD}`), "tools.py", fence(LOUD))],
    [
      "with the call first",
      post("I run", fence("print(Crier().call())"), "on", fence(USES_LOUD.replace(/print.*/, "")), "with", fence(LOUD)),
    ],
  ])("are joined so that they can run: %s", (_, text) => {
    const { code, findings } = answerFix({ text });
    expect(findings).toEqual([]);
    expect(code).toMatch(/def loud.*class Crier.*print\(Crier/s);
    expect(code).not.toMatch(/^from tools/m);
  });

  test("show a mistake that spans two files", () => {
    const text = post(
      "kettle.py",
      fence(KETTLE.replace("Kettle().boil()", "")),
      "main.py",
      fence("from kettle import Kettle\nKettle().boil()"),
      KETTLE_ERROR,
    );
    expect(answerFix({ text }).quotedError?.explainedBy).toBe("missing-self");
  });

  test("keep their order when the NameError says that it is the mistake", () => {
    const text = post(fence(USES_LOUD), "and further down", fence(LOUD), "NameError: name 'loud' is not defined");
    expect(answerFix({ text }).quotedError?.explainedBy).toBe("used-before-defined");
  });

  test("put a further method into its class, above the calls", () => {
    const text = post(fence(GOOD_KETTLE), "Then I added", fence("def cool(self):\n    return self.boil()"));
    expect(answerFix({ text })).toMatchObject({
      findings: [],
      code: expect.stringMatching(/ {4}def cool.*Kettle\(\)/s),
    });
  });

  test("add a setter to its getter", () => {
    const getter = "class Urn:\n    @property\n    def size(self):\n        return self._size\n\nUrn().size = 2";
    expect(
      errorsIn(
        post(fence(getter), "and the setter", fence("@size.setter\ndef size(self, value):\n    self._size = value")),
      ),
    ).toEqual([]);
  });

  test("leave a bot's event outside the class", () => {
    const text = post(fence(GOOD_KETTLE), "and", fence("@bot.event\nasync def on_ready(self):\n    print(1)"));
    expect(answerFix({ text }).topics).toEqual(["method-outside-class"]);
  });
});

describe("a body that is left out is unknown", () => {
  const USE = fence('@guard("staff")\ndef till(request):\n    return 1\n\ntill(None)');
  const START = "def guard(role):\n    def apply(view):\n        def checked(request):\n";

  test.each([
    ["words", post(USE, "with", fence(`${START}            ... checks the role ...`))],
    ["dots", post(USE, "with", fence(`${START}            ...`))],
    ["a comment", post(USE, "with", fence(`${START}            # and so on`))],
    [
      "a library's code, cut off",
      post(
        USE,
        "The library defines it as",
        fence(`${START}            if role not in request.roles:\n                raise Denied()`),
      ),
    ],
    [
      "a comment that says so",
      post(USE, "with", fence(`${START}            return view(request)\n        # snip\n    # ...`)),
    ],
    ["one block alone", post("is this right?", fence(`${START}            ... checks the role ...`))],
  ])("%s", (_, text) => {
    expect(errorsIn(text)).toEqual([]);
  });
});

describe("code that is commented out", () => {
  const EAGER = 'def framed(func):\n    print("[")\n    func()\n\n';
  const NOT_CALLABLE = "TypeError: 'NoneType' object is not callable";

  test.each([
    [`${EAGER}#@framed\ndef poem():\n    pass\n\npoem()`, NOT_CALLABLE, "decorator-calls-too-early"],
    [`${EAGER}# @framed\ndef poem():\n    pass\n\npoem()`, NOT_CALLABLE, "decorator-calls-too-early"],
    [
      GOOD_KETTLE.replace('"hot"', "self").concat("# Kettle.boil()"),
      "It fails if I uncomment the last line.",
      "instance-method-called-on-class",
    ],
    [
      "class Urn:\n    size = 2\n    # spare = Urn()\n",
      "NameError: name 'Urn' is not defined",
      "class-not-yet-defined",
    ],
    [
      "class Urn:\n    size = 2\n    def fill(self):\n#         print(size)\n        return 1",
      "NameError: name 'size' is not defined",
      "class-name-not-in-scope",
    ],
    [
      "class Urn:\n    size = 2\n    # spare = Urn()  # NameError: name 'Urn' is not defined",
      "why can I not do that?",
      "class-not-yet-defined",
    ],
  ])("is switched on when that brings out the failure: %j", (code, words, id) => {
    const { topics, notes } = answerFix({ text: post(fence(code), words) });
    expect(topics[0]).toBe(id);
    expect(notes.join()).toContain("switched it back on");
  });

  test.each(["any tips?", "KeyError: 'poem'"])("stays off beside %j", (words) => {
    expect(errorsIn(post(fence(`${EAGER}# @framed\ndef poem():\n    pass\n\npoem()`), words))).toEqual([]);
  });
});

describe("lines that the asker marks", () => {
  test.each([
    ["bold", KETTLE.replace("def boil():", "**def boil():**")],
    ["bold from the margin", KETTLE.replace("    def boil():", "**    def boil():**")],
    ["bold up to the colon", KETTLE.replace("def boil():", "**def boil()**:")],
    ["bold over two lines", KETTLE.replace("def boil", "**def boil").replace('"hot"', '"hot"**')],
    ["a bold call", KETTLE.replace("Kettle().boil()", "**Kettle().boil()**")],
    ["bold inside a line", KETTLE.replace("Kettle().boil()", "Kettle().**boil()**")],
    ["an arrow", KETTLE.replace("Kettle().boil()", "Kettle().boil()   <--- fails here")],
  ])("are read: %s", (_, code) => {
    expect(answerFix({ text: post("see the marked line", fence(code)) }).fixed?.replace(/ +#.*/, "")).toBe(GOOD_KETTLE);
  });

  test("stars that are Python stay", () => {
    const code = "def brew(\n    **options\n):\n    return dict(\n        **options, heat=2**8\n    )\n";
    expect(answerFix({ text: post("and this?", fence(code)) }).code).toBe(code);
  });
});

describe("code that is only in a report", () => {
  const NO_HEAT = "NameError: name 'heat' is not defined";

  test.each([
    [
      "an old notebook",
      `NameError      Traceback (most recent call last)\n<ipython-input-8-1f> in <module>\n----> 1 Urn().boil()\n\n<ipython-input-7-6a> in boil(self)\n      1 class Urn:\n      2     heat = 9\n      3     def boil(self):\n----> 4         return heat\n\n${NO_HEAT}`,
      "class-name-not-in-scope",
    ],
    [
      "a new notebook, with two frames in one cell",
      `NameError      Traceback (most recent call last)\nCell In[3], line 1\n----> 1 class Urn:\n      2     size = 1\n\nCell In[3], line 3, in Urn()\n      2     size = 1\n----> 3     spare = Urn()\n\nNameError: name 'Urn' is not defined`,
      "class-not-yet-defined",
    ],
    [
      "numbered rows alone",
      `this fails\n\n      1 class Urn:\n      2     heat = 9\n      3     def boil(self):\n----> 4         return heat\n\n${NO_HEAT}`,
      "class-name-not-in-scope",
    ],
    [
      "pytest's listing",
      `=========== FAILURES ===========\n___________ test_urn ___________\n\n    def test_urn():\n        class Urn:\n            def boil():\n                return 1\n>       assert Urn().boil() == 1\nE       TypeError: boil() takes 0 positional arguments but 1 was given\n\ntest_urn.py:5: TypeError\n=========== 1 failed in 0.02s ===========`,
      "missing-self",
    ],
    [
      "a traceback whose frames show the class",
      `Traceback (most recent call last):\n  File "urn.py", line 1, in <module>\n    class Urn:\n  File "urn.py", line 4, in Urn\n    @retry(self.tries)\nNameError: name 'self' is not defined`,
      "self-in-class-body",
    ],
  ])("is diagnosed: %s", (_, text, id) => {
    expect(answerFix({ text })).toMatchObject({ needsCode: true, quotedError: { explainedBy: id } });
    expect(answerExplain({ text }).topics).toContain(id);
  });

  test("is left out if it is a library's", () => {
    const report = `../env/lib/python3.11/site-packages/tea/timing.py:31: in timed\n    label = name(target)\n_ _ _ _ _ _ _ _ _ _\ntarget = <classmethod object at 0x7f>\n    def name(target):\n>       return target.__name__\nE       AttributeError: 'classmethod' object has no attribute '__name__'`;
    expect(answerFix({ text: post(fence(GOOD_KETTLE), "pytest says", fence(report)) }).code).toBe(GOOD_KETTLE);
  });
});

test("decorators that are indented too far stay in their class", () => {
  const { code, findings } = answerFix({ text: "class Urn:\n\n     @classmethod\n    def make(cls):\n        pass\n" });
  expect([findings, code]).toEqual([[], expect.stringMatching(/^class Urn:\n\n +@classmethod\n +def make/)]);
});

test("a function with `self` beside a plain one is in no class, and a `def` gets its brackets", () => {
  const text = "def is_late(self, error):\n    return error.late\n\n@retry(when=is_late)\ndef upload:\n    pass\n";
  expect(answerFix({ text })).toMatchObject({
    code: expect.stringMatching(/^def is_late/),
    notes: [expect.stringContaining("def upload():")],
  });
});
