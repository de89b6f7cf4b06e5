import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-order", {
  broken: {
    "a wrapper above classmethod": {
      code: py`
        def log(f):
            def wrapper(*a):
                print("calling", f.__name__)
                return f(*a)
            return wrapper
        class A:
            @log  # trace it  # error: decorator-order
            @classmethod
            def make(cls):
                return cls.__name__
        print(A.make())`,
      prints: "calling make\nA\n",
    },
    "a wrapper above staticmethod, through an instance": {
      code: py`
        def log(f):
            def wrapper(*a):
                return f(*a)
            return wrapper
        class A:
            @log  # error: decorator-order
            @staticmethod
            def double(n):
                return n * 2
        print(A().double(2))`,
      prints: "4\n",
    },
    "abstractmethod above property": {
      code: py`
        from abc import ABC, abstractmethod
        class Shape(ABC):
            @abstractmethod  # error: decorator-order
            @property
            def area(self): ...
        class Dot(Shape):
            area = 0
        print(Dot().area)`,
      prints: "0\n",
    },
    "a cache above classmethod": {
      code: py`
        from functools import lru_cache
        class A:
            @lru_cache(maxsize=None)  # error: decorator-order
            @classmethod
            def one(cls):
                return 1
        print(A.one())`,
      prints: "1\n",
    },
    "a wrapper above a setter": {
      code: py`
        def log(f):
            def wrapper(self, *a):
                print("set")
                return f(self, *a)
            return wrapper
        class A:
            @property
            def x(self):
                return self._x
            @log  # error: decorator-order
            @x.setter
            def x(self, v):
                self._x = v * 2
        a = A()
        a.x = 2
        print(a.x)`,
      prints: "set\n4\n",
    },
    "contextmanager above staticmethod": {
      versions: { to: 9 },
      code: py`
        from contextlib import contextmanager
        class A:
            @contextmanager  # error: decorator-order
            @staticmethod
            def quiet():
                yield 1
        with A.quiet() as n:
            print(n)`,
      prints: "1\n",
    },
    "a registry beneath two wrappers": {
      code: py`
        jobs = []
        def job(f):
            jobs.append(f)
            return f
        def loud(f):
            def wrapper():
                return f().upper()
            return wrapper
        def bang(f):
            def wrapper():
                return f() + "!"
            return wrapper
        @bang
        @loud  # error: decorator-order
        @job
        def hi():
            return "hi"
        print([one() for one in jobs])`,
      prints: "['HI!']\n",
    },
    "a marker above property": {
      code: py`
        def exported(f):
            f.exported = True
            return f
        class A:
            @exported  # error: decorator-order
            @property
            def x(self):
                return 1
        print(A().x, A.x.fget.exported)`,
      prints: "1 True\n",
    },
    "a wrapper above cached_property": {
      code: py`
        import abc
        def log(f):
            def wrapper(self):
                return f(self)
            return wrapper
        from functools import cached_property
        class A:
            @log  # error: decorator-order
            @cached_property
            def items(self):
                return [1]
        print(len(A().items))`,
      prints: "1\n",
    },
    "a mark that getattr cannot see": {
      code: py`
        def exposed(f):
            f.exposed = True
            return f
        class A:
            @exposed  # error: decorator-order
            @classmethod
            def make(cls):
                return 1
        print(A.make.exposed)`,
      prints: "True\n",
    },
    "a class-based decorator above classmethod": {
      code: py`
        class Log:
            def __init__(self, f):
                self.f = f
            def __call__(self, *a):
                return self.f(*a)
        class A:
            @Log  # error: decorator-order
            @classmethod
            def make(cls):
                return 1
        print(A.make())`,
      prints: "1\n",
    },
    "a command object beneath a wrapper": {
      code: py`
        class Command:
            def __init__(self, f):
                self.callback = f
        class Bot:
            def __init__(self):
                self.all = {}
            def command(self):
                def add(f):
                    self.all[f.__name__] = Command(f)
                    return f
                return add
            def run(self, name):
                return self.all[name].callback()
        import functools
        def deny(f):
            @functools.wraps(f)
            def wrapper():
                if True:
                    return "no"
                return f()
            return wrapper
        bot = Bot()
        @deny  # error: decorator-order
        @bot.command()
        def ban():
            return "banned"
        print(bot.run("ban"))`,
      prints: "no\n",
    },
    "a route that registers through a helper": {
      code: py`
        class App:
            def __init__(self):
                self.rules = {}
            def add_rule(self, url, view):
                self.rules[url] = view
            def route(self, url):
                def deco(f):
                    self.add_rule(url, f)
                    return f
                return deco
        app = App()
        def upper(f):
            def wrapper():
                return f().upper()
            return wrapper
        @upper  # error: decorator-order
        @app.route("/")
        def index():
            return "hi"
        print(app.rules["/"]())`,
      prints: "HI\n",
    },
    "a wrapper above a property that has a setter": {
      code: py`
        import functools
        def log(f):
            @functools.wraps(f)
            def wrapper(self):
                return f(self)
            return wrapper
        class A:
            @log  # error: decorator-order
            @property
            def x(self):
                return self._x
            @x.setter
            def x(self, v):
                self._x = v
        a = A()
        a.x = 1
        print(a.x)`,
      prints: "1\n",
    },
    "singledispatch registers beneath a wrapper": {
      code: py`
        from functools import singledispatch, wraps
        def upper(f):
            @wraps(f)
            def wrapper(x):
                return f(x).upper()
            return wrapper
        @singledispatch
        def show(x):
            return "other"
        @upper  # error: decorator-order
        @show.register(int)
        def _(x):
            return "int"
        print(show(1))`,
      prints: "INT\n",
    },
    "a cache above property": {
      versions: { from: 9 },
      code: py`
        import functools
        class A:
            @functools.cache  # error: decorator-order
            @property
            def x(self):
                return 1
        print(A().x)`,
      prints: "1\n",
    },
    "singledispatchmethod beneath classmethod": {
      versions: { from: 9 },
      code: py`
        from functools import singledispatchmethod
        class A:
            @classmethod  # error: decorator-order
            @singledispatchmethod
            def show(cls, x):
                return "other"
            @show.register(int)
            @classmethod
            def _(cls, x):
                return "int"
        print(A.show(1))`,
      prints: "int\n",
    },
    "abstractmethod above classmethod and staticmethod": {
      code: py`
        import abc
        class Base(abc.ABC):
            @abc.abstractmethod  # error: decorator-order
            @classmethod
            def make(cls): ...
            @abc.abstractmethod  # error: decorator-order
            @staticmethod
            def name(): ...
        print(sorted(Base.__abstractmethods__))`,
      prints: "['make', 'name']\n",
    },
    "wraps above staticmethod on an old Python": {
      versions: { to: 9 },
      code: py`
        import functools
        def timed(fn):
            @functools.wraps(fn)
            def wrapper(*a):
                result = fn(*a)
                print(fn.__name__)
                return result
            return wrapper
        class M:
            @timed  # error: decorator-order
            @staticmethod
            def add(a, b):
                return a + b
        print(M.add(1, 2))`,
      prints: "add\n3\n",
    },
    "an event is registered beneath a guard": {
      code: py`
        class Client:
            def event(self, fn):
                setattr(self, fn.__name__, fn)
                return fn
        import functools
        client = Client()
        def no_bots(fn):
            @functools.wraps(fn)
            def wrapper(author):
                if author != "bot":
                    fn(author)
            return wrapper
        @no_bots  # error: decorator-order
        @client.event
        def on_message(author):
            print("hi", author)
        client.on_message("bot")
        client.on_message("al")`,
      prints: "hi al\n",
    },
    "a registry beneath a cache": {
      code: py`
        import functools
        steps = {}
        def step(fn):
            steps[fn.__name__] = fn
            return fn
        @functools.lru_cache(maxsize=None)  # error: decorator-order
        @step
        def load():
            print("loading")
        steps["load"]()
        steps["load"]()`,
      prints: "loading\n",
    },
    "classmethod above a dispatcher's register": {
      code: py`
        from functools import singledispatchmethod
        class Label:
            @singledispatchmethod
            @classmethod
            def make(cls, value):
                return "other"
            @classmethod  # error: decorator-order
            @make.register(int)
            def _(cls, value):
                return "number"
        print(Label.make(3))`,
      prints: "number\n",
    },
  },
  working: {
    "a registry that is only listed": py`
      from functools import lru_cache
      ALL = []
      def listed(f):
          ALL.append(f)
          return f
      @lru_cache
      @listed
      def sq(x):
          return x * x
      print([f.__name__ for f in ALL], sq(2))
      ops = {"a": len}
      print(ops["a"]("xx"))`,
    "a decorator that unwraps descriptors": py`
      def log(f):
          if isinstance(f, classmethod):
              return classmethod(log(f.__func__))
          def wrapper(*a):
              return f(*a)
          return wrapper
      class A:
          @log
          @classmethod
          def make(cls):
              return 1
      print(A.make())`,
    "above staticmethod, only ever called on the class": {
      versions: { from: 10 },
      code: py`
        def log(f):
            def wrapper(*a):
                return f(*a)
            return wrapper
        class A:
            @log  # advice: decorator-order
            @staticmethod
            def one():
                return 1
        print(A.one())`,
    },
    "a list of names beneath a wrapper": py`
      names = []
      def listed(f):
          names.append(f.__name__)
          return f
      def loud(f):
          def wrapper():
              return f().upper()
          return wrapper
      @loud
      @listed
      def hi():
          return "hi"
      print(hi(), names)`,
    "a wrapper that registers itself": py`
      jobs = []
      def job(f):
          def wrapper():
              return f()
          jobs.append(wrapper)
          return wrapper
      @job
      def a():
          return 1
      print(jobs[0]())`,
    "final above classmethod, abstractmethod beneath property": py`
      from typing import final
      import abc
      class A(abc.ABC):
          @final
          @classmethod
          def a(cls):
              return 1
          @property
          @abc.abstractmethod
          def b(self): ...
      print(A.a())`,
    "a marker beneath classmethod, found by a scan": py`
      def exposed(f):
          f.exposed = True
          return f
      class A:
          @classmethod
          @exposed
          def make(cls):
              return 1
      print(A.make.exposed)`,
    "a registry above staticmethod that is callable": {
      versions: { from: 10 },
      code: py`
        table = []
        def listed(f):
            table.append(f)
            return f
        class A:
            @listed
            @staticmethod
            def one():
                return 1
        print([f() for f in table])`,
    },
    "a property wrapper that rebuilds the property": py`
      def doubled(prop):
          def get(self):
              return prop.fget(self) * 2
          return property(get)
      class A:
          @doubled
          @property
          def x(self):
              return 1
      print(A().x)`,
    "a marker beneath a wrapper that copies it": py`
      import functools
      def count(f):
          @functools.wraps(f)
          def wrapper():
              return f()
          return wrapper
      originals = {}
      def memo_key(f):
          f.key = 1
          return f
      @count
      @memo_key
      def a():
          return 1
      print(a(), a.key)`,
    "a class property built on purpose": py`
      class classproperty:
          def __init__(self, f):
              self.f = f
          def __get__(self, obj, owner):
              return self.f.__get__(None, owner)()
      class A:
          @classproperty
          @classmethod
          def name(cls):
              return cls.__name__
      print(A.name)`,
  },
});
