import { py } from "../support/python-source";

const LOUD = py`
  import functools

  def loud(func):
      @functools.wraps(func)
      def wrapper(*args, **kwargs):
          return func(*args, **kwargs)
      return wrapper
`;

/** `calls` are the functions that the walk is certain of, in order. A line marked `# fails` is where it must end. */
export const PROGRAMS: Record<string, { code: string; calls: string }> = {
  "stacked factories: evaluated downwards, applied upwards": {
    calls: "tag tag decorate decorate wrapper wrapper hello",
    code: py`
      def tag(name):
          def decorate(func):
              def wrapper(*args):
                  return f"<{name}>{func(*args)}"
              return wrapper
          return decorate

      @tag("b")
      @tag("i")
      def hello(who):
          return who

      hello("you")
    `,
  },
  "the three kinds, through a subclass": {
    calls: "make __init__ check __init__ __init__ show",
    code: py`
      class Shape:
          def __init__(this):
              this.sides = 0
          @classmethod
          def make(cls):
              return cls()
          @staticmethod
          def check(shape):
              return True
          def show(this):
              return this.sides

      class Square(Shape):
          pass

      Square.make()
      Square.check(None)
      Shape()
      Square().show()
    `,
  },
  "an override reached through self and super": {
    calls: "run step step",
    code: py`
      class Base:
          def run(self):
              self.step()
          def step(self):
              pass

      class Child(Base):
          def step(self):
              super().step()

      Child().run()
    `,
  },
  "super in a diamond goes sideways": {
    calls: "go go",
    code: py`
      class A:
          def go(self): pass
      class B(A):
          def go(self): super().go()
      class C(A):
          def go(self): pass
      class D(B, C): pass
      D().go()
    `,
  },
  "a property and its setter": {
    calls: "__init__ size size",
    code: py`
      class Box:
          def __init__(self):
              self.size = 1
          @property
          def size(self):
              return self._size
          @size.setter
          def size(self, value):
              self._size = value

      print(Box().size)
    `,
  },
  "names that a body deletes, annotates, mangles or may skip": {
    calls: "double",
    code: py`
      class Table:
          width: int
          __secret = 1
          def double(n):
              return n * 2
          a, b = double(1), 3
          if a > 5:
              large = True
          for index in []:
              pass
          del double
    `,
  },
  "a nested class, hooks and a class decorator": {
    calls: "__new__ __init__ __new__ __init_subclass__ __init__ keep __call__",
    code: py`
      class Meta(type):
          def __new__(mcs, name, bases, names):
              return super().__new__(mcs, name, bases, names)
          def __init__(cls, name, bases, names):
              pass
          def __call__(cls):
              return None

      class Plugin(metaclass=Meta):
          def __init_subclass__(cls):
              pass

      def keep(cls):
          return cls

      @keep
      class Csv(Plugin):
          before = 1
          class Options:
              header = True
          after = 2

      Csv()
    `,
  },
  "a class inside a function, under a main guard": {
    calls: "main loud wrapper wave",
    code: `${LOUD}\n${py`
      def main():
          class Hand:
              @loud
              def wave(self):
                  pass
          Hand().wave()

      if __name__ == "__main__":
          main()
    `}`,
  },
  "a wrapper beneath classmethod and property": {
    calls: "loud loud wrapper make wrapper name",
    code: `${LOUD}\n${py`
      class Pet:
          @classmethod
          @loud
          def make(cls): pass
          @property
          @loud
          def name(self): return "Rex"

      Pet.make()
      Pet().name
    `}`,
  },
  "a class-based decorator": {
    calls: "__init__ __call__ ping",
    code: py`
      class Counted:
          def __init__(self, func):
              self.func = func
          def __call__(self, *args):
              return self.func(*args)

      @Counted
      def ping(host):
          pass

      ping("a")
    `,
  },
  "generators and coroutines wait": {
    calls: "main fetch",
    code: py`
      import asyncio

      class Feed:
          def items(self):
              yield self.never()
          def never(self): pass
          async def fetch(self): pass

      async def main():
          await Feed().fetch()

      Feed().items()
      asyncio.run(main())
    `,
  },
  "branches, early returns, caches and empty loops": {
    calls: "pick cached",
    code: py`
      import functools

      class Door:
          def open(self): pass
          def pick(self, key):
              if not key:
                  return
              self.open()

      @functools.lru_cache(maxsize=None)
      def cached(): pass

      Door().pick(None)
      for _ in []:
          Door().open()
      False and Door().open()
      cached()
      if not Door:
          class Never: pass
    `,
  },
  "a raise inside try skips the rest of the block": {
    calls: "take show",
    code: py`
      class Jar:
          def take(self, n):
              if n > 1:
                  raise ValueError(n)
          def show(self): pass

      try:
          Jar().take(2)
          Jar().take(1)
      except ValueError:
          pass
      Jar().show()
    `,
  },
  "a dataclass field that holds a function does not bind": {
    calls: "double",
    code: py`
      from dataclasses import dataclass
      def double(n): return n * 2
      @dataclass
      class Job:
          step: object = double
      Job().step(1)
    `,
  },
  "recursion ends": {
    calls: "down down down down",
    code: "class N:\n    def down(self, n):\n        return n and self.down(n - 1)\nN().down(3)\n",
  },
  "an explicit raise ends the walk": {
    calls: "area",
    code: py`
      class Shape:
          def area(self):
              raise NotImplementedError  # fails
      Shape().area()
      class Later: pass
    `,
  },
  "arguments that do not fit end the walk": {
    calls: "",
    code: py`
      class Point:
          def __init__(self, x, y): pass
      Point(1)  # fails
      class Later: pass
    `,
  },
  "a decorator that is defined further down": {
    calls: "",
    code: py`
      @late  # fails
      def early(): pass
      def late(func): return func
    `,
  },
  "a class is not there for its own decorator": {
    calls: "note",
    code: py`
      def note(cls):
          print(Late)  # fails
          return cls
      @note
      class Late:
          size = 1
    `,
  },
  "a class decorator that makes an object too early": {
    calls: "started __init__",
    code: py`
      def started(cls):
          cls()
          return cls
      @started
      class Engine:
          count = 0
          def __init__(self):
              Engine.count += 1  # fails
    `,
  },
  "a descriptor learns its name while the class is built": {
    calls: "__set_name__",
    code: py`
      class Field:
          def __set_name__(self, owner, name):
              self.name = name
      class Form:
          age = Field()
    `,
  },
  "decorating by hand": {
    calls: "eager wrapper bake",
    code: py`
      def eager(step):
          def wrapper():
              step()
          wrapper()
          return wrapper
      def bake(): pass
      bake = eager(bake)
    `,
  },
  "a failure deep in later calls comes after the class": {
    calls: "loud wrapper outer inner",
    code: `${LOUD}\n${py`
      class Oven:
          heat = 200
          @loud
          def outer(self):
              return self.inner()
          def inner(self):
              return heat  # fails

      Oven().outer()
      Oven().inner()
    `}`,
  },
  "a shared wrapper fails only for the function that needs arguments": {
    calls: "plain plain wrapper fine wrapper",
    code: py`
      def plain(func):
          def wrapper(*args):
              return func()  # fails
          return wrapper

      @plain
      def fine(): pass
      @plain
      def needy(x): pass

      fine()
      needy(1)
    `,
  },
};
