"""Which column names the communities, which the nodes, and which values mean "not labelled"."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from tsos_core.columns import vocabulary
from tsos_core.columns.column import Column
from tsos_core.columns.readings import CLEAR_LEAD


def community_among(columns: Sequence[Column]) -> list[Column]:
    """The likeliest column and those that it does not clearly lead, or none if none will do."""
    points = {column: _as_communities(column) for column in columns[:200] if column.filled}
    best = max(points.values(), default=0)
    return [c for c in points if points[c] > 0 and best - points[c] < CLEAR_LEAD]


def _as_communities(column: Column) -> float:
    count, word = len(column.values), column.word
    repeats = 1.5 if count * 2 <= column.filled else 0.5 * (count < column.filled)
    if word in vocabulary.COMMUNITIES:
        rank = 6 if word.startswith("communit") else 3 if word in ("type", "category") else 4
        return rank + repeats
    if column.kind == "real" or column.is_time or column.is_year:
        return 0.0
    if not set(vocabulary.words_of(column.heading)).isdisjoint(vocabulary.COMMUNITIES):
        return 2.5 + repeats
    if vocabulary.measures(column.heading) or (count > 12 and count > 0.7 * column.filled):
        return 0.0
    if vocabulary.names_names(column.heading) and word != "label":
        return repeats if repeats > 1 else 0.0
    if column.kind == "whole" and count > 2 and len(numbers := column.numbers):
        # Numbered communities count up from about 0, or are named after a node. Ages do neither.
        is_counted = numbers.min() <= 5 and numbers.max() <= 3 * count + 3
        if not is_counted and (repeats < 1 or count > 12):
            return 0.3 * (repeats > 1 and numbers.max() > 120)
    if count == 1 and column.filled > 1:
        return 0.1
    return 1.0 + repeats + 0.5 * (word == "label")


def unlabelled_among(values: Iterable[str]) -> set[str]:
    """The values that mean no community: NA and the like, and -1 where it is on most nodes."""
    counts = Counter(value for value in values if value)
    missing = {value for value in counts if value.casefold() in vocabulary.MISSING}
    minus = {value for value in counts if value in ("-1", "-1.0", "−1")}
    others = counts.keys() - missing - minus
    is_most = sum(counts[value] for value in minus) >= sum(counts[value] for value in others)
    return missing | minus if is_most and len(others) > 1 else missing


def name_among(columns: Mapping[str, Sequence[str]]) -> str | None:
    """Of the columns headed like names, one that tells the nodes apart. Classes do not."""
    usual = [n for word in vocabulary.LABELS if (n := vocabulary.first_named(columns, (word,)))]
    others = [name for name in columns if name not in usual and vocabulary.names_names(name)]
    counts = {}
    for name in usual + others:
        texts = [text for text in columns[name] if text]
        distinct, is_numbered = len(set(texts)), all(map(vocabulary.is_number, texts[:200]))
        if name in others:
            tells_apart = distinct > 0.8 * len(texts) and not is_numbered
        elif is_numbered:
            tells_apart = distinct > 0.9 * len(texts)
        else:
            tells_apart = distinct * 2 > len(texts) or len(texts) < 4
        if tells_apart:
            counts[name] = distinct
    return next((name for name in counts if counts[name] * 2 > max(counts.values())), None)
