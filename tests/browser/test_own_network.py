"""An analyst's job on a network with names and no truth: find, read, narrow and print."""

import io
from xml.etree import ElementTree

import pytest
from axe_playwright_python.sync_playwright import Axe
from PIL import Image
from playwright.sync_api import expect

from tests.browser.looking import answer, reads, slide
from tsos_core import load_sample

# Every element that cuts off its own text, or sticks out of the window sideways.
CLIPPED = """() => {
    const all = (root) => [...root.querySelectorAll("*")]
        .flatMap((e) => [e, ...(e.shadowRoot ? all(e.shadowRoot) : [])]);
    return all(document.querySelector(".st-key-explore"))
        .filter((e) => e.clientWidth > 2 && e.textContent.trim())
        .filter((e) => !e.closest("svg, style, .tall, [data-testid=stDataFrame], .surface"))
        .filter((e) => {
            const { overflowX, overflowY } = getComputedStyle(e);
            return (overflowX !== "visible" && e.scrollWidth > e.clientWidth + 1)
                || (overflowY === "hidden" && e.scrollHeight > e.clientHeight + 2)
                || e.getBoundingClientRect().right > innerWidth + 1;
        })
        .map((e) => `${e.className} ${e.textContent.slice(0, 40)}`);
}"""


def members(shown, name):
    return {node for node, found in shown["partition"].items() if found == name}


def link(tab, table, name):
    return tab.page.get_by_role("table", name=table).get_by_role("button", name=name).first


def test_one_click_lights_one_community_and_the_rest_can_be_found(new_tab):
    tab = new_tab("?network=lesmis")
    tab.press("Clear all seeds")
    shown, mine = tab.click("Myriel"), "The bishop's circle"
    assert shown["partition"] == answer({"Myriel": mine}, "lesmis", prior="auto", exhaustive=False)
    assert {"Myriel", "Valjean"} <= set(shown["labels"])
    first = members(shown, mine)
    expect(tab.page.locator(".chip").last).to_have_text(f"Other{77 - len(first)}")

    broad = members(slide(tab, "Breadth", "End"), mine)
    assert first < broad
    assert members(tab.press("Auto breadth"), mine) == first
    tab.press("Other")
    assert tab.click("Napoleon")["seeds"]["Napoleon"] is None
    tab.press("Undo")

    tab.press("Find another")
    reads(tab, "A group of")
    [new] = set(tab.press("Adopt")["seeds"].items()) - {("Myriel", mine)}
    assert new[0] == new[1]
    assert (
        None
        not in tab.work(tab.page.get_by_text("Every node belongs to one"))["partition"].values()
    )


def test_cards_the_overview_and_the_table_lead_to_one_another(new_tab):
    tab = new_tab("?network=flights")
    tab.press("Open the card of Alaska")
    reads(tab, "% AK, against 6 % overall")
    assert "JNU" in tab.work(link(tab, "Most central", "Juneau"))["labels"]
    merge = tab.page.get_by_role("combobox", name="Merge into")
    with tab.next_scene():
        merge.select_option(label="West")
    assert tab.shown()["seeds"]["ANC"] == "West"

    tab.panel("Details")
    assert "Other" not in tab.work(tab.button("Overview"))["labels"]
    assert set(tab.work(tab.button("Show Other too"))["labels"]) == {
        "West",
        "Texas",
        "Southeast",
        "Other",
    }
    (ax, ay), (bx, by) = tab.place("West"), tab.place("Texas")
    with tab.next_scene():
        tab.page.mouse.click(0.7 * ax + 0.3 * bx, 0.7 * ay + 0.3 * by)
    tab.work(link(tab, "Carried in West by", "Los Angeles"))
    expect(tab.page.get_by_role("table", name="Attributes")).to_contain_text(
        "Los Angeles International"
    )
    tab.work(link(tab, "Neighbours", "San Francisco"))
    reads(tab, "San Francisco SFO is in West")

    tab.panel("Details")
    tab.work(tab.button("Nodes"))
    tab.work(link(tab, "Nodes", "degree"))
    expect(tab.page.locator("tbody tr").first).to_contain_text("Atlanta")
    tab.press("Inspect")
    tab.page.mouse.move(*tab.place("BRW"))
    expect(tab.page.get_by_role("tooltip")).to_contain_text("stateAK")
    tab.click("BRW")
    expect(tab.page.locator("tr[aria-current]")).to_contain_text("Barrow")
    expect(tab.page.locator("tr[aria-current]")).to_be_in_viewport()


def test_search_narrowing_and_the_figure(new_tab):
    tab = new_tab("?network=flights", color_scheme="dark")
    flights, seeds = load_sample("flights"), tab.shown()["seeds"]
    islands = {
        node
        for node, state in zip(flights.nodes, flights.attributes["state"], strict=True)
        if state == "HI"
    }
    tab.page.get_by_role("searchbox").fill("state: hi")
    reads(tab, f"{len(islands)} matches")
    assert set(tab.press("Seed all")["seeds"]) == {*seeds, *islands}
    tab.page.keyboard.press("Control+z")
    assert tab.settle()["seeds"] == seeds

    texas = members(tab.press("Open the card of Texas"), "Texas")
    assert set(tab.work(tab.button("Only this community"))["partition"]) == texas
    tab.page.reload()
    assert set(tab.settle("shown.partition.DFW")["partition"]) == texas
    assert tab.press("Remove the step only Texas")["seeds"] == seeds

    tab.page.get_by_role("searchbox").fill("Barrow")
    tab.page.keyboard.press("Enter")
    tab.button("Figure").click()
    tab.page.get_by_label("PNG width").fill("1500")
    tab.page.get_by_label("Background").select_option("clear")
    png = Image.open(io.BytesIO(tab.download("Save as PNG")))
    left, top, right, _ = png.getbbox()
    assert (png.width, png.getpixel((0, 0))[3]) == (1500, 0)
    assert max(left, top, png.width - right) < 80
    tab.page.get_by_label("Width in mm").fill("120")
    tab.page.get_by_label("Names at most").fill("12")
    svg = tab.download("Save as SVG")
    words = {text.text for text in ElementTree.fromstring(svg).iterfind(".//{*}text")}
    assert {"Atlanta ATL", "Texas", "Other"} <= words and "seed" not in words
    root = ElementTree.fromstring(svg)
    groups = {group.get("id"): group for group in root.iterfind(".//{*}g")}
    assert root.get("width") == "120mm" and {"edges", "legend"} <= set(groups)
    assert len(groups["community-Texas"]) == len(texas)
    assert sum(text.get("aria-hidden") is None for text in groups["names"]) == 12
    assert b"#3552c4" not in svg and b"#12161d" not in svg  # the search's ring; the dark page


@pytest.mark.parametrize(("size", "scheme"), [((1280, 600), "dark"), ((911, 512), "light")])
def test_no_panel_is_clipped_or_fails_axe(new_tab, size, scheme):
    tab = new_tab("?network=flights", size=size, color_scheme=scheme)
    steps = [("Tune", "More"), ("View", None), ("Seeds", None), ("Card", None), ("Save", None)]
    for panel, button in [*steps, ("Details", None), ("Details", "Overview")]:
        tab.panel(panel)
        if button:
            tab.work(tab.button(button))
        tab.page.wait_for_timeout(200)
        assert tab.page.evaluate(CLIPPED) == [], panel
        if size[0] > 1000:
            found = Axe().run(tab.page).response["violations"]
            serious = [one for one in found if one["impact"] in ("serious", "critical")]
            assert [(one["id"], one["nodes"][0]["html"]) for one in serious] == [], panel
