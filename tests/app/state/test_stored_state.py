"""Links and project files. The stored examples stand for what users have kept: never edit them."""

import json
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tsos_app.exports import DOWNLOADS
from tsos_app.scenes.notices import about_result
from tsos_app.session.answers import solved
from tsos_app.session.visit import Visit
from tsos_app.state.examples import example
from tsos_app.state.links import OWN, follow, link_to
from tsos_app.state.narrowing import Filter
from tsos_app.state.project import open_project, project_bytes
from tsos_app.state.view import EXPANDED, View
from tsos_app.state.workspace import Layout, Outside
from tsos_app.ui.palette import OTHER
from tsos_core import InputError, read_network
from tsos_core.graph.network import fingerprint
from tsos_core.method.settings import Settings

STORED = Path(__file__).parents[1] / "stored"
KARATE = example("karate")
LINK = link_to(KARATE, View())
VERSION_2_VIEW = View(
    edge_weights=True, size_by="strength", hidden_marks=("added",), community_names=True
)
NAMES = st.lists(
    st.text(min_size=1, max_size=12).map(str.strip).filter(bool),
    min_size=1,
    max_size=4,
    unique=True,
)
VIEWS = st.builds(
    View,
    step=st.integers(0, 3),
    side_by_side=st.booleans(),
    cut_edges=st.booleans(),
    hold_lit=st.booleans(),
    size_by=st.sampled_from(["auto", "degree"]),
    hidden_marks=st.sampled_from([(), ("names", "halos")]),
)
FILTERS = st.sampled_from([Filter("degree", 3), Filter("around", 2, "1"), Filter("component")])
JSON = st.recursive(
    st.none() | st.booleans() | st.integers() | st.floats() | st.text(max_size=4),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text(max_size=3), inner, max_size=3)
    ),
    max_leaves=4,
)


@st.composite
def workspaces(draw):
    names = draw(NAMES)
    seeds = draw(st.dictionaries(st.integers(0, 33), st.sampled_from(names), max_size=12))
    place = st.tuples(st.floats(-1e4, 1e4), st.floats(-1e4, 1e4))
    moved = draw(st.dictionaries(st.integers(0, 33), place, max_size=3))
    tuned = KARATE.with_named_seeds(seeds).tuned(
        tau=draw(st.floats(0, 1) | st.just("auto")),
        prior=draw(st.sampled_from(["katz", "auto"])),
        attributes=draw(st.sampled_from([(), ("community",)])),
    )
    tuned = replace(tuned, seed_attribute=draw(st.sampled_from([None, "community"])))
    tuned = replace(tuned, moved=moved, truth_hidden=draw(st.booleans()))
    tuned = tuned.seeded(draw(st.lists(st.integers(0, 33), max_size=3)), OTHER)
    free = st.sampled_from(sorted(set(range(34)) - set(tuned.seeds) - tuned.rejected))
    slots = st.sampled_from(list(tuned.names_and_other))
    tuned = replace(tuned, corrections=draw(st.dictionaries(free, slots, max_size=2)))
    tuned = tuned.tuned(exhaustive=draw(st.booleans()), breadth=draw(st.floats(0, 1)))
    return tuned.recoloured(1, "#00ff7f").narrowed(draw(st.lists(FILTERS, max_size=2)))


@given(workspaces(), VIEWS)
def test_a_link_and_a_project_reopen_exactly(workspace, view):
    assert follow(link_to(workspace, view)) == (workspace, view)
    reopened, seen = open_project(
        project_bytes(workspace, view, workspace.dataset.network.positions)
    )
    assert (replace(reopened, dataset=workspace.dataset), seen) == (workspace, view)
    assert fingerprint(reopened.network) == fingerprint(workspace.network)
    assert np.array_equal(reopened.network.positions, workspace.network.positions)
    assert reopened.network.attributes == workspace.network.attributes


@pytest.mark.parametrize("cut", range(0, len(LINK["state"]) - 1, 17))
def test_a_cut_or_changed_link_is_refused(cut):
    state = LINK["state"]
    changed = state[:cut] + ("A" if state[cut] != "A" else "B") + state[cut + 1 :]
    for damaged in (state[:cut], changed, state[:cut] + "é"):
        with pytest.raises(InputError, match="link cannot be opened"):
            follow(LINK | {"state": damaged})


@pytest.mark.parametrize("change", [{"v": "4"}, {"network": "../cora"}, {"network": "cora"}])
def test_a_link_of_another_version_or_network_is_refused(change):
    with pytest.raises(InputError, match="link cannot be opened"):
        follow(LINK | change)


