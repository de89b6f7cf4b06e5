import { describePitfall, py } from "../../support/pitfall";

describePitfall("property-setter-mismatch", {
  broken: {
    "with no calling code": {
      code: py`
        class Jar:
            @property
            def size(self):
                return self._size
            @size.setter
            def set_size(self, value):  # error: property-setter-mismatch
                self._size = value`,
      caller: "jar = Jar(); jar.size = 2; print(jar.size)",
      prints: "2\n",
    },
    "a setter with another name": {
      code: py`
        class A:
            def __init__(self):
                self._size = 0
            @property
            def size(self):
                return self._size
            @size.setter
            def set_size(self, value):  # error: property-setter-mismatch
                self._size = value
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["one-name"],
    },
    "a setter with another name that is called": {
      code: py`
        class A:
            _size = 0
            @property
            def size(self):
                return self._size
            @size.setter
            def set_size(self, value):  # error: property-setter-mismatch
                self._size = value
        a = A()
        a.set_size(3)  # error: property-called
        print(a.size)`,
      prints: "3\n",
      cures: ["one-name"],
    },
    "get_ and set_": {
      code: py`
        class A:
            _size = 0
            @property
            def get_size(self): return self._size
            @get_size.setter
            def set_size(self, value): self._size = value  # error: property-setter-mismatch
        a = A()
        a.get_size = 3
        print(a.get_size)`,
      prints: "3\n",
      cures: ["one-name"],
    },
    "no parameter for the value": {
      code: py`
        class A:
            @property
            def size(self): return self._size
            @size.setter
            def size(self): self._size = value  # error: property-setter-mismatch
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["add-value-parameter"],
    },
    "property twice": {
      code: py`
        class A:
            @property
            def size(self):
                return self._size
            @property  # error: property-setter-mismatch
            def size(self, value):
                self._size = value
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["attach-setter"],
    },
    "property.setter": {
      code: py`
        class A:
            @property
            def size(self):
                return self._size
            @property.setter  # error: property-setter-mismatch
            def size(self, value):
                self._size = value
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["attach-setter"],
    },
    "the backing name in the decorator": {
      code: py`
        class A:
            @property
            def size(self):
                return self._size
            @_size.setter  # error: property-setter-mismatch
            def size(self, value):
                self._size = value
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["attach-setter"],
    },
    "a getter named get_": {
      code: py`
        class A:
            @property
            def get_size(self):
                return self._size
            @size.setter  # error: property-setter-mismatch
            def size(self, value):
                self._size = value
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["attach-setter"],
    },
    "no decorator on the setter": {
      code: py`
        class A:
            @property
            def size(self):
                return self._size
            def size(self, value):  # error: property-setter-mismatch
                self._size = value * 2
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "6\n",
      cures: ["attach-setter"],
    },
    "a decorator copied from another property": {
      code: py`
        class Rect:
            def __init__(self, w, h):
                self._w, self._h = w, h
            @property
            def width(self):
                return self._w
            @property
            def height(self):
                return self._h
            @width.setter  # error: property-setter-mismatch
            def height(self, value):
                self._h = value
        r = Rect(1, 2)
        print(r.width, r.height)`,
      prints: "1 2\n",
      cures: ["attach-setter"],
    },
    "no setter, assigned from outside": {
      code: py`
        class Score:
            def __init__(self):
                self.__points = 1
            @property
            def points(self):
                return self.__points
        s = Score()
        s.points += 10  # error: property-setter-mismatch
        print(s.points)`,
      prints: "11\n",
      cures: ["add-setter"],
    },
    "dropped by a subclass's getter": {
      code: py`
        class User:
            def __init__(self, name):
                self.name = name  # error: property-setter-mismatch
            @property
            def name(self):
                return self._name
            @name.setter
            def name(self, value):
                self._name = value.strip()
        class Loud(User):
            @property
            def name(self):
                return super().name.upper()
        print(Loud(" ann ").name)`,
      prints: "ANN\n",
      cures: ["keep-base-setter"],
    },
    "a computed value that __init__ also stores": {
      code: py`
        class Rect:
            def __init__(self, w, h):
                self.w, self.h = w, h
                self.area = w * h  # error: property-setter-mismatch
            @property
            def area(self):
                return self.w * self.h
        print(Rect(2, 3).area)`,
      prints: "6\n",
      cures: ["drop-assignment"],
    },
    "a getter with no @property": {
      code: py`
        class A:
            def size(self):  # error: property-setter-mismatch
                return self._size
            @size.setter
            def size(self, value):
                self._size = value
        a = A()
        a.size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["add-property"],
    },
    "a second name that is used as one": {
      code: py`
        class A:
            @property
            def size(self):
                return self._size
            @size.setter
            def new_size(self, value):  # advice: property-setter-mismatch
                self._size = value
        a = A()
        a.new_size = 3
        print(a.size)`,
      prints: "3\n",
      cures: ["one-name"],
    },
    "a deleter and setter with other names": {
      code: py`
        class A:
            def __init__(self): self.x = 3
            @property
            def x(self): return self._x
            @x.setter
            def x_setter(self, v): self._x = v  # error: property-setter-mismatch
            @x.deleter
            def x_deleter(self): del self._x
        print(A().x)`,
      prints: "3\n",
      cures: ["one-name"],
    },
    "an undecorated set_ method": {
      code: py`
        class A:
            _x = 0
            @property
            def x(self): return self._x
            def set_x(self, v): self._x = v * 2
        a = A()
        a.x = 3  # error: property-setter-mismatch
        print(a.x)`,
      prints: "6\n",
      cures: ["add-setter"],
    },
    "the call form without its setter": {
      code: py`
        class A:
            def get_x(self): return self._x
            def set_x(self, v): self._x = v * 2
            x = property(get_x)
        a = A()
        a.x = 3  # error: property-setter-mismatch
        print(a.x)`,
      prints: "6\n",
      cures: ["add-setter"],
    },
    "a base's __init__ assigns what a subclass computes": {
      code: py`
        class Base:
            def __init__(self, name): self.name = name  # error: property-setter-mismatch
        class Sub(Base):
            @property
            def name(self): return self._name
        print(Sub("sub").name)`,
      prints: "sub\n",
      cures: ["add-setter"],
    },
    "a setter with no getter at all": {
      code: py`
        class A:
            @x.setter  # error: property-setter-mismatch
            def x(self, v): self._x = v
        a = A()
        a.x = 3
        print(a.x)`,
      prints: "3\n",
      cures: ["add-getter"],
    },
    "a cached_property with a setter": {
      code: py`
        from functools import cached_property
        class A:
            @cached_property
            def x(self): return 1  # error: property-setter-mismatch
            @x.setter
            def x(self, v): self._x = v
        a = A()
        print(a.x)
        a.x = 3
        print(a.x)`,
      prints: "1\n3\n",
      cures: ["drop-setter"],
    },
    "an assignment inside an unrelated try": {
      code: py`
        class A:
            def __init__(self): self._n = 0
            @property
            def n(self): return self._n
            def load(self, text):
                try:
                    self.n = int(text)  # error: property-setter-mismatch
                except ValueError:
                    pass
        a = A()
        a.load("2")
        print(a.n)`,
      prints: "2\n",
      cures: ["assign-backing", "add-setter"],
    },
    "a dataclass that stores in __post_init__": {
      code: py`
        from dataclasses import dataclass
        @dataclass
        class A:
            n: int
            def __post_init__(self): self.sq = self.n ** 2  # error: property-setter-mismatch
            @property
            def sq(self): return self._sq
        print(A(2).sq)`,
      prints: "4\n",
      cures: ["assign-backing", "add-setter"],
    },
  },
  working: {
    "a setter that only the subclass has": py`
      class Base:
          @property
          def size(self):
              return self._size
          def grow(self):
              self.size = 2
      class Sub(Base):
          @Base.size.setter
          def size(self, value):
              self._size = value
      s = Sub()
      s.grow()
      print(s.size)`,
    "a demonstration that it is read-only": py`
      class A:
          @property
          def size(self):
              return 1
      try:
          A().size = 2
      except Exception as error:
          print(type(error).__name__)`,
    "the call form, in two steps": py`
      class A:
          def _get(self):
              return self._size
          def _set(self, value):
              self._size = value
          size = property(_get)
          size = size.setter(_set)
      a = A()
      a.size = 1
      print(a.size)`,
    "a refusal that the caller catches": py`
      class A:
          @property
          def x(self): return 1
      def poke(a): a.x = 2
      try: poke(A())
      except AttributeError: print("read only")`,
  },
});
