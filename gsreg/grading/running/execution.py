"""Run cells with nbgrader's executor, so that a cell that hangs or crashes costs only itself."""

import asyncio
import os
import subprocess
import sys
import tempfile
import threading
import time
from concurrent.futures import CancelledError
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellTimeoutError, DeadKernelError
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.preprocessors import Execute

from gsreg.grading.assignment import QUIET
from gsreg.grading.running.helpers import INSTALL_KEEPER
from gsreg.grading.running.sockets import socket_files
from gsreg.grading.running.watchdog import Watchdog

TIMEOUTS_PER_NOTEBOOK = 20

# Nothing that is displayed is graded, and exit() would end the kernel in the next, innocent cell.
# Only an error's name and message are read, and colouring its traceback is slow.
PRELUDE = f"""
get_ipython().display_pub.publish = get_ipython().ask_exit = lambda *a, **k: None
get_ipython().InteractiveTB.set_mode("Minimal")
{INSTALL_KEEPER}
"""
# A short-lived kernel spends much of its time on collecting garbage and loading its debugger.
LAUNCH = (
    "import gc, sys; gc.set_threshold(50_000); sys.modules['debugpy'] = None; "
    "from ipykernel.kernelapp import launch_new_instance; launch_new_instance()"
)
ENVIRONMENT = {
    "NBGRADER_EXECUTION": "autograde",
    "MPLBACKEND": "agg",
    "PYTHONIOENCODING": "utf-8:replace",
    # A student's `%pip install` must not change the instructor's Python.
    "PIP_DRY_RUN": "1",
    "PIP_NO_INDEX": "1",
    # The cores are shared out among notebooks.
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "VECLIB_MAXIMUM_THREADS": "1",
}


@dataclass
class Run:
    """By position: the outputs of cells that finished, and why others were stopped."""

    outputs: dict[int, list[NotebookNode]] = field(default_factory=dict)
    stopped: dict[int, str] = field(default_factory=dict)

    def error(self, position: int) -> NotebookNode | None:
        errors = (out for out in self.outputs.get(position, []) if out.output_type == "error")
        return next(errors, None)


class _Executor(Execute):
    def process_message(self, msg: dict[str, Any], cell: NotebookNode, cell_index: int) -> Any:
        # nbgrader would fail a test for a mere warning, and keep a flood of output in memory.
        if msg["msg_type"] in ("status", "error", "execute_result"):
            return super().process_message(msg, cell, cell_index)
        return None


@dataclass(frozen=True)
class Runner:
    files: dict[Path, bytes]
    timeout: int
    cancelled: threading.Event

    def run(self, sources: list[str]) -> Run:
        """After a cell is stopped, a new kernel starts from the top and leaves that cell out."""
        run = Run()
        deadline = time.monotonic() + TIMEOUTS_PER_NOTEBOOK * self.timeout
        while len(run.outputs | run.stopped) < len(sources) and time.monotonic() < deadline:
            with (
                tempfile.TemporaryDirectory(prefix="gsreg-", ignore_cleanup_errors=True) as folder,
                # ZeroMQ cannot use Windows's default loop.
                asyncio.Runner(loop_factory=asyncio.SelectorEventLoop) as loop,
            ):
                loop.run(self._run_in_new_kernel(sources, run, Path(folder), deadline))
            if self.cancelled.is_set():
                raise CancelledError
        return run

    async def _run_in_new_kernel(
        self, sources: list[str], run: Run, folder: Path, deadline: float
    ) -> None:
        notebook = new_notebook()
        notebook.cells = [new_code_cell(source) for source in [*sources, PRELUDE]]
        # With no folders to search, "python3" means this very Python.
        specs = KernelSpecManager(kernel_dirs=[])
        manager: Any = AsyncKernelManager(
            kernel_spec_manager=specs,
            connection_file=str(folder / "kernel.json"),
            log=QUIET,
            **socket_files(folder),
        )
        manager.kernel_spec.argv = [sys.executable, "-P", "-c", LAUNCH, "-f", "{connection_file}"]
        executor = _Executor(log=QUIET, timeout=None, iopub_timeout=self.timeout)
        NotebookClient.__init__(executor, notebook, manager)
        executor.startup_timeout = max(executor.startup_timeout, self.timeout)
        # With no stream class, what is printed goes straight to the null device.
        executor.extra_arguments = [
            "--IPKernelApp.outstream_class=None",
            "--HistoryManager.enabled=False",
        ]
        await executor.async_start_new_kernel(**self._prepare(folder))
        watchdog = Watchdog(manager.provisioner.pid, folder, self.cancelled)
        try:
            await executor.async_start_new_kernel_client()
            await executor.async_execute_cell(notebook.cells[-1], len(sources))
            for position, cell in enumerate(notebook.cells[:-1]):
                if position in run.stopped or time.monotonic() > deadline:
                    continue
                watchdog.allow(self.timeout)
                try:
                    await executor.async_execute_cell(cell, position)
                except (DeadKernelError, CellTimeoutError):
                    run.stopped[position] = watchdog.verdict or "crashed the kernel"
                    return
                run.outputs.setdefault(position, cell.outputs)
                if watchdog.verdict:  # it struck just as the cell ended
                    run.stopped[position] = watchdog.verdict
                    return
        finally:
            watchdog.finish()
            if executor.kc:
                executor.kc.stop_channels()
            if manager.has_kernel:
                await manager.shutdown_kernel(now=True)

    def _prepare(self, folder: Path) -> dict[str, Any]:
        """Fill the kernel's working folder, and return how to launch it there."""
        work = folder / "work"
        work.mkdir()
        for name, content in self.files.items():
            (work / name).parent.mkdir(exist_ok=True)
            (work / name).write_bytes(content)
        scratch = dict.fromkeys(("TMPDIR", "TEMP", "TMP", "IPYTHONDIR"), str(folder))
        return {
            "cwd": str(work),
            "env": os.environ | ENVIRONMENT | scratch | {"PWD": str(work)},
            "stdout": subprocess.DEVNULL,
            "stderr": subprocess.DEVNULL,
        }
