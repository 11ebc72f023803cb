"""The files in tests/files, whole, saved in other ways, cut short and damaged."""

import bz2
import gzip
import io
import json
import lzma
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tsos_core import InputError, Network, read_network, read_seeds
from tsos_core.files.project_format import network_from_json, network_to_json
from tsos_core.files.read import attach_node_table, read_bytes, read_seed_bytes

FOLDER = Path(__file__).parents[3] / "files"
EXPECTED = json.loads((FOLDER / "expected.json").read_text(encoding="utf-8"))
SEEDS = json.loads((FOLDER / "expected_seeds.json").read_text(encoding="utf-8"))
READABLE = [name for name, entry in EXPECTED.items() if not entry.get("refuse")]
TEXTS = [name for name in READABLE if not name.endswith((".xlsx", ".zip", ".gz", ".npy", ".npz"))]
SELF_CLOSING = [n for n in TEXTS if n.endswith(("ml", "gexf", "json", "cyjs", "dot", ".dl", ".cx"))]
SELF_CLOSING.remove("apoc_lines.json")  # a record a line, so it can be cut between two
PIECES = [bytes([mark]) for mark in b" \t\n,;\"'#%[]{}<>*=:-.09e\xff\0\\"]
PIECES += [b"", b"\n\n", b"99999999999", b"nan", b"null", "²".encode(), b"\\ud800", b"&#0;"]


@pytest.mark.parametrize("name", READABLE)
def test_each_file_is_read_as_expected(name):
    want = EXPECTED[name]
    table = FOLDER / want["node_table"] if "node_table" in want else None
    network = read_network(FOLDER / name, node_table=table)
    assert network.weights is None or not want.get("unweighted")
    if "attribute" in want:
        node, attribute, value = want["attribute"]
        assert network.attributes[attribute][network.index[node]] == value
    assert (len(network.nodes), len(network.edges)) == (want["nodes"], want["edges"])
    assert set(want.get("has_nodes", ())) <= set(network.nodes)
    assert set(want.get("has_labels", ())) <= set(network.labels)
    if "weight" in want:
        *ends, weight = want["weight"]
        names = network.labels if "has_labels" in want else network.nodes
        edges = [{names[u], names[v]} for u, v in network.edges]
        weights = np.ones(len(edges)) if network.weights is None else network.weights
        assert weights[edges.index(set(ends))] == pytest.approx(weight)


@pytest.mark.parametrize("name", SEEDS)
def test_each_seeds_file_is_read_as_expected(name):
    want = SEEDS[name]
    seeds = read_seeds(FOLDER / name, read_network(FOLDER / want["network"])).seeds
    groups = sorted(sorted(n for n in seeds if seeds[n] == group) for group in set(seeds.values()))
    assert seeds == want.get("seeds") or groups == want.get("groups")


def test_an_open_file_is_read_and_anything_else_is_an_input_error():
    path = FOLDER / "semicolon_cp1252.csv"
    expected = network_to_json(read_network(path))
    with path.open("rb") as binary, path.open(encoding="cp1252") as text:
        for file in (binary, text, io.BytesIO(path.read_bytes())):
            assert network_to_json(read_network(file)) == expected
    with path.open(encoding="utf-8") as wrongly_opened:
        for other in (None, 0, 2.5, [("a", "b")], np.eye(2), binary, wrongly_opened, "a\0b"):
            with pytest.raises(InputError):
                read_network(other)
    with pytest.raises(InputError, match="no override “wieght”"):
        read_network(path, wieght="Gewicht")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("node_table_only.csv", "lists nodes but has no edges"),
        ("harbours_nodes.csv", "lists nodes but has no edges"),
        ("staff_departments.csv", "lists nodes but has no edges"),
        ("seeds_pajek.clu", "give this file as the seeds"),
        ("cut_short.graphml", "incomplete.*line 11"),
        ("absent.csv", "Cannot open"),
    ],
)
def test_refusals(name, cause):
    with pytest.raises(InputError, match=cause):
        read_network(FOLDER / name)


@pytest.mark.parametrize("name", READABLE)
def test_the_name_the_packing_and_the_decisions_change_nothing(name):
    data = (FOLDER / name).read_bytes()
    reading = read_bytes(data, name)
    for other in (
        read_bytes(data, "misleading.csv"),
        read_bytes(data, name, reading.used),
        *(read_bytes(module.compress(data), "download") for module in (gzip, bz2, lzma)),
    ):
        assert network_to_json(other.network) == network_to_json(reading.network)


