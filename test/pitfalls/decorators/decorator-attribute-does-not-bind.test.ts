import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-attribute-does-not-bind", {
  broken: {
    "the first argument lands in self": {
      code: py`
        def with_rounding(method):
            def rounded(*args):
                return round(method(*args))
            method.rounded = rounded
            return method
        class Tank:
            litres = 10
            @with_rounding
            def share(self, people=2):
                return self.litres / people
        tank = Tank()
        print(tank.share.rounded(3))  # error: decorator-attribute-does-not-bind`,
      prints: "3\n",
    },
    "on an object that is made on the spot": {
      code: py`
        def with_rounding(method):
            def rounded(*args):
                return round(method(*args))
            method.rounded = rounded
            return method
        class Tank:
            litres = 10
            @with_rounding
            def share(self, people=2):
                return self.litres / people
        print(Tank().share.rounded())  # error: decorator-attribute-does-not-bind`,
      prints: "5\n",
    },
    "inside another method, through a variable": {
      code: py`
        def with_rounding(method):
            def rounded(*args):
                return round(method(*args))
            method.rounded = rounded
            return method
        class Tank:
            litres = 10
            @with_rounding
            def share(self, people=2):
                return self.litres / people
            def report(self):
                exact = self.share.rounded
                return exact(4)  # error: decorator-attribute-does-not-bind
        print(Tank().report())`,
      prints: "2\n",
    },
    "the original behind wraps": {
      code: py`
        from functools import wraps
        def loud(method):
            @wraps(method)
            def wrapper(*args):
                return method(*args).upper()
            return wrapper
        class Bell:
            @loud
            def ring(self):
                return "ding"
        bell = Bell()
        print(bell.ring.__wrapped__())  # error: decorator-attribute-does-not-bind`,
      prints: "ding\n",
    },
    "an attached function that names self": {
      code: py`
        def resettable(method):
            def reset(self):
                self.count = 0
            method.reset = reset
            return method
        class Meter:
            count = 3
            @resettable
            def read(self):
                return self.count
        meter = Meter()
        meter.read.reset()  # error: decorator-attribute-does-not-bind
        print(meter.read())`,
      prints: "0\n",
    },
  },
  working: {
    "the object is passed": py`
      def with_rounding(method):
          def rounded(*args):
              return round(method(*args))
          method.rounded = rounded
          return method
      class Tank:
          litres = 10
          @with_rounding
          def share(self, people=2):
              return self.litres / people
      tank = Tank()
      print(tank.share.rounded(tank, 3))`,
    "through the class": py`
      def with_rounding(method):
          def rounded(*args):
              return round(method(*args))
          method.rounded = rounded
          return method
      class Tank:
          litres = 10
          @with_rounding
          def share(self, people=2):
              return self.litres / people
      print(Tank.share.rounded(Tank(), 3))`,
    "on a plain function": py`
      def with_rounding(method):
          def rounded(*args):
              return round(method(*args))
          method.rounded = rounded
          return method
      @with_rounding
      def share(people):
          return 10 / people
      print(share.rounded(3))`,
    "an attached function that needs no object": py`
      def counted(method):
          calls = []
          def wrapper(*args):
              calls.append(args)
              return method(*args)
          wrapper.total = lambda: len(calls)
          return wrapper
      class Bell:
          @counted
          def ring(self):
              return "ding"
      bell = Bell()
      print(bell.ring(), bell.ring.total())`,
    "another object of a subclass is passed": py`
      def with_rounding(method):
          def rounded(*args):
              return round(method(*args))
          method.rounded = rounded
          return method
      class Tank:
          litres = 10
          @with_rounding
          def share(self, people=2):
              return self.litres / people
      class Barrel(Tank):
          litres = 30
      print(Tank().share.rounded(Barrel(), 3))`,
  },
});
