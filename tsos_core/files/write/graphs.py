"""A network with its communities, colours and positions, as GraphML or GEXF."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from tsos_core.files.write.markup import escaped
from tsos_core.graph.network import Network
from tsos_core.method.result import Result
from tsos_core.method.result_table import community_names, seed_kinds, statuses
from tsos_core.method.uncertainty import uncertainty
from tsos_core.support.arrays import Floats

GREY = "#999999"

_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'
# Gephi, networkx and igraph give these names a meaning of their own.
_RESERVED = ("id", "label", "color", "r", "g", "b", "x", "y", "viz", "pid", "parents", "spells")

Columns = dict[str, tuple[str, Sequence[Any]]]  # name → (type, one value a node)


def graphml(
    network: Network, result: Result, colours: Mapping[Any, str], positions: Floats | None
) -> bytes:
    """GraphML in which each node has label, community, seed, color (also as r, g, b), x and y.

    Parameters
    ----------
    colours : community name → "#rrggbb". Any other node is grey.
    positions : (n, 2), or None to leave them out.
    """
    columns = {"label": ("string", network.labels), **_columns(network, result, colours)}
    for channel, levels in zip(
        "rgb", zip(*map(_channels, columns["color"][1]), strict=True), strict=True
    ):
        columns[channel] = "int", levels
    if positions is not None:
        columns["x"], columns["y"] = (("double", axis) for axis in positions.T.tolist())
    lines = [_DECLARATION, '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">']
    for key, (name, (kind, _)) in enumerate(columns.items()):
        lines.append(
            f'<key id="d{key}" for="node" attr.name="{escaped(name)}" attr.type="{kind}"/>'
        )
    if network.weights is not None:
        lines.append('<key id="weight" for="edge" attr.name="weight" attr.type="double"/>')
    lines.append('<graph edgedefault="undirected">')
    ids = list(map(escaped, network.nodes))
    for node, values in zip(ids, _values(columns), strict=True):
        data = "".join(f'<data key="d{key}">{value}</data>' for key, value in values)
        lines.append(f'<node id="{node}">{data}</node>')
    for source, target, weight in _edges(network, ids):
        data = "" if weight is None else f'<data key="weight">{weight}</data>'
        lines.append(f'<edge source="{source}" target="{target}">{data}</edge>')
    return "\n".join([*lines, "</graph>", "</graphml>", ""]).encode()


def gexf(
    network: Network, result: Result, colours: Mapping[Any, str], positions: Floats | None
) -> bytes:
    """GEXF 1.2 with the content of `graphml`, and colours and positions as Gephi draws them."""
    columns = _columns(network, result, colours)
    lines = [
        _DECLARATION,
        '<gexf xmlns="http://www.gexf.net/1.2draft" xmlns:viz="http://www.gexf.net/1.2draft/viz"'
        ' version="1.2">',
        '<graph defaultedgetype="undirected" mode="static">',
        '<attributes class="node">',
    ]
    for key, (name, (kind, _)) in enumerate(columns.items()):
        kind = "integer" if kind == "int" else kind
        lines.append(f'<attribute id="{key}" title="{escaped(name)}" type="{kind}"/>')
    lines += ["</attributes>", "<nodes>"]
    ids = list(map(escaped, network.nodes))
    for node, values in enumerate(_values(columns)):
        data = "".join(f'<attvalue for="{key}" value="{value}"/>' for key, value in values)
        drawing = '<viz:color r="{}" g="{}" b="{}"/>'.format(*_channels(columns["color"][1][node]))
        if positions is not None:
            drawing += '<viz:position x="{}" y="{}" z="0.0"/>'.format(*positions[node].tolist())
        start = f'<node id="{ids[node]}" label="{escaped(network.labels[node])}">'
        lines.append(f"{start}<attvalues>{data}</attvalues>{drawing}</node>")
    lines += ["</nodes>", "<edges>"]
    for edge, (source, target, weight) in enumerate(_edges(network, ids)):
        data = "" if weight is None else f' weight="{weight}"'
        lines.append(f'<edge id="{edge}" source="{source}" target="{target}"{data}/>')
    return "\n".join([*lines, "</edges>", "</graph>", "</gexf>", ""]).encode()


def _columns(network: Network, result: Result, colours: Mapping[Any, str]) -> Columns:
    final = result.stages[-1].assignment
    palette = [
        *(colours.get(name, GREY) for name in result.communities),
        GREY,
    ]
    columns: Columns = {"community": ("string", community_names(result, final))}
    for number, stage in enumerate(result.stages, 1):
        columns[f"community_stage_{number}"] = "string", community_names(result, stage.assignment)
    columns["seed"] = "string", seed_kinds(result)
    columns["coreness"] = "int", result.coreness.tolist()
    columns["degree"] = "int", network.degrees.tolist()
    columns["uncertainty"] = "double", uncertainty(network, result).round(3).tolist()
    if result.stages[-1].other is not None or result.stages[-1].learnt:
        columns["status"] = "string", statuses(result.stages[-1])
    columns["color"] = "string", [palette[column] for column in final.tolist()]
    for name, values in network.attributes.items():
        while name in columns or name.lower() in _RESERVED:
            name = f"original_{name}"
        columns[name] = "string", values
    return columns


def _values(columns: Columns) -> Iterator[list[tuple[int, str]]]:
    """For each node, the number and the escaped value of each column that it has a value in."""
    for row in zip(*(values for _, values in columns.values()), strict=True):
        yield [(key, escaped(value)) for key, value in enumerate(row) if value != ""]


def _edges(network: Network, ids: list[str]) -> Iterator[tuple[str, str, float | None]]:
    weights = [None] * len(network.edges) if network.weights is None else network.weights.tolist()
    for source, target, weight in zip(*network.edges.T.tolist(), weights, strict=True):
        yield ids[source], ids[target], weight


def _channels(colour: str) -> bytes:
    return bytes.fromhex(colour.removeprefix("#"))
