import { describePitfall, py } from "../../support/pitfall";

describePitfall("arguments-reach-object", {
  broken: {
    __new__: {
      code: py`
        class Ticket:
            def __new__(cls, seat):
                return super().__new__(cls, seat)  # error: arguments-reach-object
            def __init__(self, seat):
                self.seat = seat

        print(Ticket(4).seat)`,
      prints: "4\n",
    },
    __init__: {
      code: py`
        class Ticket:
            def __init__(self, seat):
                super().__init__(seat)  # error: arguments-reach-object
                self.seat = seat
        print(Ticket(4).seat)`,
      prints: "4\n",
    },
  },
  working: {
    "only the class": py`
      class Ticket:
          def __new__(cls, seat):
              return super().__new__(cls)
          def __init__(self, seat):
              self.seat = seat

      print(Ticket(4).seat)`,
    "a mixin": py`
      class Seated:
          def __init__(self, **rest):
              super().__init__(**rest)
      Seated()`,
  },
});
