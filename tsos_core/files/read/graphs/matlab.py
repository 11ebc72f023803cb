"""MATLAB's .mat, through SciPy. Its arrays are read as those of an .npz are."""

from tsos_core.files.read.common.draft import Draft
from tsos_core.files.read.common.isolated import converted
from tsos_core.files.read.common.options import ReadContext, incomplete
from tsos_core.files.read.graphs.arrays import draft_of_arrays
from tsos_core.files.read.graphs.numpy_arrays import arrays_in


def read(data: bytes, context: ReadContext) -> Draft:
    if (stored := converted("matlab", data)) is None:
        raise incomplete("the MATLAB file is cut off, damaged or past the limit on memory")
    context.say("Format: MATLAB.")
    return draft_of_arrays(arrays_in(stored)[0], context, first=1)
