"""Gaps, repeats, flags, surveys and distances in plain tables, and oddities of graph formats."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat
from scipy.spatial.distance import pdist, squareform

from tsos_core.files.read import Ambiguous

ENDS = "source,target\n"


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        (ENDS + "a,b\nb,a\nb,c\n", {}, "a-b | b-c"),
        (ENDS + "a,b\na,b\nb,c\n", {"use_weights": False}, "a-b | b-c"),
        ("source,target,weight\na,b,-10\nb,a,1\n", {}, "a-b:-10"),
        (ENDS + "Ann,Bo\nCy,NA\nBo,#NAME?\n", {}, "Ann-Bo | Cy"),
        (ENDS + "Ann,Bo\nBo,NA\n", {"keep_na": True}, "Ann-Bo | Bo-NA"),
        (ENDS + "ZA,NA\nNA,BW\n", {}, "ZA-NA | NA-BW"),
        ('"from","to"\n"Ann","NA"\n', {}, "Ann-NA"),
        ("from,to,year\nAnn,Bo; Cy,1901\nBo,Cy,1902\n", {}, "Ann-Bo | Ann-Cy | Bo-Cy"),
        (ENDS + "gi|1,gi|2\ngi|2,gi|3\n", {}, "gi|1-gi|2 | gi|2-gi|3"),
        ("source,target,directed\na,b,FALSE\nb,c,TRUE\n", {}, "a-b | b-c"),
        ("source,target,ok\na,b,FALSE\nb,c,TRUE\n", {"weight": "ok"}, "b-c | a"),
        ("source,target,n\na,b,2\nb,c,3\n", {"weight": "none"}, "a-b | b-c"),
        (
            "# gene\tpartner\tassay\nA\tB\tx\nB\tC\ty\nC\tA\tx\n",
            {"source": "gene"},
            "A-B | B-C | C-A",
        ),
        (
            'Timestamp,You,Whom do you ask?\n2020-01-01 10:00,Ann,"Bo, Cy"\n'
            "2020-01-01 10:05,Bo,Ann\n2020-01-01 10:09,Cy,Bo\n",
            {},
            "Ann-Bo | Ann-Cy | Cy-Bo",
        ),
        ('[{"id": 1}, {"id": 2, "parent": 1}, {"id": 3, "parent": 1}]', {}, "2-1 | 3-1"),
        ('[{"from": "a", "to": "b"}, {"from": "b"}]', {}, "a-b"),
        ('{"edges": [{"pair": ["a", "b"], "weight": 2}]}', {}, "a-b:2"),
        ('*Vertices 2\n1 "a "b" c" 0 0 ic "Red"\n2 "d" 1 1\n*Edges\n1 2\n', {}, 'a "b" c-d'),
    ],
)
def test_it_is_read_as_meant(sketch, content, options, expected):
    assert sketch(content, **options) == expected


def test_repeats_and_damaged_ids_are_told(read):
    told = " ".join(read(ENDS + "TP53,2-Sep\nTP53,2-Sep\nEGFR,1.23457E+18\nMYC,TP53\n").lines)
    assert "counts how often" in told
    assert "rounded long ids" in told and "into dates" in told
    assert "spreadsheet" not in " ".join(read(ENDS + "2020-01-01,a\n2020-01-02,a\n").lines)


def test_a_column_that_mostly_says_no_is_asked_about(read):
    rows = "".join(f"n{n},n{n + 1},{'TRUE' if n % 3 == 0 else 'FALSE'}\n" for n in range(9))
    with pytest.raises(Ambiguous) as question:
        read(f"from,to,Navigable\n{rows}")
    sizes = [
        len(read(f"from,to,Navigable\n{rows}", weight=answer).network.edges)
        for answer in question.value.choices
    ]
    assert sizes == [3, 9]


def test_fixtures_are_ties_whatever_the_score(read):
    pairs = [(a, b) for a in "ABCDE" for b in "ABCDE" if a != b]
    rows = "".join(f"{a},{b},{n % 3},{n % 4}\n" for n, (a, b) in enumerate(pairs))
    with pytest.raises(Ambiguous) as question:
        read(f"home,away,hg,ag\n{rows}")
    assert (
        len(read(f"home,away,hg,ag\n{rows}", weight=question.value.choices[-1]).network.edges) == 10
    )
    dated = "".join(f"2024-08-{n + 10},{row}\n" for n, row in enumerate(rows.split()))
    assert len(read(f"date,home,away,hg,ag\n{dated}").network.edges) == 10


def test_distances_are_asked_about_and_the_closest_pair_is_the_strongest(read):
    points = np.random.default_rng(0).normal(size=(20, 3))
    points[7] = points[3]
    distances = squareform(pdist(points))
    long = "".join(f"n{u},n{v},{distances[u, v]}\n" for u in range(20) for v in range(u))
    for table in (pd.DataFrame(distances).to_csv(), f"from,to,distance\n{long}"):
        with pytest.raises(Ambiguous) as question:
            read(table)
        assert question.value.option == "distances"
        network = read(table, distances=True).network
        closest = network.edges[network.weights.argmax()]
        assert {network.nodes[end].lstrip("n") for end in closest} == {"3", "7"}
    likeness = np.exp(-distances) - np.eye(20)
    assert read(pd.DataFrame(likeness).to_csv()).network.weights.max() == 1


def test_a_variable_called_file_and_a_second_declaration_are_read(read, sketch):
    stream = io.BytesIO()
    savemat(stream, {"file": np.array([[0, 1, 0], [1, 0, 1], [0, 1, 0]])})
    assert sketch(stream.getvalue()) == "1-2 | 2-3"
    cx2 = [
        {"CXVersion": "2.0"},
        {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}}]},
        {"attributeDeclarations": [{"nodes": {"size": {"v": 3}}}]},
        {"nodes": [{"id": 0, "v": {"n": "a"}}, {"id": 1, "v": {"n": "b"}}]},
        {"edges": [{"s": 0, "t": 1}]},
    ]
    network = read(json.dumps(cx2)).network
    assert (network.labels, network.attributes) == (("a", "b"), {"size": ("3", "3")})
