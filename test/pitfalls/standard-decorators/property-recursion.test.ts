import { describePitfall, py } from "../../support/pitfall";

describePitfall("property-recursion", {
  broken: {
    "getter and setter": {
      code: py`
        class Pot:
            def __init__(self, litres):
                self.litres = litres
            @property
            def litres(self):
                return self.litres  # error: property-recursion
            @litres.setter
            def litres(self, value):
                if value < 0:
                    raise ValueError("negative")
                else:
                    self.litres = value
        print(Pot(5).litres)`,
      prints: "5\n",
      cures: ["backing-attribute"],
    },
    "a setter beside a getter with a private backing": {
      code: py`
        class Dial:
            def __init__(self):
                self.__level = 0
            @property
            def level(self):
                return self.__level
            @level.setter
            def level(self, n):
                if n > 100:
                    self.level = 100
                else:
                    self.level = n  # error: property-recursion
        d = Dial()
        print(d.level)
        d.level = 200
        print(d.level)`,
      prints: "0\n100\n",
      cures: ["backing-attribute"],
    },
    "a getter with no setter": {
      code: py`
        class User:
            def __init__(self, name):
                self.name = name  # error: property-setter-mismatch
            @property
            def name(self):
                return self.name.title()  # error: property-recursion
        print(User("ann").name)`,
      prints: "Ann\n",
      cures: ["backing-attribute"],
    },
    "a lazy getter": {
      code: py`
        class Feed:
            def __init__(self):
                self._rows = None
            @property
            def rows(self):
                if self.rows is None:  # error: property-recursion
                    print("load")
                    self._rows = [1]
                return self._rows
        f = Feed()
        print(f.rows, f.rows)`,
      prints: "load\n[1] [1]\n",
      cures: ["backing-attribute"],
    },
    "an override that means the base's": {
      code: py`
        class Item:
            @property
            def price(self):
                return 10
        class Gift(Item):
            @property
            def price(self):
                return self.price * 2  # error: property-recursion
        print(Gift().price)`,
      prints: "20\n",
      cures: ["base-property"],
    },
    "a class-level starting value": {
      code: py`
        class Tally:
            count = 0
            @property
            def count(self):
                return self.count  # error: property-recursion
            @count.setter
            def count(self, value):
                setattr(self, "count", value)
        t = Tally()
        print(t.count)
        t.count = 3
        print(t.count)`,
      prints: "0\n3\n",
      cures: ["backing-attribute"],
    },
    "a setter that compares with the old value": {
      code: py`
        class Watch:
            def __init__(self):
                self._value = 1
            @property
            def value(self):
                return self._value
            @value.setter
            def value(self, new):
                print(self.value, "->", new)
                self.value = new  # error: property-recursion
        Watch().value = 2`,
      prints: "1 -> 2\n",
      cures: ["backing-attribute"],
    },
    "hasattr, with no calling code": {
      code: py`
        class Feed:
            @property
            def rows(self):
                if not hasattr(self, "rows"):  # error: property-recursion
                    self.rows = [1]
                return self.rows`,
      caller: "print(Feed().rows)",
      prints: "[1]\n",
      cures: ["backing-attribute"],
    },
    "a lambda": {
      code: py`
        class Pair:
            def __init__(self):
                self._size = 2
            size = property(lambda self: self.size)  # error: property-recursion
        print(Pair().size)`,
      prints: "2\n",
      cures: ["backing-attribute"],
    },
    "a deleter": {
      code: py`
        class A:
            def __init__(self): self._x = 1
            @property
            def x(self): return self._x
            @x.deleter
            def x(self):
                print("gone")
                del self.x  # error: property-recursion
        del A().x`,
      prints: "gone\n",
      cures: ["backing-attribute"],
    },
    "two properties over one value": {
      code: py`
        class T:
            def __init__(self, c): self.celsius = c
            @property
            def celsius(self) -> float: return self.celsius  # error: property-recursion
            @celsius.setter
            def celsius(self, v: float): self.celsius = float(v)
            @property
            def f(self): return self.celsius * 9 / 5 + 32
        print(T(100).f)`,
      prints: "212.0\n",
      cures: ["backing-attribute"],
    },
    "a lazy getter with try": {
      code: py`
        class A:
            @property
            def x(self):
                try:
                    return self.x  # error: property-recursion
                except AttributeError:
                    print("load")
                    self.x = 1
                    return self.x
        a = A()
        print(a.x, a.x)`,
      prints: "load\n1 1\n",
      cures: ["backing-attribute"],
    },
    "a subclass's setter": {
      code: py`
        class A:
            _x = 0
            @property
            def x(self): return self._x
            @x.setter
            def x(self, v): self._x = v
        class B(A):
            @A.x.setter
            def x(self, v): self.x = v * 2  # error: property-recursion
        b = B(); b.x = 2
        print(b.x)`,
      prints: "4\n",
      cures: ["base-property"],
    },
    "a getter that goes through a helper": {
      code: py`
        class A:
            def __init__(self): self._x = 1
            def get_x(self): return self.x  # error: property-recursion
            @property
            def x(self): return self.get_x()
        print(A().x)`,
      prints: "1\n",
      cures: ["backing-attribute"],
    },
    "a base's plain attribute": {
      code: py`
        class Pet:
            def __init__(self, name): self.name = name  # error: property-setter-mismatch
        class Dog(Pet):
            @property
            def name(self): return self.name.upper()  # error: property-recursion
        print(Dog("rex").name)`,
      prints: "REX\n",
      cures: ["backing-attribute"],
    },
    "a class attribute of the base": {
      code: py`
        class Base:
            size = 4
        class Sub(Base):
            @property
            def size(self): return self.size * 2  # error: property-recursion
        print(Sub().size)`,
      prints: "8\n",
      cures: ["base-property"],
    },
    "getattr with a default": {
      code: py`
        class A:
            @property
            def x(self): return getattr(self, "x", None)  # error: property-recursion
            @x.setter
            def x(self, v): self._x = v
        a = A(); print(a.x); a.x = 2; print(a.x)`,
      prints: "None\n2\n",
      cures: ["backing-attribute"],
    },
    "a setter that uses object.__setattr__": {
      code: py`
        class A:
            def __init__(self): self.x = 1
            @property
            def x(self): return self.__dict__["x"]
            @x.setter
            def x(self, v): object.__setattr__(self, "x", v)  # error: property-recursion
        print(A().x)`,
      prints: "1\n",
    },
  },
  working: {
    "a setter that converts and tries again": py`
      class Age:
          @property
          def years(self):
              return self._years
          @years.setter
          def years(self, value):
              if isinstance(value, str):
                  self.years = int(value)
              else:
                  self._years = value
      a = Age()
      a.years = "3"
      print(a.years)`,
    "the same property on another object": py`
      class Node:
          def __init__(self, parent):
              self.parent = parent
          @property
          def depth(self):
              return self.parent.depth + 1 if self.parent else 0
      print(Node(Node(None)).depth)`,
    "a getter that fills itself through the setter": py`
      class Feed:
          _rows = None
          @property
          def rows(self):
              if self._rows is None:
                  self.rows = [1]
                  return self.rows
              return self._rows
          @rows.setter
          def rows(self, value):
              self._rows = value
      print(Feed().rows)`,
    "a setter that reads the getter": py`
      class Peak:
          _top = 0
          @property
          def top(self):
              return self._top
          @top.setter
          def top(self, value):
              self._top = max(self.top, value)
      p = Peak()
      p.top = 2
      print(p.top)`,
  },
});
