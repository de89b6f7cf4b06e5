import { describePitfall, py } from "../../support/pitfall";

const rope = (result: string) => `class Rope:
    @classmethod
    def from_feet(cls, feet):
        cls.inches = feet * 12  # error: factory-changes-class
        return ${result}
short = Rope.from_feet(1)
long = Rope.from_feet(5)
print(short.inches, long.inches)`;

describePitfall("factory-changes-class", {
  broken: {
    "it returns the class": { code: rope("cls"), prints: "12 60\n" },
    "it returns an empty object": { code: rope("cls()"), prints: "12 60\n" },
  },
  working: {
    "settings of the class, chained": py`
      class Log:
          @classmethod
          def at(cls, level):
              cls.level = level
              return cls
      print(Log.at(2).at(3).level)`,
    "a declared class variable": py`
      class Rope:
          latest = None
          @classmethod
          def from_feet(cls, feet):
              cls.latest = feet
              return cls()
      one = Rope.from_feet(1)
      two = Rope.from_feet(2)
      print(Rope.latest)`,
  },
});
