import { describePitfall, py } from "../../support/pitfall";

describePitfall("classmethod-missing-cls", {
  broken: {
    "a constructor under a library's base, beside methods that take self": {
      code: py`
        from fractions import Fraction
        class Share(Fraction):
            def label(self): return f"{self} of it"
            def one_of(cls, parts): return cls(1, parts)  # error: classmethod-missing-cls`,
      caller: "\nprint(Share.one_of(4).label())",
      prints: "1/4 of it\n",
    },
    "takes nothing": {
      code: py`
        class T:
            n = 0
            @classmethod
            def get():  # error: classmethod-missing-cls
                return T.n
        print(T.get())`,
      prints: "0\n",
      cures: ["add-cls"],
    },
    "the class lands in another parameter": {
      code: py`
        class T:
            def __init__(self, v): self.v = v
            @classmethod
            def parse(s):  # error: classmethod-missing-cls
                return cls(int(s))
        print(T.parse("4").v)`,
      prints: "4\n",
      cures: ["add-cls"],
    },
    "lacks the decorator": {
      code: py`
        class T:
            _i = None
            def instance(cls):  # error: classmethod-missing-cls
                if cls._i is None: cls._i = cls()
                return cls._i
        T.instance(); print(1)`,
      prints: "1\n",
      cures: ["classmethod"],
    },
    "a default hides the shift": {
      code: py`
        class T:
            def __init__(self, a, b): self.a, self.b = a, b
            def make(cls, a, b=1):  # error: classmethod-missing-cls
                return cls(a, b)
        t = T.make(3)
        print(t.a, t.b)`,
      prints: "3 1\n",
      cures: ["classmethod"],
    },
    "says self in the header and cls in the body": {
      code: py`
        class T:
            n = 2
            @classmethod
            def get(self):
                return cls.n  # error: classmethod-missing-cls
        print(T.get())`,
      prints: "2\n",
      cures: ["classmethod"],
    },
    "only starred arguments": {
      code: py`
        class T:
            def __init__(self, *a): self.a = a
            @classmethod
            def of(*items):  # error: classmethod-missing-cls
                return cls(*items)
        print(len(T.of(1,2,3).a))`,
      prints: "3\n",
      cures: ["add-cls"],
    },
    "passed to map": {
      code: py`
        class C:
            def __init__(self, v): self.v = v
            def parse(cls, s): return cls(int(s))  # error: classmethod-missing-cls
        print([c.v for c in map(C.parse, "12")])`,
      prints: "[1, 2]\n",
      cures: ["classmethod"],
    },
    __new__: {
      code: py`
        class B:
            def __new__():  # error: classmethod-missing-cls
                return super().__new__(cls)
        B(); print(1)`,
      prints: "1\n",
      cures: ["add-cls"],
    },
    "an enum hook with no decorator": {
      code: py`
        from enum import Enum
        class C(Enum):
            RED = 1
            def _missing_(cls, v): return cls.RED  # error: classmethod-missing-cls
        print(C(5).name)`,
      prints: "RED\n",
    },
    "an enum hook with no cls": {
      code: py`
        from enum import Enum
        class C(Enum):
            RED = 1
            @classmethod
            def _missing_(v): return C.RED  # error: classmethod-missing-cls
        print(C(5).name)`,
      prints: "RED\n",
    },
    __subclasshook__: {
      code: py`
        import abc
        class Quacks(abc.ABC):
            def __subclasshook__(cls, other): return True  # error: classmethod-missing-cls
        print(issubclass(int, Quacks))`,
      prints: "True\n",
    },
  },
  working: {
    "a metaclass under a library's base": py`
      import enum
      class Meta(enum.EnumMeta):
          def labels(cls): return [member.name for member in cls]
          def title(cls): return cls.__name__`,
    "a metaclass's methods": py`
      class Meta(type):
          def make(cls): return cls()
          def names(self): return self.__name__
      class A(metaclass=Meta): pass
      A.make(); print(A.names())`,
    "wrapped by assignment": py`
      class Box:
          def make(cls):
              return cls()
          make = classmethod(make)
      print(type(Box.make()).__name__)`,
    "another name for the class": py`
      class Box:
          size = 2
          @classmethod
          def doubled(kind):
              return kind.size * 2
      print(Box.doubled())`,
  },
});
