"""Finding, narrowing, splitting and laying out, as the events of the page do them."""

from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from tests.app.explore.test_loading import finish
from tsos_app.canvas.encoding import pack
from tsos_app.cards.attributes import attribute_ranking, ranked_attributes
from tsos_app.cards.community import community_card, community_list
from tsos_app.cards.node import node_card
from tsos_app.cards.node_table import node_table
from tsos_app.cards.relations import relations
from tsos_app.cards.subject import Subject
from tsos_app.explore.events import apply_event
from tsos_app.explore.proposing import offer_of, start_for_me
from tsos_app.scenes.looks import facts_of, sizes_of, sizings
from tsos_app.scenes.notices import notices_for
from tsos_app.scenes.overview import overview_of
from tsos_app.session.advice import advice_for, unconfirmed
from tsos_app.session.answers import answer_for, solved, with_names
from tsos_app.session.assessing import standing_slots
from tsos_app.session.placing import drawing_for, map_axes
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Dataset
from tsos_app.state.examples import example
from tsos_app.state.narrowing import Filter
from tsos_app.state.view import Sorting, View
from tsos_app.state.workspace import Layout, Workspace
from tsos_app.ui.palette import OTHER
from tsos_core import InputError, gn_network
from tsos_core.datasets.samples import samples
from tsos_core.graph.conversion import as_network
from tsos_core.guidance.misclicks import doubtful_seeds

NOVEL, FLIGHTS = example("lesmis"), example("flights")


def visit_of(workspace):
    visit = Visit()
    visit.open(workspace, View())
    return visit


def own(graph):
    return Workspace(Dataset(as_network(graph)[0], "own"))


def do(visit, type, **details):
    apply_event(visit, {"type": type, **details})
    return finish(visit)


def settled_notices(visit):
    while (answer := answer_for(visit)).job or (advice := advice_for(visit, answer)).pending:
        pass
    if result := answer.settled:
        doubts = doubtful_seeds(visit.workspace.network, result, unconfirmed(visit))
        visit.scratch.doubts.put(result, doubts)
        advice = advice_for(visit, answer)
    return list(notices_for(visit, answer, advice, has_link=True))


def partition(workspace):
    return with_names(solved(workspace), workspace).partition


def texts(blocks, label):
    [table] = [block for block in blocks if getattr(block, "label", "") == label]
    return [[cell.text for cell in row] for row in table.rows]


