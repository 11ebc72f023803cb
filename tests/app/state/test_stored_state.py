"""Links and project files. The stored examples stand for what users have kept: never edit them."""

import json
from dataclasses import replace
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tsos_app.session.visit import Visit
from tsos_app.state.links import OWN, follow, link_to
from tsos_app.state.project import open_project, project_bytes
from tsos_app.state.view import EXPANDED, View
from tsos_app.state.workspace import example
from tsos_core import InputError, read_network
from tsos_core.graph.network import fingerprint
from tsos_core.method.settings import Settings

STORED = Path(__file__).parents[1] / "stored"
KARATE = example("karate")
LINK = link_to(KARATE, View())
NAMES = st.lists(
    st.text(min_size=1, max_size=12).map(str.strip).filter(bool),
    min_size=1,
    max_size=4,
    unique=True,
)
VIEWS = st.builds(View, step=st.integers(0, 3), side_by_side=st.booleans(), cut_edges=st.booleans())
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
        tau=draw(st.floats(0, 1) | st.just("auto")), prior="katz"
    )
    return replace(tuned, moved=moved)


@given(workspaces(), VIEWS)
def test_a_link_and_a_project_reopen_exactly(workspace, view):
    assert follow(link_to(workspace, view)) == (workspace, view)
    reopened, seen = open_project(project_bytes(workspace, view, workspace.network.positions))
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


@pytest.mark.parametrize("change", [{"v": "3"}, {"network": "../cora"}, {"network": "cora"}])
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


@given(st.data())
def test_a_damaged_project_opens_or_is_refused(data):
    stored = json.loads((STORED / "project-v1.tsos.json").read_text(encoding="utf-8"))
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
