import { describePitfall, py } from "../../support/pitfall";

describePitfall("derived-attribute-stale", {
  broken: {
    "changed from outside": {
      code: py`
        class Square:
            def __init__(self, side):
                self.side = side
                self.area = side ** 2  # advice: derived-attribute-stale
        tile = Square(2)
        tile.side = 3
        print(tile.area)`,
      prints: "4\n",
      cures: ["property"],
      printsWith: { property: "9\n" },
    },
    "changed by a method": {
      code: py`
        class Jar:
            def __init__(self):
                self.count = 1
                self.label = f"{self.count} left"  # advice: derived-attribute-stale
            def take(self):
                self.count -= 1
        jar = Jar()
        jar.take()
        print(jar.label)`,
      prints: "1 left\n",
      printsWith: { property: "0 left\n" },
    },
  },
  working: {
    "kept up to date by hand": py`
        class Square:
            def __init__(self, side):
                self.side = side
                self.area = side ** 2
            def grow(self):
                self.side += 1
                self.area = self.side ** 2
        tile = Square(2)
        tile.grow()
        print(tile.area)`,
    "a record of the first value": py`
        class Square:
            def __init__(self, side):
                self.side = side
                self.original_area = side ** 2
        tile = Square(2)
        tile.side = 3
        print(tile.original_area)`,
    "another object changes": py`
        class Square:
            def __init__(self, side):
                self.side = side
                self.area = side ** 2
        Square(1).side = 3
        print(Square(2).area)`,
  },
});