def test_find_another_offers_what_adopting_gives_until_none_is_left():
    visit = visit_of(Workspace(Dataset(gn_network(2), "own")).seeded([0], 0))
    for _ in range(3):
        do(visit, "action", name="find")
        offer = offer_of(visit)
        workspace = do(visit, "action", name="adopt")
        got = [
            int(node)
            for node, name in partition(workspace).items()
            if name == f"Around {offer.seed}"
        ]
        assert (
            got
            == offer.members.tolist()
            == list(range(offer.seed // 32 * 32, offer.seed // 32 * 32 + 32))
        )
    assert len(workspace.communities) == 4
    do(visit, "action", name="find")
    assert offer_of(visit) is None and "No group among the grey" in visit.notice.text


@pytest.mark.parametrize("draw", range(5))
def test_whatever_is_proposed_then_stands_out_on_its_chip(draw):
    workspace = own(nx.planted_partition_graph(4, 20, 0.3, 0.05, seed=draw))
    started = do(visit_of(workspace), "action", name="start")
    assert started.seeds and set(started.seeds.values()) <= standing_slots(solved(started))
    visit = visit_of(workspace)
    do(visit, "action", name="find")
    while offer := offer_of(visit):
        assert offer.slot in standing_slots(solved(do(visit, "action", name="adopt")))
        do(visit, "action", name="find")


def test_a_start_is_a_dozen_at_most_and_leaves_fragments_grey():
    graph = nx.disjoint_union_all([nx.ring_of_cliques(3, 12), *[nx.path_graph(2)] * 60])
    workspace = do(visit_of(own(nx.relabel_nodes(graph, "n{}".format))), "action", name="start")
    assert all(node == name for node, name in workspace.named_seeds().items())
    assert [name is None for name in partition(workspace).values()] == [False] * 36 + [True] * 120
    many = own(nx.disjoint_union_all([nx.complete_graph(5)] * 60))
    assert len(do(visit_of(many), "action", name="start").communities) == 12


@pytest.mark.parametrize("name", [*samples(), "gn", "lfr"])
def test_no_sample_opens_with_a_warning(name):
    assert [n.text for n in settled_notices(visit_of(example(name))) if n.level != "info"] == []


@pytest.mark.parametrize(
    "keep", [{"type": "action", "name": "keep:18"}, {"type": "seed", "nodes": [1], "slot": 0}]
)
def test_a_kept_seed_is_not_questioned_again(keep):
    visit = visit_of(example("karate").seeded([0], 0))
    do(visit, "seed", nodes=[18], slot=0)
    assert "A misclick?" in settled_notices(visit)[0].text
    do(visit, **keep)
    assert not any("misclick" in notice.text for notice in settled_notices(visit))
    assert 18 in visit.workspace.seeds


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        (Filter("degree", 5), lambda g: g.subgraph(n for n in g if g.degree[n] >= 5)),
        (Filter("core", 6), lambda g: nx.k_core(g, 6)),
        (
            Filter("weight", 4),
            lambda g: g.edge_subgraph(e for e in g.edges if g.edges[e]["weight"] >= 4),
        ),
        (Filter("around", 2, "Napoleon"), lambda g: nx.ego_graph(g, "Napoleon", 2)),
    ],
    ids=lambda step: getattr(step, "kind", ""),
)
def test_narrowing_agrees_with_networkx_and_keeps_what_it_hides(step, expected):
    before = NOVEL.seeded([NOVEL.find("Napoleon")], OTHER).with_moved(
        NOVEL.find("Myriel"), (1.0, 2.0)
    )
    part, graph = before.narrowed([step]), expected(nx.les_miserables_graph())
    assert set(part.network.nodes) == set(graph)
    assert len(part.network.edges) == len(graph.edges)
    assert part.named_seeds() == {n: name for n, name in before.named_seeds().items() if n in graph}
    assert part.narrowed([]) == before
    places = drawing_for(NOVEL).positions[
        [NOVEL.network.index[node] for node in part.network.nodes]
    ]
    assert np.array_equal(drawing_for(part).positions, places)


def test_steps_follow_one_another_and_one_that_leaves_nothing_is_refused():
    states = Filter("attribute", name="state", values=("TX", "HI", "VT"))
    part = FLIGHTS.narrowed([states, Filter("component")])
    assert set(part.attributes["state"]) == {"TX", "HI"}
    with pytest.raises(InputError, match="would leave no node"):
        part.narrowed([*part.filters, Filter("degree", 999)])


def test_a_community_is_split_by_narrowing_to_it_and_its_parts_survive():
    visit = visit_of(example("polbooks").tuned(prior="auto").without_community(2))
    settled_notices(visit)
    before = partition(visit.workspace)
    inside = do(visit, "narrow_to", slot=0)
    assert set(inside.network.nodes) == {
        node for node, name in before.items() if name == "conservative"
    }
    start_for_me(visit, 3)
    finish(visit)
    parts = partition(visit.workspace)
    after = partition(do(visit, "widen", place=0))
    assert len(set(parts.values())) > 1 and "liberal" in after.values()
    assert after == before | parts
    assert do(visit, "undo").filters


def test_merging_moves_every_seed_even_a_hidden_one():
    part = NOVEL.narrowed([Filter("core", 8)])
    merged = part.merged(0, 2).narrowed([])
    assert merged.named_seeds()["Myriel"] == "The students" and len(merged.communities) == 2


def test_layouts():
    network = FLIGHTS.network
    assert map_axes(network) == ("longitude", "latitude")
    x, y = drawing_for(FLIGHTS.laid_out(Layout("attributes", map_axes(network)))).positions.T
    seattle, miami = network.index["SEA"], network.index["MIA"]
    assert x[seattle] < x[miami] and y[seattle] < y[miami]

    groups = solved(NOVEL).stages[-1].assignment
    places = drawing_for(NOVEL.laid_out(Layout("grouped", groups=tuple(groups.tolist())))).positions
    centres = np.array([places[groups == k].mean(axis=0) for k in range(4)])
    for k, centre in enumerate(centres):
        distances = np.linalg.norm(places - centre, axis=1)
        assert distances[groups == k].max() < 1.15 * distances[groups != k].min()


