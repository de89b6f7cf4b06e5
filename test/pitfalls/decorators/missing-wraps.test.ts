import { describePitfall, py } from "../../support/pitfall";

describePitfall("missing-wraps", {
  broken: {
    "wraps thrown away, in a decorator that is applied under a condition": {
      code: py`
        import functools, sys
        def traced(func):
            def wrapper():  # error: missing-wraps
                return func()
            functools.wraps(func)
            return wrapper
        def job(): pass
        if sys.maxsize > 1:
            job = traced(job)
        print(job.__name__)`,
      prints: "job\n",
    },
    "a registry keyed by name": {
      code: py`
        commands = {}
        def command(f):
            commands[f.__name__] = f
            return f
        def log(f):
            def wrapper(*a):  # error: missing-wraps
                return f(*a)
            return wrapper
        @command
        @log
        def ping():
            return "pong"
        print(commands["ping"]())`,
      prints: "pong\n",
    },
    "a route table refuses a second wrapper": {
      code: py`
        class App:
            views = {}
            def route(self, url):
                def add(view):
                    name = view.__name__
                    if name in self.views:
                        raise AssertionError("overwriting " + name)
                    self.views[name] = view
                    return view
                return add
        app = App()
        def auth(f):
            def wrapper():  # error: missing-wraps
                return f()
            return wrapper
        @app.route("/a")
        @auth
        def a():
            return 1
        @app.route("/b")
        @auth
        def b():
            return 2
        print(sorted(app.views))`,
      prints: "['a', 'b']\n",
    },
    "docstrings read in a loop": {
      code: py`
        def log(f):
            def wrapper():  # error: missing-wraps
                return f()
            return wrapper
        @log
        def a():
            """First."""
        for fn in (a,):
            print(fn.__name__, fn.__doc__.strip())`,
      prints: "a First.\n",
    },
    "a class-based decorator has no name": {
      code: py`
        class Count:
            def __init__(self, f):
                self.f = f
            def __call__(self):  # error: missing-wraps
                return self.f()
        @Count
        def a():
            return 1
        print(a.__name__)`,
      prints: "a\n",
    },
    "bare wraps, called with one number": {
      code: py`
        import functools
        def log(f):
            @functools.wraps  # error: missing-wraps
            def wrapper(n):
                return f(n)
            return wrapper
        @log
        def a(n):
            return n
        print(a(3))`,
      prints: "3\n",
    },
    "names read from a table of decorated functions": {
      code: py`
        def log(f):
            def inner():  # error: missing-wraps
                return f()
            return inner
        @log
        def a():
            return 1
        menu = {"1": a}
        for key, fn in menu.items():
            print(key, fn.__name__)`,
      prints: "1 a\n",
    },
    "names read back from a registry": {
      code: py`
        tests = []
        def test(f):
            tests.append(f)
            return f
        def log(f):
            def inner():  # error: missing-wraps
                return f()
            return inner
        @test
        @log
        def a():
            return 1
        print([t.__name__ for t in tests])`,
      prints: "['a']\n",
    },
    "an outer logger prints the wrong name": {
      code: py`
        def log(f):
            def wrapper():  # advice: missing-wraps
                print("calling", f.__name__)
                return f()
            return wrapper
        def timed(f):
            def wrapper():  # error: missing-wraps
                return f()
            return wrapper
        @log
        @timed
        def job():
            return 1
        print(job())`,
      prints: "calling job\n1\n",
    },
    "a help listing through getattr": {
      code: py`
        def log(f):
            def wrapper(self):  # error: missing-wraps
                return f(self)
            return wrapper
        class Shell:
            @log
            def do_quit(self):
                """Leave."""
            def help(self, name):
                return getattr(self, "do_" + name).__doc__.strip()
        print(Shell().help("quit"))`,
      prints: "Leave.\n",
    },
    "wraps is given the wrong thing": {
      code: py`
        from functools import wraps
        def log(f):
            @wraps(log)
            def wrapper():  # error: missing-wraps
                return f()
            return wrapper
        @log
        def job():
            return 1
        print(job.__name__)`,
      prints: "job\n",
    },
    "a mark is lost": {
      code: py`
        def public(f):
            f.public = True
            return f
        def log(f):
            def wrapper():  # error: missing-wraps
                return f()
            return wrapper
        @log
        @public
        def job():
            return 1
        print(job.public)`,
      prints: "True\n",
    },
    "the signature": {
      code: py`
        import inspect
        def log(f):
            def wrapper(*args):  # error: missing-wraps
                return f(*args)
            return wrapper
        @log
        def job(a, b):
            return 1
        print(inspect.signature(job))`,
      prints: "(a, b)\n",
    },
    "a method is registered by a call": {
      code: py`
        class Cli:
            def __init__(self):
                self.table = {}
            def add(self, fn):
                self.table[fn.__name__] = fn
        def log(f):
            def wrapper():  # error: missing-wraps
                return f()
            return wrapper
        @log
        def job():
            return 1
        cli = Cli()
        cli.add(job)
        print(cli.table["job"]())`,
      prints: "1\n",
    },
    "bare wraps on a method with no arguments": {
      code: py`
        from functools import wraps
        def log(f):
            @wraps  # error: missing-wraps
            def wrapper(self):
                return f(self)
            return wrapper
        class A:
            @log
            def go(self):
                return 1
        print(A().go())`,
      prints: "1\n",
    },
    "a method's name and docstring are printed": {
      code: py`
        def slow(test):
            def run(*a):  # error: missing-wraps
                return test(*a)
            return run
        class Suite:
            @slow
            def test_a(self):
                """Checks a."""
        print(Suite.test_a.__name__, Suite().test_a.__doc__)`,
      prints: "test_a Checks a.\n",
    },
    "a client files events by name": {
      code: py`
        class Client:
            def event(self, coro):
                setattr(self, coro.__name__, coro)
                return coro
        client = Client()
        def log(fn):
            def wrapper():  # error: missing-wraps
                return fn()
            return wrapper
        @client.event
        @log
        def on_ready():
            return "ready"
        print(client.on_ready())`,
      prints: "ready\n",
    },
    "an endpoint defaults to the name": {
      code: py`
        class App:
            def __init__(self):
                self.views = {}
            def route(self, rule, endpoint=None):
                def decorator(f):
                    self.add(endpoint or f.__name__, f)
                    return f
                return decorator
            def add(self, endpoint, f):
                old = self.views.get(endpoint)
                if old is not None and old is not f:
                    raise AssertionError("overwriting " + endpoint)
                self.views[endpoint] = f
        app = App()
        def auth(f):
            def inner():  # error: missing-wraps
                return f()
            return inner
        @app.route("/a")
        @auth
        def a(): pass
        @app.route("/b")
        @auth
        def b(): pass
        print(sorted(app.views))`,
      prints: "['a', 'b']\n",
    },
    "a lambda wrapper": {
      code: py`
        def log(f):
            return lambda *a: f(*a)  # error: missing-wraps
        @log
        def a(): return 1
        print(a.__name__)`,
      prints: "a\n",
    },
  },
  working: {
    "copied in a loop of setattr": py`
      def d(f):
          def w(): return f()
          for n in ("__name__", "__doc__"):
              setattr(w, n, getattr(f, n))
          return w
      @d
      def a(): pass
      print(a.__name__)`,
    "an assertion that the name is lost": py`
      from functools import wraps
      def bare(f):
          def wrapper():  # advice: missing-wraps
              return f()
          return wrapper
      @bare
      def a():
          return 1
      assert a.__name__ != "a"
      print(a())`,
    "the mark is copied by hand": py`
      def d(f):
          def wrapper():  # advice: missing-wraps
              return f()
          wrapper.tag = f.tag
          return wrapper
      def mark(f):
          f.tag = 1
          return f
      @d
      @mark
      def a():
          return 1
      print(a.tag)`,
    "the wrapper's own signature is the point": py`
      import inspect
      def inject(f):
          def wrapper(x):  # advice: missing-wraps
              return f("db", x)
          return wrapper
      @inject
      def get(db, x):
          return x
      print(inspect.signature(get), get(1))`,
    "the name is restored by another decorator": py`
      def named(name):
          def deco(f):
              f.__name__ = name
              return f
          return deco
      def loud(f):
          def wrapper():  # advice: missing-wraps
              return f().upper()
          return wrapper
      @named("hi")
      @loud
      def hi():
          return "hi"
      print(hi.__name__, hi())`,
    "the name is copied by hand": py`
      def log(f):
          def wrapper():
              return f()
          wrapper.__name__ = f.__name__
          return wrapper
      @log
      def a():
          return 1
      print(a.__name__)`,
    update_wrapper: py`
      import functools
      def log(f):
          def wrapper():
              return f()
          return functools.update_wrapper(wrapper, f)
      @log
      def a():
          return 1
      print(a.__name__)`,
    "only the wrapper reads the name": py`
      def log(f):
          def wrapper():  # advice: missing-wraps
              print(f.__name__)
              return f()
          return wrapper
      @log
      def a():
          return 1
      print(a())`,
    "the name is only in an error that never happens": py`
      def check(f):
          def wrapper(n):  # advice: missing-wraps
              if n < 0:
                  raise ValueError(f.__name__)
              return f(n)
          return wrapper
      def double(f):
          def wrapper(n):  # advice: missing-wraps
              return f(n) * 2
          return wrapper
      @check
      @double
      def a(n):
          return n
      print(a(1))`,
    "an outer layer only passes the name along": py`
      def keep(f):
          def wrapper():
              return f()
          wrapper.__name__ = f.__name__
          return wrapper
      def double(f):
          def wrapper():  # advice: missing-wraps
              return f() * 2
          return wrapper
      @keep
      @double
      def a():
          return 1
      print(a())`,
    "a logger above reads the name only for a function with wraps": py`
      import functools
      def log(f):
          def wrapper():  # advice: missing-wraps
              print(f.__name__)
              return f()
          return wrapper
      def twice(f):
          @functools.wraps(f)
          def wrapper():
              return f() * 2
          return wrapper
      @log
      @twice
      def a():
          return 1
      print(a())`,
    "a table holds decorated and plain functions, and prints keys": py`
      def log(f):
          def wrapper():  # advice: missing-wraps
              return f()
          return wrapper
      @log
      def a():
          return 1
      for name, f in {"a": a}.items():
          print(name, f(), type(f).__name__)`,
    "an attribute of the wrapper is its own": py`
      def counted(f):
          def wrapper():  # advice: missing-wraps
              wrapper.calls += 1
              return f()
          wrapper.calls = 0
          return wrapper
      def tag(f):
          f.tag = 1
          return f
      @counted
      @tag
      def a():
          return 1
      @tag
      def b():
          return 2
      print(a(), a.calls, b.tag)`,
  },
});
