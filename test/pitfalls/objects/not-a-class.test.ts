import { describePitfall, py } from "../../support/pitfall";

describePitfall("not-a-class", {
  broken: {
    "def under @dataclass": {
      code: py`
        from dataclasses import dataclass
        @dataclass
        def Boat():  # error: not-a-class
            crew: int
        print(Boat(2))`,
      prints: "Boat(crew=2)\n",
    },
    "def for class": {
      code: py`
        def Boat():  # error: not-a-class
            def __init__(self, name):
                self.name = name
        print(Boat("Ada").name)`,
      prints: "Ada\n",
      cures: ["class-statement"],
    },
    "def with a base, never used": {
      code: py`
        class Boat:
            crew = 2
        def Yacht(Boat):  # error: not-a-class
            def hail(self):
                return self.crew`,
      prints: "2\n",
      caller: "\nprint(Yacht().hail())",
    },
    "def for a class that is then a base": {
      code: py`
        def Boat(object):  # error: not-a-class
            def hail(self):
                return "ahoy"
        class Yacht(Boat):
            pass
        print(Yacht().hail())`,
      prints: "ahoy\n",
    },
    "a base that is called": {
      code: py`
        class Boat:
            crew = 2
        class Yacht(Boat()):  # error: not-a-class
            pass
        print(Yacht().crew)`,
      prints: "2\n",
      cures: ["name-the-class"],
    },
    "a module as the base": {
      code: py`
        import datetime
        class Moment(datetime):  # error: not-a-class
            pass
        print(Moment(2020, 1, 2).day)`,
      prints: "2\n",
    },
  },
  working: {
    "a factory of methods": py`
        def Greeter(word):
            def greet(self):
                return word
            return greet
        class Boat:
            greet = Greeter("ahoy")
        print(Boat().greet())`,
    "a function that fits out a class": py`
        def Named(cls):
            def __init__(self, name):
                self.name = name
            cls.__init__ = __init__
        class Boat:
            pass
        Named(Boat)
        print(Boat("Ada").name)`,
    "a base that a function makes": py`
        from collections import namedtuple
        class Spot(namedtuple("Spot", "x y")):
            pass
        print(Spot(1, 2).x)`,
    "a class from a module": py`
        import datetime
        from collections import UserDict
        class Moment(datetime.date):
            pass
        class Log(UserDict):
            pass`,
  },
});
