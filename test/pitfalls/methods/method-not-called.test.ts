import { describePitfall, py } from "../../support/pitfall";

describePitfall("method-not-called", {
  broken: {
    "in arithmetic": {
      code: py`
        class Cart:
            def total(self): return 40
        print(Cart().total + 2)  # error: method-not-called`,
      prints: "42\n",
      cures: ["call-method", "property"],
    },
    "read like an attribute everywhere": {
      code: py`
        class Room:
            def __init__(self, side): self.side = side
            def area(self): return self.side ** 2
            def rent(self): return self.area * 10  # error: method-not-called
        room = Room(2)
        print(room.rent(), room.area > 3)`,
      prints: "40 True\n",
      cures: ["property", "call-method"],
    },
    "called elsewhere, so no property": {
      code: py`
        class Stack:
            def __init__(self): self.items = [1]
            def is_empty(self): return not self.items
            def peek(self):
                if self.is_empty:  # error: method-not-called
                    return None
                return self.items[-1]
        print(Stack().is_empty(), Stack().peek())`,
      prints: "False 1\n",
      cures: ["call-method"],
    },
    "printed through a variable": {
      code: py`
        class User:
            def name(self): return "Ann"
        shown = User().name  # error: method-not-called
        print(f"hi {shown}")`,
      prints: "hi Ann\n",
    },
    "on a line of its own": {
      code: py`
        class Door:
            def open(self): print("creak")
        door = Door()
        door.open  # error: method-not-called`,
      prints: "creak\n",
      cures: ["call-method"],
    },
    "compared with a value": {
      code: py`
        class Die:
            def roll(self): return 6
        print(Die().roll == 6)  # error: method-not-called`,
      prints: "True\n",
    },
    "looped over in a helper": {
      code: py`
        class Shelf:
            @classmethod
            def titles(cls): return ["a"]
        def show(titles):
            for title in titles: print(title)
        show(Shelf.titles)  # error: method-not-called`,
      prints: "a\n",
      cures: ["call-method"],
    },
    "a staticmethod": {
      code: py`
        class Dice:
            @staticmethod
            def faces(): return [1, 2]
        print(Dice.faces[0])  # error: method-not-called`,
      prints: "1\n",
    },
    "a coroutine method": {
      code: py`
        import asyncio
        class Api:
            async def count(self): return 2
            async def double(self): return self.count * 2  # error: method-not-called
        print(asyncio.run(Api().double()))`,
      prints: "4\n",
    },
  },
  working: {
    "handed over as a callback": py`
      class Job:
          def run(self): return 1
      def start(action=None):
          if action: print("starting", action.__name__, action())
      start(Job().run)`,
    "kept in a table": py`
      class Menu:
          def quit(self): return "bye"
          def __init__(self): self.actions = {"q": self.quit}
      print(Menu().actions["q"]())`,
    "compared with another method": py`
      class Walker:
          def idle(self): return 0
          def __init__(self): self.state = self.idle
          def is_idle(self): return self.state == self.idle
      print(Walker().is_idle())`,
    "a hook that a subclass switches off": py`
      class Base:
          def check(self): return True
          def run(self): return self.check() if self.check else "skipped"
      class Quick(Base):
          check = None
      print(Base().run(), Quick().run())`,
    "tested, then called": py`
      class Base:
          def check(self): return True
          def run(self):
              if self.check: return self.check()
      print(Base().run())`,
    "a lesson on bound methods": py`
      class A:
          def f(self): return 1
      a = A()
      print(str(a.f)[:13], a.f())  # advice: method-not-called`,
    "probed for": py`
      class A:
          def f(self): return 1
      try:
          A().f
      except AttributeError:
          print("none")`,
  },
});
