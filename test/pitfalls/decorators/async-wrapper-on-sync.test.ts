import { describePitfall, py } from "../../support/pitfall";

describePitfall("async-wrapper-on-sync", {
  broken: {
    "callers loop over the coroutine": {
      code: py`
        def audited(f):
            async def wrapper(*args):  # error: async-wrapper-on-sync
                print("audit")
                return f(*args)
            return wrapper
        @audited
        def names():
            return ["a"]
        print([name.upper() for name in names()])`,
      prints: "audit\n['A']\n",
      cures: ["plain-wrapper"],
    },
    "the call is a statement, and the wrapper awaits": {
      code: py`
        def log(f):
            async def wrapper(self):  # error: async-wrapper-on-sync
                print("log")
                return await f(self)
            return wrapper
        class Doc:
            @log
            def save(self):
                print("saved")
        Doc().save()`,
      prints: "log\nsaved\n",
    },
    "a plain result is awaited": {
      code: py`
        import asyncio
        def log(f):
            async def wrapper():
                print("log")
                return await f()  # error: async-wrapper-on-sync
            return wrapper
        @log
        def answer():
            return 42
        print(asyncio.run(answer()))`,
      prints: "log\n42\n",
      cures: ["async-function", "drop-await"],
    },
    "the decorator also serves an async function": {
      code: py`
        import asyncio
        def log(f):
            async def wrapper():  # error: async-wrapper-on-sync
                return await f()
            return wrapper
        @log
        async def one():
            return 1
        @log
        def two():
            return 2
        print(asyncio.run(one()), two())`,
      prints: "1 2\n",
    },
  },
  working: {
    "a plain function is made awaitable": py`
      import asyncio
      def awaitable(f):
          async def wrapper():
              return f()
          return wrapper
      @awaitable
      def one():
          return 1
      print(asyncio.run(one()))`,
    "a plain function returns a coroutine": py`
      import asyncio
      def log(f):
          async def wrapper():
              return await f()
          return wrapper
      @log
      def nap():
          return asyncio.sleep(0, 1)
      print(asyncio.run(nap()))`,
    "the wrapper awaits something else": py`
      import asyncio
      def delayed(f):
          async def wrapper(n):
              await asyncio.sleep(0)
              return f(n)
          return wrapper
      @delayed
      def double(n):
          return n * 2
      print(asyncio.run(double(2)))`,
    "the coroutines are collected and awaited together": py`
      import asyncio
      def awaitable(f):
          async def wrapper(n):
              return f(n)
          return wrapper
      @awaitable
      def same(n):
          return n
      async def main():
          jobs = [same(1), same(2)]
          print(await asyncio.gather(*jobs, return_exceptions=True))
      asyncio.run(main())`,
  },
});
