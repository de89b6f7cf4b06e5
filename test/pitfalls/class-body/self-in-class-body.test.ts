import { describePitfall, py } from "../../support/pitfall";

describePitfall("self-in-class-body", {
  broken: {
    "a decorator's argument, read at each call": {
      code: py`
        def repeat(times):
            def decorate(func):
                def wrapper(*args):
                    return func(*args) * times
                return wrapper
            return decorate
        class Echo:
            def __init__(self):
                self.times = 2
            @repeat(self.times)  # error: self-in-class-body
            def say(self):
                return "ab"
        @repeat(1)
        def free():
            return "x"
        echo = Echo()
        echo.times = 3
        print(echo.say(), free())`,
      prints: "ababab x\n",
      cures: ["read-in-wrapper", "decorate-in-init"],
      printsWith: { "decorate-in-init": "abab x\n" },
    },
    "an argument that the decorator needs before any call": {
      code: py`
        def limit(count):
            def decorate(func):
                left = [count]
                def wrapper(self):
                    left[0] -= 1
                    return func(self) if left[0] >= 0 else "no"
                return wrapper
            return decorate
        class Door:
            def __init__(self, count): self.count = count
            @limit(self.count)  # error: self-in-class-body
            def enter(self):
                return "yes"
        door = Door(1)
        print(door.enter(), door.enter())`,
      prints: "yes no\n",
      cures: ["decorate-in-init"],
    },
    "a decorator that belongs to an attribute": {
      code: py`
        class App:
            def route(self, path):
                def decorate(func):
                    self.routes = {path: func}
                    return func
                return decorate
        class Site:
            def __init__(self):
                self.app = App()
            @self.app.route("/")  # error: self-in-class-body
            def index(self):
                return "home"
        print(Site().app.routes["/"]())`,
      prints: "home\n",
      cures: ["decorate-in-init"],
    },
    "defaults, below a docstring": {
      code: py`
        class Tape:
            def __init__(self):
                self.cells = [1, 2, 3]
            def part(self, start=self.cells[0] - 1, *, end=len(self.cells) - 1):  # error: self-in-class-body
                """A slice."""
                return self.cells[start:end]
        print(Tape().part())`,
      prints: "[1, 2]\n",
      cures: ["sentinel-default"],
    },
    "attributes set with no __init__": {
      code: py`
        class Cart:
            self.items = []  # error: self-in-class-body
            def add(self, item):
                self.items.append(item)
        one, two = Cart(), Cart()
        one.add(1)
        print(one.items, two.items)`,
      prints: "[1] []\n",
      cures: ["move-into-init"],
    },
    "a dataclass field worked out from the others": {
      code: py`
        from dataclasses import dataclass
        @dataclass
        class Rect:
            width: int = 1
            height: int = 2
            area: int = self.width * self.height  # error: self-in-class-body
        print(Rect(3, 4).area)`,
      prints: "12\n",
      cures: ["move-into-init"],
    },
    "a class variable through cls": {
      code: py`
        class Grid:
            SIZE = 2
            EDGE = cls.SIZE + 1  # error: self-in-class-body
        print(Grid.EDGE)`,
      prints: "3\n",
      cures: ["drop-prefix", "assign-after-class"],
    },
    "an __init__ default that reads an attribute set from a parameter": {
      code: py`
        class Rect:
            def __init__(self, w, h=self.w):  # error: self-in-class-body
                self.w = w
                self.h = h
        print(Rect(3).h)`,
      prints: "3\n",
    },
    "an __init__ default that reads an attribute worked out later": {
      code: py`
        class Conn:
            def __init__(self, host, url=self.base + "/x"):  # error: self-in-class-body
                self.base = "http://" + host
                self.url = url
        print(Conn("a").url)`,
      prints: "http://a/x\n",
    },
    "an __init__ default that needs a parameter before its attribute is set": {
      code: py`
        class Rect:
            def __init__(self, w, h=self.w):  # error: self-in-class-body
                self.h = h
                self.w = w
        print(Rect(3).w, Rect(3).h)`,
      prints: "3 3\n",
    },
    "the default factory of a field": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class R:
            w: int
            h: int
            area: int = field(default_factory=lambda: self.w * self.h)  # error: self-in-class-body
        print(R(2, 3).area)`,
      prints: "6\n",
    },
    "a value that needs what a later call sets": {
      code: py`
        class Api:
            def connect(self, host):
                self.host = host
            users = self.host + "/users"  # error: self-in-class-body
        api = Api()
        api.connect("db")
        print(api.users)`,
      prints: "db/users\n",
      cures: ["computed-property"],
    },
    "a test's skip condition": {
      code: py`
        import unittest
        class Checks(unittest.TestCase):
            def setUp(self):
                self.offline = True
            @unittest.skipIf(self.offline, "no network")  # error: self-in-class-body
            def test_ping(self):
                self.fail()
        result = unittest.TestResult()
        Checks("test_ping").run(result)
        print(len(result.skipped))`,
      prints: "1\n",
    },
  },
  working: {
    "a class inside a method, which sees that method's self": py`
      class Outer:
          size = 1
          def make(self):
              class Inner:
                  size = self.size
                  def grow(inner, by=self.size): ...
      Outer().make()`,
    "lambdas and loops that bind the name themselves": py`
      class Box:
          size = property(lambda self: 1)
          names = [cls.__name__ for cls in (int, str)]`,
  },
});
