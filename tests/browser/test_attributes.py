"""Attributes as evidence: from the offer on an upload to what was learnt."""

import webbrowser

import networkx as nx
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import tsos_app
from tests.browser.looking import answer, reads
from tests.browser.test_own_network import CLIPPED, link
from tsos_core.datasets.samples import samples

TEAM = "**team** <b>:smile:</b> $x$"
OFFER = "Besides the ties, the prior can learn from"


def box(tab, name):
    return tab.page.get_by_role("checkbox", name=name, exact=True)


def control(tab):
    return tab.page.locator("summary").filter(has_text="Attributes")


def show_learnt(tab):
    tab.panel("Details")
    tab.work(tab.page.get_by_role("radio", name="Attributes"))


def two_teams():
    """Node 5 has the other group's team, and node 80 has no tie. Four nodes are known."""
    graph = nx.Graph(nx.planted_partition_graph(2, 40, 0.3, 0.02, seed=1).edges)
    graph.add_node(80)
    for node in graph:
        graph.nodes[node][TEAM] = "<i>red</i>" if node < 40 and node != 5 else "blue"
        graph.nodes[node]["planet"] = "earth"
    nx.set_node_attributes(graph, {0: "A", 1: "A", 50: "B", 51: "B"}, "known")
    return "\n".join(nx.generate_graphml(graph)).encode()


def test_an_upload_s_attributes_are_offered_used_and_explained(tab):
    expect(control(tab)).to_have_count(0)
    tab.upload("teams.graphml", two_teams())
    reads(tab, OFFER)
    tab.press("Choose attributes")
    expect(box(tab, TEAM)).not_to_be_checked()
    expect(box(tab, "planet")).to_have_count(0)
    expect(tab.page.get_by_text(OFFER)).to_have_count(0)

    tab.panel("Seeds")
    tab.choose("From a node attribute", "known")
    assert tab.work(tab.page.get_by_text("Every node belongs to one"))["partition"]["80"] is None
    tab.panel("Tune")
    reads(tab, "the seeds' column")
    assert tab.work(box(tab, TEAM))["partition"]["80"] == "B"
    expect(box(tab, TEAM)).to_be_focused()
    reads(tab, "placed by attributes", ".legend")
    tab.page.mouse.move(*tab.place("80"))
    reads(tab, "by attributes", ".tooltip")
    tab.work(box(tab, "known"))
    reads(tab, "the answer will tend to repeat it")
    tab.press("Undo")
    expect(box(tab, "known")).not_to_be_checked()

    show_learnt(tab)
    reads(tab, f"{TEAM}: <i>red</i>")
    reads(tab, f"{TEAM} (evidence)")
    tab.work(link(tab, "Disagreements", "5"))
    reads(tab, "The ties alone say A, and its own attributes say B.")
    tab.page.reload()
    assert tab.settle()["partition"]["80"] == "B"


def test_a_notebook_s_result_follows_the_ticks(new_tab, monkeypatch):
    monkeypatch.setattr(webbrowser, "open", lambda url: None)
    with tsos_app.show(nx.parse_graphml(two_teams().decode()), {"0": "A", "50": "B"}) as view:
        tab = new_tab(url=view.url)
        tab.work(control(tab))
        drawn = tab.work(box(tab, TEAM))["partition"]
        assert (view.result.attributes, view.result.partition) == ((TEAM,), drawn)


def test_cora_s_words_are_ticked_pinned_linked_and_set_aside(new_tab):
    seeds = samples()["cora"].seeds
    tab = new_tab("?network=cora")
    assert tab.shown()["partition"] == answer(seeds, "cora", prior="auto")
    tab.work(tab.button("Pin"))
    tab.page.mouse.move(0, 0)  # away from its tooltip
    tab.work(control(tab))
    with_words = answer(seeds, "cora", prior="auto", attributes=["words"])
    assert tab.work(box(tab, "words"))["partition"] == with_words
    reads(tab, "nodes moved")
    assert new_tab(tab.page.url.split("/", 3)[3]).shown()["partition"] == with_words

    tab.page.mouse.move(*tab.place("521251"))
    expect(tab.page.locator(".tooltip")).to_contain_text("Case_Based")
    expect(tab.page.locator(".tooltip")).not_to_contain_text("words")

    tab.work(tab.page.get_by_role("radio", name="The paper's"))
    reads(tab, "Only the automatic prior uses attributes")
    assert tab.work(tab.page.get_by_role("radio", name="Automatic"))["partition"] == with_words


@pytest.mark.parametrize(("size", "scheme"), [((1366, 768), "light"), ((1920, 1080), "dark")])
def test_the_flights_places_are_readable_and_nothing_is_clipped(new_tab, size, scheme):
    tab = new_tab("?network=flights", size=size, color_scheme=scheme)
    tab.work(control(tab))
    for name in ("latitude and longitude", "state"):
        tab.work(box(tab, name))
    for look in (
        lambda: None,
        lambda: show_learnt(tab),
        lambda: tab.press("Open the card of Alaska"),
    ):
        look()
        assert tab.page.evaluate(CLIPPED) == []
        faults = Axe().run(tab.page).response["violations"]
        assert [fault["id"] for fault in faults if fault["impact"] in ("serious", "critical")] == []
    reads(tab, "latitude and longitude: within ")
