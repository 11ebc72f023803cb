"""The forms in which a caller may give attributes: names, a frame, an array or a sparse matrix."""

import hashlib
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from scipy import sparse

from tsos_core.errors import InputError
from tsos_core.support.wording import counted

if TYPE_CHECKING:
    import pandas as pd

_MOST_ARRAY_COLUMNS = 8  # more are taken together, as one matrix
FORMS = (
    "Give a list of the network's attributes, or a DataFrame, an array or a sparse matrix with a "
    "row for each node."
)


def are_names(attributes: Any) -> bool:
    """Whether they name the network's own attributes, and are no table themselves."""
    if isinstance(attributes, str):
        return True
    is_listing = isinstance(attributes, list | tuple | set | frozenset | type({}.keys()))
    is_index = type(attributes).__name__ == "Index"  # such as a DataFrame's `columns`
    return (is_listing or is_index) and all(isinstance(name, str) for name in attributes)


def cells_of(column: "pd.Series") -> list[str]:
    """As they would stand in a file. A cell that holds a list becomes its items, as words."""

    def text(cell: Any) -> str:
        is_list = isinstance(cell, list | tuple | set | frozenset | np.ndarray)
        return ", ".join(map(str, cell)) if is_list else str(cell)

    gaps = column.isna().tolist()
    return ["" if gap else text(cell) for cell, gap in zip(column.tolist(), gaps, strict=True)]


def checked_rows(nodes: Sequence[Hashable], given: Any) -> Any:
    """A frame, or a wide array or sparse matrix of numbers, with the nodes' rows in order."""
    import pandas as pd

    if isinstance(given, pd.Series):
        given = given.to_frame("attribute" if given.name is None else given.name)
    if isinstance(given, pd.DataFrame):
        if len(set(map(str, given.columns))) < given.shape[1]:
            raise InputError("Two columns of the attributes have the same name. Rename one.")
        return _aligned(nodes, given)
    if not sparse.issparse(given):
        try:
            given = np.asarray(given)
        except ValueError:
            raise InputError(f"The attributes' rows differ in length. {FORMS}") from None
    if given.ndim == 1:
        given = given.reshape(-1, 1)
    if given.ndim != 2 or given.dtype.kind == "c":
        raise InputError(f"The attributes are no table of texts or real numbers. {FORMS}")
    if given.shape[0] != len(nodes):
        raise _wrong_rows(given.shape[0], nodes, "in the network's order")
    if given.shape[1] > _MOST_ARRAY_COLUMNS and given.dtype.kind in "biuf":
        return sparse.csr_array(given) if sparse.issparse(given) else given
    cells = given.toarray() if sparse.issparse(given) else given
    return pd.DataFrame(cells).add_prefix("column ")


def _aligned(nodes: Sequence[Hashable], frame: "pd.DataFrame") -> "pd.DataFrame":
    """By the frame's index. The node 7 matches the label "7", since files hold only text."""
    if len(frame) != len(nodes):
        raise _wrong_rows(len(frame), nodes, "with the nodes as the index")
    labels = frame.index.tolist()
    row_of: dict[Hashable, int] = {str(label): row for row, label in enumerate(labels)}
    row_of |= {label: row for row, label in enumerate(labels)}
    rows = [row_of.get(node, row_of.get(str(node))) for node in nodes]
    if None in rows:
        raise InputError(
            f"The attributes have no row for the node {nodes[rows.index(None)]!r}. Make the nodes "
            "the frame's index, with set_index."
        )
    return frame.iloc[rows]


def _wrong_rows(count: int, nodes: Sequence[Hashable], how: str) -> InputError:
    return InputError(
        f"The attributes have {counted(count, 'row')}, and the network has "
        f"{counted(len(nodes), 'node')}. Give one row for each node, {how}."
    )


def digest_of(rows: Any) -> bytes:
    """Of `checked_rows`. It changes whenever a cell does."""
    digest = hashlib.blake2b(repr((type(rows).__name__, rows.shape)).encode())
    if not sparse.issparse(rows) and not isinstance(rows, np.ndarray):
        for place, name in enumerate(rows.columns):
            digest.update(ascii((name, rows.iloc[:, place].tolist())).encode())
    else:
        for array in (rows.indptr, rows.indices, rows.data) if sparse.issparse(rows) else (rows,):
            digest.update(array.dtype.str.encode())
            digest.update(np.ascontiguousarray(array).data)
    return digest.digest()
