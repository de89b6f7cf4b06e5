"""What the harness tells the host. Each kind of message has a file descriptor, as in transcript.ts."""
from json import dumps
from os import _exit, write

STDOUT, STDERR, PLACE, SLEEP, REPORT = 1, 2, 3, 4, 5


def end_with(report):
    """Ends the run at once, so that no handler in the program can go on."""
    write(REPORT, dumps(report).encode())
    _exit(0)
