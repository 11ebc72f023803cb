"""The Learn page. What it says is tested in tests/app/learn."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import running_app
from tests.browser.looking import KARATE_SEEDS, answer, reads, slide
from tsos_app.learn import LESSON

# All that scrolls or is clipped in the lesson, the board's shadow tree included.
CLIPPED = """() => {
    const all = (root) => [...root.querySelectorAll("*")]
        .flatMap((e) => [e, ...(e.shadowRoot ? all(e.shadowRoot) : [])]);
    const page = document.querySelector("[data-testid=stMain]");
    return [page, ...all(page.querySelector(".st-key-lesson"))]
        .filter((e) => e.clientWidth > 2 && e.clientHeight > 2)
        .filter((e) => !e.closest("svg, .katex-mathml, .surface, details:not([open])"))
        .filter((e) => getComputedStyle(e).overflow !== "visible")
        .filter((e) => e.scrollHeight > e.clientHeight + 2 || e.scrollWidth > e.clientWidth + 2)
        .map((e) => e.className);
}"""

TEXT_SIZE = "(e) => parseFloat(getComputedStyle(e).fontSize)"


def formula(tab, text):
    """KaTeX keeps a formula's source beside its rendering."""
    expect(tab.page.locator(".katex annotation").filter(has_text=text)).to_have_count(1)
    expect(tab.page.locator(".katex-error")).to_have_count(0)


def key(tab, name):
    tab.page.keyboard.press(name)
    return tab.settle()


def use(tab, tool):
    tab.page.get_by_role("toolbar", name="Drawing tools").get_by_role("button", name=tool).click()
    tab.settle()


def middle(tab, first, second):
    return [(a + b) / 2 for a, b in zip(tab.place(first), tab.place(second), strict=True)]


def test_a_clicker_shows_the_whole_lesson_and_it_fits_any_projector(new_tab):
    tab = new_tab("learn", size=(1024, 768))
    key(tab, "p")
    tab.choose("Step", "1b. The price of a cut")
    key(tab, "PageUp")
    seen = []
    while "sandbox" not in tab.page.url:
        seen.append((tab.page.url.split("step=")[1], tab.shown()["step"]))
        expect(tab.page.locator(".katex-error")).to_have_count(0)
        for width, height in ((1280, 720),) * ("reveal" in tab.page.url) + ((1024, 768),):
            tab.page.set_viewport_size({"width": width, "height": height})
            assert tab.page.evaluate(CLIPPED) == [], (seen[-1], width)
        if "solver&reveal" in tab.page.url:
            assert tab.place("27")[0] - tab.place("17")[0] > 200
        key(tab, "PageDown")
        assert len(seen) < 70
    assert tab.page.evaluate(CLIPPED) == []
    assert list(dict.fromkeys(query.split("&")[0] for query, _ in seen)) == list(LESSON)[:-1]
    assert ("refinement&reveal=1", "Refined") in seen
    small = tab.page.locator(".told p").first.evaluate(TEXT_SIZE)
    tab.page.set_viewport_size({"width": 1920, "height": 1080})
    assert tab.page.evaluate(CLIPPED) == []
    assert tab.page.locator(".told p").first.evaluate(TEXT_SIZE) > 1.4 * small


def test_a_student_predicts_with_the_mouse_or_the_keyboard(new_tab):
    tab = new_tab("learn")
    for node in ("5", "6", "7", "11"):
        tab.click(node)
    expect(tab.page.get_by_text("The cheapest")).to_have_count(0)
    tab.work(tab.button("Reveal"))
    reads(tab, "You had it")

    tab.choose("Step", "2. Bridges in the club")
    tab.page.get_by_role("combobox", name="Edge").press_sequentially("Edge 1–32")
    with tab.next_scene():
        tab.page.keyboard.press("ArrowDown")
        tab.page.keyboard.press("Enter")
    tab.work(tab.button("Reveal"))
    reads(tab, "You had it")
    with tab.next_scene():
        tab.page.mouse.click(*middle(tab, "25", "26"))
    tab.page.get_by_text("The formula").click()
    formula(tab, "w_{25,26}")
    tab.press("One step on")
    reads(tab, "Route 1 of")

    tab.choose("Step", "10. Challenge")
    tab.work(tab.button("Karate"))
    tab.page.mouse.move(*tab.place("27"))
    expect(tab.page.get_by_role("tooltip")).to_have_text("27")
    tab.click("17")
    assert tab.click("27")["seeds"] == KARATE_SEEDS
    tab.work(tab.button("Hint"))
    reads(tab, "has lost 1 node")


def test_a_step_s_address_keeps_its_slider_and_leads_into_explore(new_tab):
    first = new_tab("learn?step=7&reveal=1")
    slide(first, "δ", "Home")
    tab = new_tab(first.page.url.removeprefix(f"{first.url}/"))
    assert tab.shown()["marks"]["added"] == ["6", "7", "30", "34"]
    tab.page.get_by_role("link", name="Open this in Explore").click()
    shown = tab.settle("shown.step === 'Expanded'")
    assert (shown["partition"], shown["marks"]["added"]) == (
        answer(KARATE_SEEDS, stage=0),
        ["6", "7", "30", "34"],
    )


def test_a_drawing_is_made_by_hand_and_compared_in_explore(new_tab):
    tab = new_tab("learn?step=sandbox")
    home, (x, y) = tab.place("A"), middle(tab, "C", "D")
    tab.drag(tab.place("C"), (x, y - 150))
    tab.settle()
    tab.click("G")
    tab.click("D")
    assert tab.place("A") == home
    tab.page.mouse.click(*middle(tab, "D", "G"))
    formula(tab, "1 / 3")
    with tab.next_scene():
        tab.page.get_by_role("spinbutton", name="Its weight").fill("2.5")
        tab.page.keyboard.press("Enter")
    formula(tab, "{2.5}")
    use(tab, "Erase")
    tab.page.mouse.click(*middle(tab, "C", "D"))
    tab.click("B")
    use(tab, "Undo")
    use(tab, "Move")
    tab.drag(tab.place("G"), (x, y + 100))
    tab.settle()
    assert tab.place("G") == pytest.approx((x, y + 100), abs=2)
    assert tab.page.url.split("&")[2].endswith("_AB_AC_BC_CG_DE_DF_DG2.5_EF")
    use(tab, "Paint")
    tab.click("B")
    tab.click("C")
    reads(tab, "Yours is as cheap as the best")
    painted = tab.shown()["partition"]

    tab.page.get_by_role("link", name="Open this in Explore").click()
    assert tab.settle("shown.step === 'Refined'")["partition"] == painted
    tab.page.reload()
    tab.settle()
    tab.panel("Details")
    assert tab.work(tab.button("Methods"))["partition"] == painted
    reads(tab, "Louvain: 2 groups")
    tab.work(tab.button("Girvan–Newman"))
    expect(tab.page.get_by_role("img", name="The network")).to_have_count(3)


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
