import { describePitfall, py } from "../../support/pitfall";

describePitfall("singledispatch-on-method", {
  broken: {
    "on a method": {
      code: py`
        from functools import singledispatch
        class Pen:
            @singledispatch  # error: singledispatch-on-method
            def draw(self, item):
                return "thing"
            @draw.register(int)
            def _(self, item):
                return "number"
        print(Pen().draw(1))`,
      prints: "number\n",
      cures: ["singledispatchmethod"],
    },
    "registered by annotation, with no call": {
      caller: "print(Pen().draw('a'))",
      code: py`
        import functools
        class Pen:
            @functools.singledispatch  # error: singledispatch-on-method
            def draw(self, item):
                return "thing"
            @draw.register
            def _(self, item: str):
                return "text"`,
      prints: "text\n",
      cures: ["singledispatchmethod"],
    },
    "through the class": {
      code: py`
        from functools import singledispatchmethod
        class Pen:
            @singledispatchmethod
            def draw(self, item):
                return "thing"
            @draw.register(int)
            def _(self, item):
                return "number"
        pen = Pen()
        print(Pen.draw(pen, 1))  # error: singledispatch-on-method`,
      prints: "number\n",
      cures: ["call-on-object"],
    },
    "through the base, in an override": {
      code: py`
        from functools import singledispatchmethod
        class Pen:
            @singledispatchmethod
            def draw(self, item):
                return "thing"
            @draw.register(int)
            def _(self, item):
                return "number"
        class Bold(Pen):
            def draw(self, item):
                return Pen.draw(self, item).upper()  # error: singledispatch-on-method
        print(Bold().draw(1))`,
      prints: "NUMBER\n",
      cures: ["call-on-object"],
    },
  },
  working: {
    "the method form": py`
      from functools import singledispatchmethod
      class Pen:
          @singledispatchmethod
          def draw(self, item):
              return "thing"
          @draw.register(int)
          def _(self, item):
              return "number"
      print(Pen().draw(1))`,
    "a function": py`
      from functools import singledispatch
      @singledispatch
      def draw(item, size): return "thing"
      @draw.register(int)
      def _(item, size): return "number"
      print(draw(1, 2))`,
    "a static method": py`
      from functools import singledispatch
      class Pen:
          @staticmethod
          @singledispatch
          def draw(item, size): return "thing"
      print(Pen.draw(1, 2))`,
    "dispatched by hand": py`
      from functools import singledispatch
      class Pen:
          @singledispatch
          def draw(self, item):
              return "thing"
          @draw.register(int)
          def _(self, item):
              return "number"
      print(Pen.draw.dispatch(int)(Pen(), 1))`,
  },
});
