import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-class-does-not-bind", {
  broken: {
    "a counter read through the method": {
      code: py`
        class Count:
            def __init__(self, func):
                self.func = func
                self.calls = 0
            def __call__(self, *args, **kwargs):
                self.calls += 1
                return self.func(*args, **kwargs)
        class A:
            @Count  # error: decorator-class-does-not-bind
            def go(self, n):
                return n
        a = A()
        print(a.go(2), a.go.calls, A.go.calls)`,
      prints: "2 1 1\n",
    },
    "the decorator passes itself as self": {
      code: py`
        class Log:
            def __init__(self, func):
                self.func = func
            def __call__(self, *args):
                return self.func(self, *args)
        class A:
            name = "a"
            @Log  # error: decorator-class-does-not-bind
            def go(self):
                return self.name
        print(A().go())`,
      prints: "a\n",
    },
    "a function returns a callable object": {
      code: py`
        class Memo:
            def __init__(self, func, size):
                self.func = func
            def __call__(self, *args):
                return self.func(*args)
        def memo(size):
            def decorate(func):
                return Memo(func, size)
            return decorate
        class A:
            @memo(3)  # error: decorator-class-does-not-bind
            def go(self, n):
                return n
        print(A().go(1))`,
      prints: "1\n",
    },
    "a __call__ with no arguments as well": {
      code: py`
        class Log:
            def __init__(self, f):
                self.f = f
            def __call__(self):  # error: wrapper-drops-arguments
                print("log")
                return self.f()
        class A:
            @Log  # error: decorator-class-does-not-bind
            def go(self):
                return 1
        print(A().go())`,
      prints: "log\n1\n",
    },
    "a memo that is a dict": {
      code: py`
        class memoize(dict):
            def __init__(self, func):
                self.func = func
            def __call__(self, *args):
                if args not in self:
                    self[args] = self.func(*args)
                return self[args]
        class A:
            @memoize  # error: decorator-class-does-not-bind
            def go(self, n):
                return n
        print(A().go(1))`,
      prints: "1\n",
    },
    "a __call__ that names the instance": {
      code: py`
        class Locked:
            def __init__(self, f):
                self.f = f
            def __call__(self, obj, *args):
                if obj.locked:
                    return "locked"
                return self.f(obj, *args)
        class A:
            locked = False
            @Locked  # error: decorator-class-does-not-bind
            def go(self, n):
                return n
        print(A().go(1))`,
      prints: "1\n",
    },
    "update_wrapper and a cache": {
      code: py`
        import functools
        class memoized(object):
            def __init__(self, func):
                functools.update_wrapper(self, func)
                self.cache = {}
            def __call__(self, *args):
                if args not in self.cache:
                    self.cache[args] = self.__wrapped__(*args)
                return self.cache[args]
        class A:
            @memoized  # error: decorator-class-does-not-bind
            def go(self, n):
                return n
        print(A().go(1))`,
      prints: "1\n",
    },
    "__call__ returns its own async method": {
      code: py`
        class Retry:
            def __init__(self, times):
                self.times = times
                self.func = None
            def __call__(self, func):
                self.func = func
                return self.run
            async def run(self, *args):
                return await self.func(*args) * self.times
        class A:
            @Retry(2)  # error: decorator-class-does-not-bind
            async def go(self, n):
                return n
        import asyncio
        print(asyncio.run(A().go(1)))`,
      prints: "2\n",
    },
    "__call__ delegates to a helper": {
      code: py`
        class Log:
            def __init__(self, f):
                self._f = f
            def __call__(self, *args):
                return self._run(*args)
            def _run(self, *args):
                return self._f(*args)
        class A:
            @Log  # error: decorator-class-does-not-bind
            def go(self):
                return 1
        print(A().go())`,
      prints: "1\n",
    },
    "reads args[0] as the instance": {
      code: py`
        class Log:
            def __init__(self, f):
                self.f = f
            def __call__(self, *args):
                print(args[0].name)
                return self.f(*args)
        class A:
            name = "a"
            @Log  # error: decorator-class-does-not-bind
            def go(self):
                return 1
        print(A().go())`,
      prints: "a\n1\n",
    },
    "on __init__, with slots": {
      code: py`
        class Timer:
            __slots__ = ("fn",)
            def __init__(self, fn):
                self.fn = fn
            def __call__(self, *a, **k):
                print("timed")
                return self.fn(*a, **k)
        class Job:
            @Timer  # error: decorator-class-does-not-bind
            def __init__(self, name):
                self.name = name
        print(Job("a").name)`,
      prints: "timed\na\n",
    },
    "a subclass of a base decorator": {
      code: py`
        class Base:
            def __init__(self, fn):
                self.fn = fn
        class Loud(Base):
            def __call__(self, *a):
                return self.fn(*a).upper()
        class A:
            @Loud  # error: decorator-class-does-not-bind
            def hi(self):
                return "hi"
        print(A().hi())`,
      prints: "HI\n",
    },
    "used on a function and on a method": {
      code: py`
        class Memo:
            def __init__(self, fn):
                self.fn, self.seen = fn, {}
            def __call__(self, *a):
                if a not in self.seen:
                    self.seen[a] = self.fn(*a)
                return self.seen[a]
        @Memo
        def plain(n):
            return n
        class A:
            def total(self):
                return self.part(1) + plain(1)
            @Memo  # error: decorator-class-does-not-bind
            def part(self, n):
                return n
        print(A().total())`,
      prints: "2\n",
    },
    "a dataclass as the decorator": {
      code: py`
        from dataclasses import dataclass
        from typing import Callable
        @dataclass
        class Counted:
            func: Callable
            calls: int = 0
            def __call__(self, *args):
                self.calls += 1
                return self.func(*args)
        class A:
            @Counted  # error: decorator-class-does-not-bind
            def go(self, n):
                return n
        print(A().go(1))`,
      prints: "1\n",
    },
    "the first argument lands in self, and nothing raises": {
      code: py`
        class Announced:
            def __init__(self, func):
                self.func = func
            def __call__(self, *args):
                return self.func(*args)
        class Choir:
            @Announced  # error: decorator-class-does-not-bind
            def sing(self, *songs):
                print(len(songs))
        Choir().sing("Gloria", "Sanctus")`,
      prints: "2\n",
    },
  },
  working: {
    "a metaclass unwraps it": py`
      class Hook:
          def __init__(self, f): self.f = f
          def __call__(self, *a): return self.f(*a)
      class Meta(type):
          def __new__(m, n, b, ns):
              return super().__new__(m, n, b, {k: v.f if isinstance(v, Hook) else v for k, v in ns.items()})
      class A(metaclass=Meta):
          @Hook
          def m(self): return 1
      print(A().m())`,
    "rebound in __init__": py`
      from functools import partial
      class Action:
          def __init__(self, f): self.f = f
          def __call__(self, *a): return self.f(*a)
      class A:
          def __init__(self):
              self.m = partial(self.m, self)
          @Action
          def m(self): return 1
      print(A().m())`,
    "it has __get__": py`
      import functools
      class Log:
          def __init__(self, f):
              self.f = f
          def __get__(self, obj, owner):
              return functools.partial(self.__call__, obj)
          def __call__(self, obj, n):
              return self.f(obj, n)
      class A:
          @Log
          def go(self, n):
              return n
      print(A().go(1))`,
    "beneath property and staticmethod": py`
      class Log:
          def __init__(self, f):
              self.f = f
          def __call__(self, *args):
              return self.f(*args)
      class A:
          @property
          @Log
          def size(self):
              return 1
          @staticmethod
          @Log
          def one():
              return 1
      print(A().size, A().one())`,
    "the instance is passed by hand": py`
      class Log:
          def __init__(self, f):
              self.f = f
          def __call__(self, *args):
              return self.f(*args)
      class A:
          n = 1
          @Log
          def go(self):
              return self.n
      a = A()
      print(a.go(a), A.go(a))`,
    "__set_name__ puts the function back": py`
      class register:
          def __init__(self, f):
              self.f = f
          def __set_name__(self, owner, name):
              setattr(owner, name, self.f)
          def __call__(self, *a):
              return self.f(*a)
      class A:
          @register
          def go(self):
              return 1
      print(A().go())`,
    "the owner calls its commands with itself": py`
      class Command:
          def __init__(self, f):
              self.f = f
          def __call__(self, *a):
              return self.f(*a)
      class Shell:
          @Command
          def ls(self):
              return "ls"
          def run(self, name):
              return getattr(self, name)(self)
      print(Shell().run("ls"))`,
  },
});
