"""Which column names the communities, which the nodes, and which values mean "not labelled"."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from tsos_core.columns import vocabulary
from tsos_core.columns.column import Column
from tsos_core.columns.readings import CLEAR_LEAD

_MANY = 12  # communities
_IN_GROUPS = 1.5  # the points for values that stand in two rows or more, on average
_LAST_RESORT = 0.3
_OLDEST_AGE = 120


def community_among(columns: Sequence[Column]) -> list[Column]:
    """The likeliest column and those that it does not clearly lead, or none if none will do."""
    points = {column: _as_communities(column) for column in columns[:200] if column.filled}
    best = max(points.values(), default=0)
    return [c for c in points if points[c] > 0 and best - points[c] < CLEAR_LEAD]


def _as_communities(column: Column) -> float:
    """Points as in `points.py`. With none, it cannot be the communities."""
    count, word = len(column.values), column.word
    for_repeats = _for_repeats(column)
    if word in vocabulary.COMMUNITIES:
        return _for_usual_heading(word) + for_repeats
    if column.kind == "real" or column.is_time or column.is_year:
        return 0.0
    if not set(vocabulary.words_of(column.heading)).isdisjoint(vocabulary.COMMUNITIES):
        return 2.5 + for_repeats  # as in "seed group"
    is_mostly_distinct = count > _MANY and count > 0.7 * column.filled
    if vocabulary.measures(column.heading) or is_mostly_distinct:
        return 0.0
    has_groups = for_repeats == _IN_GROUPS
    if vocabulary.names_names(column.heading) and word != "label":
        return for_repeats if has_groups else 0.0
    if _has_uncounted_numbers(column) and (not has_groups or count > _MANY):
        # Communities may be named after a node's number. Ages look the same, but stay small.
        return _LAST_RESORT if has_groups and column.numbers.max() > _OLDEST_AGE else 0.0
    if count == 1 and column.filled > 1:
        return 0.1  # all are seeds of one community, if nothing else will do
    return 1.0 + for_repeats + (0.5 if word == "label" else 0.0)


def _for_repeats(column: Column) -> float:
    """A community has several members, though a list of seeds may have only one of each."""
    count = len(column.values)
    if 2 * count <= column.filled:
        return _IN_GROUPS
    return 0.5 if count < column.filled else 0.0


def _for_usual_heading(word: str) -> float:
    if word.startswith("communit"):
        return 6  # enough to lead any other clearly
    return 3 if word in ("type", "category") else 4  # a node has these for other reasons too


def _has_uncounted_numbers(column: Column) -> bool:
    """Numbered communities count up from about 0, with few gaps."""
    count = len(column.values)
    if column.kind != "whole" or count <= 2 or not len(column.numbers):
        return False
    return bool(column.numbers.min() > 5 or column.numbers.max() > 3 * count + 3)


def unlabelled_among(values: Iterable[str]) -> set[str]:
    """The values that mean no community: NA and the like, and -1 where it is on most nodes."""
    counts = Counter(value for value in values if value)
    missing = {value for value in counts if value.casefold() in vocabulary.MISSING}
    minus = {value for value in counts if value in ("-1", "-1.0", "−1")}
    others = counts.keys() - missing - minus
    is_on_most = sum(counts[value] for value in minus) >= sum(counts[value] for value in others)
    if is_on_most and len(others) > 1:  # with one other, -1 and 1 are two classes
        return missing | minus
    return missing


def name_among(columns: Mapping[str, Sequence[str]]) -> str | None:
    """Of the columns headed like names, one that tells the nodes apart. Classes do not."""
    found = (vocabulary.first_named(columns, (word,)) for word in vocabulary.LABELS)
    usual = [name for name in found if name]
    others = [name for name in columns if name not in usual and vocabulary.names_names(name)]
    counts = {}
    for name in usual + others:
        texts = [text for text in columns[name] if text]
        distinct = len(set(texts))
        is_numbered = all(map(vocabulary.is_number, texts[:200]))
        if name in others:
            tells_apart = distinct > 0.8 * len(texts) and not is_numbered
        elif is_numbered:
            tells_apart = distinct > 0.9 * len(texts)
        else:
            tells_apart = distinct * 2 > len(texts) or len(texts) < 4
        if tells_apart:
            counts[name] = distinct
    # The first that tells about as many apart as any does.
    most = max(counts.values(), default=0)
    return next((name for name, distinct in counts.items() if 2 * distinct > most), None)
