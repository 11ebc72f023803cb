"""Archives, workbooks, NumPy arrays and stored networks, and the limits on them all."""

import gzip
import io
import json
import pickle
import tarfile
import zipfile
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pytest
from pyarrow import parquet
from scipy import sparse
from scipy.io import savemat

from tsos_core import InputError, Network
from tsos_core.files import limits
from tsos_core.files.json_text import load_json
from tsos_core.files.project_format import network_from_json, network_to_json
from tsos_core.files.read import Ambiguous, attach_node_table, read_bytes

EDGES = [("from", "to"), ("a", "b"), ("b", "c")]
POINTS = np.array([[0.0, 0], [0, 1], [9, 9], [9, 8]])
STORED = Network(
    ("b", "007", "é"), ("B", "B", "é"), [[2, 0], [0, 1]], [0.1 + 0.2, -1], np.eye(3, 2),
    {"side": ("x", "", "y")},
)  # fmt: skip


def zipped(members):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return stream.getvalue()


def workbook(**sheets):
    book, stream = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(stream)
    return stream.getvalue()


def saved(save, *arrays, **named):
    stream = io.BytesIO()
    save(stream, *arrays, **named)
    return stream.getvalue()


def test_a_zip_of_nodes_and_edges_is_one_network(sketch):
    members = {
        "x/nodes.csv": "id,label\n1,a\n2,b\n3,lone\n",
        "x/edges.csv": "source,target\n1,2\n",
        "__MACOSX/x/._edges.csv": "\0",
        "README.txt": "Hello",
    }
    assert sketch(zipped(members)) == "a-b | lone"


def test_a_zip_of_two_networks_is_a_question(sketch):
    data = zipped({"one.csv": "a,b\n", "two.csv": "c,d\n"})
    with pytest.raises(Ambiguous) as question:
        sketch(data)
    assert (question.value.option, question.value.choices) == ("member", ("one.csv", "two.csv"))
    assert sketch(data, member="two.csv") == "c-d"


def test_a_packed_tar(sketch):
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:bz2") as tar:
        for name, data in (("x/meta.x", b"name: x\n"), ("x/out.x", b"% sym\n1 2\n")):
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            tar.addfile(entry, io.BytesIO(data))
    assert sketch(stream.getvalue()) == "1-2"


def test_the_edge_sheet_is_found_or_asked_for(sketch):
    assert sketch(workbook(Notes=[("Made by", "us")], Sheet2=EDGES)) == "a-b | b-c"
    data = workbook(Spring=EDGES, Autumn=EDGES[:2])
    with pytest.raises(Ambiguous, match="Which sheet"):
        sketch(data)
    assert sketch(data, sheet="autumn") == "a-b"


def test_a_formula_without_a_value_is_not_an_empty_cell(read):
    with pytest.raises(InputError, match=r"Line 3.*formula"):
        read(workbook(Edges=[("from", "to", "weight"), ("a", "b", 1), ("b", "c", "=1+1")]))


def test_arrays_become_features_and_attributes(read, sketch):
    assert (
        sketch(saved(np.save, np.asfortranarray(POINTS)), neighbours=1, use_weights=False)
        == "0-1 | 2-3"
    )
    data = saved(np.savez_compressed, features=POINTS, labels=[3, 3, 5, 5], ids=list("abcd"))
    network = read(data, neighbours=1).network
    assert (network.nodes, network.attributes) == (tuple("abcd"), {"labels": tuple("3355")})


MATRIX = np.array([[0, 2, 0, 0], [2, 0, 0.5, 0], [0, 0.5, 0, 0], [0, 0, 0, 0]])
CSR = sparse.csr_array(MATRIX)
PARTS = {f"adj_{part}": getattr(CSR, part) for part in ("data", "indices", "indptr", "shape")}
EDGE_INDEX = np.array([[0, 1, 1, 2], [1, 0, 2, 1]])


@pytest.mark.parametrize(
    "data",
    [
        saved(np.save, MATRIX),
        *(saved(sparse.save_npz, CSR.asformat(f)) for f in ("csr", "csc", "coo", "dia", "bsr")),
        saved(np.savez, **PARTS, attr_matrix=POINTS, idx_to_node=np.array({})),
        saved(np.savez, x=POINTS, edge_index=EDGE_INDEX, edge_weight=[2, 2, 0.5, 0.5], y=[0] * 4),
    ],
    ids=lambda _: "",
)
def test_arrays_that_hold_a_network(sketch, data):
    assert sketch(data) == "0-1:2 | 1-2:0.5 | 3"


def test_an_array_of_edges_and_one_that_could_be_anything(sketch):
    assert sketch(saved(np.save, EDGE_INDEX)) == sketch(saved(np.save, EDGE_INDEX.T)) == "0-1 | 1-2"
    pairs = saved(np.save, np.array([[1, 70], [2, 80], [2, 90]]))
    with pytest.raises(Ambiguous, match="list of edges, or features"):
        sketch(pairs)
    assert sketch(pairs, shape="edges") == "1-70 | 2-80 | 2-90"


