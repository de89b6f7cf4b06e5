import { describePitfall, py } from "../../support/pitfall";

describePitfall("wrapper-local-not-in-scope", {
  broken: {
    "a variable of the wrapper": {
      code: py`
        def with_user(f):
            def wrapper():
                user = "Ada"
                return f()
            return wrapper
        @with_user
        def greet():
            return "hello " + user  # error: wrapper-local-not-in-scope
        print(greet())`,
      prints: "hello Ada\n",
      cures: ["pass-as-argument"],
    },
    "two methods, one with a default": {
      code: py`
        def connected(f):
            def wrapper(*args, **kwargs):
                rows = ["a"]
                return f(*args, **kwargs)
            return wrapper
        class Repo:
            @connected
            def first(self, count=1):
                return rows[:count]  # error: wrapper-local-not-in-scope
            @connected
            def same(self, n, **options):
                return n
        print(Repo().first(), Repo().same(1))`,
      prints: "['a'] 1\n",
    },
    "a setting of the factory": {
      code: py`
        def tagged(prefix):
            def deco(f):
                def wrapper(text):
                    return f(text)
                return wrapper
            return deco
        @tagged("#")
        def label(text):
            return prefix + text  # error: wrapper-local-not-in-scope
        print(label("a"))`,
      prints: "#a\n",
    },
  },
  working: {
    "a global of the same name": py`
      user = "Bo"
      def with_user(f):
          def wrapper():
              user = "Ada"
              return f() + user
          return wrapper
      @with_user
      def greet():
          return user
      print(greet())`,
    "it is passed as an argument": py`
      def with_user(f):
          def wrapper():
              user = "Ada"
              return f(user)
          return wrapper
      @with_user
      def greet(user):
          return user
      print(greet())`,
    "it is put into the globals": py`
      def with_user(f):
          def wrapper():
              user = "Ada"
              globals()["user"] = user
              return f()
          return wrapper
      @with_user
      def greet():
          return user
      print(greet())`,
  },
});
