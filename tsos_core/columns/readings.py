"""Weighs the readings of a table: each pair of columns as the ends of edges, or a node a row.

`points.py` gives each its points. A reading is taken only if it leads every different one by
`CLEAR_LEAD`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from tsos_core.columns import vocabulary
from tsos_core.columns.column import MOST_COMPARED, Column
from tsos_core.columns.pairs import count_ties, overlap
from tsos_core.columns.points import as_ends, as_nodes
from tsos_core.columns.two_modes import ends_of_link_table

CLEAR_LEAD = 1.0


@dataclass(frozen=True)
class Candidate:
    """A reading: the two ends of each row's edge, or None where each row is a node."""

    ends: tuple[Column, Column] | None
    points: float


def weighed(columns: Sequence[Column], are_edges: bool = False) -> list[Candidate]:
    """The likeliest reading, and then those that it does not clearly lead."""
    if not are_edges and tuple(column.word for column in columns[:3]) == vocabulary.OWN_TABLE:
        return [Candidate(None, math.inf)]
    named = _named_ends(columns)
    if named and (named[0].word, named[1].word) == ("source", "target"):
        return [Candidate(named, math.inf)]

    compared = [column for column in columns[:MOST_COMPARED] if column.filled]
    pairs = [pair for pair in combinations(compared, 2) if set(pair) != set(named or ())]
    candidates = [Candidate(pair, as_ends(*pair, compared)) for pair in pairs]
    if named:
        candidates.append(Candidate(named, as_ends(*named, compared, _for_names(*named))))
    for_nodes = 0.0 if are_edges else as_nodes(columns)
    if for_nodes > 0 or not candidates:
        candidates.append(Candidate(None, for_nodes))

    best, *others = sorted(candidates, key=lambda candidate: -candidate.points)
    close = [other for other in others if best.points - other.points < CLEAR_LEAD]
    found = [best, *(other for other in close if not _are_alike(best, other))]
    is_unsettled = best.ends is None or best.points < 0 or len(found) > 1
    if is_unsettled and not named and (linked := ends_of_link_table(columns)):
        return [Candidate(linked, math.inf)]
    if len(found) > 1 and best.ends and not columns[0].heading:
        # With no headings, a question must offer the first two columns, where the ends mostly are.
        first = candidates[0]
        found = found if first in found or first.points <= 0 else [first, *found]
    return found


def partner_of(end: Column, columns: Sequence[Column], is_source: bool) -> Column:
    """The likeliest other end, where the user has chosen one."""
    if named := _named_ends(columns):
        source, target = named
        opposite, same_side = (target, source) if is_source else (source, target)
        return same_side if opposite is end else opposite
    compared = columns[:MOST_COMPARED]
    others = [column for column in compared if column is not end]
    return max(others, key=lambda other: as_ends(end, other, compared))


def _named_ends(columns: Sequence[Column]) -> tuple[Column, Column] | None:
    places = vocabulary.named_ends([column.heading for column in columns])
    return (columns[places[0]], columns[places[1]]) if places else None


def _for_names(source: Column, target: Column) -> float:
    """The points for headings that call these two the ends."""
    if all(column.is_year or column.is_time for column in (source, target)):
        return 2  # "from" and "to" also head a period
    if source.word in ("from", "src", "von"):
        return 8  # these mean little else
    return 4  # "origin", "parent" or "sender" may also describe a node


def _are_alike(one: Candidate, other: Candidate) -> bool:
    """Whether two readings give the same network, as with a column of ids and one of names."""
    if one.ends is None or other.ends is None:
        return False
    are_renamed = all(map(_is_one_to_one, one.ends, other.ends))
    return are_renamed and overlap(*one.ends) == overlap(*other.ends)


def _is_one_to_one(one: Column, two: Column) -> bool:
    return len(one.values) == len(two.values) == count_ties(one, two)