@pytest.mark.parametrize("arguments", [{"size": 10**9}, {"mu": "0.3"}, {"size": 300.5}])
def test_a_link_cannot_ask_a_generator_for_what_the_sliders_cannot(arguments):
    lfr = example("lfr", {"size": 200})
    forged = replace(lfr, dataset=replace(lfr.dataset, arguments=arguments))
    with pytest.raises(InputError, match="not from"):
        follow(link_to(forged, View()))


def test_too_much_for_a_link_gives_none():
    assert link_to(example("cora").seeded(range(900), 0), View()) == {"network": OWN}


@pytest.mark.parametrize("version", [1, 2, 3])
@given(st.data())
def test_a_damaged_project_opens_or_is_refused(version, data):
    stored = json.loads((STORED / f"project-v{version}.tsos.json").read_text(encoding="utf-8"))
    parent, key = stored, data.draw(st.sampled_from(sorted(stored)))
    while isinstance(parent[key], dict | list) and parent[key] and data.draw(st.integers(0, 3)):
        parent = parent[key]
        key = data.draw(
            st.sampled_from(sorted(parent) if isinstance(parent, dict) else range(len(parent)))
        )
    parent[key] = data.draw(JSON)
    try:
        workspace, _ = open_project(json.dumps(stored).encode())
    except InputError as error:
        assert "project file cannot be opened" in str(error)
    else:
        assert set(workspace.named_seeds()) <= set(workspace.network.nodes)


def test_a_version_1_project_opens_whole():
    path = STORED / "project-v1.tsos.json"
    workspace, view = open_project(path.read_bytes())
    network = workspace.network
    assert network.nodes == read_network(path).nodes == ("007", "7", "NA", "oak", "elm")
    assert network.labels[2] == "</script><b>x</b>"
    assert network.weights.tolist() == [2.0, 1.0, 0.5, 3.0]
    assert network.positions[4].tolist() == [40.0, 10.0]
    assert workspace.names == {3: "=1+1", 0: "Café", 5: "Empty"}
    assert workspace.named_seeds() == {"007": "=1+1", "elm": "Café"}
    assert workspace.settings == Settings(0.4, "auto", 3, "diffusion", "weights", "alm")
    assert (workspace.truth_attribute, workspace.moved) == ("side", {3: (31.5, -2.0)})
    assert view == View(EXPANDED, mark_wrong=True, colour_by="coreness", cut_edges=True)


def test_version_1_links_open_whole():
    links = (STORED / "links-v1.txt").read_text().split()
    (karate, view), (lfr, _) = (follow(dict(parse_qsl(link))) for link in links)
    assert karate.named_seeds() == {"1": "Zoë", "17": "Zoë", "27": "Officer"}
    assert (karate.settings, view) == (Settings(tau=0.5), View(EXPANDED, side_by_side=True))
    assert lfr.dataset.arguments == {"mu": 0.2, "size": 300, "degree": 10, "random_seed": 7}
    assert lfr.named_seeds() == {"3": "A", "250": "B"}


def test_a_version_2_project_opens_whole():
    workspace, view = open_project((STORED / "project-v2.tsos.json").read_bytes())
    assert workspace.dataset.network.images.shape == (7, 2, 3)
    assert workspace.filters == (Filter("attribute", 0, "side", ("l", "r")), Filter("weight", 1))
    assert workspace.labels == ("Ann", "Bo", "Cy", "Di", "Ed", "Flo")
    assert workspace.named_seeds() == {"a": "Café", "f": None}
    assert workspace.outside == Outside({"g": 4}, {"g": (1.0, 2.0)})
    assert (workspace.colours[2], workspace.names[4]) == ("#00ff7f", "Hidden")
    assert workspace.settings == Settings(prior="auto", exhaustive=False, breadth=0.45)
    assert workspace.layout == Layout("grouped", groups=(2, 2, 2, -3, -3, -3, -1))
    assert (workspace.truth_attribute, workspace.truth_hidden) == ("side", True)
    assert workspace.saved[1].tolist() == [2, 2, 2, OTHER, OTHER, OTHER]
    assert view == VERSION_2_VIEW


