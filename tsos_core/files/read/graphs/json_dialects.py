"""JSON that lists its nodes and edges in a way of its own: CX, CX2, Neo4j's APOC and VOSviewer."""

from typing import Any

from tsos_core.files.read.common.draft import text_of

Record = dict[str, Any]
Lists = tuple[str, list[Record], list[Record]]  # the dialect's name, its nodes and its edges


def dialect_lists(document: Any) -> Lists | None:
    """Nodes with an "id", and edges with a "source" and a "target"."""
    return _cx(document) or _apoc(document) or _vosviewer(document)


def _records(items: Any) -> list[Record]:
    items = list(items.values()) if isinstance(items, dict) else items
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def _object(value: Any) -> Record:
    return value if isinstance(value, dict) else {}


def _cx(document: Any) -> Lists | None:
    """A list of aspects, each of which may come in several fragments."""
    if not isinstance(document, list) or len(document) != len(fragments := _records(document)):
        return None
    aspects: dict[str, list[Record]] = {}
    for fragment in fragments[:100_000]:
        for name, elements in fragment.items():
            if isinstance(elements, list):
                aspects.setdefault(name, []).extend(_records(elements))
    edges = aspects.get("edges", [])
    is_marked = bool(fragments) and bool({"CXVersion", "numberVerification"} & fragments[0].keys())
    if not aspects.get("nodes") or not (is_marked or (edges and "s" in edges[0])):
        return None
    if "@id" not in aspects["nodes"][0]:
        declared: dict[str, Record] = {}
        for part in aspects.get("attributeDeclarations", ()):
            for aspect, rules in part.items():
                declared.setdefault(aspect, {}).update(_object(rules))
        nodes = [
            _cx2_values(node, declared.get("nodes")) | {k: node.get(k) for k in ("id", "x", "y")}
            for node in aspects["nodes"]
        ]
        ties = [_cx2_values(edge, declared.get("edges")) | _cx_ends(edge) for edge in edges]
        return "CX2", nodes, ties
    by_node = {
        text_of(n.get("@id")): {"id": n.get("@id"), "name": n.get("n"), "represents": n.get("r")}
        for n in aspects["nodes"]
    }
    by_edge = {text_of(edge.get("@id", -at)): _cx_ends(edge) for at, edge in enumerate(edges, 1)}
    for owners, name in ((by_node, "nodeAttributes"), (by_edge, "edgeAttributes")):
        for value in aspects.get(name, ()):
            key, owner = text_of(value.get("n")), value.get("po")
            for one in owner if isinstance(owner, list) else [owner]:
                if text_of(one) in owners and key not in ("id", "source", "target"):
                    owners[text_of(one)][key] = value.get("v")
    for place in aspects.get("cartesianLayout", ()):
        by_node.get(text_of(place.get("node")), {}).update(x=place.get("x"), y=place.get("y"))
    return "CX", list(by_node.values()), list(by_edge.values())


def _cx_ends(edge: Record) -> Record:
    return {"source": edge.get("s"), "target": edge.get("t")}


def _cx2_values(element: Record, declared: Any) -> Record:
    """An attribute's declaration may give it a default, and a short alias."""
    rules = {name: _object(rule) for name, rule in _object(declared).items()}
    names = {text_of(rule["a"]): name for name, rule in rules.items() if "a" in rule}
    defaults = {name: rule["v"] for name, rule in rules.items() if "v" in rule}
    return defaults | {names.get(key, key): v for key, v in _object(element.get("v")).items()}


def _apoc(document: Any) -> Lists | None:
    """As lines, as one array, or as {"nodes": …, "rels": …}."""
    if isinstance(document, dict):
        parts = (document.get(key) for key in ("nodes", "rels", "relationships"))
        document = [record for part in parts for record in _records(part)]
    records = _records(document)
    edges = [r for r in records if r.get("type") == "relationship" and _object(r.get("start"))]
    if not edges:
        return None

    def node_of(record: Record) -> Record:
        values = dict(_object(record.get("properties")))
        if "id" in values:  # the user's own, beside Neo4j's
            values["id (property)"] = values.pop("id")
        return {"id": record.get("id"), "labels": record.get("labels"), **values}

    ends = [_object(edge.get(end)) for edge in edges for end in ("start", "end")]
    listed = [record for record in records if record.get("type") == "node"]
    nodes: dict[str, Record] = {}
    for record in listed + ends:  # an export of relationships alone has its nodes inside them
        if (key := text_of(record.get("id"))) and key not in nodes:
            nodes[key] = node_of(record)
    ties = [
        _object(edge.get("properties")) | {"source": start.get("id"), "target": end.get("id")}
        for edge, start, end in zip(edges, ends[::2], ends[1::2], strict=True)
    ]
    return "Neo4j's JSON", list(nodes.values()), ties


def _vosviewer(document: Any) -> Lists | None:
    network = _object(_object(document).get("network", document))
    if not (items := _records(network.get("items"))) or "links" not in network:
        return None
    nodes = [
        {**_object(item.get("weights")), **_object(item.get("scores")), **item} for item in items
    ]
    return "VOSviewer's JSON", nodes, _records(network["links"])
