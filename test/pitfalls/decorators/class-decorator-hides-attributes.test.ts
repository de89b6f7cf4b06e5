import { describePitfall, py } from "../../support/pitfall";

describePitfall("class-decorator-hides-attributes", {
  broken: {
    "a class constant": {
      code: py`
        def proxied(original):
            class Proxy:
                def __init__(self, *args):
                    self.target = original(*args)
                def __getattr__(self, name):
                    return getattr(self.target, name)
            return Proxy
        @proxied
        class Board:
            SIDE = 8
        print(Board().SIDE, Board.SIDE)  # error: class-decorator-hides-attributes`,
      prints: "8 8\n",
      cures: ["subclass", "metaclass"],
    },
    "a static method, used inside the class": {
      code: py`
        def proxied(original):
            class Proxy:
                def __init__(self, *args):
                    self.target = original(*args)
                def __getattr__(self, name):
                    return getattr(self.target, name)
            return Proxy
        @proxied
        class Maths:
            @staticmethod
            def half(n):
                return n / 2
            def quarter(self, n):
                return Maths.half(n) / 2  # error: class-decorator-hides-attributes
        print(Maths().quarter(8))`,
      prints: "2.0\n",
    },
    "methods change the state of the object inside": {
      code: py`
        def proxied(original):
            class Proxy:
                def __init__(self, *args):
                    self.target = original(*args)
                def __getattr__(self, name):
                    return getattr(self.target, name)
            return Proxy
        @proxied
        class Till:
            total = 0
            CURRENCY = "EUR"
            def __init__(self, total):
                self.total = total
        print(Till(5).total, Till.CURRENCY)  # error: class-decorator-hides-attributes`,
      prints: "5 EUR\n",
      cures: ["metaclass"],
    },
    "a hook that logs has to go on seeing each look-up": {
      code: py`
        def watched(label):
            def decorate(cls):
                class Watcher(object):
                    def __init__(self):
                        self.inner = cls()
                    def __getattr__(self, name):
                        print(label, name)
                        return getattr(self.inner, name)
                return Watcher
            return decorate
        @watched("get")
        class Lamp:
            @classmethod
            def kind(cls):
                return "lamp"
            def on(self):
                return "on"
        print(Lamp().on(), Lamp.kind())  # error: class-decorator-hides-attributes`,
      prints: "get on\non lamp\n",
      cures: ["metaclass"],
    },
    "a new class that forwards nothing": {
      code: py`
        def greeter(cls):
            class Greeter:
                def greet(self):
                    return "hi"
            return Greeter
        @greeter
        class Guest:
            def leave(self):
                return "bye"
        print(Guest().greet(), Guest().leave())  # error: class-decorator-hides-attributes`,
      prints: "hi bye\n",
      cures: ["subclass"],
    },
  },
  working: {
    "only instances are used": py`
      def proxied(original):
          class Proxy:
              def __init__(self, *args):
                  self.target = original(*args)
              def __getattr__(self, name):
                  return getattr(self.target, name)
          return Proxy
      @proxied
      class Board:
          SIDE = 8
      print(Board().SIDE)`,
    "the new class is a subclass": py`
      def loud(cls):
          class Loud(cls):
              pass
          return Loud
      @loud
      class Board:
          SIDE = 8
      print(Board.SIDE)`,
    "the attributes are copied over": py`
      def copied(cls):
          class Copy:
              pass
          for name, value in vars(cls).items():
              if not name.startswith("_"):
                  setattr(Copy, name, value)
          return Copy
      @copied
      class Board:
          SIDE = 8
      print(Board.SIDE)`,
    "a metaclass forwards": py`
      def proxied(cls):
          class Meta(type):
              def __getattr__(self, name):
                  return getattr(cls, name)
          class Proxy(metaclass=Meta):
              pass
          return Proxy
      @proxied
      class Board:
          SIDE = 8
      print(Board.SIDE)`,
    "the paste tests for the attribute": py`
      def proxied(original):
          class Proxy:
              def __init__(self, *args):
                  self.target = original(*args)
              def __getattr__(self, name):
                  return getattr(self.target, name)
          return Proxy
      @proxied
      class Board:
          SIDE = 8
      print(hasattr(Board, "SIDE"))`,
  },
});
