import { describePitfall, py } from "../../support/pitfall";

describePitfall("descriptor-shares-value", {
  broken: {
    "two objects": {
      code: py`
        class Amount:
            def __get__(self, instance, owner):
                return self.value
            def __set__(self, instance, value):
                self.value = value  # error: descriptor-shares-value

        class Order:
            count = Amount()

        small, large = Order(), Order()
        small.count = 1
        large.count = 9
        print(small.count)`,
      prints: "1\n",
    },
    "with a default": {
      code: py`
        class Amount:
            def __init__(self):
                self.value = 0
            def __get__(self, instance, owner):
                return self.value
            def __set__(self, instance, value):
                self.value = value  # error: descriptor-shares-value

        class Order:
            count = Amount()

        small, large = Order(), Order()
        small.count = 1
        large.count = 9
        print(small.count)
        print(Order().count)`,
      prints: "1\n0\n",
    },
  },
  working: {
    "kept on the object": py`
      class Amount:
          def __set_name__(self, owner, name):
              self.name = name
          def __get__(self, instance, owner):
              return instance.__dict__[self.name]
          def __set__(self, instance, value):
              instance.__dict__[self.name] = value

      class Order:
          count = Amount()

      small, large = Order(), Order()
      small.count = 1
      large.count = 9
      print(small.count)`,
  },
});
