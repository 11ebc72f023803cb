"""JSON and arrays that are tables at heart."""

from collections.abc import Iterator, Sequence
from typing import Any

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.draft import text_of
from tsos_core.files.read.tables.grid import Grid, grid_of_rows


def grid_of_records(records: Sequence[dict[str, Any]]) -> Grid:
    keys = list(dict.fromkeys(key for record in records for key in record))
    limits.check_cells(len(keys) * len(records))
    rows = ([text_of(record.get(key)) for key in keys] for record in records)
    return grid_of_rows([list(map(text_of, keys)), *rows], has_header=True)


def grid_of_nested(records: Sequence[dict[str, Any]]) -> Grid:
    """With a column for each path, such as authorships.author.display_name, as OpenAlex has it."""
    rows = []
    for record in records:
        found: dict[str, list[str]] = {}
        for path, text in _leaves(record, ""):
            found.setdefault(path, []).append(text)
        rows.append({path: "|".join(texts) for path, texts in found.items()})
    return grid_of_records(rows)


def _leaves(value: Any, path: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, list):
        for item in value:
            yield from _leaves(item, path)
    elif isinstance(value, dict):
        for key, inner in value.items():
            if key != "abstract_inverted_index":  # which has a key for every word
                yield from _leaves(inner, f"{path}.{key}" if path else key)
    elif text := text_of(value):
        yield path, text


def grid_about_nodes(document: Any) -> Grid:
    """Records; node → value or values; community → nodes; a list of communities; or a vector."""
    while isinstance(document, dict) and (inner := _wrapped(document)) is not None:
        document = inner
    if not isinstance(document, list | dict):
        raise InputError("The JSON lists no nodes. Give an object from node to community.")
    values = list(document.values()) if isinstance(document, dict) else document
    if all(isinstance(value, dict) for value in values):
        if isinstance(document, dict):
            values = [{"node": node, **value} for node, value in document.items()]
        return grid_of_records(values)
    rows: list[Sequence[Any]]
    if not all(isinstance(value, list) for value in values):
        if isinstance(document, list):
            return grid_of_rows([text_of(value) or "NA"] for value in values)
        rows = list(document.items())
    elif isinstance(document, list):
        if all(len(value) == 2 for value in values) and len(values) > 2:
            return grid_of_rows(map(text_of, pair) for pair in values)
        if all(len(value) == 2 and type(value[0]) is not type(value[1]) for value in values):
            return grid_of_rows(map(text_of, pair) for pair in values)
        rows = [(node, f"Community {n}") for n, nodes in enumerate(values, 1) for node in nodes]
    elif {"node", "id"} & document.keys() and len(set(map(len, values))) == 1:  # by column
        by_row = zip(*values, strict=True)
        return grid_of_records([dict(zip(document, row, strict=True)) for row in by_row])
    else:
        rows = [(node, name) for name, nodes in document.items() for node in nodes]
    texts = [list(map(text_of, row)) for row in rows]
    return grid_of_rows([["node", "community"], *texts], has_header=True)


def _wrapped(document: dict[str, Any]) -> Any:
    """What stands under a key such as "seeds", beside remarks about it."""
    nested = [key for key, value in document.items() if isinstance(value, list | dict)]
    for key in ("seeds", "nodes", "partition", "communities", "labels", "membership"):
        if key in nested and (len(nested) == 1 or key == "nodes"):
            return document[key]
    return None
