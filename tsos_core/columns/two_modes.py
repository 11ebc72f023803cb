"""Whether an edge list's two columns hold two kinds of node, such as people and events."""

from collections.abc import Sequence

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.columns.column import Column
from tsos_core.columns.pairs import count_ties
from tsos_core.support.arrays import Ints

# What people join, make or choose. Nobody is one of these.
_OCCASIONS = {
    "event", "meeting", "club", "group", "board", "committee", "organisation", "organization",
    "company", "firm", "course", "project", "movie", "film", "book", "paper", "article", "song",
    "track", "product", "item", "feature", "tag", "topic", "keyword", "site", "venue", "bill",
    "scene", "plant", "playlist", "repository", "team", "class", "disease", "pathway",
}  # fmt: skip
_ACTORS = {
    "person", "people", "user", "member", "student", "director", "actor", "author", "customer",
    "participant", "attendee", "employee", "player", "species", "node", "character", "pollinator",
    "artist", "developer", "gene",
}  # fmt: skip
_FEWEST_ROWS = 20  # in fewer, the two columns may share no node by chance


def are_numbered_apart(source: Column, target: Column) -> bool | None:
    """Whether each column counts its own things from 1. None where only the user can tell."""
    if source.kind != "whole" or target.kind != "whole" or not _name_two_kinds(source, target):
        return False
    if not np.isin(source.values, target.values).any():
        return False
    one, two = (set(vocabulary.words_of(column.heading)) for column in (source, target))
    if (one & _ACTORS and two & _OCCASIONS) or (two & _ACTORS and one & _OCCASIONS):
        return True
    # Person 3 goes to event 3 as often as chance has it, but a node is seldom tied to itself.
    size = int(max(source.codes.max(), target.codes.max())) + 1
    first, second = (np.bincount(column.codes, minlength=size)[1:] for column in (source, target))
    by_chance = float(first @ second) / len(source.codes)
    loops = int(((source.codes == target.codes) & (source.codes > 0)).sum())
    is_whole_matrix = len(source.codes) == len(source.values) * len(target.values)
    return None if loops > max(1, by_chance / 2) and not is_whole_matrix else False


def ends_of_link_table(columns: Sequence[Column]) -> tuple[Column, Column] | None:
    """As in a database: two columns name other tables' rows, and the row itself has no name."""
    ids = [c for c in columns[:6] if _names_other_rows(c) and len(c.values) > 2 and not c.is_key]
    if len(columns) > 5 or len(ids) != 2 or not _name_two_kinds(*ids):
        return None
    if any(column.kind == "text" and column.is_key and not column.is_time for column in columns):
        return None
    one, two = ids
    is_many_to_many = count_ties(one, two) > max(len(one.values), len(two.values))
    return (one, two) if is_many_to_many else None


def _names_other_rows(column: Column) -> bool:
    is_an_id = vocabulary.words_of(column.heading)[1:][-1:] == ["id"]
    return is_an_id or (column.kind == "text" and column.word in _ACTORS | _OCCASIONS)


def _name_two_kinds(source: Column, target: Column) -> bool:
    headings = [source.heading, target.heading]
    if not all(headings) or vocabulary.named_ends(headings) or vocabulary.are_twins(*headings):
        return False
    one, two = ({w for w in vocabulary.words_of(h) if len(w) > 2} - {"name"} for h in headings)
    return bool(one and two) and one.isdisjoint(two)


def sides_of(ends: Ints, size: int, source: Column, target: Column) -> Ints | None:
    """0 for each source and 1 for each target, if no node is both and that is hardly chance."""
    as_source, as_target = (np.bincount(end[end >= 0], minlength=size) for end in ends.T)
    if (as_source * as_target).any() or min(as_source.max(initial=0), as_target.max(initial=0)) < 2:
        return None
    if not _name_two_kinds(source, target) and len(ends) < max(size, _FEWEST_ROWS):
        return None
    return (as_target > 0).astype(np.int8)
