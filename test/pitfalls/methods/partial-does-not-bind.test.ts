import { describePitfall, py } from "../../support/pitfall";

describePitfall("partial-does-not-bind", {
  broken: {
    "a stored argument lands in self": {
      code: py`
        from functools import partial
        class Lamp:
            def switch(self, state): self.state = state
            turn_on = partial(switch, "on")  # error: partial-does-not-bind
        lamp = Lamp()
        lamp.turn_on()
        print(lamp.state)`,
      prints: "on\n",
      cures: ["partialmethod"],
    },
    "only keywords": {
      versions: { to: 13 },
      code: py`
        import functools
        class Lift:
            def move(self, step): return step
            up = functools.partial(move, step=1)  # error: partial-does-not-bind
        print(Lift().up())`,
      prints: "1\n",
    },
    "added in a loop": {
      code: py`
        from functools import partial
        class Log:
            def write(self, level, text): print(level, text)
        for level in ("info", "warn"):
            setattr(Log, level, partial(Log.write, level))  # error: partial-does-not-bind
        Log().warn("hot")`,
      prints: "warn hot\n",
    },
    "never called": {
      code: py`
        from functools import partial
        class Http:
            def send(self, verb): return verb
            get = partial(send, "GET")  # error: partial-does-not-bind`,
      caller: "\nprint(Http().get())",
      prints: "GET\n",
    },
  },
  working: {
    "of a function that takes no object": py`
      from functools import partial
      def scale(factor, n): return factor * n
      class Ruler:
          double = staticmethod(partial(scale, 2))
      print(Ruler().double(2))`,
    "of a bound method, on the object": py`
      from functools import partial
      class Lamp:
          def __init__(self): self.turn_on = partial(self.switch, "on")
          def switch(self, state): return state
      print(Lamp().turn_on())`,
    "called on the class with an object": py`
      from functools import partial
      class Lift:
          def move(self, step): return step
          up = partial(move, step=1)
      print(Lift.up(Lift()))`,
    "inside a property": py`
      from functools import partial
      class Row:
          def cell(self, index): return index
          first = property(partial(cell, index=0))
      print(Row().first)`,
  },
});
