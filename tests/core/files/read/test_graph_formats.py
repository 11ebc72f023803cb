"""Graph formats, as their specifications allow and as other libraries write them."""

import json
import warnings

import igraph
import networkx as nx
import numpy as np
import pytest
from scipy import io, sparse

from tsos_core import InputError, read_network

PATH = "a-b | b-c"
WEIGHTED = "a-b:2 | b-c:0.5"
VERTICES = '*Vertices 3\n1 "a"\n2 b\n3 "c"\n'
MATRIX_MARKET = "%%MatrixMarket matrix "


def as_json(convert):
    return lambda graph, path: path.write_text(json.dumps(convert(graph)))


def through_igraph(method):
    def write(graph, path):
        other = igraph.Graph.from_networkx(graph, vertex_attr_hashable="name")
        if method == "write_pajek":
            other.vs["id"] = other.vs["name"]
        with warnings.catch_warnings(action="ignore"):
            getattr(other, method)(str(path))

    return write


WRITERS = {
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "gexf 1.1": lambda graph, path: nx.write_gexf(graph, path, version="1.1draft"),
    "pajek": nx.write_pajek,
    "edgelist": nx.write_edgelist,
    "weighted edgelist": nx.write_weighted_edgelist,
    "multiline adjlist": nx.write_multiline_adjlist,
    "node-link": as_json(nx.node_link_data),
    "adjacency json": as_json(nx.adjacency_data),
    "cytoscape": as_json(nx.cytoscape_data),
    "dict of dicts": as_json(nx.to_dict_of_dicts),
    "pandas edges": lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path),
    "pandas records": lambda g, path: nx.to_pandas_edgelist(g).to_json(path, orient="records"),
    "pandas columns": lambda graph, path: nx.to_pandas_edgelist(graph).to_json(path),
    "pandas matrix": lambda graph, path: nx.to_pandas_adjacency(graph).to_csv(path),
    "pandas sheet": lambda g, path: nx.to_pandas_adjacency(g).to_excel(path, engine="openpyxl"),
    **{
        f"igraph {name}": through_igraph(f"write_{name}")
        for name in ("gml", "graphml", "graphmlz", "pajek", "dot", "ncol")
    },
}


def weights_by_name(network):
    pairs = (frozenset(network.labels[end] for end in edge) for edge in network.edges)
    return dict(zip(pairs, network.weights, strict=True))


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("make", [nx.les_miserables_graph, nx.karate_club_graph])
def test_what_other_libraries_write_is_read_by_content(tmp_path, writer, make):
    graph = nx.relabel_nodes(make(), str)
    WRITERS[writer](graph, tmp_path / "unnamed")
    expected = {frozenset((u, v)): weight for u, v, weight in graph.edges(data="weight")}
    assert weights_by_name(read_network(tmp_path / "unnamed")) == expected


@pytest.mark.parametrize("writer", ["gml", "graphml", "gexf", "pajek", "node-link", "igraph dot"])
def test_node_attributes_are_kept(tmp_path, writer):
    graph = nx.relabel_nodes(nx.karate_club_graph(), str)
    WRITERS[writer](graph, tmp_path / "unnamed")
    network = read_network(tmp_path / "unnamed")
    assert dict(zip(network.labels, network.attributes["club"], strict=True)) == dict(
        graph.nodes(data="club")
    )


@pytest.mark.parametrize("is_dense", [False, True])
@pytest.mark.parametrize("symmetry", ["general", "symmetric"])
def test_matrix_market_from_scipy(tmp_path, is_dense, symmetry):
    matrix = nx.to_numpy_array(nx.karate_club_graph())
    io.mmwrite(
        tmp_path / "m.mtx", matrix if is_dense else sparse.coo_array(matrix), symmetry=symmetry
    )
    ends = zip(*matrix.nonzero(), strict=True)
    expected = {frozenset((str(u + 1), str(v + 1))): matrix[u, v] for u, v in ends}
    assert weights_by_name(read_network(tmp_path / "m.mtx")) == expected


