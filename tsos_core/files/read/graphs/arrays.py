"""What a file's arrays are: an adjacency matrix, dense or sparse, a list of edges, or features."""

from typing import Any

import numpy as np
from scipy import sparse

from tsos_core.columns import vocabulary
from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.draft import Draft, numbered, text_of
from tsos_core.files.read.common.options import ReadContext, incomplete
from tsos_core.files.read.tables.features import draft_of
from tsos_core.support.wording import listed, quoted

_FEATURES = ("features", "x", "data", "points", "embeddings", "embedding", "vectors", "attr", "fea")
_MATRICES = ("adjacency", "adj", "adjmatrix", "adjacencymatrix", "a", "network", "graph", "w")
_EDGES = ("edgeindex", "edges", "edgelist", "links")
_WEIGHTS = ("edgeweight", "edgeweights", "weights", "weight", "edgeattr")
_SHAPES = ("matrix", "edges", "features")


def draft_of_arrays(arrays: dict[str, Any], context: ReadContext, first: int = 0) -> Draft:
    """`first` is the number of a matrix's first row."""
    arrays = _with_sparse_matrices(arrays)
    if ends := vocabulary.named_ends([name for name, a in arrays.items() if a.ndim == 1]):
        source, target = (arrays[[n for n, a in arrays.items() if a.ndim == 1][e]] for e in ends)
        if source.shape == target.shape and source.dtype.kind == target.dtype.kind == "i":
            arrays = {"edges": np.column_stack([source, target]), **arrays}
    tables = {name: a for name, a in arrays.items() if a.ndim > 1 and a.dtype.kind in "biuf"}
    tables = {name: a for name, a in tables.items() if 0 not in a.shape}
    if not tables:
        raise InputError(
            "The file has no table of numbers. Save an adjacency matrix, an array of edges, or "
            "an array with one point a row."
        )
    shapes = {name: _shape_of(name, table) for name, table in tables.items()}
    name = context.chosen("member", list(tables)) or _likeliest(shapes, context)
    shape = context.options.shape or shapes[name]
    context.used["member"] = name
    context.offer("shape", _SHAPES, shape)
    if shape not in _SHAPES:
        other = "matrix" if tables[name].shape[0] == tables[name].shape[1] else "edges"
        what = "an adjacency matrix" if other == "matrix" else "a list of edges"
        raise context.ask(f"Is {quoted(name)} {what}, or features?", "shape", (other, "features"))
    table, draft = arrays.pop(name), Draft()
    if shape == "features":
        limits.check_nodes(table.shape[0])
        limits.check_cells(int(np.prod(table.shape)))
        context.say(f"The features are in {quoted(name)}.")
        attributes = _attributes(arrays, table.shape[0])
        ids = vocabulary.first_named(attributes, vocabulary.IDS)
        points = table.toarray() if sparse.issparse(table) else table
        return draft_of(points, attributes.pop(ids) if ids else None, attributes, context)
    if shape == "matrix":
        _connect_matrix(draft, table, first)
        context.say(f"{quoted(name)} is an adjacency matrix, with nodes numbered from {first}.")
    else:
        _connect_edges(draft, table, arrays, first)
        context.say(f"{quoted(name)} is a list of edges.")
    for key, texts in _attributes(arrays, len(draft.index)).items():
        draft.attributes["name" if key in ("names", "node_names") else key] = dict(enumerate(texts))
    return draft


def _with_sparse_matrices(arrays: dict[str, Any]) -> dict[str, Any]:
    """SciPy stores a sparse matrix as several arrays, and others put a prefix before each."""
    arrays = dict(arrays)
    for prefix in [key.removesuffix("shape") for key in arrays if key.endswith("shape")]:
        keys = ("format", "shape", "data", "indices", "indptr", "row", "col", "coords", "offsets")
        if prefix + "data" not in arrays or not any(prefix + key in arrays for key in keys[3:]):
            continue
        parts = {key: arrays.pop(prefix + key) for key in keys if prefix + key in arrays}
        try:
            arrays[prefix.rstrip("_.") or "matrix"] = _sparse_matrix(parts)
        except InputError:
            raise
        except (ValueError, TypeError, KeyError, IndexError, OverflowError):
            raise incomplete("the parts of its sparse matrix do not fit together") from None
    return arrays


def _sparse_matrix(parts: dict[str, np.ndarray]) -> sparse.coo_array:
    shape, data = tuple(map(int, parts["shape"])), parts["data"].astype(float, casting="same_kind")
    limits.check_nodes(max(shape))
    if "offsets" in parts:
        return sparse.dia_array((data, parts["offsets"]), shape).tocoo()
    if "indptr" not in parts:
        ends = parts["coords"] if "coords" in parts else (parts["row"], parts["col"])
        return sparse.coo_array((data, tuple(ends)), shape)
    stored = "".join(texts_of(parts["format"].ravel())) if "format" in parts else "csr"
    build = {"csr": sparse.csr_array, "csc": sparse.csc_array, "bsr": sparse.bsr_array}[stored]
    matrix = build((data, parts["indices"], parts["indptr"]), shape)
    matrix.check_format(full_check=True)  # compiled code trusts the indices
    return matrix.tocoo()


