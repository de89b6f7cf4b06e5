import { describePitfall, py } from "../../support/pitfall";

describePitfall("property-called", {
  broken: {
    "borrowed by an unrelated class": {
      code: py`
        class Tile:
            @property
            def area(self):
                return self.side ** 2
        class Rug:
            side = 3
            @property
            def area(self):
                return Tile.area(self)  # error: property-called
        print(Rug().area)`,
      prints: "9\n",
    },
    "a computed number": {
      code: py`
        class Circle:
            def __init__(self, r):
                self.r = r
            @property
            def area(self):
                return 3.14 * self.r ** 2
        print(Circle(2).area())  # error: property-called`,
      prints: "12.56\n",
      cures: ["drop-call"],
    },
    "a stored argument, in a loop": {
      code: py`
        class User:
            def __init__(self, name):
                self._name = name
            @property
            def name(self):
                return self._name
        users = [User("Ann"), User("Bo")]
        for user in users:
            print(user.name())  # error: property-called`,
      prints: "Ann\nBo\n",
      cures: ["drop-call"],
    },
    "the setter called like a method": {
      code: py`
        class Fan:
            def __init__(self):
                self._speed = 0
            @property
            def speed(self):
                return self._speed
            @speed.setter
            def speed(self, value):
                self._speed = value
        fan = Fan()
        fan.speed(4)  # error: property-called
        print(fan.speed)`,
      prints: "4\n",
      cures: ["assign"],
    },
    "read and set by calls in one line": {
      code: py`
        class Fan:
            def __init__(self): self._speed = 1
            @property
            def speed(self): return self._speed
            @speed.setter
            def speed(self, value): self._speed = value
        fan = Fan()
        fan.speed(fan.speed() + 1)  # error: property-called
        print(fan.speed)`,
      prints: "2\n",
    },
    "a property of the standard library": {
      code: py`
        from pathlib import PurePosixPath
        print(PurePosixPath("a/b.txt").suffix())  # error: property-called`,
      prints: ".txt\n",
      cures: ["drop-call"],
    },
    "a cached_property called through super": {
      code: py`
        from functools import cached_property
        class A:
            @cached_property
            def size(self):
                return len("ab")
        class B(A):
            def more(self):
                return super().size() + 1  # error: property-called
        print(B().more())`,
      prints: "3\n",
      cures: ["drop-call"],
    },
    "printed from the class": {
      code: py`
        class Room:
            def __init__(self, degrees):
                self._degrees = degrees
            @property
            def degrees(self):
                return self._degrees
        room = Room(21)
        print(Room.degrees)  # error: property-called`,
      prints: "21\n",
      cures: ["use-instance"],
    },
    "a property that takes an argument": {
      code: py`
        class Price:
            @property
            def times(self, n):  # error: property-called
                return 2 * n
        print(Price().times(3))`,
      prints: "6\n",
      cures: ["plain-method"],
    },
    "class data, kept in a variable": {
      code: py`
        class Zoo:
            animals = ["ant", "bee"]
            def __init__(self, town):
                self.town = town
            @property
            def names(cls):
                return cls.animals
        names = Zoo.names  # error: property-called
        print(len(names))`,
      prints: "2\n",
      cures: ["classproperty"],
    },
    "a bool, in a condition through self": {
      code: py`
        class Q:
            def __init__(self): self.items = []
            @property
            def is_empty(self): return not self.items
            def show(self):
                if self.is_empty():  # error: property-called
                    print("empty")
        Q().show()`,
      prints: "empty\n",
      cures: ["drop-call"],
    },
    "a dataclass's field": {
      code: py`
        from dataclasses import dataclass
        @dataclass
        class P:
            _n: int
            @property
            def n(self): return self._n
        print(P(3).n())  # error: property-called`,
      prints: "3\n",
      cures: ["drop-call"],
    },
    "a dict's item": {
      code: py`
        class P:
            def __init__(self, raw): self.raw = raw
            @property
            def n(self): return self.raw["n"]
        print(P({"n": 3}).n())  # error: property-called`,
      prints: "3\n",
      cures: ["drop-call"],
    },
    "through a validating setter": {
      code: py`
        class T:
            def __init__(self, c): self.c = c
            @property
            def c(self): return self._c
            @c.setter
            def c(self, v): self._c = v
        t = T(25)
        print(t.c())  # error: property-called`,
      prints: "25\n",
      cures: ["drop-call"],
    },
    "the largest item": {
      code: py`
        class T:
            def __init__(self, xs): self.xs = xs
            @property
            def top(self): return max(self.xs)
        print(T([1, 3]).top())  # error: property-called`,
      prints: "3\n",
      cures: ["drop-call"],
    },
    "an abstract property": {
      code: py`
        from abc import ABC, abstractmethod
        class S(ABC):
            @property
            @abstractmethod
            def area(self): ...
            def show(self): print(self.area())  # error: property-called
        class Q(S):
            @property
            def area(self): return 4
        Q().show()`,
      prints: "4\n",
      cures: ["drop-call"],
    },
    "a sort key": {
      code: py`
        class T:
            def __init__(self, n): self._n = n
            @property
            def n(self): return self._n
        print([t.n for t in sorted([T(2), T(1)], key=lambda t: t.n())])  # error: property-called`,
      prints: "[1, 2]\n",
      cures: ["drop-call"],
    },
    "a string method used on the property object": {
      code: py`
        class U:
            def __init__(self, first="ann"): self.first = first
            @property
            def name(self): return self.first
        print(U.name.upper())  # error: property-called`,
      prints: "ANN\n",
      cures: ["new-instance"],
    },
    "read on the class inside a function": {
      code: py`
        class Cfg:
            def __init__(self): self._n = 3
            @property
            def n(self): return self._n
        cfg = Cfg()
        def run():
            for _ in range(1): print(sum(range(Cfg.n)))  # error: property-called
        run()`,
      prints: "3\n",
      cures: ["use-instance"],
    },
    "an enum's property": {
      code: py`
        import enum
        class C(enum.Enum):
            RED = 1
            @property
            def label(self): return self.name.lower()
        print(C.RED.label())  # error: property-called`,
      prints: "red\n",
      cures: ["drop-call"],
    },
    "an object from a factory, held by another": {
      code: py`
        class W:
            def __init__(self, r): self._r = r
            @classmethod
            def std(cls): return cls(1)
            @property
            def d(self): return self._r * 2
        class Bike:
            def __init__(self): self.w = W.std()
            def show(self): print(self.w.d())  # error: property-called
        Bike().show()`,
      prints: "2\n",
      cures: ["drop-call"],
    },
    "the base's setter called as a function": {
      code: py`
        class A:
            @property
            def x(self): return self._x
            @x.setter
            def x(self, v): self._x = v
        class B(A):
            @A.x.setter
            def x(self, v): A.x(self, v + 1)  # error: property-called
        b = B(); b.x = 4
        print(b.x)`,
      prints: "5\n",
      cures: ["base-fset"],
    },
    "a value from JSON, in a program that passes no functions around": {
      code: py`
        import json
        class A:
            def __init__(self, s): self._d = json.loads(s)
            @property
            def n(self): return self._d["n"]
        print(A('{"n": 3}').n())  # error: property-called`,
      prints: "3\n",
    },
    "objects that a function returns": {
      code: py`
        class A:
            def __init__(self, n): self.n = n
            @property
            def total(self): return self.n * 2
        def load(): return [A(n) for n in (1, 2)]
        print(sum(a.total() for a in load()))  # error: property-called`,
      prints: "6\n",
    },
  },
  working: {
    "a property that gives a function": py`
      class Button:
          def __init__(self, action):
              self._action = action
          @property
          def action(self):
              return self._action
          @property
          def kind(self):
              return type(self)
      print(Button(lambda: 1).action(), Button(print).kind(len).action("ab"))`,
    "the property object, on purpose": py`
      class A:
          @property
          def size(self):
              "How big."
              return 1
      class B(A):
          length = A.size
      print(A.size.fget(A()), A.size.__doc__, isinstance(A.size, property), list(map(A.size.fget, [B()])))`,
    "a callback that starts as None": py`
      class Job:
          def __init__(self):
              self._done = None
          @property
          def done(self):
              return self._done
          @done.setter
          def done(self, callback):
              self._done = callback
      job = Job()
      job.done = print
      job.done("finished")`,
    "a table of functions": py`
      class M:
          def __init__(self): self.ops = {"a": len}; self.mode = "a"
          @property
          def op(self): return self.ops[self.mode]
      print(M().op("abc"))`,
    "the type of the property object": py`
      class A:
          @property
          def x(self): return 1
      print(type(A.x).__name__, A.x.fset is None)
      p = A.x
      print(p.__get__(A()))`,
    "a function that arrives through keyword arguments": py`
      class A:
          def __init__(self, **k): self.k = k
          @property
          def hook(self): return self.k["h"]
      def one(): return 1
      print(A(h=one).hook(), A(h=dict).hook(), A(h="a".upper).hook())`,
    "a getter that returns a type": py`
      class A:
          def __init__(self, **k): self.k = k
          @property
          def kind(self): return type(self.k["h"])
      print(A(h=1).kind())`,
    "a property named like a method of str": py`
      class A:
          @property
          def capitalize(self): return 1
      def f(*xs): return [x.capitalize() for x in xs]
      print(A().capitalize, f("a"))`,
  },
});
