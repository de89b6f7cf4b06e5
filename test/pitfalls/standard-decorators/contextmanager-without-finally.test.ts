import { describePitfall, py } from "../../support/pitfall";

describePitfall("contextmanager-without-finally", {
  broken: {
    "a block that raises": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def door():
            print("open")
            yield  # error: contextmanager-without-finally
            # tidy up
            print("close")
        try:
            with door():
                raise ValueError
        except ValueError:
            print("caught")`,
      prints: "open\nclose\ncaught\n",
      cures: ["try-finally"],
    },
    "async, raising in a function that the block calls": {
      code: py`
        import asyncio, contextlib
        @contextlib.asynccontextmanager
        async def lock():
        	yield 1  # error: contextmanager-without-finally
        	await asyncio.sleep(0)
        	print("unlock")
        def parse(text):
        	return int(text)
        async def work():
        	async with lock() as key:
        		parse("x")
        try:
        	asyncio.run(work())
        except ValueError:
        	print("failed")`,
      prints: "unlock\nfailed\n",
      cures: ["try-finally"],
    },
    "a block that does not raise": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def tag(name):
            print("<", name)
            yield  # advice: contextmanager-without-finally
            print(">")
        with tag("b"):
            try:
                raise KeyError
            except KeyError:
                print("handled inside")`,
      prints: "< b\nhandled inside\n>\n",
      cures: ["try-finally"],
    },
    "restoring a setting, with a narrow handler outside": {
      code: py`
        from contextlib import contextmanager
        class App:
            debug = False
            @contextmanager
            def debugging(self):
                old = self.debug
                self.debug = True
                yield self  # error: contextmanager-without-finally
                self.debug = old
        app = App()
        try:
            with app.debugging():
                {}["k"]
        except KeyError:
            print("caught")
        print(app.debug)`,
      prints: "caught\nFalse\n",
      cures: ["try-finally"],
    },
    "as a decorator": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def span():
            print("in")
            yield  # error: contextmanager-without-finally
            print("out")
        @span()
        def job(n):
            return 1 / n
        try:
            job(0)
        except ZeroDivisionError:
            print("no")`,
      prints: "in\nout\nno\n",
      cures: ["try-finally"],
    },
    "a handler that raises again before the close": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def res():
            try:
                yield  # error: contextmanager-without-finally
            except Exception:
                print("log")
                raise
            print("close")
        try:
            with res():
                raise KeyError
        except KeyError:
            print("outer")`,
      prints: "log\nclose\nouter\n",
      cures: ["try-finally"],
    },
    "clean-up inside another with": {
      code: py`
        from contextlib import contextmanager, nullcontext
        @contextmanager
        def res():
            with nullcontext() as f:
                yield f  # error: contextmanager-without-finally
                print("close")
        try:
            with res():
                raise KeyError
        except KeyError:
            print("outer")`,
      prints: "close\nouter\n",
      cures: ["try-finally"],
    },
    "commit, then close": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def db():
            yield  # error: contextmanager-without-finally
            print("commit")
            print("close")
        try:
            with db():
                raise ValueError
        except ValueError:
            print("failed")
        with db():
            pass`,
      prints: "close\nfailed\ncommit\nclose\n",
      cures: ["try-finally"],
    },
    "an unknown step, then close": {
      code: py`
        from contextlib import contextmanager
        class Link:
            def sync(self): print("synced")
            def close(self): print("closed")
        @contextmanager
        def linked():
            link = Link()
            yield link  # error: contextmanager-without-finally
            link.sync()
            link.close()
        try:
            with linked(): raise KeyError
        except KeyError: print("caught")`,
      prints: "closed\ncaught\n",
      cures: ["try-finally"],
    },
    "a try around a block that succeeds": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def db():
            yield []  # advice: contextmanager-without-finally
            print("close")
        try:
            with db() as rows:
                rows.append(1)
        except ValueError:
            print("failed")`,
      prints: "close\n",
      cures: ["try-finally"],
    },
    "entered through an ExitStack": {
      code: py`
        from contextlib import contextmanager, ExitStack
        @contextmanager
        def c():
            yield  # error: contextmanager-without-finally
            print("out")
        try:
            with ExitStack() as s:
                s.enter_context(c())
                raise KeyError
        except KeyError: print("caught")`,
      prints: "out\ncaught\n",
    },
    "one manager inside another": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def inner():
            yield  # error: contextmanager-without-finally
            print("inner")
        @contextmanager
        def outer():
            with inner():
                yield  # error: contextmanager-without-finally
            print("outer")
        try:
            with outer(): 1 / 0
        except ZeroDivisionError: print("caught")`,
      prints: "inner\nouter\ncaught\n",
    },
    "one of two yields": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def c(on):
            if not on:
                yield
                return
            yield  # error: contextmanager-without-finally
            print("off")
        try:
            with c(True): raise KeyError
        except KeyError: print("caught")`,
      prints: "off\ncaught\n",
    },
    "a handler for another exception": {
      code: py`
        from contextlib import contextmanager
        @contextmanager
        def c():
            try:
                yield  # error: contextmanager-without-finally
            except KeyError:
                print("key")
            print("out")
        try:
            with c(): raise ValueError
        except ValueError: print("caught")`,
      prints: "out\ncaught\n",
    },
    "a close that only success reaches": {
      code: py`
        from contextlib import contextmanager
        class R:
            def close(self): print("close")
        @contextmanager
        def c():
            r = R()
            try:
                yield r  # error: contextmanager-without-finally
                r.close()
            except KeyError:
                raise
        try:
            with c(): raise ValueError
        except ValueError: print("caught")`,
      prints: "close\ncaught\n",
    },
    "restoring autocommit": {
      code: py`
        from contextlib import contextmanager
        class D: autocommit = True
        @contextmanager
        def c(d):
            d.autocommit = False
            yield  # error: contextmanager-without-finally
            d.autocommit = True
        d = D()
        try:
            with c(d): raise ValueError
        except ValueError: print("caught")
        print(d.autocommit)`,
      prints: "caught\nTrue\n",
    },
  },
  working: {
    "a step that may commit": py`
      from contextlib import contextmanager
      class Ledger:
          def settle(self): print("settled")
      @contextmanager
      def batch(ledger):
          yield  # advice: contextmanager-without-finally
          ledger.settle()
          print("done")
      try:
          with batch(Ledger()): raise KeyError
      except KeyError: print("nothing settled")`,
    "commit or roll back": py`
      from contextlib import contextmanager
      @contextmanager
      def transaction():
          try:
              yield
          except Exception:
              print("rollback")
              raise
          print("commit")
      try:
          with transaction():
              raise KeyError
      except KeyError:
          pass`,
    "clean-up left to another with": py`
      import io
      from contextlib import contextmanager
      @contextmanager
      def buffer():
          with io.StringIO() as text:
              yield text
      with buffer() as text:
          text.write("a")`,
    "changes that are merged only on success": py`
      from contextlib import contextmanager
      @contextmanager
      def tx(log):
          staged = []
          yield staged
          log.extend(staged)  # only on success
      log = []
      try:
          with tx(log) as s:
              s.append(1)
              raise KeyError
      except KeyError: pass
      print(log)`,
    "an exception that an inner manager suppresses": py`
      from contextlib import contextmanager, suppress
      @contextmanager
      def c():
          yield  # advice: contextmanager-without-finally
          print("out")
      with c(), suppress(KeyError):
          raise KeyError`,
    "an exception that is suppressed at the yield": py`
      from contextlib import contextmanager, suppress
      @contextmanager
      def c():
          with suppress(KeyError):
              yield  # advice: contextmanager-without-finally
          print("out")
      with c():
          raise KeyError`,
    "a handler whose exceptions are in a variable": py`
      from contextlib import contextmanager
      ERRS = (KeyError,)
      @contextmanager
      def t():
          try: yield  # advice: contextmanager-without-finally
          except ERRS: print("swallowed")
          print("done")
      with t(): raise KeyError("a")`,
    "a handler for a base of the exception": py`
      from contextlib import contextmanager
      @contextmanager
      def t():
          try: yield  # advice: contextmanager-without-finally
          except RuntimeError: print("swallowed")
          print("done")
      with t(): raise NotImplementedError`,
  },
});
