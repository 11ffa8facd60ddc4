"""How long a test waits. Only a failure uses it up, so it allows for a very busy machine."""

import time

PATIENCE = 180  # seconds
PATIENCE_MS = 1000 * PATIENCE


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline, f"it did not happen within {PATIENCE} s"
        time.sleep(0.05)