def test_the_cards_say_who_leads_and_what_marks_a_community_out():
    subject = Subject(FLIGHTS, solved(FLIGHTS), View())
    card = list(community_card(subject, 3))
    assert texts(card, "Most central")[0][0] == "Anchorage ANC"
    assert any(getattr(b, "text", "").endswith("\xa0% AK, against 6\xa0% overall") for b in card)
    assert next(iter(ranked_attributes(subject))) in ("longitude", "state")

    subject = Subject(NOVEL, solved(NOVEL), View())
    assert texts(relations(subject), "Brokers")[0][0] in ("Valjean", "Marius")
    neighbours = texts(node_card(NOVEL, NOVEL.find("Myriel"), subject), "Neighbours")
    assert neighbours[0] == ["MmeMagloire", "The bishop's circle", "10"] and len(neighbours) == 10


def test_the_node_table_sorts_and_turns_to_the_lit_node():
    def rows(**view):
        return texts(node_table(Subject(FLIGHTS, solved(FLIGHTS), View(**view))), "Nodes")

    assert rows(sorting=Sorting(2))[0][0] == "Atlanta ATL"
    assert rows(sorting=Sorting(0))[0][0] == "Abilene ABI"
    assert rows(sorting=Sorting(0, reversed=True))[0][0] == "Yuma YUM"
    assert "Yuma YUM" in [row[0] for row in rows(sorting=Sorting(0), inspected=FLIGHTS.find("YUM"))]
    assert {row[1] for row in rows(sorting=Sorting(slot=3))} == {"Alaska"}


def test_a_hidden_truth_shows_nowhere():
    hidden = replace(example("polbooks").with_named_seeds({0: "a", 50: "b"}), truth_hidden=True)
    subject = Subject(hidden, solved(hidden), View())
    shown = [
        facts_of(hidden),
        list(node_table(subject)),
        list(node_card(hidden, 3, subject)),
        list(community_card(subject, 0)),
    ]
    assert hidden.truth is None and "conservative" not in pack(shown)["value"]
    assert "conservative" in facts_of(replace(hidden, truth_hidden=False))["value"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "workspace",
    [
        own(nx.empty_graph(1)).seeded([0], 0),
        own(nx.empty_graph(3)).seeded([0], 0).seeded([1], OTHER),
        own(nx.disjoint_union(nx.path_graph(4), nx.path_graph(2)))
        .seeded([0], 0)
        .seeded([3], 1)
        .tuned(exhaustive=True, stages=1),
        own(nx.Graph([(0, 1, {"weight": -1}), (1, 2, {"weight": 0})]))
        .seeded([0], 0)
        .tuned(affinity="uniform", breadth=1),
        example("lfr").tuned(stages=3),
    ],
    ids=["one node", "no edges", "apart", "negative", "many"],
)
def test_every_sheet_can_be_sent_for_an_awkward_answer(workspace):
    result = solved(workspace)
    for step in (1, 3):
        subject = Subject(workspace, result, View(step=step))
        sheets = [community_list(subject), relations(subject), node_table(subject)]
        sheets += [attribute_ranking(subject, ranked_attributes(subject), None)]
        sheets += [community_card(subject, slot) for slot in subject.slots[-2:]]
        sheets += [node_card(workspace, node, subject) for node in range(min(len(result.nodes), 6))]
        sheets += [
            relations(replace(subject, view=View(tie=(subject.slots[0], subject.slots[-1]))))
        ]
        assert all(len(pack(list(sheet))["value"]) > 2 for sheet in sheets)
        overview = overview_of(workspace, result, drawing_for(workspace).positions)
        assert len(overview.picture.slots) == np.count_nonzero(subject.sizes[: subject.stage.other])
    assert [sizes_of(workspace, choice) is None for choice in sizings(workspace)][1:3] == [
        True,
        False,
    ]
