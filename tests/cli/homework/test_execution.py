import threading
from pathlib import Path

from gsreg.cli.homework import execution
from gsreg.cli.homework.execution import Runner
from gsreg.cli.homework.restore import Cell
from gsreg.cli.homework.scoring import score


def test_earlier_work_and_data_are_back_after_a_crash():
    runner = Runner({Path("data/x.txt"): b"41"}, 30, threading.Event())
    read = "import os; x = int(open('data/x.txt').read()); os.remove('data/x.txt')"
    run = runner.run([read, "os._exit(1)", "x + 1"])
    assert run.stopped == {1: "crashed the kernel"}
    assert run.outputs[2][0].data["text/plain"] == "42"


def test_a_test_that_never_ran_earns_nothing(quiz, monkeypatch):
    monkeypatch.setattr(execution, "TIMEOUTS_PER_NOTEBOOK", 1)
    cells = [Cell("code", "import time; time.sleep(60)", "")]
    outcome = score(cells, quiz, Runner({}, 2, threading.Event()))
    assert outcome.cut_short
    assert set(outcome.scores.values()) == {
        (0, "The test did not run, because the notebook ran out of time.")
    }
