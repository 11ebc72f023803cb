"""The points for and against each reading of a table.

They are roughly the logarithm of the reading's odds. One point is enough to choose between two
readings, and it takes about four to overturn what the headings say.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import MOST_COMPARED, NUMERIC, Column
from tsos_core.columns.pairs import Form, both_filled, count_ties, form_of, overlap

# For two columns as the ends.
_SAME_VALUES = 4.5  # a node is at either end, which is the surest sign short of a heading
_TWIN_HEADINGS = 1.5  # as id_0 and id_1
_FIRST_UNDER_HEADINGS = 1.5  # the ends come first by custom
_FIRST_BARE_TEXTS = 2  # and all the more where no heading could say otherwise
_FIRST_BARE_NUMBERS = 3  # "u v weight" is how programs write a network
_PER_DOUBLING_OF_TIES = 0.15  # of two pairs, the one that says more, up to a thousand ties
# Against them.
_NO_WHOLE_ROW = -10
_COPY = -5.0  # one column repeats the other
_WEIGHT_HEADING = -4.0
_FRACTIONS = -4  # ids are seldom fractions, unless the other end has the same ones
_TIMES = -3
_CONSTANT = -3
_TOO_FEW_NODES = -3  # for so many rows; they are rather two flags
_ONE_FRACTIONAL = -2  # the two ends are of one kind
_PER_SHARER_OF_SCALE = -2


def as_ends(one: Column, two: Column, columns: Sequence[Column], named: float = 0) -> float:
    """For each row's being an edge between these two. `named` are the points for their headings."""
    if not both_filled(one, two).any():
        return named + _NO_WHOLE_ROW
    points = named
    for more in _signs_of_ends(one, two, columns, are_named=named > 0):
        points += more
    return points


def _signs_of_ends(
    one: Column, two: Column, columns: Sequence[Column], are_named: bool
) -> Iterator[float]:
    is_whole_row = both_filled(one, two)
    rows = int(is_whole_row.sum())
    trust = _trust(rows)
    for_loops = _for_loops(one, two)
    yield for_loops
    yield _PER_DOUBLING_OF_TIES * min(math.log2(count_ties(one, two)), 10)
    yield -4 * max(0.5 - is_whole_row.mean(), 0)  # most rows of an edge list have both ends

    for_places = _for_places(one, two, columns)
    are_first_and_bare = for_places >= _FIRST_UNDER_HEADINGS and not two.heading
    are_expected = are_first_and_bare or _sound_like_nodes(one, two, are_named)
    form = form_of(one, two, are_expected, len(columns))
    yield _for_form(form, trust)

    shared = overlap(one, two)
    if form is Form.TREE:
        shared = 1.0  # though the leaves are only ever at one end
    elif form is Form.CLASSES:
        shared = 0.0
        for_places *= 1 - 0.7 * trust  # a node and its class come first by custom too
    elif for_places == _FIRST_BARE_NUMBERS and shared and _are_plain_ids(one, two):
        for_places *= 2  # or small weights in a third column might look still more like nodes
    has_class_codes = (one.is_class_code or two.is_class_code) and shared < 0.5
    are_stray_numbers = one.kind in NUMERIC and not are_named and for_loops < 0 and for_places < 1
    if has_class_codes or are_stray_numbers:
        shared /= 10  # small numbers are among the ids in any case
    yield for_places + _SAME_VALUES * math.sqrt(shared)
    if shared and one.kind in NUMERIC and not are_named:
        yield _PER_SHARER_OF_SCALE * _sharers_of_scale(one, two, columns, shared)

    if (one.kind == "real") != (two.kind == "real"):
        yield _ONE_FRACTIONAL
    for column in (one, two):
        if column.kind == "real":
            yield _FRACTIONS * (1 - shared)
        if column.is_time or column.is_year:
            # Bare ids may look like years, and are cleared as far as both ends have them.
            yield _TIMES if column.heading else _TIMES * (1 - shared)
        if len(column.values) == 1 and form is not Form.STAR:
            yield _CONSTANT * trust
        if not are_named:
            yield _for_heading(column)
    if len(np.union1d(one.values, two.values)) < 4 and rows > 9:
        yield _TOO_FEW_NODES
    if vocabulary.are_twins(one.heading, two.heading):
        yield _TWIN_HEADINGS


def _trust(rows: int) -> float:
    """From 0 to 1. In two or three rows, anything happens by chance."""
    return min(max(rows - 2, 0) / 4, 1.0)


