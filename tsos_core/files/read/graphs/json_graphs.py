"""JSON from networkx, d3, graphology, Cytoscape, vis.js, the JSON Graph Format and this app."""

import re
from typing import Any

from tsos_core.columns import vocabulary
from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.json_text import load_json
from tsos_core.files.project_format import FORMAT, READ_AS_NETWORK, network_from_json, version_of
from tsos_core.files.read.common.draft import Draft, text_of
from tsos_core.files.read.common.options import ReadContext
from tsos_core.files.read.graphs.json_dialects import dialect_lists
from tsos_core.files.read.tables.records import grid_of_nested, grid_of_records
from tsos_core.files.read.tables.shapes import read_table
from tsos_core.graph.network import Network
from tsos_core.support.wording import counted, quoted

Record = dict[str, Any]

_NESTED = ("data", "attributes", "metadata", "properties", "position")
_IDS = ("id", "key", "name", "label")
_NO_NETWORK = (
    "The JSON holds no network: there is no list of edges or links with a source and a target. "
    "Export it as node-link JSON."
)


def document_in(text: bytes) -> Any:
    # Blank the comments above the first bracket, and keep their line ends for the line numbers.
    above = re.match(rb"(?s)(?:\s+|(?:#|%|//)[^\n]*|/\*.*?\*/)*+", text)
    if above and above[0].strip():
        text = b"\n" * above[0].count(b"\n") + text[above.end() :]
    if re.match(rb"\s*\{[^\n]*\} *\n\s*\{", text[: 2**16]):  # one record a line
        text = b"[" + re.sub(rb"\}(?= *\n\s*\{)", b"},", text) + b"]"
    return load_json(text)


def read(text: bytes, context: ReadContext) -> Draft | Network:
    document = document_in(text)
    if isinstance(document, dict) and document.get("format") == FORMAT:
        context.say(READ_AS_NETWORK)
        version_of(document)
        return network_from_json(document.get("network"))
    nodes: list[Any]
    edges: list[Any]
    if (works := _works(document, context)) is not None:
        context.say("Format: JSON.")
        return read_table(grid_of_nested(works), context)
    dialect, nodes, edges = dialect_lists(document) or ("JSON", *_lists(document))
    context.say(f"Format: {dialect}.")
    edges = _with_ends_apart(edges)
    if not nodes and _is_table(edges) and (tree := _to_parents(edges, context)):
        nodes, edges = edges, tree
    if not nodes and _is_table(edges):
        return read_table(grid_of_records(list(map(_flat, edges))), context)
    draft = Draft()
    ids = [_declare(draft, node, number) for number, node in enumerate(nodes)]
    has_ids = any(
        not isinstance(n, dict) or _id_key(_flat(n)) not in ("name", None) for n in nodes[:1]
    )
    _connect(draft, edges, ids, has_ids, context)
    return draft


def _works(document: Any, context: ReadContext) -> list[Record] | None:
    """Records whose lists are to be tied, such as the works that OpenAlex gives."""
    records = document.get("results") if isinstance(document, dict) else document
    if not isinstance(records, list) or not all(isinstance(one, dict) for one in records):
        return None
    is_wanted = context.options.together is not None
    return records if records and (is_wanted or "authorships" in records[0]) else None


def _with_ends_apart(edges: list[Any]) -> list[Any]:
    """Some edges hold both their ends in one list."""
    if not edges or not isinstance(edges[0], dict) or vocabulary.named_ends(list(_flat(edges[0]))):
        return edges

    def holds_pair(edge: Any, key: str) -> bool:
        ends = edge.get(key) if isinstance(edge, dict) else None
        return isinstance(ends, list) and len(ends) == 2 and float not in map(type, ends)

    keys = [key for key in edges[0] if all(holds_pair(edge, key) for edge in edges)]
    if len(keys) != 1:
        return edges
    pairs = [edge.pop(keys[0]) for edge in edges]
    return [{"source": a, "target": b, **edge} for (a, b), edge in zip(pairs, edges, strict=True)]


