import { describePitfall, py } from "../../support/pitfall";

describePitfall("mutable-default-argument", {
  broken: {
    "two objects share a list": {
      code: py`
        class Boat:
            def __init__(self, crew=[]):  # error: mutable-default-argument
                self.crew = crew
            def board(self, name):
                self.crew.append(name)
        ada, bo = Boat(), Boat()
        ada.board("Cy")
        print(ada.crew, bo.crew)`,
      prints: "['Cy'] []\n",
      cures: ["none-default"],
    },
    "two calls share a dict": {
      code: py`
        def note(key, log: dict = {}):  # error: mutable-default-argument
            """Notes a key."""
            log[key] = True
            return log
        note("a")
        print(note("b"))`,
      prints: "{'b': True}\n",
    },
    "one object so far": {
      code: py`
        class Boat:
            def __init__(self, crew=[]):  # advice: mutable-default-argument
                self.crew = crew
        print(Boat().crew)`,
      prints: "[]\n",
    },
  },
  working: {
    "a default that is only read": py`
        def total(prices=[]):
            return sum(prices)
        print(total(), total())`,
    "a copy": py`
        class Boat:
            def __init__(self, crew=[]):
                self.crew = list(crew)
        ada, bo = Boat(), Boat()
        ada.crew.append("Cy")
        print(bo.crew)`,
    "a table of remembered results": py`
        def square(n, memo={}):
            if n not in memo:
                memo[n] = n * n
            return memo[n]
        print(square(2), square(3))`,
    "a registry that is meant to be shared": py`
        FLEET = []
        def enlist(name, fleet=FLEET):
            fleet.append(name)
            return fleet
        enlist("Ada")
        print(enlist("Bo"))`,
    "private state": py`
        def remember(name, _seen=[]):
            _seen.append(name)
            return _seen
        remember("Ada")
        print(remember("Bo"))`,
  },
});
