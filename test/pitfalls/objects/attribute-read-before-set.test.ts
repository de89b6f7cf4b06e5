import { describePitfall, py } from "../../support/pitfall";

describePitfall("attribute-read-before-set", {
  broken: {
    "__init__ calls a method too early": {
      code: py`
        class Boat:
            def __init__(self, name):
                self.hail()
                self.name = name
            def hail(self):
                print(self.name)  # error: attribute-read-before-set
        Boat("Ada")`,
      prints: "Ada\n",
      cures: ["set-first"],
    },
    "the same, never used": {
      code: py`
        class Boat:
            def __init__(self, length):
                self.area = self.length * 2  # error: attribute-read-before-set
                self.length = length`,
      prints: "6\n",
      caller: "\nprint(Boat(3).area)",
    },
    "the parent's __init__ needs the child's attribute": {
      code: py`
        class Boat:
            def __init__(self):
                self.hail()
        class Yacht(Boat):
            def __init__(self):
                super().__init__()
                self.name = "Ada"
            def hail(self):
                print(self.name)  # error: attribute-read-before-set
        Yacht()`,
      prints: "Ada\n",
    },
    "the calls are in the wrong order": {
      code: py`
        class Boat:
            def load(self, cargo):
                self.cargo = cargo
            def show(self):
                print(self.cargo)  # error: attribute-read-before-set
        boat = Boat()
        boat.show()
        boat.load("tea")`,
      prints: "tea\n",
    },
    "the method that sets it is never called": {
      code: py`
        class Boat:
            def load(self):
                self.cargo = "tea"
        print(Boat().cargo)  # error: attribute-read-before-set`,
      prints: "tea\n",
      cures: ["call-in-init"],
    },
    "an argument for the parent": {
      code: py`
        class Boat:
            def __init__(self, name):
                self.name = name
        class Yacht(Boat):
            def __init__(self, name):
                super().__init__(self.name)  # error: attribute-read-before-set
        print(Yacht("Ada").name)`,
      prints: "Ada\n",
      cures: ["use-parameter"],
    },
  },
  working: {
    "the method is called first": py`
        class Boat:
            def load(self):
                self.cargo = "tea"
        boat = Boat()
        boat.load()
        print(boat.cargo)`,
    "a class that is never used": py`
        class Boat:
            def load(self):
                self.cargo = "tea"
            def show(self):
                print(self.cargo)`,
    "a guard with hasattr": py`
        class Boat:
            def cargo_list(self):
                if not hasattr(self, "cargo"):
                    self.cargo = []
                return self.cargo
        print(Boat().cargo_list())`,
    "a handler that sets it": py`
        class Boat:
            def cargo_list(self):
                try:
                    return self.cargo
                except AttributeError:
                    self.cargo = []
                    return self.cargo
        print(Boat().cargo_list())`,
    "a mixin": py`
        class Counting:
            def __init__(self):
                self.limit = self.limit * 2
            def count(self):
                self.calls += 1`,
    "a default on the class": py`
        class Boat:
            trips = 0
            def sail(self):
                self.trips += 1
                return self.trips
        print(Boat().sail())`,
  },
});
