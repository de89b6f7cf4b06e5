import { describePitfall, py } from "../../support/pitfall";

describePitfall("used-before-defined", {
  broken: {
    "a static helper further down": {
      code: py`
        class Atlas:
            pages = _load(2)  # error: used-before-defined

            @staticmethod
            def _load(count):
                return list(range(count))
        print(Atlas.pages)`,
      prints: "[0, 1]\n",
      cures: ["module-function", "reorder"],
    },
    "a method in a table": {
      code: py`
        class Shell:
            TABLE = {"one": do_one}  # error: used-before-defined
            def run(self):
                return self.TABLE["one"](self)
            def do_one(self):
                return 1
        print(Shell().run())`,
      prints: "1\n",
      cures: ["reorder"],
    },
    "a setter above its property": {
      code: py`
        class Box:
            @size.setter  # error: used-before-defined
            def size(self, value):
                self._size = value
            @property
            def size(self):
                return self._size
        box = Box()
        box.size = 2
        print(box.size)`,
      prints: "2\n",
      cures: ["reorder"],
    },
    "a class below, with a base of its own": {
      code: py`
        class Car:
            spare = Wheel()  # error: used-before-defined
        class Part: pass
        class Wheel(Part): pass
        print(type(Car.spare).__name__)`,
      prints: "Wheel\n",
      cures: ["reorder"],
    },
    "two classes that name each other": {
      code: py`
        class Egg:
            becomes = Hen  # error: used-before-defined
        class Hen:
            lays = Egg
        print(Egg.becomes.__name__)`,
      prints: "Hen\n",
      cures: ["assign-after-class"],
    },
    "a function that the body reaches through another": {
      code: py`
        def build():
            return first() + 1  # error: used-before-defined
        class Table:
            SIZE = build()
        def first():
            return 1
        print(Table.SIZE)`,
      prints: "2\n",
      cures: ["reorder"],
    },
    "an annotation that names a later class": {
      code: py`
        class Car:
            def spare(self) -> Wheel: ...  # error: used-before-defined
        class Wheel: pass
        print("ok")`,
      prints: "ok\n",
      cures: ["quoted-annotation", "future-annotations"],
      versions: { to: 13 },
    },
    "a helper that shares the name of a built-in": {
      code: py`
        class R:
            TITLE = format("a", 3, "-")  # error: used-before-defined
            @staticmethod
            def format(s, n, c): return s + c * n
        print(R.TITLE)`,
      prints: "a---\n",
      versions: { from: 10 },
    },
    "a base further down": {
      code: py`
        class Oak(Tree):  # error: used-before-defined
            pass
        class Tree:
            roots = True
        print(Oak.roots)`,
      prints: "True\n",
    },
    "a function's decorator further down": {
      code: py`
        @doubled  # error: used-before-defined
        def two():
            return 2
        def doubled(func):
            return lambda: func() * 2
        print(two())`,
      prints: "4\n",
    },
  },
  working: {
    "a name put in the body through vars()": py`
      class A:
          x = 1
          vars().update({"y": 2})
          z = y + x
          def y2(self): pass
          y = 5
      print(A.z)`,
    "built-ins used above methods of the same name": py`
      import datetime
      class Ev:
          def datetime(self) -> datetime.datetime: return 1
          id = id
          def list(self) -> list: return []
          order = sorted([2,1])
          def sorted(self): return self.order
          top = max(1, 2)
          def max(self): return self.top
      print(Ev().sorted(), Ev().max())`,
    "a name that the metaclass provides": py`
      class Rules(type):
          @classmethod
          def __prepare__(cls, name, bases):
              return {"rule": lambda func: func}
      class Grammar(metaclass=Rules):
          @rule
          def word(self): pass
      def rule(): pass`,
    "a method that calls a function further down": py`
      class Table:
          def size(self):
              return first()
      def first():
          return 1
      Table().size()`,
    "a global or builtin that the body redefines later": py`
      LIMIT = 1
      class Table:
          SMALL = LIMIT + len(list("a"))
          LIMIT = 5
          def list(self): pass`,
    "a class made inside a function, after the module has run": py`
      def make():
          class Table:
              SIZE = first()
      def first():
          return 1
      make()`,
  },
});
