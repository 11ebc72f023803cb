"""The project file's name and version, and its network as JSON values, exactly and in order."""

import base64
import zlib
from contextlib import suppress
from itertools import chain, pairwise
from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.graph.network import Network
from tsos_core.graph.projection import records_of
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import quoted

FORMAT = "tsos-project"
VERSION = 3
READ_AS_NETWORK = "Format: a TSOS project, of which only the network is read."


def version_of(document: Any) -> int:
    """A project's format version, if this release can read it."""
    version = document.get("version") if isinstance(document, dict) else None
    if type(version) is not int:
        raise _damaged("it has no version")
    if not 1 <= version <= VERSION:
        raise InputError(
            f"The project has format version {version}. Update TSOS Explorer to read it."
        )
    return version


def network_to_json(network: Network) -> dict[str, Any]:
    return {
        "nodes": list(network.nodes),
        "labels": list(network.labels),
        "edges": network.edges.tolist(),
        "weights": None if network.weights is None else network.weights.tolist(),
        "positions": None if network.positions is None else network.positions.tolist(),
        "attributes": {name: list(values) for name, values in network.attributes.items()},
        **({} if network.images is None else {"images": _images_to_json(network.images)}),
        **({} if network.records is None else {"records": _records_to_json(network.records)}),
    }


def _records_to_json(records: sparse.csr_array) -> list[list[int]]:
    members = records.indices.tolist()
    return [members[start:end] for start, end in pairwise(records.indptr.tolist())]


def _records(stored: Any, size: int) -> sparse.csr_array | None:
    if stored is None:
        return None
    lists = _checked(stored, "records", None, {list}, "lists")
    members = _checked(list(chain.from_iterable(lists)), "records", None, {int}, "whole numbers")
    if members and not 0 <= min(members) <= max(members) < size:
        raise _damaged("a record holds a node that does not exist")
    rows = np.repeat(np.arange(len(lists)), np.array([len(one) for one in lists], int))
    return records_of(rows, np.array(members, int), len(lists), size)


def _images_to_json(images: Ints) -> dict[str, Any]:
    packed = base64.b64encode(zlib.compress(images.tobytes(), 3)).decode()
    return {"height": images.shape[1], "width": images.shape[2], "greys": packed}


def _images(stored: Any, count: int) -> Ints | None:
    match stored:
        case None:
            return None
        case {"height": int(height), "width": int(width), "greys": str(packed)} if (
            min(height, width) > 0 and count * height * width <= limits.MOST_CELLS
        ):
            with suppress(ValueError, TypeError, zlib.error):
                greys = zlib.decompressobj().decompress(
                    base64.b64decode(packed), count * height * width
                )
                return np.frombuffer(greys, np.uint8).reshape(count, height, width)
    raise _damaged("its images cannot be read")


def network_from_json(stored: Any) -> Network:
    """The inverse of `network_to_json`. Anything it could not have written is an InputError."""
    if not isinstance(stored, dict):
        raise _damaged("it holds no network")
    nodes = _texts(stored.get("nodes"), "nodes", None)
    size = len(nodes)
    limits.check_nodes(size)
    if not size or len(set(nodes)) < size:
        raise _damaged("its nodes are missing or repeated")
    edges = _edges(stored.get("edges"), size)
    weights, positions = stored.get("weights"), stored.get("positions")
    attributes = stored.get("attributes", {})
    if not isinstance(attributes, dict):
        raise _damaged("its attributes are not a set of named lists")
    if positions is not None:
        positions = _numbers(_flattened(positions, "positions"), "positions", 2 * size)
    return Network(
        nodes,
        _texts(stored.get("labels"), "labels", size),
        edges,
        None if weights is None else _numbers(weights, "weights", len(edges)),
        None if positions is None else positions.reshape(-1, 2),
        {
            name: _texts(attributes[name], f"values of {quoted(name)}", size)
            for name in _texts(list(attributes), "attribute names", None)
        },
        images=_images(stored.get("images"), size),
        records=_records(stored.get("records"), size),
    )


def _damaged(fault: str) -> InputError:
    return InputError(f"The project file is damaged: {fault}. Save the project again.")


def _checked(values: Any, what: str, count: int | None, types: set[type], kind: str) -> list[Any]:
    if not isinstance(values, list) or not set(map(type, values)) <= types:
        raise _damaged(f"its {what} are not a list of {kind}")
    if count is not None and len(values) != count:
        raise _damaged(f"its {what} have {len(values):,} entries where {count:,} belong")
    return values


def _texts(values: Any, what: str, count: int | None) -> tuple[str, ...]:
    texts = tuple(_checked(values, what, count, {str}, "texts"))
    try:
        "".join(texts).encode()
    except UnicodeEncodeError:
        raise _damaged(f"its {what} hold a broken character") from None
    return texts


def _numbers(values: Any, what: str, count: int) -> np.ndarray:
    try:
        numbers = np.array(_checked(values, what, count, {int, float}, "numbers"), dtype=float)
    except OverflowError:
        numbers = np.array([np.inf])
    if not np.isfinite(numbers).all():
        raise _damaged(f"its {what} are not all finite")
    return numbers


def _flattened(pairs: Any, what: str) -> list[Any]:
    if not set(map(len, _checked(pairs, what, None, {list}, "pairs"))) <= {2}:
        raise _damaged(f"its {what} are not a list of pairs")
    return list(chain.from_iterable(pairs))


def _edges(pairs: Any, size: int) -> np.ndarray:
    ends = _checked(_flattened(pairs, "edges"), "edges' ends", None, {int}, "whole numbers")
    limits.check_edges(len(pairs))
    if ends and not 0 <= min(ends) <= max(ends) < size:
        raise _damaged("an edge ends at a node that does not exist")
    edges = np.array(ends, dtype=np.int64).reshape(-1, 2)
    low, high = np.sort(edges, axis=1).T
    if (low == high).any() or not np.diff(np.sort(low * size + high)).all():
        raise _damaged("an edge is repeated, or joins a node to itself")
    return edges