def _to_parents(records: list[Record], context: ReadContext) -> list[Record]:
    """An edge from each record to the one that it calls its parent."""
    options, id_key = context.options, _id_key(records[0])
    keys = dict.fromkeys(key for record in records for key in record)
    key = vocabulary.first_named(keys, ("parent", "parentid"))
    if key is None or id_key is None or options.source or options.target or options.shape:
        return []
    pairs = [(text_of(record.get(id_key)), text_of(record.get(key))) for record in records]
    ids = {node for node, _ in pairs}
    edges = [{"source": node, "target": parent} for node, parent in pairs if parent in ids]
    if len(ids) < len(records) or "" in ids or 2 * len(edges) < len(records):
        return []
    context.say(f"Each record is a node, tied to its {quoted(key)}.")
    return edges


def _lists(document: Any) -> tuple[list[Any], list[Any]]:
    """The nodes and the edges, wherever this dialect keeps them."""
    if isinstance(document, list):
        records = [_flat(item) if isinstance(item, dict) else item for item in document]
        is_edge = [
            bool(vocabulary.named_ends(list(r))) if isinstance(r, dict) else isinstance(r, list)
            for r in records
        ]
        if _is_table(records):
            return [], records
        if not any(is_edge):
            raise InputError(_NO_NETWORK)
        model = records[is_edge.index(True)]
        if isinstance(model, dict) and (ends := vocabulary.named_ends(list(model))):
            blank = {list(model)[end]: None for end in ends}
            for at, record in enumerate(records):  # some programs leave out a key that is null
                if (
                    isinstance(record, dict)
                    and record.keys() < model.keys()
                    and record.keys() & blank
                ):
                    records[at], is_edge[at] = blank | record, True
        pairs = list(zip(records, is_edge, strict=True))
        return [r for r, edge in pairs if not edge], [r for r, edge in pairs if edge]
    if not isinstance(document, dict):
        raise InputError(_NO_NETWORK)
    parts = {key.lower(): value for key, value in document.items()}
    nodes = _records(parts.get("nodes", parts.get("vertices")))
    found = [parts[key] for key in ("edges", "links", "connections", "arcs") if key in parts]
    if isinstance(adjacency := parts.get("adjacency"), list) and len(adjacency) == len(nodes):
        return nodes, _from_adjacency(nodes, adjacency)
    if found and all(isinstance(edges, list | dict) for edges in found):
        return nodes, next(filter(None, map(_records, found)), [])
    if isinstance(graphs := parts.get("graphs"), list) and graphs:
        if len(graphs) > 1:
            raise InputError("The JSON holds more than one graph. Save each on its own.")
        return _lists(graphs[0])
    if _holds_keyed_edges(document):
        return [], list(document.values())
    if records := _from_columns(document):
        return [], records
    for key in ("elements", "graph", "network", "data"):
        if isinstance(parts.get(key), list | dict) and parts[key]:
            return _lists(parts[key])
    tables = [value for value in document.values() if isinstance(value, list) and _is_table(value)]
    if len(tables) == 1 and not nodes:
        return [], tables[0]
    return _from_neighbours(document)


def _holds_keyed_edges(document: Record) -> bool:
    """Not where each node maps to its neighbours, and two of those are called node1 and node2."""
    rows = list(document.values())
    if not rows or not all(isinstance(row, dict) for row in rows):
        return False
    layouts = {tuple(row) for row in rows}
    return all(vocabulary.named_ends(keys) and document.keys().isdisjoint(keys) for keys in layouts)


def _is_table(records: list[Any]) -> bool:
    """Whether they are records in which the data, and no key, must say what the ends are."""
    if not records or not all(isinstance(record, dict) for record in records):
        return False
    keys = {tuple(_flat(record)) for record in records}
    return max(map(len, keys)) > 1 and not any(map(vocabulary.named_ends, keys))


