"""What a stage learnt from the attributes, in a form that a person can read."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import scipy  # which loads `stats` on first use, as that takes half a second

from tsos_core.attributes.attribute import Attribute
from tsos_core.attributes.encoding import on_the_globe
from tsos_core.attributes.kinds import Kind
from tsos_core.method.result_table import likeliest
from tsos_core.method.stage import Learnt
from tsos_core.support.arrays import Bools, Floats, Ints

_LEAST_SHARE = 0.02  # an attribute that counted less has told the prior nothing
_MOST_SIGNS = 6  # of one attribute
_SIGNIFICANCE = 0.05
_COMMONER = 1.25  # times as common among the members as among the rest, at least
_MOST_OF = 0.8  # of the members lie within a range, or within a distance of a place
_SPANS_TRIED = 10  # a range or a place is the best of about so many that differ
_CLEAR_ODDS = 2.0
_EARTH_RADIUS = 6371.0  # km


class Sign(NamedTuple):
    """A word, value, range or place, with its share among the members and among the other nodes.

    Both shares are of the nodes that have the attribute.
    """

    attribute: str
    text: str
    inside: float
    outside: float


def telling_signs(learnt: Learnt, members: Bools, labels: Sequence[str]) -> list[Sign]:
    """What sets the members apart by more than chance, from the attribute that counted most down.

    A place is named after a member there, by its label.
    """
    signs: list[Sign] = []
    for place in np.argsort(-learnt.shares, kind="stable"):
        if learnt.shares[place] >= _LEAST_SHARE:
            signs += _signs_of(learnt.attributes[place], members, labels)
    return signs


def disagreements(learnt: Learnt) -> Ints:
    """The nodes whose ties and attributes point to different communities, the clearest first.

    Each of the two must find its own choice at least twice as likely as the other's.
    """
    by_ties, by_attributes = likeliest(learnt.by_ties), likeliest(learnt.by_attributes)
    rows = np.arange(len(by_ties))
    is_clear, leads = (by_ties >= 0) & (by_attributes >= 0), []
    for chances, own, rival in (
        (learnt.by_ties, by_ties, by_attributes),
        (learnt.by_attributes, by_attributes, by_ties),
    ):
        is_clear &= chances[rows, own] >= _CLEAR_ODDS * chances[rows, rival]
        leads.append(chances[rows, own] - chances[rows, rival])
    nodes = np.flatnonzero(is_clear)
    return nodes[np.argsort(-np.minimum(*leads)[nodes], kind="stable")]


def _signs_of(attribute: Attribute, members: Bools, labels: Sequence[str]) -> list[Sign]:
    tries = 1 if attribute.terms is not None else _SPANS_TRIED
    if attribute.terms is not None:
        has_term = (attribute.terms != 0).astype(np.int32)
        known = np.diff(has_term.indptr) > 0
        texts, counts = attribute.term_names, has_term.T @ np.column_stack([members, ~members])
        if (
            attribute.kind == Kind.TEXT
        ):  # a lone letter, as from "U.S." or "Euler's", tells no reader
            counts[[len(word) == 1 and word.isascii() for word in texts]] = 0
    else:
        assert attribute.numbers is not None
        known = np.isfinite(attribute.numbers.reshape(len(members), -1)).any(axis=1)
        spans = dict(_spans(attribute, attribute.numbers, members, labels))
        texts = list(spans)
        counts = np.array([[has[members].sum(), has[~members].sum()] for has in spans.values()])
    sizes = np.array([known[members].sum(), known[~members].sum()])
    if not len(texts) or not sizes.all():
        return []
    return [
        Sign(attribute.name, texts[row], *(counts[row] / sizes).tolist())
        for row in _most_telling(counts, sizes, tries)
    ]


def _most_telling(counts: Ints, sizes: Ints, tries: int) -> Ints:
    """Rows of `counts`, which has a column for the members and one for the rest.

    They are ranked by their term in the Kullback–Leibler divergence, so that a word must be both
    common among the members and rare elsewhere.
    """
    inside, outside = (counts / sizes).T
    rows = np.flatnonzero(inside > _COMMONER * outside)
    overall = counts[rows].sum(axis=1) / sizes.sum()
    divergence = inside[rows] * np.log(inside[rows] / overall)
    rows = rows[np.argsort(-divergence, kind="stable")[:_MOST_SIGNS]]
    chance = scipy.stats.hypergeom.sf(
        counts[rows, 0] - 1, sizes.sum(), counts[rows].sum(axis=1), sizes[0]
    )
    # The more values could have stood out, the likelier it is that one does by chance.
    tried = tries * max(int((counts[:, 0] > 1).sum()), 1)
    return rows[chance * tried < _SIGNIFICANCE]


def _spans(
    attribute: Attribute, numbers: Floats, members: Bools, labels: Sequence[str]
) -> Iterator[tuple[str, Bools]]:
    """Where most of the members lie, in words, and whether each node lies there."""
    if attribute.kind == Kind.PLACE:
        if (located := members & np.isfinite(numbers).all(axis=1)).any():
            yield _region(numbers, located, labels)
    elif attribute.kind == Kind.MATRIX:
        for heading, column in zip(attribute.term_names, numbers.T, strict=True):
            for text, is_within in _range(column, members, is_date=False):
                yield f"{heading} {text}", is_within
    else:
        yield from _range(numbers, members, is_date=attribute.kind == Kind.DATE)


def _range(numbers: Floats, members: Bools, is_date: bool) -> Iterator[tuple[str, Bools]]:
    """Of the ranges that hold most of the members, the one with the fewest nodes in all."""
    known = np.isfinite(numbers)
    own, everyone = np.sort(numbers[members & known]), np.sort(numbers[known])
    if not len(own):
        return
    held = int(np.ceil(_MOST_OF * len(own)))
    lows, highs = own[: len(own) - held + 1], own[held - 1 :]
    best = (np.searchsorted(everyone, highs, "right") - np.searchsorted(everyone, lows)).argmin()
    ends = dict.fromkeys(map(_day if is_date else _number, (lows[best], highs[best])))
    yield " to ".join(ends), (numbers >= lows[best]) & (numbers <= highs[best])


def _number(number: float) -> str:
    """With no mark between the thousands, which would spoil a year."""
    return f"{number:.0f}" if 1000 <= abs(number) < 1e12 else f"{number:.4g}"


def _day(days: float) -> str:
    return str(np.datetime64(int(np.floor(days)), "D"))


def _region(places: Floats, members: Bools, labels: Sequence[str]) -> tuple[str, Bools]:
    """Around the member that is nearest to the middle of them all."""
    points, own = on_the_globe(places), np.flatnonzero(members)
    centre = own[np.argmax(points[own] @ np.median(points[own], axis=0))]
    chords = np.linalg.norm(points - points[centre], axis=1)
    distances = 2 * _EARTH_RADIUS * np.arcsin(np.minimum(chords / 2, 1))
    reach = max(float(np.quantile(distances[own], _MOST_OF, method="higher")), 0.1)
    step = 10 ** (np.floor(np.log10(reach)) - 1)
    radius = np.ceil(reach / step) * step  # to two figures
    return f"within {radius:,g} km of {labels[centre]}", distances <= radius