def _shape_of(name: str, table: Any) -> str | None:
    """None where the array could as well be features."""
    word = vocabulary.plain(name.rpartition(".")[2])
    if table.ndim > 2 or (word in _FEATURES and word != "data"):
        return "features"
    if sparse.issparse(table):
        return "matrix" if table.shape[0] == table.shape[1] or word in _MATRICES else "features"
    if word in _EDGES and _as_edges(table) is not None:
        return "edges"
    if table.shape[0] == table.shape[1]:
        is_network = not table.diagonal().any() or np.allclose(table, table.T, equal_nan=True)
        is_sparse = np.count_nonzero(table) < 0.7 * table.size
        if word in _MATRICES or is_network or is_sparse:
            return "matrix"
        return None if len(table) > 3 else "features"
    if (edges := _as_edges(table)) is None:
        return "features"
    first, second = edges[:, :2].T
    shared = len(np.intersect1d(first, second)) / len(np.union1d(first, second))
    is_whole = table.dtype.kind in "iu"
    if shared > 0.2 and ((first == second).mean() < 0.05 or (is_whole and len(table) == 2)):
        return "edges"
    return None if is_whole else "features"


def _as_edges(table: Any) -> np.ndarray | None:
    """Rows of source, target and perhaps weight, if it can be that."""
    if sparse.issparse(table) or table.ndim != 2 or table.dtype.kind == "b":
        return None
    is_edge_a_column = len(table) == 2 and table.shape[1] > 2
    rows = table.T if is_edge_a_column else table
    ends = rows[:, :2]
    if rows.shape[1] not in (2, 3) or not ((ends >= 0) & (ends < 2**53)).all():
        return None
    return None if (ends % 1).any() else rows


def _likeliest(shapes: dict[str, str | None], context: ReadContext) -> str:
    networks = [name for name, shape in shapes.items() if shape in ("matrix", "edges")]
    names = networks or list(shapes)
    last_words = {name.rpartition(".")[2]: name for name in names}
    named = vocabulary.first_named(last_words, (*_MATRICES, *_EDGES) if networks else _FEATURES)
    if named is None and len(names) > 1:
        what = "network" if networks else "features"
        raise context.ask(f"Which array holds the {what}: {listed(names)}?", "member", names)
    return last_words[named] if named else names[0]


def _connect_matrix(draft: Draft, table: Any, first: int) -> None:
    if table.ndim != 2:
        raise InputError("The array has more than two dimensions. Save one matrix on its own.")
    height, width = (numbered(size, first) for size in table.shape)
    is_square = len(height) == len(width)
    rows, columns = [draft.positions(height)] * 2 if is_square else draft.two_modes(height, width)
    limits.check_edges(table.nnz if sparse.issparse(table) else int(np.count_nonzero(table)))
    if not sparse.issparse(table) and np.count_nonzero(table) > 0.8 * table.size:
        row, column = np.nonzero(table == 0)
        draft.zeros = np.column_stack([rows[row], columns[column]])
    entries = sparse.coo_array(table if sparse.issparse(table) else table.astype(float))
    entries.sum_duplicates()
    tied = (entries.data != 0) & ~np.isnan(entries.data)
    weights = _checked(entries.data[tied])
    draft.connect_all(rows[entries.row[tied]], columns[entries.col[tied]], weights)


def _connect_edges(draft: Draft, table: Any, arrays: dict[str, Any], first: int) -> None:
    if (rows := _as_edges(table)) is None:
        raise InputError("The array is no list of edges. Give two columns of whole numbers.")
    limits.check_edges(len(rows))
    ends = rows[:, :2].astype(np.int64)
    fitting = [name for name, a in arrays.items() if a.shape in ((len(rows),), (len(rows), 1))]
    name = vocabulary.first_named(fitting, _WEIGHTS)
    third_column = rows[:, 2] if rows.shape[1] > 2 else None
    weights = arrays.pop(name).ravel() if name else third_column
    # An array with a row for each node also counts the nodes that have no edge.
    sizes = [a.shape[0] for n, a in arrays.items() if a.ndim > 1 or (a.ndim and n not in fitting)]
    first = min(first, int(ends.min()))
    size = min((size for size in sizes if size > ends.max() - first), default=0)
    if size:
        draft.positions(numbered(size, first))
        ends -= first
    else:
        ids, ends = np.unique(ends, return_inverse=True)
        draft.positions(list(map(str, ids.tolist())))
    is_numeric = isinstance(weights, np.ndarray) and weights.dtype.kind in "biuf"
    source, target = ends.reshape(-1, 2).T
    draft.connect_all(source, target, _checked(np.asarray(weights, float)) if is_numeric else None)


def _checked(weights: np.ndarray) -> np.ndarray | None:
    if np.isinf(weights).any():
        raise InputError("A weight is not a finite number. Correct it, and save the file again.")
    return weights if (weights != 1).any() else None


def _attributes(arrays: dict[str, Any], size: int) -> dict[str, list[str]]:
    dense = {name: array for name, array in arrays.items() if not sparse.issparse(array)}
    return {n: texts_of(a.ravel()) for n, a in dense.items() if a.shape in ((size,), (size, 1))}


def texts_of(array: np.ndarray) -> list[str]:
    values = array.tolist()
    if array.dtype.kind == "f" and not np.isinf(array).any() and not np.nansum(array % 1):
        return ["" if value != value else str(int(value)) for value in values]
    return [v.decode(errors="replace") if isinstance(v, bytes) else text_of(v) for v in values]
