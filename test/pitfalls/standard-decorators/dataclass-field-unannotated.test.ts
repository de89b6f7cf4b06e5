import { describePitfall, py } from "../../support/pitfall";

describePitfall("dataclass-field-unannotated", {
  broken: {
    "passed by name": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            owner: str
            size = 1  # error: dataclass-field-unannotated
        print(Cup("Al", size=2))`,
      prints: "Cup(owner='Al', size=2)\n",
      cures: ["annotate"],
    },
    "passed by position": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            LIMIT = 9
            owner = ""  # error: dataclass-field-unannotated
            size = 1.0
        print(Cup("Al", 2))`,
      prints: "Cup(owner='Al', size=2)\n",
      cures: ["annotate"],
    },
    "field() alone": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            marks = field(default_factory=list)  # error: dataclass-field-unannotated
        print(Cup())`,
      prints: "Cup(marks=[])\n",
      cures: ["annotate"],
    },
    "an equals sign for the colon": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            owner = str  # error: dataclass-field-unannotated
            size = int
        print(Cup("Al", 2))`,
      prints: "Cup(owner='Al', size=2)\n",
      cures: ["annotate"],
    },
    "a list": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            marks = []  # error: dataclass-field-unannotated
        print(Cup(marks=[1]), Cup())`,
      prints: "Cup(marks=[1]) Cup(marks=[])\n",
      cures: ["annotate"],
    },
    "a subclass's new default": {
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            size: int = 1
        @dataclass
        class Mug(Cup):
            size = 5  # error: dataclass-field-unannotated
        print(Mug().size)`,
      prints: "5\n",
      cures: ["annotate"],
    },
  },
  working: {
    "a class variable beside fields": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          size: int
          made = 0
      print(Cup(1), Cup.made)`,
    "constants only": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          LIMIT = 9
      print(Cup.LIMIT)`,
    "an alias of a method": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          def fill(self): return 1
          pour = fill
      print(Cup().pour())`,
    "an __init__ of its own": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          size = 1
          def __init__(self, size): self.size = size
      print(Cup(2).size)`,
    "an annotated new default": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          size: int = 1
      @dataclass
      class Mug(Cup):
          size: int = 5
      print(Mug().size)`,
    "no fields at all": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          size = 1  # advice: dataclass-field-unannotated
      print(Cup().size)`,
  },
});