def _records(items: Any) -> list[Any]:
    """A list as it is, or an object whose keys are the ids."""
    if isinstance(items, dict):
        return [{**(v if isinstance(v, dict) else {}), "id": key} for key, v in items.items()]
    return items if isinstance(items, list) else []


def _from_columns(document: Record) -> list[Record]:
    """A data frame of edges, saved by column or with its headings apart."""
    names, rows = document.get("columns"), document.get("data")
    if isinstance(names, list) and isinstance(rows, list):
        names = list(map(text_of, names))
        return [dict(zip(names, row, strict=False)) for row in rows if isinstance(row, list)]
    columns = [list(c.values()) if isinstance(c, dict) else c for c in document.values()]
    if not vocabulary.named_ends(list(document)) or not all(isinstance(c, list) for c in columns):
        return []
    if len(set(map(len, columns))) > 1:
        return []
    return [dict(zip(document, row, strict=True)) for row in zip(*columns, strict=True)]


def _from_adjacency(nodes: list[Any], rows: list[Any]) -> list[Any]:
    """networkx's adjacency_data."""
    if not all(isinstance(row, list) and all(isinstance(n, dict) for n in row) for row in rows):
        raise InputError(_NO_NETWORK)
    return [
        {**other, "source": node, "target": other.get("id")}
        for node, row in zip(nodes, rows, strict=True)
        for other in row
    ]


def _from_neighbours(document: Record) -> tuple[list[Any], list[Any]]:
    """An object that maps each node to its neighbours, as a list or with their weights."""
    edges = []
    for node, row in document.items():
        if not isinstance(row, list | dict):
            raise InputError(_NO_NETWORK)
        for other in row:
            values = row[other] if isinstance(row, dict) else {}
            values = values if isinstance(values, dict) else {"weight": values}
            edges.append({**values, "source": node, "target": other})
    if sum(text_of(edge["target"]) in document for edge in edges) * 3 <= len(edges):
        raise InputError(_NO_NETWORK)
    return list(document), edges


def _flat(record: Record) -> Record:
    """The values beside the record's own keys, and those one level down."""
    nested = [record[key] for key in _NESTED if isinstance(record.get(key), dict)]
    if not nested:
        return record
    flat = {key: value for values in nested for key, value in values.items()}
    if "key" in record and "id" not in record:  # graphology: an "id" attribute is not the id
        flat.pop("id", None)
    own = {key: value for key, value in record.items() if not isinstance(value, dict)}
    return own | flat | {key: own[key] for key in ("id", "key", "source", "target") if key in own}


def _id_key(record: Record) -> str | None:
    if "id" in record:
        return "id"
    return vocabulary.first_named(record, (*_IDS, *vocabulary.IDS))


def _declare(draft: Draft, node: Any, number: int) -> str:
    if not isinstance(node, dict):
        node = {"id": node}
    values = dict(_flat(node))
    key = _id_key(values)
    name = text_of(values[key]) if key else ""
    if not name and key == "id":
        raise InputError(f"Node {number + 1} of the JSON has an empty id. Give it one.")
    name = name or str(number)
    if key and vocabulary.plain(key) in vocabulary.LABELS:
        if name in draft.index:  # a name is no id, so two nodes may share it
            name = f"{name} ({number})"
    elif key:
        del values[key]
    for own in ("SUID", "selected"):
        values.pop(own, None)
    draft.declare(name, {text_of(key): value for key, value in values.items()})
    return name