@pytest.mark.parametrize("seed", range(8))
def test_adjacency_lists_from_networkx_need_no_extension(tmp_path, seed):
    graph = nx.gnm_random_graph(12 + 9 * seed, 20 + 6 * seed, seed=seed)
    nx.write_adjlist(graph, tmp_path / "unnamed")
    network = read_network(tmp_path / "unnamed")
    found = {frozenset(int(network.nodes[end]) for end in edge) for edge in network.edges}
    assert (found, len(network.nodes)) == (set(map(frozenset, graph.edges)), len(graph))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('graph[node[id a]node[id "b"]edge[source a target b]edge[source b target c]]', PATH),
        (
            '# note\ngraph [ node [ id 1 label "[x] &amp; &y" ] node [ id 2 label "C:\\" ] ]',
            "[x] & &y | C:\\",
        ),
        (
            'graph [ node [ id 1 LabelGraphics [ text "a" ] ] edge [ source 1 target b w 2 ] ]',
            "a-b:2",
        ),
        (VERTICES + "*arcslist\n1 2\n2 3\n", PATH),
        (VERTICES + "*Edges\n1 2 c Blue\n2 3\n", PATH),
        (VERTICES + '*Arcs\n1 2 2 l "x y"\n*Edges\nb c .5\n', WEIGHTED),
        ("*Vertices 3 1\n1 b\n2 a\n3 c\n*Matrix\n2 0.5\n", "b-a:2 | b-c:0.5"),
        ("*vertices 3\n0 a\n1 b\n2 c\n*edges\n0 1\n1 2\n", PATH),
        (f"*Network one\n{VERTICES}*Edges\n1 2\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", PATH),
        ("# Infomap\n*Vertices 3\n5 a .2\n7 b .5\n9 c .3\n*Links 2\n5 7 2\n7 9 .5\n", WEIGHTED),
        ("*Edges\n1 2\n2 3\n", "1-2 | 2-3"),
        (VERTICES + "*Bipartite 3\n1 2\n2 3\n", PATH),
        (VERTICES + "*States\n7 1\n8 2\n9 2\n6 3\n*Links\n7 8\n9 6\n", PATH),
        (VERTICES + "*Intra\n1 1 2 1\n2 1 2 1\n2 2 3 .5\n*Inter\n1 2 2 1\n", WEIGHTED),
        (VERTICES + "*Multilayer\n1 1 1 2 2\n1 2 2 3 .5\n", WEIGHTED),
        (f"Our ties, 2020\nby hand\n{VERTICES}*Edges\n1 2\n2 3\n", PATH),
        ("% mesh\n4 2\n2\n1 3\n2\n\n", "1-2 | 2-3 | 4"),
        ("3 2 011\n9 2 4\n9 1 4 3 7\n9 2 7\n", "1-2:4 | 2-3:7"),
        ("c a path\np edge 4 2\ne 1 2\ne 2 3\n", "1-2 | 2-3 | 4"),
        ("p sp 3 2\na 1 2 40\na 2 3 90\n", "1-2 | 2-3"),
        ("p tw 3 2\n1 2\n2 3\n", "1-2 | 2-3"),
        ("1 Old Mill\n2 b\n3\n#\n1 2 sells to\n", "Old Mill-b | 3"),
        ('*tie data\nfrom to talks\n"a" b 1\nb c 1\na c 0\n', PATH),
        ("dl n=3 format=edgelist1\nlabels embedded\ndata:\na b\nB c\n", PATH),
        (MATRIX_MARKET + "coordinate real general\n% 4 4 2\n1 2 2\n2 3 1\n", "1-2:2 | 2-3:1 | 4"),
        (MATRIX_MARKET + "coordinate pattern general\n1 2\n2 3\n", "1-2 | 2-3"),
        (
            '[{"CXVersion": "2.0"}, {"attributeDeclarations": [{"nodes": {"name": {"a": "n"}}, '
            '"edges": {"weight": {"v": 2}}}]}, {"nodes": [{"id": 4, "v": {"n": "a"}}, {"id": 5, '
            '"v": {"n": "b"}}]}, {"edges": [{"id": 0, "s": 4, "t": 5}]}]',
            "a-b:2",
        ),
        (
            '[{"nodes": [{"@id": 1, "n": "a"}]}, {"nodes": [{"@id": 2, "n": "b"}]}, {"edges": '
            '[{"@id": 3, "s": 1, "t": 2}]}, {"edgeAttributes": [{"po": 3, "n": "w", "v": "2"}]}]',
            "a-b:2",
        ),
        (
            '{"rels": [{"type": "relationship", "properties": {"weight": 2}, "start": {"id": "0", '
            '"properties": {"name": "a"}}, "end": {"id": "1", "properties": {"name": "b"}}}]}',
            "a-b:2",
        ),
        ('{"games": [{"wer": "a", "wen": "b"}, {"wer": "b", "wen": "c"}]}', PATH),
        ('{"nodes": ["a", "b", "c"], "links": [{"p": "a", "q": "b"}, {"p": "b", "q": "c"}]}', PATH),
        (
            '<graph><node id="1" label="a"><att><graph><node id="2" label="b"/>'
            '<node xlink:href="#1"/></graph></att></node>'
            '<edge source="1" target="2"><att name="weight" value="2"/></edge></graph>',
            "a-b:2",
        ),
        ("dl n=3 format=edgelist1\nlabels:\na,b,c\ndata:\n1 2 2\n2 3 0.5\n", WEIGHTED),
        ("DL n = 4, format = nodelist1\nlabels embedded:\ndata:\na b\nb c\n", "a-b | b-c | 4"),
        ("dl n=3\nlabels embedded\ndata:\na b c\na 0 2 0\nb 2 0 .5\nc 0 .5 0\n", WEIGHTED),
        ("dl n=3 format=upperhalf diagonal=absent\nlabels:\na b c\ndata:\n2 0\n.5\n", WEIGHTED),
        ("dl n=3 format=lowerhalf\ndata:\n0\n1 0\n0 1 0\n", "2-1 | 3-2"),
        ("dl n=2 nm=2\nmatrix labels:\nx y\ndata:\n0 1 0 0\n0 1 0 0\n", "1-2:2"),
        ("dl nr=1, nc=2\nrow labels:\nb\ncolumn labels:\na c\ndata:\n1 1\n", "b-a | b-c"),
        ("dl nr=2 nc=2 format=edgelist2\nlabels embedded\ndata:\na x\nb y\n", "a-x | b-y"),
        ("dl n=3 format=nodelist1b\ndata:\n1 2\n1 3\n0\n", "1-2 | 2-3"),
        ("dl\nformat=edgelist1\nn=2\nlabels:\nOld Mill,Quay\ndata:\n1 2\n", "Old Mill-Quay"),
        ("nodedef>name\na\nedgedef>node1,node2,weight DOUBLE default 2\na,b\nb,c,.5\n", WEIGHTED),
        (
            "nodedef>name,label\n1,'it's, ok'\n2,O'Hara\nedgedef>node1,node2\n1,2\n",
            "it's, ok-O'Hara",
        ),
        ("strict graph { a:n -- b:p:s; b -- c }", PATH),
        ("graph { edge [weight=2] a -- b { edge [weight=.5] b -- c } }", WEIGHTED),
        ('digraph "x y" {\n# 1\n "a" + "" -> b; 3 [label=<<b>c</b>>]; b -> 3 }', PATH),
        ("graph { {a b} -- subgraph s {c; d} }", "a-c | a-d | b-c | b-d"),
        ('graph { node [label="\\N"]; a, b -- c; -1.5--2 }', "a-c | b-c | -1.5-2"),
        (MATRIX_MARKET + "coordinate real general\n%\n3 3 2\n1 2 2\n2 3 .5\n", "1-2:2 | 2-3:0.5"),
        (MATRIX_MARKET + "coordinate pattern general\n1 2 1\n1 1\n", "row 1-column 1 | column 2"),
        ('[["a", "b", 2], ["b", "c", {"weight": 0.5}]]', WEIGHTED),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [["0", 1.0]]}', "a-b"),
        (
            '{"nodes": [{"id": 0, "name": "a"}, {"id": 1, "name": "b"}], "links": [["a", "b"]]}',
            "a-b",
        ),
        ("*Vertices 2\n1 Old Mill\n2 b box\n*Edges\n1 2\n", "Old Mill-b"),
        ('{"a": ["b"], "b": ["a", "c"]}', PATH),
        ('{"from": "a", "to": "b"}\n{"from": "b", "to": "c"}\n', PATH),
        (
            '{"edges": [{"source": "007", "target": 7}, {"source": 7, "target": 7.0}]}',
            "007-7 | 7-7.0",
        ),
        ('{"nodes": [{"id": 1}, {"id": 0}], "links": [{"source": 0, "target": 1}]}', "0-1"),
        ('{"nodes": [{"id": "b"}, {"id": "a"}], "links": [{"source": 1, "target": 0}]}', "a-b"),
        ('{"nodes": [{"name": "1"}, {"name": "2"}, {"name": "3"}], "links": [[1, 2]]}', "2-3 | 1"),
        ('{"nodes": [{"name": "a"}, {"name": "a"}], "links": [{"source": 0, "target": 1}]}', "a-a"),
        ('{"nodes": [{"id": 1, "label": "a"}], "edges": [{"from": 1, "to": "b"}]}', "a-b"),
        (
            '{"graph": {"nodes": {"1": {"label": "a"}}, "edges": [{"from": "1", "to": "b"}]}}',
            "a-b",
        ),
        ('[{"data": {"id": "c"}}, {"data": {"id": "e", "source": "a", "target": "b"}}]', "a-b | c"),
        (
            '<graphml><key id="w" for="edge" attr.name="weight"><default>2</default></key><graph>'
            '<edge source="a" target="b"/><node id="a"><graph><node id="b"/></graph></node>'
            '<edge source="b" target="c"><data key="w"> 0.5 </data></edge></graph></graphml>',
            WEIGHTED,
        ),
        (
            '\n<?xml version="1.0"?><gexf><graph><attributes class="edge"><attribute id="0" '
            'title="Weight"/></attributes><edges><edge source="a" target="b"><attvalues><attvalue '
            'for="0" value="2"/></attvalues></edge></edges></graph></gexf>',
            "a-b:2",
        ),
    ],
)
def test_dialects(sketch, text, expected):
    assert sketch(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "graph [ node [ id a graphics [ x 1 y 2 ] ] node [ id b graphics [ x 3 y -4 ] ] ]",
        "*Vertices 2\n1 a 1 2 0.5\n2 b 3 -4 0.5\n",
        "*Vertices 2\n1 a ic red 1 2 circle\n2 b ic blue 3 -4 box\n",
        '<graph><node id="a"><graphics x="1" y="2"/></node>'
        '<node id="b"><graphics x="3" y="-4"/></node></graph>',
        '{"network": {"items": [{"id": 1, "x": 1, "y": 2}, {"id": 2, "x": 3, "y": -4}], '
        '"links": []}}',
        'graph { a [pos="1,2!"]; b [pos="3,-4"] }',
        "nodedef>name,x DOUBLE,y DOUBLE\na,1,2\nb,3,-4\n",
        '{"nodes": [{"id": 1, "x": 1, "y": 2}, {"id": 2, "x": 3, "y": -4}], "links": []}',
        '<gexf><node id="a"><viz:position x="1" y="2"/></node>'
        '<node id="b"><viz:position x="3" y="-4"/></node></gexf>',
    ],
)
def test_positions_are_kept_only_if_every_node_has_one(read, text):
    np.testing.assert_array_equal(read(text).network.positions, [[1, 2], [3, -4]])
    assert read(text.replace("-4", "NaN")).network.positions is None


