import { describePitfall, py } from "../../support/pitfall";

describePitfall("method-outside-class", {
  broken: {
    "a property of the module": {
      code: py`
        @property  # error: method-outside-class
        def prices():
            return {"tea": 2}
        print(prices["tea"])`,
      prints: "2\n",
    },
    "an inner function that is called from a table": {
      code: py`
        def main():
            actions = []
            def action(func):
                actions.append(func)
                return func
            @action
            def greet(self, name):  # error: method-outside-class
                return "hello " + name
            print(actions[0]("Ida"))
        main()`,
      prints: "hello Ida\n",
    },
    "methods that lost their indentation": {
      code: py`
        class Dog:
            def __init__(self, n):
                self.n = n

        def bark(self):  # error: method-outside-class
            print(self.n)

        def legs(self):  # error: method-outside-class
            return 2

        d = Dog("Rex")
        d.bark()
        print(d.legs())`,
      prints: "Rex\n2\n",
      cures: ["move-into-class"],
    },
    "a method indented too far": {
      code: py`
        class Dog:
            def __init__(self, n):
                self.n = n
                def bark(self):  # error: method-outside-class
                    print(self.n)
        Dog("Rex").bark()`,
      prints: "Rex\n",
      cures: ["move-into-class"],
    },
    "a classmethod with no class": {
      code: py`
        @classmethod  # error: method-outside-class
        def add(cls, a, b):
            return a + b
        print(add(1, 2))`,
      prints: "3\n",
      cures: ["drop-decorator"],
    },
    "a classmethod below its class": {
      code: py`
        class P:
            def __init__(self, n): self.n = n
        @classmethod
        def parse(cls, s):  # error: method-outside-class
            return cls(int(s))
        print(P.parse("3").n)`,
      prints: "3\n",
      cures: ["move-into-class"],
    },
    __init__: {
      code: py`
        class P:
            """doc"""
        def __init__(self, n):  # error: method-outside-class
            self.n = n
        print(P("a").n)`,
      prints: "a\n",
      cures: ["move-into-class"],
    },
    "a property": {
      code: py`
        class P:
            def __init__(self): self.n = 2
        @property
        def sq(self):  # error: method-outside-class
            return self.n ** 2
        print(P().sq)`,
      prints: "4\n",
      cures: ["move-into-class"],
    },
    "a classmethod called by its bare name": {
      code: py`
        class P:
            def __init__(self, n): self.n = n
        @classmethod  # error: method-outside-class
        def parse(cls, s):
            return cls(int(s))
        print(parse("3").n)`,
      prints: "3\n",
      cures: ["move-into-class"],
    },
    "passed as a sort key": {
      code: py`
        def key(self, x): return x  # error: method-outside-class
        print(sorted([2, 1], key=key))`,
      prints: "[1, 2]\n",
      cures: ["drop-self"],
    },
    "a method calls it without self": {
      code: py`
        class A:
            def __init__(self): self.v = 1
            def go(self): return more(1)
        def more(self, n):  # error: method-outside-class
            return self.v + n
        print(A().go())`,
      prints: "2\n",
      cures: ["pass-self"],
    },
    "a staticmethod before 3.10": {
      versions: { to: 9 },
      code: py`
        @staticmethod  # error: method-outside-class
        def double(n):
            return n * 2
        print(double(2))`,
      prints: "4\n",
      cures: ["drop-decorator"],
    },
    "a staticmethod that also keeps self": {
      versions: { from: 10 },
      code: py`
        @staticmethod
        def f(self, x): return x  # error: method-outside-class
        print(f(3))`,
      prints: "3\n",
    },
  },
  working: {
    "attached to a class later": py`
      def area(self): return self.s ** 2
      def mk(cls): return cls()
      @classmethod
      def other(cls): return 1
      class S:
          s = 2
      S.area = area
      S.mk = classmethod(mk)
      S.other = other
      print(S.mk().area(), area(S()), S.other())`,
    "bound to one object": py`
      import types
      class A:
          def __init__(self): self.v = 1
      def show(self): return self.v
      a = A()
      a.show = types.MethodType(show, a)
      print(a.show())`,
    "attached by type() and by a decorator": py`
      class A:
          def __init__(self): self.v = 1
      def describe(self): return self.v
      B = type("B", (A,), {"describe": describe})
      def extend(c):
          def add(f):
              setattr(c, f.__name__, f)
              return f
          return add
      @extend(A)
      def more(self): return self.v
      print(B().describe(), A().more())`,
    "special methods patched in": py`
      class A:
          def __init__(self): self.n = 1
      def __getattr__(name): raise AttributeError(name)
      def __repr__(self): return "x"
      A.__repr__ = __repr__
      def patch(c):
          def m(self): return self.n
          c.m = m
          return c
      patch(A); print(A(), A().m())`,
    "accessors returned through locals()": py`
      class P:
          def __init__(self): self._x = 1
          def x():
              def fget(self): return self._x
              def fset(self, v): self._x = v
              return locals()
          x = property(**x())
      p = P(); p.x = 3; print(p.x)`,
  },
});
