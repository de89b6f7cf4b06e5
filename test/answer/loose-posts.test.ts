import { expect, test } from "vitest";
import { answerFix } from "../../src/answer/fix";
import { fence, post } from "./posts";

function errorsIn(text: string) {
  return answerFix({ text }).findings.flatMap(({ id, severity }) => (severity === "error" ? id : []));
}

test.each(["# your folder", "<your folder>", "....."])("%s stands for a value", (value) => {
  const code = `home = ${value}\nclass Paths:\n    top = home\n    class Art:\n        top = Paths.top`;
  expect(errorsIn(post("Why does it fail?", fence(code)))).toEqual(["class-not-yet-defined"]);
});

const OLD_LOOP = "class Tally:\n    marks = {}\nfor pair in Tally.marks.iteritems():\n    pass";

test("a name from Python 2 is not blamed for what the asker wonders about", () => {
  expect(errorsIn(post("Why is it empty?", fence(OLD_LOOP)))).toEqual([]);
});

test("a name from Python 2 stays if the error is about it", () => {
  const text = post(fence(OLD_LOOP), "AttributeError: 'dict' object has no attribute 'iteritems'");
  expect(answerFix({ text }).code).toContain("iteritems");
});

test("a method shown alone replaces the one that it resembles", () => {
  const classes =
    "class Jar:\n    def __init__(self):\n        self.lid = 1\nclass Pot(Jar):\n    def __init__(self):\n        Jar.__init__(self)";
  const text = post(fence(classes), "This fails:", fence("def __init__(self):\n    self.lid = 2"), fence("Pot().lid"));
  expect(errorsIn(text)).toEqual([]);
});

test("a module as a base, in an older Python's words", () => {
  const text = post(
    fence("import Vessel\nclass Jug(Vessel):\n    pass"),
    "TypeError: module.__init__() takes at most 2 arguments (3 given)",
  );
  expect(answerFix({ text }).quotedError?.explainedBy).toBe("not-a-class");
});

test("Celery files tasks under the wrapper's name", () => {
  const decorator = "def timed(job):\n    def run():\n        return job()\n    return run\n";
  const tasks = ["wash", "dry"].map((name) => `@celery.task\n@timed\ndef ${name}():\n    return 1\n`);
  expect(errorsIn(decorator + tasks.join(""))).toEqual(["missing-wraps"]);
});

test.each(["(job)", "(wrapped=job)", ""])("@update_wrapper%s becomes @wraps", (call) => {
  const text = `from functools import update_wrapper
def timed(job):
    @update_wrapper${call}
    def run():
        return job()
    return run
@timed
def wash():
    return 1
`;
  expect(errorsIn(text)).toEqual(["missing-wraps"]);
  expect(answerFix({ text }).fixed).toContain("@wraps(job)");
});

test("a parent's __init__ that only prints is still missed", () => {
  const text =
    "class Jar:\n    def __init__(self):\n        print('jar')\nclass Pot(Jar):\n    def __init__(self):\n        print('pot')\nPot()";
  expect(answerFix({ text }).findings).toMatchObject([{ id: "parent-init-not-called", severity: "advice" }]);
});

const LAMP =
  "class Lamp:\n    def __init__(self, watts):\n        self.watts = watts\n    def dim(self, by):\n        return self.watts - by";

test("a call that only the words show", () => {
  const text = post(fence(LAMP), "Now Lamp.dim(5) gives TypeError: dim() missing 1 required positional argument: 'by'");
  expect(answerFix({ text }).quotedError?.explainedBy).toBe("instance-method-called-on-class");
});

test("a workaround's call is left out of the repair", () => {
  const code = "class Lamp:\n    def glow():\n        return 1\nLamp().glow()";
  const text = post("This fails:", fence(code), "I know I can write:", fence("Lamp.glow()"));
  expect(answerFix({ text }).code).not.toContain("Lamp.glow()");
});

test("a body level with its def", () => {
  const code = "class Lamp:\n    def __init__(self, watts):\n    self.watts = watts\nLamp(40).watts";
  expect(errorsIn(post("Why?", fence(code)))).toEqual([]);
});

test("a test script is not code", () => {
  const text = post(fence(LAMP), "The input is:", fence("c-->a = Lamp(1)\nc-->b = Lamp(2)\ne-->a.watts-->1"));
  expect(answerFix({ text }).code).not.toContain("-->");
});

test.each([
  "Any caller that forgets it will raise the TypeError: Can't instantiate abstract class Lamp with abstract methods dim",
  "This question already has an answer here:\n\ndim() takes exactly 2 arguments (3 given)",
])("not the asker's error: %s", (words) => {
  expect(answerFix({ text: post(words, fence(LAMP)) }).quotedError?.explainedBy ?? null).toBeNull();
});

