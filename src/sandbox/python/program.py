"""Where things are in the program that is being run."""
import ast
import re
import sys

FILENAME = "main.py"


def is_ours(frame):
    return frame.f_code.co_filename == FILENAME


def running_lines(limit=sys.maxsize):
    """The program's innermost lines that are on the stack now, outermost first."""
    lines, frame = [], sys._getframe()
    while frame and len(lines) < limit:
        if is_ours(frame) and frame.f_lineno:
            lines.append(frame.f_lineno)
        frame = frame.f_back
    return lines[::-1]


def whole_statements(source, lines):
    """Widens each line to its statement. A compound statement counts up to its body, with its decorators."""
    widened = set(lines)
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.stmt):
            first = min(part.lineno for part in [node, *getattr(node, "decorator_list", [])])
            body = getattr(node, "body", None)
            if isinstance(node, ast.Match):
                last = node.subject.end_lineno
            elif body:
                last = min(part.lineno for part in [body[0], *getattr(body[0], "decorator_list", [])]) - 1
            else:
                last = node.end_lineno
            span = range(first, max(last, node.lineno) + 1)
            if not lines.isdisjoint(span):
                widened.update(span)
    return widened


def has_statement(source, keyword, before_line=None):
    return any(re.match(rf"\s*(async +)?{keyword} ", row) for row in source.split("\n")[:before_line])


def is_left_out(source, name):
    """Whether the program uses the name but binds it nowhere, in any scope."""
    is_used = False
    for node in ast.walk(ast.parse(source)):
        match node:
            case ast.Name(id=found, ctx=ast.Load()):
                is_used = is_used or found == name
            case ast.alias(name=module, asname=alias):
                if (alias or module.partition(".")[0]) == name:
                    return False
            case ast.Name(id=found) | ast.arg(arg=found) | ast.AST(name=found) if found == name:
                return False
    return is_used
