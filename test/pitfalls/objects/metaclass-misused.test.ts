import { describePitfall, py } from "../../support/pitfall";

describePitfall("metaclass-misused", {
  broken: {
    "listed as a base, so its work is missing": {
      code: py`
        class Labelled(type):
            def __init__(cls, name, bases, body):
                cls.label = name.lower()
        class Jar(Labelled):  # error: metaclass-misused
            pass
        print(Jar.label)`,
      prints: "jar\n",
      cures: ["name-metaclass"],
    },
    "ABCMeta listed as a base": {
      code: py`
        from abc import ABCMeta
        class Jar(ABCMeta):  # error: metaclass-misused
            def open(self):
                return "pop"
        print(Jar().open())`,
      prints: "pop\n",
    },
    "not derived from type": {
      code: py`
        class Labelled(object):  # error: metaclass-misused
            def __init__(cls, name, bases, body):
                super().__init__(name, bases, body)
                cls.label = name.lower()
        class Jar(metaclass=Labelled):
            pass
        print(Jar.label)`,
      prints: "jar\n",
      cures: ["inherit-from-type"],
    },
    "Python 2's spelling": {
      code: py`
        class Labelled(type):
            def __init__(cls, name, bases, body):
                cls.label = name.lower()
        class Jar(object):
            __metaclass__ = Labelled  # error: metaclass-misused
        print(Jar.label)`,
      prints: "jar\n",
    },
  },
  working: {
    "a metaclass that extends another": py`
        class Labelled(type):
            label = "jar"
        class Sealed(Labelled):
            pass
        class Jar(metaclass=Sealed):
            pass
        print(Jar.label, Sealed("Pot", (), {}).__name__)`,
    "a plain class that builds the class itself": py`
        class Maker:
            def __new__(cls, name, bases, body):
                return type(name, bases, body)
        class Jar(metaclass=Maker):
            pass
        print(Jar.__name__)`,
    "both spellings": py`
        class Labelled(type):
            pass
        class Jar(metaclass=Labelled):
            __metaclass__ = Labelled`,
  },
});
