"""What their records say about the people in them: how many, when, and about what."""

import re
from collections.abc import Mapping
from itertools import pairwise

from scipy import sparse

_YEAR = re.compile(r"(?<!\d)(1\d|20)\d\d(?!\d)")
_MOST_LETTERS = 2000  # of one person's titles, which is plenty to tell their subject by


def attributes_of(
    records: sparse.csr_array, cells: Mapping[str, list[str]]
) -> dict[str, list[str]]:
    """`cells` may have a "title", a "year" and the "keywords" for each record."""
    by_node = records.T.tocsr()
    rows = by_node.indices.tolist()
    own = [rows[start:end] for start, end in pairwise(by_node.indptr.tolist())]
    attributes = {"records": [str(len(rows)) for rows in own]}
    if "year" in cells:
        years = [found[0] if (found := _YEAR.search(cell)) else "" for cell in cells["year"]]
        known = [[years[row] for row in rows if years[row]] for rows in own]
        attributes["first year"] = [min(years, default="") for years in known]
        attributes["last year"] = [max(years, default="") for years in known]
    for field, name in (("title", "titles"), ("keywords", "keywords")):
        if field in cells:
            attributes[name] = [_joined(cells[field], rows) for rows in own]
    return attributes


def _joined(texts: list[str], rows: list[int]) -> str:
    joined = "; ".join([texts[row] for row in rows if texts[row]])
    return joined if len(joined) <= _MOST_LETTERS else joined[:_MOST_LETTERS].rsplit(" ", 1)[0]
