"""Generated tables of each kind, in many sizes, with headings in several languages or with none."""

import io
import random

import networkx as nx
import pytest

from tsos_core import InputError, Network, read_network
from tsos_core.files.read import (
    Ambiguous,
    ListsNodes,
    ReadOptions,
    attach_node_table,
    read_seed_bytes,
)

SIZES = (8, 25, 300)
NUMBERED, NAMED = "numbered", "named"
every_size = pytest.mark.parametrize("size", SIZES)
every_id = pytest.mark.parametrize("ids", [NUMBERED, NAMED])


def text_of(headings, rows, separator=","):
    lines = [headings.split(",")] * bool(headings) + list(rows)
    return "".join(separator.join(map(str, row)) + "\n" for row in lines)


def words(count, draw):
    found = {}
    while len(found) < count:
        syllables = (draw.choice("bdgklmnprst") + draw.choice("aeiou") for _ in range(3))
        found["".join(syllables).title() + "n" * draw.randrange(3)] = None
    return list(found)


def made(size, ids):
    """A source of chance, the nodes' ids, and the edges of a connected network."""
    draw = random.Random(size)
    nodes = words(size, draw) if ids == NAMED else list(map(str, range(size)))
    graph = nx.connected_watts_strogatz_graph(size, 4, 0.4, seed=size)
    edges = [draw.sample([nodes[u], nodes[v]], 2) for u, v in graph.edges]
    draw.shuffle(edges)
    return draw, nodes, edges


def ties(network):
    return {frozenset(network.nodes[end] for end in edge) for edge in network.edges}


# What stands in each column of an edge table, given its row's number and the edge.
CELLS = {
    "u": lambda draw, row, edge: edge[0],
    "v": lambda draw, row, edge: edge[1],
    "row": lambda draw, row, edge: row,
    "code": lambda draw, row, edge: f"M{row:04}",
    "clock": lambda draw, row, edge: round(row * 0.37 + 0.11, 2),
    "later": lambda draw, row, edge: round(row * 0.37 + 0.2, 2),
    "stamp": lambda draw, row, edge: 1_500_000_000 + 20 * row,
    "date": lambda draw, row, edge: f"2021-03-{1 + row % 28:02}",
    "year": lambda draw, row, edge: draw.randrange(1995, 2020),
    "flag": lambda draw, row, edge: int(row % 3 == 1),
    "rare": lambda draw, row, edge: 0 if row % 4 else draw.randrange(2, 9),
    "kind": lambda draw, row, edge: draw.choice(["kin", "work", "club"]),
    "sex": lambda draw, row, edge: draw.choice("fm"),
    "w": lambda draw, row, edge: round(draw.uniform(0.1, 3), 2),
    "goals": lambda draw, row, edge: draw.randrange(3),
}


@every_size
@every_id
@pytest.mark.parametrize(
    ("headings", "columns"),
    [
        ("", "u v year"),
        ("", "u v flag"),
        ("", "stamp u v"),
        ("", "kind u v"),
        ("", "date u v w"),
        ("", "clock later u v"),
        ("", "u v w stamp"),
        ("Jahrgang,Wer,Wen", "year u v"),
        ("Anfang,Ende,Sprecher,Hörer", "clock later u v"),
        ("start,end,speaker,listener", "clock later u v"),
        ("inizio,chi,con chi,segreto", "stamp u v flag"),
        ("partido,local,visitante,goles local,goles visitante", "code u v goals goals"),
        ("id,date,home,away,home_goals,away_goals", "row date u v goals goals"),
        ("numero,qui,avec,lien,force", "row u v kind w"),
        ("p1,p2,sex1,sex2", "u v sex sex"),
        ("sex_a,sex_b,pupil_a,pupil_b", "sex sex u v"),
        ("source,target,married", "u v flag"),
        ("source,target,since", "u v year"),
        ("source,target,quarrels", "u v rare"),
        ("source,target,serial", "u v row"),
        ("user_0,user_1", "u v"),
        (",V1,V2,V3", "row u v w"),
    ],
)
def test_the_ends_and_the_weight_are_found(read, headings, columns, size, ids):
    draw, _, edges = made(size, ids)
    makers = [CELLS[name] for name in columns.split()]
    rows = [[make(draw, row, edge) for make in makers] for row, edge in enumerate(edges)]
    network = read(text_of(headings, rows)).network
    assert ties(network) == set(map(frozenset, edges))
    assert (network.weights is not None) == ("w" in columns.split())