def _connect(
    draft: Draft, edges: list[Any], ids: list[str], has_ids: bool, context: ReadContext
) -> None:
    limits.check_edges(len(edges))
    keys: dict[tuple[str, ...], tuple[int, int] | None] = {}
    if _is_table(edges):
        keys = _ends_by_content(edges, ids)
    ends: list[Any] = []
    whole: list[Record] = []
    for number, edge in enumerate(edges):
        if isinstance(edge, list) and len(edge) in (2, 3):
            extra = {"weight": edge[2]} if edge[2:] else {}
            values = edge[2] if isinstance(extra.get("weight"), dict) else extra
            edge = {**values, "source": edge[0], "target": edge[1]}
        edge = _flat(edge) if isinstance(edge, dict) else {}
        names = tuple(edge)
        found = (
            keys[names] if names in keys else keys.setdefault(names, vocabulary.named_ends(names))
        )
        if not found:
            raise InputError(f"Edge {number + 1} of the JSON lacks a source or a target. Add it.")
        pair = [_end(edge.pop(names[end])) for end in found]
        if all(map(text_of, pair)):
            ends += pair
            whole.append(edge)
    if halves := len(edges) - len(whole):
        if not whole:
            raise InputError("Every edge of the JSON lacks a source or a target. Add them.")
        context.say(f"Made no edge of {counted(halves, 'record')} with an end missing.")
    edges = whole
    if ids and _are_positions(ends, draft, has_ids):
        ends = [int(float(end)) for end in ends]
        context.say("The edges point at positions in the list of nodes.")
        if not 0 <= min(ends) <= max(ends) < len(ids):
            outside = min(ends) if min(ends) < 0 else max(ends)
            raise InputError(
                f"An edge points at position {quoted(outside)}, but the JSON lists {len(ids):,} "
                "nodes, counted from 0. Correct it."
            )
        ends = [ids[end] for end in ends]
    elif ids:
        ends = _by_name(list(map(text_of, ends)), draft)
    for number, edge in enumerate(edges):
        if number % 50_000 == 0:
            context.progress("Reading", number / len(edges))
        for own in ("id", "key", "SUID", "index"):
            edge.pop(own, None)
        draft.connect(text_of(ends[2 * number]), text_of(ends[2 * number + 1]), edge)


def _ends_by_content(edges: list[Record], ids: list[str]) -> dict[Any, tuple[int, int] | None]:
    """Where the ends stand among each record's keys, if just two keys always name nodes."""
    known, records = set(ids), [_flat(edge) for edge in edges]
    ends = [
        key
        for key in records[0]
        if key != "id" and all(text_of(record.get(key)) in known for record in records)
    ]
    ends = [key for key in ends if vocabulary.plain(key) not in vocabulary.WEIGHTS]
    layouts = {tuple(record) for record in records} if len(ends) == 2 else ()
    return {names: (names.index(ends[0]), names.index(ends[1])) for names in layouts}


def _end(value: Any) -> Any:
    """After a d3 simulation, an edge holds its nodes themselves."""
    if isinstance(value, dict):
        return value[key] if (key := _id_key(value)) else value.get("index")
    return value


def _by_name(ends: list[str], draft: Draft) -> list[str]:
    """Some scripts give the nodes ids, and then link them by name."""
    nodes = list(draft.index)
    for key in ("name", "label", *draft.attributes) if draft.index.keys().isdisjoint(ends) else ():
        names = draft.attributes.get(key, {})
        named = {name: nodes[position] for position, name in names.items()}
        if len(named) == len(names) and named.keys() >= set(ends):
            if key not in ("name", "label") and "name" not in draft.attributes:
                draft.attributes["name"] = draft.attributes.pop(key)
            return [named[end] for end in ends]
    return ends


def _are_positions(ends: list[Any], draft: Draft, has_ids: bool) -> bool:
    """Older d3 gives whole numbers that are no ids."""
    distinct = set(map(text_of, ends))
    if not ends or not all(re.fullmatch(r"-?[0-9]{1,9}(\.0)?", end) for end in distinct):
        return False
    known = sum(end in draft.index for end in distinct)
    numbers = {int(float(end)) for end in distinct}
    is_inside = type(ends[0]) is int and 0 <= min(numbers) <= max(numbers) < len(draft.index)
    return known == 0 or (is_inside and (not has_ids or (known < len(distinct) and 0 in numbers)))
