"""Tells what the sandbox lacks from what the asker got wrong. Each answer is one of `LACKS` in run.ts, or None."""
import errno
import opcode
import sys

import program

RAISE = opcode.opmap["RAISE_VARARGS"]
FILE_ERRORS = {errno.ENOENT, errno.EBADF}
# What these hold differs from one operating system to the next.
SYSTEM_MODULES = {"os", "posix", "signal", "socket", "select", "time", "fcntl", "termios", "hashlib", "ssl"}
# These ask the system for a user, a terminal, a connection or a process, and raise by themselves when there is none.
ASKING_PACKAGES = SYSTEM_MODULES | {"asyncio", "getpass", "multiprocessing", "concurrent", "_ssl"}
# `os.getenv`, `Path.exists` and the like swallow the error, and answer that there is no such thing.
QUIET_MODULES = {"os", "os.path", "genericpath", "posixpath", "pathlib", "glob", "collections.abc", "configparser"}


def refused(error, frame):
    """For an exception that has just reached the program: the system turned a request down.

    The run ends there, since a handler would show the asker a failure that their own machine does not have.
    """
    if frame.f_code.co_code[frame.f_lasti] == RAISE or is_raised_by_program(error):
        return None
    if isinstance(error, OSError) and error.errno is not None:
        return "file" if error.errno in FILE_ERRORS else "system"
    if type(error) is RuntimeError and error.args == ("can't start new thread",):
        return "system"
    return None


def is_raised_by_program(error):
    last = innermost(error)
    return last is not None and program.is_ours(last.tb_frame) and last.tb_frame.f_code.co_code[last.tb_lasti] == RAISE


def innermost(error):
    traceback = error.__traceback__
    while traceback and traceback.tb_next:
        traceback = traceback.tb_next
    return traceback


def package_of(traceback):
    return traceback and str(traceback.tb_frame.f_globals.get("__name__")).partition(".")[0]


def went_without(error, frame):
    """For an exception in any frame: the program asked for something that it may be able to do without."""
    if program.is_ours(frame):
        return "library" if is_missing_library(error) else None
    is_unset_variable = type(error) is KeyError and frame.f_code.co_qualname == "_Environ.__getitem__"
    if not is_unset_variable and type(error) is not FileNotFoundError:
        return None
    while frame and frame.f_globals.get("__name__") in QUIET_MODULES:
        frame = frame.f_back
    if frame and program.is_ours(frame):
        return "system" if is_unset_variable else "file"
    return None


def is_missing_library(error):
    if not isinstance(error, ImportError):
        return False
    return isinstance(error, ModuleNotFoundError) or "relative import" in str(error) or error.name in SYSTEM_MODULES


def is_typo(name, traceback):
    """Stricter than Python's "Did you mean", which offers `iter` for a left-out `items`, and `User` for `user`."""
    frame = traceback.tb_frame
    known_names = [*frame.f_locals, *frame.f_globals, *frame.f_builtins]
    return any(is_one_slip(name, known) for known in known_names if isinstance(known, str))


def is_one_slip(name, known):
    # `request` beside `requests`, or `point2` beside `point1`, is another thing altogether.
    if name.lower().strip("_s0123456789") == known.lower().strip("_s0123456789"):
        return False
    if any(name[:at] + name[at + 1] + name[at] + name[at + 2 :] == known for at in range(len(name) - 1)):
        return len(name) >= 3
    shorter, longer = sorted([name, known], key=len)
    return len(longer) >= 5 and any(longer[:at] + longer[at + 1 :] == shorter for at in range(len(longer)))


def behind(error, source, line):
    """For the exception that ended the program."""
    last = innermost(error)
    match error:
        # These two come with a method, so where there is a class they are not left out but out of reach.
        case NameError(name="self" | "cls") if program.has_statement(source, "class"):
            return None
        # Only a package's `__init__.py` has this, and a paste runs as a script.
        case NameError(name="__path__"):
            return "name"
        case NameError(name=str(name)) if program.is_left_out(source, name) and not is_typo(name, last):
            return "name"
        # The inside of a function, pasted without its `def`.
        case SyntaxError(msg=str(message)) if "outside" in message and not program.has_statement(source, "def", line):
            return "name"
        case IndexError() | ValueError() if line and "argv" in source.split("\n")[line - 1]:
            return "input"
        case SystemExit() if last and last.tb_frame.f_globals.get("__name__") == "argparse":
            return "input"
        case AttributeError(obj=owner) if any(owner is sys.modules.get(name, ...) for name in SYSTEM_MODULES):
            return "system"
        # WebAssembly's integers have 32 bits, where the asker's have 64.
        case OverflowError() if " C " in str(error) or "index-sized" in str(error):
            return "system"
        # The virtual clock times out as a real one would.
        case TimeoutError():
            return None
        case NotImplementedError() | OSError() if package_of(last) in ASKING_PACKAGES:
            return "system"
    return None
