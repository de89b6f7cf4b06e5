import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-needs-owner-class", {
  broken: {
    "the class's name, at definition": {
      code: py`
        def announced(func):
            print(f"defining {func.__self__.__class__.__name__}")  # error: decorator-needs-owner-class
            return func
        class Shop:
            @announced
            def open(self):
                return "open"
        print(Shop().open())`,
      prints: "defining Shop\nopen\n",
      cures: ["qualname", "set-name"],
    },
    "im_class in the wrapper": {
      code: py`
        def announced(func):
            def wrapper(*args):
                print(func.im_class.__name__)  # error: decorator-needs-owner-class
                return func(*args)
            return wrapper
        class Shop:
            @announced
            def open(self):
                return "open"
        print(Shop().open())`,
      prints: "Shop\nopen\n",
      cures: ["ask-the-instance", "qualname", "set-name"],
    },
    "the object in the wrapper": {
      code: py`
        def announced(func):
            def wrapper(this):
                print(func.__self__.city)  # error: decorator-needs-owner-class
                return func(this)
            return wrapper
        class Shop:
            @announced
            def open(self):
                return "open"
            city = "Oslo"
        print(Shop().open())`,
      prints: "Oslo\nopen\n",
      cures: ["ask-the-instance"],
    },
    "the class itself goes into a table": {
      code: py`
        owners = {}
        def announced(func):
            owners[func.__name__] = func.im_class  # error: decorator-needs-owner-class
            return func
        class Shop:
            @announced
            def open(self):
                return "open"
        print(owners["open"] is Shop, Shop().open())`,
      prints: "True open\n",
      cures: ["set-name"],
    },
    "__class__ is the class of functions": {
      code: py`
        def announced(func):
            def wrapper(self):
                print("in", func.__class__.__name__)  # error: decorator-needs-owner-class
                return func(self)
            return wrapper
        class Shop:
            @announced
            def open(self):
                return "open"
        print(Shop().open())`,
      prints: "in Shop\nopen\n",
    },
  },
  working: {
    "it is given a bound method": py`
      def announced(method):
          def wrapper():
              print(method.__self__.__class__.__name__)
              return method()
          return wrapper
      class Shop:
          def open(self):
              return "open"
      print(announced(Shop().open)())`,
    "getattr with a default": py`
      def announced(func):
          print(getattr(func, "__self__", None))
          return func
      class Shop:
          @announced
          def open(self):
              return "open"`,
    __qualname__: py`
      def announced(func):
          print(func.__qualname__.split(".")[0])
          return func
      class Shop:
          @announced
          def open(self):
              return "open"`,
    "behind a test": py`
      def announced(func):
          if hasattr(func, "__self__"):
              print(func.__self__)
          return func
      class Shop:
          @announced
          def open(self):
              return "open"`,
    "the type goes into an error message": py`
      import sys
      def announced(func):
          if len(sys.argv) > 5:
              raise TypeError(func.__class__.__name__)
          return func
      class Shop:
          @announced
          def open(self):
              return "open"`,
    "ismethod is only advice": py`
      import inspect
      def announced(func):
          print(inspect.ismethod(func))  # advice: decorator-needs-owner-class
          return func
      class Shop:
          @announced
          def open(self):
              return "open"`,
  },
});
