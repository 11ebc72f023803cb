"""Load a network, click seeds, tune τ and δ, and watch the stages."""

import csv
import io
import re

import pytest
from playwright.sync_api import expect

from tests.browser.looking import KARATE_SEEDS, answer, colour_of, reads, slide


def test_the_first_visit_is_solved_and_fits_the_screen(tab):
    shown = tab.shown()
    assert (shown["seeds"], shown["partition"]) == (KARATE_SEEDS, answer(KARATE_SEEDS))
    assert [colour_of(tab, node) for node in ("1", "34")] == [0, 1]
    page = tab.page
    for part in (
        page.locator(".surface"),
        tab.button("Officer"),
        tab.button("Refined"),
        *page.locator(":not([data-retained]) > [data-testid=stSlider]").all(),
    ):
        expect(part).to_be_in_viewport(ratio=1)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollHeight <= main.clientHeight")
    box = page.locator(".surface").bounding_box()
    assert box["width"] * box["height"] > 0.35 * 1366 * 768

    page.mouse.move(*tab.place("30"))
    expect(page.get_by_role("tooltip")).to_contain_text(
        re.compile(r"^30communityOfficerseedaddedhow suresurecoreness3")
    )


def test_a_click_adds_moves_and_removes_a_seed(tab):
    seeds = KARATE_SEEDS | {"9": "Mr. Hi"}
    assert tab.click("9")["partition"] == answer(seeds)
    assert colour_of(tab, "9") == 0
    tab.press("Officer")
    assert tab.click("9")["seeds"]["9"] == "Officer"
    assert tab.click("9")["seeds"] == KARATE_SEEDS


def test_twelve_clicks_50_ms_apart_all_arrive(tab):
    nodes = ["1", "2", "3", "4", "5", "6", "7", "8", "11", "12", "13", "14"]
    for place in [tab.place(node) for node in nodes]:
        tab.page.mouse.click(*place)
        tab.page.wait_for_timeout(50)
    seeds = KARATE_SEEDS | dict.fromkeys(nodes, "Mr. Hi")
    assert tab.shown()["seeds"] == seeds
    shown = tab.settle()
    assert (shown["seeds"], shown["partition"]) == (seeds, answer(seeds))
    expect(tab.page.get_by_role("switch", name="Auto τ")).to_be_checked()


def test_zoom_pan_and_a_dragged_node_stay_put(tab):
    before = {node: tab.place(node) for node in ("1", "3", "9")}
    tab.page.mouse.move(*before["3"])
    tab.page.mouse.wheel(0, -150)
    tab.page.wait_for_function("x => tsos.screenPosition('1').x < x - 5", arg=before["1"][0])
    tab.drag((260, 180), (290, 200))
    x, y = tab.place("9")
    tab.drag((x, y), (x - 30, y - 90))
    tab.settle()
    moved = {node: tab.place(node) for node in before}
    assert moved["3"] == pytest.approx((before["3"][0] + 30, before["3"][1] + 20), abs=1)
    assert moved["9"] == pytest.approx((x - 30, y - 90), abs=1)
    assert tab.shown()["seeds"] == KARATE_SEEDS

    tab.click("1")
    tab.press("Add a community")
    tab.press("Expanded")
    slide(tab, "τ", "ArrowRight")
    assert {node: tab.place(node) for node in before} == moved
    tab.press("Fit to screen")
    assert tab.place("1") == pytest.approx(before["1"], abs=1)


def test_tau_and_delta_recompute_and_say_what_went_wrong(tab):
    reads(tab, "τ = 0.25")
    assert slide(tab, "τ", "Home")["partition"] == answer(KARATE_SEEDS, tau=0)
    tab.work(tab.label("Auto τ"))
    reads(tab, "τ = 0.25")
    assert slide(tab, "δ", "End")["partition"] == answer(KARATE_SEEDS, delta=10)
    reads(tab, "no node passed the bar")

    tab.choose("Network", "GN (generated)")
    tab.panel("Tune")
    slide(tab, "τ", "Home")
    reads(tab, "collapsed")
    tab.press("Use automatic τ")
    reads(tab, "100 % right")


def test_the_stages_step_play_and_stand_side_by_side(tab):
    assert tab.press("Seeds")["partition"] == KARATE_SEEDS
    assert tab.press("Initial")["partition"] == answer(KARATE_SEEDS, stage=0)
    assert colour_of(tab, "1") == 1
    assert tab.press("Expanded")["marks"]["added"] == ["6", "7", "30"]
    reads(tab, "the bar", ".js-plotly-plot")
    tab.page.get_by_label("Mark wrong nodes").check()
    assert len(tab.settle()["marks"]["wrong"]) == 12

    tab.button("Play or pause").click()
    tab.page.wait_for_function("tsos.shown().step === 'Initial'")
    marks = tab.settle("shown.step === 'Refined'")["marks"]
    assert (len(marks["changed"]), marks["wrong"]) == (11, ["9"])

    tab.press("Side by side")
    before = [tab.place("1", pane) for pane in range(4)]
    tab.drag((250, 200), (280, 200))
    assert [tab.place("1", pane)[0] - x for pane, (x, _) in enumerate(before)] == pytest.approx(
        [30] * 4, abs=1
    )
    assert "1" in tab.click("1", pane=1)["seeds"]


def test_communities_are_added_renamed_and_removed_and_keep_their_colours(tab):
    tab.press("Add a community")
    tab.click("26")
    tab.button("Rename Around 26").click()
    tab.page.keyboard.type("Rebels, <b>c</b>\n")
    assert tab.settle()["seeds"]["26"] == "Rebels, <b>c</b>"
    tab.press("Mr. Hi")
    assert tab.press("Remove Mr. Hi")["seeds"] == {"26": "Rebels, <b>c</b>", "27": "Officer"}
    assert [colour_of(tab, node) for node in ("26", "27")] == [2, 1]

    tab.panel("Save")
    rows = csv.DictReader(io.StringIO(tab.download("CSV").decode("utf-8-sig")))
    assert {row["node"]: row["community"] for row in rows} == tab.shown()["partition"]


def test_the_prior_is_chosen_in_plain_sight_and_the_paper_s_points_to_ours(new_tab):
    tab = new_tab("?network=cora")
    seeds, best = tab.shown()["seeds"], tab.shown()["partition"]
    assert best == answer(seeds, "cora", prior="auto")
    assert tab.work(tab.button("The paper's"))["partition"] == answer(seeds, "cora")
    assert tab.press("Use the automatic prior")["partition"] == best
    tab.work(tab.button("More"))
    assert tab.choose("Prior", "Katz")["partition"] == answer(seeds, "cora", prior="katz")
