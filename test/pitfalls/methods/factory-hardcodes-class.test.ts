import { describePitfall, py } from "../../support/pitfall";

describePitfall("factory-hardcodes-class", {
  broken: {
    "through __class__": {
      code: py`
        class Boat:
            @staticmethod
            def launch():
                return __class__()  # error: factory-hardcodes-class
        class Yacht(Boat):
            pass
        print(type(Yacht.launch()).__name__)`,
      prints: "Yacht\n",
    },
    "a classmethod that ignores cls": {
      code: py`
        class A:
            @classmethod
            def make(cls): return A()  # error: factory-hardcodes-class
        class Dog(A): pass
        print(type(Dog.make()).__name__)`,
      prints: "Dog\n",
      cures: ["classmethod-factory"],
    },
    "an accessor": {
      code: py`
        class M:
            table = "base"
            @staticmethod
            def name(): return M.table  # error: factory-hardcodes-class
        class U(M):
            table = "users"
        print(U.name())`,
      prints: "users\n",
      cures: ["classmethod-factory"],
    },
    "builds a list": {
      code: py`
        class M:
            def __init__(self, v): self.v = v
            @staticmethod
            def many(xs):
                return [M(x) for x in xs]  # error: factory-hardcodes-class
        class U(M):
            def dbl(self): return self.v * 2
        for u in U.many([1]):
            print(u.dbl())`,
      prints: "2\n",
      cures: ["classmethod-factory"],
    },
    "a copy method": {
      code: py`
        class M:
            def __init__(self, v): self.v = v
            def copy(self): return M(self.v)  # error: factory-hardcodes-class
        class U(M): pass
        print(type(U(1).copy()).__name__)`,
      prints: "U\n",
      cures: ["type-of-self"],
    },
    "one factory calls another": {
      code: py`
        class M:
            def __init__(self, v): self.v = v
            @staticmethod
            def of(v):
                m = M(v)  # error: factory-hardcodes-class
                return m
            @staticmethod
            def parse(s): return M.of(int(s))  # error: factory-hardcodes-class
        class U(M): pass
        u = U.parse("1")
        print(type(u).__name__, u.v)`,
      prints: "U 1\n",
      cures: ["classmethod-factory"],
    },
    "the result fails in another function": {
      code: py`
        class A:
            def __init__(self, v): self.v = v
            @staticmethod
            def load(v): return A(v)  # error: factory-hardcodes-class
        class B(A):
            def __init__(self, v, extra="x"):
                super().__init__(v)
                self.extra = extra
        def show(b): print(b.extra)
        show(B.load(1))`,
      prints: "x\n",
      cures: ["classmethod-factory"],
    },
    "reached through a sibling": {
      code: py`
        class Car:
            LIMIT = 100
            @staticmethod
            def clamp(v): return min(v, Car.LIMIT)  # error: factory-hardcodes-class
            def drive(self, v): return self.clamp(v)
        class Van(Car):
            LIMIT = 60
        print(Van().drive(90))`,
      prints: "60\n",
      cures: ["classmethod-factory"],
    },
    "is only advice with no subclass": {
      code: py`
        class Coin:
            def __init__(self, pence):
                self.pence = pence
            @staticmethod
            def parse(text):
                return Coin(int(text))  # advice: factory-hardcodes-class
        print(Coin.parse("5").pence)`,
      prints: "5\n",
      cures: ["classmethod-factory"],
    },
    "an operator loses the subclass": {
      code: py`
        class V:
            def __init__(self, x): self.x = x
            def __add__(self, o): return V(self.x + o.x)  # error: factory-hardcodes-class
        class Money(V):
            def fmt(self): return f"EUR {self.x}"
        t = Money(1)
        t += Money(2)
        print(t.fmt())`,
      prints: "EUR 3\n",
    },
    "an operator whose result prints as the base": {
      code: py`
        class V:
            def __init__(self, x): self.x = x
            def __neg__(self): return V(-self.x)  # error: factory-hardcodes-class
            def __str__(self): return str(self.x)
        class Money(V):
            def __str__(self): return f"EUR {self.x}"
        print(-Money(1))`,
      prints: "EUR -1\n",
    },
    "get_instance keeps one object for each class": {
      code: py`
        class Log:
            __i = None
            @staticmethod
            def get():
                if not Log.__i:
                    Log.__i = Log()  # error: factory-hardcodes-class
                return Log.__i
        class Sub(Log): pass
        print(Log.get() is Sub.get())
        print(type(Sub.get()).__name__)`,
      prints: "False\nSub\n",
    },
    "built through __new__": {
      code: py`
        class D:
            @classmethod
            def of(cls):
                o = object.__new__(D)  # error: factory-hardcodes-class
                return o
        class Sub(D): pass
        print(type(Sub.of()).__name__)`,
      prints: "Sub\n",
    },
    "builds with cls, from the base's value": {
      code: py`
        class Ruler:
            SCALE = 1
            def __init__(self, size): self.size = size
            @classmethod
            def unit(cls): return cls(Ruler.SCALE)  # error: factory-hardcodes-class
        class Double(Ruler):
            SCALE = 2
        print(Double.unit().size)`,
      prints: "2\n",
    },
  },
  working: {
    "a counter that subclasses share": py`
      class B:
          count = 0
          def __init__(self): B.count += 1
          @staticmethod
          def made(): return B.count
      class K(B): pass
      K(); print(K.made())`,
    "a registry that subclasses share": py`
      class Base:
          registry = {}
          @classmethod
          def register(cls): Base.registry[cls.__name__] = cls
          @classmethod
          def lookup(cls, n): return Base.registry[n]()
          _next = 0
          @staticmethod
          def next_id():
              Base._next += 1
              return Base._next
      class K(Base): pass
      K.register(); print(type(K.lookup("K")).__name__, K.next_id())`,
    "compares its own value with the base's": py`
      class B:
          rate = 1
          def base_rate(self): return B.rate
          def ratio(self): return self.rate / B.rate
      class K(B):
          rate = 2
      print(K().ratio())`,
    "picks a subclass": py`
      class Parcel:
          @staticmethod
          def for_weight(kilos):
              return Crate() if kilos > 20 else Parcel()
      class Crate(Parcel):
          pass
      print(type(Crate.for_weight(1)).__name__)`,
    "a singleton that subclasses share": py`
      class Log:
          _i = None
          @staticmethod
          def get():
              if Log._i is None:
                  Log._i = Log()  # advice: factory-hardcodes-class
              return Log._i
      class Sub(Log): pass
      print(Sub.get() is Log.get())`,
    "makes a child, not a copy": py`
      class Node:
          def __init__(self, v): self.v = v; self.kids = []
          def add(self, v):
              child = Node(v)
              self.kids.append(child)
              return child
          def show(self): return f"node {self.v}"
      class Root(Node):
          def show(self): return "root"
      r = Root(0); print(r.show(), r.add(1).show())`,
    "asks for the base value by name": py`
      class Animal:
          sound = "..."
          def speak(self): return self.sound
          def base_sound(self): return Animal.sound
      class Dog(Animal):
          sound = "woof"
      print(Dog().speak(), Dog().base_sound())`,
    "a subclass takes the result apart": py`
      class Base:
          def __init__(self, x): self.x = x
          @classmethod
          def parse(cls, s): return Base(int(s))  # advice: factory-hardcodes-class
      class Sub(Base):
          @classmethod
          def parse(cls, s): return cls(super().parse(s).x * 2)
      print(Sub.parse("1").x)`,
  },
});
