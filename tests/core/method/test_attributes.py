"""Attributes as evidence, through `detect`."""

import datetime
import tracemalloc

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

from benchmarks.shapes import blocks
from tsos_core import InputError, Network, detect, node_uncertainty
from tsos_core.datasets.samples import TRUTH

# The ties say something about the four communities, and leave much to learn.
_PLANTED = blocks(np.random.RandomState(0), [150] * 4, degree=6, mixing=0.5)
NETWORK = Network(_PLANTED.nodes, _PLANTED.labels, _PLANTED.edges)
COLUMNS = np.array(_PLANTED.attributes[TRUTH], int)
SIZE = len(COLUMNS)
SEEDS = {NETWORK.nodes[n]: k for k in range(4) for n in np.flatnonzero(k == COLUMNS)[:4]}


def framed(**columns):
    return pd.DataFrame(columns, index=list(NETWORK.nodes))


def words(random, size=SIZE, columns=COLUMNS):
    """Ten words a node: half from its community's own 40, and half from all 400."""
    own = 40 * columns[:, None] + random.integers(0, 40, (size, 10))
    return np.where(random.random((size, 10)) < 0.5, own, random.integers(0, 400, (size, 10)))


def counts_of(used, width=400):
    rows = np.arange(len(used)).repeat(used.shape[1])
    return sparse.csr_array((np.ones(used.size), (rows, used.ravel())), shape=(len(used), width))


