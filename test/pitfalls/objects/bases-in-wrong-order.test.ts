import { describePitfall, py } from "../../support/pitfall";

describePitfall("bases-in-wrong-order", {
  broken: {
    "parent first": {
      code: py`
        class Bird:
            legs = 2

        class Duck(Bird):
            pass

        class Mallard(Bird, Duck):  # error: bases-in-wrong-order
            pass

        print(Mallard.legs)`,
      prints: "2\n",
    },
    "object first": {
      code: py`
        class Bird:
            legs = 2

        class Duck(Bird):
            pass

        class Mallard(object, Duck):  # error: bases-in-wrong-order
            pass

        print(Mallard.legs)`,
      prints: "2\n",
    },
  },
  working: {
    "child first": py`
      class Bird:
          legs = 2

      class Duck(Bird):
          pass

      class Mallard(Duck, Bird):
          pass

      print(Mallard.legs)`,
    "object last": py`
      class Bird:
          legs = 2

      class Duck(Bird):
          pass

      class Mallard(Duck, object):
          pass

      print(Mallard.legs)`,
  },
});
