"""How soon the real app answers in a real Chromium: python -m benchmarks.clicks [FILE].

FILE is a network of your own, which is uploaded and given seeds at random.
A click is timed in the page, from the pointer's release to the frame after the new colours. Beside
it stands a round trip that computes nothing, which is what Streamlit itself takes.
"""

import random
import statistics
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import urlencode

from playwright.sync_api import Browser

from tests.browser.driver import Tab, chromium, running_app
from tsos_app.state.examples import example
from tsos_app.state.links import link_to
from tsos_app.state.view import View
from tsos_app.state.workspace import Workspace
from tsos_core import lfr_network, read_network

CLICKS = 15
UPLOADS = 5  # of each size, for the first click
STARTS = 5
# It takes the port as `tsos` does.
_BARE = """
import sys
from streamlit.web import cli
cli.main(["run", "bare.py", "--server.port", sys.argv[2], "--server.address", "127.0.0.1",
          "--server.headless", "true", "--browser.gatherUsageStats", "false"])
"""
_LOOK_MS, _HOVER_MS = 2000, 400
# The first new colours are a preview or the answer, whichever comes first.
_STOPWATCH = """() => {
    window.timed = new Promise((resolve) => document.addEventListener("pointerup", (event) => {
        const board = event.composedPath().find((part) => part.classList?.contains("board"));
        const [times, turn] = [{}, board.dataset.turn];
        const watcher = new MutationObserver(() => {
            const has = (name) => board.classList.contains(name);
            const answered = board.dataset.turn !== turn;
            const isPreview = board.querySelector(".status").textContent.startsWith("Preview");
            const colours = answered && !has("stale");
            const seen = { mark: answered || has("busy"), colours, settled: colours && !isPreview };
            requestAnimationFrame(() => setTimeout(() => {
                const now = performance.now() - event.timeStamp;
                for (const name in seen) if (seen[name]) times[name] ??= now;
                if (seen.settled) resolve(times);
            }));
            if (seen.settled) watcher.disconnect();
        });
        watcher.observe(board, { attributes: true });
    }, { once: true, capture: true }));
}"""
_COUNT_FRAMES = """() => {
    window.frames_seen = [];
    const tick = (time) => frames_seen.push(time) < 2000 && requestAnimationFrame(tick);
    requestAnimationFrame(tick);
}"""


def timed_click(tab: Tab, place: tuple[float, float]) -> dict[str, float]:
    tab.page.mouse.move(*place)
    tab.page.wait_for_timeout(_HOVER_MS)
    tab.page.evaluate(_STOPWATCH)
    tab.page.mouse.click(*place)
    return tab.page.evaluate("timed")


def click_times(
    tab: Tab, workspace: Workspace, count: int, draw: int = 0
) -> list[dict[str, float]]:
    """Each click adds a true seed that was never there before, so no answer comes from a cache."""
    truth, chance = workspace.truth, random.Random(draw)
    assert truth is not None
    free = [node for node in range(len(truth.columns)) if node not in workspace.seeds]
    times = []
    for node in chance.sample(free, count):
        tab.press(truth.names[truth.columns[node]])
        times.append(timed_click(tab, tab.place(workspace.network.nodes[node])))
    return times


def first_two_clicks(tab: Tab, name: str, data: bytes, nodes: Sequence[str]) -> list[float]:
    """On a new upload. The first comes two seconds after its picture."""
    tab.upload_field().set_input_files({"name": name, "mimeType": "text/csv", "buffer": data})
    tab.page.wait_for_function("id => tsos.screenPosition(id)", arg=nodes[0], polling=25)
    tab.page.wait_for_timeout(_LOOK_MS - _HOVER_MS)
    return [timed_click(tab, tab.place(node))["settled"] for node in nodes]


def round_trip(tab: Tab) -> float:
    times = []
    for name in ("Erase", "Seed") * 4:
        box = tab.button(name).bounding_box()
        assert box is not None
        times.append(timed_click(tab, (box["x"] + 10, box["y"] + 10))["settled"])
    return statistics.median(times)


def first_picture(browser: Browser, numba_cache: str) -> tuple[float, float]:
    """From the command to the karate club in colour, and until the page has settled."""
    started = time.perf_counter()
    caches = {"NUMBA_CACHE_DIR": numba_cache, "PYTHONDONTWRITEBYTECODE": ""}
    with running_app(environment=caches) as server:
        tab = Tab(browser, server.url)
        tab.page.goto(server.url)
        tab.page.wait_for_function("Object.keys(window.tsos?.shown().partition ?? {}).length > 2")
        coloured = time.perf_counter() - started
        tab.settle()
        settled = time.perf_counter() - started
        tab.context.close()
    return coloured, settled


