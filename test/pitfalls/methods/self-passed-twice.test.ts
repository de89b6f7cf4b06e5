import { describePitfall, py } from "../../support/pitfall";

describePitfall("self-passed-twice", {
  broken: {
    "on self": {
      code: py`
        class A:
            def f(self): return 1
            def g(self): return self.f(self)  # error: self-passed-twice
        print(A().g())`,
      prints: "1\n",
      cures: ["drop-argument"],
    },
    "on cls, with a keyword": {
      code: py`
        class A:
            @classmethod
            def f(cls, x): return x
            @classmethod
            def g(cls): return cls.f(cls, x=2)  # error: self-passed-twice
        print(A.g())`,
      prints: "2\n",
      cures: ["drop-argument"],
    },
    "to an exception's __init__": {
      code: py`
        class E(Exception):
            def __init__(self, m):
                super().__init__(self, m)  # error: self-passed-twice
        print(E("bad").args[0])`,
      prints: "bad\n",
      cures: ["drop-argument"],
    },
    "a default hides the shift": {
      code: py`
        class A:
            def __init__(self, name=None): self.name = name or "anon"
        class B(A):
            def __init__(self): super().__init__(self)  # error: self-passed-twice
        print(B().name)`,
      prints: "anon\n",
      cures: ["drop-argument"],
    },
    "to another object's method": {
      code: py`
        class E:
            def start(self): return 1
        class C:
            def __init__(self): self.e = E()
            def go(self): return self.e.start(self)  # error: self-passed-twice
        print(C().go())`,
      prints: "1\n",
      cures: ["drop-argument"],
    },
    "in front of starred arguments": {
      code: py`
        class A:
            def __init__(self, a, b): print(a + b)
        class B(A):
            def __init__(self, *args, **kw): super().__init__(self, *args, **kw)  # error: self-passed-twice
        B(1, 2)`,
      prints: "3\n",
      cures: ["drop-argument"],
    },
    "outside any method": {
      code: py`
        class P:
            def get(self): return 1
        print(P.get(self))  # error: self-passed-twice, error: instance-method-called-on-class`,
      prints: "1\n",
      cures: ["drop-argument"],
    },
    "to cls(...)": {
      code: py`
        class A:
            def __init__(self, v): self.v = v
            @classmethod
            def of(cls, v): return cls(cls, v)  # error: self-passed-twice
        print(A.of(3).v)`,
      prints: "3\n",
      cures: ["drop-argument"],
    },
    "to a built-in base": {
      code: py`
        class L(list):
            def add(self, x): super().append(self, x)  # error: self-passed-twice
        l = L(); l.add(1); print(l)`,
      prints: "[1]\n",
      cures: ["drop-argument"],
    },
    "self as the last argument": {
      code: py`
        class A:
            def f(self, x): return x + 1
            def g(self): return self.f(2, self)  # error: self-passed-twice
        print(A().g())`,
      prints: "3\n",
    },
    "self as a keyword": {
      code: py`
        class A:
            def f(self, x): return x + 1
            def g(self): return self.f(self=self, x=2)  # error: self-passed-twice
        print(A().g())`,
      prints: "3\n",
    },
    "an attribute passed to its own method": {
      code: py`
        class E:
            def start(self): return "go"
        class Car:
            def __init__(self): self.e = E()
            def go(self): return self.e.start(self.e)  # error: self-passed-twice
        print(Car().go())`,
      prints: "go\n",
    },
    "among a thread's arguments": {
      code: py`
        from threading import Thread
        class Worker:
            def work(self, n): print(n)
            def start(self):
                Thread(target=self.work, args=(self, 1)).run()  # error: self-passed-twice
        Worker().start()`,
      prints: "1\n",
    },
  },
  working: {
    "copies itself through its class": py`
      class Bag(dict):
          def __init__(self, other=()):
              for key in other:
                  self[key] = 1
          def copy(self):
              return self.__class__(self)
      print(Bag("a").copy())`,
    "compares an object with itself": py`
      class A:
          def greet(self, other=None): return other is self
          def go(self): return self.greet(self)
          def __eq__(self, o): return True
          def same(self): return self.__eq__(self)
      print(A().go(), A().same())`,
    "an object that is its own owner": py`
      class B:
          def __init__(self, owner=None): self.owner = owner
          def attach(self, o): self.o = o
      class K(B):
          def __init__(self):
              super().__init__(self)
              super().attach(self)
      k = K(); print(k.owner is k)`,
    "calls through the base's name": py`
      class Base:
          def __init__(self, n):
              self.n = n
      class Kid(Base):
          def __init__(self):
              Base.__init__(self, 1)
      print(Kid().n)`,
    "self as a later argument that fits": py`
      class Child:
          def __init__(self, parent): self.parent = parent
      class Tree:
          def __init__(self): self.kids = []
          def attach(self, name, parent=None): return parent is self
          def go(self): return self.attach("a", self), self.attach("b", parent=self), Child(self).parent is self
      print(Tree().go())`,
    "an object combined with itself": py`
      class V:
          def __init__(self, x): self.x = x
          def dot(self, o): return self.x * o.x
          def mul(self, o=2): return self.x * (o.x if isinstance(o, V) else o)
          def sq(self): return self.mul(self)
      v = V(3); print(v.dot(v), v.sq(), V.dot(v, v), V.mul(v))`,
  },
});
