import { describePitfall, py } from "../../support/pitfall";

describePitfall("immutable-set-in-init", {
  broken: {
    "a tuple": {
      code: py`
        class Pair(tuple):
            def __init__(self, left, right):
                super().__init__((left, right))  # error: immutable-set-in-init

        print(Pair(1, 2))`,
      prints: "(1, 2)\n",
    },
    "a str with an attribute": {
      code: py`
        class Loud(str):
            def __init__(self, text):
                str.__init__(self, text.upper())  # error: immutable-set-in-init
                self.quiet = text
        print(Loud("a"), Loud("a").quiet)`,
      prints: "A a\n",
    },
  },
  working: {
    __new__: py`
      class Pair(tuple):
          def __new__(cls, left, right):
              return super().__new__(cls, (left, right))

      print(Pair(1, 2))`,
    "a list": py`
      class Pair(list):
          def __init__(self, left, right):
              super().__init__((left, right))
      print(Pair(1, 2))`,
  },
});
