"""Names for the array types, and a guard against changing a shared array."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]

Array = TypeVar("Array", bound=np.ndarray)


def neighbour_lists(matrix: sparse.csr_array) -> tuple[Ints, Ints]:
    """Where each row starts, and its columns, for a kernel to read. They may be the matrix's own.

    They are unsigned, so that the kernel need not check them for wrapping round.
    """
    starts, neighbours = (
        part.view(np.uint32) if part.dtype == np.int32 else part.astype(np.uint32)
        for part in (matrix.indptr, matrix.indices)
    )
    return starts, neighbours


def read_only(array: Array) -> Array:
    """A view that refuses writes: networks and results are shared between visitors."""
    view = array.view()
    view.flags.writeable = False
    return view
