"""Run once, by the build: leaves the interpreter as every program will find it."""
import atexit
import gc
import importlib
import os
import random
import sys

import clock
import library
import program
import streams
import witness

HARNESS = {"clock", "host", "lacks", "library", "prepare", "program", "streams", "witness"}
BRIDGE = {"js", "pyodide", "pyodide_js", "_pyodide", "_pyodide_core"}
# Imported ahead, so that a run does not pay for them. Pyodide has loaded many more, such as asyncio and functools.
COMMON_MODULES = ["datetime", "decimal", "fractions", "numbers", "pprint", "queue", "timeit", "_suggestions"]

the_witness = witness.Witness()
run = the_witness.run


def prepare():
    """Returns the address of the function that runs a program."""
    library.install("/sandbox/library.bin")
    for name in COMMON_MODULES:
        importlib.import_module(name)
    clock.install()
    streams.install(on_read=lambda: the_witness.end_for_lack("input"))
    random.seed(0)
    os.environ.clear()
    sys.argv[:] = [program.FILENAME]
    sys.path[:] = [library.ARCHIVE]
    atexit._clear()

    # Hidden from `import`, but kept alive: freeing a bridge object would call JavaScript.
    the_witness.hidden = [sys.modules.pop(name) for name in list(sys.modules) if name.split(".")[0] in HARNESS | BRIDGE]
    the_witness.hidden.append(sys.modules["__main__"])
    gc.collect()
    gc.freeze()
    the_witness.watch()
    return id(run)
