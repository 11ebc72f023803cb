import networkx as nx
import numpy as np
import pytest

from tests.app.explore.test_loading import finish
from tsos_app.explore.loading import load_file, load_node_table
from tsos_app.session.new_version import carry_over, offer_to_carry_over
from tsos_app.session.placing import drawing_for
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Upload

CLUB = nx.karate_club_graph()


def load(visit, graph, name):
    rows = "".join(f"{a},{b}\n" for a, b in graph.edges)
    load_file(visit, Upload(f"source,target\n{rows}".encode(), name))
    return finish(visit)


def places(workspace):
    return dict(
        zip(
            workspace.network.nodes, drawing_for(workspace).with_moves(workspace.moved), strict=True
        )
    )


@pytest.fixture
def visit():
    visit = Visit()
    load(visit, CLUB, "club.csv")
    load_node_table(visit, b"id,name,role\n0,Hi,teacher\n33,John,officer\n", "people.csv")
    index = finish(visit).network.index
    visit.change(lambda now: now.seeded([index["0"]], 0).seeded([index["33"], index["30"]], 1))
    visit.change(lambda now: now.renamed(1, "Board").with_moved(index["5"], (7.0, 9.0)))
    return visit


def test_what_remains_keeps_its_seeds_names_and_places(visit):
    before, later = places(visit.workspace), CLUB.copy()
    later.remove_node(33)
    later.add_edges_from([(16, 40), (40, 41), (50, 51)])
    load(visit, later, "corrected.csv")
    assert "1 seed is gone: John." in offer_to_carry_over(visit).text
    carry_over(visit)
    workspace, after = visit.workspace, places(visit.workspace)
    assert workspace.named_seeds() == {"0": "Community 1", "30": "Board"}
    assert (workspace.labels[0], workspace.attributes["role"][0]) == ("Hi", "teacher")
    assert all((after[node] == before[node]).all() for node in before if node != "33")
    assert np.linalg.norm(after["40"] - after["16"]) < 100
    assert len({tuple(place) for place in after.values()}) == len(after)
    assert offer_to_carry_over(visit) is None


def test_another_network_with_numbered_nodes_is_no_version(visit):
    load(visit, nx.cycle_graph(34), "ring.csv")
    assert offer_to_carry_over(visit) is None
