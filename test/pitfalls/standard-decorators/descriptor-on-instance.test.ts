import { describePitfall, py } from "../../support/pitfall";

const DIAL = py`
  class Dial:
      def __get__(self, instance, owner):
          return 180
`;

describePitfall("descriptor-on-instance", {
  broken: {
    "a descriptor in __init__": {
      code: `${DIAL}
class Oven:
    def __init__(self):
        self.heat = Dial()  # error: descriptor-on-instance
    def hotter(self):
        return self.heat + 20
print(Oven().hotter())`,
      prints: "200\n",
    },
    "a property from outside": {
      code: py`
        class Oven:
            pass
        oven = Oven()
        oven.heat = property(lambda self: 180)  # error: descriptor-on-instance
        print(oven.heat + 20)`,
      prints: "200\n",
    },
    setattr: {
      code: py`
        class Oven:
            pass
        oven = Oven()
        setattr(oven, "heat", property(lambda self: 180))  # error: descriptor-on-instance
        print(oven.heat + 20)`,
      prints: "200\n",
    },
  },
  working: {
    "on the class": `${DIAL}\nclass Oven:\n    pass\nOven.heat = Dial()\nprint(Oven().heat)`,
    "run by hand": py`
      class Oven:
          def __init__(self):
              self.dial = property(lambda oven: 180)
          def heat(self):
              return self.dial.fget(self)
      print(Oven().heat())`,
    "handed in": py`
      class Keeper:
          def __init__(self, kept):
              self.kept = kept
      dial = property(len)
      print(Keeper(dial).kept is dial)`,
  },
});
