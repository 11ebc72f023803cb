from itertools import combinations, product
from urllib.parse import urlencode

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as some

from tests.app.learn.reading import affinities, costs, energy, equations, read
from tsos_app.learn.sandbox.drawing import STARTS, read_drawing, start_from
from tsos_app.state.links import follow, link_to
from tsos_app.state.sketch import Sketch, read_sketch
from tsos_app.state.view import View
from tsos_core import InputError


def edit(verb, **details):
    return {"type": "sketch", "verb": verb, **details}


def random_sketch(seed):
    """Connected, and with weights for every other seed."""
    random, sketch = np.random.RandomState(seed), Sketch()
    graph = nx.connected_watts_strogatz_graph(5 + seed, 2 + 2 * (seed > 2), 0.6, seed=seed)
    for _ in graph:
        sketch = sketch.placed(sketch.free_name, *random.randint(800, size=2))
    for ends in graph.edges:
        sketch = sketch.tied(
            *(chr(65 + end) for end in ends), random.choice([0.5, 1, 3]) if seed % 2 else 1
        )
    return sketch


@pytest.mark.parametrize("seed", range(6))
def test_the_arithmetic_against_dense_matrices_and_every_colouring(seed):
    sketch, tau, delta = random_sketch(seed), [0, 0.1, 0.5, 0.05, 1, 0.25][seed], 0.5
    nodes, graph = list(sketch.places), nx.Graph(list(map(tuple, sketch.weights)))
    mean = np.mean(list(sketch.weights.values()))
    w = (
        {frozenset(e): x / mean for e, x in sketch.weights.items()}
        if seed % 2
        else affinities(graph)
    )
    address = (
        f"step=sandbox&net={sketch.text}&blue=A&orange=DE&painted=BD&tau={tau}&delta={delta}&part="
    )

    texts = read(address + "edges").pictures[0].edge_texts
    assert [text.split()[-1] for text in texts] == [
        f"{w[frozenset(e)]:.2f}" for e in sorted(sketch.weights)
    ]

    p, cost = costs(nodes, w, "A", "DE")
    rows = read(address + "prior").rows
    assert len(rows) == len(nodes) - 3
    for name, *cells in rows:
        i = nodes.index(name)
        assert list(map(float, cells[2:])) == pytest.approx([p[i, 0], *cost[i]], abs=0.0051)

    cut = read(address + "cut")
    colourings = [c for c in product((0, 1), repeat=len(nodes)) if (c[0], c[3], c[4]) == (0, 1, 1)]
    least = min(energy(nodes, w, cost, tau, "ADE", c) for c in colourings)
    yours = energy(nodes, w, cost, tau, "ADE", [int(node not in "AB") for node in nodes])
    assert [shown for _, shown in equations(cut.formulas[0])] == pytest.approx(
        [least, yours], abs=0.0051
    )
    assert ("as cheap as the best" in cut.words) == (yours <= least * 1.001 + 1e-9)

    seen, cores = read(address + "confidence"), nx.core_number(graph)
    pi = np.array(
        [
            [cores[n] * max(w.get(frozenset((n, s)), 0) for s in side) for side in ("A", "DE")]
            for n in nodes
        ]
    )
    bars = pi.mean(axis=0) + delta * pi.std(axis=0)
    assert [shown for _, shown in equations(seen.formulas[0])] == pytest.approx(bars, abs=0.0051)
    for name, side, *_, shown, added in seen.rows:
        own, bar = pi[nodes.index(name), int(side == "orange")], bars[int(side == "orange")]
        assert (float(shown), added == "yes") == (pytest.approx(own, abs=0.0051), own >= bar > 0)


@pytest.mark.parametrize("part", ["edges", "prior", "cut", "confidence"])
def test_every_start_and_awkward_drawing_has_something_to_say(part):
    awkward = ["net=A1.1", "net=A1.1_B9.9_AB&blue=A", "net=A1.1_B9.9_AB&blue=AB&orange=B"]
    apart = "net=A1.1_B9.9_C5.50_D70.7_E90.90_AB_CD&blue=A&orange=B&painted=C"
    for state in (*(f"case={name}" for name in STARTS), *awkward, apart):
        seen = read(f"step=sandbox&part={part}&{state}")
        assert seen.step.caption and "nan" not in seen.words + "".join(seen.formulas)
    if part == "cut":
        assert seen.pictures[0].slots.tolist() == [0, 1, -1, -1, -1]


def test_edits_undo_and_the_address():
    seen = read("step=sandbox&case=blank").after(
        edit("add", place=[10, 20], **{"from": None}),
        edit("add", place=[2000, 20], **{"from": "A"}),
        edit("add", place=[50, 50], **{"from": None}),
        edit("tie", ends=["C", "B"]),
        *(edit("seed", node=node) for node in "ACC"),
        edit("paint", node="B"),
    )
    drawn = {"net": "A10.20_B1000.20_C50.50_AB_BC", "blue": "A", "orange": "C", "painted": "B"}
    assert seen.fields == {"step": "sandbox", "part": "cut", **drawn}
    assert read(urlencode(seen.fields)).words == seen.words
    erased = seen.after(
        edit("erase", node="C"),
        edit("tie", ends=["A", "C"]),
        edit("add", place=[1, 1], **{"from": None}),
    )
    assert (erased.fields["net"], "orange" in erased.fields) == ("A10.20_B1000.20_C1.1_AB", False)
    assert erased.after({"type": "undo"}, {"type": "undo"}).fields == seen.fields
    refused = seen.after(edit("paint", node="A"))
    assert "A is a seed" in refused.words and refused.fields == seen.fields


def test_edges_can_be_typed():
    typed = start_from("path").with_typed("a-b, BC:2.5; cz")
    assert typed.sketch.weights == {"AB": 1, "BC": 2.5, "CZ": 1}
    assert typed.with_typed(typed.typed) == typed
    for text, cause in (("AB C", "no edge"), ("AA", "two different"), ("AB:0", "from 0.01 to 100")):
        with pytest.raises(InputError, match=cause):
            typed.with_typed(text)


def test_the_largest_drawing_opens_in_explore():
    random, sketch = np.random.RandomState(0), Sketch()
    for _ in range(26):
        sketch = sketch.placed(sketch.free_name, *random.randint(800, size=2))
    for ends in random.permutation(list(combinations(sketch.places, 2)))[:100]:
        sketch = sketch.tied(*map(str, ends), random.uniform(10, 100))
    with pytest.raises(InputError, match="26 nodes at most"):
        sketch.placed(sketch.free_name, 0, 0)
    workspace = read_drawing({"net": sketch.text, "blue": "AB", "orange": "Z"}).workspace.tuned(
        tau=0.3
    )
    opened, _ = follow(link_to(workspace, View()))
    assert opened.named_seeds() == {"A": "Blue", "B": "Blue", "Z": "Orange"}
    assert opened.settings == workspace.settings
    assert read_sketch(opened.dataset.sketch) == sketch
    assert opened.network.weights.tolist() == [w for _, w in sorted(sketch.weights.items())]


@settings(max_examples=50, derandomize=True, deadline=None)
@given(some.lists(some.from_regex(r"[A-C][A-C]?\d{0,4}\.?\d{0,3}", fullmatch=True), max_size=6))
def test_any_text_is_a_drawing_or_is_refused(parts):
    try:
        sketch = read_sketch("_".join(["A1.1", "B2.2", *parts]))
    except InputError:
        return
    assert read_sketch(sketch.text) == sketch
