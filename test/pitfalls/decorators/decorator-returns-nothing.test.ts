import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-returns-nothing", {
  broken: {
    "the setter of a home-made property": {
      code: py`
        class lazy:
            def __init__(self, read):
                self.read = read
            def __get__(self, instance, owner):
                return self.read(instance)
            def setter(self, write):  # error: decorator-returns-nothing
                self.write = write
        class Jug:
            @lazy
            def litres(self):
                return 2
            @litres.setter
            def litres(self, value):
                pass
        print(Jug().litres + 1)`,
      prints: "3\n",
    },
    "the factory forgets its decorator": {
      code: py`
        def repeat(n):  # error: decorator-returns-nothing
            def decorator(func):
                def wrapper():
                    return func() * n
                return wrapper
        @repeat(2)
        def hi():
            return "hi"
        print(hi())`,
      prints: "hihi\n",
    },
    "both returns are indented too far": {
      code: py`
        def repeat(n):  # error: decorator-returns-nothing
          def decorator(func):  # error: decorator-returns-nothing
            def wrapper():
              print(func() * n)
              return wrapper
            return decorator
        @repeat(2)
        def hi():
          return "hi"
        hi()`,
      prints: "hihi\n",
    },
    "spelled out, on a method": {
      code: py`
        def log(func):  # error: decorator-returns-nothing
            def wrapper(self):
                return func(self)
        class A:
            def go(self):
                return 1
            go = log(go)
        print(A().go())`,
      prints: "1\n",
    },
    "a class decorator that registers": {
      code: py`
        plugins = []
        def plugin(cls):  # error: decorator-returns-nothing
            plugins.append(cls)
        @plugin
        class Csv:
            pass
        class Tsv(Csv):
            pass
        print(Tsv.__name__)`,
      prints: "Tsv\n",
    },
    "only when a flag is on": {
      code: py`
        def debug(enabled=True):
            def decorator(func):  # error: decorator-returns-nothing
                if enabled:
                    def wrapper():
                        print("debug")
                        return func()
                    return wrapper
            return decorator
        @debug()
        def a():
            return 1
        @debug(enabled=False)
        def b():
            return 2
        print(a(), b())`,
      prints: "debug\n1 2\n",
    },
    "a __call__ that returns nothing": {
      code: py`
        class Tag:
            def __init__(self, tag):
                self.tag = tag
            def __call__(self, func):  # error: decorator-returns-nothing
                def wrapper():
                    return self.tag + func()
        @Tag("#")
        def word():
            return "x"
        print(word())`,
      prints: "#x\n",
    },
    "the result of append is returned": {
      code: py`
        hooks = []
        def hook(func):  # error: decorator-returns-nothing
            return hooks.append(func)
        @hook
        def start():
            return "started"
        print(start())`,
      prints: "started\n",
    },
    "beneath a decorator that reads the name": {
      code: py`
        table = {}
        def register(f):
            table[f.__name__] = f
            return f
        def mark(f):  # error: decorator-returns-nothing
            f.marked = True
        @register
        @mark
        def job():
            return 1
        print(list(table))`,
      prints: "['job']\n",
    },
    "the return sits after another, inside the wrapper": {
      code: py`
        import functools
        def timer(func):  # error: decorator-returns-nothing
            @functools.wraps(func)
            def wrapper(*args):
                value = func(*args)
                return value
                return wrapper
        class A:
            @staticmethod
            @timer
            def one():
                return 1
        print(A.one())`,
      prints: "1\n",
    },
    "a marker on methods": {
      code: py`
        def exposed(method):  # error: decorator-returns-nothing
            method.exposed = True
        class Api:
            @exposed
            def ping(self):
                return "pong"
        print([n for n, m in vars(Api).items() if getattr(m, "exposed", False)])`,
      prints: "['ping']\n",
    },
    "a class decorator that adds a method": {
      code: py`
        def greeter(cls):  # error: decorator-returns-nothing
            def hello(self):
                return "hi"
            cls.hello = hello
        @greeter
        class A:
            pass
        print(A().hello())`,
      prints: "hi\n",
    },
    "the wrapper is returned from the wrong layer": {
      code: py`
        def repeat(n):  # error: decorator-returns-nothing
            def deco(f):  # error: decorator-returns-nothing
                def wrapper():
                    return f() * n
            return wrapper
        @repeat(2)
        def a():
            return "a"
        print(a())`,
      prints: "aa\n",
    },
    "stacked registrations that return nothing": {
      code: py`
        handlers = {}
        def on(event):
            def register(f):  # error: decorator-returns-nothing
                handlers.setdefault(event, []).append(f)
            return register
        @on("a")
        @on("b")
        def h():
            return 1
        print([f() for f in handlers["a"]])`,
      prints: "[1]\n",
    },
    "a decorator that only prints": {
      code: py`
        def hello(f):  # error: decorator-returns-nothing
            print("decorating")
        @hello
        def a():
            return 1
        print(list(map(lambda f: f(), [a])))`,
      prints: "decorating\n[1]\n",
    },
    "an event decorator on an async handler": {
      code: py`
        import asyncio
        class Client:
            def event(self, coro):  # error: decorator-returns-nothing
                setattr(self, coro.__name__, coro)
        client = Client()
        @client.event
        async def on_ready():
            print("ready")
        asyncio.run(on_ready())`,
      prints: "ready\n",
    },
    "the return is inside an if of the wrapper": {
      code: py`
        def admin(fn):  # error: decorator-returns-nothing
            def check(user):
                if user == "root":
                    return fn(user)
                else:
                    print("no")
                    return check
        @admin
        def wipe(user):
            return "ok"
        print(wipe("root"), wipe("x"))`,
      prints: "no\nok None\n",
    },
    "a property's getter becomes None": {
      code: py`
        class A:
            def _log(fn):  # error: decorator-returns-nothing
                def wrapper(self):
                    return fn(self)
            @property
            @_log
            def x(self):
                return 1
        print(A().x)`,
      prints: "1\n",
    },
    "a maker of functions": {
      code: py`
        def make_parser(convert):  # error: decorator-returns-nothing
            def parse(text):
                return convert(text.strip())
        to_int = make_parser(int)
        print(to_int(" 4 "))`,
      prints: "4\n",
    },
  },
  working: {
    "the wrapper is registered by a decorator of its own": py`
      H = []
      def reg(f):
          H.append(f)
          return f
      def job(f):  # advice: decorator-returns-nothing
          @reg
          def wrapper():
              print("job")
              f()
      @job
      def a(): print("a")
      for h in H: h()`,
    "skips a test by making it None": py`
      def skip(f):  # advice: decorator-returns-nothing
          return None
      class T:
          def test_a(self): print("a")
          @skip
          def test_b(self): print("b")
      for n in ("test_a", "test_b"):
          m = getattr(T(), n)
          if m: m()`,
    "a registry whose functions are never called by name": py`
      hooks = []
      def hook(func):  # advice: decorator-returns-nothing
          hooks.append(func)
      @hook
      def start():
          print("started")
      for one in hooks:
          one()
      print(start is None)`,
    "every branch returns or raises": py`
      def only(kind):
          def decorator(func):
              if kind == "a":
                  return func
              else:
                  raise ValueError(kind)
          return decorator
      @only("a")
      def f():
          return 1
      print(f())`,
    "main runs at once": py`
      def main(f):
          if __name__ == "__main__":
              f()
      @main
      def run():
          print("run")`,
    "stacked registrations that hand the function on": py`
      handlers = []
      def on(f):
          handlers.append(f)
          return f
      def last(f):  # advice: decorator-returns-nothing
          handlers.append(f)
      @last
      @on
      def _():
          return 1
      print([h() for h in handlers])`,
    "match on every case": {
      versions: { from: 10 },
      code: py`
        def pick(kind):
            def deco(f):
                match kind:
                    case "a":
                        return f
                    case _:
                        return f
            return deco
        @pick("a")
        def a():
            return 1
        print(a())`,
    },
    "a method is patched onto a class": py`
      class A:
          pass
      def extend(cls):
          def deco(f):  # advice: decorator-returns-nothing
              setattr(cls, f.__name__, f)
          return deco
      @extend(A)
      def hello(self):
          return 1
      print(A().hello())`,
    "a platform switch that disables a function": py`
      def only_if(flag):
          def deco(f):  # advice: decorator-returns-nothing
              return f if flag else None
          return deco
      @only_if(False)
      def a():
          return 1
      if a:
          a()`,
    "returns from both arms of a try": py`
      def optional(f):
          try:
              import numba_x
              return numba_x.jit(f)
          except ImportError:
              return f
      @optional
      def one():
          return 1
      print(one())`,
    "a test collector that keeps a record": py`
      tests = []
      def test(f):  # advice: decorator-returns-nothing
          tests.append({"name": f.__name__, "run": f})
      @test
      def adds():
          print("ok")
      for t in tests:
          t["run"]()`,
    "only the name and docstring are wanted": py`
      docs = {}
      def topic(f):  # advice: decorator-returns-nothing
          docs[f.__name__] = f.__doc__
      @topic
      def intro():
          """Welcome."""
      print(docs)`,
    "a wrapper is registered in the function's place": py`
      routes = {}
      def route(f):  # advice: decorator-returns-nothing
          def wrapper():
              return f().upper()
          routes[f.__name__] = wrapper
      @route
      def index():
          return "hi"
      print(routes["index"]())`,
  },
});
