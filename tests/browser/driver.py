"""Starts the real app and a real Chromium, and works the page as a user would.

The browser tests, the app's benchmarks and the script for the docs' pictures all use this.
"""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, BrowserContext, Locator, Page, sync_playwright

ROOT = Path(__file__).parents[2]
TIMEOUT_MS = int(os.environ.get("TSOS_TEST_TIMEOUT", 90)) * 1000
FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
FLAGS += ["--disable-gpu"]  # one that is emulated only takes time
FLAGS += ["--font-render-hinting=none"]  # or the shell spaces letters unlike a desktop browser
HEADLESS_SHELL = "chromium-headless-shell"  # it has no windows to set up, so a tab costs far less
_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@dataclass
class Server:
    url: str
    process: subprocess.Popen[bytes]
    log: Path


@contextmanager
def running_app(
    *arguments: str,
    command: Sequence[str] = (sys.executable, "-m", "tsos_app.cli"),
    folder: Path = ROOT,
    environment: Mapping[str, str] | None = None,
    port: int = 0,
) -> Iterator[Server]:
    with socket.create_server(("127.0.0.1", port)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as scratch, (Path(scratch) / "log").open("wb") as log:
        process = subprocess.Popen(
            [*command, *arguments, "--port", str(port), "--no-browser"],
            cwd=folder,
            env={**os.environ, **(environment or {})},
            stdout=log,
            stderr=log,
        )
        server = Server(f"http://127.0.0.1:{port}", process, Path(log.name))
        try:
            _await_health(server)
            yield server
        finally:
            process.kill()
            process.wait()


def _await_health(server: Server) -> None:
    deadline = time.monotonic() + TIMEOUT_MS / 1000
    while server.process.poll() is None and time.monotonic() < deadline:
        try:
            _DIRECT.open(f"{server.url}/_stcore/health", timeout=5).close()
            return
        except OSError:
            time.sleep(0.05)
    raise RuntimeError(f"The app did not start:\n{server.log.read_text()}")


def chromium_on_path() -> str | None:
    names = (HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium() -> Iterator[Browser]:
    """The one on the PATH, or else Playwright's own."""
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_on_path(), args=FLAGS)
        try:
            yield browser
        finally:
            browser.close()


class Tab:
    """A visitor, with a browser profile of their own unless one is given in place of the browser.

    It notes every request and script error.
    """

    def __init__(
        self,
        browser: Browser | BrowserContext,
        url: str,
        size: tuple[int, int] = (1366, 768),
        **options: Any,
    ) -> None:
        self.url = url
        self.context = (
            browser.new_context(viewport={"width": size[0], "height": size[1]}, **options)
            if isinstance(browser, Browser)
            else browser
        )
        self.page: Page = self.context.new_page()
        self.page.set_default_timeout(TIMEOUT_MS)
        self.requests: list[str] = []
        self.errors: list[str] = []
        self.page.on("request", lambda request: self.requests.append(request.url))
        self.page.on("websocket", lambda connection: self.requests.append(connection.url))
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))

    def open(self, path: str = "") -> "Tab":
        self.page.goto(f"{self.url}/{path}")
        self.settle()
        return self

    def settle(self, condition: str = "true", value: Any = None) -> dict[str, Any]:
        """What is drawn, once nothing is awaited and the condition holds of `shown` and `value`."""
        self.page.wait_for_function(
            f"""value => {{
                const shown = window.tsos?.shown();
                const idle = document.querySelector('[data-test-script-state="notRunning"]');
                return shown && idle && !shown.pending && ({condition});
            }}""",
            arg=value,
            polling=25,
        )
        return self.shown()

    def shown(self) -> dict[str, Any]:
        return self.page.evaluate("window.tsos.shown()")

    def place(self, node: str, pane: int | None = None) -> tuple[float, float]:
        at = self.page.evaluate(
            "([id, pane]) => tsos.screenPosition(id, pane ?? undefined)", [node, pane]
        )
        return at["x"], at["y"]

    def click(self, node: str, pane: int | None = None) -> dict[str, Any]:
        self.page.mouse.click(*self.place(node, pane))
        return self.settle()

    def drag(self, *points: tuple[float, float]) -> None:
        self.page.mouse.move(*points[0])
        self.page.mouse.down()
        for point in points[1:]:
            self.page.mouse.move(*point, steps=3)
        self.page.mouse.up()

    def swipe(self, *frames: Sequence[tuple[float, float]], hold_ms: int = 0) -> None:
        """Each frame says where the fingers are. They rest for `hold_ms` before they move."""
        screen = self.context.new_cdp_session(self.page)
        kinds = ["touchStart", *["touchMove"] * (len(frames) - 1), "touchEnd"]
        for kind, points in zip(kinds, (*frames, ()), strict=True):
            touches = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(points)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": touches})
            self.page.wait_for_timeout(hold_ms if kind == "touchStart" else 30)
        screen.detach()

    def button(self, name: str) -> Locator:
        """By its whole name, which Streamlit may begin with that of an icon."""
        exact = self.page.get_by_role("button", name=name, exact=True)
        return exact.or_(
            self.page.locator("button").filter(has=self.page.get_by_text(name, exact=True))
        ).first

    def press(self, name: str) -> dict[str, Any]:
        """One of the board's buttons."""
        self.button(name).click()
        return self.settle()

    def work(self, control: Locator) -> dict[str, Any]:
        """Click one of Streamlit's controls, and wait for the board's next scene."""
        with self.next_scene():
            control.click()
        return self.shown()

    @contextmanager
    def next_scene(self) -> Iterator[None]:
        turn = self.settle()["turn"]
        yield
        self.settle("shown.turn !== value", turn)

    def panel(self, name: str) -> None:
        tab = self.page.get_by_role("tab", name=name)
        if tab.get_attribute("aria-selected") != "true":
            self.work(tab)

    def choose(self, box: str, option: str) -> dict[str, Any]:
        self.page.get_by_role("combobox", name=box).click()
        return self.work(self.page.get_by_role("option", name=option, exact=True))

    def label(self, text: str) -> Locator:
        """Of one of Streamlit's controls. One that was replaced may linger, hidden."""
        return self.page.get_by_text(text).filter(visible=True)

    def upload_field(self, kind: str = "network") -> Locator:
        present = f'[class*="st-key-upload-{kind}"]:not([data-retained])'
        return self.page.locator(f"{present} input[type=file]")

    def upload(self, name: str, data: bytes, kind: str = "network") -> dict[str, Any]:
        with self.next_scene():
            self.upload_field(kind).set_input_files(
                {"name": name, "mimeType": "application/octet-stream", "buffer": data}
            )
        return self.shown()

    def download(self, name: str) -> bytes:
        with self.page.expect_download() as download:
            self.button(name).click()
        return download.value.path().read_bytes()