test.each([
  "TypeError: object of type 'Lamp' has no len()",
  "TypeError: '<' not supported between instances of 'Lamp' and 'Lamp'",
  "AttributeError: 'Lamp' object has no attribute '__getitem__'",
])("%s names the missing method", (error) => {
  expect(errorsIn(post(fence(LAMP), error))).toEqual(["special-method-missing"]);
});

test("a library calls a method before __init__ has finished", () => {
  const code =
    "class Panel(Widget):\n    def __init__(self):\n        super().__init__()\n        self.rows = []\n    def size(self):\n        return len(self.rows)";
  const { findings, fixed } = answerFix({
    text: post(fence(code), "AttributeError: 'Panel' object has no attribute 'rows'"),
  });
  expect(findings[0]).toMatchObject({ id: "attribute-read-before-set", isCertain: false });
  expect(fixed).toMatch(/self.rows = \[\]\s+super/);
});

test("self passed to super, on the line of the traceback", () => {
  const call = "super().put(self, key)";
  const code = `class Cache(Store):\n    def put(self, key):\n        ${call}`;
  const error = `Traceback (most recent call last):\n  File "a.py", line 3, in put\n    ${call}\nTypeError: unhashable type: 'Cache'`;
  expect(errorsIn(post(fence(code), fence(error)))).toEqual(["self-passed-twice"]);
});

test("a parameter that is read outside its method", () => {
  const text = post(fence(`${LAMP}\nLamp(40).dim(by)`), "NameError: name 'by' is not defined");
  expect(answerFix({ text }).findings[0].message).toContain("a parameter of `dim`");
});

test("an older Python's words for @abstractmethod above @staticmethod", () => {
  const code = "import abc\nclass Lamp(abc.ABC):\n    @abc.abstractmethod\n    @staticmethod\n    def kind(): ...";
  const text = post(fence(code), "AttributeError: 'staticmethod' object has no attribute '__isabstractmethod__'");
  expect(answerFix({ text }).quotedError?.explainedBy).toBe("decorator-order");
});

test("a new layer also respells a call by hand", () => {
  const text = "def tag(job, label=None):\n    return job\n@tag(label='a')\ndef wash(): ...\ntag(wash, label='b')\n";
  expect(answerFix({ text }).fixed).toContain("tag(label='b')(wash)");
});

test("words under a decorator stand for a function", () => {
  const text = post("How?", fence("class Lamp:\n    @timed\n    <every method goes here>\nLamp()"));
  expect(answerFix({ text }).notes.join()).not.toContain("syntax error");
});

test("an excerpt without its comment is still an excerpt", () => {
  const code = "def outer(job):\n    @keep(job)  # here\n    def run():\n        return job()\n    return run";
  const text = post(fence(code), "Look at this part:", fence("@keep(job)\ndef run():"));
  expect(answerFix({ text }).code.trim()).toBe(code);
});

test("sum starts from 0, which the object has to take on its left", () => {
  const code = `${LAMP}\n    def __add__(self, other):\n        return Lamp(self.watts + other.watts)\nsum([Lamp(1), Lamp(2)])`;
  const text = post(fence(code), "TypeError: unsupported operand type(s) for +: 'int' and 'Lamp'");
  expect(answerFix({ text }).fixed).toContain("def __radd__");
});

test.each(["sorted([Lamp(1), Lamp(2)])", "print([Lamp(1)])"])("%s needs a special method", (line) => {
  expect(answerFix({ text: `${LAMP}\n${line}\n` }).findings[0].id).toBe("special-method-missing");
});

test("an older Python's words for an object that cannot follow with", () => {
  const text = post(fence(`${LAMP}\nwith Lamp(40):\n    pass`), "AttributeError: __enter__");
  expect(answerFix({ text }).quotedError?.explainedBy).toBe("special-method-missing");
});

test("register is missing because Python 3 ignores __metaclass__", () => {
  const text = "from abc import ABCMeta\nclass Light:\n    __metaclass__ = ABCMeta\nLight.register(int)\n";
  expect(answerFix({ text }).fixed).toContain("metaclass=ABCMeta");
});

test("Python 2 with a setter in an old-style class gets a word on that", () => {
  const code =
    "class Lamp:\n    @property\n    def on(self):\n        return 1\n    @on.setter\n    def on(self, value):\n        print value";
  expect(answerFix({ text: code }).notes.join()).toContain("`class Name(object):`");
});

test("super() reaches only the first of two parents", () => {
  const parents = ["Bulb", "Plug"].map((name) => `class ${name}:\n    def __init__(self):\n        print(1)\n`);
  const text = `${parents.join("")}class Lamp(Bulb, Plug):\n    def __init__(self):\n        super().__init__()\nLamp()\n`;
  expect(answerFix({ text }).findings[0].title).toContain("the one of `Plug`");
});
