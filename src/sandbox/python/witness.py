"""Runs one program as `python main.py` would, and reports what happened."""
import atexit
import gc
import linecache
import sys
import traceback
import types
import warnings

import host
import lacks
import program

MAX_ERROR_LENGTH = 1000
MAX_FRAMES = 20
MAX_EXCEPTION_TYPES = 50
MAX_NAME_LENGTH = 100
# An id that no debugger, profiler or coverage tool uses.
TOOL = 4


class Witness:
    def __init__(self):
        self.source = ""
        self.started_lines = set()
        self.raising_lines = set()
        self.exception_types = set()
        # By id, since equal functions have equal code objects.
        self.unentered_code = {}
        # The first thing that the program went on without. Nothing after that proves anything.
        self.lack = None

    def watch(self):
        monitoring, events = sys.monitoring, sys.monitoring.events
        monitoring.use_tool_id(TOOL, "witness")
        monitoring.register_callback(TOOL, events.LINE, self.on_line)
        monitoring.register_callback(TOOL, events.RAISE, self.on_raise)
        monitoring.set_events(TOOL, events.RAISE)

    def watch_lines(self, code):
        sys.monitoring.set_local_events(TOOL, code, sys.monitoring.events.LINE)
        self.unentered_code[id(code)] = code
        for constant in code.co_consts:
            if isinstance(constant, types.CodeType):
                self.watch_lines(constant)

    def on_line(self, code, line):
        if not self.lack:
            self.started_lines.add(line)
            self.unentered_code.pop(id(code), None)
        return sys.monitoring.DISABLE

    def on_raise(self, code, offset, error):
        frame = sys._getframe(1)
        try:
            if program.is_ours(frame):
                self.raising_lines.add(frame.f_lineno)
                self.exception_types.add(type(error).__name__[:MAX_NAME_LENGTH])
                if lack := lacks.refused(error, frame):
                    self.end_for_lack(lack, error)
            self.lack = self.lack or lacks.went_without(error, frame)
        except RecursionError:
            pass  # The program's own exception is the one to keep.

    def run(self, source):
        self.source = source.decode(errors="replace")
        linecache.cache[program.FILENAME] = (len(source), None, self.source.splitlines(True), program.FILENAME)
        main = sys.modules["__main__"] = types.ModuleType("__main__")
        vars(main).update(__file__=program.FILENAME, __builtins__=sys.modules["builtins"])
        try:
            code = compile(self.source, program.FILENAME, "exec", dont_inherit=True)
            self.watch_lines(code)
            exec(code, vars(main))
            report = {"outcome": "finished"}
        except BaseException as error:
            report = self.judge(error)
        del main
        self.shut_down()
        self.end(report)

    def judge(self, error):
        sys.monitoring.set_events(TOOL, 0)
        # Reading the source again would repeat its warnings.
        warnings.simplefilter("ignore", SyntaxWarning)
        if isinstance(error, MemoryError) and not lacks.is_raised_by_program(error):
            return {"outcome": "stopped", "limit": "memory"}
        report = describe(error)
        lack = self.lack or lacks.behind(error, self.source, report["line"])
        if isinstance(error, SystemExit):
            if isinstance(error.code, str):
                print(error.code, file=sys.__stderr__)
            return {"outcome": "incomplete", "lacks": lack} if lack else {"outcome": "finished"}
        return {**report, "outcome": "incomplete" if lack else "raised", "lacks": lack}

    def shut_down(self):
        """What `atexit` and `__del__` print is part of the output."""
        atexit._run_exitfuncs()
        sys.modules.pop("__main__", None)
        gc.collect()

    def end_for_lack(self, lack, error=None):
        lines = program.running_lines()
        self.raising_lines.update(lines)
        raises = last_line_of(error) if error else None
        self.end({"outcome": "incomplete", "lacks": lack, "raises": raises, "line": lines[-1] if lines else None})

    def end(self, report):
        sys.monitoring.set_events(TOOL, 0)
        warnings.simplefilter("ignore", SyntaxWarning)
        exception_types = sorted(self.exception_types)[:MAX_EXCEPTION_TYPES]
        host.end_with({**report, "linesPassed": sorted(self.lines_passed()), "exceptionTypes": exception_types})

    def lines_passed(self):
        # Running `def f(): return x` says nothing of `return x`.
        unentered = {line for code in self.unentered_code.values() for _, _, line in code.co_lines()}
        passed = self.started_lines - unentered
        if passed and self.raising_lines:
            passed -= program.whole_statements(self.source, self.raising_lines)
        return passed


def describe(error):
    frames = [
        {"line": line, "name": frame.f_code.co_name[:MAX_NAME_LENGTH]}
        for frame, line in traceback.walk_tb(error.__traceback__)
        if program.is_ours(frame) and line
    ]
    line = frames[-1]["line"] if frames else None
    if isinstance(error, SyntaxError) and not frames:
        line = error.lineno or None
    return {"raises": last_line_of(error), "line": line, "frames": frames[-MAX_FRAMES:]}


def last_line_of(error):
    """The exception as a traceback ends on it, with any "Did you mean", but without notes or a quoted line."""
    summary = traceback.TracebackException(type(error), error, error.__traceback__, limit=0, compact=True)
    summary.__notes__ = None
    *_, last = summary.format_exception_only()
    return last.rstrip("\n")[:MAX_ERROR_LENGTH]
