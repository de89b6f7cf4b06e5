import { expect, test } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { describePitfall, expectMarkedFindings, py } from "../../support/pitfall";

test("setter-bypassed is reported, and the cure is left to the asker", () => {
  const code = py`
    class Dial:
        @property
        def level(self):
            return self._level
        @level.setter
        def level(self, value):
            self._level = min(value, 10)

    Dial.level = 50  # error: setter-bypassed
    print(Dial.level)`;
  const answer = answerFix({ text: code });
  expectMarkedFindings("setter-bypassed", code, answer);
  expect(answer.fixed).toBeNull();
});

describePitfall("setter-bypassed", {
  broken: {},
  working: {
    "on an object": py`
      class Dial:
          @property
          def level(self):
              return self._level
          @level.setter
          def level(self, value):
              self._level = min(value, 10)

      Dial().level = 50`,
    "another property": py`
      class Dial:
          @property
          def level(self):
              return self._level
          @level.setter
          def level(self, value):
              self._level = min(value, 10)

      Dial.level = property(lambda dial: 1)`,
    "a change in place gets advice": py`
      class Bag:
          _items = []
          @property
          def items(self):
              return self._items
          @items.setter
          def items(self, value):
              print("set")
              self._items = value
      Bag().items.append(1)  # advice: setter-bypassed`,
  },
});
