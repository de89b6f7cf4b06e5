import { describePitfall, py } from "../../support/pitfall";

describePitfall("special-method-signature", {
  broken: {
    "__enter__ yields": {
      code: py`
        class Notes:
            def __enter__(self):
                yield []  # error: special-method-signature
            def __exit__(self, *details):
                pass
        with Notes() as notes:
            notes.append(1)
            print(notes)`,
      prints: "[1]\n",
    },
    "__exit__ with no parameters": {
      code: py`
        class Door:
            def __enter__(self):
                return self
            def __exit__(self):  # error: special-method-signature
                print("shut")
        with Door():
            pass`,
      prints: "shut\n",
      cures: ["fit-parameters"],
    },
    "__eq__ that uses other without taking it": {
      code: py`
        class Coin:
            value = 1
            def __eq__(self):  # error: special-method-signature
                return self.value == other.value`,
      prints: "True\n",
      caller: "\nprint(Coin() == Coin())",
    },
    "__str__ that asks for the object's attribute": {
      code: py`
        class Boat:
            def __init__(self, name):
                self.name = name
            def __str__(self, name):  # error: special-method-signature
                return f"the {name}"
        print(Boat("Ada"))`,
      prints: "the Ada\n",
    },
    "__init__ returns self": {
      code: py`
        class Boat:
            def __init__(self, name):
                self.name = name
                return self  # error: special-method-signature
        print(Boat("Ada").name)`,
      prints: "Ada\n",
      cures: ["return-nothing"],
    },
    "__init__ returns the result of a call": {
      code: py`
        class Boat:
            def __init__(self):
                return self.launch()  # error: special-method-signature
            def launch(self):
                print("afloat")
                return True
        Boat()`,
      prints: "afloat\n",
    },
    "__str__ prints": {
      code: py`
        class Boat:
            length = 9
            def __str__(self):  # error: special-method-signature
                print("a boat")
                print("length", self.length)
        print(Boat())`,
      prints: "a boat\nlength 9\n",
      cures: ["return-text"],
    },
    "__str__ returns a tuple": {
      code: py`
        class Boat:
            length = 9
            def __str__(self):
                return "length", self.length  # error: special-method-signature
        print(Boat())`,
      prints: "length 9\n",
    },
    "__repr__ has no return, and is never used": {
      code: py`
        class Boat:
            def __repr__(self):  # error: special-method-signature
                f"Boat({1 + 1})"`,
      prints: "Boat(2)\n",
      caller: "\nprint(Boat())",
    },
    "__iter__ returns a list": {
      code: py`
        class Fleet:
            def __iter__(self):
                return ["Ada", "Bo"]  # error: special-method-signature
        for name in Fleet():
            print(name)`,
      prints: "Ada\nBo\n",
    },
    "__new__ returns nothing": {
      code: py`
        class Boat:
            crew = 2
            def __new__(cls):  # error: special-method-signature
                print("launch")
        print(Boat().crew)`,
      prints: "launch\n2\n",
    },
    "__enter__ returns nothing": {
      code: py`
        class Door:
            state = "open"
            def __enter__(self):  # error: special-method-signature
                print("in")
            def __exit__(self, *details):
                pass
        with Door() as door:
            print(door.state)`,
      prints: "in\nopen\n",
    },
  },
  working: {
    "a protocol's outline of a method": py`
      from typing import Protocol
      class Addable(Protocol):
          def __add__(self): ...
      def twice(item: Addable):
          return item + item
      print(twice(2))`,
    "__enter__ hands out a stream": py`
        class Notes:
            def __enter__(self):
                yield 1
            def __exit__(self, *details):
                pass
        with Notes() as notes:
            print(list(notes))`,
    "star parameters and defaults": py`
        class Door:
            def __enter__(self):
                print("in")
            def __exit__(self, *details):
                pass
            def __str__(self, verbose=False):
                return "door"
        with Door():
            print(Door())`,
    "an early return": py`
        class Boat:
            def __init__(self, name=None):
                if name is None:
                    return
                self.name = name
                return None
        Boat()`,
    "the parent's result, handed on": py`
        class Stack(list):
            def __init__(self):
                return super().__init__()
        print(Stack())`,
    "a method that is left to subclasses": py`
        class Shape:
            def __str__(self):
                raise NotImplementedError
            def __repr__(self):
                pass`,
    "a decorator that supplies the argument": py`
        def with_width(method):
            return lambda self: method(self, 3)
        class Rule:
            @with_width
            def __str__(self, width):
                return "-" * width
        print(Rule())`,
    "a result that is turned into text": py`
        def as_text(method):
            return lambda self: str(method(self))
        class Coin:
            @as_text
            def __str__(self):
                return 5
        print(Coin())`,
  },
});
