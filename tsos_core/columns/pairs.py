"""What two columns have in common, and what kind of network they would make as an edge's ends."""

from enum import Enum, auto

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import NUMERIC, Column
from tsos_core.support.arrays import Bools

_SLIPS = 1.02  # ties for each child, up to which each is taken to have one parent
_NEARLY_ALL = 0.9
_WIDEST_STAR = 8  # columns; a wider table has constant ones anyway, such as the organism
_SMALL_TREE = 12  # edges, up to which two or three parents for all are nothing odd


class Form(Enum):
    """In all but a web, each value of one column, the *child*, has one *parent* in the other."""

    WEB = auto()
    STAR = auto()  # one node, and its neighbours
    TREE = auto()  # the parents are children too, as managers are employees
    CLASSES = auto()  # the parents are no nodes, but classes or second names
    SPARSE = auto()


def both_filled(one: Column, two: Column) -> Bools:
    return (one.codes > 0) & (two.codes > 0)


def count_ties(one: Column, two: Column) -> int:
    """The distinct pairs of values."""
    rows = both_filled(one, two)
    return len(np.unique((one.codes[rows] << 32) + two.codes[rows]))


def overlap(one: Column, two: Column) -> float:
    """The share of two columns' values that stand in both, in different rows."""
    differ = one.codes != two.codes
    first, second = (np.setdiff1d(column.codes[differ], [0]) for column in (one, two))
    shared = len(np.intersect1d(first, second, assume_unique=True))
    return shared / max(len(first) + len(second) - shared, 1)


def form_of(one: Column, two: Column, are_expected: bool, width: int) -> Form:
    """`are_expected` says that their headings or places already suggest the ends."""
    child, parent = (one, two) if len(one.values) >= len(two.values) else (two, one)
    children = len(np.setdiff1d(child.codes[parent.codes > 0], [0]))
    if count_ties(one, two) > _SLIPS * children:
        return Form.WEB
    is_narrow = width <= _WIDEST_STAR or max(child.place, parent.place) < 2
    if len(parent.values) == 1 and are_expected and one.kind == two.kind and is_narrow:
        return Form.STAR
    if _is_tree(child, parent, are_expected):
        return Form.TREE
    return Form.CLASSES if _are_classes(child, parent, width) else Form.SPARSE


def _are_classes(child: Column, parent: Column, width: int) -> bool:
    are_parents_children = np.isin(parent.values, child.values).mean() >= _NEARLY_ALL
    numbers_the_rows = child.is_counter and len(child.cells) > 5
    if parent.is_class_code or (numbers_the_rows and not are_parents_children):
        return True
    is_nearly_one_to_one = len(parent.values) > 0.7 * len(child.values)
    if child.kind == parent.kind and is_nearly_one_to_one:
        # A short list of couples is a network, and a long one is a list of second names.
        could_be_sides = not parent.heading or vocabulary.are_twins(child.heading, parent.heading)
        is_renaming = parent.is_key and (len(child.cells) > 20 or not could_be_sides)
        return overlap(child, parent) == 0 and (width > 2 or is_renaming)
    return not are_parents_children or parent.kind in NUMERIC


def _is_tree(child: Column, parent: Column, are_expected: bool) -> bool:
    """Whether nearly every parent has a row of its own, and none is its own ancestor."""
    rows, parents = len(parent.cells), len(parent.values)
    has_own_row = np.isin(parent.values, child.values)
    roots = int((~has_own_row).sum())
    if has_own_row.mean() < 0.5 or roots > 1 + parents // 10:
        return False
    loops = int((child.codes == parent.codes).sum())
    most_loops = 1 if parent.kind == "text" else 0  # the head may be listed as their own manager
    if loops > most_loops:
        return False
    if not are_expected:
        # A few towns may be called as harbours are, and small numbers are among the ids anyway.
        has_few_parents = rows > 4 and parents**2 <= 2 * rows
        if has_few_parents or (parent.kind in NUMERIC and parent.heading):
            return False
    is_labelling = parent.is_class_code and child.place == 0 and not parent.heading
    if is_labelling and parents < 4 and rows > _SMALL_TREE:
        return False
    return not _has_a_cycle(child, parent)


def _has_a_cycle(child: Column, parent: Column) -> bool:
    """Each round doubles how far up a node looks. Without a cycle, all end above a root, at 0."""
    above = np.zeros(int(max(child.codes.max(), parent.codes.max())) + 1, dtype=np.int64)
    above[child.codes] = np.where(child.codes == parent.codes, 0, parent.codes)
    above[0] = 0
    for _ in range(len(above).bit_length()):
        above = above[above]
    return bool(above.any())
