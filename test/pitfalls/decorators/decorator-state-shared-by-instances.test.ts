import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-state-shared-by-instances", {
  broken: {
    "kept on the function": {
      code: py`
        def once(method):
            method.answer = None
            def wrapper(self):
                if method.answer is None:
                    method.answer = method(self)  # error: decorator-state-shared-by-instances
                return method.answer
            return wrapper
        class Field:
            def __init__(self, side):
                self.side = side
            @once
            def area(self):
                return self.side * self.side
        print(Field(2).area(), Field(5).area())`,
      prints: "4 25\n",
      cures: ["keep-on-instance"],
    },
    "a cache whose key leaves the object out": {
      code: py`
        def memo(method):
            cache = {}
            def wrapper(self, *args):
                if args not in cache:
                    cache[args] = method(self, *args)  # error: decorator-state-shared-by-instances
                return cache[args]
            return wrapper
        class Price:
            def __init__(self, each):
                self.each = each
            @memo
            def total(self, count):
                print("run")
                return self.each * count
        cheap = Price(2)
        print(cheap.total(1), cheap.total(1), Price(5).total(1))`,
      prints: "run\nrun\n2 2 5\n",
    },
    "nonlocal variables, under a property": {
      code: py`
        def lazy(method):
            done = False
            value = None
            def wrapper(*args):
                nonlocal done, value
                if not done:
                    value = method(*args)  # error: decorator-state-shared-by-instances
                    done = True
                return value
            return wrapper
        class User:
            def __init__(self, name):
                self.name = name
            @property
            @lazy
            def label(self):
                return self.name
        print(User("a").label, User("b").label)`,
      prints: "a b\n",
    },
    "hasattr on the wrapper": {
      code: py`
        def once(method):
            def wrapper(self):
                if not hasattr(wrapper, "result"):
                    wrapper.result = method(self)  # error: decorator-state-shared-by-instances
                return wrapper.result
            return wrapper
        class Box:
            def __init__(self, n):
                self.n = n
            @once
            def get(self):
                return self.n
        print(Box(1).get(), Box(2).get())`,
      prints: "1 2\n",
    },
    "a lazy property keeps the value on itself": {
      code: py`
        class lazy:
            def __init__(self, getter):
                self.getter = getter
                self.value = None
            def __get__(self, obj, owner):
                if obj is None:
                    return self
                if self.value is None:
                    self.value = self.getter(obj)  # error: decorator-state-shared-by-instances
                return self.value
        class Rod:
            def __init__(self, yards):
                self.yards = yards
            @lazy
            def feet(self):
                return self.yards * 3
        print(Rod(1).feet, Rod(2).feet)`,
      prints: "3 6\n",
      cures: ["cached-property"],
    },
    "a set-up that runs for only the first object": {
      code: py`
        def run_once(method):
            def wrapper(*args):
                if not wrapper.has_run:
                    wrapper.has_run = True
                    return method(*args)  # error: decorator-state-shared-by-instances
            wrapper.has_run = False
            return wrapper
        class Cart:
            @run_once
            def set_up(self):
                self.items = []
        first, second = Cart(), Cart()
        first.set_up()
        second.set_up()
        print(second.items)`,
      prints: "[]\n",
    },
  },
  working: {
    "a lazy property keeps the value on the object": py`
      class lazy:
          def __init__(self, getter):
              self.getter = getter
          def __get__(self, obj, owner):
              value = obj.__dict__[self.getter.__name__] = self.getter(obj)
              return value
      class Rod:
          def __init__(self, yards):
              self.yards = yards
          @lazy
          def feet(self):
              return self.yards * 3
      print(Rod(1).feet, Rod(2).feet)`,
    "only one object is shown": py`
      def once(method):
          saved = []
          def wrapper(self):
              if not saved:
                  saved.append(method(self))  # advice: decorator-state-shared-by-instances
              return saved[0]
          return wrapper
      class Box:
          def __init__(self, n):
              self.n = n
          @once
          def get(self):
              return self.n
      print(Box(1).get())`,
    "the key holds the object": py`
      def memo(method):
          cache = {}
          def wrapper(*args):
              if args not in cache:
                  cache[args] = method(*args)
              return cache[args]
          return wrapper
      class Box:
          def __init__(self, n):
              self.n = n
          @memo
          def get(self):
              return self.n
      print(Box(1).get(), Box(2).get())`,
    "the result is the same for every object": py`
      def once(method):
          saved = []
          def wrapper(self):
              if not saved:
                  saved.append(method(self))
              return saved[0]
          return wrapper
      class Box:
          @once
          def table(self):
              return [1, 2]
      print(Box().table(), Box().table())`,
    "each result is only recorded": py`
      def record(method):
          def wrapper(self):
              wrapper.last = method(self)
              return wrapper.last
          return wrapper
      class Box:
          def __init__(self, n):
              self.n = n
          @record
          def get(self):
              return self.n
      print(Box(1).get(), Box(2).get())`,
  },
});
