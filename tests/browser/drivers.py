"""Firefox and WebKitGTK, as Debian packages them, each behind the same few WebDriver commands.

Each context manager yields `send(command, **parameters)`, which returns the command's value.
"""

import json
import os
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from http.client import HTTPConnection
from pathlib import Path

from tests.waiting import PATIENCE

HOST = "127.0.0.1"
# Each command's name in Marionette, which is Firefox's own protocol, and in WebDriver over HTTP.
COMMANDS = {
    "open": ("WebDriver:Navigate", "POST", "url"),
    "run": ("WebDriver:ExecuteScript", "POST", "execute/sync"),
    "act": ("WebDriver:PerformActions", "POST", "actions"),
    "resize": ("WebDriver:SetWindowRect", "POST", "window/rect"),
    "photograph": ("WebDriver:TakeScreenshot", "GET", "screenshot"),
}


def _free_port():
    with socket.create_server((HOST, 0)) as server:
        return server.getsockname()[1]


@contextmanager
def _listening(command, port, home):
    """Run a program until the block ends, and yield a connection to its port."""
    log = home / "browser.log"
    with log.open("w") as output:
        process = subprocess.Popen(
            command,
            env=os.environ | {"HOME": str(home)},
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
    try:
        with _connect(port, process, log) as connection:
            yield connection
    finally:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGTERM)
        process.wait()


def _connect(port, process, log):
    deadline = time.monotonic() + PATIENCE
    while process.poll() is None and time.monotonic() < deadline:
        try:
            return socket.create_connection((HOST, port), PATIENCE)
        except ConnectionRefusedError:
            time.sleep(0.2)
    raise RuntimeError(f"{process.args[0]} did not start:\n{log.read_text()}")


def _read_packet(stream):
    """Marionette sends a length, a colon, and that many bytes of JSON."""
    length = b""
    while not length.endswith(b":"):
        byte = stream.read(1)
        if not byte:
            raise RuntimeError("Firefox has closed the connection.")
        length += byte
    return json.loads(stream.read(int(length[:-1])))


@contextmanager
def firefox(home):
    port = _free_port()
    # With no name look-ups, Firefox cannot go off to fetch its updates.
    settings = f'user_pref("marionette.port", {port});\nuser_pref("network.dns.disabled", true);\n'
    (home / "user.js").write_text(settings)
    start = ["firefox-esr", "--headless", "--marionette", "--no-remote", "--profile", str(home)]
    with _listening(start, port, home) as connection, connection.makefile("rb") as stream:

        def ask(name, parameters):
            packet = json.dumps([0, 1, name, parameters]).encode()
            connection.sendall(b"%d:%s" % (len(packet), packet))
            _, _, error, result = _read_packet(stream)
            if error:
                raise RuntimeError(f"{name}: {error['message']}")
            return (result or {}).get("value")

        _read_packet(stream)  # A greeting.
        ask("WebDriver:NewSession", {})
        yield lambda command, **parameters: ask(COMMANDS[command][0], parameters)


@contextmanager
def webkit(home):
    port = _free_port()
    start = ["xvfb-run", "-a", "-s", "-screen 0 1280x1200x24", "WebKitWebDriver", f"--port={port}"]
    browser = next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"))
    wanted = {"webkitgtk:browserOptions": {"binary": str(browser), "args": ["--automation"]}}

    def ask(method, path, parameters):
        connection = HTTPConnection(HOST, port, timeout=PATIENCE)
        connection.request(method, path, json.dumps(parameters) if method == "POST" else None)
        response = connection.getresponse()
        value = json.load(response)["value"]
        connection.close()
        if response.status != 200:
            raise RuntimeError(f"{path}: {value['error']}: {value['message']}")
        return value

    def send(command, **parameters):
        _, method, path = COMMANDS[command]
        return ask(method, f"/session/{session}/{path}", parameters)

    with _listening(start, port, home):
        session = ask("POST", "/session", {"capabilities": {"alwaysMatch": wanted}})["sessionId"]
        yield send
