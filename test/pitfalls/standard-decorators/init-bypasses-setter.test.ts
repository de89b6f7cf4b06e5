import { describePitfall, py } from "../../support/pitfall";

describePitfall("init-bypasses-setter", {
  broken: {
    "a limit": {
      code: py`
        class Oven:
            def __init__(self, heat):
                self._heat = heat  # error: init-bypasses-setter
            @property
            def heat(self):
                return self._heat
            @heat.setter
            def heat(self, value):
                self._heat = min(value, 250)
        print(Oven(900).heat)`,
      prints: "250\n",
      cures: ["assign-to-property"],
    },
    "a refusal that the paste waits for": {
      code: py`
        class Oven:
            def __init__(self, heat):
                self._heat = heat  # error: init-bypasses-setter
            @property
            def heat(self):
                return self._heat
            @heat.setter
            def heat(self, value):
                if value < 0:
                    raise ValueError("too cold")
                self._heat = value
        try:
            print(Oven(-1).heat)
        except ValueError as error:
            print(error)`,
      prints: "too cold\n",
      cures: ["assign-to-property"],
    },
    "a fallback, through a helper": {
      code: py`
        class Oven:
            def __init__(self, heat):
                self._heat = heat  # error: init-bypasses-setter
            @property
            def heat(self):
                return self._heat
            @heat.setter
            def heat(self, value):
                if value > 250:
                    self._heat = 250
                else:
                    self._heat = value
        def build(heat): return Oven(heat)
        print(build(20).heat, build(300).heat)`,
      prints: "20 250\n",
      cures: ["assign-to-property"],
    },
    "only good values": {
      code: py`
        class Oven:
            def __init__(self, heat):
                self._heat = heat  # advice: init-bypasses-setter
            @property
            def heat(self):
                return self._heat
            @heat.setter
            def heat(self, value):
                if value < 0:
                    raise ValueError("too cold")
                self._heat = value
        print(Oven(20).heat)`,
      prints: "20\n",
      cures: ["assign-to-property"],
    },
  },
  working: {
    "assigned to the property": py`
      class Oven:
          def __init__(self, heat):
              self.heat = heat
          @property
          def heat(self):
              return self._heat
          @heat.setter
          def heat(self, value):
              if value < 0:
                  raise ValueError("too cold")
              self._heat = value
      print(Oven(1).heat)`,
    "a setter that only stores": py`
      class Oven:
          def __init__(self, heat):
              self._heat = heat
          @property
          def heat(self):
              return self._heat
          @heat.setter
          def heat(self, value):
              print("set")
              self._heat = value
      print(Oven(-1).heat)`,
    "a fixed starting value": py`
      class Oven:
          def __init__(self, heat):
              self._heat = 0
          @property
          def heat(self):
              return self._heat
          @heat.setter
          def heat(self, value):
              if value < 0:
                  raise ValueError("too cold")
              self._heat = value
      print(Oven(-1).heat)`,
    "a setter that compares with the old value": py`
      class Oven:
          def __init__(self, heat):
              self._heat = heat
          @property
          def heat(self):
              return self._heat
          @heat.setter
          def heat(self, value):
              if value > self._heat:
                  self._heat = value
      print(Oven(1).heat)`,
    "checked in __init__": py`
      class Oven:
          def __init__(self, heat):
              assert heat >= 0
              self._heat = heat
          @property
          def heat(self):
              return self._heat
          @heat.setter
          def heat(self, value):
              if value < 0:
                  raise ValueError("too cold")
              self._heat = value
      print(Oven(1).heat)`,
    "None for not yet known": py`
      class Oven:
          def __init__(self, heat):
              self._heat = heat  # advice: init-bypasses-setter
          @property
          def heat(self):
              return self._heat
          @heat.setter
          def heat(self, value):
              if not isinstance(value, int):
                  raise TypeError
              self._heat = value
      print(Oven(None).heat)`,
  },
});
