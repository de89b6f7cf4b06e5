"""Runs one program and reports what CPython really did: a list of [kind, line, name, value] entries."""
import ast
import contextlib
import inspect
import io
import json
import sys

FILENAME = "paste.py"
MAX_ENTRIES = 20000
entries = []
exceptions = []


def describe(value):
    kind = type(value)
    if kind in (int, str, bool) or value is None:
        return f"{kind.__name__} {value}"[:220]
    if kind in (list, tuple, set, dict):
        return f"{kind.__name__} {len(value)}"
    if issubclass(kind, type):
        return f"class {type.__getattribute__(value, '__name__')}"
    if kind.__name__ == "function":
        return f"function {value.__code__.co_firstlineno}"
    return f"{kind.__name__} "


def note(kind, line, name, value=None):
    if len(entries) < MAX_ENTRIES:
        entries.append([kind, line, name, describe(value)])
    return value


def test(line, value):
    return note("branch", line, "", bool(value))


def watch_decorator(line, decorator):
    return lambda target: note("decorate", line, "", decorator(target))


def call_of(function, *arguments):
    constants = [one if isinstance(one, ast.AST) else ast.Constant(one) for one in arguments]
    return ast.Call(ast.Name(function, ast.Load()), constants, [])


def bound_names(target):
    return [node for node in ast.walk(target) if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)]


class Instrumenter(ast.NodeTransformer):
    """Wraps the expressions that the interpreter makes claims about. That changes neither their scope nor their order."""

    def noted(self, kind, node, name):
        return ast.copy_location(call_of("__note__", kind, node.lineno, name, node), node)

    def then_note(self, statement, kind, nodes):
        notes = [call_of("__note__", kind, statement.lineno, name, value) for name, value in nodes]
        return [statement, *(ast.copy_location(ast.Expr(one), statement) for one in notes)]

    def visit_Name(self, node):
        return self.noted("read", node, node.id) if isinstance(node.ctx, ast.Load) else node

    def visit_Attribute(self, node):
        self.generic_visit(node)
        return self.noted("get", node, node.attr) if isinstance(node.ctx, ast.Load) else node

    def visit_Call(self, node):
        return self.noted("result", self.generic_visit(node), "")

    def visit_Assign(self, node):
        names = [(name.id, ast.Name(name.id, ast.Load())) for target in node.targets for name in bound_names(target)]
        return self.then_note(self.generic_visit(node), "bind", names)

    def visit_condition(self, node):
        line = node.test.lineno
        self.generic_visit(node)
        node.test = ast.copy_location(call_of("__test__", line, node.test), node.test)
        return node

    visit_If = visit_While = visit_IfExp = visit_Assert = visit_condition

    def visit_definition(self, node):
        self.generic_visit(node)
        watched = [ast.copy_location(call_of("__watch__", one.lineno, one), one) for one in node.decorator_list]
        node.decorator_list = watched
        return self.then_note(node, "bind", [(node.name, ast.Name(node.name, ast.Load()))])

    visit_FunctionDef = visit_AsyncFunctionDef = visit_ClassDef = visit_definition

    def generic_visit(self, node):
        # Annotations are read as text by dataclasses, and patterns allow no calls.
        kept = {field: getattr(node, field) for field in ("annotation", "returns", "pattern") if getattr(node, field, None)}
        for field in kept:
            setattr(node, field, None)
        super().generic_visit(node)
        for field, value in kept.items():
            setattr(node, field, value)
        return node


def in_frame(frame, event, argument):
    if event == "exception" and not any(argument[1] is seen for seen in exceptions):
        exceptions.append(argument[1])
        message = str(argument[1]) if type(argument[1]).__module__ == "builtins" else ""
        entries.append(["failure", frame.f_lineno, f"{argument[0].__name__}: {message}", ""])
    elif event == "return":
        note("return", frame.f_code.co_firstlineno, "", argument)
    return in_frame


def on_call(frame, event, argument):
    code = frame.f_code
    if code.co_filename != FILENAME:
        return None
    frame.f_trace_lines = False
    if not code.co_flags & inspect.CO_NEWLOCALS:
        note("class-start", code.co_firstlineno, code.co_name)
        return in_frame
    note("call", code.co_firstlineno, "")
    for name in code.co_varnames[: code.co_argcount + code.co_kwonlyargcount]:
        note("parameter", code.co_firstlineno, name, frame.f_locals.get(name))
    return in_frame


def trace(source):
    tree = ast.fix_missing_locations(Instrumenter().visit(ast.parse(source)))
    program = compile(tree, FILENAME, "exec", dont_inherit=True)
    module = type(sys)("__main__")
    module.__builtins__ = {**vars(sys.modules["builtins"]), "__note__": note, "__test__": test, "__watch__": watch_decorator}
    sys.modules["__main__"] = module
    crash = None
    with contextlib.redirect_stdout(io.StringIO()):
        sys.settrace(on_call)
        try:
            exec(program, vars(module))
        except BaseException as error:
            sys.settrace(None)
            crash = f"{type(error).__name__}: {error}"
        finally:
            sys.settrace(None)
    print(json.dumps({"entries": entries, "crash": crash, "isCut": len(entries) >= MAX_ENTRIES}))