def bare_start(browser: Browser) -> float:
    """From the command to the words of a Streamlit app that has one line."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "bare.py").write_text("import streamlit; streamlit.write('Ready')")
        started = time.perf_counter()
        with running_app(command=(sys.executable, "-c", _BARE), folder=Path(folder)) as server:
            tab = Tab(browser, server.url)
            tab.page.goto(server.url)
            tab.page.wait_for_function("document.body.innerText.includes('Ready')")
            seconds = time.perf_counter() - started
            tab.context.close()
    return seconds


def starts(browser: Browser) -> None:
    with tempfile.TemporaryDirectory() as numba_cache:
        very_first = "{:.1f} s, settled at {:.1f} s".format(*first_picture(browser, numba_cache))
        row("First colours, the very first start", "15 s", very_first, "")
        pairs = [
            (first_picture(browser, numba_cache)[0], bare_start(browser)) for _ in range(STARTS)
        ]
    ours, bare = (statistics.median(times) for times in zip(*pairs, strict=True))
    row("First colours, a later start", "3 s", f"{ours:.1f} s", f"{bare:.1f} s")


def frames_a_second(tab: Tab) -> float:
    tab.page.mouse.move(500, 400)
    tab.page.mouse.down()
    tab.page.evaluate(_COUNT_FRAMES)
    for step in range(120):
        tab.page.mouse.move(500 + 2 * abs(step - 60), 400 + step / 2)
    seen = tab.page.evaluate("frames_seen")
    tab.page.mouse.up()
    return 1000 * (len(seen) - 1) / (seen[-1] - seen[0])


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def main() -> None:
    row("Work", "Target", "Measured", "Streamlit alone")
    row(*["---"] * 4)
    with chromium() as browser:
        starts(browser)
        with running_app() as server:
            for source, workspace, target in (
                ("karate", example("karate"), 150),
                ("football", example("football"), 150),
                ("polblogs", example("polblogs"), 600),
                ("lfr", example("lfr"), 400),
                ("cora", example("cora"), 250),
                ("cora with its words", example("cora").with_evidence(["words"]), 300),
            ):
                tab = Tab(browser, server.url).open("?" + urlencode(link_to(workspace, View())))
                median = statistics.median(
                    times["settled"] for times in click_times(tab, workspace, CLICKS)
                )
                row(
                    f"Click to settled colours, {source}",
                    f"{target} ms",
                    f"{median:.0f} ms",
                    f"{round_trip(tab):.0f} ms",
                )
                if source == "cora with its words":
                    _verdict(tab, source, workspace.network.nodes[0], "2 s")
                tab.context.close()
            for size in (2_000, 20_000):
                _first_clicks(browser, server.url, size)
            for path in map(Path, sys.argv[1:]):
                _own(Tab(browser, server.url).open(), path)
            _mnist(Tab(browser, server.url).open())


def _first_clicks(browser: Browser, url: str, size: int) -> None:
    """Each upload is another network, with ten edges a node, so nothing of it is known yet."""
    times = []
    for draw in range(UPLOADS):
        edges = lfr_network(size=size, degree=20, random_seed=draw).edges.tolist()
        lines = "source,target\n" + "".join(f"n{first},n{second}\n" for first, second in edges)
        nodes = [f"n{node}" for node in random.Random(draw).sample(range(size), 2)]
        tab = Tab(browser, url).open()
        times.append(first_two_clicks(tab, "new.csv", lines.encode(), nodes))
        tab.context.close()
    first, second = (statistics.median(click) for click in zip(*times, strict=True))
    measured = f"{first:.0f} ms; the second {second:.0f} ms"
    row(f"First click on an upload of {10 * size:,} edges", "as the second", measured, "")


def _verdict(tab: Tab, name: str, node: str, target: str) -> None:
    started = time.perf_counter()
    tab.click(node)
    tab.settle("Object.keys(shown.verdicts).length")
    row(f"Click to verdicts, {name}", target, f"{time.perf_counter() - started:.1f} s", "")


def _own(tab: Tab, path: Path) -> None:
    nodes = random.Random(0).sample(read_network(path).nodes, CLICKS)
    tab.upload(path.name, path.read_bytes())
    times = [timed_click(tab, tab.place(node)) for node in nodes]
    if len(tab.shown()["seeds"]) < CLICKS / 2:
        raise RuntimeError("The clicks made no seeds.")
    colours, settled = (statistics.median(one[k] for one in times) for k in ("colours", "settled"))
    row(f"Click to first colours, {path.name}", "", f"{colours:.0f} ms", "")
    row(f"Click to settled colours, {path.name}", "700 ms", f"{settled:.0f} ms", "")
    _verdict(tab, path.name, nodes[0], "10 s")
    tab.context.close()


def _mnist(tab: Tab) -> None:
    tab.page.get_by_role("combobox", name="Network").click()
    started = time.perf_counter()
    tab.page.get_by_role("option", name="MNIST digits").click()
    tab.page.wait_for_function("tsos.screenPosition('69999')")
    row("MNIST, first picture", "5 s", f"{time.perf_counter() - started:.1f} s", "")
    tab.open("?network=mnist")
    for number, (prior, title) in enumerate((("paper", "The paper's"), ("auto", "Automatic"))):
        if number:
            tab.work(tab.page.get_by_role("radio", name=title).or_(tab.button(title)).first)
        times = click_times(tab, example("mnist"), 5, number)
        mark, colours, settled = (
            statistics.median(one[k] for one in times) for k in ("mark", "colours", "settled")
        )
        name = f"MNIST, {prior} prior"
        row(f"{name}, the seed's mark", "at once", f"{mark:.0f} ms", f"{round_trip(tab):.0f} ms")
        row(f"{name}, first new colours", "2 s", f"{colours / 1000:.1f} s", "")
        row(f"{name}, settled colours", "2.5 s", f"{settled / 1000:.1f} s", "")
    row("MNIST, panning", "30 frames/s", f"{frames_a_second(tab):.0f} frames/s", "")


if __name__ == "__main__":
    main()
