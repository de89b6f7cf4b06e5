import { describePitfall, py } from "../../support/pitfall";

const CRATE = py`
  class Crate:
      def __init__(self):
          self.pears = [4, 5]
`;
const COIN = py`
  class Coin:
      def __init__(self, cents):
          self.cents = cents
`;
const MARK = "  # error: special-method-missing";

describePitfall("special-method-missing", {
  broken: {
    len: { code: `${CRATE}\nprint(len(Crate()))${MARK}`, prints: "2\n" },
    loop: { code: `${CRATE}\nfor pear in Crate():${MARK}\n    print(pear)`, prints: "4\n5\n" },
    index: { code: `${CRATE}\nprint(Crate()[1])${MARK}`, prints: "5\n" },
    equality: { code: `${COIN}\nprint(Coin(5) == Coin(5))${MARK}`, prints: "True\n" },
    "a hash that __eq__ took away": {
      code: `${COIN}\n    def __eq__(self, other):\n        return self.cents == other.cents\nprint(len({Coin(5), Coin(5)}))${MARK}`,
      prints: "1\n",
    },
    "the object on the right": {
      code: `${COIN}\n    def __add__(self, more):\n        return self.cents + more\nprint(10 + Coin(5))${MARK}`,
      prints: "15\n",
    },
    "Python 2's division": {
      code: `${COIN}\n    def __div__(self, parts):\n        return self.cents / parts\nprint(Coin(5) / 2)${MARK}`,
      prints: "2.5\n",
      cures: ["python-3-name"],
    },
  },
  working: {
    "a dataclass": py`
      from dataclasses import dataclass
      @dataclass
      class Coin:
          cents: int
      print(Coin(5) == Coin(5), Coin(1))`,
    "an inherited method": py`
      class Crate(list):
          pass
      print(len(Crate()), Crate() == Crate(), Crate())`,
    "the same object": `${COIN}\ncoin = Coin(5)\nprint(coin == coin)`,
    identity: `${COIN}\nprint(Coin(5) is Coin(5))`,
    "an expected failure": `${COIN}\ntry:\n    len(Coin(5))\nexcept TypeError:\n    print("no length")`,
  },
});
