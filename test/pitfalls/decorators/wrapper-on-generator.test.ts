import { describePitfall, py } from "../../support/pitfall";

describePitfall("wrapper-on-generator", {
  broken: {
    "a wrapper that retries by calling itself": {
      code: py`
        from functools import wraps
        def retry(func):
            @wraps(func)
            def wrapper(tries):
                try:
                    return func(tries)  # error: wrapper-on-generator
                except OSError:
                    tries += 1
                return wrapper(tries)
            return wrapper
        @retry
        def rows(tries):
            if tries == 0:
                raise OSError("busy")
            yield "row"
        print(list(rows(0)))`,
      prints: "['row']\n",
    },
    "a file is closed too soon": {
      code: py`
        import io
        def with_file(f):
            def wrapper():
                with io.StringIO("a\nb") as handle:
                    return f(handle)  # error: wrapper-on-generator
            return wrapper
        @with_file
        def lines(handle):
            for line in handle:
                yield line.strip()
        print(list(lines()))`,
      prints: "['a', 'b']\n",
    },
    "a connection is closed in finally": {
      code: py`
        class Conn:
            open = True
            def fetch(self):
                if not self.open:
                    raise RuntimeError("closed")
                return 1
        def connected(f):
            def wrapper():
                conn = Conn()
                try:
                    return f(conn)  # error: wrapper-on-generator
                finally:
                    conn.open = False
                    print("closed")
            return wrapper
        @connected
        def rows(conn):
            yield conn.fetch()
        @connected
        def one(conn):
            return conn.fetch()
        print(list(rows()), one())`,
      prints: "closed\nclosed\n[1] 1\n",
    },
    "an except that never catches": {
      code: py`
        def safe(f):
            def wrapper(*a):
                try:
                    return f(*a)  # error: wrapper-on-generator
                except ValueError:
                    print("bad")
            return wrapper
        @safe
        def parse(items):
            for item in items:
                yield int(item)
        for n in parse(["1", "x"]):
            print(n)`,
      prints: "1\nbad\n",
    },
    "the end is announced first": {
      code: py`
        def framed(f):
            def wrapper():
                print("start")
                result = f()  # error: wrapper-on-generator
                print("end")
                return result
            return wrapper
        @framed
        def nums():
            yield 1
        for n in nums():
            print(n)`,
      prints: "start\n1\nend\n",
    },
    "an async generator": {
      code: py`
        import asyncio
        def framed(f):
            def wrapper():
                try:
                    return f()  # error: wrapper-on-generator
                finally:
                    print("end")
            return wrapper
        @framed
        async def nums():
            yield 1
        async def main():
            async for n in nums():
                print(n)
        asyncio.run(main())`,
      prints: "1\nend\n",
    },
    "the instance's handle is set to None": {
      code: py`
        def opened(m):
            def wrapper(self):
                self.data = ["a"]
                result = m(self)  # error: wrapper-on-generator
                self.data = None
                return result
            return wrapper
        class R:
            @opened
            def lines(self):
                for line in self.data:
                    yield line
        print(list(R().lines()))`,
      prints: "['a']\n",
    },
    "a function that returns a generator expression": {
      code: py`
        import io
        def with_file(f):
            def wrapper():
                with io.StringIO("a\nb\n") as fh:
                    return f(fh)  # error: wrapper-on-generator
            return wrapper
        @with_file
        def lines(fh):
            return (line.strip() for line in fh)
        print(list(lines()))`,
      prints: "['a', 'b']\n",
    },
    "a function that only returns another's generator": {
      code: py`
        def guarded(f):
            def wrapper():
                print("open")
                try:
                    return f()  # error: wrapper-on-generator
                finally:
                    print("close")
            return wrapper
        def count():
            print("row")
            yield 1
        @guarded
        def rows():
            return count()
        print(list(rows()))`,
      prints: "open\nrow\nclose\n[1]\n",
    },
  },
  working: {
    "the file is read before the generator expression": py`
      import io
      def opened(f):
          def w():
              with io.StringIO("a") as fh: return f(fh)
          return w
      @opened
      def a(fh): return (l.upper() for l in fh.readlines())
      print(list(a()))`,
    "snapshot handed to a generator under lock": py`
      import threading
      def locked(f):
          def wrapper(self):
              with self.lock:
                  return f(self)
          return wrapper
      def walk(xs):
          yield from xs
      class A:
          lock = threading.Lock(); items = [1]
          @locked
          def each(self):
              return walk(list(self.items))
      print(list(A().each()))`,
    "records the arguments": py`
      H = []
      def history(f):
          def wrapper(*a):
              result = f(*a)
              H.append(a)
              return result
          return wrapper
      @history
      def g(n):
          yield n
      print(list(g(1)), H)`,
    "a primed coroutine": py`
      def primed(f):
          def wrapper():
              gen = f()
              next(gen)
              return gen
          return wrapper
      @primed
      def echo():
          while True:
              print((yield))
      echo().send(1)`,
    "consumed inside the try": py`
      def listed(f):
          def wrapper():
              try:
                  return list(f())
              finally:
                  print("end")
          return wrapper
      @listed
      def nums():
          yield 1
      print(nums())`,
    "a contextmanager beneath": py`
      import contextlib
      def log(f):
          def wrapper():
              manager = f()
              print("made")
              return manager
          return wrapper
      @log
      @contextlib.contextmanager
      def quiet():
          yield 1
      with quiet() as n:
          print(n)`,
    "the call is counted afterwards": py`
      def counted(f):
          def wrapper():
              items = f()
              wrapper.calls += 1
              return items
          wrapper.calls = 0
          return wrapper
      @counted
      def a():
          yield 1
      print(list(a()), a.calls)`,
  },
});
