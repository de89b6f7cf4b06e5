import { expect, test } from "vitest";
import { answerFix } from "../../../src/answer/fix";
import { describePitfall, expectMarkedFindings, py } from "../../support/pitfall";

test("inner-class-lacks-outer is reported, and the cure is left to the asker", () => {
  const code = py`
    class Car:
        def __init__(self):
            self.fuel = 40

        class Gauge:
            def read(self):
                return self.fuel  # error: inner-class-lacks-outer

    print(Car().Gauge().read())`;
  const answer = answerFix({ text: code });
  expectMarkedFindings("inner-class-lacks-outer", code, answer);
  expect(answer.fixed).toBeNull();
});

describePitfall("inner-class-lacks-outer", {
  broken: {},
  working: {
    "the outer object is passed in": py`
      class Car:
          def __init__(self):
              self.fuel = 40

          class Gauge:
              def __init__(self, car):
                  self.car = car
              def read(self):
                  return self.car.fuel

      print(Car.Gauge(Car()).read())`,
  },
});
