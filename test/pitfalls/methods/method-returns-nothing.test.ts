import { describePitfall, py } from "../../support/pitfall";

describePitfall("method-returns-nothing", {
  broken: {
    "a chain": {
      code: py`
        class Pizza:
            def add(self, topping):  # error: method-returns-nothing
                print(topping)

        Pizza().add("ham").add("egg")`,
      prints: "ham\negg\n",
    },
    "a getter": {
      code: py`
        class Pizza:
            slices = 4
            @property
            def halves(self):  # error: method-returns-nothing
                self.slices * 2
        print(Pizza().halves)`,
      prints: "8\n",
    },
  },
  working: {
    "the result is not used": py`
      class Pizza:
          def add(self, topping):
              print(topping)
      Pizza().add("ham")`,
    "it returns the object": py`
      class Pizza:
          def add(self, topping):
              print(topping)
              return self

      Pizza().add("ham").add("egg")`,
  },
});
