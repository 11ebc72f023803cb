"""Follows docs/hosting.md on loopback, and tries to overload it: python -m benchmarks.hosting.

It needs nginx and openssl. The app runs as a public server, by `streamlit run`, behind
docs/nginx.conf with a certificate that is made here. Visitors then upload the largest networks that
are allowed, and some that are not, while the server's memory is watched.
"""

import os
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import Browser

from benchmarks.cases import print_header, print_row
from tests.browser.driver import ROOT, Tab, chromium

_LARGE_UPLOADS = 4


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def behind_nginx(folder: Path) -> Iterator[tuple[str, psutil.Process]]:
    inner, outer = free_port(), free_port()
    certificate = f"req -x509 -newkey rsa:2048 -nodes -subj /CN=127.0.0.1 -keyout {folder}/key.pem"
    command = ["openssl", *certificate.split(), "-out", f"{folder}/certificate.pem"]
    subprocess.run(command, check=True, capture_output=True)
    server = (ROOT / "docs/nginx.conf").read_text(encoding="utf-8")
    server = server.replace("listen 443", f"listen 127.0.0.1:{outer}").replace(":8501", f":{inner}")
    server = server.replace("/etc/ssl/tsos", str(folder))
    own = f"daemon off; pid {folder}/pid; error_log {folder}/errors; events {{}}"
    (folder / "nginx.conf").write_text(f"{own} http {{ access_log off; {server} }}")
    settings = {
        "TSOS_PUBLIC": "1",
        "STREAMLIT_SERVER_BASE_URL_PATH": "tsos",
        "MALLOC_ARENA_MAX": "2",
    }
    run = f"-m streamlit run app.py --server.headless true --server.port {inner}".split()
    app = subprocess.Popen(
        [sys.executable, *run], cwd=ROOT, env=os.environ | settings, stdout=subprocess.DEVNULL
    )
    nginx = subprocess.Popen(["nginx", "-c", str(folder / "nginx.conf")])
    try:
        while not any(
            link.status == "LISTEN" for link in psutil.Process(app.pid).net_connections()
        ):
            time.sleep(0.1)
        yield f"https://127.0.0.1:{outer}/tsos", psutil.Process(app.pid)
    finally:
        app.kill()
        nginx.terminate()


def planted(edges: int, random_seed: int) -> bytes:
    random, size = np.random.RandomState(random_seed), edges // 7
    first = random.randint(size, size=edges)
    second = (first + 10 * random.randint(1, size // 10, edges) + (random.rand(edges) < 0.1)) % size
    return "".join(f"{a},{b}\n" for a, b in zip(first, second, strict=True)).encode()


def complaint(tab: Tab) -> str:
    return " ".join(tab.page.locator(".notice.error, .said.problem").all_inner_texts()).replace(
        "\n", " "
    )


def tasks(browser: Browser, url: str) -> Iterator[tuple[str, object]]:
    def visitor(path: str = "") -> Tab:
        return Tab(browser, url, ignore_https_errors=True).open(path)

    student = Tab(browser, url, ignore_https_errors=True)
    student.page.goto(url)
    student.page.get_by_text("is starting").wait_for()
    student.settle()
    yield "A first visit, and a click", f"{len(student.click('1')['seeds'])} seeds"
    student.panel("Save")
    yield "A report", f"{len(student.download('Report')):,} bytes"
    yield "A link", student.page.get_by_label("The link").input_value().partition("?")[0]
    student.page.get_by_role("button", name="Learn how it works").click()
    student.page.get_by_role("button", name="Next").wait_for()
    yield "The way to the lesson", student.page.url.partition("?")[0]
    yield "MNIST", complaint(visitor("?network=mnist"))
    (large := visitor()).upload("too large.csv", planted(400_000, 0))
    yield "400,000 edges", complaint(large)
    for number in range(_LARGE_UPLOADS):
        tab = visitor()
        tab.upload("large.csv", planted(195_000, number))
        if not complaint(tab):
            tab.press("Start for me")
        yield "195,000 edges", complaint(tab) or f"{len(tab.shown()['seeds'])} communities"
    (small := visitor()).upload("small.csv", planted(2_000, 0))
    yield "2,000 edges after that", complaint(small) or f"{len(small.click('1')['seeds'])} seed"
    yield "Requests to other hosts", [one for one in student.requests if "127.0.0.1" not in one]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, behind_nginx(Path(folder)) as (url, app):
        sizes = [0]

        def watch() -> None:
            while app.is_running():
                sizes.append(app.memory_info().rss)
                time.sleep(0.02)

        threading.Thread(target=watch, daemon=True).start()
        print_header("Task", "Outcome", "The server's peak so far, MB")
        with chromium() as browser:
            for task, outcome in tasks(browser, url):
                print_row(task, outcome, max(sizes) // 10**6)


if __name__ == "__main__":
    main()
