import { describePitfall, py } from "../../support/pitfall";

describePitfall("wrapper-drops-arguments", {
  broken: {
    "a bare wrapper on a method": {
      code: py`
        def loud(func):
            def wrapper():  # error: wrapper-drops-arguments
                print("calling")
                return func()
            return wrapper
        class Dog:
            @loud
            def bark(self, times=1):
                return "woof" * times
        print(Dog().bark(times=2))`,
      prints: "calling\nwoofwoof\n",
    },
    "a checking wrapper shared by a function and a method": {
      code: py`
        def positive(func):
            def wrapper(n):  # error: wrapper-drops-arguments
                if n < 0:
                    return "negative"
                return func(n)
            return wrapper
        @positive
        def double(n):
            return n * 2
        class Account:
            @positive
            def deposit(self, amount):
                return amount
        print(double(2), Account().deposit(5), Account().deposit(-1))`,
      prints: "4 5 negative\n",
    },
    "the stars are missing": {
      code: py`
        def log(func):
            def wrapper(*args, **kwargs):
                print(args)
                return func(args, kwargs)  # error: wrapper-drops-arguments
            return wrapper
        @log
        def add(a, b):
            return a + b
        print(add(1, 2))`,
      prints: "(1, 2)\n3\n",
    },
    "keywords are not accepted": {
      code: py`
        import functools
        def log(func):
            @functools.wraps(func)
            def wrapper(*args):  # error: wrapper-drops-arguments
                return func(*args)
            return wrapper
        @log
        def greet(name, *, end="."):
            return name + end
        print(greet("a", end="!"))`,
      prints: "a!\n",
    },
    "keywords are accepted and lost": {
      code: py`
        def log(func):
            def wrapper(*args, **kwargs):
                print("kwargs", kwargs)
                return func(*args)  # error: wrapper-drops-arguments
            return wrapper
        @log
        def greet(name, end="."):
            return name + end
        print(greet("a", end="!"))`,
      prints: "kwargs {'end': '!'}\na!\n",
    },
    "two bare wrappers in a stack": {
      code: py`
        def bold(f):
            def wrapper():  # error: wrapper-drops-arguments
                return "<b>" + f() + "</b>"
            return wrapper
        def italic(f):
            def wrapper():  # error: wrapper-drops-arguments
                return "<i>" + f() + "</i>"
            return wrapper
        @bold
        @italic
        def hello(name):
            return name
        print(hello("x"))`,
      prints: "<b><i>x</i></b>\n",
    },
    "self is used and never declared": {
      code: py`
        def needs_login(func):
            def wrapper(*args, **kwargs):
                if not self.user:  # error: wrapper-drops-arguments
                    return "log in"
                return func(*args, **kwargs)
            return wrapper
        class Site:
            user = "al"
            @needs_login
            def page(self, n):
                return n
        print(Site().page(3))`,
      prints: "3\n",
    },
    "an injected argument takes the place of self": {
      code: py`
        def with_db(func):
            def wrapper(*args, **kwargs):
                return func("db", *args, **kwargs)  # error: wrapper-drops-arguments
            return wrapper
        class Repo:
            table = "users"
            @with_db
            def find(self, db, key):
                return db + self.table + key
        print(Repo().find("1"))`,
      prints: "dbusers1\n",
    },
    "the function has no parameter for what the wrapper adds": {
      code: py`
        def with_user(view):
            def wrapper(*args):
                user = "al"
                return view(user, *args)  # error: wrapper-drops-arguments
            return wrapper
        @with_user
        def page(number):
            return number
        print(page(1))`,
      prints: "1\n",
      cures: ["accept-argument"],
    },
    "only self is accepted": {
      code: py`
        def checked(method):
            def wrapper(self):  # error: wrapper-drops-arguments
                assert self.open
                return method(self)
            return wrapper
        class File:
            open = True
            @checked
            def read(self):
                return "data"
            @checked
            def write(self, text):
                return len(text)
        print(File().read(), File().write("ab"))`,
      prints: "data 2\n",
    },
    "a memo with one key, on a method": {
      code: py`
        def memo(f):
            cache = {}
            def helper(x):  # error: wrapper-drops-arguments
                if x not in cache:
                    cache[x] = f(x)
                return cache[x]
            return helper
        class Maths:
            @memo
            def fib(self, n):
                return n if n < 2 else self.fib(n - 1) + self.fib(n - 2)
        print(Maths().fib(10))`,
      prints: "55\n",
    },
    "spelled out, with a class as the decorator": {
      code: py`
        class Count:
            def __init__(self, func):
                self.func = func
            def __call__(self):  # error: wrapper-drops-arguments
                return self.func()
        def add(a, b):
            return a + b
        add = Count(add)
        print(add(1, 2))`,
      prints: "3\n",
    },
    "self lands in a parameter with a default": {
      code: py`
        def traced(op):
            def wrapper(self, *args):
                return op(*args)  # error: wrapper-drops-arguments
            return wrapper
        class Car:
            km = 0
            @traced
            def drive(self, km=1):
                return self.km + km
        print(Car().drive(5))`,
      prints: "5\n",
    },
    "the wrapper forgets self but takes the rest by name": {
      code: py`
        def validate(method):
            def wrapper(amount):  # error: wrapper-drops-arguments
                if amount <= 0:
                    raise ValueError("must be positive")
                return method(amount)
            return wrapper
        class Account:
            balance = 0
            @validate
            def deposit(self, amount):
                self.balance += amount
                return self.balance
        print(Account().deposit(amount=3))`,
      prints: "3\n",
    },
    "self is accepted with a name and left out": {
      code: py`
        def trace(method):
            def wrapper(self, x):
                print(x)
                return method(x)  # error: wrapper-drops-arguments
            return wrapper
        class A:
            @trace
            def go(self, x):
                return x
        print(A().go(1))`,
      prints: "1\n1\n",
    },
    "accepts everything and passes nothing": {
      code: py`
        def log(f):
            def wrapper(*args, **kwargs):
                print("log")
                return f()  # error: wrapper-drops-arguments
            return wrapper
        def main():
            @log
            def add(a, b=2):
                return a + b
            print(add(1))
        main()`,
      prints: "log\n3\n",
    },
    "spreads names that it never declared": {
      code: py`
        def log(f):
            def wrapper():
                return f(*args, **kwargs)  # error: wrapper-drops-arguments
            return wrapper
        @log
        def one():
            return 1
        print(one())`,
      prints: "1\n",
    },
    "a wrapper that takes self, on a plain function": {
      code: py`
        def log(f):
            def wrapper(self, *args):  # error: wrapper-drops-arguments
                return f(self, *args)
            return wrapper
        @log
        def one():
            return 1
        print(one())`,
      prints: "1\n",
    },
    "only keywords are accepted": {
      code: py`
        def log(f):
            def wrapper(**kwargs):  # error: wrapper-drops-arguments
                return f(**kwargs)
            return wrapper
        class A:
            @log
            def __init__(self, n):
                self.n = n
        print(A(n=1).n)`,
      prints: "1\n",
    },
    "a classmethod and a bare wrapper": {
      code: py`
        def log(f):
            def wrapper():  # error: wrapper-drops-arguments
                print("log")
                return f()
            return wrapper
        class A:
            @classmethod
            @log
            def make(cls):
                return cls.__name__
        print(A.make())`,
      prints: "log\nA\n",
    },
    "slices self away": {
      code: py`
        def log(f):
            def wrapper(*args, **kwargs):
                self = args[0]
                print(self.name)
                return f(*args[1:], **kwargs)  # error: wrapper-drops-arguments
            return wrapper
        class A:
            name = "a"
            @log
            def go(self, n):
                return n
        print(A().go(1))`,
      prints: "a\n1\n",
    },
    "a lambda wrapper": {
      code: py`
        def bold(f):
            return lambda: "*" + f() + "*"  # error: wrapper-drops-arguments
        @bold
        def hi(name):
            return name
        print(hi("a"))`,
      prints: "*a*\n",
    },
    "the keywords get one star": {
      code: py`
        def log(f):
            def wrapper(*args, **kwargs):
                return f(*args, *kwargs)  # error: wrapper-drops-arguments
            return wrapper
        @log
        def greet(name, end="."):
            return name + end
        print(greet("a", end="!"))`,
      prints: "a!\n",
    },
    "the retry forgets the arguments": {
      code: py`
        def retry(f):
            def wrapper(*args):
                try:
                    return f(*args)
                except ValueError:
                    return f()  # error: wrapper-drops-arguments
            return wrapper
        seen = []
        @retry
        def get(n):
            seen.append(n)
            if len(seen) == 1:
                raise ValueError
            return n
        print(get(1))`,
      prints: "1\n",
    },
    "the default is not passed on": {
      code: py`
        def checked(f):
            def wrapper(a, b=1):
                assert b
                return f(a)  # error: wrapper-drops-arguments
            return wrapper
        @checked
        def div(a, b=1):
            return a / b
        print(div(4, 2))`,
      prints: "2.0\n",
    },
    "an async method behind a bare wrapper": {
      code: py`
        import asyncio, functools
        def retry(times):
            def deco(coro):
                @functools.wraps(coro)
                async def wrapper():  # error: wrapper-drops-arguments
                    for _ in range(times):
                        return await coro()
                return wrapper
            return deco
        class Api:
            @retry(2)
            async def get(self, path):
                return path
        print(asyncio.run(Api().get("/")))`,
      prints: "/\n",
    },
    "two fixed parameters, and a third is needed": {
      code: py`
        def smart(func):
            def inner(a, b):  # error: wrapper-drops-arguments
                if b == 0:
                    return None
                return func(a, b)
            return inner
        @smart
        def divide(a, b):
            return a / b
        @smart
        def scale(a, b, c):
            return a / b * c
        print(divide(1, 0), scale(4, 2, 3))`,
      prints: "None 6.0\n",
    },
    "a checking wrapper with two names, on a method": {
      code: py`
        def smart(func):
            def inner(a, b):  # error: wrapper-drops-arguments
                if b == 0:
                    return None
                return func(a, b)
            return inner
        class Calc:
            @smart
            def divide(self, x, y):
                return x / y
        print(Calc().divide(1, 0), Calc().divide(4, 2))`,
      prints: "None 2.0\n",
    },
    "a request view with a URL part": {
      code: py`
        def login_required(view):
            def wrapper(request):  # error: wrapper-drops-arguments
                if not request.get("user"):
                    return "login"
                return view(request)
            return wrapper
        @login_required
        def detail(request, pk):
            return f"item {pk}"
        print(detail({"user": 1}, pk=3))`,
      prints: "item 3\n",
    },
    "a wrapper that prints self and has no parameter for it": {
      code: py`
        class Base:
            def trace(fn):
                def wrapper():  # error: wrapper-drops-arguments
                    print(self.name)
                    fn()
                return wrapper
            name = "n"
            @trace
            def run(self):
                print("run")
        Base().run()`,
      prints: "n\nrun\n",
    },
    "a memo keyed on args drops keywords": {
      code: py`
        def memo(fn):
            cache = {}
            def wrapper(*args, **kwargs):
                key = (args, tuple(kwargs.items()))
                if key not in cache:
                    cache[key] = fn(*args)  # error: wrapper-drops-arguments
                return cache[key]
            return wrapper
        @memo
        def power(n, exp=2):
            return n ** exp
        print(power(2, exp=3))`,
      prints: "8\n",
    },
    "a setter behind a getter's wrapper": {
      code: py`
        def logged(fn):
            def wrapper(self):  # error: wrapper-drops-arguments
                print(fn.__name__)
                return fn(self)
            return wrapper
        class A:
            @property
            @logged
            def x(self):
                return self._x
            @x.setter
            @logged
            def x(self, v):
                self._x = v
        a = A()
        a.x = 1
        print(a.x)`,
      prints: "x\nx\n1\n",
    },
    "a class decorator wraps every method": {
      code: py`
        def log(f):
            def wrapper():  # error: wrapper-drops-arguments
                print(f.__name__)
                return f()
            return wrapper
        def log_all(cls):
            for k, v in list(vars(cls).items()):
                if callable(v):
                    setattr(cls, k, log(v))
            return cls
        @log_all
        class A:
            def get(self):
                return 1
        print(A().get() + 1)`,
      prints: "get\n2\n",
    },
    "keywords arrive through a registry": {
      code: py`
        R = {}
        def route(p):
            def deco(f):
                R[p] = f
                return f
            return deco
        def auth(f):
            def wrapper(*args):  # error: wrapper-drops-arguments
                return f(*args)
            return wrapper
        @route("/")
        @auth
        def home(user_id):
            return user_id
        print(R["/"](user_id=3))`,
      prints: "3\n",
    },
  },
  working: {
    "another entry of the table takes more": py`
      def log(f):
          def wrapper(x):
              return f(x)
          return wrapper
      @log
      def neg(x, scale=1): return -x
      def add(a, b): return a + b
      OPS = {"neg": neg, "add": add}
      for name, args in (("neg", (1,)), ("add", (1, 2))):
          print(OPS[name](*args))
      op = OPS["add"]
      print(op(1, 2))`,
    "underscored stars are ignored on purpose": py`
      def defaults(f):
          def wrapper(*_args, **_kwargs):
              return f()
          return wrapper
      @defaults
      def a(x=1): return x
      print(a(5))`,
    "the wrapper supplies an argument": py`
      def with_db(func):
          def wrapper():
              return func("db")
          return wrapper
      @with_db
      def count(db):
          return db
      print(count())`,
    "the wrapper consumes an argument": py`
      def verbose(func):
          def wrapper(*args, **kwargs):
              if kwargs.pop("verbose", False):
                  print("calling")
              return func(*args, **kwargs)
          return wrapper
      def as_user(func):
          def wrapper(user, *args):
              print(user)
              return func(*args)
          return wrapper
      @verbose
      @as_user
      def add(a, b):
          return a + b
      print(add("al", 1, 2, verbose=True))`,
    "the arguments are packed on purpose": py`
      def packed(func):
          def wrapper(*args):
              return func(args)
          return wrapper
      @packed
      def total(numbers):
          return sum(numbers)
      print(total(1, 2, 3), total(1))`,
    "a callback adapter that ignores the event": py`
      def ignore_event(func):
          def wrapper(self, *args):
              return func(self)
          return wrapper
      class Ui:
          @ignore_event
          def close(self):
              return "closed"
      print(Ui().close("event"))`,
    "a static-like method whose wrapper keeps the instance": py`
      def keep(f):
          def wrapper(self, *args):
              return f(*args)
          return wrapper
      class A:
          @keep
          def add(a, b):
              return a + b
      print(A().add(1, 2))`,
    "the wrapper swaps the instance for a part of it": py`
      def on_copy(f):
          def wrapper(self, *args):
              twin = type(self)()
              return f(twin, *args)
          return wrapper
      class A:
          @on_copy
          def go(self, n):
              return n
      print(A().go(1))`,
    "a keyword is injected": py`
      def with_user(f):
          def wrapper(*args, **kwargs):
              kwargs["user"] = "al"
              return f(*args, **kwargs)
          return wrapper
      @with_user
      def page(n, user):
          return user
      @with_user
      def unused(n, *, user):
          return user
      print(page(1))`,
    "a wrong call that the program expects": py`
      def log(f):
          def wrapper(*args, **kwargs):
              return f(*args, **kwargs)
          return wrapper
      @log
      def one(a):
          return a
      try:
          one()
      except Exception:
          print("needs a")`,
    "mapped over its arguments": py`
      def each(f):
          def wrapper(*items):
              return [f(item) for item in items]
          return wrapper
      @each
      def double(n):
          return n * 2
      print(double(1, 2), double(3))`,
    "a tuple is spread": py`
      def star(f):
          def wrapper(pair):
              return f(*pair)
          return wrapper
      @star
      def add(a, b):
          return a + b
      print(list(map(add, [(1, 2)])), add((1, 2)))`,
    currying: py`
      def curry(f):
          def wrapper(a):
              return lambda b: f(a, b)
          return wrapper
      @curry
      def add(a, b):
          return a + b
      print(add(1)(2))`,
    "a decorator inserts the class for a method": py`
      def hybrid(f):
          def wrapper(*args):
              return f(type(args[0]), *args[1:])
          return wrapper
      class A:
          @hybrid
          def name(cls, n):
              return cls.__name__ * n
      print(A().name(2))`,
    "the keywords are the wrapper's own options": py`
      def verbose(f):
          def wrapper(*args, **options):
              if options.get("loud"):
                  print("loud")
              return f(*args)
          return wrapper
      @verbose
      def a(n):
          return n
      print(a(1, loud=True))`,
    "a hook runs with fewer arguments": py`
      def before(hook):
          def deco(f):
              def wrapper(self, *args):
                  hook(self)
                  return f(self, *args)
              return wrapper
          return deco
      class A:
          def check(self):
              print("check")
          @before(check)
          def go(self, n):
              return n
      print(A().go(1))`,
    "a hybrid descriptor that keeps the instance": py`
      class bound:
          def __init__(self, f):
              self.f = f
          def __get__(self, obj, owner):
              self.obj = obj
              return self
          def __call__(self, n):
              return self.f(self.obj, n)
      class A:
          @bound
          def go(self, n):
              return n
      print(A().go(1))`,
    "a wrapper reads its arguments from the instance": py`
      def from_config(f):
          def wrapper(self):
              return f(self, self.host, port=self.port)
          return wrapper
      class A:
          host, port = "h", 1
          @from_config
          def connect(self, host, port):
              return host, port
      print(A().connect())`,
    "a wrapper binds by signature": py`
      import inspect
      def typed(f):
          sig = inspect.signature(f)
          def wrapper(*args, **kwargs):
              bound = sig.bind(*args, **kwargs)
              return f(*bound.args, **bound.kwargs)
          return wrapper
      @typed
      def add(a, b):
          return a + b
      print(add(1, b=2))`,
    "arguments are converted": py`
      def ints(f):
          def wrapper(*args):
              args = [int(a) for a in args]
              return f(*args)
          return wrapper
      def flipped(f):
          def wrapper(a, b):
              return f(b, a)
          return wrapper
      @ints
      @flipped
      def sub(a, b):
          return a - b
      print(sub("1", "2"))`,
    "made static afterwards": py`
      def log(f):
          def wrapper(x):
              return f(x)
          return wrapper
      class A:
          @log
          def double(x):
              return x * 2
          double = staticmethod(double)
      print(A().double(1))`,
    "a function kept on the instance hides the method": py`
      def log(f):
          def wrapper():
              return f()
          return wrapper
      @log
      def ping():
          return 1
      class A:
          def __init__(self):
              self.ping = ping
          def go(self):
              return self.ping()
      print(A().go())`,
    "a bound method is wrapped in __init__": py`
      def log(f):
          def wrapper(n):
              return f(n)
          return wrapper
      class A:
          def __init__(self):
              self.go = log(self.go)
          def go(self, n):
              return n
      print(A().go(1))`,
    "a method is patched on the class": py`
      def log(f):
          def wrapper(self, n):
              return f(self, n)
          return wrapper
      class A:
          def go(self, n):
              return n
      A.go = log(A.go)
      print(A().go(1), A.go(A(), 2))`,
    "the test runner supplies cases": py`
      def cases(*rows):
          def deco(f):
              def wrapper(self):
                  for row in rows:
                      f(self, *row)
              return wrapper
          return deco
      class T:
          @cases((1, 2))
          def test(self, a, b):
              print(a, b)
      T().test()`,
  },
});