def test_an_array_of_images_keeps_its_thumbnails_through_a_node_table(read):
    network = read(saved(np.save, np.random.default_rng(0).random((12, 8, 8)))).network
    named = attach_node_table(network, b"id,kind\n0,a\n1,b\n", "kinds.csv").network
    assert named.images.shape == (12, 8, 8)


def test_matlab(read, sketch):
    data = saved(savemat, {"Problem": {"A": CSR, "name": "path"}, "side": [[7], [7], [8], [8]]})
    assert sketch(data) == "1-2:2 | 2-3:0.5 | 4"
    with pytest.raises(InputError, match="incomplete"):
        read(data[:200])


def test_parquet(read, sketch):
    frame = pd.DataFrame({"wer": [1, 2, 2], "wen": [2, 3, None], "calls": [2, 0.5, 1]}, [7, 5, 9])
    data = saved(frame.to_parquet)
    assert sketch(data) == "1-2:2 | 2-3:0.5"
    with pytest.raises(InputError, match="incomplete"):
        read(data[:-20])


@pytest.mark.parametrize("name", ["ties.xls", "ties.ods"])
def test_other_workbooks(read, name):
    network = read((Path(__file__).parents[3] / "files" / name).read_bytes()).network
    assert (network.nodes, network.labels) == (("101", "102", "103"), ("Ash", "Béck", "Cove"))
    assert network.weights.tolist() == [2, 0.5]


