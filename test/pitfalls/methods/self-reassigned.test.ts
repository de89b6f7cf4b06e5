import { describePitfall, py } from "../../support/pitfall";

describePitfall("self-reassigned", {
  broken: {
    "a new object": {
      code: py`
        class Score:
            def __init__(self, points):
                self.points = points
            def reset(self):
                self = Score(0)  # error: self-reassigned

        score = Score(7)
        score.reset()
        print(score.points)`,
      prints: "0\n",
    },
  },
  working: {
    "the name is used afterwards": py`
      class Score:
          def __init__(self, points):
              self.points = points
          def reset(self):
              self = Score(0)
              return self

      score = Score(7)
      score.reset()
      print(score.points)`,
    "a cycle is broken": py`
      class Score:
          def __init__(self, points):
              self.points = points
          def reset(self):
              self = None

      score = Score(7)
      score.reset()
      print(score.points)`,
  },
});
