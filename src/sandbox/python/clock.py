"""Sleeping moves the host's virtual clock forward, and takes no time."""
import asyncio
import operator
import time
from os import write

import host


class Clock:
    # A bound method, like the built-in that it replaces, gains no `self` when a class stores it.
    def sleep(self, seconds, /):
        if not isinstance(seconds, float):
            seconds = operator.index(seconds)
        if not seconds >= 0:
            raise ValueError("sleep length must be non-negative")
        write(host.SLEEP, str(float(seconds)).encode())


sleep = Clock().sleep


class Selector:
    def select(self, timeout):
        # With no timer left nothing can wake the loop: the program hangs, as it would anywhere.
        sleep(timeout or 0)


class EventLoop(asyncio.BaseEventLoop):
    """Runs tasks and timers. It has no sockets to wait on."""

    _selector = Selector()

    def _process_events(self, events):
        pass

    def _write_to_self(self):
        pass


class EventLoopPolicy(asyncio.events._BaseDefaultEventLoopPolicy):
    _loop_factory = EventLoop


def install():
    time.sleep = sleep
    # Pyodide has put the browser's event loop in place of these.
    asyncio.run = asyncio.runners.run
    asyncio._set_running_loop(None)
    asyncio.events._set_event_loop_policy(EventLoopPolicy())
