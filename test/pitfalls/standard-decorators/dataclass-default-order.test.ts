import { describePitfall, py } from "../../support/pitfall";

describePitfall("dataclass-default-order", {
  broken: {
    "in one class": {
      versions: { from: 10 },
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            size: int = 1
            owner: str  # error: dataclass-default-order
        cup = Cup(owner="Al")
        print(cup.size, cup.owner)`,
      prints: "1 Al\n",
      cures: ["reorder-fields", "kw-only"],
    },
    "before kw_only existed": {
      versions: { to: 9 },
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            size: int = 1
            owner: str  # error: dataclass-default-order
        print(Cup("Al"))`,
      prints: "Cup(owner='Al', size=1)\n",
      cures: ["reorder-fields"],
    },
    "arguments keep their fields": {
      versions: { from: 10 },
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            name: str
            size: int = 1
            owner: str  # error: dataclass-default-order
        for cup in Cup("a", 2, "Al"), Cup("b", "Bo"):
            print(cup.name, cup.size, cup.owner)`,
      prints: "a 2 Al\nb 1 Bo\n",
      cures: ["reorder-fields", "kw-only"],
    },
    "an inherited default": {
      versions: { from: 10 },
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            name: str
            size: int = 1
        @dataclass(repr=True)
        class Mug(Cup):
            owner: str  # error: dataclass-default-order
        print(Mug("a", 2, "Al"))`,
      prints: "Mug(name='a', size=2, owner='Al')\n",
      cures: ["kw-only"],
    },
  },
  working: {
    "required first": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          owner: str
          size: int = 1
      print(Cup("Al"))`,
    "a field that is not passed in": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          size: int = 1
          area: int = field(init=False, repr=False)
      print(Cup())`,
    "field() without a default": py`
      from dataclasses import dataclass, field
      @dataclass
      class Cup:
          size: int = field(repr=False)
          owner: str
      print(Cup(1, "Al"))`,
    "a keyword-only default": {
      versions: { from: 10 },
      code: py`
        from dataclasses import dataclass, field
        @dataclass
        class Cup:
            size: int = field(default=1, kw_only=True)
            owner: str
        print(Cup("Al"))`,
    },
  },
});
