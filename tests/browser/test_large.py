"""The paper's largest network."""

from urllib.parse import urlencode

import pytest

from tests.browser.looking import answer, reads
from tsos_app.state.examples import example
from tsos_app.state.links import link_to
from tsos_app.state.view import View
from tsos_app.ui.palette import PALETTE

_PIXELS = """(canvas, places) => {
    const box = canvas.getBoundingClientRect();
    const pixel = (x, y) => canvas.getContext("2d").getImageData(2 * x, 2 * y, 1, 1).data;
    return places.map(([x, y]) => [...pixel(x - box.left, y - box.top)]);
}"""


def is_near(pixel, colour):
    return pixel[:3] == pytest.approx([*bytes.fromhex(colour[1:])], abs=8) and pixel[3] > 128


def test_mnist_can_be_clicked_while_it_is_solved_and_others_carry_on(new_tab, tmp_path):
    tab = new_tab(None, device_scale_factor=2)
    # Many stages keep the first run going for long enough to be interrupted.
    link = link_to(example("mnist").tuned(stages=6), View())
    tab.page.goto(f"{tab.url}/?{urlencode(link)}")
    tab.page.wait_for_function("window.tsos?.screenPosition('0')")
    reads(tab, "Preview", ".status")
    assert "9" in new_tab().click("9")["seeds"]

    tab.page.get_by_role("searchbox").fill("12345")
    tab.page.keyboard.press("Enter")
    tab.page.mouse.click(*tab.place("12345"))
    assert tab.page.evaluate("'12345' in tsos.shown().seeds")
    tab.page.get_by_role("slider", name="τ").press("End")
    reads(tab, "τ = 1")
    shown = tab.settle()
    assert shown["partition"] == answer(shown["seeds"], "mnist", tau=1, stages=6)
    assert tab.page.locator("canvas.nodes").evaluate(
        "canvas => canvas.width / canvas.clientWidth"
    ) == pytest.approx(2, abs=0.01)
    tab.page.keyboard.press("f")
    tab.page.evaluate("new Promise(requestAnimationFrame)")  # the board paints in the next frame
    sample = {node: tab.place(node) for node in map(str, range(0, 70_000, 700))}
    pixels = tab.page.locator("canvas.nodes").evaluate(_PIXELS, list(sample.values()))
    slots = {one.name: one.slot for one in example("mnist").communities}
    colours = [PALETTE[slots[shown["partition"][node]]] for node in sample]
    # The rest lie under a mark, or beside a node of another community.
    assert sum(map(is_near, pixels, colours)) > 60

    tab.panel("Save")
    (tmp_path / "page.html").write_bytes(tab.download("Web page"))
    offline = new_tab(None, offline=True)
    offline.page.goto((tmp_path / "page.html").as_uri())
    offline.button("Seeds").click()
    assert offline.shown()["partition"] == shown["seeds"]
