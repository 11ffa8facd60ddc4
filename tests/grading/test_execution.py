import socket
import sys
import threading
from pathlib import Path

import pytest

from gsreg.grading.running.execution import Runner
from gsreg.grading.running.sockets import socket_files
from tests.waiting import PATIENCE


def test_earlier_work_and_data_are_back_after_a_crash():
    runner = Runner({Path("data/x.txt"): b"41"}, PATIENCE, threading.Event())
    read = "import os; x = int(open('data/x.txt').read()); os.remove('data/x.txt')"
    run = runner.run([read, "os._exit(1)", "x + 1", "get_ipython().kernel.parent.transport"])
    assert run.stopped == {1: "crashed the kernel"}
    assert run.outputs[2][0].data["text/plain"] == "42"
    # Another process could take a port while the kernel starts.
    assert run.outputs[3][0].data["text/plain"] == ("'tcp'" if sys.platform == "win32" else "'ipc'")


@pytest.mark.skipif(sys.platform == "win32", reason="Jupyter uses ports there")
def test_socket_files_fit_however_deep_the_temporary_folder_is(tmp_path):
    first = socket_files(tmp_path / ("deep" * 30))["ip"]
    second = socket_files(tmp_path / ("deep" * 30))["ip"]
    assert first != second
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(f"{first}-5")
    Path(f"{first}-5").unlink()
