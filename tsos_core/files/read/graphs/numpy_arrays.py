"""NumPy's .npy and .npz. Pickled objects are never loaded."""

import io
import math
import zipfile
from tokenize import TokenError

import numpy as np
from numpy.lib import format as npy

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.containers import ZIP, damage_reported
from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.options import ReadContext, incomplete
from tsos_core.files.read.graphs.arrays import draft_of_arrays
from tsos_core.support.wording import listed


def read(data: bytes, context: ReadContext) -> Draft:
    arrays, pickled = arrays_in(data)
    context.say("Format: NumPy.")
    if pickled and not arrays:
        raise _pickled()
    draft = draft_of_arrays(arrays, context)
    if pickled and context.used["shape"] == "features":
        raise _pickled()  # they may be its ids or classes
    if pickled:
        context.say(f"Not opened, as pickled objects can run code: {listed(pickled)}.")
    return draft


def arrays_in(data: bytes) -> tuple[dict[str, np.ndarray], list[str]]:
    """The arrays by name, and the names of those that hold pickled objects."""
    if not data.startswith(ZIP):
        found = {"array": _array(data)}
    else:
        with damage_reported(), zipfile.ZipFile(io.BytesIO(data)) as archive:
            limits.check_unpacked_size(sum(entry.file_size for entry in archive.infolist()))
            found = {
                entry.filename.removesuffix(".npy"): _array(
                    archive.open(entry).read(entry.file_size)
                )
                for entry in archive.infolist()
            }
    arrays = {name: array for name, array in found.items() if array is not None}
    return arrays, [name for name in found if name not in arrays]


def _pickled() -> InputError:
    return InputError(
        "The file holds pickled Python objects, which are never opened because they can run "
        "code. Save arrays of numbers or text."
    )


def _array(data: bytes) -> np.ndarray | None:
    """The header is checked first: it may claim any size."""
    stream = io.BytesIO(data)
    try:
        is_first = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
        shape, by_columns, dtype = read_header(stream)
    except (ValueError, SyntaxError, TypeError, TokenError):
        raise incomplete("an array's header is damaged") from None
    if dtype.hasobject:
        return None
    limits.check_cells(count := math.prod(shape))
    try:
        values = np.frombuffer(data, dtype, count, stream.tell())
        return values.reshape(shape, order="F" if by_columns else "C")
    except (ValueError, OverflowError):
        raise incomplete(f"an array has fewer values than its shape {shape} needs") from None