@pytest.mark.parametrize(
    ("data", "name", "cause"),
    [
        (gzip.compress(b"X\n\0\0\0\3\0\4"), "g.rds", "R data file.*write_graph"),
        (gzip.compress(b"RDX3\nX\n\0"), "download", "R data file"),
        (zipped({"CytoscapeSession-1/3.0.0.version": ""}), "s.cys", "Cytoscape session.*Export"),
        (zipped({"Project_xml": ""}), "download", "Gephi project.*Export"),
        (b"\x89HDF\r\n\x1a\n\0", "cells.h5ad", "AnnData.*save_npz"),
        (b"MATLAB 7.3 MAT-file\0", "big.mat", "-v7"),
        (b"\xd0\xcf\x11\xe0\0\0", "old.xls", "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_known_format_that_is_not_read_is_named(read, data, name, cause):
    with pytest.raises(InputError, match=cause):
        read(data, name)


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (saved(np.savez, **PARTS | {"adj_indices": [9, 0, 2, 1]}), "do not fit"),
        (saved(np.savez, **PARTS | {"adj_shape": [10**9, 10**9]}), "1,000,000"),
        (b"p edge 1000000000 1\n", "1,000,000"),
        (saved(np.save, np.array([{}, {}])), "pickled"),
        (saved(np.savez, features=POINTS, labels=np.array([None] * 4)), "pickled"),
        (pickle.dumps([1]), "pickle"),
        (saved(np.save, POINTS)[:-9], "incomplete"),
        (saved(np.save, POINTS).replace(b"(4, 2), }" + b" " * 9, b"(4000000000, 2), }"), "limit"),
        (b"*Vertices 1000000000\n", "1,000,000"),
        (b"dl n=1000000000\ndata:\n", "1,000,000"),
        (b"dl n=900000\ndata:\n0", "limit"),
        (b"%%MatrixMarket matrix coordinate real general\n1000000000 1000000000 1\n", "1,000,000"),
        (b"%%MatrixMarket matrix coordinate real general\n9 9 1000000000\n", "10,000,000"),
        (b'<!DOCTYPE graphml [<!ENTITY a "b">]><graphml>&a;</graphml>', "entity"),
        (b"<graphml>" + b"<graph>" * 100, "nested"),
        (b"[" * 10_000, "nested"),
        (b"graph [" + b" a [" * 100, "nested"),
        (b"graph " + b"{" * 10_000, "nested"),
        (gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"a b")))), "packed more"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unsafe_and_oversized_files_are_refused(read, data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize(
    ("limit", "size", "data"),
    [
        ("MOST_FILE_BYTES", 8, b"a b\nb c\n"),
        ("MOST_UNPACKED_BYTES", 8, gzip.compress(b"a b\n") + gzip.compress(b"b c\n")),
        ("MOST_UNPACKED_BYTES", 8, zipped({"x": "a b\nb c\n"})),
        ("MOST_NODES", 3, b"a b\nb c\n"),
        ("MOST_NODES", 3, b"graph { a -- b -- c }"),
        ("MOST_EDGES", 2, b"a b\nb c\n"),
        ("MOST_EDGES", 2, b"graph { a -- b -- c }"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_at_a_limit_is_read_and_one_past_it_is_not(monkeypatch, sketch, limit, size, data):
    monkeypatch.setattr(limits, limit, size)
    assert sketch(data) == "a-b | b-c"
    monkeypatch.setattr(limits, limit, size - 1)
    with pytest.raises(InputError, match="limit"):
        sketch(data)


@pytest.mark.parametrize("name", ["mesh.graph", "mesh.txt"])
@pytest.mark.parametrize(("limit", "size"), [("MOST_NODES", 9), ("MOST_EDGES", 2)])
def test_a_metis_file_past_a_limit_is_not_taken_for_a_table(monkeypatch, read, name, limit, size):
    data = b"9 2\n2\n1 3\n2\n" + b"\n" * 6
    monkeypatch.setattr(limits, limit, size)
    assert len(read(data, name).network.nodes) == 9
    monkeypatch.setattr(limits, limit, size - 1)
    with pytest.raises(InputError, match=f"limit of {size - 1}"):
        read(data, name)


def test_a_large_first_id_is_no_count_of_metis_nodes(monkeypatch, read, sketch):
    with pytest.raises(InputError, match="limit of 1,000,000"):
        read(b"1000001 1\n2\n1\n", "mesh.graph")
    monkeypatch.setattr(limits, "MOST_NODES", 3)
    assert sketch(b"4 1\n1 2\n2 4\n1 4\n2 1\n", "ties.graph", use_weights=False).count("-") == 3


def repeated(text, rows):
    return pa.DictionaryArray.from_arrays(np.zeros(rows, np.int32), [text])


def parquet_with(notes, **options):
    rows = np.arange(len(notes))
    table = pa.table({"source": rows, "target": rows + 1, "note": notes})
    return saved(lambda stream: parquet.write_table(table, stream, **options))


@pytest.mark.parametrize("store_schema", [False, True])
@pytest.mark.parametrize("is_listed", [False, True])
def test_a_small_parquet_file_that_unpacks_to_gigabytes_names_the_limit(
    read, store_schema, is_listed
):
    notes = repeated("x" * 30_000, 100_000)
    if is_listed:
        notes = pa.ListArray.from_arrays(np.arange(len(notes) + 1, dtype=np.int32), notes)
    with pytest.raises(InputError, match="limit of 1,024 MB"):
        read(parquet_with(notes, store_schema=store_schema))


@pytest.mark.parametrize(
    ("notes", "options"),
    [
        (["x" * 999] * 2000, {"row_group_size": 300}),
        (
            ["x" * 999] * 2000,
            {"use_dictionary": False, "column_encoding": {"note": "DELTA_BYTE_ARRAY"}},
        ),
        ([{"text": "x" * 999, "count": 1}] * 2000, {}),
        (pa.array([[("key", "x" * 999)]] * 2000, pa.map_(pa.string(), pa.string())), {}),
        (pa.array([b"x" * 999] * 2000, pa.binary(999)), {}),
    ],
    ids=["groups", "prefixes", "record", "map", "fixed width"],
)
def test_parquet_s_texts_are_measured_before_they_are_read(monkeypatch, read, notes, options):
    data = parquet_with(notes, **options)
    assert len(read(data).network.edges) == 2000
    monkeypatch.setattr(limits, "MOST_UNPACKED_BYTES", 1_000_000)
    monkeypatch.setattr("tsos_core.files.read.tables.parquet._texts", pytest.fail)
    with pytest.raises(InputError, match="Unpacked, the file is larger than the limit"):
        read(data)


def test_brackets_inside_json_strings_are_no_nesting():
    value = ['\\"' + "[" * 200, "\\", "{" * 200]
    assert load_json(json.dumps(value).encode()) == value


def test_a_stored_network_comes_back_exactly():
    project = {"format": "tsos-project", "version": 1, "network": network_to_json(STORED)}
    network = read_bytes(json.dumps(project).encode(), "project.json").network
    for name in ("nodes", "labels", "edges", "weights", "positions"):
        np.testing.assert_array_equal(getattr(network, name), getattr(STORED, name))
    assert network.attributes == STORED.attributes


@pytest.mark.parametrize(
    "change",
    [
        {"nodes": ["a", "a", "b"]},
        {"nodes": [1, 2, 3]},
        {"labels": ["a", "b", "\ud800"]},
        {"edges": [[0, 3], [0, 1]]},
        {"edges": [[0, 1], [1, 0]]},
        {"edges": [[1, 1], [0, 1]]},
        {"edges": [[0, True], [0, 2]]},
        {"edges": [[0, 1, 2], [1]]},
        {"weights": [1]},
        {"weights": [1, 10**400]},
        {"positions": [[0, 0], [0, 0], [0, float("nan")]]},
        {"attributes": {"side": ["x"]}},
    ],
)
def test_a_damaged_stored_network_is_refused(change):
    with pytest.raises(InputError, match="damaged"):
        network_from_json(network_to_json(STORED) | change)
