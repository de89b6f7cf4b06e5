import { describePitfall, py } from "../../support/pitfall";

describePitfall("attribute-not-in-slots", {
  broken: {
    "two names at once": {
      code: py`
        class Buoy:
            __slots__ = ("x",)
            def __init__(self):
                self.x = 1
                self.y = 2  # error: attribute-not-in-slots
                self.z = 3
        print(Buoy().z)`,
      prints: "3\n",
      cures: ["add-slot"],
    },
    "the attribute behind a property": {
      code: py`
        class Buoy:
            __slots__ = "colour"
            @property
            def depth(self):
                return self._depth
            @depth.setter
            def depth(self, value):
                self._depth = value  # error: attribute-not-in-slots`,
      prints: "3\n",
      caller: "\nbuoy = Buoy()\nbuoy.depth = 3\nprint(buoy.depth)",
    },
    "a subclass with empty slots": {
      code: py`
        class Buoy:
            __slots__ = ['x']
        class Bell(Buoy):
            __slots__ = ()
        bell = Bell()
        bell.note = "A"  # error: attribute-not-in-slots
        print(bell.note)`,
      prints: "A\n",
    },
    "a dataclass with slots": {
      code: py`
        from dataclasses import dataclass
        @dataclass(slots=True)
        class Buoy:
            depth: int
            def __post_init__(self):
                self.chain = self.depth * 3  # error: attribute-not-in-slots
        print(Buoy(2).chain)`,
      prints: "6\n",
      versions: { from: 10 },
    },
    "a misspelt name": {
      code: py`
        class Buoy:
            __slots__ = ("depth",)
            def __init__(self):
                self.depth = 1
        buoy = Buoy()
        buoy.detph = 2  # error: attribute-not-in-slots
        print(buoy.depth)`,
      prints: "2\n",
      cures: ["correct-name", "add-slot"],
      printsWith: { "add-slot": "1\n" },
    },
  },
  working: {
    "a subclass without slots": py`
        class Buoy:
            __slots__ = ("x",)
        class Bell(Buoy):
            pass
        Bell().note = "A"`,
    "a __dict__ slot": py`
        class Buoy:
            __slots__ = ("x", "__dict__")
        Buoy().y = 1`,
    "a mixin that leaves the slot to its users": py`
        class Named:
            __slots__ = ()
            def rename(self, name):
                self.name = name`,
    "a demonstration": py`
        class Buoy:
            __slots__ = ("x",)
        try:
            Buoy().y = 1
        except AttributeError:
            print("refused")`,
  },
});
