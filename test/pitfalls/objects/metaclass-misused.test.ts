import { describePitfall, py } from "../../support/pitfall";

describePitfall("metaclass-misused", {
  broken: {
    "a singleton in Python 2's spelling": {
      code: py`
        class Once(type):
            made = None
            def __call__(cls):
                cls.made = cls.made or super().__call__()
                return cls.made
        class Jar:
            __metaclass__ = Once  # error: metaclass-misused
        print(Jar() is Jar())`,
      prints: "True\n",
    },
    "two unrelated metaclasses": {
      code: py`
        class Sealed(type):
            pass
        class Labelled(type):
            pass
        class Jar(metaclass=Sealed):
            pass
        class Tin(metaclass=Labelled):
            pass
        class Pot(Jar, Tin):  # error: metaclass-misused
            pass
        print(Pot.__name__)`,
      prints: "Pot\n",
    },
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
    "two related metaclasses": py`
        class Sealed(type):
            pass
        class Labelled(Sealed):
            pass
        class Jar(metaclass=Sealed):
            pass
        class Tin(metaclass=Labelled):
            pass
        class Pot(Jar, Tin):
            pass
        print(Pot.__name__)`,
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
