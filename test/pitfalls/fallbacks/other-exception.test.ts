import { describe, expect, it } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { fence, post } from "../../answer/posts";
import { describePitfall, py } from "../../support/pitfall";
import { expectUnrepaired } from "../../support/unrepaired";

const ID = "other-exception";
const BOAT = py`
  class Boat:
      def __init__(self):
          self.length = 9
      def describe(self):
          return self.lenght`;

const idsIn = (text: string) => answerFix({ text }).findings.map(({ id }) => id);

describe("an exception that no pitfall explains", () => {
  it("gets its line and a near name", async () => {
    const finding = await expectUnrepaired(ID, `${BOAT.trimEnd()}  # error: other-exception\nBoat().describe()\n`);
    expect(finding?.message).toContain("Did you mean `length`?");
  });

  it("gets its meaning", async () => {
    const finding = await expectUnrepaired(
      ID,
      "def share(total):\n    return total / 0  # error: other-exception\nshare(4)\n",
    );
    expect(finding?.message).toContain("divided by zero");
  });

  it("is reported in code that never runs only if the asker quotes it", () => {
    expect(idsIn(BOAT)).toEqual([]);
    const answer = answerFix({ text: post(fence(BOAT), "AttributeError: 'Boat' object has no attribute 'lenght'") });
    expect(answer.findings).toMatchObject([{ id: ID, line: 5 }]);
    expect(answer.quotedError?.explainedBy).toBe(ID);
  });

  it("is no second finding when it follows from a wrong result", () => {
    const code = py`
      import functools
      def logged(func):
          @functools.wraps(func)
          def wrapper():
              func()
          return wrapper
      @logged
      def size():
          return 2
      sizes = [size()]
      print(sizes[0] + 1)`;
    expect(idsIn(code)).toEqual(["wrapper-drops-result"]);
  });

  it.each([
    ["a raise", 'def check(age):\n    if age < 0:\n        raise ValueError("negative")\ncheck(-1)\n'],
    ["an exit", "import sys\ndef stop():\n    sys.exit(1)\nstop()\n"],
    ["a name that the paste leaves out", "def show():\n    print(settings.colour)\nshow()\n"],
  ])("is not seen in %s", (_, code) => expect(idsIn(code)).toEqual([]));
});

describePitfall(ID, {
  broken: {},
  working: {
    "a failure that is caught": py`
      try:
          print({"tea": 2}["milk"])
      except Exception:
          print("none")`,
    "a failure in a branch that may not run": py`
      import sys
      prices = {"tea": 2}
      if len(sys.argv) > 5:
          print(prices["milk"])`,
  },
});
