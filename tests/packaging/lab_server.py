"""Start a real `gsreg lab` on this machine, and talk to it as a browser would."""

import json
import os
import subprocess
import time
import urllib.request
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from tests.waiting import PATIENCE

# The tests need nbgrader. A student does not have it, and its pages are slow to load.
NBGRADER_PAGES = ["assignment_list", "course_list", "formgrader", "validate_assignment"]
WITHOUT_NBGRADER = {
    "jupyter_server_config.json": {
        "ServerApp": {
            "jpserver_extensions": {
                f"nbgrader.server_extensions.{page}": False for page in NBGRADER_PAGES
            }
        }
    },
    "labconfig/page_config.json": {"disabledExtensions": {"@jupyter/nbgrader": True}},
}


@dataclass
class Lab:
    port: int
    token: str
    log: Path

    def request(self, path, method="GET"):
        request = urllib.request.Request(
            f"http://127.0.0.1:{self.port}/{path}",
            method=method,
            headers={"Authorization": f"token {self.token}"},
        )
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        return without_proxy.open(request, timeout=PATIENCE)

    def get(self, path):
        with self.request(path) as response:
            return json.load(response)

    def file_names(self):
        return sorted(entry["name"] for entry in self.get("api/contents")["content"])

    def kernel_python(self):
        return self.get("api/kernelspecs")["kernelspecs"]["python3"]["spec"]["argv"][0]


@contextmanager
def running_lab(command, cwd, **variables):
    """Run command in cwd, which also takes the place of the user's Jupyter folders."""
    folders = {f"JUPYTER_{kind}_DIR": str(cwd / kind) for kind in ("CONFIG", "DATA", "RUNTIME")}
    for name, settings in WITHOUT_NBGRADER.items():
        file = cwd / "CONFIG" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(json.dumps(settings))
    log = cwd / "lab.log"
    with log.open("wb") as output:
        process = subprocess.Popen(
            [*command, "--no-browser", "--ip", "127.0.0.1", "--port", "0"],
            cwd=cwd,
            env=os.environ | folders | variables,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
        )
    try:
        deadline = time.monotonic() + PATIENCE
        while b"token=" not in log.read_bytes() or not any(cwd.glob("RUNTIME/*-open.html")):
            assert process.poll() is None and time.monotonic() < deadline, log.read_bytes()
            time.sleep(0.1)
        (info_file,) = cwd.glob("RUNTIME/jpserver-*.json")
        info = json.loads(info_file.read_text(encoding="utf-8"))
        lab = Lab(info["port"], info["token"], log)
        yield lab
        lab.request("api/shutdown", "POST").close()
        assert process.wait(timeout=PATIENCE) == 0, log.read_bytes()
    finally:
        process.kill()
        process.wait()