def _for_loops(one: Column, two: Column) -> float:
    """Unrelated columns agree in a row as often as chance has it. An edge's ends seldom do."""
    if "real" in (one.kind, two.kind):
        return 0.0
    rows = len(one.codes)
    loops = int(((one.codes == two.codes) & (one.codes > 0)).sum())
    if loops > max(rows / 2, 1):
        return _COPY
    is_whole_matrix = loops * len(one.values) == rows and count_ties(one, two) == rows
    if is_whole_matrix and loops > 2:
        return 2.0  # every pair is listed, with the diagonal
    size = int(max(one.codes.max(), two.codes.max())) + 1
    first, second = (np.bincount(column.codes, minlength=size)[1:] for column in (one, two))
    by_chance = float(first @ second) / rows
    return float(np.clip(0.6 * by_chance - loops, -2, 2))


def _for_places(one: Column, two: Column, columns: Sequence[Column]) -> float:
    has_header = any(column.heading for column in columns)
    leading = list(columns)
    while len(leading) > 2 and _may_go_before_the_ends(leading[0], has_header):
        del leading[0]
    if {one, two} == set(leading[:2]):
        if has_header:
            return _FIRST_UNDER_HEADINGS
        return _FIRST_BARE_NUMBERS if one.kind in NUMERIC else _FIRST_BARE_TEXTS
    if abs(one.place - two.place) == 1:
        return 0.3  # the ends stand side by side
    return -1.0 if one.kind in NUMERIC else 0.0


def _may_go_before_the_ends(column: Column, has_header: bool) -> bool:
    """A date, or the number of the row."""
    if column.kind == "text" and column.is_time:
        return True
    is_headed_as_row = column.word in vocabulary.ROW_NUMBERS and column.word != "id"
    return has_header and is_headed_as_row and column.is_key


def _sound_like_nodes(one: Column, two: Column, are_named: bool) -> bool:
    headings = one.heading, two.heading
    if any(map(vocabulary.describes, headings)):
        return False
    return are_named or all(map(vocabulary.names_a_node, headings))


def _for_form(form: Form, trust: float) -> float:
    return {
        Form.WEB: 1,
        Form.TREE: 1.5,  # seldom made by chance
        Form.STAR: 1 + 2.5 * trust,  # it is only found where it is expected
        Form.CLASSES: -2.5 * trust,
        Form.SPARSE: 0,
    }[form]


def _are_plain_ids(one: Column, two: Column) -> bool:
    are_whole = one.kind == "whole" and two.kind == "whole"
    return are_whole and not one.is_counter and not (one.codes == two.codes).any()


def _sharers_of_scale(one: Column, two: Column, columns: Sequence[Column], shared: float) -> int:
    """Marks and pixels share their values too, but then more than two columns do. Up to three."""
    others = (column for column in columns if column not in (one, two) and column.kind == one.kind)
    sharers = (c for c in others if min(overlap(c, one), overlap(c, two)) > 0.7 * shared)
    return len(list(islice(sharers, 3)))


def _for_heading(column: Column) -> float:
    if column.word in vocabulary.WEIGHTS:
        return _WEIGHT_HEADING
    if vocabulary.describes(column.heading):
        return -2.5 if column.kind in NUMERIC else -2.0  # a department might yet be a node
    return 0.5 if vocabulary.names_a_node(column.heading) else 0.0


def as_nodes(columns: Sequence[Column]) -> float:
    """For each row's being a node: a column lists each node once, or the rows are measurements."""
    filled = [column for column in columns[:MOST_COMPARED] if column.filled]
    has_header = any(column.heading for column in columns)
    keys = [c for c in filled[:3] if c.is_key and c.kind != "real" and not c.is_time]
    if keys and (has_header or keys[0] is filled[0]):
        points = _for_keys(keys, filled, has_header)
    elif len(filled) > 2:
        points = _trust(len(columns[0].cells))  # a wide table may be about anything
    else:
        points = 0.0

    # Two or three whole numbers are rather "u v weight".
    measures = [column for column in filled if column.kind in NUMERIC and not column.is_time]
    has_fractions = any(column.kind == "real" for column in measures)
    if len(measures) > 3 or (len(measures) > 1 and has_fractions):
        as_measurements = 0.45 * min(len(measures), 10) + (0.8 if has_header else 0)
        points = max(points, as_measurements)
    return points


def _for_keys(keys: Sequence[Column], filled: Sequence[Column], has_header: bool) -> float:
    """`keys` are those of the first columns that list each thing once."""
    trust = _trust(len(keys[0].cells))
    points = 2 * trust if keys[0] is filled[0] else trust
    if any(key.word in vocabulary.IDS for key in keys):
        points += 1
    if any(key.word in vocabulary.LABELS for key in keys):
        points += 1
    if any(vocabulary.describes(column.heading) for column in filled):
        points += 1
    if len(filled) > 2:
        if any(key.kind == "text" for key in keys):  # a node has a name, and an edge has none
            points += 1.5 if has_header else 1.5 * trust
        if len(keys) > 1 and keys[0].is_counter and keys[1].kind == "text":
            points += 2.5  # a numbered list of names
    return points
