import { describePitfall, py } from "../../support/pitfall";

describePitfall("contextmanager-misused", {
  broken: {
    "a bare generator": {
      code: py`
        def gate():
            yield "in"
        with gate() as side:  # error: contextmanager-misused
            print(side)`,
      prints: "in\n",
      cures: ["add-contextmanager"],
    },
    "a static generator, through a variable": {
      code: py`
        class Db:
            @staticmethod
            def session():
                yield 1
        s = Db.session()
        with s as n:  # error: contextmanager-misused
            print(n)`,
      prints: "1\n",
      cures: ["add-contextmanager"],
    },
    "an async generator": {
      code: py`
        import asyncio
        async def link():
            yield 1
        async def main():
            async with link() as n:  # error: contextmanager-misused
                print(n)
        asyncio.run(main())`,
      prints: "1\n",
      cures: ["add-contextmanager"],
    },
    "not called": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def lamp():
            try:
                yield [1]
            finally:
                print("off")
        with lamp as bulbs:  # error: contextmanager-misused
            print(bulbs)`,
      prints: "[1]\noff\n",
      cures: ["call-it"],
    },
    "assigned, not entered": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def lamp():
            try:
                yield [1]
            finally:
                print("off")
        bulbs = lamp()  # error: contextmanager-misused
        bulbs.append(2)
        print(bulbs)
        print("end")`,
      prints: "[1, 2]\noff\nend\n",
      cures: ["use-with"],
    },
    "a plain with on an async one": {
      code: py`
        import asyncio, contextlib
        @contextlib.asynccontextmanager
        async def link():
            yield 1
        async def main():
            with link() as n:  # error: contextmanager-misused
                print(n)
        asyncio.run(main())`,
      prints: "1\n",
      cures: ["match-async"],
    },
    "the plain decorator on an async def": {
      code: py`
        import asyncio
        from contextlib import contextmanager
        @contextmanager
        async def link():
            yield 1
        async def main():
            async with link() as n:  # error: contextmanager-misused
                print(n)
        asyncio.run(main())`,
      prints: "1\n",
      cures: ["match-async"],
    },
    "return for yield": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def port():  # error: contextmanager-misused
            return 80
        with port() as n:
            print(n)`,
      prints: "80\n",
      cures: ["yield-instead"],
    },
  },
  working: {
    "kept, then entered": py`
      from contextlib import contextmanager
      @contextmanager
      def lamp():
          try:
              yield [1]
          finally:
              print("off")
      light = lamp()
      with light as bulbs:
          print(bulbs)`,
    "returned to the caller": py`
      from contextlib import contextmanager
      @contextmanager
      def lamp():
          try:
              yield [1]
          finally:
              print("off")
      def make(): return lamp()
      with make(): pass`,
    "entered by hand": py`
      from contextlib import contextmanager
      @contextmanager
      def lamp():
          try:
              yield [1]
          finally:
              print("off")
      light = lamp()
      print(light.__enter__())
      light.__exit__(None, None, None)`,
    "on an ExitStack": py`
      from contextlib import ExitStack
      from contextlib import contextmanager
      @contextmanager
      def lamp():
          try:
              yield [1]
          finally:
              print("off")
      with ExitStack() as stack:
          print(stack.enter_context(lamp()))`,
    "as a decorator": py`
      from contextlib import contextmanager
      @contextmanager
      def lamp():
          try:
              yield [1]
          finally:
              print("off")
      @lamp()
      def read(): print("read")
      read()`,
    "a generator that is closed by closing": py`
      from contextlib import closing
      def rows():
          yield 1
      with closing(rows()) as found:
          print(list(found))`,
    "a function that returns another's generator": py`
      from contextlib import contextmanager
      def steps():
          yield 1
      @contextmanager
      def run():
          return steps()
      with run() as n:
          print(n)`,
    "an optional manager that is tested": py`
      from contextlib import contextmanager
      @contextmanager
      def lamp():
          try:
              yield [1]
          finally:
              print("off")
      def use(manager=None):
          if manager:
              with manager: print("lit")
      use(lamp())`,
  },
});
