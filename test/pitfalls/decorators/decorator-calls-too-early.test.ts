import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-calls-too-early", {
  broken: {
    "applied by hand under a condition": {
      code: py`
        import sys
        def traced(func):
            def wrapper():
                print("start")
                func()
            return wrapper()  # error: decorator-calls-too-early
        def job():
            print("job")
        if sys.maxsize > 1:
            job = traced(job)
        job()`,
      prints: "start\njob\n",
    },
    "no wrapper at all": {
      code: py`
        def polite(func):
            print("hello")
            func()  # error: decorator-calls-too-early
            print("bye")
        @polite
        def talk():
            print("talk")
        print("start")
        talk()`,
      prints: "start\nhello\ntalk\nbye\n",
    },
    "runs at definition and returns the function": {
      code: py`
        def polite(func):
            print("hello")
            func()  # error: decorator-calls-too-early
            print("bye")
            return func
        @polite
        def talk():
            print("talk")
            return 1
        print("start")
        print(talk())`,
      prints: "start\nhello\ntalk\nbye\n1\n",
    },
    "the wrapper is called with names that do not exist": {
      code: py`
        def log(func):
            def wrapper(*args, **kwargs):
                return func(*args, **kwargs)
            return wrapper(*args, **kwargs)  # error: decorator-calls-too-early
        @log
        def add(a, b):
            return a + b
        print(add(1, 2))`,
      prints: "3\n",
    },
    "a method, called with nothing": {
      code: py`
        def log(func):
            def wrapper(*args, **kwargs):
                return func(*args, **kwargs)
            return wrapper()  # error: decorator-calls-too-early
        class A:
            @log
            def go(self):
                return 1
        print(A().go())`,
      prints: "1\n",
    },
    "a result is left in the name": {
      code: py`
        def upper(func):
            return func().upper()  # error: decorator-calls-too-early
        @upper
        def name():
            return "al"
        print(name())`,
      prints: "AL\n",
    },
    "the decorator takes the call's arguments": {
      code: py`
        def log(func, *args, **kwargs):
            print("calling")
            return func(*args, **kwargs)  # error: decorator-calls-too-early
        @log
        def add(a, b):
            return a + b
        print(add(1, 2))`,
      prints: "calling\n3\n",
    },
    "a factory calls its decorator": {
      code: py`
        def tag(t):
            def decorator(func):
                def wrapper():
                    return t + func()
                return wrapper
            return decorator()  # error: decorator-calls-too-early
        @tag("#")
        def w():
            return "x"
        print(w())`,
      prints: "#x\n",
    },
    "a factory with no wrapper": {
      code: py`
        def repeat(n):
            def decorator(func):
                for _ in range(n):
                    func()  # error: decorator-calls-too-early
            return decorator
        @repeat(2)
        def hi():
            print("hi")
        print("go")
        hi()`,
      prints: "go\nhi\nhi\n",
    },
    "the call lacks its argument": {
      code: py`
        def timed(func):
            print("start")
            result = func()  # error: decorator-calls-too-early
            print("stop")
            return result
        @timed
        def work(n):
            return n
        print(work(2))`,
      prints: "start\nstop\n2\n",
    },
    "a guard that runs at definition": {
      code: py`
        logged_in = False
        def login_required(view):
            if logged_in:
                return view()  # error: decorator-calls-too-early
            return "please log in"
        @login_required
        def page():
            return "page"
        print(page())
        logged_in = True
        print(page())`,
      prints: "please log in\npage\n",
    },
    "the wrapper returns a value": {
      code: py`
        def shout(f):
            def inner():
                return f().upper()
            return inner()  # error: decorator-calls-too-early
        @shout
        def hi():
            return "hi"
        print(hi())`,
      prints: "HI\n",
    },
    "the wrapper is called, and the function returned": {
      code: py`
        def framed(f):
            def inner():
                print("[")
                f()
                print("]")
            inner()  # error: decorator-calls-too-early
            return f
        @framed
        def hi():
            print("hi")
        print("go")
        hi()`,
      prints: "go\n[\nhi\n]\n",
    },
    "a scheduler is handed the result": {
      code: py`
        def framed(f):
            def inner():
                print("[")
                f()
            return inner()  # error: decorator-calls-too-early
        @framed
        def hi():
            print("hi")
        jobs = {"a": hi}
        print("go")
        jobs["a"]()`,
      prints: "go\n[\nhi\n",
    },
    "the function is called where it is handed over": {
      code: py`
        def framed(f):
            def inner():
                print("[")
                f()
            return inner
        def hi():
            print("hi")
        hi = framed(hi())  # error: decorator-calls-too-early
        hi()`,
      prints: "[\nhi\n",
    },
    "a check at definition only": {
      code: py`
        state = {"user": None}
        def needs_user(f):
            print("calling", f.__name__)
            f()  # error: decorator-calls-too-early
            return f
        @needs_user
        def hi():
            print("hi")
        print("go")
        hi()`,
      prints: "go\ncalling hi\nhi\n",
    },
    "a retry that runs at definition": {
      code: py`
        def retry(times):
            def deco(fn):
                def wrapper(*args, **kwargs):
                    for _ in range(times):
                        print("try")
                    return fn(*args, **kwargs)
                return wrapper()  # error: decorator-calls-too-early
            return deco
        @retry(1)
        def ping():
            return {"ok": True}
        print("start")
        print(ping())`,
      prints: "start\ntry\n{'ok': True}\n",
    },
    "a try around the call, and no wrapper": {
      code: py`
        def safe(fn):
            try:
                return fn()  # error: decorator-calls-too-early
            except ZeroDivisionError:
                print("oops")
        @safe
        def div(a, b):
            return a / b
        div(1, 0)`,
      prints: "oops\n",
    },
    "only prints, and returns the call": {
      code: py`
        def log(fn):
            print("calling", fn.__name__)
            return fn()  # error: decorator-calls-too-early
        @log
        def menu():
            print("menu")
        print("start")
        menu()`,
      prints: "start\ncalling menu\nmenu\n",
    },
    "a method's wrapper is called with no instance": {
      code: py`
        def banner(fn):
            def wrapper():  # error: wrapper-drops-arguments
                print("**")
                fn()
            return wrapper()  # error: decorator-calls-too-early
        class Game:
            @banner
            def start(self):
                print("start")
        Game().start()`,
      prints: "**\nstart\n",
    },
    "the wrapper is called with the function": {
      code: py`
        def bracket(func):
            def wrap(*args, **kwargs):
                return "[" + func(*args, **kwargs) + "]"
            return wrap(func)  # error: decorator-calls-too-early
        @bracket
        def tag(text):
            return text.lower()
        print(tag("NEW"))`,
      prints: "[new]\n",
    },
    "the function's result is returned in place of the wrapper": {
      code: py`
        def outer(func):
            def inner(*args):
                print("calling")
                return func(*args)
            return func()  # error: decorator-calls-too-early
        @outer
        def hello(name):
            print(name)
        hello("Al")`,
      prints: "calling\nAl\n",
    },
    "the function is called with its arguments where it is handed over": {
      code: py`
        def framed(f):
            def inner(*args):
                print("[")
                f(*args)
            return inner
        def say(word):
            print(word)
        framed(say("hi"))  # error: decorator-calls-too-early`,
      prints: "[\nhi\n",
    },
  },
  working: {
    "the result is put in a partial": py`
      from functools import partial
      def constant(f):
          value = f()
          return partial(str, value)
      @constant
      def a(): return 3
      print(a())`,
    "validates by calling once": py`
      def checked(f):
          value = f()
          assert value is not None
          return f
      @checked
      def conf():
          return 1
      print(conf())`,
    "the result is a function from a table": py`
      OPS = {"a": len}
      def apply(f):
          return f()
      @apply
      def op():
          return OPS["a"]
      print(op("abc"))`,
    "run once now, on purpose": py`
      def run_now(func):
          func()
          return func
      @run_now
      def setup():
          print("set up")
      setup()`,
    "builds a closure at once": py`
      def build(maker):
          return maker()
      @build
      def counter():
          seen = []
          def count():
              seen.append(1)
              return len(seen)
          return count
      print(counter(), counter())`,
    "a self-test": py`
      def example(arg, expected):
          def check(func):
              print("checking")
              assert func(arg) == expected
              print("ok")
              return func
          return check
      @example(2, 4)
      def square(n):
          return n * n
      print(square(3))`,
    "an instance is made at once": py`
      def instance(cls):
          return cls()
      @instance
      class settings:
          def __call__(self):
              return 1
      print(settings())`,
    "the result is a library callable": py`
      import operator
      def value(f):
          return f()
      @value
      def first():
          return operator.itemgetter(0)
      print(first([1]))`,
    "a property is built from a function": py`
      def prop(f):
          return property(*f())
      class A:
          @prop
          def x():
              def get(self):
                  return 1
              return (get,)
      print(A().x)`,
    "a table is filled at definition": py`
      table = {}
      def constant(f):
          print("computing")
          table[f.__name__] = f()
          return f
      @constant
      def one():
          return 1
      print(one(), table)`,
    "a cached constant that holds a class's method": py`
      def once(f):
          return f()
      @once
      def lookup():
          table = {"a": 1}
          return table.get
      print(lookup("a"))`,
  },
});
