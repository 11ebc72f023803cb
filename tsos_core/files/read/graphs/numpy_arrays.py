"""Feature vectors in NumPy's .npy and .npz. Pickled objects are never loaded."""

import io
import math
import zipfile
from tokenize import TokenError

import numpy as np
from numpy.lib import format as npy

from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common import vocabulary
from tsos_core.files.read.common.containers import ZIP, damage_reported
from tsos_core.files.read.common.draft import Draft, text_of
from tsos_core.files.read.common.options import ReadContext, incomplete
from tsos_core.files.read.tables.features import draft_of
from tsos_core.support.wording import listed, quoted

_FEATURES = ("features", "x", "data", "points", "embeddings", "embedding", "vectors")


def read(data: bytes, context: ReadContext) -> Draft:
    arrays = {"features": _array(data)} if not data.startswith(ZIP) else _arrays(data)
    if "format" in arrays and "shape" in arrays:
        raise InputError(
            "The file is a SciPy sparse matrix. Save it with scipy.io.mmwrite instead."
        )
    tables = [name for name, a in arrays.items() if a.ndim > 1 and a.dtype.kind in "biuf"]
    if not tables:
        raise InputError("The file has no table of numbers. Save an array with one point a row.")
    name = context.chosen("member", tables) or vocabulary.first_named(tables, _FEATURES)
    if name is None and len(tables) > 1:
        raise context.ask(f"Which array holds the features: {listed(tables)}?", "member", tables)
    name = context.used["member"] = name or tables[0]
    points = arrays.pop(name)
    limits.check_nodes(len(points))
    context.say(f"Format: NumPy, with the features in {quoted(name)}.")
    if points.ndim == 2 and np.array_equal(points, points.T):
        context.say("The array is symmetric. If it is an adjacency matrix, save it as CSV instead.")
    attributes = {
        other: _texts(array.ravel())
        for other, array in arrays.items()
        if array.shape in ((len(points),), (len(points), 1))
    }
    ids = vocabulary.first_named(attributes, (*vocabulary.IDS, "ids"))
    return draft_of(points, attributes.pop(ids) if ids else None, attributes, context)


def _texts(array: np.ndarray) -> list[str]:
    if array.dtype.kind == "f" and np.isfinite(array).all() and (array % 1 == 0).all():
        return [str(int(value)) for value in array.tolist()]
    values = array.tolist()
    return [v.decode(errors="replace") if isinstance(v, bytes) else text_of(v) for v in values]


def _arrays(data: bytes) -> dict[str, np.ndarray]:
    with damage_reported(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {
            entry.filename.removesuffix(".npy"): _array(archive.open(entry).read(entry.file_size))
            for entry in archive.infolist()
        }


def _array(data: bytes) -> np.ndarray:
    """The header is checked first: it may claim any size."""
    stream = io.BytesIO(data)
    try:
        is_first = npy.read_magic(stream) == (1, 0)
        read_header = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
        shape, by_columns, dtype = read_header(stream)
    except (ValueError, SyntaxError, TypeError, TokenError):
        raise incomplete("an array's header is damaged") from None
    if dtype.hasobject:
        raise InputError(
            "The file holds pickled Python objects, which are never opened because they can run "
            "code. Save arrays of numbers or text."
        )
    limits.check_cells(count := math.prod(shape))
    try:
        values = np.frombuffer(data, dtype, count, stream.tell())
        return values.reshape(shape, order="F" if by_columns else "C")
    except (ValueError, OverflowError):
        raise incomplete(f"an array has fewer values than its shape {shape} needs") from None
