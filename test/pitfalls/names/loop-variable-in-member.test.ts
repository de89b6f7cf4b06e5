import { describePitfall, py } from "../../support/pitfall";

describePitfall("loop-variable-in-member", {
  broken: {
    "a property": {
      code: py`
        class Paint:
            pass

        for name in ("red", "green"):
            setattr(Paint, name, property(lambda self: name))  # error: loop-variable-in-member

        print(Paint().red)`,
      prints: "red\n",
    },
    "a def": {
      code: py`
        class Paint:
            pass
        for name in ("red", "green"):
            def mix(self, *others):
                return name  # error: loop-variable-in-member
            setattr(Paint, name, mix)
        print(Paint().red())`,
      prints: "red\n",
    },
  },
  working: {
    "a default": py`
      class Paint:
          pass

      for name in ("red", "green"):
          setattr(Paint, name, property(lambda self, name=name: name))

      print(Paint().red)`,
    "a factory": py`
      class Paint:
          pass

      for name in ("red", "green"):
          setattr(Paint, name, property((lambda own: lambda self: own)(name)))

      print(Paint().red)`,
  },
});
