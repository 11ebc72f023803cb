"""The stages' looks, the dials' strips, what a click says, and a first visit."""

import io

import networkx as nx
import numpy as np
from PIL import Image
from playwright.sync_api import expect

from tests.browser.looking import KARATE_SEEDS, answer, colour_of, reads


def pixels(tab):
    shot = tab.page.locator(".surface").last.screenshot(animations="disabled")
    return np.asarray(Image.open(io.BytesIO(shot)).convert("RGB"), dtype=int)


def test_expanded_fades_the_rest_and_refined_lights_what_changed(new_tab):
    tab = new_tab("?network=cora")
    tab.press("Initial")
    initial = pixels(tab)
    tab.press("Expanded")
    is_coloured = np.ptp(initial, axis=2) > 60
    assert (np.abs(pixels(tab) - initial).max(axis=2) > 40)[is_coloured].mean() > 0.25

    tab.open("?network=karate").press("Expanded")
    assert [colour_of(tab, node) for node in ("6", "30", "34", "1")] == [0, 1, None, None]
    # The light passes, so it is read in the same breath as the click.
    lit = tab.button("Refined").evaluate("button => { button.click(); return tsos.shown().lit; }")
    changed = tab.settle("!shown.lit.length")["marks"]["changed"]
    assert lit == changed and len(changed) == 11
    tab.page.get_by_text("Light what changed").click()
    assert tab.settle()["lit"] == changed
    assert [colour_of(tab, node) for node in ("1", "33")] == [0, None]


def test_a_click_says_what_it_did_and_can_move_its_node_alone(tab):
    before = tab.shown()["partition"]
    after = tab.click("9")["partition"]
    reads(tab, "Seeding 9 moved 11 other nodes")
    assert set(tab.press("Show them")["lit"]) == {n for n in after if after[n] != before[n]} - {"9"}
    shown = tab.press("Only this node")
    assert shown["partition"] == before | {"9": "Mr. Hi"} and shown["seeds"] == KARATE_SEEDS
    tab.page.reload()
    assert tab.settle()["corrections"] == {"9": "Mr. Hi"}
    assert b"corrected" in (tab.panel("Save"), tab.download("CSV"))[1]
    tab.press("Erase")
    assert tab.click("9")["partition"] == before


def test_a_strip_foretells_what_its_dial_does(tab):
    before, wanted = tab.shown()["partition"], answer(KARATE_SEEDS, delta=10)
    count = sum(before[node] != wanted[node] for node in before)
    reads(tab, "the nodes that would move: up to")
    assert tab.work(tab.button(f"δ = 10 would move {count} nodes"))["partition"] == wanted
    reads(tab, f"moved {count} nodes in Refined")
    expect(tab.button("δ = 10 would move no node")).to_be_visible()
    assert (
        tab.work(tab.page.locator(".notice").get_by_role("button", name="Undo"))["partition"]
        == before
    )


def test_a_first_visit_has_hints_and_a_tap_explains_a_symbol(new_tab):
    tab = new_tab(has_touch=True)
    meaning = tab.page.get_by_role("note", name="Meaning")
    for term, words in (("Q", "Modularity"), ("prior", "first guess"), ("seeds · size", "16")):
        tab.page.locator(".term").get_by_text(term, exact=True).last.tap()
        expect(meaning).to_contain_text(words)
    reads(tab, "Pick a community")
    tab.press("Close the hints")
    expect(tab.open().page.get_by_text("Pick a community")).to_be_hidden()


def test_a_random_network_is_called_chance_and_the_report_works_offline(tab, new_tab, tmp_path):
    edges = nx.gnm_random_graph(150, 450, 1).edges
    tab.upload("random.csv", "".join(f"n{a},n{b}\n" for a, b in edges).encode())
    tab.button("Start for me").click()
    reads(tab, "No group here stands out")
    tab.click("n1")
    assert tab.settle("shown.verdicts.n1")["verdicts"]["n1"] != "stands out"

    tab.open("?network=lesmis").press("Open the card of The students")
    reads(tab, "Is it real? Stands out")
    reads(tab, "stands out", ".chips")
    tab.panel("Save")
    (tmp_path / "report.html").write_bytes(tab.download("Report"))
    offline = new_tab(None, offline=True)
    offline.page.goto((tmp_path / "report.html").as_uri())
    reads(offline, "The students", "#community-titles")
    offline.page.get_by_label("Find a member").fill("enjol")
    expect(offline.page.locator("#members")).to_have_text("The students 1Enjolras")


def test_a_control_is_heard_even_as_the_board_asks_for_the_verdicts(tab):
    tab.press("Clear all seeds")
    tab.page.evaluate(
        """() => {
            const hear = tsosStore.hearAfterthoughts;
            tsosStore.hearAfterthoughts = (component) => hear((window.thinking = component));
        }"""
    )
    tab.press("Undo")
    tab.settle("window.thinking?.data.pending === false")

    def use_while_asking(control, number):
        tab.page.wait_for_timeout(1500)  # the autosave's report would run the page too
        with tab.next_scene():
            control.evaluate(
                """(control, number) => {
                    thinking.setStateValue("asking", {about: "", has_sureness: false, number});
                    control.click();
                }""",
                number,
            )

    use_while_asking(tab.button("Pin"), -1)
    reads(tab, "Since the pin")
    tab.settle("window.thinking?.data.pending === false")
    use_while_asking(tab.page.get_by_role("switch", name="Auto τ"), -2)
    expect(tab.page.get_by_role("switch", name="Auto τ")).not_to_be_checked()
    tab.press("Undo")
    expect(tab.page.get_by_role("switch", name="Auto τ")).to_be_checked()
