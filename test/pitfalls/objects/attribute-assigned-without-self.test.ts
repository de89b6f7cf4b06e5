import { describePitfall, py } from "../../support/pitfall";

describePitfall("attribute-assigned-without-self", {
  broken: {
    "a parameter assigned to itself": {
      code: py`
        class Boat:
            def __init__(self, name):
                name = name  # error: attribute-assigned-without-self
        print(Boat("Ada").name)`,
      prints: "Ada\n",
      cures: ["store-on-self"],
    },
    "a local that __init__ goes on to use": {
      code: py`
        class Boat:
            def __init__(self):
                crew = []  # error: attribute-assigned-without-self
                crew.append("Bo")
            def count(self):
                return len(self.crew)`,
      prints: "1\n",
      caller: "\nprint(Boat().count())",
    },
    "in one branch, in a class that is never used": {
      code: py`
        class Boat:
            def __init__(self, name=None):
                if name:
                    name = name  # error: attribute-assigned-without-self
                else:
                    self.name = "unnamed"
        print("defined")`,
      prints: "defined\nAda\n",
      caller: '\nprint(getattr(Boat("Ada"), "name", None))',
    },
    "the two sides are swapped": {
      code: py`
        class Boat:
            def __init__(self, name):
                name = self.name  # error: attribute-assigned-without-self
        print(Boat("Ada").name)`,
      prints: "Ada\n",
    },
    "a comparison": {
      code: py`
        class Boat:
            def __init__(self, name):
                self.name == name  # error: attribute-assigned-without-self
        print(Boat("Ada").name)`,
      prints: "Ada\n",
    },
    "a parameter that is never stored": {
      code: py`
        class Boat:
            def __init__(self, name, crew):  # error: attribute-assigned-without-self
                self.name = name
        print(Boat("Ada", 2).crew)`,
      prints: "2\n",
    },
    "in another method": {
      code: py`
        class Boat:
            def load(self):
                cargo = "tea"  # error: attribute-assigned-without-self
        boat = Boat()
        boat.load()
        print(boat.cargo)`,
      prints: "tea\n",
    },
    "an update that is lost": {
      code: py`
        class Boat:
            def __init__(self):
                self.crew = 1
            def board(self, more):
                crew = self.crew + more  # error: attribute-assigned-without-self
        boat = Boat()
        boat.board(2)
        print(boat.crew)`,
      prints: "3\n",
    },
    "a class variable is read instead": {
      code: py`
        class Boat:
            name = "unnamed"
            def __init__(self, name):
                name = name  # error: attribute-assigned-without-self
        print(Boat("Ada").name)`,
      prints: "Ada\n",
    },
  },
  working: {
    "a local that is stored afterwards": py`
        class Boat:
            def __init__(self, name):
                name = name.title()
                self.name = name
        print(Boat("ada").name)`,
    "a local that only helps": py`
        class Boat:
            def __init__(self, length):
                half = length / 2
                self.middle = half
        print(Boat(4).middle)`,
    "a preview that changes nothing": py`
        class Boat:
            def __init__(self):
                self.crew = 1
            def crew_with(self, more):
                crew = self.crew + more
                return crew
        print(Boat().crew_with(2))`,
    "attributes that are set by name": py`
        class Boat:
            def __init__(self, **details):
                name = details.get("name")
                self.__dict__.update(details)
            def hail(self):
                return self.name
        print(Boat(name="Ada").hail())`,
    "attributes that are set by name, in a class that is never used": py`
        class Boat:
            def __init__(self, name):
                vars(self).update(locals())
            def hail(self):
                return self.name`,
    "a property of that name": py`
        class Boat:
            def __init__(self, feet):
                metres = feet * 0.3
                self._metres = metres
            @property
            def metres(self):
                return self._metres
        print(Boat(10).metres)`,
  },
});
