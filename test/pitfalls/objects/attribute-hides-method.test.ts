import { describePitfall, py } from "../../support/pitfall";

describePitfall("attribute-hides-method", {
  broken: {
    "a getter with the attribute's name": {
      code: py`
        class Boat:
            def __init__(self, speed):
                self.speed = speed  # error: attribute-hides-method
            def speed(self):
                return self.speed
        print(Boat(7).speed())`,
      prints: "7\n",
      cures: ["rename-attribute"],
    },
    "the same, never used": {
      code: py`
        class Boat:
            def __init__(self, speed):
                self.speed = speed  # error: attribute-hides-method
            def speed(self):
                return self.speed`,
      prints: "7\n",
      caller: "\nprint(Boat(7).speed())",
    },
    "a method that replaces itself": {
      code: py`
        class Boat:
            def area(self):
                self.area = 12  # error: attribute-hides-method
                return self.area
        boat = Boat()
        print(boat.area(), boat.area())`,
      prints: "12 12\n",
    },
    "an inherited method, and data that is read from outside": {
      code: py`
        class Boat:
            def moor(self):
                return "moored"
        class Yacht(Boat):
            def __init__(self):
                self.moor = True  # error: attribute-hides-method
        yacht = Yacht()
        print(yacht.moor, yacht.moor())`,
      prints: "True moored\n",
    },
    "a method that is not called": {
      code: py`
        class Boat:
            def __init__(self):
                self.speed = 7  # advice: attribute-hides-method
            def speed(self):
                return 0
        print(Boat().speed)`,
      prints: "7\n",
    },
  },
  working: {
    "a method that is replaced by a function": py`
        class Boat:
            def __init__(self, hail=None):
                if hail:
                    self.hail = hail
            def hail(self):
                return "ahoy"
        print(Boat().hail(), Boat(lambda: "hi").hail())`,
    "a method that is wrapped for each object": py`
        import functools
        class Boat:
            def __init__(self):
                self.area = functools.lru_cache(None)(self.area)
            def area(self):
                return 12
        print(Boat().area())`,
    "a property": py`
        class Boat:
            def __init__(self):
                self.speed = 7
            @property
            def speed(self):
                return self._speed
            @speed.setter
            def speed(self, value):
                self._speed = value
        print(Boat().speed)`,
    "a class variable": py`
        class Boat:
            speed = 0
            def __init__(self):
                self.speed = 7
        print(Boat().speed)`,
    "another class's method": py`
        class Log:
            def speed(self):
                return 1
        class Boat:
            def __init__(self):
                self.speed = Log().speed()
        print(Boat().speed)`,
  },
});
