"""Run code that may never end, and stop it without stopping the kernel.

The work runs in a thread of its own, because signals cannot time it on Windows and a second
process could not see the student's notebook. A thread that is stuck inside one long call to
compiled code is left behind, and ends when that call does. If that call keeps Python's global
lock, as `sum(range(10**12))` does, nothing can stop it sooner.
"""

import contextvars
import ctypes
import sys
import threading
import time
import traceback
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from typing import TypeVar

import psutil

SECONDS = 8.0
MEGABYTES = 400  # Binder has about 1,000, and a lesson may use 500.
STOPPING_SECONDS = 1.0  # Work that has not stopped by then is left behind.
SPELL = 0.5  # Seconds over which sleeping is told from waiting.
IDLE_SHARE = 0.05  # Work that gets less of the processor than this is taken to be asleep.
Result = TypeVar("Result")


class OutOfTime(Exception):
    """The work was stopped because it had not finished. `stack` says where it had got to."""

    stack: Sequence[traceback.FrameSummary] = ()


class OutOfMemory(Exception):
    """The work was stopped because it kept taking memory."""


class _Stop(BaseException):
    """Not an Exception, so that `except Exception` in the work lets it through."""


def within_limits(work: Callable[[], Result], seconds: float | None = None) -> Result:
    """Return or raise what `work` does, unless it takes too much time or memory."""
    seconds = SECONDS if seconds is None else seconds
    outcome: Future[Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            if not outcome.done():
                outcome.set_exception(error)

    process = psutil.Process()
    ceiling = process.memory_info().rss + MEGABYTES * 1e6
    clock = _time_spent()
    worker = threading.Thread(target=contextvars.copy_context().run, args=[run], daemon=True)
    worker.start()
    try:
        while not outcome.done():
            if next(clock) > seconds:
                late = OutOfTime(f"It had not finished after {seconds:g} seconds.")
                frame = sys._current_frames().get(worker.ident or 0)
                late.stack = traceback.extract_stack(frame) if frame else ()
                raise late
            if process.memory_info().rss > ceiling:
                raise OutOfMemory(f"It took more than {MEGABYTES} MB of memory.")
            worker.join(0.02)
    finally:
        _stop(worker, outcome)
    return outcome.result()


def _time_spent() -> Iterator[float]:
    """Seconds spent working or asleep. Waiting for a busy processor is not the work's fault."""
    total = 0.0
    while True:
        wall = time.monotonic()
        cpu = time.process_time()
        passed = 0.0
        worked = 0.0
        while passed < SPELL:
            yield total + min(worked, passed)
            passed = time.monotonic() - wall
            worked = time.process_time() - cpu
        asleep = worked < IDLE_SHARE * passed
        total += passed if asleep else min(worked, passed)


def _stop(worker: threading.Thread, outcome: Future) -> None:
    """Raise _Stop inside the worker, again and again, since a bare `except:` may swallow it."""
    clock = _time_spent()
    while not outcome.done() and worker.is_alive() and next(clock) < STOPPING_SECONDS:
        thread = ctypes.c_ulong(worker.ident or 0)
        ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Stop))
        worker.join(0.05)
