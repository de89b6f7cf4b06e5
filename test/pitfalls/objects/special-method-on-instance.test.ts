import { describePitfall, py } from "../../support/pitfall";

describePitfall("special-method-on-instance", {
  broken: {
    "a length that is set in __init__": {
      code: py`
        class Shelf:
            def __init__(self, books):
                self.__len__ = lambda: len(books)  # error: special-method-on-instance
        print(len(Shelf(["Emma"])))`,
      prints: "1\n",
      cures: ["forward-from-class"],
    },
    "a call that is chosen for each object": {
      code: py`
        class Bell:
            def __init__(self):
                self.__call__ = self.ring  # error: special-method-on-instance
            def ring(self, times):
                return "ding" * times
        print(Bell()(2))`,
      prints: "dingding\n",
    },
    "an operator": {
      code: py`
        class Purse:
            def __init__(self, coins):
                self.__add__ = lambda more: coins + more  # error: special-method-on-instance
        print(Purse(1) + 2)`,
      prints: "3\n",
    },
    "a text that is given to one object": {
      code: py`
        class Bell:
            pass
        bell = Bell()
        bell.__str__ = lambda self: "a bell"  # error: special-method-on-instance
        print(f"{bell}"[:6])`,
      prints: "a bell\n",
      cures: ["put-on-class"],
    },
  },
  working: {
    "set on the class": py`
        class Bell:
            pass
        Bell.__str__ = lambda self: "a bell"
        print(Bell())`,
    "only called by name": py`
        class Shelf:
            def __init__(self):
                self.__len__ = lambda: 0
        print(Shelf().__len__())`,
    "the class passes it on": py`
        class Shelf:
            def __init__(self):
                self.__len__ = lambda: 0
            def __len__(self):
                return self.__len__()
        print(len(Shelf()))`,
    "a name and a docstring": py`
        class Timed:
            def __init__(self, func):
                self.__name__ = func.__name__
                self.__doc__ = func.__doc__
        print(Timed(len).__name__)`,
  },
});