@every_size
@every_id
@pytest.mark.parametrize(
    ("headings", "columns"),
    [
        ("", "id class"),
        ("", "id name town"),
        ("", "id name class age"),
        ("id,dept", "id class"),
        ("Person,Abteilung", "id class"),
        ("numer,wydział,wiek", "id class age"),
        ("code,name,town,region", "id name town side"),
        ("kod,nazwa,miasto,strona", "id name town side"),
        ("id,label,shown", "id name copy"),
        ("id,name,born_in,died_in", "id name place place"),
        ("node,indegree,outdegree", "id class class"),
        ("name,nato,morto", "id year year"),
        ("name,from,to,party", "name year year side"),
        ("station,lat,lon,riders", "id real real real"),
        ("lado,quien,edad", "side id age"),
        (
            "node,community,name,community_stage_1,degree,source,target",
            "id side id side class id id",
        ),
    ],
)
def test_a_node_table_is_never_a_network(read, headings, columns, size, ids):
    draw, nodes, _ = made(size, ids)
    names = words(size, random.Random(1))
    towns = [names[2], names[5], *words(size // 6, random.Random(2))]
    cells = {
        "id": nodes.__getitem__,
        "name": names.__getitem__,
        "copy": names.__getitem__,
        "town": lambda row: draw.choice(towns),
        "place": lambda row: draw.choice(towns),
        "class": lambda row: draw.randrange(3 + size // 30),
        "age": lambda row: draw.randrange(18, 70),
        "year": lambda row: draw.randrange(1600, 1700),
        "side": lambda row: draw.choice(["North", "South"]),
        "real": lambda row: round(draw.uniform(1, 60), 3),
    }
    rows = [[cells[name](row) for name in columns.split()] for row in range(size)]
    with pytest.raises((ListsNodes, Ambiguous), match="node table"):
        read(text_of(headings, rows))


@every_size
@every_id
@pytest.mark.parametrize("headings", ["", "id,parent", "employee,manager"])
def test_a_tree_lists_each_node_once_and_is_a_network(read, headings, size, ids):
    draw, nodes, _ = made(size, ids)
    edges = [(nodes[at], nodes[draw.randrange(at // 2, at)]) for at in range(1, size)]
    assert ties(read(text_of(headings, edges)).network) == set(map(frozenset, edges))


@every_id
@pytest.mark.parametrize("is_flipped", [False, True])
@pytest.mark.parametrize("headings", ["", "person,friend,times"])
@pytest.mark.parametrize(
    "graph",
    [nx.star_graph(14), nx.full_rary_tree(4, 30), nx.barabasi_albert_graph(15, 2, seed=1)],
    ids=["star", "tree", "hubs"],
)
def test_small_weights_beside_plain_shapes(read, graph, headings, is_flipped, ids):
    draw, nodes, _ = made(len(graph), ids)
    edges = [(nodes[u], nodes[v])[:: -1 if is_flipped else 1] for u, v in graph.edges]
    network = read(text_of(headings, [(*edge, draw.randrange(1, 6)) for edge in edges])).network
    assert ties(network) == set(map(frozenset, edges))
    assert network.weights is not None


@every_size
@every_id
@pytest.mark.parametrize("headings", ["", "actor,film", "Schüler,Verein,Stunden"])
def test_two_modes_share_no_node_and_are_a_network(read, headings, size, ids):
    draw, nodes, _ = made(size, ids)
    films = [f"{5000 + n}" if ids == NUMBERED else f"Film {n}" for n in range(3 + size // 4)]
    edges = [(node, film) for node in nodes for film in draw.sample(films, draw.randrange(1, 4))]
    rows = [(*edge, draw.randrange(1, 9)) for edge in edges]
    text = text_of(headings, rows if "Stunden" in headings else edges)
    assert ties(read(text).network) == set(map(frozenset, edges))


@every_id
@pytest.mark.parametrize("size", [6, 20])
@pytest.mark.parametrize("form", ["whole", "no diagonal", "triangle"])
@pytest.mark.parametrize(
    ("headings", "no", "yes"),
    [("", 0, 1), ("i,j,connu", 0, 1), ("from,to,weight", 0, 2.5), ("ego,alter,knows", "no", "yes")],
)
def test_in_a_list_of_all_pairs_0_is_no_tie(read, headings, no, yes, form, size, ids):
    _, nodes, edges = made(size, ids)
    tied = set(map(frozenset, edges))
    pairs = [
        (one, two)
        for i, one in enumerate(nodes)
        for j, two in enumerate(nodes)
        if {"whole": True, "no diagonal": i != j, "triangle": i < j}[form]
    ]
    text = text_of(headings, [(*pair, yes if frozenset(pair) in tied else no) for pair in pairs])
    network = read(text).network
    assert (ties(network), len(network.nodes)) == (tied, size)
    assert (network.weights is not None) == (yes == 2.5)
    assert ties(read(text, use_weights=False).network) == tied


@pytest.mark.parametrize("shift", [0, 1000])
def test_a_long_list_of_all_pairs_in_one_mode_or_two(read, shift):
    rows = [(i, j + shift, int(i + 1 == j)) for i in range(110) for j in range(110)]
    assert len(read(text_of("from,to,tie", rows)).network.edges) == 109


def test_all_pairs_with_two_relations_are_a_question(read):
    rows = [(i, j, int(i + 1 == j), int(i + 2 == j)) for i in range(5) for j in range(5)]
    text = text_of("ego,alter,advice,friend", rows)
    with pytest.raises(Ambiguous, match="or none of them"):
        read(text)
    assert len(read(text, weight="friend").network.edges) == 3


@every_size
@pytest.mark.parametrize("headings", ["ids", "sample_id", "Probe", "No.", ""])
def test_an_id_is_no_feature(read, headings, size):
    draw = random.Random(size)
    rows = [[900 + 7 * n, *(round(draw.gauss(0, 1), 3) for _ in range(4))] for n in range(size)]
    reading = read(text_of(headings and headings + ",alto,ancho,largo,masa", rows))
    assert reading.network.nodes[:2] == ("900", "907")
    assert "4 features" in " ".join(reading.lines)


@every_size
@every_id
@pytest.mark.parametrize("headings", ["id,name,code,side", ",Titel,Kürzel,Seite", ""])
def test_a_node_table_is_joined_by_the_column_that_matches(headings, size, ids):
    draw, nodes, _ = made(size, ids)
    listed = draw.sample(nodes, size)
    names = [listed[1], *words(size - 1, random.Random(1))]
    rows = [(row + 1, names[row], node, f"of {node}") for row, node in enumerate(listed)]
    network = Network(tuple(nodes), tuple(nodes), [])
    reading = attach_node_table(network, text_of(headings, rows).encode(), "nodes.csv")
    assert list(reading.network.attributes.values())[-1] == tuple(f"of {n}" for n in nodes)
    assert reading.preview.outcome == f"{size} of {size} nodes matched"


def test_every_role_in_a_node_table_can_be_overridden():
    network = Network(("a", "b", "c"), ("a", "b", "c"), [])
    table = b"id,twin,page_name,town,label\na,b,Ann,Ely,0\nb,c,Bo,Rye,0\nc,a,Cy,Hay,1\n"

    def joined(**options):
        return attach_node_table(network, table, "n.csv", ReadOptions(**options))

    assert joined().network.labels == ("Ann", "Bo", "Cy")
    assert joined().preview.roles == {
        "id": "id", "page_name": "name", **dict.fromkeys(["twin", "town", "label"], "attribute")
    }  # fmt: skip
    assert joined(id_column="twin").network.labels == ("Cy", "Ann", "Bo")
    assert joined(name_column=4).network.labels == ("Ely", "Rye", "Hay")
    plain = joined(attribute_columns="page_name", ignore_columns=["twin", "5"]).network
    assert (plain.labels, list(plain.attributes)) == (network.nodes, ["page_name", "town"])
    with pytest.raises(InputError, match="no “age” to ignore"):
        joined(ignore_columns="age")


@every_size
@every_id
@pytest.mark.parametrize("separator", [",", " "])
@pytest.mark.parametrize(
    ("headings", "columns"),
    [
        ("", "id side real"),
        ("", "id number real"),
        ("", "id age side"),
        ("", "id name side"),
        ("id,Alter,Partei", "id age side"),
        ("nodo,latitud,nombre,bando", "id real name side"),
        ("who,year,faction", "id year number"),
        ("lado,quien", "side id"),
    ],
)
def test_seeds_come_from_the_column_that_groups(headings, columns, separator, size, ids):
    draw, nodes, _ = made(size, ids)
    names = words(size, random.Random(1))
    cells = {
        "id": nodes.__getitem__,
        "name": names.__getitem__,
        "side": lambda row: ["red", "blue"][row % 2],
        "number": lambda row: row % 2,
        "age": lambda row: draw.randrange(18, 70),
        "year": lambda row: draw.randrange(1990, 1993),
        "real": lambda row: round(draw.uniform(1, 60), 3),
    }
    rows = [[cells[name](row) for name in columns.split()] for row in range(size)]
    network = Network(tuple(nodes), tuple(nodes), [])
    seeds = read_seed_bytes(text_of(headings, rows, separator).encode(), "s", network).seeds
    wanted = cells["side" if "side" in columns else "number"]
    assert seeds == {node: str(wanted(row)) for row, node in enumerate(nodes)}


@pytest.mark.parametrize("size", [3, 5, 6, 8, 12, 50])
def test_a_numbered_tree_with_no_header_is_edges_either_way_round(size):
    for seed in range(12):
        for tree in (
            nx.random_labeled_tree(size, seed=seed),
            nx.barabasi_albert_graph(size, 1, seed),
        ):
            for rows in (tree.edges, [edge[::-1] for edge in tree.edges]):
                network = read_network(io.BytesIO(text_of("", rows).encode()))
                assert len(network.edges) == size - 1
