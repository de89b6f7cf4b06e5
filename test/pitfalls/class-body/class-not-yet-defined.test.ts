import { describePitfall, py } from "../../support/pitfall";

describePitfall("class-not-yet-defined", {
  broken: {
    "a list registry outside the class, called later without self": {
      code: py`
        def step(method):
            Cleaner.steps.append(method)  # error: class-not-yet-defined
            return method

        class Cleaner:
            steps = []

            @step
            def trim(self, line):
                return line.strip()

            @step
            def shout(self, line):
                return line.upper()

            def clean(self, line):
                for one in self.steps:
                    line = one(line)
                return line

        print(Cleaner().clean(" low tide "))`,
      prints: "LOW TIDE\n",
      cures: ["make-decorator-closure", "decorate-after-class"],
    },
    "a factory inside the class that fills a dict of tuples": {
      code: py`
        class Plugin:
          _hooks: dict = {}

          def hook(event, priority=0):
            def decorator(method):
              Plugin._hooks.setdefault(event, []).append((priority, method))  # error: class-not-yet-defined
              return method
            return decorator

          @hook("start", priority=2)
          def late(self):
            return "late"

          @hook("start")
          def early(self):
            return "early"

          def fire(self, event):
            return [fn() for _, fn in sorted(self._hooks.get(event, []), key=lambda pair: pair[0])]

        print(Plugin().fire("start"))`,
      prints: "['early', 'late']\n",
      cures: ["make-decorator-closure", "decorate-after-class"],
    },
    "a registry that later code goes on filling": {
      code: py`
        def task(func):
            Queue.names.add(func.__name__)  # error: class-not-yet-defined
            return func

        class Queue:
            names = set()
            @task
            def first(self): pass

        @task
        def second(): pass

        print(sorted(Queue.names))`,
      prints: "['first', 'second']\n",
    },
    "a decorator that rebinds a class variable": {
      code: py`
        class Suite:
            total = 0
            def case(func):
                Suite.total += 1  # error: class-not-yet-defined
                return func
            @case
            def one(self): pass
            @case
            def two(self): pass
        print(Suite.total)`,
      prints: "2\n",
      cures: ["decorate-after-class"],
    },
    "a constant built from others, in a function": {
      code: py`
        def main():
            class Pallet:
                per_layer = 12
                capacity = Pallet.per_layer * 5  # error: class-not-yet-defined
            print(Pallet.capacity)
        main()`,
      prints: "60\n",
      cures: ["drop-prefix", "assign-after-class"],
    },
    "named instances, and what depends on them": {
      code: py`
        class Temp:
            def __init__(self, degrees):
                self.degrees = degrees

            FREEZING = Temp(0)  # error: class-not-yet-defined
            __BOILING = Temp(100)
            RANGE = (FREEZING, __BOILING)

            def above(self, other=FREEZING):
                return self.degrees > other.degrees

        print(Temp(3).above(), Temp.RANGE[1].degrees)`,
      prints: "True 100\n",
      cures: ["assign-after-class"],
    },
    "a default for which None already has a meaning": {
      code: py`
        class Node:
            def __init__(self, parent=Node(None)):  # error: class-not-yet-defined
                self.parent = parent
        print(Node().parent.parent)`,
      prints: "None\n",
      cures: ["sentinel-default"],
    },
    "its own static decorator": {
      code: py`
        class Page:
            @staticmethod
            def tagged(func):
                return lambda self: "<" + func(self) + ">"
            @Page.tagged  # error: class-not-yet-defined
            def title(self):
                return "x"
        print(Page().title())`,
      prints: "<x>\n",
      cures: ["module-function", "drop-prefix", "decorate-after-class"],
    },
    "a decorator's argument": {
      code: py`
        def accepts(kind):
            def decorate(func):
                return lambda self, other: isinstance(other, kind) and func(self, other)
            return decorate
        class Coin:
            @accepts(Coin)  # error: class-not-yet-defined
            def __eq__(self, other):
                return True
        print(Coin() == Coin())`,
      prints: "True\n",
      cures: ["decorate-after-class"],
    },
    "annotations, with a union": {
      code: py`
        from typing import List
        class Node:
            def link(self, other: Node | None) -> List[Node]:  # error: class-not-yet-defined
                return [self]
        print(len(Node().link(None)))`,
      prints: "1\n",
      cures: ["quoted-annotation", "future-annotations"],
      versions: { to: 13 },
    },
    "an annotation is only advice once it is lazy": {
      code: py`
        class Node:
            def copy(self) -> Node:  # advice: class-not-yet-defined
                return self
        print("ok")`,
      prints: "ok\n",
      versions: { from: 14 },
    },
    "a quoted annotation that singledispatchmethod reads": {
      code: py`
        from functools import singledispatchmethod
        class Money:
            @singledispatchmethod
            def add(self, other):
                return "other"
            @add.register
            def _(self, other: "Money"):  # error: class-not-yet-defined
                return "money"
        print(Money().add(Money()), Money().add(1))`,
      prints: "money other\n",
      cures: ["decorate-after-class"],
    },
    "a class decorator that makes an instance": {
      code: py`
        def started(cls):
            cls()
            return cls
        @started
        class Engine:
            count = 0
            def __init__(self):
                Engine.count += 1  # error: class-not-yet-defined
        print(Engine.count)`,
      prints: "1\n",
      cures: ["through-receiver", "decorate-after-class"],
    },
    "a descriptor that is told its name": {
      code: py`
        class Field:
            def __set_name__(self, owner, name):
                Form.fields.append(name)  # error: class-not-yet-defined
        class Form:
            fields = []
            age = Field()
        print(Form.fields)`,
      prints: "['age']\n",
      cures: ["through-receiver"],
    },
    "a table in an enum, which must not become a member": {
      code: py`
        from enum import Enum
        class Way(Enum):
            UP = 1
            DOWN = 2
            _opposite = {Way.UP: Way.DOWN}  # error: class-not-yet-defined
        print(Way._opposite[Way.UP])`,
      prints: "Way.DOWN\n",
      cures: ["assign-after-class"],
    },
    "a nested subclass": {
      code: py`
        class Shape:
            class Circle(Shape):  # error: class-not-yet-defined
                pass
            def greet(self):
                return "hi"
        print(Shape.Circle().greet())`,
      prints: "hi\n",
      cures: ["assign-after-class"],
    },
    "a registry behind a guard": {
      code: py`
        def handler(func):
            if func.__name__.startswith("_"):
                return func
            name = func.__name__.upper()
            Server.names.append(name)  # error: class-not-yet-defined
            return func
        class Server:
            names = []
            @handler
            def start(self): pass
        print(Server.names)`,
      prints: "['START']\n",
    },
    "spelled __class__": {
      code: py`
        class Svc:
            name = __class__.__name__  # error: class-not-yet-defined
        print(Svc.name)`,
      prints: "Svc\n",
    },
    "in the __init__ of an enum, which runs for each member": {
      code: py`
        from enum import Enum
        class Coin(Enum):
            DIME = 10
            def __init__(self, cents):
                Coin.largest = cents  # error: class-not-yet-defined
        print(Coin.largest)`,
      prints: "10\n",
    },
    "a helper that is reached through a table": {
      code: py`
        def first_size():
            return Shirt.sizes[0]  # error: class-not-yet-defined
        PICKERS = {"size": first_size}
        class Shirt:
            sizes = ["S", "L"]
            usual = PICKERS["size"]()
        print(Shirt.usual)`,
      prints: "S\n",
    },
    "below a gap where the asker left code out": {
      code: py`
        class Urn:
            ...
            EMPTY = Urn()  # error: class-not-yet-defined
        print(type(Urn.EMPTY).__name__)`,
      prints: "Urn\n",
    },
  },
  working: {
    "a branch that a constant turns off": py`
      class Probe:
          debug = False
          if debug:
              sample = Probe()`,
    "the message of an assert that holds": py`
      def checked(cls):
          assert cls.__name__, f"bad {Probe}"
          return cls
      @checked
      class Probe: pass`,
    "a branch for Python 2": py`
      import sys
      class A:
          if sys.version_info < (3, 0):
              text = A.decode
          def f(self): return 1
      print(A().f())`,
    "a metaclass that loops over the bases of its root class": py`
      class Meta(type):
          def __init__(cls, name, bases, ns):
              for b in bases:
                  Base.children.append((b.__name__, name))
      class Base(metaclass=Meta):
          children = []
      class K(Base): pass
      print(Base.children)`,
    "a loop over an empty default": py`
      class Node:
          def __init__(self, kids=()):
              self.kids = [Tree.wrap(k) for k in kids]
              for k in kids:
                  Tree.count += 1
      class Tree:
          count = 0
          empty = Node()
      print(Tree.empty.kids)`,
    "a registry that is switched off": py`
      VERBOSE = False
      def traced(func):
          if VERBOSE:
              Server.seen.append(func)
          return func
      class Server:
          seen = []
          @traced
          def start(self): pass`,
    "code that only a type checker reads": py`
      from typing import TYPE_CHECKING
      if TYPE_CHECKING:
          class Node:
              DEFAULT = Node()`,
    "a wrapper, a lambda and a generator that run later": py`
      def offset(func):
          return lambda self: Dial.start + func(self)
      class Dial:
          start = 1
          steps = (Dial.start for _ in range(2))
          first = staticmethod(lambda: Dial.start)
          @offset
          def read(self):
              return 1
      print(Dial().read(), list(Dial.steps), Dial.first())`,
    "a metaclass that skips the base class": py`
      class Collect(type):
          def __init__(cls, name, bases, namespace):
              if not bases:
                  return
              Plugin.names.append(name)
      class Plugin(metaclass=Collect):
          names = []
      class Audio(Plugin): pass`,
    "an earlier class of the same name": py`
      class Shape:
          sides = 3
      class Shape(Shape):
          corners = Shape.sides`,
    "postponed and quoted annotations": py`
      from __future__ import annotations
      class Node:
          parent: Node
          def copy(self, other: "Node") -> Node: ...`,
    "a helper that names the class only on a path that the body does not take": py`
      def load(path=None):
          if path is None:
              return Config.defaults
          return {"path": path}
      class Config:
          defaults = load("app.ini")`,
    "a registry on a base class, which is finished": py`
      def step(func):
          Base.steps.append(func)
          return func
      class Base:
          steps = []
      class Job(Base):
          @step
          def run(self): pass`,
  },
});
