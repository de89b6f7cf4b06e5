"""The program's standard streams."""
import io
import sys
from os import write

import host
import program

MAX_LINES = 10


class Output(io.RawIOBase):
    def __init__(self, descriptor, name):
        self.descriptor = descriptor
        self.name = name

    def writable(self):
        return True

    def fileno(self):
        return self.descriptor

    def write(self, data):
        if self.descriptor == host.STDOUT:
            write(host.PLACE, str(program.running_lines(MAX_LINES)).encode())
        return write(self.descriptor, data)


class Input(io.RawIOBase):
    name = "<stdin>"

    def __init__(self, on_read):
        self.on_read = on_read

    def readable(self):
        return True

    def readinto(self, buffer):
        self.on_read()


def install(on_read):
    """Nothing is buffered, so the host has the output even if it has to stop the run."""
    sys.stdin = sys.__stdin__ = io.TextIOWrapper(io.BufferedReader(Input(on_read)), "utf-8")
    sys.stdout = sys.__stdout__ = io.TextIOWrapper(Output(host.STDOUT, "<stdout>"), "utf-8", write_through=True)
    sys.stderr = sys.__stderr__ = io.TextIOWrapper(
        Output(host.STDERR, "<stderr>"), "utf-8", "backslashreplace", write_through=True
    )
