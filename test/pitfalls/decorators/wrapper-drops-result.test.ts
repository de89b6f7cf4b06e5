import { describePitfall, py } from "../../support/pitfall";

describePitfall("wrapper-drops-result", {
  broken: {
    "work after the call": {
      code: py`
        import time
        def timed(f):
            def wrapper(*a):
                start = time.time()
                f(*a)  # error: wrapper-drops-result
                print("timed")
            return wrapper
        @timed
        def add(a, b):
            return a + b
        print(add(1, 2) + 1)`,
      prints: "timed\n4\n",
    },
    "a retry loop": {
      code: py`
        def retry(f):
            def wrapper(*a):
                for n in range(3):
                    try:
                        f(n)  # error: wrapper-drops-result
                        break
                    except ValueError:
                        print("again")
            return wrapper
        @retry
        def get(n):
            if n < 1:
                raise ValueError
            return "ok"
        print(get().upper())`,
      prints: "again\nOK\n",
    },
    "a cache that only returns on a hit": {
      code: py`
        def memo(f):
            cache = {}
            def wrapper(n):
                if n in cache:
                    return cache[n]
                cache[n] = f(n)  # error: wrapper-drops-result
            return wrapper
        @memo
        def fib(n):
            return n if n < 2 else fib(n - 1) + fib(n - 2)
        print(fib(10))`,
      prints: "55\n",
    },
    "a guard, async, and a result that is only logged": {
      code: py`
        import asyncio
        def guard(f):
            async def wrapper(user):
                if user == "root":
                    value = await f(user)  # error: wrapper-drops-result
                    print("got", value)
                else:
                    print("denied")
            return wrapper
        @guard
        async def ids(user):
            return [1, 2]
        async def main():
            for i in await ids("root"):
                print(i)
            print(await ids("x"))
        asyncio.run(main())`,
      prints: "got [1, 2]\n1\n2\ndenied\nNone\n",
    },
    "a property behind a swallowing try": {
      code: py`
        def safe(f):
            def wrapper(self):
                try:
                    f(self)  # error: wrapper-drops-result
                except KeyError:
                    print("missing")
                print("done")
            return wrapper
        class A:
            @property
            @safe
            def size(self):
                return 3
        print(f"{A().size:02d}")`,
      prints: "done\n03\n",
    },
    "a class-based decorator under another wrapper": {
      code: py`
        class Count:
            def __init__(self, f):
                self.f = f
            def __call__(self, *a):
                self.f(*a)  # error: wrapper-drops-result
        def upper(f):
            def wrapper(*a):
                return f(*a).upper()
            return wrapper
        @upper
        @Count
        def hi():
            return "hi"
        print(hi())`,
      prints: "HI\n",
    },
    "repeated in a loop": {
      code: py`
        def repeat(n):
            def deco(f):
                def wrapper(*a):
                    for _ in range(n):
                        f(*a)  # error: wrapper-drops-result
                return wrapper
            return deco
        @repeat(2)
        def pair():
            print("run")
            return 1, 2
        a, b = pair()
        print(a, b)`,
      prints: "run\nrun\n1 2\n",
    },
    "a generator is thrown away": {
      code: py`
        def log(f):
            def wrapper(*a):
                print("log")
                f(*a)  # error: wrapper-drops-result
            return wrapper
        @log
        def nums():
            yield 1
        print(list(nums()))`,
      prints: "log\n[1]\n",
    },
    "a key function": {
      code: py`
        def traced(f):
            def wrapper(x):
                f(x)  # error: wrapper-drops-result
            return wrapper
        @traced
        def size(word):
            return len(word)
        print(sorted(["bb", "a"], key=size))`,
      prints: "['a', 'bb']\n",
    },
    "__str__ returns None": {
      code: py`
        def traced(f):
            def wrapper(self):
                result = f(self)  # error: wrapper-drops-result
            return wrapper
        class A:
            @traced
            def __str__(self):
                return "a"
        print(A())`,
      prints: "a\n",
    },
    "a denied branch returns, the allowed one does not": {
      code: py`
        def admin(f):
            def wrapper(user):
                if user != "root":
                    return "denied"
                f(user)  # error: wrapper-drops-result
            return wrapper
        @admin
        def wipe(user):
            return "wiped"
        print(wipe("x"), "result: " + wipe("root"))`,
      prints: "denied result: wiped\n",
    },
    "a view that a table calls": {
      code: py`
        import functools
        routes = {}
        def route(url):
            def add(f):
                routes[url] = f
                return f
            return add
        def log(f):
            @functools.wraps(f)
            def wrapper():
                f()  # error: wrapper-drops-result
            return wrapper
        @route("/")
        @log
        def index():
            return "hi", 200
        body, status = routes["/"]()
        print(body, status)`,
      prints: "hi 200\n",
    },
    "the function itself is returned": {
      code: py`
        def log(f):
            def wrapper(*a):
                print("log")
                f(*a)  # error: wrapper-drops-result
                return f
            return wrapper
        @log
        def add(a, b):
            return a + b
        print(add(1, 2) + 1)`,
      prints: "log\n4\n",
    },
    "a recursive function": {
      code: py`
        def trace(fn):
            def wrapper(n):
                print("fact", n)
                fn(n)  # error: wrapper-drops-result
            return wrapper
        @trace
        def fact(n):
            return 1 if n < 2 else n * fact(n - 1)
        print(fact(2))`,
      prints: "fact 2\nfact 1\n2\n",
    },
    "a while loop of retries": {
      code: py`
        def retry(fn):
            def wrapper():
                n = 0
                while n < 3:
                    try:
                        data = fn(n)  # error: wrapper-drops-result
                        print("ok")
                        break
                    except OSError:
                        n += 1
            return wrapper
        @retry
        def get(n):
            if not n:
                raise OSError
            return [1]
        print(len(get()))`,
      prints: "ok\n1\n",
    },
    "a generator's return value, through yield from": {
      code: py`
        def traced(f):
            def wrapper():
                print("start")
                yield from f()  # error: wrapper-drops-result
            return wrapper
        @traced
        def inner():
            yield 1
            return 5
        def outer():
            total = yield from inner()
            print(total + 1)
        list(outer())`,
      prints: "start\n6\n",
    },
    "__enter__ gives None to a with block": {
      code: py`
        def log(f):
            def wrapper(*a):
                f(*a)  # error: wrapper-drops-result
            return wrapper
        class A:
            n = 1
            @log
            def __enter__(self):
                return self
            def __exit__(self, *a):
                pass
        with A() as a:
            print(a.n)`,
      prints: "1\n",
    },
  },
  working: {
    "a class decorator wraps only the setters": py`
      def log(f):
          def wrapper(*a):
              f(*a)
          return wrapper
      def log_all(cls):
          for k, v in list(vars(cls).items()):
              if k.startswith("set_"):
                  setattr(cls, k, log(v))
          return cls
      @log_all
      class A:
          def set_x(self): self.x = 1
          def get(self): return 1
      print(A().get() + 1)`,
    "__init__ returns the base's None": py`
      def log(f):
          def wrapper(self, *a):
              f(self, *a)
          return wrapper
      class A:
          @log
          def __init__(self, x):
              self.x = x
              return super().__init__()
      print(A(1).x)`,
    "the name says that it discards": py`
      def discard_result(f):
          def wrapper(*a):
              f(*a)
          return wrapper
      @discard_result
      def a(): return 1
      print(a())`,
    "the result becomes the exit status": py`
      import sys
      def cli(f):
          def wrapper():
              sys.exit(f())
          return wrapper
      @cli
      def main(): return 0
      if "--run" in sys.argv:
          sys.exit(main())`,
    "a printed result, behind a callback": py`
      def printed(f):
          def wrapper(*a):
              print(f(*a))
          return wrapper
      @printed
      def add(a, b): return a + b
      cb = lambda: add(1, 2)
      cb()`,
    "no caller wants the result": py`
      def log(f):
          def wrapper():
              f()  # advice: wrapper-drops-result
          return wrapper
      @log
      def save():
          return True
      save()`,
    "printing the result is the point": py`
      def show(f):
          def wrapper(*a):
              print(f(*a))
          return wrapper
      @show
      def add(a, b):
          return a + b
      def main():
          return add(1, 2)
      main()`,
    "a procedure": py`
      def log(f):
          def wrapper():
              f()
          return wrapper
      @log
      def hello():
          print("hi")
      print(hello())`,
    "returned after a loop that breaks": py`
      def retry(f):
          def wrapper():
              while True:
                  try:
                      value = f()
                  except ValueError:
                      continue
                  else:
                      break
              return value
          return wrapper
      @retry
      def one():
          return 1
      print(one())`,
    "results are collected on the instance": py`
      def record(f):
          def wrapper(self):
              self.last = f(self)
          return wrapper
      class A:
          @record
          def go(self):
              return 1
      a = A()
      a.go()
      print(a.last)`,
    "run in a task whose result nobody wants": py`
      import asyncio
      def log(f):
          async def wrapper():
              await f()  # advice: wrapper-drops-result
          return wrapper
      @log
      async def job():
          print("job")
          return True
      async def main():
          await asyncio.gather(job(), job())
          task = asyncio.create_task(job())
          await task
      asyncio.run(main())`,
    "a table calls it and ignores the result": py`
      def log(f):
          def wrapper():
              f()  # advice: wrapper-drops-result
          return wrapper
      @log
      def job():
          print("job")
          return True
      for step in [job]:
          step()`,
    "the result only steers the wrapper": py`
      def fire(f):
          def wrapper(self):
              if f(self):
                  print("changed")
          return wrapper
      class A:
          @fire
          def go(self):
              return True
      A().go()`,
    "a test whose result is checked by its wrapper": py`
      def expect(value):
          def deco(f):
              def wrapper():
                  assert f() == value
              return wrapper
          return deco
      @expect(1)
      def one():
          return 1
      print(one())`,
    "a generator is drained for its effects": py`
      def drain(f):
          def wrapper():
              for line in f():
                  print(line)
          return wrapper
      @drain
      def lines():
          yield "a"
      print(lines())`,
    "a command loop ignores what handlers return": py`
      def log(f):
          def wrapper(self):
              f(self)  # advice: wrapper-drops-result
          return wrapper
      class A:
          @log
          def save(self):
              print("saved")
              return True
          def run(self):
              self.save()
      A().run()`,
    "the function only returns None": py`
      def log(f):
          def wrapper(self):
              f(self)
          return wrapper
      class A:
          @log
          def show(self):
              if not self:
                  return None
              return print("x")
      print(A().show())`,
    "errors are swallowed, and results returned": py`
      def quiet(f):
          def wrapper():
              try:
                  value = f()
              except ValueError:
                  pass
              else:
                  return value
          return wrapper
      @quiet
      def one():
          return 1
      print(one())`,
    "the result is kept on the wrapper": py`
      def cached(f):
          def wrapper():
              if not hasattr(wrapper, "value"):
                  wrapper.value = f()
              return wrapper.value
          return wrapper
      @cached
      def one():
          return 1
      print(one())`,
  },
});