def test_a_version_2_link_opens_whole():
    workspace, view = follow(dict(parse_qsl((STORED / "links-v2.txt").read_text().strip())))
    assert workspace.layout == Layout("attributes", ("longitude", "latitude"))
    assert workspace.filters == (Filter("community", 0, "Few", ("ANC", "LAX", "SEA")),)
    assert workspace.named_seeds() == {"ANC": "Alaska", "LAX": "West", "SEA": None}
    assert (workspace.name_attribute, view) == ("", VERSION_2_VIEW)


def test_a_version_3_project_opens_whole():
    workspace, _ = open_project((STORED / "project-v3.tsos.json").read_bytes())
    assert workspace.settings == Settings(prior="auto", attributes=("âge", "node names"))
    assert workspace.named_seeds() == {"a": "l", "f": "r"}
    assert workspace.seed_attribute == "known"
    assert solved(workspace).attributes == ("âge", "node names")


def test_version_3_links_open_whole():
    links = (STORED / "links-v3.txt").read_text().split()
    (flights, _), (cora, _) = (follow(dict(parse_qsl(link))) for link in links)
    assert flights.settings.attributes == ("state", "latitude", "longitude")
    assert (cora.settings, cora.evidence) == (Settings(prior="paper"), ("words",))


def test_earlier_versions_and_the_samples_open_with_no_evidence():
    projects = [(STORED / f"project-v{version}.tsos.json").read_bytes() for version in (1, 2)]
    links = [{"network": "cora"}, dict(parse_qsl((STORED / "links-v2.txt").read_text().strip()))]
    opened = [*map(open_project, projects), *map(follow, links)]
    assert [workspace.evidence for workspace, _ in opened] == [()] * 4


def test_evidence_that_the_network_lacks_is_refused():
    stored = json.loads((STORED / "project-v3.tsos.json").read_text(encoding="utf-8"))
    stored["choices"]["evidence"].append("height")
    with pytest.raises(InputError, match="Its evidence, 'height', is no attribute"):
        open_project(json.dumps(stored).encode())


def test_a_project_points_out_the_nodes_that_now_differ():
    stored = json.loads(
        next(one for one in DOWNLOADS if one.title == "Project").make(KARATE, View())
    )

    def said(change=lambda workspace: workspace):
        workspace = change(open_project(json.dumps(stored).encode())[0])
        return [notice.text for notice in about_result(workspace, solved(workspace))]

    assert said() == []
    stored["partition"][8] = 0
    assert said()[0].startswith("1 node differs from the saved answer: 9.")
    assert said(lambda workspace: workspace.seeded([0], 0)) == []


def test_a_reload_takes_up_the_history_and_another_link_goes_on_top():
    before = Visit()
    before.change(lambda workspace: workspace.seeded([0], 0))
    same, other = Visit(), Visit()
    same.arrive("", link_to(before.workspace, before.view))
    other.arrive("", {"network": "dolphins"})
    for visit in (same, other):
        visit.resume(before.kept())
    assert same.history == before.history
    assert other.workspace == example("dolphins")
    assert other.history.undone().present == before.workspace


def with_each_text_broken(value):
    """Copies in which one key or text ends in half a surrogate pair."""
    if isinstance(value, str):
        yield value + "\ud800"
    elif isinstance(value, list):
        for place, item in enumerate(value):
            yield from (
                [*value[:place], one, *value[place + 1 :]] for one in with_each_text_broken(item)
            )
    elif isinstance(value, dict):
        for key, item in value.items():
            yield {name + "\ud800" * (name == key): kept for name, kept in value.items()}
            yield from (value | {key: one} for one in with_each_text_broken(item))


@pytest.mark.parametrize("version", [2, 3])
def test_half_a_surrogate_pair_never_reaches_the_page(version):
    stored = json.loads((STORED / f"project-v{version}.tsos.json").read_text(encoding="utf-8"))
    for broken in with_each_text_broken(stored):
        try:
            workspace, view = open_project(json.dumps(broken).encode())
            shown = json.dumps(json.loads(project_bytes(workspace, view, None)), ensure_ascii=False)
        except InputError as error:
            shown = str(error)
        assert "\ud800" not in shown
    assert KARATE.renamed(0, "a\ud800").names[0] == "a?"


def test_dragged_nodes_return_after_one_community_was_laid_out_afresh():
    before = KARATE.with_moved(0, (1.0, 2.0)).with_moved(33, (3.0, 4.0))
    inside = before.narrowed([Filter("community", name="Mr. Hi", values=("1", "2", "3"))])
    assert inside.moved == {}
    reopened, _ = follow(link_to(inside.with_moved(1, (5.0, 6.0)), View()))
    assert reopened.narrowed([]) == before
