"""Seeds files and node tables."""

import json

import pytest

from tsos_core import InputError, Network
from tsos_core.files.read import (
    Ambiguous,
    ReadOptions,
    attach_node_table,
    read_seed_bytes,
    seeds_from_attribute,
)

NETWORK = Network(
    ("1", "2", "007", "7", "#x"), ("Old Mill", "Quay", "Market", "Market", "#x"), [[0, 1]]
)
BOTH = {"1": "North Side", "2": "B"}


def seeds_in(text, network=NETWORK):
    return read_seed_bytes(text.encode(), "seeds.csv", network)


@pytest.mark.parametrize(
    "text",
    [
        "node,community\n1,North Side\n2,B\n",
        "1,North Side\n2,B",
        "\ufeffCommunity ; ID\r\nNorth Side;1\r\nB;2\r\n;;\r\n",
        "My seeds\n\n# chosen today\nName\tGroup\nold mill\tNorth Side\nQuay\tB\n",
        '"","node","community"\n"1","2","B"\n"2","1","North Side"\n',
        "Person,Side\nOld Mill,North Side\n2,B\n",
        "Old Mill North Side\nQuay B\n",
        "Old Mill: North Side\nQuay: B\n",
        "node,label\n1.0,North Side\n2.0,B\n7.0,\n1.0,North Side\n",
        "id,name,community\n1,Old Mill,North Side\n2,Quay,B\n",
        "North Side,Old Mill\nB,Quay\n",
    ],
)
def test_forms_of_a_seeds_file(text):
    found = seeds_in(text)
    assert (found.seeds, found.unknown) == (BOTH, ())


def test_unknown_and_shared_names_are_listed_and_not_guessed():
    found = seeds_in("nobody,A\nMarket,A\n007,A\n07,B\n#x,B\n")
    assert found.seeds == {"007": "A", "#x": "B"}
    assert found.unknown == ("nobody", "Market", "07")


def test_names_that_are_other_nodes_ids():
    network = Network(("0", "1", "2"), ("1", "2", "3"), [])
    assert seeds_in("node,community\n1,A\n2,B\n", network).seeds == {"1": "A", "2": "B"}
    assert seeds_in("node,community\n1,A\n3,B\n", network).seeds == {"0": "A", "2": "B"}
    assert seeds_in("name,community\n1,A\n2,B\n", network).seeds == {"0": "A", "1": "B"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("node,community\n1,A\nOld Mill,B\n", "Line 3.*both"),
        ("98,1\n99,2\n", "“98”"),
        ("node,community\n", "no rows"),
        ("node,community\n1,\n", "no node"),
        ("1\n2\n", "one column"),
        ("source,target\n1,2\n", "lists edges"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InputError, match=cause):
        seeds_in(text)


SIX = Network(tuple("214365"), tuple("214365"), [])
SIDES = {"1": "L", "2": "L", "3": "L", "5": "R", "6": "R"}


@pytest.mark.parametrize(
    "text",
    [
        "L: 1, 2, 3\nR: 5, 6\n",
        "L 1 2 3\nR 5 6\n",
        "community,members\nL,1;2;3\nR,5;6\n",
        "L,1\nL,2\nL,3\nR,5\nR,6\n",
        "L,R\n1,5\n2,6\n3,\n",
        "side\nL\nL\nL\nNA\nR\nR\n",
        '{"1": "L", "2": "L", "3": "L", "4": null, "5": "R", "6": "R"}',
        '{"seeds": {"L": [1, 2, 3], "R": ["5", "6"]}}',
        '["L", "L", "L", null, "R", "R"]',
        '[[1, "L"], [2, "L"], [3, "L"], [5, "R"], [6, "R"]]',
        json.dumps([{"id": n, "age": 30 + int(n), "side": side} for n, side in SIDES.items()]),
        "node,community\n1,L\n2,L\n3,L\n4,#N/A\n5,R\n6,R\n",
    ],
)
def test_other_layouts_of_seeds(text):
    assert seeds_in(text, SIX).seeds == SIDES


@pytest.mark.parametrize(
    ("labels", "seeds"),
    [
        ("0 -1 -1 -1 -1 1", {"1": "0", "6": "1"}),
        ("-1 -1 -1 -1 1 1", dict(zip("123456", ["-1"] * 4 + ["1"] * 2, strict=True))),
        ("-1 0 0 1 1 1", dict(zip("123456", ["-1", "0", "0", "1", "1", "1"], strict=True))),
    ],
)
def test_minus_one_is_unlabelled_only_on_most_nodes_beside_two_other_labels(labels, seeds):
    rows = "".join(f"{node},{label}\n" for node, label in enumerate(labels.split(), 1))
    assert seeds_in("node,label\n" + rows, SIX).seeds == seeds
    network = attach_node_table(SIX, f"node,label\n{rows}".encode(), "n.csv").network
    assert seeds_from_attribute(network, "label") == seeds


@pytest.mark.parametrize(
    "text",
    [
        "id,age\n1,31\n2,45\n3,52\n",
        "id,Alter\n1,31\n2,45\n3,52\n",
        "1,51.2\n2,48.1\n",
        "id,name\n1,Ann\n2,Bo\n",
        "id,sex,party\n1,f,red\n2,m,red\n3,f,blue\n4,m,blue\n",
    ],
)
def test_a_doubtful_column_of_communities_is_a_question(text):
    with pytest.raises(Ambiguous, match="Which column names the communities"):
        seeds_in(text, SIX)
    found = read_seed_bytes(text.encode(), "s.csv", SIX, ReadOptions(community_column=2))
    assert len(set(found.seeds.values())) > 1


def test_too_many_communities():
    ids = tuple(map(str, range(257)))
    with pytest.raises(InputError, match="limit is 256"):
        seeds_in("".join(f"{node},c{node}\n" for node in ids), Network(ids, ids, []))


def test_a_node_table_adds_names_positions_and_attributes():
    table = "Side;Id;Label;X;Y\nn;b;Bo;0,5;1\n;a;Ann;2;3\ns;zed;Zed;0;0\n"
    reading = attach_node_table(Network(("a", "b"), ("a", "b"), [[0, 1]]), table.encode(), "n.csv")
    network = reading.network
    assert (network.nodes, network.labels) == (("a", "b"), ("Ann", "Bo"))
    assert network.positions.tolist() == [[2, 3], [0.5, 1]]
    assert seeds_from_attribute(network, "Side") == {"b": "n"}
    assert "“zed”" in " ".join(reading.lines)
    with pytest.raises(InputError, match="“Side”"):
        seeds_from_attribute(network, "colour")
