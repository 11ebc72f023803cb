"""Weighs the readings of a table: each pair of columns as the ends of edges, or a node a row.

Each reading collects points for and against it, roughly as the logarithm of its odds. A reading
is taken only if it leads every different one by `CLEAR_LEAD`.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, islice

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import MOST_COMPARED, NUMERIC, Column

CLEAR_LEAD = 1.0
_SMALL_TREE = 12  # edges, up to which two or three parents for all are nothing odd


@dataclass(frozen=True)
class Candidate:
    """A reading: the two ends of each row's edge, or None where each row is a node."""

    ends: tuple[Column, Column] | None
    points: float


def weighed(columns: Sequence[Column], are_edges: bool = False) -> list[Candidate]:
    """The likeliest reading, and then those that it does not clearly lead."""
    named = vocabulary.named_ends([column.heading for column in columns])
    compared = [column for column in columns[:MOST_COMPARED] if column.filled]
    if not are_edges and tuple(column.word for column in columns[:3]) == vocabulary.OWN_TABLE:
        return [Candidate(None, math.inf)]
    if named and [columns[end].word for end in named] == ["source", "target"]:
        return [Candidate((columns[named[0]], columns[named[1]]), math.inf)]
    pairs = [p for p in combinations(compared, 2) if {c.place for c in p} != set(named or ())]
    candidates = [Candidate(pair, _as_ends(*pair, compared)) for pair in pairs]
    if named:
        pair = columns[named[0]], columns[named[1]]
        is_usual = pair[0].word in ("from", "src", "von")
        is_period = all(column.is_year or column.is_time for column in pair)
        named_points = 2 if is_period else 8 if is_usual else 4
        candidates.append(Candidate(pair, _as_ends(*pair, compared, named_points)))
    points = 0.0 if are_edges else _as_nodes(columns)
    if points > 0 or not candidates:
        candidates.append(Candidate(None, points))
    candidates.sort(key=lambda candidate: -candidate.points)
    best = candidates[:1]
    return best + [
        other
        for other in candidates[1:]
        if best[0].points - other.points < CLEAR_LEAD and not _are_alike(best[0], other)
    ]


def partner_of(end: Column, columns: Sequence[Column], is_source: bool) -> Column:
    """The likeliest other end, where the user has chosen one."""
    others = [column for column in columns[:MOST_COMPARED] if column is not end]
    named = vocabulary.named_ends([column.heading for column in columns])
    if named:
        first, second = (columns[place] for place in (named[::-1] if is_source else named))
        return second if first is end else first
    return max(others, key=lambda other: _as_ends(end, other, columns[:MOST_COMPARED]))


def overlap(one: Column, two: Column) -> float:
    """The share of two columns' values that stand in both, in different rows."""
    differ = one.codes != two.codes
    first, second = (np.setdiff1d(column.codes[differ], [0]) for column in (one, two))
    shared = len(np.intersect1d(first, second, assume_unique=True))
    return shared / max(len(first) + len(second) - shared, 1)


