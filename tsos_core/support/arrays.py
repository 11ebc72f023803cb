"""Names for the array types, and a guard against changing a shared array."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]
Bools = NDArray[np.bool_]

Array = TypeVar("Array", bound=np.ndarray)


def unsigned(indices: Ints) -> Ints:
    """As uint32, which a kernel need not check for wrapping round. It may be a view."""
    return indices.view(np.uint32) if indices.dtype == np.int32 else indices.astype(np.uint32)


def read_only(array: Array) -> Array:
    """A view that refuses writes: networks and results are shared between visitors."""
    view = array.view()
    view.flags.writeable = False
    return view
