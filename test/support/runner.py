"""Runs test programs inside one interpreter: a JSON request per line in, a JSON result per line out."""
import asyncio
import codecs
import contextlib
import inspect
import io
import json
import sys
import time
import traceback
import types
import warnings

FILENAME = "main.py"


@contextlib.contextmanager
def own_codecs():
    """A search function that one program registers would otherwise answer, or fail, for every later one."""
    register, added = codecs.register, []

    def register_for_now(search):
        register(search)
        added.append(search)

    codecs.register = register_for_now
    try:
        yield
    finally:
        codecs.register = register
        # Python 3.8 and 3.9 cannot take one back.
        for search in added if hasattr(codecs, "unregister") else []:
            codecs.unregister(search)


@own_codecs()
def run(code):
    module = types.ModuleType("__main__")
    runner, sys.modules["__main__"] = sys.modules["__main__"], module
    stdout, raises, lines = io.StringIO(), None, []
    try:
        with contextlib.redirect_stdout(stdout), contextlib.redirect_stderr(io.StringIO()), warnings.catch_warnings():
            warnings.simplefilter("ignore")
            exec(compile(code, FILENAME, "exec", dont_inherit=True), module.__dict__)
    except BaseException as error:
        raises = f"{type(error).__name__}: {error}"
        lines = [line for frame, line in traceback.walk_tb(error.__traceback__) if frame.f_code.co_filename == FILENAME]
    finally:
        sys.modules["__main__"] = runner
    return json.dumps({"stdout": stdout.getvalue(), "raises": raises, "line": lines[-1] if lines else None})


class TimersOnlyLoop(asyncio.BaseEventLoop):
    """WebAssembly has no sockets to select on, and the test programs only need timers."""

    _selector = types.SimpleNamespace(select=lambda timeout: time.sleep(timeout or 0))

    def _process_events(self, events):
        pass

    def _write_to_self(self):
        pass


def run_coroutine(coroutine):
    asyncio._set_running_loop(None)
    if not inspect.isawaitable(coroutine):
        raise TypeError("An asyncio.Future, a coroutine or an awaitable is required")
    return TimersOnlyLoop().run_until_complete(coroutine)


if sys.platform == "emscripten":
    asyncio.run = run_coroutine
    sys.setrecursionlimit(200)
else:
    for request in sys.stdin:
        print(run(json.loads(request)), flush=True)
