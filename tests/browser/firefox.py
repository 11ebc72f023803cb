"""Drives the system's Firefox over WebDriver BiDi. Playwright needs a build of its own."""

import json
import shutil
import subprocess
import time
from contextlib import contextmanager
from itertools import count

from websockets.sync.client import connect

from tests.browser.driver import TIMEOUT_MS


def firefox_on_path():
    places = ("firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox")
    return next(filter(None, map(shutil.which, places)), None)


def until(condition):
    deadline = time.monotonic() + TIMEOUT_MS / 1000
    while not (value := condition()):
        assert time.monotonic() < deadline, "Firefox took too long."
        time.sleep(0.05)
    return value


class FirefoxTab:
    def __init__(self, connection):
        self.connection, self.numbers = connection, count(1)
        self.call("session.new", capabilities={})
        self.context = self.call("browsingContext.create", type="tab")["context"]

    def call(self, method, **parameters):
        self.connection.send(
            json.dumps({"id": next(self.numbers), "method": method, "params": parameters})
        )
        answer = json.loads(self.connection.recv(TIMEOUT_MS / 1000))
        assert answer["type"] == "success", answer
        return answer["result"]

    def open(self, url):
        self.call("browsingContext.navigate", context=self.context, url=url, wait="complete")

    def evaluate(self, script):
        wrapped = f"(async () => JSON.stringify(await ({script}) ?? null))()"
        target = {"context": self.context}
        answer = self.call("script.evaluate", expression=wrapped, target=target, awaitPromise=True)
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def settle(self, condition="true"):
        is_ready = f"window.tsos && !tsos.shown().pending && ({condition}) && tsos.shown()"
        return until(lambda: self.evaluate(is_ready))

    def click(self, node):
        at = self.evaluate(f"tsos.screenPosition({json.dumps(node)})")
        moves = [{"type": "pointerMove", "x": round(at["x"]), "y": round(at["y"])}]
        moves += [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        mouse = {"type": "pointer", "id": "mouse", "actions": moves}
        self.call("input.performActions", context=self.context, actions=[mouse])


@contextmanager
def firefox(profile):
    program = firefox_on_path()
    assert program, "Install Firefox, and put it on the PATH."
    command = [program, "--headless", "--no-remote", "--profile", profile]
    command += ["--remote-debugging-port", "0", "--window-size", "1366,768"]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    try:
        server = profile / "WebDriverBiDiServer.json"
        port = json.loads(until(lambda: server.exists() and server.read_text()))["ws_port"]
        with connect(f"ws://127.0.0.1:{port}/session", proxy=None, max_size=None) as connection:
            yield FirefoxTab(connection)
    finally:
        process.terminate()
        process.wait()
