"""Each gesture for choosing seeds and for inspecting an answer."""

import pytest
from playwright.sync_api import expect

from tests.browser.looking import KARATE_SEEDS, answer, colour_of, reads, slide
from tsos_core import load_sample, suggest_seeds


def around(tab, *nodes):
    xs, ys = zip(*map(tab.place, nodes), strict=True)
    left, right, top, bottom = min(xs) - 16, max(xs) + 16, min(ys) - 16, max(ys) + 16
    return (left, top), (right, top), (right, bottom), (left, bottom)


def keys(tab, *presses):
    for press in presses:
        tab.page.keyboard.press(press)
    return tab.settle()


def test_lasso_erase_clear_undo_and_redo(tab):
    tab.press("Lasso")
    keys(tab, "2")
    tab.drag(*around(tab, "25", "26"))
    lassoed = KARATE_SEEDS | {"25": "Officer", "26": "Officer"}
    assert tab.settle()["seeds"] == lassoed
    tab.page.keyboard.down("Shift")
    tab.drag(*around(tab, "25"))
    tab.page.keyboard.up("Shift")
    keys(tab, "e")
    assert tab.click("17")["seeds"] == {"26": "Officer", "27": "Officer"}
    assert tab.click("1")["seeds"] == {"26": "Officer", "27": "Officer"}
    assert tab.press("Clear all seeds")["partition"] == {}
    assert keys(tab, *["Control+z"] * 3)["partition"] == answer(lassoed)
    assert "25" not in keys(tab, "Control+Shift+z")["seeds"]

    slide(tab, "δ", "End")
    tab.press("Undo")
    expect(tab.page.get_by_role("switch", name="Auto δ")).to_be_checked()
    tab.press("Redo")
    reads(tab, "δ = 10")


def test_search_and_the_seed_table_work_from_the_keyboard(new_tab):
    tab = new_tab("?network=dolphins")
    keys(tab, "2", "/")
    tab.page.keyboard.type("beesc\n")
    box = tab.page.locator(".surface").bounding_box()
    assert tab.place("1") == pytest.approx(
        (box["x"] + box["width"] / 2, box["y"] + box["height"] / 2), abs=1
    )
    assert "1" in keys(tab, "Enter", "Escape")["seeds"]

    tab.panel("Seeds")
    first = next(
        node for node, name in tab.shown()["seeds"].items() if name != tab.shown()["seeds"]["1"]
    )
    tab.page.get_by_test_id("data-grid-canvas").filter(visible=True).focus()
    tab.page.wait_for_timeout(500)
    tab.page.keyboard.press("Enter")
    editor = tab.page.locator("#portal textarea")
    editor.fill("Zap")
    editor.press("Enter")
    seeds = tab.settle("!(value in shown.seeds)", first)["seeds"]
    dolphins = load_sample("dolphins")
    assert dolphins.nodes[dolphins.labels.index("Zap")] in seeds


def test_touch_taps_pans_and_pinches(new_tab):
    tab = new_tab(has_touch=True)
    tab.page.touchscreen.tap(*tab.place("9"))
    assert "9" in tab.settle()["seeds"]

    def swipe(*frames):
        tab.swipe(*frames)
        return tab.place("1")[0], tab.place("34")[0]

    left, right = tab.place("1")[0], tab.place("34")[0]
    moved = swipe([(300, 660), (400, 660)], [(340, 660), (440, 660)])
    assert moved == pytest.approx((left + 40, right + 40), abs=1)
    wider = swipe([(400, 660), (500, 660)], [(350, 660), (550, 660)])
    assert wider[1] - wider[0] == pytest.approx(2 * (right - left), rel=0.02)