def _as_ends(one: Column, two: Column, columns: Sequence[Column], named: float = 0) -> float:
    """`named` are the points for headings that call these two the ends."""
    both = (one.codes > 0) & (two.codes > 0)
    if not both.any():
        return named - 10
    ties, trust = _count_ties(one, two), _trust(int(both.sum()))
    share, custom, loops = overlap(one, two), _for_places(one, two, columns), _for_loops(one, two)
    points = named + loops + 0.15 * min(math.log2(ties), 10) - 4 * max(0.5 - both.mean(), 0)

    are_named = named > 0 or all(vocabulary.names_a_node(c.heading) for c in (one, two))
    are_named &= not any(vocabulary.describes(c.heading) for c in (one, two))
    form = _form(one, two, are_named or (custom > 1 and not two.heading), len(columns))
    points += {"web": 1, "tree": 1.5, "star": 1 + 2.5 * trust, "stars": -2.5 * trust}.get(form, 0)
    is_bare = custom > 2 and one.kind == two.kind == "whole"
    if form == "tree":
        share = 1.0
    elif form == "stars":
        share, custom = 0.0, custom * (1 - 0.7 * trust)
    elif is_bare and share and not (one.is_counter or (one.codes == two.codes).any()):
        custom += 3  # "u v weight" works, though small weights may look still more like nodes
    is_by_chance = any(column.is_class_code for column in (one, two)) and share < 0.5
    if is_by_chance or (one.kind in NUMERIC and loops < 0 and custom < 1 and not named):
        share /= 10  # small numbers are among the ids in any case
    points += custom + 4.5 * math.sqrt(share)
    if share and one.kind in NUMERIC and not named:
        # Marks and pixels share a scale, but then more than two columns do.
        others = (c for c in columns if c not in (one, two) and c.kind == one.kind)
        sharing = (c for c in others if min(overlap(c, one), overlap(c, two)) > 0.7 * share)
        points -= 2 * len(list(islice(sharing, 3)))

    points -= 2 * ((one.kind == "real") != (two.kind == "real"))
    for column in (one, two):
        points -= 4 * (1 - share) * (column.kind == "real")
        points -= 3 * (column.is_time or column.is_year) * (1 - share * (not column.heading))
        points -= 3 * trust * (len(column.values) == 1 and form != "star")
        points += 0 if named else _for_heading(column)
    if len(np.union1d(one.values, two.values)) < 4 and both.sum() > 9:
        points -= 3
    return points + 1.5 * vocabulary.are_twins(one.heading, two.heading)


def _form(one: Column, two: Column, is_expected: bool, width: int) -> str:
    """What the edges would make: a "web", unless one column settles the other."""
    child, parent = (one, two) if len(one.values) >= len(two.values) else (two, one)
    if _count_ties(one, two) > 1.02 * len(np.setdiff1d(child.codes[parent.codes > 0], [0])):
        return "web"
    if len(parent.values) == 1 and is_expected and one.kind == two.kind:
        return "star"
    if _is_tree(child, parent, is_expected):
        return "tree"
    return "stars" if _are_stars(child, parent, overlap(one, two), width) else "sparse"


def _trust(rows: int) -> float:
    """In two or three rows, anything happens by chance."""
    return min(max(rows - 2, 0) / 4, 1.0)


def _count_ties(one: Column, two: Column) -> int:
    both = (one.codes > 0) & (two.codes > 0)
    return len(np.unique((one.codes[both] << 32) + two.codes[both]))


def _for_places(one: Column, two: Column, columns: Sequence[Column]) -> float:
    """The ends come first by custom, and where no heading could say otherwise, nearly always."""
    leading = list(columns)
    has_header = any(column.heading for column in columns)
    while len(leading) > 2 and (_is_date(leading[0]) or (has_header and _numbers_rows(leading[0]))):
        del leading[0]
    if {one, two} == set(leading[:2]):
        return 1.5 if has_header else 3 if one.kind in NUMERIC else 2
    return 0.3 if abs(one.place - two.place) == 1 else -1.0 * (one.kind in NUMERIC)


def _is_date(column: Column) -> bool:
    return column.kind == "text" and column.is_time


def _numbers_rows(column: Column) -> bool:
    return column.is_key and column.word in vocabulary.ROW_NUMBERS and column.word != "id"


def _for_loops(one: Column, two: Column) -> float:
    """Unrelated columns agree in a row as often as chance has it. An edge's ends seldom do."""
    if "real" in (one.kind, two.kind):
        return 0.0
    size = int(max(one.codes.max(), two.codes.max())) + 1
    first, second = (np.bincount(column.codes, minlength=size)[1:] for column in (one, two))
    expected = float(first @ second) / len(one.codes)
    loops = int(((one.codes == two.codes) & (one.codes > 0)).sum())
    if loops > max(len(one.codes) / 2, 1):
        return -5.0  # one is a copy of the other
    if loops * len(one.values) == len(one.codes) == _count_ties(one, two) and loops > 2:
        return 2.0  # every pair is listed, with the diagonal
    return float(np.clip(0.6 * expected - loops, -2, 2))