def useful(kind):
    random = np.random.default_rng(1)
    near = COLUMNS + random.normal(0, 0.25, SIZE)
    start, used = datetime.date(2001, 1, 1), words(random)
    return {
        "category": lambda: framed(a=[f"v{3 * k + random.integers(3)}" for k in COLUMNS]),
        "number": lambda: framed(a=np.exp(near)),
        "number as text": lambda: framed(a=[f"{x:.3f}".replace(".", ",") for x in near]),
        "date": lambda: framed(a=[start + datetime.timedelta(days=int(400 * x)) for x in near]),
        "place": lambda: framed(lat=20 * (COLUMNS // 2) + near % 1, lon=30 * (COLUMNS % 2) + near),
        "text": lambda: framed(a=[" ".join(f"w{word}" for word in row) for row in used]),
        "Chinese": lambda: framed(a=["".join(2 * chr(0x4E00 + w) for w in row) for row in used]),
        "lists": lambda: framed(a=[[f"tag{word}" for word in row] for row in used]),
        "sparse matrix": lambda: sparse.csc_matrix(counts_of(used)),
        "wide frame": lambda: pd.DataFrame(counts_of(used).toarray(), index=list(NETWORK.nodes)),
        "dense matrix": lambda: np.eye(20)[COLUMNS] * 4 + random.normal(size=(SIZE, 20)),
        "narrow array": lambda: np.column_stack([near, random.random(SIZE)]),
    }[kind]()


def useless(seed=2):
    random = np.random.default_rng(seed)
    return framed(
        colour=random.choice(list("rgbcmyk"), SIZE),
        luck=random.random(SIZE),
        motto=[
            " ".join(f"w{word}" for word in row) for row in words(random)[random.permutation(SIZE)]
        ],
    )


def run(attributes=None, seeds=SEEDS, network=NETWORK, **options):
    return detect(network, seeds, prior="auto", attributes=attributes, **options)


def right(result, stage=-1):
    found = result.stages[stage].partition
    return np.mean([found[node] == own for node, own in zip(NETWORK.nodes, COLUMNS, strict=True)])


@pytest.mark.parametrize(
    "kind",
    [
        *("category", "number", "number as text", "date", "place", "text", "Chinese", "lists"),
        *("sparse matrix", "wide frame", "dense matrix", "narrow array"),
    ],
)
def test_every_kind_of_useful_attribute_helps(kind):
    assert right(run()) < 0.7
    assert right(run(useful(kind))) > 0.85


@pytest.mark.parametrize("kind", ["category", "number", "date", "place", "text"])
def test_gaps_may_be_anywhere(kind):
    frame = useful(kind).astype(object)
    frame = frame.mask(np.random.default_rng(3).random(frame.shape) < 0.3)
    assert right(run(frame)) > right(run()) + 0.1


@pytest.mark.parametrize("seed", range(4))
def test_useless_attributes_do_no_harm(seed):
    assert right(run(useless(seed))) > right(run()) - 0.04


def test_the_useful_column_counts_most_among_useless_ones():
    result = run(useless().join(useful("category")))
    assert right(result) > 0.85
    assert result.attribute_shares["a"] > 0.8
    assert sum(result.attribute_shares.values()) == pytest.approx(1)
    assert result.attributes == ("colour", "luck", "motto", "a")


def test_an_id_and_a_constant_say_nothing_though_the_ids_follow_the_communities():
    result = run(framed(row=range(SIZE), code=[f"E-{n:04}" for n in range(SIZE)], planet="Earth"))
    assert result.partition == run().partition
    assert result.attribute_shares == {"row": 0, "code": 0, "planet": 0}


def test_the_second_stage_learns_from_the_added_seeds_and_delta_sets_their_number():
    text = useful("text")
    results = [run(text, delta=delta) for delta in (0, "auto", 2.5, 50)]
    counts = [len(result.stages[0].added) for result in results]
    assert counts[0] > counts[1] > counts[2] > counts[3] == 0
    assert 0 < results[1].delta < 10
    assert right(results[1]) > right(results[1], 0) + 0.02
    assert results[3].partition == results[3].stages[0].partition == results[1].stages[0].partition


def test_confidence_is_graded_and_reaches_past_the_seeds_neighbours():
    first = run().stages[0]
    graph = nx.Graph((NETWORK.nodes[a], NETWORK.nodes[b]) for a, b in NETWORK.edges)
    assert set(first.added) - nx.node_boundary(graph, SEEDS)
    assert len(np.unique(first.pi)) > SIZE / 2
    assert first.threshold == pytest.approx(first.pi.mean(0) + run().delta * first.pi.std(0))


def test_an_added_seed_can_be_set_free_and_the_users_own_cannot():
    result = run(useful("category"), delta=0)
    first, second = result.stages
    freed = set(first.added) - set(second.seeds)
    assert any(second.partition[node] != first.added[node] for node in freed)
    assert SEEDS.items() <= second.seeds.items() <= second.partition.items()


def test_with_other_the_second_stage_takes_nodes_in_and_leaves_nodes_out():
    seeds, truth = {node: k for node, k in SEEDS.items() if k == 0}, COLUMNS == 0
    result = run(useful("text"), seeds, exhaustive=False)
    alone = run(None, seeds, exhaustive=False).stages[-1].members == 0
    first, second = (stage.members == 0 for stage in result.stages)
    assert (second & ~first).any() and (first & ~second).any()

    def f1(found):
        return 2 * (found & truth).sum() / (found.sum() + truth.sum())

    assert f1(second) > f1(first) > f1(alone)
    sizes = [
        (
            run(useful("text"), seeds, exhaustive=False, breadth=breadth).stages[-1].members == 0
        ).sum()
        for breadth in (0, 0.3, 0.5, 0.7, 1)
    ]
    assert sizes == sorted(set(sizes)) and sizes[0] < 10 and sizes[-1] > 0.95 * SIZE


def with_loners(values):
    """The network with a node that has no tie for each of `values`, and the attribute "a"."""
    nodes = (*NETWORK.nodes, *(f"loner{n}" for n in range(len(values))))
    own = (*(f"v{k}" for k in COLUMNS), *values)
    luck = tuple(np.random.default_rng(0).choice(list("abcd"), len(nodes)).tolist())
    return Network(nodes, nodes, NETWORK.edges, attributes={"a": own, "luck": luck})


def test_a_node_with_no_path_to_a_seed_is_placed_by_its_attributes_and_marked():
    network = with_loners(["v2", "v0", "", "unheard of"])
    result = run(["a"], network=network)
    assert [result.partition[f"loner{n}"] for n in range(4)] == [2, 0, None, None]
    assert np.flatnonzero(result.stages[-1].placed).tolist() == [SIZE, SIZE + 1]
    table = result.to_frame().tail(4)
    assert table["status"].tolist() == ["placed by attributes"] * 2 + ["unreached"] * 2
    assert table["community_by_attributes"].tolist() == [2, 0, None, None]
    assert table["community_by_ties"].isna().all()
    assert 0 < node_uncertainty(result)["loner0"] < node_uncertainty(result)["loner2"] == 1
    assert not {"loner0", "loner1"} & set(result.stages[-1].seeds)


def test_a_useless_attribute_places_nobody():
    result = run("luck", network=with_loners(["v1"] * 20))
    assert not result.stages[-1].placed.any()
    assert result.partition["loner0"] is None


def test_with_other_a_loner_of_an_unseeded_kind_stays_out():
    seeds = {node: k for node, k in SEEDS.items() if k < 2}
    result = run(["a"], seeds, with_loners(["v1", "v3"]), exhaustive=False)
    assert [result.partition["loner0"], result.partition["loner1"]] == [1, None]


def test_names_a_frame_in_any_order_and_a_networkx_graph_agree():
    frame = useful("category").join(useless())
    columns = {name: tuple(map(str, frame[name])) for name in frame}
    named = Network(NETWORK.nodes, NETWORK.labels, NETWORK.edges, attributes=columns)
    graph = nx.Graph((int(NETWORK.nodes[a]), int(NETWORK.nodes[b])) for a, b in NETWORK.edges)
    expected = run(frame).partition
    assert run(list(columns)[::-1], network=named).partition == expected
    assert run(frame.sample(frac=1, random_state=0)).partition == expected
    found = run(frame, {int(node): k for node, k in SEEDS.items()}, graph).partition
    assert {str(node): k for node, k in found.items()} == expected


@pytest.mark.parametrize("kind", ["category", "sparse matrix", "dense matrix"])
def test_the_callers_table_is_not_changed_and_is_read_again_once_it_is(kind):
    attributes = useful(kind)
    before = attributes.copy()
    assert right(run(attributes)) > 0.85
    assert not (attributes != before).sum().any()
    if kind == "sparse matrix":
        attributes.data[:] = 0
    else:
        attributes[:] = "same" if kind == "category" else 1
    assert run(attributes).partition == run().partition


@pytest.mark.parametrize(
    ("attributes", "options", "message"),
    [
        (["title"], {}, "no attribute “title”. It has none"),
        (["b"], {"network": with_loners([])}, "no attribute “b”. Choose among “a”, “luck”"),
        (np.ones((5, 2)), {}, f"have 5 rows, and the network has {SIZE} nodes"),
        (sparse.eye(5), {}, "have 5 rows"),
        (useless().head(5), {}, "have 5 rows"),
        (useless().reset_index(drop=True).add_prefix("n", axis=0), {}, "no row for the node '0'"),
        (useless()[["luck", "luck"]], {}, "same name"),
        (np.ones((SIZE, 2, 2)), {}, "no table"),
        ({"a": 1}, {}, "no table"),
        ([[1, 2], [3]], {}, "differ in length"),
    ],
)
def test_attributes_that_cannot_be_used_get_a_clear_message(attributes, options, message):
    with pytest.raises(InputError, match=message):
        run(attributes, **options)


@pytest.mark.parametrize("attributes", [["a"], useless(), np.ones((SIZE, 3))])
def test_another_prior_refuses_attributes(attributes):
    with pytest.raises(InputError, match="'paper' goes by the ties alone"):
        detect(with_loners([]), SEEDS, attributes=attributes)


def test_no_attributes_are_the_default_and_suit_any_prior():
    assert detect(NETWORK, SEEDS, attributes=[]).partition == detect(NETWORK, SEEDS).partition
    assert run(network=with_loners([])).partition == run().partition


def test_a_wide_sparse_matrix_is_never_made_dense():
    used = words(np.random.default_rng(0)) * 5000
    matrix = counts_of(used, width=2_000_000)  # 9.6 GB if it were dense
    run(useful("sparse matrix"))
    tracemalloc.start()
    result = run(matrix)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert right(result) > 0.85 and peak < 100e6


CELLS = st.one_of(
    st.none(),
    st.floats(),
    st.integers(-3, 3),
    st.text(max_size=6),
    st.dates(),
    st.sampled_from(["a", "b", "a b", "1e999", "-", "12.5, 300.1", "2020-13-45"]),
)


@settings(max_examples=60, deadline=None, derandomize=True)
@given(st.data(), st.integers(2, 14), st.booleans())
def test_any_cells_on_any_small_network_give_a_sound_answer(data, size, exhaustive):
    graph = nx.gnp_random_graph(size, data.draw(st.floats(0, 1)), seed=size)
    column = st.lists(CELLS, min_size=size, max_size=size)
    numbers = st.lists(st.floats(-90, 90), min_size=size, max_size=size)
    frame = pd.DataFrame(
        data.draw(st.fixed_dictionaries({"a": column, "lat": numbers})), dtype=object
    )
    frame["lon"] = data.draw(numbers)
    wide = np.array(data.draw(st.lists(st.floats(), min_size=9 * size, max_size=9 * size)))
    seeds = data.draw(st.dictionaries(st.integers(0, size - 1), st.integers(0, 2), min_size=1))
    for attributes in (frame, wide.reshape(size, 9), sparse.csr_array(wide.reshape(size, 9))):
        result = run(attributes, seeds, graph, exhaustive=exhaustive, stages=3)
        assert seeds.items() <= result.partition.items()
        for stage in result.stages:
            assert stage.p.sum(axis=1) == pytest.approx(1) and np.isfinite(stage.pi).all()
            assert stage.seeds.items() <= stage.partition.items()
        assert result.to_frame()["uncertainty"].between(0, 1).all()
