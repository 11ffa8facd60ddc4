"""Stop a kernel that takes too much time or memory, and every process that it started."""

import itertools
import math
import threading
import time
from contextlib import suppress
from pathlib import Path

import psutil

MAX_MEMORY_BYTES = 2 * 1024**3
TIMED_OUT = "timed out"


class Watchdog(threading.Thread):
    """Polls from a thread, since Windows and macOS have no working resource limits to set."""

    def __init__(self, pid: int, folder: Path, cancelled: threading.Event) -> None:
        super().__init__(daemon=True)
        self.verdict = ""
        self._kernel = psutil.Process(pid)
        self._family = {self._kernel}
        self._polls = itertools.count()
        self._folder = folder.resolve()
        self._cancelled = cancelled
        self._finished = threading.Event()
        self._allowed = 0
        self._deadline = math.inf
        self.start()

    def allow(self, seconds: int) -> None:
        self._allowed = seconds
        self._deadline = time.monotonic() + seconds

    def finish(self) -> None:
        self._finished.set()
        self.join()

    def run(self) -> None:
        while not (self.verdict or self._finished.wait(0.1) or self._cancelled.is_set()):
            if self._memory() > MAX_MEMORY_BYTES:
                self.verdict = f"used more than {MAX_MEMORY_BYTES / 1024**3:g} GB of memory"
            elif time.monotonic() > self._deadline:
                self.verdict = f"{TIMED_OUT} after {self._allowed} s"
        self._kill_family()

    def _memory(self) -> int:
        total = 0
        # Looking for children reads every process on the machine, so it is done less often.
        for process in self._family if next(self._polls) % 4 else self._current_family():
            with suppress(psutil.Error):
                total += process.memory_info().rss
        return total

    def _current_family(self) -> set[psutil.Process]:
        with suppress(psutil.Error):
            self._family.update(self._kernel.children(recursive=True))
        self._family = {process for process in self._family if process.is_running()}
        return self._family

    def _kill_family(self) -> None:
        # A process that left its parent between two polls still works in the kernel's folder.
        strays = {
            process
            for process in psutil.process_iter(["cwd"])
            if process.info["cwd"] and Path(process.info["cwd"]).is_relative_to(self._folder)
        }
        for process in self._current_family() | strays:
            with suppress(psutil.Error):
                process.kill()
