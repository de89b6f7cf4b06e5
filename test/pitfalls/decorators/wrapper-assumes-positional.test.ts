import { describePitfall, py } from "../../support/pitfall";

describePitfall("wrapper-assumes-positional", {
  broken: {
    "a keyword call": {
      code: py`
        def not_negative(f):
            def wrapper(*args, **kwargs):
                if args[0] < 0:  # error: wrapper-assumes-positional
                    raise ValueError("negative")
                return f(*args, **kwargs)
            return wrapper
        @not_negative
        def diameter(radius):
            return radius * 2
        print(diameter(radius=4))`,
      prints: "8\n",
      cures: ["name-parameter", "bind-signature"],
    },
    "a positional call of a method": {
      code: py`
        def log(f):
            def wrapper(*args, **kwargs):
                user = kwargs["user"]  # error: wrapper-assumes-positional
                print("for", user)
                return f(*args, **kwargs)
            return wrapper
        class Site:
            @log
            def page(self, user):
                return user
        print(Site().page("al"))`,
      prints: "for al\nal\n",
      cures: ["name-parameter", "bind-signature"],
    },
    "the functions name it differently": {
      code: py`
        def show_first(f):
            def wrapper(*args, **kwargs):
                print(args[0])  # error: wrapper-assumes-positional
                return f(*args, **kwargs)
            return wrapper
        @show_first
        def a(x):
            pass
        @show_first
        def b(y):
            pass
        a(1)
        b(y=2)`,
      prints: "1\n2\n",
      cures: ["bind-signature"],
    },
    "the argument is left to its default": {
      code: py`
        def log(f):
            def wrapper(*args, **kwargs):
                print(kwargs["tries"])  # error: wrapper-assumes-positional
                return f(*args, **kwargs)
            return wrapper
        @log
        def fetch(url, tries=3):
            return url
        fetch("a")`,
      prints: "3\n",
      cures: ["bind-signature"],
    },
    "get misses a positional argument": {
      code: py`
        def admin(f):
            def wrapper(*args, **kwargs):
                if kwargs.get("role") != "admin":  # error: wrapper-assumes-positional
                    return "denied"
                return f(*args, **kwargs)
            return wrapper
        @admin
        def wipe(role):
            return "wiped"
        print(wipe("admin"))`,
      prints: "wiped\n",
    },
    "args is unpacked": {
      code: py`
        def no_zero(f):
            def wrapper(*args, **kwargs):
                top, bottom = args  # error: wrapper-assumes-positional
                return f(*args, **kwargs) if bottom else None
            return wrapper
        @no_zero
        def divide(a, b):
            return a / b
        print(divide(1, b=2))`,
      prints: "0.5\n",
      cures: ["bind-signature"],
    },
  },
  working: {
    "both ways are looked at": py`
      def log(f):
          def wrapper(*args, **kwargs):
              print(args[0] if args else kwargs["name"], kwargs.get("name") or args[0])
              return f(*args, **kwargs)
          return wrapper
      @log
      def greet(name):
          return name
      greet("a")
      greet(name="b")`,
    "the first argument is the instance": py`
      def log(f):
          def wrapper(*args, **kwargs):
              print(type(args[0]).__name__)
              return f(*args, **kwargs)
          return wrapper
      class A:
          @log
          def go(self, n):
              return n
      A().go(n=1)`,
    "the IndexError is expected": py`
      def log(f):
          def wrapper(*args, **kwargs):
              try:
                  name = args[0]
              except IndexError:
                  name = kwargs["name"]
              print(name)
              return f(*args, **kwargs)
          return wrapper
      @log
      def greet(name):
          return name
      greet(name="b")`,
    "an optional keyword is left out": py`
      def log(f):
          def wrapper(*args, **kwargs):
              print(kwargs.get("loud", False))
              return f(*args, **kwargs)
          return wrapper
      @log
      def greet(name, loud=False):
          return name
      greet("a")`,
    "a keyword-only argument": py`
      def log(f):
          def wrapper(*args, **kwargs):
              print(kwargs["user"])
              return f(*args, **kwargs)
          return wrapper
      @log
      def page(n, *, user):
          return n
      page(1, user="al")`,
  },
});
