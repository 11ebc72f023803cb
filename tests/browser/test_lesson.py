"""The Learn page."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import running_app
from tests.browser.looking import KARATE_SEEDS, answer, reads, slide
from tsos_app.learn import LESSON


def formula(tab, text):
    """KaTeX keeps a formula's source beside its rendering."""
    expect(tab.page.locator(".katex annotation").filter(has_text=text)).to_have_count(1)
    expect(tab.page.locator(".katex-error")).to_have_count(0)


def turn_to(tab, step):
    tab.work(tab.button("Next"))
    reads(tab, LESSON[step].TITLE)
    reads(tab, "Try it.")
    assert tab.page.url.endswith(f"/learn?step={step}")


def test_the_whole_lesson(new_tab):
    tab = new_tab("learn")
    for node in ("5", "6", "7", "11"):
        tab.click(node, pane=0)
    reads(tab, "You matched it")
    formula(tab, "= 4.94")

    turn_to(tab, "bridges")
    formula(tab, "w_{1,32}")
    ends = tab.place("25"), tab.place("26")
    with tab.next_scene():
        tab.page.mouse.click(*((a + b) / 2 for a, b in zip(*ends, strict=True)))
    formula(tab, "w_{25,26}")
    tab.press("One step on")
    reads(tab, "Route 1 of")

    turn_to(tab, "cores")
    tab.click("12")
    formula(tab, r"\gamma_{12}")
    tab.page.get_by_role("slider", name="Step").press("End")
    reads(tab, "coreness 4")

    turn_to(tab, "evidence")
    tab.click("2")
    formula(tab, r"\frac{1}{K} = 0.50")
    tab.work(tab.button("A large network"))
    reads(tab, "of the 2,485 nodes")

    turn_to(tab, "tug-of-war")
    reads(tab, "hold each other in check")
    slide(tab, "τ", "Home")
    reads(tab, "Collapsed")

    turn_to(tab, "solver")
    turn = tab.shown()["turn"]
    tab.button("Play or pause").click()
    expect(tab.page.get_by_text("done after")).to_have_count(2)
    assert tab.shown()["turn"] == turn

    turn_to(tab, "confidence")
    formula(tab, "= 10.31")
    assert slide(tab, "δ", "Home")["marks"]["added"] == ["6", "7", "30", "34"]

    turn_to(tab, "refinement")
    formula(tab, r"\frac{22}{34}")
    reads(tab, "Why 9 stays wrong")
    assert tab.press("Refined")["marks"]["wrong"] == ["9"]

    turn_to(tab, "failures")
    for case in ("Bad expansion", "Sparse", "Mixed", "Bad seed"):
        tab.work(tab.button(case))
        formula(tab, "= -" if case.startswith("Bad") else "= +")

    turn_to(tab, "challenge")
    assert tab.shown()["partition"] == {}
    tab.work(tab.button("Karate"))
    tab.page.mouse.move(*tab.place("27"))
    expect(tab.page.get_by_role("tooltip")).to_have_text("27")
    tab.click("17")
    assert tab.click("27")["seeds"] == KARATE_SEEDS
    reads(tab, "Reached with 2 seeds")


def test_a_step_has_a_link_arrow_keys_and_a_way_into_explore(new_tab):
    tab = new_tab("learn?step=7")
    slide(tab, "δ", "Home")
    tab.work(tab.page.get_by_text("Present", exact=True))
    expect(tab.page.get_by_text("standard deviations")).to_have_count(0)
    tab.page.get_by_role("slider", name="δ").focus()
    tab.page.keyboard.press("PageDown")
    reads(tab, LESSON["refinement"].TITLE)
    expect(tab.page.get_by_role("slider", name="δ")).to_have_count(0)
    tab.page.keyboard.press("ArrowLeft")
    reads(tab, LESSON["confidence"].TITLE)
    tab.settle()
    tab.page.get_by_role("link", name="Open this in Explore").click()
    shown = tab.settle("shown.step === 'Expanded'")
    assert (shown["partition"], shown["marks"]["added"]) == (
        answer(KARATE_SEEDS, stage=0),
        ["6", "7", "30", "34"],
    )


@pytest.mark.parametrize(
    ("path", "text"),
    [
        ("learn?step=solver", "The solver at work"),
        ("experiments", "Does the second stage"),
        ("terms", "Variational Community Partition"),
    ],
)
def test_each_page_opens_as_the_first_visit_after_a_start(new_tab, path, text):
    with running_app() as fresh:
        tab = new_tab(None, url=fresh.url)
        tab.page.goto(f"{fresh.url}/{path}")
        reads(tab, text)
        expect(tab.page.get_by_role("link", name="Experiments")).to_be_visible()
        assert "Traceback" not in fresh.log.read_text()
        tab.page.goto("about:blank")