def test_suggestions_misclicks_adoption_and_other_sources_of_seeds(tab):
    tab.press("Where next?")
    [best] = suggest_seeds(load_sample("karate"), KARATE_SEEDS)
    reads(tab, f"1. Label {best}")
    tab.press("Where next?")

    tab.click("1")
    tab.click("19")
    reads(tab, "The seed 19 is surrounded by “Officer”")
    assert "19" not in tab.press("Remove that seed")["seeds"]
    tab.click("1")

    tab.panel("Seeds")
    assert set(tab.work(tab.button("Adopt the 3 added seeds"))["seeds"]) == {
        "17",
        "27",
        "6",
        "7",
        "30",
    }
    assert len(tab.work(tab.page.get_by_role("button", name="Draw from the truth"))["seeds"]) == 10
    assert len(tab.choose("From a node attribute", "community")["seeds"]) == 34
    tab.press("Clear all seeds")
    proposed = tab.press("Start for me")["seeds"]
    assert 2 <= len(set(proposed.values())) == len(proposed) <= 5
    with tab.next_scene():
        tab.page.get_by_role("spinbutton", name="Communities").fill("6")
        tab.page.keyboard.press("Enter")
    tab.work(tab.page.locator(".st-key-panels").get_by_role("button", name="Start for me"))
    assert len(tab.settle("Object.keys(shown.seeds).length === 6")["seeds"]) == 6


def test_why_this_node_lights_its_neighbours(tab):
    tab.press("Inspect")
    assert tab.click("30")["seeds"] == KARATE_SEEDS
    reads(tab, "30 is in Officer because the method added it as a seed")
    tab.page.get_by_text("The arithmetic").click()
    reads(tab, "π = coreness 3 × w 3.44 of its edge to the seed 27 = 10.3")
    assert [colour_of(tab, node) for node in ("34", "1")] == [1, None]


def test_colourings_and_the_pin(tab):
    tab.panel("View")
    tab.choose("Colour nodes by", "Truth")
    tab.work(tab.label("Cut edges"))
    tab.choose("Edge width", "Affinity w")
    for entry in ("cut edge", "affinity w", "Mr. Hi"):
        reads(tab, entry, ".legend")
    assert colour_of(tab, "9") == 0
    tab.choose("Colour nodes by", "Uncertainty")
    reads(tab, "uncertainty, 0 to 1", ".legend")
    tab.panel("Tune")

    tab.work(tab.button("Pin"))
    before, after = tab.shown()["partition"], tab.click("9")
    assert after["marks"]["changed"] == [
        node for node in before if before[node] != after["partition"][node]
    ]
    assert "9" in after["marks"]["changed"]
    reads(tab, "Since the pin")


def test_the_details(tab):
    tab.panel("Details")
    tab.work(tab.page.get_by_role("table", name="Communities").get_by_role("button", name="Mr. Hi"))
    reads(tab, "16 nodes in the refined partition")
    assert [colour_of(tab, node) for node in ("1", "34")] == [0, None]
    tab.panel("Details")

    for name, text in (
        ("Moves", "Officer (29)"),
        ("Truth", "16 ✓"),
        ("Nodes", "Click a heading to sort"),
    ):
        tab.work(tab.button(name))
        reads(tab, text)

    tab.work(tab.button("τ–δ map"))
    expect(tab.page.locator(".heatmap-label text")).to_have_count(48)
    expect(tab.page.get_by_test_id("stProgress")).to_have_count(0)
    cell = tab.page.locator(".scatterlayer .point").last.bounding_box()
    with tab.next_scene():
        tab.page.mouse.click(
            cell["x"] + cell["width"] / 2, cell["y"] + cell["height"] / 2, delay=50
        )
    assert tab.shown()["partition"] == answer(KARATE_SEEDS, tau=0.9, delta=8)
    tab.panel("Tune")
    reads(tab, "τ = 0.9")
    reads(tab, "δ = 8")


def test_presentation_mode_has_few_controls_and_steps_by_arrow_keys(tab):
    width = tab.page.locator(".surface").bounding_box()["width"]
    keys(tab, "p")
    expect(tab.page.get_by_role("tab")).to_have_count(0)
    assert tab.page.locator(".surface").bounding_box()["width"] > width
    assert tab.button("Officer").bounding_box()["height"] > 35
    assert keys(tab, "ArrowLeft", "ArrowLeft")["step"] == "Initial"
    keys(tab, "Escape")
    expect(tab.page.get_by_role("tab", name="Tune")).to_be_visible()
