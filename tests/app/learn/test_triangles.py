"""The steps on the two triangles, held against networkx and every colouring that there is."""

from itertools import combinations, product

import networkx as nx
import pytest

from tests.app.learn.reading import affinities, costs, energy, near, read, similarities
from tsos_app.learn.triangles import triangles

NODES = list("ABCDEF")
EDGES = ["AB", "AC", "BC", "CD", "DE", "DF", "EF"]
GRAPH = nx.Graph(map(tuple, EDGES))
W = affinities(GRAPH)
P, M = costs(NODES, W, ["A"], ["F"])
PRICES = [f"{W[frozenset(edge)]:.2f}" for edge in EDGES]


def cost(sides):
    return energy(NODES, W, M, 0.5, "AF", sides)


@pytest.mark.parametrize("edge", EDGES)
def test_the_messages_and_the_prices(edge):
    seen = read("step=routes&reveal=1").after({"type": "edge", "edge": EDGES.index(edge)})
    routes = {pair: "".join(nx.shortest_path(GRAPH, *pair)) for pair in combinations(NODES, 2)}
    pairs = ["↔".join(pair) for pair, route in routes.items() if edge in route]
    counts, prices = (step.pictures[0].edge_texts for step in seen.story.steps)
    assert seen.step.caption.count("↔") == len(pairs) == int(counts[EDGES.index(edge)])
    assert all(pair in seen.step.caption for pair in pairs)
    assert prices == PRICES
    assert "C–D carries 9 messages" in seen.words


@pytest.mark.parametrize(
    ("node", "lit"),
    [("B", {("C", 0)}), ("C", {("B", 0), ("D", 1)}), ("D", {("C", 0), ("E", 1)})],
)
def test_the_friends_in_common_are_lit(node, lit):
    seen = read(f"step=friends&reveal=1&node={node}")
    overlay = seen.pictures[0].overlay
    assert {(NODES[friend], slot) for friend, slot in overlay.lit_nodes} == lit
    assert all(f"the friend {friend} in common" in seen.words for friend, _ in lit)
    for other, note in overlay.notes:
        assert int(note.split()[0]) == round(100 * P[other].max())
        assert note.endswith(("blue", "orange")[P[other].argmax()])
    assert seen.numbers("so C is # % blue") == [round(100 * P[2, 0])]
    likeness = similarities(NODES, W)[2, [0, 5]]
    assert seen.numbers("to A is #. Its likeness to F, across the cheap bridge, is only #") == near(
        likeness, 3
    )


@pytest.mark.parametrize("clicks", ["", "C", "B", "CD", "BDE"])
def test_the_bill_adds_up(clicks):
    seen = read("step=bill&reveal=1&guess=both").click(*clicks, network=triangles().network)
    [picture] = seen.pictures
    orange = {"C", "D", "E", "F"} ^ set(clicks)
    assert picture.slots.tolist() == [node in orange for node in NODES]
    assert float(picture.title.split()[-1]) == pytest.approx(cost(picture.slots), abs=0.02)
    assert seen.numbers("You had it. #.") == [pytest.approx(cost([0, 0, 1, 1, 1, 1]), abs=0.006)]


def test_the_flow_is_the_largest_and_no_colouring_costs_less():
    seen = read("step=pipes&reveal=1")
    pipes = nx.Graph([(*edge, {"capacity": w}) for edge, w in W.items()])
    [flow] = seen.numbers("Answer. #.")
    assert flow == pytest.approx(nx.maximum_flow_value(pipes, "A", "F"))
    assert flow == pytest.approx(min(cost([0, *free, 1]) for free in product((0, 1), repeat=4)))
    drawn = dict(zip(EDGES, seen.pictures[0].overlay.pipes, strict=True))
    assert [edge for edge, (_, filled) in drawn.items() if filled] == ["AC", "CD", "DF"]
    assert [edge for edge, (width, filled) in drawn.items() if filled == width] == ["CD"]
    for step, pipe in zip(seen.story.steps, ("AC", "CD", "DF"), strict=True):
        [picture] = step.pictures
        assert (
            pipe in [EDGES[edge] for edge in picture.marked_edges] and "–".join(pipe) in step.title
        )
        cuts = energy(NODES, W, 0 * M, 0.5, "AF", picture.slots)
        assert float(step.figures.split()[-1]) == pytest.approx(cuts, abs=0.011)


def test_cutting_a_fine_s_pipe_is_paying_the_fine():
    seen = read("step=fine-pipes&reveal=1&guess=A")
    assert "You had it" in seen.words
    for step, side in zip(seen.story.steps, (0, 1), strict=True):
        [picture] = step.pictures
        assert picture.slots.tolist() == [0, 0, side, 1, 1, 1]
        assert picture.overlay.extra_pipes == [(0, 2, f"C's fine: {0.5 * M[2, 1]:.2f}")]
        assert float(step.figures.split()[-1]) == pytest.approx(cost(picture.slots), abs=0.011)
