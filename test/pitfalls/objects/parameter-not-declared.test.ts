import { expect, test } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { describePitfall, py } from "../../support/pitfall";

describePitfall("parameter-not-declared", {
  broken: {
    "the call passes them": {
      code: py`
        class Tent:
            def __init__(self, poles):
                self.poles = poles
                self.pegs = pegs  # error: parameter-not-declared
                self._colour = colour
        print(Tent(2, 8, "red").pegs)`,
      prints: "8\n",
    },
  },
  working: {
    "a global": py`
      pegs = 8
      class Tent:
          def __init__(self):
              self.pegs = pegs
      print(Tent().pegs)`,
    "a global that may be left out": py`
      class Tent:
          def __init__(self):
              self.pegs = pegs`,
  },
});

test("the quoted error shows that the name is no global", () => {
  const text =
    "class Tent:\n    def __init__(self, poles=2):\n        self.pegs = pegs\n\nNameError: name 'pegs' is not defined";
  const { findings, fixed } = answerFix({ text });
  expect(findings[0].id).toBe("parameter-not-declared");
  expect(fixed).toContain("(self, pegs, poles=2)");
});
