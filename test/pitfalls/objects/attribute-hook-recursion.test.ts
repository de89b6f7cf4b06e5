import { expect, it } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { describePitfall, py } from "../../support/pitfall";

describePitfall("attribute-hook-recursion", {
  broken: {
    "setattr in __setattr__": {
      code: py`
        class Loud:
            def __setattr__(self, name, value):
                setattr(self, name, value.upper())  # error: attribute-hook-recursion
        sign = Loud()
        sign.text = "hi"
        print(sign.text)`,
      prints: "HI\n",
      cures: ["bypass-hook"],
    },
    "an assignment in __setattr__": {
      code: py`
        class Draft:
            def __setattr__(self, name, value):
                self.is_changed = True  # error: attribute-hook-recursion
                super().__setattr__(name, value)
        draft = Draft()
        draft.text = "hi"
        print(draft.is_changed)`,
      prints: "True\n",
    },
    "__dict__ in __getattribute__": {
      code: py`
        class Sign:
            def __init__(self):
                self.text = "hi"
            def __getattribute__(self, name):
                return self.__dict__[name]  # error: attribute-hook-recursion
        print(Sign().text)`,
      prints: "hi\n",
    },
    "a store that __setattr__ takes": {
      code: py`
        class Options:
            def __init__(self):
                self.values = {}
            def __getattr__(self, name):
                return self.values[name]  # error: attribute-hook-recursion
            def __setattr__(self, name, value):
                self.values[name] = value
        options = Options()
        options.size = 2
        print(options.size)`,
      prints: "2\n",
    },
  },
  working: {
    "a proxy": py`
        class Proxy:
            def __init__(self, target):
                self.target = target
            def __getattr__(self, name):
                return getattr(self.target, name)
        print(Proxy("hi").upper())`,
    "an assignment that the hook lets through": py`
        class Draft:
            def __setattr__(self, name, value):
                if name != "is_changed":
                    self.is_changed = True
                super().__setattr__(name, value)
        Draft().text = "hi"`,
  },
});

it("reasons from the error where the object is made out of sight", () => {
  const proxy = "class Proxy:\n    def __getattr__(self, name):\n        return getattr(self.target, name)\n";
  const text = `\`\`\`\n${proxy}\`\`\`\nCopying one gives RecursionError: maximum recursion depth exceeded`;
  expect(answerFix({ text }).quotedError?.explainedBy).toBe("attribute-hook-recursion");
});
