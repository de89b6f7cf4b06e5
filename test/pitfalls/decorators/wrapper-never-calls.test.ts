import { describePitfall, py } from "../../support/pitfall";

describePitfall("wrapper-never-calls", {
  broken: {
    "only a heading is printed": {
      code: py`
        def heading(report):
            def wrapper():  # error: wrapper-never-calls
                print("== Weather ==")
            return wrapper
        @heading
        def forecast():
            print("rain")
        forecast()`,
      prints: "== Weather ==\nrain\n",
    },
    "the function is returned uncalled": {
      code: py`
        def log(f):
            def wrapper(*args, **kwargs):
                print("log")
                return f  # error: wrapper-never-calls
            return wrapper
        @log
        def add(a, b):
            return a + b
        print(add(1, 2) + 1)`,
      prints: "log\n4\n",
    },
    "the function is named on a line of its own": {
      code: py`
        def framed(f):
            def wrapper():
                print("before")
                f  # error: wrapper-never-calls
                print("after")
            return wrapper
        @framed
        def hi():
            print("hi")
        hi()`,
      prints: "before\nhi\nafter\n",
    },
    "a guard with nothing for the allowed case": {
      code: py`
        def admin(f):
            def wrapper(self, user):  # error: wrapper-never-calls
                if user != "root":
                    return "denied"
            return wrapper
        class Disk:
            @admin
            def wipe(self, user):
                return "wiped"
        print(Disk().wipe("x"), Disk().wipe("root"))`,
      prints: "denied wiped\n",
    },
    "an async wrapper": {
      code: py`
        import asyncio
        def log(f):
            async def wrapper():  # error: wrapper-never-calls
                print(f.__name__)
            return wrapper
        @log
        async def go():
            return 1
        print(asyncio.run(go()))`,
      prints: "go\n1\n",
    },
    "a decorator class": {
      code: py`
        class Count:
            def __init__(self, f):
                self.f = f
                self.calls = 0
            def __call__(self, *args):  # error: wrapper-never-calls
                self.calls += 1
        @Count
        def one():
            return 1
        print(one(), one.calls)`,
      prints: "1 1\n",
    },
    "a method of the result is used on the function": {
      code: py`
        def upper(f):
            def wrapper():
                return f.upper()  # error: wrapper-never-calls
            return wrapper
        @upper
        def word():
            return "a"
        print(word())`,
      prints: "A\n",
    },
    "the wrapper calls the decorated name": {
      code: py`
        def plain(f):
            def wrapper():
                hello()  # error: wrapper-never-calls
            return wrapper
        @plain
        def hello():
            print("hi")
        hello()`,
      prints: "hi\n",
    },
  },
  working: {
    "the name says that it switches the function off": py`
      def disabled(f):
          def wrapper(*args):
              print(f.__name__, "is off")
          return wrapper
      @disabled
      def go():
          print("go")
      go()`,
    "the wrapper raises": py`
      def retired(f):
          def wrapper():
              raise RuntimeError(f.__name__)
          return wrapper
      @retired
      def go():
          print("go")`,
    "the call is queued": py`
      jobs = []
      def later(f):
          def wrapper(*args):
              jobs.append((f, args))
          return wrapper
      @later
      def go(n):
          print(n)
      go(1)`,
    "a thread runs it": py`
      import threading
      def background(f):
          def wrapper(*args):
              threading.Thread(target=f, args=args).run()
          return wrapper
      @background
      def go(n):
          print(n)
      go(1)`,
    "the wrapper has an answer of its own": py`
      def always(value):
          def deco(f):
              def wrapper(*args):
                  return value
              return wrapper
          return deco
      @always(1)
      def go():
          return 2
      print(go())`,
    "the function only declares a signature": py`
      def remote(f):
          def wrapper(*args):
              print("send", f.__name__, args)
          return wrapper
      @remote
      def ping(host):
          """Answered by the server."""
      ping("a")`,
    "another method runs it": py`
      class Task:
          def __init__(self, f):
              self.f = f
          def __call__(self, *args):
              self.args = args
          def run(self):
              return self.f(*self.args)
      @Task
      def go(n):
          print(n)
      go(1)`,
  },
});