@pytest.mark.parametrize("name", TEXTS)
def test_encodings_and_line_ends_change_nothing(name):
    data = (FOLDER / name).read_bytes()
    reading = read_bytes(data, name)
    text = data.decode(reading.used.encoding).removeprefix("\ufeff").replace("\r\n", "\n")
    for encoding, end in (("utf-8-sig", "\r\n"), ("utf-16", "\r"), ("utf-8", " \n\n")):
        other = read_bytes(text.replace("\n", end).encode(encoding), name)
        assert network_to_json(other.network) == network_to_json(reading.network)


@pytest.mark.parametrize("name", SELF_CLOSING + sorted(set(READABLE) - set(TEXTS)))
def test_a_file_that_is_cut_short_is_refused(name):
    data = (FOLDER / name).read_bytes().rstrip()
    for length in np.linspace(len(data) // 4, len(data) - 1, 12, dtype=int):
        with pytest.raises(InputError, match=r"incomplete|cut off|Line \d"):
            read_bytes(data[:length], name)


def test_reading_in_small_steps_changes_nothing(monkeypatch):
    whole = [network_to_json(read_network(FOLDER / name)) for name in READABLE]
    for size in (
        "grid._BATCH_CELLS",
        "grid._ENCODED_CELLS",
        "delimited._BLOCK",
        "numbers._BLOCK_CELLS",
    ):
        monkeypatch.setattr(f"tsos_core.files.read.tables.{size}", 5)
    assert [network_to_json(read_network(FOLDER / name)) for name in READABLE] == whole


def assert_sound_or_refused(data, name):
    with suppress(InputError):
        stored = network_to_json(read_bytes(data, name).network)
        try:
            network_from_json(stored)
        except InputError as error:
            pytest.fail(f"an unsound network was built: {error}")


@settings(max_examples=600, derandomize=True, deadline=None)
@given(
    st.sampled_from(list(EXPECTED)),
    st.lists(
        st.tuples(st.integers(0, 9999), st.integers(0, 6), st.sampled_from(PIECES)), max_size=4
    ),
)
def test_a_damaged_file_gives_a_sound_network_or_an_input_error(name, changes):
    data = (FOLDER / name).read_bytes()
    for place, length, piece in changes:
        place %= len(data) + 1
        data = data[:place] + piece + data[place + length :]
    assert_sound_or_refused(data, name)


@settings(max_examples=300, derandomize=True, deadline=None)
@given(
    st.lists(
        st.lists(
            st.sampled_from(["", "a", "b", "0", "1", "2", ".5", "id", "to", "from", "#"]),
            max_size=5,
        ),
        max_size=6,
    ),
    st.sampled_from(",;\t "),
)
def test_any_small_table_gives_a_sound_network_or_an_input_error(rows, separator):
    data = "\n".join(map(separator.join, rows)).encode()
    assert_sound_or_refused(data, "table")
    network = Network(("0", "1", "2", "a"), ("b", "1", "2", "a"), [])
    with suppress(InputError):
        assert set(read_seed_bytes(data, "table", network).seeds) <= set(network.nodes)
    with suppress(InputError):
        assert attach_node_table(network, data, "table").network.nodes == network.nodes


@settings(max_examples=100, derandomize=True, deadline=None)
@given(st.lists(st.tuples(*[st.integers(0, 5)] * 2, st.integers(-3, 9)), min_size=1, max_size=30))
def test_merging_agrees_with_a_dictionary(rows):
    sums, expected = {}, {}
    for source, target, weight in rows:
        sums[source, target] = sums.get((source, target), 0) + weight
    for (source, target), weight in sums.items():
        if source != target:
            pair = frozenset((str(source), str(target)))
            expected[pair] = max(expected.get(pair, weight), weight, key=lambda w: (abs(w), -w))
    text = "source,target,weight\n" + "".join(f"{u},{v},{w}\n" for u, v, w in rows)
    network = read_bytes(text.encode(), "edges.csv").network
    pairs = [frozenset(network.nodes[end] for end in edge) for edge in network.edges]
    assert list(zip(pairs, network.weights if pairs else (), strict=True)) == list(expected.items())
    assert network.nodes == tuple(dict.fromkeys(str(end) for row in rows for end in row[:2]))
