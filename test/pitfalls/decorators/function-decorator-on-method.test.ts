import { describePitfall, py } from "../../support/pitfall";

describePitfall("function-decorator-on-method", {
  broken: {
    "the object is asked for the order's attribute": {
      code: py`
        from types import SimpleNamespace
        def paid_only(f):
            def wrapper(order, *args, **kwargs):
                if not order.paid:  # error: function-decorator-on-method
                    return "pay first"
                return f(order, *args, **kwargs)
            return wrapper
        class Warehouse:
            @paid_only
            def ship(self, order):
                return "shipped"
        print(Warehouse().ship(SimpleNamespace(paid=True)))`,
      prints: "shipped\n",
      cures: ["wrapper-takes-self"],
    },
    "the first of args is compared": {
      code: py`
        def positive(f):
            def wrapper(*args):
                if args[0] <= 0:  # error: function-decorator-on-method
                    raise ValueError("too small")
                return f(*args)
            return wrapper
        class Account:
            @positive
            def deposit(self, amount):
                return amount
        print(Account().deposit(5))`,
      prints: "5\n",
    },
    "nothing is raised, and the guard refuses everyone": {
      code: py`
        def admin(f):
            def wrapper(user, *args):
                if user != "root":  # error: function-decorator-on-method
                    return "denied"
                return f(user, *args)
            return wrapper
        class Disk:
            @admin
            def wipe(self, user):
                return "wiped"
        print(Disk().wipe("root"))`,
      prints: "wiped\n",
    },
    "the decorator also serves a function": {
      code: py`
        def positive(f):
            def wrapper(amount, *args):
                if amount <= 0:  # error: function-decorator-on-method
                    raise ValueError("too small")
                return f(amount, *args)
            return wrapper
        @positive
        def same(amount):
            return amount
        class Account:
            fee = 0
            @positive
            def deposit(self, amount):
                return amount - self.fee
        print(same(2), Account().deposit(5))`,
      prints: "2 5\n",
      cures: ["adapt-for-method"],
    },
    "a type check refuses the object": {
      code: py`
        def ints_only(f):
            def wrapper(*args):
                for arg in args:
                    if not isinstance(arg, int):  # error: function-decorator-on-method
                        raise TypeError("ints only")
                return f(*args)
            return wrapper
        class Maths:
            @ints_only
            def add(self, a, b):
                return a + b
        print(Maths().add(1, 2))`,
      prints: "3\n",
    },
  },
  working: {
    "the first parameter is the object under another name": py`
      def opened(f):
          def wrapper(account, *args):
              assert account.is_open
              return f(account, *args)
          return wrapper
      class Account:
          is_open = True
          @opened
          def deposit(self, amount):
              return amount
      print(Account().deposit(5))`,
    "it is only passed on": py`
      def log(f):
          def wrapper(request, *args):
              print("log")
              return f(request, *args)
          return wrapper
      class View:
          @log
          def get(self, request):
              return request
      print(View().get(1))`,
    "a static method": py`
      def positive(f):
          def wrapper(amount):
              assert amount > 0
              return f(amount)
          return wrapper
      class Account:
          @staticmethod
          @positive
          def fee(amount):
              return amount
      print(Account().fee(5))`,
    "the wrapper tells methods from functions": py`
      def log(f):
          def wrapper(request, *args):
              print(args[0] if isinstance(request, View) else request)
              return f(request, *args)
          return wrapper
      class View:
          @log
          def get(self, request):
              return request
      print(View().get(1))`,
  },
});
