import { describePitfall, py } from "../../support/pitfall";

describePitfall("wrapper-calls-twice", {
  broken: {
    "the result is logged, then made again": {
      code: py`
        def log(f):
            def wrapper(*a):
                result = f(*a)
                print("got", result)
                return f(*a)  # error: wrapper-calls-twice
            return wrapper
        @log
        def take(items):
            return items.pop()
        print(take([1]))`,
      prints: "got 1\n1\n",
    },
    "inside a message, async": {
      code: py`
        import asyncio
        def log(f):
            async def wrapper():
                print(f"got {await f()}")
                return await f()  # error: wrapper-calls-twice
            return wrapper
        @log
        async def work():
            print("work")
            return 1
        print(asyncio.run(work()))`,
      prints: "work\ngot 1\n1\n",
    },
    "tried first, then returned": {
      code: py`
        def safe(f):
            def wrapper():
                try:
                    f()
                except ValueError:
                    return None
                return f()  # error: wrapper-calls-twice
            return wrapper
        @safe
        def work():
            print("work")
            return 1
        print(work())`,
      prints: "work\n1\n",
    },
    "stored in a cache, then made again": {
      code: py`
        def memo(f):
            cache = {}
            def wrapper(n):
                if n in cache:
                    return cache[n]
                cache[n] = f(n)
                return f(n)  # error: wrapper-calls-twice
            return wrapper
        @memo
        def work(n):
            print("work")
            return n
        print(work(1), work(1))`,
      prints: "work\n1 1\n",
    },
    "checked, then made again": {
      code: py`
        def not_none(f):
            def wrapper():
                if f() is None:
                    return "nothing"
                else:
                    return f()  # error: wrapper-calls-twice
            return wrapper
        @not_none
        def work():
            print("work")
            return 1
        print(work())`,
      prints: "work\n1\n",
    },
    "a withdrawal": {
      code: py`
        def audit(m):
            def wrapper(self, n):
                outcome = m(self, n)
                self.log.append(outcome)
                return m(self, n)  # error: wrapper-calls-twice
            return wrapper
        class Account:
            def __init__(self):
                self.balance, self.log = 10, []
            @audit
            def take(self, n):
                if n > self.balance:
                    raise ValueError("no funds")
                self.balance -= n
                return self.balance
        print(Account().take(7))`,
      prints: "3\n",
    },
    "a log line before both calls": {
      code: py`
        def log(f):
            def wrapper(*a):
                print("calling")
                f(*a)
                return f(*a)  # error: wrapper-calls-twice
            return wrapper
        @log
        def hi():
            print("hi")
        hi()`,
      prints: "calling\nhi\n",
    },
    "a retry that calls again after success": {
      code: py`
        def retry(f):
            def wrapper():
                for _ in range(3):
                    try:
                        f()
                    except ValueError:
                        continue
                    return f()  # error: wrapper-calls-twice
            return wrapper
        @retry
        def hi():
            print("hi")
        hi()`,
      prints: "hi\n",
    },
    "an iterator runs dry": {
      code: py`
        def debug(fn):
            def wrapper(*args, **kwargs):
                value = fn(*args, **kwargs)
                print(f"{fn.__name__} -> {value!r}")
                return fn(*args, **kwargs)  # error: wrapper-calls-twice
            return wrapper
        ids = iter([1])
        @debug
        def next_id():
            return next(ids)
        print(next_id())`,
      prints: "next_id -> 1\n1\n",
    },
    "the second result is changed before it is returned": {
      code: py`
        def shout(fn):
            def wrapper():
                print("was", fn())
                return fn().upper()  # error: wrapper-calls-twice
            return wrapper
        @shout
        def hi():
            print("run")
            return "hi"
        print(hi())`,
      prints: "run\nwas hi\nHI\n",
    },
    "the arguments are spelled differently": {
      code: py`
        def log(f):
            def wrapper(a, b):
                print("got", f(a, b))
                return f(a, b=b)  # error: wrapper-calls-twice
            return wrapper
        @log
        def add(a, b):
            print("adding")
            return a + b
        print(add(1, 2))`,
      prints: "adding\ngot 3\n3\n",
    },
    "the first call is guarded, and the second always follows": {
      code: py`
        def handler(f):
            def wrapper(event):
                try:
                    result = f(event)
                except Exception as e:
                    print("failed", e)
                    result = None
                print("sent", result)
                return f(event)  # error: wrapper-calls-twice
            return wrapper
        @handler
        def h(e):
            print("run")
            return e
        print(h(1))`,
      prints: "run\nsent 1\n1\n",
    },
  },
  working: {
    "a retry after a false result": py`
      def retry(f):
          def wrapper():
              ok = f()
              if not ok:
                  print("retrying")
                  return f()
          return wrapper
      @retry
      def a(): print("a")
      a()`,
    "a retry in one expression": py`
      def again_if_low(f):
          def wrapper():
              result = f()
              return f() if result < 5 else result
          return wrapper
      def again_if_empty(f):
          def wrapper():
              result = f()
              return result or f()
          return wrapper
      shots = [9, 2, 0]
      @again_if_low
      @again_if_empty
      def shoot():
          return shots.pop()
      print(shoot())`,
    "a switch is flipped between the calls": py`
      class S: dry = False
      def preview(f):
          def wrapper():
              S.dry = True
              f()
              S.dry = False
              return f()
          return wrapper
      @preview
      def a(): print(S.dry)
      a()`,
    "two passes over a generator": py`
      def with_total(f):
          def wrapper(*a):
              print("total", sum(1 for _ in f(*a)))
              return f(*a)
          return wrapper
      @with_total
      def g():
          yield 1
      print(list(g()))`,
    do_twice: py`
      def do_twice(f):
          def wrapper():
              f()
              print("and again")
              return f()
          return wrapper
      @do_twice
      def hi():
          print("hi")
      hi()`,
    "a retry": py`
      def retry(f):
          def wrapper():
              result = f()
              if result is None:
                  return f()
              return result
          return wrapper
      def forgiving(f):
          def wrapper():
              try:
                  return f()
              except ValueError:
                  pass
              return f()
          return wrapper
      @retry
      @forgiving
      def one():
          return 1
      print(one())`,
    "the second call gets the first result": py`
      def squared(f):
          def wrapper(x):
              x = f(x)
              return f(x)
          return wrapper
      @squared
      def inc(x):
          return x + 1
      print(inc(1))`,
    "one call in each branch": py`
      def maybe(f):
          def wrapper(loud):
              if loud:
                  print(f(loud))
              else:
                  return f(loud)
          return wrapper
      @maybe
      def one(loud):
          return 1
      one(True)`,
    "a retry after a bad status": py`
      def refresh(f):
          def wrapper():
              status = f()
              if status != 401:
                  return "fine"
              print("refreshing")
              return f()
          return wrapper
      @refresh
      def get():
          return 401
      print(get())`,
    "a check that the function is pure": py`
      def stable(f):
          def wrapper(n):
              first = f(n)
              second = f(n)
              assert first == second
              return second
          return wrapper
      @stable
      def a(n):
          return n
      print(a(1))`,
    "a benchmark loop": py`
      def bench(f):
          def wrapper():
              for _ in range(2):
                  f()
              return f()
          return wrapper
      @bench
      def a():
          return 1
      print(a())`,
  },
});
