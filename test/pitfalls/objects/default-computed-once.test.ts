import { describePitfall, py } from "../../support/pitfall";

describePitfall("default-computed-once", {
  broken: {
    "a parameter's default": {
      code: py`
        from uuid import uuid4
        class Ticket:
            def __init__(self, number=uuid4()):  # advice: default-computed-once
                self.number = number
        print(Ticket().number == Ticket().number)`,
      prints: "True\n",
      cures: ["none-default"],
      printsWith: { "none-default": "False\n" },
    },
    "a dataclass field": {
      code: py`
        import uuid
        from dataclasses import dataclass
        @dataclass
        class Ticket:
            number: str = uuid.uuid4().hex  # advice: default-computed-once
        print(Ticket() == Ticket())`,
      prints: "True\n",
      cures: ["default-factory"],
      printsWith: { "default-factory": "False\n" },
    },
  },
  working: {
    "a factory": py`
        import uuid
        from dataclasses import dataclass, field
        @dataclass
        class Ticket:
            number: str = field(default_factory=lambda: uuid.uuid4().hex)`,
    "the function itself as the default": py`
        import time
        def stamp(clock=time.time):
            return clock()`,
    "a start time that is kept on purpose": py`
        import time
        def uptime(_start=time.time()):
            return time.time() - _start`,
  },
});
