import { describePitfall, py } from "../../support/pitfall";

describePitfall("decorator-marks-too-late", {
  broken: {
    "a table that is still empty": {
      code: py`
        COMMANDS = {}
        def command(func):
            def wrapper():
                COMMANDS[func.__name__] = func  # error: decorator-marks-too-late
                return func()
            return wrapper
        @command
        def ping():
            return "pong"
        print(COMMANDS["ping"]())`,
      prints: "pong\n",
    },
    "a mark that a scan looks for": {
      code: py`
        def public(func):
            def inner():
                func.is_public = True  # error: decorator-marks-too-late
                return func
            return inner
        class Library:
            @public
            def borrow(self):
                return "ok"
        print([name for name, member in vars(Library).items() if hasattr(member, "is_public")], Library().borrow())`,
      prints: "['borrow'] ok\n",
    },
    "a wrapper that has other work": {
      code: py`
        def tagged(tag):
            def decorate(func):
                def wrapper(*args):
                    func.tag = tag  # error: decorator-marks-too-late
                    print("calling")
                    return func(*args)
                return wrapper
            return decorate
        @tagged("slow")
        def crawl(n):
            return n
        print(crawl.tag, crawl(1))`,
      prints: "calling\nslow 1\n",
    },
    "a list that is looped over": {
      code: py`
        import functools
        checks = []
        def check(func):
            @functools.wraps(func)
            def wrapper(*args, **kwargs):
                checks.append(func)  # error: decorator-marks-too-late
                return func(*args, **kwargs)
            return wrapper
        @check
        def disk():
            print("disk ok")
        for one in checks:
            one()
        print(len(checks))`,
      prints: "disk ok\n1\n",
    },
    "a registering method": {
      code: py`
        class App:
            def __init__(self):
                self.routes = {}
            def route(self, path):
                def decorate(view):
                    def wrapper():
                        self.routes[path] = view  # error: decorator-marks-too-late
                        return view()
                    return wrapper
                return decorate
        app = App()
        @app.route("/")
        def index():
            return "home"
        print(list(app.routes), index())`,
      prints: "['/'] home\n",
    },
  },
  working: {
    "a flag that says it has been called": py`
      def tracked(func):
          def wrapper():
              wrapper.called = True
              return func()
          return wrapper
      @tracked
      def job():
          return 1
      print(hasattr(job, "called"), job(), job.called)`,
    "a history of calls": py`
      history = []
      def recorded(func):
          def wrapper():
              history.append(func)
              return func()
          return wrapper
      @recorded
      def job():
          return 1
      print(len(history), job(), len(history))`,
    "a history in which only one function shows": py`
      history = []
      def recorded(func):
          def wrapper():
              history.append(func)
              return func()
          return wrapper
      @recorded
      def used():
          return 1
      @recorded
      def unused():
          return 2
      used()
      print([func.__name__ for func in history])`,
    "a stack of running functions": py`
      running = []
      def traced(func):
          def wrapper():
              running.append(func)
              result = func()
              running.pop()
              return result
          return wrapper
      @traced
      def job():
          return 1
      print(running)`,
    "a counter": py`
      def counted(func):
          def wrapper():
              wrapper.calls += 1
              return func()
          wrapper.calls = 0
          return wrapper
      @counted
      def job():
          return 1
      print(job.calls)`,
    "registered in the decorator's body": py`
      COMMANDS = {}
      def command(func):
          COMMANDS[func.__name__] = func
          def wrapper():
              return func()
          return wrapper
      @command
      def ping():
          return "pong"
      print(COMMANDS["ping"]())`,
  },
});
