import { describePitfall, py } from "../../support/pitfall";

describePitfall("wraps-advertises-injected-argument", {
  broken: {
    "supplied by position": {
      code: py`
        import inspect
        from functools import wraps
        def with_db(func):
            @wraps(func)  # error: wraps-advertises-injected-argument
            def wrapper(*args, **kwargs):
                return func("db", *args, **kwargs)
            return wrapper
        @with_db
        def report(db, clock):
            return db + " at " + clock
        SERVICES = {"clock": "noon"}
        def run(job):
            return job(**{name: SERVICES[name] for name in inspect.signature(job).parameters})
        print(run(report))`,
      prints: "db at noon\n",
    },
    "supplied by keyword": {
      code: py`
        import inspect
        from functools import wraps
        def with_db(func):
            @wraps(func)  # error: wraps-advertises-injected-argument
            def wrapper(*args, **kwargs):
                return func(*args, db="db", **kwargs)
            return wrapper
        @with_db
        def report(db, clock):
            return db + " at " + clock
        SERVICES = {"clock": "noon"}
        def run(job):
            return job(**{name: SERVICES[name] for name in inspect.signature(job).parameters})
        print(run(report))`,
      prints: "db at noon\n",
    },
    "put among the keywords": {
      code: py`
        import inspect
        from functools import wraps
        def with_db(func):
            @wraps(func)  # error: wraps-advertises-injected-argument
            def wrapper(*args, **kwargs):
                kwargs["db"] = "db"
                return func(*args, **kwargs)
            return wrapper
        @with_db
        def report(db, clock):
            return db + " at " + clock
        SERVICES = {"clock": "noon"}
        def run(job):
            return job(**{name: SERVICES[name] for name in inspect.signature(job).parameters})
        print(run(report))`,
      prints: "db at noon\n",
    },
    "supplied after self": {
      code: py`
        import inspect
        from functools import wraps
        def with_db(func):
            @wraps(func)  # advice: wraps-advertises-injected-argument
            def wrapper(self, **kwargs):
                return func(self, "db", **kwargs)
            return wrapper
        class Reports:
            @with_db
            def daily(self, db):
                return db
        inspect.signature(Reports.daily)
        print(Reports().daily())`,
      prints: "db\n",
    },
  },
  working: {
    "nothing reads the signature": py`
      import inspect
      from functools import wraps
      def with_db(func):
          @wraps(func)
          def wrapper(*args, **kwargs):
              return func("db", *args, **kwargs)
          return wrapper
      @with_db
      def report(db, clock):
          return db + " at " + clock
      print(report(clock="noon"))`,
    "__signature__ is set": py`
      import inspect
      from functools import wraps
      def with_db(func):
          @wraps(func)
          def wrapper(*args, **kwargs):
              return func("db", *args, **kwargs)
          wrapper.__signature__ = inspect.signature(lambda clock: None)
          return wrapper
      @with_db
      def report(db, clock):
          return db + " at " + clock
      SERVICES = {"clock": "noon"}
      def run(job):
          return job(**{name: SERVICES[name] for name in inspect.signature(job).parameters})
      print(run(report))`,
    "the wrapper only forwards": py`
      import inspect
      from functools import wraps
      def with_db(func):
          @wraps(func)
          def wrapper(*args, **kwargs):
              return func(*args, **kwargs)
          return wrapper
      @with_db
      def report(clock):
          return clock
      SERVICES = {"clock": "noon"}
      def run(job):
          return job(**{name: SERVICES[name] for name in inspect.signature(job).parameters})
      print(run(report))`,
    "the wrapper converts what it is given": py`
      import inspect
      from functools import wraps
      def with_db(func):
          @wraps(func)
          def wrapper(value):
              return func(value.upper())
          return wrapper
      @with_db
      def report(clock):
          return clock
      print(inspect.signature(report), report("noon"))`,
  },
});
