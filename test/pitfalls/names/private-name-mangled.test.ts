import { describePitfall, py } from "../../support/pitfall";

describePitfall("private-name-mangled", {
  broken: {
    "read by a subclass": {
      code: py`
        class Account:
            def __init__(self):
                self.__balance = 10
        class Savings(Account):
            def pay(self):
                self.__balance += 5  # error: private-name-mangled
                return self.__balance
        print(Savings().pay())`,
      prints: "15\n",
      cures: ["one-underscore"],
    },
    "called through super": {
      code: py`
        class A:
            def __say(self):
                print("base")
        class B(A):
            def go(self):
                super().__say()  # error: private-name-mangled
        B().go()`,
      prints: "base\n",
      cures: ["one-underscore"],
    },
    "an override that never runs": {
      code: py`
        class Animal:
            def __sound(self):
                return "..."
            def speak(self):
                print(self.__sound())
        class Dog(Animal):
            def __sound(self):  # error: private-name-mangled
                return "woof"
        Dog().speak()`,
      prints: "woof\n",
      cures: ["one-underscore"],
    },
    "set from outside": {
      code: py`
        class Lamp:
            def __init__(self):
                self.__watts = 5
            def show(self):
                print(self.__watts)
        lamp = Lamp()
        lamp.__watts = 20  # error: private-name-mangled
        lamp.show()`,
      prints: "20\n",
      cures: ["one-underscore"],
    },
    "a name that is built for getattr": {
      code: py`
        class Machine:
            def __on_start(self):
                return "started"
            def send(self, event):
                return getattr(self, f"__on_{event}")()  # error: private-name-mangled
        print(Machine().send("start"))`,
      prints: "started\n",
      cures: ["one-underscore"],
    },
    "a module variable under global": {
      code: py`
        __made = 0
        class Part:
            def __init__(self):
                global __made
                __made += 1  # error: private-name-mangled
        Part()
        print(__made)`,
      prints: "1\n",
      cures: ["one-underscore"],
    },
    "read by a decorator's wrapper": {
      code: py`
        def shows(method):
            def wrapper(self):
                print(self.__level)  # error: private-name-mangled
                return method(self)
            return wrapper
        class Tank:
            def __init__(self):
                self.__level = 3
            @shows
            def check(self):
                pass
        Tank().check()`,
      prints: "3\n",
      cures: ["one-underscore"],
    },
    "two underscores defined and one used": {
      code: py`
        class Die:
            def __init__(self):
                self.__sides = 4
            def sides(self):
                return self._sides  # error: private-name-mangled
        print(Die().sides())`,
      prints: "4\n",
      cures: ["one-underscore"],
    },
    "a nested class reading the outer one's": {
      code: py`
        class Outer:
            __seed = 7
            class Inner:
                def get(self):
                    return Outer.__seed  # error: private-name-mangled
        print(Outer.Inner().get())`,
      prints: "7\n",
      cures: ["one-underscore"],
    },
    "a private class used by another": {
      code: py`
        class __Node:
            value = 1
        class Chain:
            def first(self):
                return __Node().value  # error: private-name-mangled
        print(Chain().first())`,
      prints: "1\n",
      cures: ["one-underscore"],
    },
    "a demonstration that it is hidden": {
      code: py`
        class A:
            def __init__(self):
                self.__x = 1
        print(hasattr(A(), "__x"))  # advice: private-name-mangled
        try:
            A().__x
        except Exception:
            print("hidden")`,
      prints: "False\nhidden\n",
      cures: ["one-underscore"],
      printsWith: { "one-underscore": "True\n" },
    },
    "a class attribute overridden by a subclass": {
      code: py`
        class Base:
            __limit = 1
            @classmethod
            def limit(cls):
                return cls.__limit
        class Big(Base):
            __limit = 9  # error: private-name-mangled
        print(Big.limit())`,
      prints: "9\n",
      cures: ["one-underscore"],
    },
    "a subclass's store in __init__, which may be meant as its own": {
      code: py`
        class Base:
            def __init__(self):
                self.__hp = 1
            def hp(self):
                return self.__hp
        class Boss(Base):
            def __init__(self):
                super().__init__()
                self.__hp = 7  # advice: private-name-mangled
        print(Boss().hp())`,
      prints: "1\n",
      printsWith: { "one-underscore": "7\n" },
      cures: ["one-underscore"],
    },
    "a subclass that sets and reads before its own store": {
      code: py`
        class Base:
            def __init__(self):
                self.__n = 1
        class Sub(Base):
            def bump(self):
                self.__n = self.__n + 2  # error: private-name-mangled
                return self.__n
        print(Sub().bump())`,
      prints: "3\n",
      cures: ["one-underscore"],
    },
    "another class's object": {
      code: py`
        class Engine:
            def __init__(self):
                self.__power = 5
        class Car:
            def __init__(self, engine):
                self.engine = engine
            def power(self):
                return self.engine.__power  # error: private-name-mangled
        print(Car(Engine()).power())`,
      prints: "5\n",
      cures: ["one-underscore"],
    },
    "getattr with a default": {
      code: py`
        class Pen:
            def __init__(self):
                self.__colour = "red"
            def get(self):
                return getattr(self, "__colour", None)  # error: private-name-mangled
        print(Pen().get())`,
      prints: "red\n",
      cures: ["one-underscore"],
    },
    "a singleton with hasattr": {
      code: py`
        class One:
            def __new__(cls):
                if not hasattr(cls, "__it"):  # error: private-name-mangled
                    cls.__it = super().__new__(cls)
                return cls.__it
        print(One() is One())`,
      prints: "True\n",
      cures: ["one-underscore"],
    },
    "getattr with a name passed in": {
      code: py`
        class Rec:
            def __init__(self):
                self.__a = 1
            def get(self, name):
                return getattr(self, "__" + name)  # error: private-name-mangled
        print(Rec().get("a"))`,
      prints: "1\n",
      cures: ["one-underscore"],
    },
    "names listed for getattr": {
      code: py`
        class Steps:
            def __first(self): print("a")
            def __second(self): print("b")
            def run(self):
                for name in ("__first", "__second"):  # error: private-name-mangled, error: private-name-mangled
                    getattr(self, name)()
        Steps().run()`,
      prints: "a\nb\n",
      cures: ["one-underscore"],
    },
    "a key of __dict__": {
      code: py`
        class Rec:
            def __init__(self):
                self.__a = 1
            def get(self):
                return self.__dict__["__a"]  # error: private-name-mangled
        print(Rec().get())`,
      prints: "1\n",
      cures: ["one-underscore"],
    },
    "two classes with the same private name, one read outside": {
      code: py`
        class A:
            def __init__(self): self.__v = 1
            def v(self): return self.__v
        class B:
            def __init__(self): self.__v = 2
        print(B().__v)  # error: private-name-mangled`,
      prints: "2\n",
      cures: ["one-underscore"],
    },
    "a private decorator from the module": {
      code: py`
        def __loud(f):
            return f
        class A:
            @__loud  # error: private-name-mangled
            def hi(self):
                print("hi")
        A().hi()`,
      prints: "hi\n",
      cures: ["one-underscore"],
    },
    "a module function that sets it for the class": {
      code: py`
        class A:
            def get(self):
                return self.__size  # error: private-name-mangled
        def setup(a):
            a.__size = 4
        a = A()
        setup(a)
        print(a.get())`,
      prints: "4\n",
      cures: ["one-underscore"],
    },
    "set and printed outside, while the class keeps its own": {
      code: py`
        class Bank:
            def __init__(self):
                self.__cash = 1
            def cash(self):
                return self.__cash
        b = Bank()
        b.__cash = 50  # advice: private-name-mangled
        print(b.__cash)
        print(b.cash())`,
      prints: "50\n1\n",
      printsWith: { "one-underscore": "50\n50\n" },
      cures: ["one-underscore"],
    },
    "read inside main": {
      code: py`
        class A:
            def __init__(self):
                self.__n = 3
        def main():
            a = A()
            print(a.__n)  # error: private-name-mangled
        main()`,
      prints: "3\n",
      cures: ["one-underscore"],
    },
    "a private staticmethod used by a subclass's classmethod": {
      code: py`
        class Base:
            @staticmethod
            def __up(s): return s.upper()
        class Sub(Base):
            @classmethod
            def go(cls, s): return Base.__up(s)  # error: private-name-mangled
        print(Sub.go("a"))`,
      prints: "A\n",
      cures: ["one-underscore"],
    },
    "a constant of the module": {
      code: py`
        __LIMIT = 3
        class A:
            def __init__(self, n=__LIMIT): self.n = n  # error: private-name-mangled
        print(A().n)`,
      prints: "3\n",
      cures: ["one-underscore"],
    },
    "a subclass with a property of the public name": {
      code: py`
        class Base:
            def __init__(self): self.__size = 2
            @property
            def size(self): return self.__size
        class Sub(Base):
            def grow(self): self.__size *= 2  # error: private-name-mangled
        s = Sub(); s.grow()
        print(s.size)`,
      prints: "4\n",
      cures: ["one-underscore"],
    },
    "a name given to attrgetter": {
      code: py`
        from operator import attrgetter
        class A:
            def __init__(self, n): self.__n = n
            def __repr__(self): return str(self.__n)
        print(sorted([A(2), A(1)], key=attrgetter("__n")))  # error: private-name-mangled`,
      prints: "[1, 2]\n",
    },
    "a key of vars": {
      code: py`
        class A:
            def __init__(self): self.__n = 2
            def get(self): return vars(self)["__n"]  # error: private-name-mangled
        print(A().get())`,
      prints: "2\n",
    },
    "set with object.__setattr__": {
      code: py`
        class A:
            def __init__(self): object.__setattr__(self, "__n", 2)
            def get(self): return self.__n  # error: private-name-mangled
        print(A().get())`,
      prints: "2\n",
    },
    "a field of a format string": {
      code: py`
        class A:
            def __init__(self): self.__n = 2
            def __str__(self): return "n={0.__n}".format(self)  # error: private-name-mangled
        print(A())`,
      prints: "n=2\n",
    },
    "patched by name": {
      code: py`
        from unittest import mock
        class A:
            def __load(self): return "real"
            def run(self): return self.__load()
        with mock.patch.object(A, "__load", return_value="fake"):  # error: private-name-mangled
            print(A().run())`,
      prints: "fake\n",
    },
    "a private abstract method": {
      code: py`
        from abc import ABC, abstractmethod
        class B(ABC):
            @abstractmethod
            def __step(self): ...
            def run(self): return self.__step()
        class C(B):
            def __step(self): return 1  # error: private-name-mangled
        print(C().run())`,
      prints: "1\n",
    },
    "a subclass's property that reads before its setter has run": {
      code: py`
        class A:
            def __init__(self): self.__v = 5
            @property
            def v(self): return self.__v
        class B(A):
            @property
            def v(self): return self.__v  # error: private-name-mangled
            @v.setter
            def v(self, x): self.__v = x
        print(B().v)`,
      prints: "5\n",
    },
    "a mark that a registry never finds": {
      code: py`
        class Panel:
            def key(letter):
                def mark(func):
                    func.__key = letter
                    return func
                return mark
            @key("q")
            def quit(self): return "bye"
            del key
        keys = {}
        for member in vars(Panel).values():
            if hasattr(member, "__key"):  # error: private-name-mangled
                keys[getattr(member, "__key")] = member
        print(keys["q"](Panel()))`,
      prints: "bye\n",
    },
  },
  working: {
    "each class keeping its own": py`
      class A:
          def __init__(self):
              self.__tag = "a"
          def a(self):
              return self.__tag
      class B(A):
          def __init__(self):
              super().__init__()
              self.__tag = "b"
          def b(self):
              return self.__tag
      print(B().a(), B().b())`,
    "the mangled name spelled out": py`
      class A:
          __x = 1
          def same(self, other):
              return self.__x == other.__x and hasattr(self, "_A__x")
      print(A._A__x, A().same(A()))`,
    "strings on both sides": py`
      class A:
          def get(self):
              if not hasattr(self, "__memo"):
                  setattr(self, "__memo", 1)
              return getattr(self, "__memo")
      print(A().get())`,
    "a private module function used outside classes": py`
      def __tidy(s):
          return s.strip()
      def tidy(s):
          return __tidy(s)
      class A:
          def go(self):
              return tidy(" a ")
      print(A().go())`,
    "an alias that protects the base from overriding": py`
      class Mapping:
          def __init__(self, items):
              self.__update(items)
          def update(self, items):
              print("base")
          __update = update
      class Sub(Mapping):
          def update(self, keys, values):
              print("sub")
      Sub([])`,
    "a subclass's private that is read by its mangled name": py`
      class A:
          def __init__(self): self.__x = 1
          def x(self): return self.__x
      class B(A):
          def __init__(self):
              super().__init__()
              self.__x = 2
      print(B().x(), sorted(vars(B())))`,
    "a module's private read through a dot": py`
      import types
      ns = types.SimpleNamespace(**{"_A__x": 1})
      class A:
          def get(self): return ns.__x
      print(A().get())`,
    "a subclass of the same name": py`
      class A:
          def __init__(self): self.__x = 1
      Old = A
      class A(Old):
          def get(self): return self.__x
      print(A().get())`,
    "set from outside, and then inspected": py`
      class A:
          def __init__(self):
              self.__x = 1
          def get(self):
              return self.__x
      a = A()
      a.__x = 99  # advice: private-name-mangled
      print(a.get(), vars(a))`,
    "a getattr with a default, beside the mangled name": py`
      class A:
          def __init__(self):
              self.__x = 1
      print(getattr(A(), "__x", "hidden"), getattr(A(), "_A__x"))  # advice: private-name-mangled`,
    "a test that it is hidden": py`
      class A:
          def __init__(self):
              self.__x = 1
      class T:
          def test(self):
              assert not hasattr(A(), "__x")  # advice: private-name-mangled
              print("ok")
      T().test()`,
    "a subclass that sets its own before it reads it": py`
      class A:
          def __init__(self): self.__n = 1
          def a(self): return self.__n
      class B(A):
          def setup(self): self.__n = 2
          def b(self): return self.__n
      def run(o): return o.b()
      def main():
          o = B(); o.setup(); print(o.a(), run(o))
      main()`,
  },
});
