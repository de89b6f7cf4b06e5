import { describePitfall, py } from "../../support/pitfall";

describePitfall("special-method-misspelled", {
  broken: {
    "one underscore on each side": {
      code: py`
        class Boat:
            def _init_(self, name):  # error: special-method-misspelled
                self.name = name
        print(Boat("Ada").name)`,
      prints: "Ada\n",
      cures: ["correct-name"],
    },
    "__int__, read through a helper": {
      code: py`
        class Jar:
            def __int__(self):  # error: special-method-misspelled
                self.lid = "on"
                self.size = 2
        def show(jar):
            print(jar.lid, jar.size)
        show(Jar())`,
      prints: "on 2\n",
    },
    "a class that the paste never uses": {
      code: py`
        class Jar:
            def __innit__(self, size):  # error: special-method-misspelled
                self.size = size`,
      prints: "2\n",
      caller: "\nprint(Jar(2).size)",
    },
    "no closing underscores": {
      code: py`
        class Jar:
            def __init(self, size):  # error: special-method-misspelled
                self.size = size
        print(Jar(2).size)`,
      prints: "2\n",
    },
    "a single underscore": {
      code: py`
        class Jar:
            def _init(self, size):  # error: special-method-misspelled
                self.size = size
        print(Jar(2).size)`,
      prints: "2\n",
    },
    "in the parent and the child": {
      code: py`
        class Jar:
            def _init_(self, size):  # error: special-method-misspelled
                self.size = size
        class Urn(Jar):
            def _init_(self, size):
                super()._init_(size * 2)
        print(Urn(2).size)`,
      prints: "4\n",
    },
    "only in the child, so the parent's is used": {
      code: py`
        class Jar:
            def __init__(self, size):
                self.size = size
        class Urn(Jar):
            def __inti__(self, size, lid):  # error: special-method-misspelled
                super().__init__(size)
                self.lid = lid
        print(Urn(2, "on").lid)`,
      prints: "on\n",
    },
    "in the call of the parent's": {
      code: py`
        class Jar:
            def __init__(self, size):
                self.size = size
        class Urn(Jar):
            def __init__(self):
                Jar._init_(self, 3)  # error: special-method-misspelled
        print(Urn().size)`,
      prints: "3\n",
    },
    "a class variable is read instead": {
      code: py`
        class Jar:
            size = 0
            def _init_(self):  # error: special-method-misspelled
                self.size = 2
        print(Jar().size)`,
      prints: "2\n",
    },
    __str__: {
      code: py`
        class Jar:
            def _str_(self):  # error: special-method-misspelled
                return "a jar"
        print(Jar())`,
      prints: "a jar\n",
    },
    __getitem__: {
      code: py`
        class Shelf:
            def __get_item__(self, key):  # error: special-method-misspelled
                return key * 2
        print(Shelf()[2])`,
      prints: "4\n",
    },
    "an operator": {
      code: py`
        class Coin:
            def _add_(self, other):  # error: special-method-misspelled
                return 2
        print(Coin() + Coin())`,
      prints: "2\n",
    },
    "__lt__, for sorting": {
      code: py`
        class Coin:
            def _lt_(self, other):  # error: special-method-misspelled
                return False
        print(len(sorted([Coin(), Coin()])))`,
      prints: "2\n",
    },
    "one that nothing needs yet": {
      code: py`
        class Shelf:
            def _len_(self):  # advice: special-method-misspelled
                return 2
        print("ready")`,
      prints: "ready\n",
    },
  },
  working: {
    "a real __int__": py`
        class Coin:
            def __int__(self):
                return 5
        print(int(Coin()))`,
    "a helper called init": py`
        class Game:
            def init(self, lives):
                self.lives = lives
        game = Game()
        game.init(3)
        print(game.lives)`,
    "a hook for code that is not shown": py`
        class Plugin:
            def _init(self, app):
                self.app = app`,
    "a helper beside the real one": py`
        class Game:
            def __init__(self):
                self._init_()
            def _init_(self):
                self.lives = 3
        print(Game().lives)`,
    "reflected and in-place operators": py`
        class Coin:
            def __radd__(self, other):
                return other + 1
            def __imod__(self, other):
                return self
        print(1 + Coin())`,
    "the protocols of enum and of libraries": py`
        import enum
        class Colour(enum.Enum):
            RED = 1
            @classmethod
            def _missing_(cls, value):
                return cls.RED
        class Page:
            def _repr_html_(self):
                return "<b>red</b>"
        print(Colour(7).name)`,
  },
});
