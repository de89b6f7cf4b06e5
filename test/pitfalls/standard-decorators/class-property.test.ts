import { describePitfall, py } from "../../support/pitfall";

describePitfall("class-property", {
  broken: {
    "classmethod over property, once removed": {
      versions: { from: 13 },
      code: py`
        class App:
            _version = 2
            @classmethod  # error: class-property
            @property
            def version(cls):
                return cls._version
        print(f"v{App.version}")`,
      prints: "v2\n",
      cures: ["classproperty", "plain-classmethod"],
    },
    "classmethod over property, iterated": {
      versions: { from: 13 },
      code: py`
        class App:
            @classmethod  # error: class-property
            @property
            def names(cls):
                return ["a"]
        for name in App.names:
            print(name)`,
      prints: "a\n",
      cures: ["classproperty", "plain-classmethod"],
    },
    "classmethod over property, while it works": {
      versions: { from: 9, to: 12 },
      code: py`
        class App:
            @classmethod  # advice: class-property
            @property
            def version(cls):
                return 2
        print(App.version)`,
      prints: "2\n",
      cures: ["classproperty", "plain-classmethod"],
    },
    "read on an object, twice in one class": {
      code: py`
        class App:
            @property  # error: class-property
            @classmethod
            def title(cls):
                return "a"
            @property  # error: class-property
            @staticmethod
            def number():
                return 1
        print(App().title.upper(), App().number)`,
      prints: "A 1\n",
      cures: ["classproperty", "plain-classmethod"],
    },
    "always called": {
      code: py`
        class App:
            @staticmethod  # error: class-property
            @property
            def version():
                return 2
        print(App.version())`,
      prints: "2\n",
      cures: ["plain-classmethod", "classproperty"],
    },
    "with a setter": {
      code: py`
        class App:
            _level = 1
            @classmethod  # error: class-property
            @property
            def level(cls):
                return cls._level
            @level.setter
            def level(cls, value):
                print("set")
                cls._level = value
        App.level = 5
        print(App.level)`,
      prints: "set\n5\n",
      cures: ["metaclass-property"],
    },
    "an abstract declaration": {
      code: py`
        from abc import ABC, abstractmethod
        class Base(ABC):
            @property  # advice: class-property
            @classmethod
            @abstractmethod
            def name(cls): ...
        class Sub(Base):
            name = "sub"
        print(Sub.name, Sub().name)`,
      prints: "sub sub\n",
      cures: ["classproperty"],
    },
    "before it worked": {
      versions: { to: 8 },
      code: py`
        class A:
            n = 2
            @classmethod  # error: class-property
            @property
            def m(cls): return cls.n
        print(A.m + 1)`,
      prints: "3\n",
      cures: ["classproperty", "plain-classmethod"],
    },
    "read through cls and by a subclass": {
      versions: { from: 13 },
      code: py`
        class A:
            @classmethod  # error: class-property
            @property
            def table(cls): return cls.__name__.lower() + "s"
            @classmethod
            def show(cls): print(cls.table)
        class B(A): pass
        B.show()`,
      prints: "bs\n",
      cures: ["classproperty", "plain-classmethod"],
    },
    "abstract, with overrides": {
      versions: { from: 13 },
      code: py`
        from abc import ABC, abstractmethod
        class A(ABC):
            @classmethod  # advice: class-property
            @property
            @abstractmethod
            def key(cls): ...
        class B(A):
            @classmethod  # error: class-property
            @property
            def key(cls): return "x"
        print(B.key)`,
      prints: "x\n",
      cures: ["classproperty"],
    },
    "the call form": {
      code: py`
        class A:
            _v = 2
            @classmethod
            def get(cls): return cls._v
            v = property(get)  # error: class-property
        print(A.v)`,
      prints: "2\n",
      cures: ["classproperty"],
    },
    "property above classmethod with a setter, on objects": {
      code: py`
        class A:
            _v = 1
            @property  # error: class-property
            @classmethod
            def v(cls): return cls._v
            @v.setter
            @classmethod
            def v(cls, n): cls._v = n
        a = A()
        a.v = 5
        print(A().v)`,
      prints: "5\n",
      cures: ["metaclass-property"],
    },
    "over a cache": {
      versions: { from: 13 },
      code: py`
        from functools import cache
        class C:
            @classmethod  # error: class-property
            @property
            @cache
            def n(cls): return 1
        print(C.n + 0)`,
      prints: "1\n",
    },
  },
  working: {
    "a property on a metaclass": py`
      class Meta(type):
          @property
          def table(cls):
              return cls.__name__.lower()
      class User(metaclass=Meta):
          pass
      print(User.table)`,
  },
});
