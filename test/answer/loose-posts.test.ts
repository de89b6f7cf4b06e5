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