def test_another_edge_attribute_can_be_the_weight(read, sketch):
    text = "graph { a -- b [weight=1, flow=2]; b -- c [weight=1, flow=0.5, color=red] }"
    assert read(text).choices["weight"] == ("weight", "flow")
    assert sketch(text, weight="flow") == WEIGHTED
    assert sketch(text, use_weights=False) == PATH


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("graph [\n node [ id 1 ]\n edge [ source 1 ]\n]", "Line 3.*target"),
        ("graph [ edge [ source 1 target 2 weight big ] ]", "“1” to “2”.*“big”"),
        ("graph { a -- b }\ngraph { c -- d }", "more than one"),
        ("graph {\n a -- ; }", "Line 2"),
        (VERTICES + "*Edges\n1 4\n", "Line 6.*“4”"),
        ("dl n=2 format=edgelist1\ndata:\n1 3\n", "Line 3.*“3”"),
        (MATRIX_MARKET + "coordinate pattern general\n2 2 1\n1 3\n", "Line 3.*outside"),
        (MATRIX_MARKET + "coordinate pattern general\n3 3 2\n1 2\n", "incomplete"),
        ('{"nodes": [{"name": "a"}], "links": [{"source": 0, "target": 5}]}', "position “5”"),
        ('{"name": "package", "files": ["a", "b"]}', "no network"),
        ('{"nodes": [{"id": 1}]}', "no network"),
        ("[1, 2, 3]", "no network"),
        ('{"links": [\n{"source": 1,, }]}', "Line 2"),
        ('<graphml>\n<graph>\n<edge source="a"/></graph></graphml>', "Line 3.*target"),
        ('<graphml>\n<node id="R&D"/></graphml>', "Line 2"),
        ("<!doctype html><html><p>Not found<br></html>", "web page"),
        ('<?xml version="1.0"?><svg/>', "“svg”"),
        ("%PDF-1.7\n", "PDF"),
        ("p edge 3 3\ne 1 2\n", "incomplete"),
        ("p edge 3 1\ne 1 4\n", "Line 2.*“4”"),
    ],
)
def test_refusals_name_the_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("separator", " \t,;")
def test_a_multiline_adjacency_list_has_any_separator(sketch, separator):
    graph = nx.Graph([("a", "b", {"weight": 2}), ("b", "c", {"weight": 0.5})])
    lines = nx.generate_multiline_adjlist(graph, separator)
    assert sketch("\n".join(lines) + "\n") == WEIGHTED


def test_the_nodes_of_an_lgl_file_are_no_comments(sketch):
    assert sketch("# a\nb 2\n# b\nc 0.5\n# d\n", "x.lgl") == WEIGHTED + " | d"
