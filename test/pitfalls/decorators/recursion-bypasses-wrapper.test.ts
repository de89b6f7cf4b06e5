import { describePitfall, py } from "../../support/pitfall";

describePitfall("recursion-bypasses-wrapper", {
  broken: {
    "lru_cache under a new name": {
      code: py`
        from functools import lru_cache
        visits = []
        def fib(n):
            visits.append(n)
            return n if n < 2 else fib(n - 1) + fib(n - 2)
        quick = lru_cache(maxsize=None)(fib)  # error: recursion-bypasses-wrapper
        print(quick(10), len(visits))`,
      prints: "55 11\n",
      cures: ["rebind-name"],
    },
    "a memo that is made and called on the spot": {
      code: py`
        visits = []
        def memoize(f):
            cache = {}
            def wrapper(n):
                if n not in cache:
                    cache[n] = f(n)
                return cache[n]
            return wrapper
        def fib(n):
            visits.append(n)
            return n if n < 2 else fib(n - 1) + fib(n - 2)
        print(memoize(fib)(10), len(visits))  # error: recursion-bypasses-wrapper`,
      prints: "55 11\n",
    },
    "a decorator class": {
      code: py`
        visits = []
        class Memoize:
            def __init__(self, f):
                self.f = f
                self.memo = {}
            def __call__(self, n):
                if n not in self.memo:
                    self.memo[n] = self.f(n)
                return self.memo[n]
        def fib(n):
            visits.append(n)
            return n if n < 2 else fib(n - 1) + fib(n - 2)
        quick = Memoize(fib)  # error: recursion-bypasses-wrapper
        print(quick(10), len(visits))`,
      prints: "55 11\n",
    },
  },
  working: {
    "only the outermost call is announced": py`
      def announce(f):
          def wrapper(n):
              print("start")
              return f(n)
          return wrapper
      def count(n):
          return 0 if n == 0 else 1 + count(n - 1)
      announced = announce(count)  # advice: recursion-bypasses-wrapper
      print(announced(2))`,
    "the name is rebound": py`
      from functools import lru_cache
      def fib(n):
          return n if n < 2 else fib(n - 1) + fib(n - 2)
      fib = lru_cache(maxsize=None)(fib)
      print(fib(10))`,
    "the function calls the new name": py`
      from functools import lru_cache
      def slow(n):
          return n if n < 2 else fib(n - 1) + fib(n - 2)
      fib = lru_cache(maxsize=None)(slow)
      print(fib(10))`,
    "no recursion": py`
      from functools import lru_cache
      def square(n):
          return n * n
      quick = lru_cache(maxsize=None)(square)
      print(quick(3))`,
  },
});
