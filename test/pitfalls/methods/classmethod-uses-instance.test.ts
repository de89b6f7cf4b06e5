import { describePitfall, py } from "../../support/pitfall";

describePitfall("classmethod-uses-instance", {
  broken: {
    "reads what __init__ sets": {
      code: py`
        class A:
            def __init__(self): self.b = 10
            @classmethod
            def show(cls): print(cls.b)  # error: classmethod-uses-instance
        A().show()`,
      prints: "10\n",
      cures: ["instance-method"],
    },
    "a factory calls an instance method": {
      code: py`
        class A:
            def __init__(self, t): self.t = t
            def clean(self, s): return s.strip()
            @classmethod
            def parse(cls, s):
                return cls(cls.clean(s))  # error: classmethod-uses-instance
        print(A.parse(" x ").t)`,
      prints: "x\n",
      cures: ["staticmethod"],
    },
    "a factory forgets the object that it made": {
      code: py`
        class A:
            def __init__(self, t): self.t = t
            def check(self): print("ok", self.t)
            @classmethod
            def parse(cls, s):
                o = cls(int(s))
                cls.check()  # error: classmethod-uses-instance
                return o
        A.parse("3")`,
      prints: "ok 3\n",
      cures: ["use-instance"],
    },
    "assigns to the class in place of the object": {
      code: py`
        class A:
            def __init__(self): self.name = "a"
            @classmethod
            def rename(cls, n): cls.name = n  # error: classmethod-uses-instance
        a = A()
        a.rename("b")
        print(a.name)`,
      prints: "b\n",
      cures: ["instance-method"],
    },
    "dataclass fields": {
      code: py`
        from dataclasses import dataclass
        @dataclass
        class A:
            x: int
            y: int
            @classmethod
            def total(cls): return cls.x + cls.y  # error: classmethod-uses-instance
        print(A(1, 2).total())`,
      prints: "3\n",
      cures: ["instance-method"],
    },
    "a factory written like __init__": {
      code: py`
        class A:
            def __init__(self, n): self.n = n
            @classmethod
            def parse(cls, s):
                self.n = int(s)  # error: classmethod-uses-instance
                return self
        print(A.parse("5").n)`,
      prints: "5\n",
      cures: ["make-instance"],
    },
    "reads a property": {
      code: py`
        class A:
            def __init__(self): self.s = 2
            @property
            def area(self): return self.s ** 2
            @classmethod
            def show(cls): print(cls.area)  # error: classmethod-uses-instance
        A().show()`,
      prints: "4\n",
      cures: ["instance-method"],
    },
    "a class counter stays on the class": {
      code: py`
        class U:
            total = 0
            def __init__(self, n):
                self.n = n
            @classmethod
            def visit(cls):
                cls.total += 1
                return f"{self.n} {cls.total}"  # error: classmethod-uses-instance
        print(U("Ann").visit())`,
      prints: "Ann 1\n",
      cures: ["instance-method"],
    },
    "self stands for the class": {
      code: py`
        class U:
            MAX = 7
            @classmethod
            def top(cls): return self.MAX  # error: classmethod-uses-instance
        print(U.top())`,
      prints: "7\n",
      cures: ["use-cls"],
    },
    "calls an instance method through super()": {
      code: py`
        class B:
            def __init__(self): self.n = 1
            def get(self): return self.n
        class C(B):
            @classmethod
            def get(cls): return super().get()  # error: classmethod-uses-instance
        print(C().get())`,
      prints: "1\n",
      cures: ["instance-method"],
    },
    "reads a placeholder": {
      code: py`
        class Dog:
            name = None
            def __init__(self, name): self.name = name
            @classmethod
            def show(cls): print(cls.name)  # error: classmethod-uses-instance
        Dog("Rex").show()`,
      prints: "Rex\n",
      cures: ["instance-method"],
    },
    "an enum member's value": {
      code: py`
        from enum import Enum
        class C(Enum):
            RED = 1
            @classmethod
            def code(cls): return cls.value  # error: classmethod-uses-instance
        print(C.RED.code())`,
      prints: "1\n",
    },
    "hands a property to a helper": {
      code: py`
        def double(n): return n * 2
        class Run:
            @property
            def km(self): return 5
            @classmethod
            def there_and_back(cls): return double(cls.km)  # error: classmethod-uses-instance
        print(Run().there_and_back())`,
      prints: "10\n",
    },
    "passes cls for self": {
      code: py`
        class Name:
            @classmethod
            def parse(cls, text): return cls.tidy(cls, text)  # error: classmethod-uses-instance
            def tidy(self, text): return self.capital(text.strip())
            def capital(self, text): return text.title()
        print(Name.parse(" ann "))`,
      prints: "Ann\n",
    },
  },
  working: {
    "a class default that objects override": py`
      class B:
          limit = 5
          def __init__(self): self.limit = 9
          @classmethod
          def default(cls): return cls.limit
          @classmethod
          def configure(cls, n): cls.limit = n
          def up(self): return 1
          @classmethod
          def all(cls, xs): return [cls.up(x) for x in xs]
      B.configure(3); print(B.default(), B.all([B()]))`,
    "probes before it reads": py`
      class B:
          def __init__(self): self.c = 1
          @classmethod
          def peek(cls): return getattr(cls, "c", 0) if not hasattr(cls, "c") else cls.c
          @classmethod
          def doc(cls): return cls.p.__doc__, isinstance(cls.p, property)
          @property
          def p(self): "d"
      print(B.peek(), B.doc())`,
    "sets the attribute on the class first": py`
      class Cfg:
          def __init__(self): self.url = "x"
          @classmethod
          def setup(cls): cls.url = "y"
          @classmethod
          def get(cls): return cls.url
      Cfg.setup(); print(Cfg.get())`,
    "a parameter called self": py`
      class Shape:
          def __init__(self, s): self.s = s
          @classmethod
          def copy_of(cls, self): return cls(self.s)
          @staticmethod
          def wrap(f):
              def w(self): return f(self)
              return w
          @classmethod
          def getter(cls): return lambda self: self.s
      print(Shape.getter()(Shape.copy_of(Shape(1))))`,
    "asks first whether the class has it": py`
      class Temp:
          def __init__(self): self.unit = "C"
          @classmethod
          def unit_of(cls):
              try:
                  return cls.unit
              except AttributeError:
                  return "none"
          @classmethod
          def other(cls):
              return cls.unit if "unit" in dir(cls) else None
      print(Temp.unit_of(), Temp.other())`,
  },
});