def _are_stars(child: Column, parent: Column, share: float, width: int) -> bool:
    """Whether the parents are classes or second names, rather than nodes of a sparse network."""
    known = np.isin(parent.values, child.values).mean()
    if parent.is_class_code or (child.is_counter and known < 0.9 and len(child.cells) > 5):
        return True
    if child.kind == parent.kind and len(parent.values) > 0.7 * len(child.values):
        is_sided = not parent.heading or vocabulary.are_twins(child.heading, parent.heading)
        is_renaming = parent.is_key and (len(child.cells) > 20 or not is_sided)
        return not share and (width > 2 or is_renaming)
    return bool(known < 0.9 or parent.kind in NUMERIC)


def _is_tree(child: Column, parent: Column, is_expected: bool) -> bool:
    """Whether nearly every parent has a row of its own, and none is its own ancestor."""
    known = np.isin(parent.values, child.values)
    loops = int((child.codes == parent.codes).sum())
    has_one_root = known.mean() >= 0.5 and (~known).sum() <= 1 + len(known) // 10
    if not has_one_root or loops > (parent.kind == "text"):
        return False
    is_few = len(known) ** 2 <= 2 * len(parent.cells) and len(parent.cells) > 4
    if not is_expected and (is_few or (parent.kind in NUMERIC and parent.heading)):
        return False  # small numbers are among the ids, and a town may be called as a harbour is
    is_labelling = parent.is_class_code and child.place == 0 and not parent.heading
    if is_labelling and len(known) < 4 and len(parent.cells) > _SMALL_TREE:
        return False
    above = np.zeros(int(max(child.codes.max(), parent.codes.max())) + 1, dtype=np.int64)
    above[child.codes] = np.where(child.codes == parent.codes, 0, parent.codes)
    above[0] = 0
    for _ in range(len(above).bit_length()):
        above = above[above]
    return not above.any()


def _for_heading(column: Column) -> float:
    if column.word in vocabulary.WEIGHTS:
        return -4.0
    if vocabulary.describes(column.heading):
        return -2.5 if column.kind in NUMERIC else -2.0
    return 0.5 * vocabulary.names_a_node(column.heading)


def _as_nodes(columns: Sequence[Column]) -> float:
    """A column lists each node once, or the rows are measurements."""
    filled = [column for column in columns[:MOST_COMPARED] if column.filled]
    has_header = any(column.heading for column in columns)
    points = _trust(len(columns[0].cells)) * (len(filled) > 2)  # a table may be about anything
    keys = [c for c in filled[:3] if c.is_key and c.kind != "real" and not c.is_time]
    if keys and (has_header or keys[0] is filled[0]):
        trust = _trust(len(keys[0].cells))
        points = trust * (2 if keys[0] is filled[0] else 1)
        points += sum(any(k.word in w for k in keys) for w in (vocabulary.IDS, vocabulary.LABELS))
        points += has_header * any(vocabulary.describes(column.heading) for column in filled)
        if len(filled) > 2:  # an edge has a number at most, and a node has a name
            points += 1.5 * any(key.kind == "text" for key in keys) * max(trust, has_header)
            points += 2.5 * (len(keys) > 1 and keys[0].is_counter and keys[1].kind == "text")
    measures = [c for c in filled if c.kind in NUMERIC and not c.is_time]
    if len(measures) > 1 and (len(measures) > 3 or any(c.kind == "real" for c in measures)):
        points = max(points, 0.45 * min(len(measures), 10) + 0.8 * has_header)
    return points


def _are_alike(one: Candidate, other: Candidate) -> bool:
    """Whether two readings give the same network, as with a column of ids and one of names."""
    if one.ends is None or other.ends is None:
        return False
    return all(
        len(first.values) == len(second.values) == _count_ties(first, second)
        for first, second in zip(one.ends, other.ends, strict=True)
    ) and overlap(*one.ends) == overlap(*other.ends)
