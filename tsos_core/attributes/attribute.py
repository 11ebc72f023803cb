"""One thing that is known about the nodes: a column, a pair of coordinates, or a whole matrix."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from tsos_core.attributes.kinds import Kind, Reading
from tsos_core.attributes.words import word_matrix
from tsos_core.support.arrays import Floats, Ints


@dataclass(frozen=True, eq=False)
class Attribute:
    """Rows follow the network's nodes.

    Attributes
    ----------
    columns : the headings that it was read from.
    terms, term_names : for a category or a text, which node has which value or word. For a sparse
        matrix, the matrix, and its headings if it has any.
    numbers : for a number, a date (in days since 1970), a place (latitude and longitude) or a dense
        matrix. NaN marks a gap.
    """

    name: str
    kind: Kind
    columns: tuple[str, ...]
    terms: sparse.csr_array | None = None
    term_names: Sequence[str] = ()
    numbers: Floats | None = None


def from_column(heading: str, reading: Reading) -> Attribute:
    kind, columns = reading.kind, (heading,)
    if kind == Kind.CATEGORY:
        return Attribute(heading, kind, columns, indicators(reading.codes), reading.texts)
    if kind == Kind.TEXT:
        return Attribute(heading, kind, columns, *word_matrix(reading.texts, reading.codes))
    return Attribute(heading, kind, columns, numbers=reading.numbers)


def indicators(codes: Ints) -> sparse.csr_array:
    """A column for each code, with 1 for the nodes that have it. The code -1 is a gap."""
    nodes = np.flatnonzero(codes >= 0)
    shape = len(codes), int(codes.max(initial=0)) + 1
    return sparse.csr_array((np.ones(len(nodes), np.float32), (nodes, codes[nodes])), shape=shape)
