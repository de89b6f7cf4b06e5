import { describePitfall, py } from "../../support/pitfall";

describePitfall("function-attribute-binds", {
  broken: {
    "a lambda": {
      code: py`
        class A:
            f = lambda x: x * 2  # error: function-attribute-binds
        print(A().f(2))`,
      prints: "4\n",
      cures: ["staticmethod"],
    },
    "a subclass sets the base's sort key": {
      code: py`
        def low(s): return s.lower()
        class Base:
            key = None
            def sort(self, xs): return sorted(xs, key=self.key)
        class S(Base):
            key = low  # error: function-attribute-binds
        print(S().sort(["b", "a"]))`,
      prints: "['a', 'b']\n",
      cures: ["staticmethod"],
    },
    "stored through cls": {
      code: py`
        def cb(x): print("got", x)
        class B:
            handler = None
            @classmethod
            def set(cls, f): cls.handler = f  # error: function-attribute-binds
            def fire(self): self.handler(1)
        B.set(cb)
        B().fire()`,
      prints: "got 1\n",
      cures: ["staticmethod"],
    },
    "assigned after the class": {
      code: py`
        def now(): return 5
        class B: pass
        B.clock = now  # error: function-attribute-binds
        print(B().clock())`,
      prints: "5\n",
      cures: ["staticmethod"],
    },
    "another class's staticmethod": {
      code: py`
        class U:
            @staticmethod
            def inc(x): return x + 1
        class B:
            step = U.inc  # error: function-attribute-binds
            def go(self): return self.step(1)
        print(B().go())`,
      prints: "2\n",
      cures: ["staticmethod"],
    },
    "a library function": {
      code: py`
        import json
        class B:
            enc = json.dumps  # error: function-attribute-binds
            def go(self): return self.enc([1])
        print(B().go())`,
      prints: "[1]\n",
      cures: ["staticmethod"],
    },
    "a default hides the shift": {
      code: py`
        def fmt(v, unit="kg"): return f"{v:.1f} {unit}"
        class A:
            show = fmt  # error: function-attribute-binds
        print(A().show(1))`,
      prints: "1.0 kg\n",
      cures: ["staticmethod"],
    },
    "set with setattr": {
      code: py`
        def inc(x): return x + 1
        class A: pass
        setattr(A, "inc", inc)  # error: function-attribute-binds
        print(A().inc(1))`,
      prints: "2\n",
      cures: ["staticmethod"],
    },
    "stored by a class decorator": {
      code: py`
        def with_key(f):
            def deco(cls):
                cls.key = f  # error: function-attribute-binds
                return cls
            return deco
        @with_key(lambda x: x * 2)
        class Holder:
            def run(self): return self.key(2)
        print(Holder().run())`,
      prints: "4\n",
    },
    "a wrapper stored by its own decorator": {
      code: py`
        import functools
        class Holder:
            def run(self): return self.fn(2)
        def register(f):
            @functools.wraps(f)
            def wrapper(*a, **k): return f(*a, **k)
            Holder.fn = wrapper  # error: function-attribute-binds
            return wrapper
        @register
        def double(x): return x * 2
        print(Holder().run())`,
      prints: "4\n",
    },
    "a method of str": {
      code: py`
        class Form:
            validator = str.split  # error: function-attribute-binds
            def run(self, s): return self.validator(s)
        print(Form().run("a"))`,
      prints: "['a']\n",
    },
    "the object lands among the starred arguments": {
      code: py`
        class Row:
            kinds = lambda *cells: [type(cell).__name__ for cell in cells]  # error: function-attribute-binds
        print(Row().kinds(1))`,
      prints: "['int']\n",
    },
  },
  working: {
    "fields, and calls through the class": py`
      def f(x): return x
      from dataclasses import dataclass
      from typing import Callable, NamedTuple
      @dataclass
      class A:
          cb: Callable = f
      class T(NamedTuple):
          cb: Callable = f
      class B:
          cb = f
          def go(self): return type(self).cb(1), B.cb(2)
      print(A().cb(1), T().cb(1), B().go())`,
    "functions that are meant to bind": py`
      def describe(obj): return obj.n
      def ident(x): return 1
      class A:
          n = 1
          d = describe
          i = ident
          size = lambda s, k=2: s.n * k
      print(A().d(), A().i(), A().size())`,
    "callables that do not bind": py`
      from functools import singledispatchmethod, partial, partialmethod
      def f(a, b): return a + b
      class A:
          add1 = partial(f, 1)
          g = staticmethod(f)
          @singledispatchmethod
          def __init__(self, x): self.x = x
          @__init__.register
          def _(self, x: str): self.x = int(x)
      print(A("1").x, A(1).g(1, 2))`,
    "a class decorator that adds real methods": py`
      def add_method(cls):
          def describe(obj, prefix=""): return prefix + obj.name
          cls.describe = describe
          cls.__repr__ = lambda o: "R"
          cls.create = staticmethod(lambda: cls())
          return cls
      @add_method
      class A:
          name = "a"
      print(A().describe(), A().describe(">"), A(), A().create().name)`,
  },
});
