"""What a column of text holds: categories, numbers, dates, places, free text, or nothing of use."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from tsos_core.columns import vocabulary
from tsos_core.support.arrays import Floats, Ints


class Kind(StrEnum):
    CATEGORY = "category"
    NUMBER = "number"
    DATE = "date"
    PLACE = "place"
    TEXT = "text"
    MATRIX = "matrix"
    ID = "id"
    CONSTANT = "constant"

    @property
    def says_something(self) -> bool:
        return self not in (Kind.ID, Kind.CONSTANT)


_FEW_VALUES = 12  # so few are categories, whatever they look like
_MOSTLY = 0.9  # of the cells must read as numbers or dates; the rest count as gaps
_NEARLY_ALL = 0.95
_SAMPLE = 300
_DATE = re.compile(
    r"\d{4}[-/.]\d\d?([-/.]\d\d?)?([ T].*)?|\d\d?[-/.]\d\d?[-/.](\d\d){1,2}( .*)?"
    r"|(\w+,? )?(\d\d?[ -])?[A-Za-z]{3,9}\.?[ -](\d\d?(st|nd|rd|th)?,? )?\d{4}(,? \d\d?:.*)?"
)
_POINT = re.compile(r"[(\[]?(-?\d{1,2}\.\d+)(?:[,;] ?| )(-?\d{1,3}\.\d+)[)\]]?")
_CODE = re.compile(r"\S*\d\S*")
_LATITUDES, _LONGITUDES = ("lat", "latitude"), ("lon", "lng", "long", "longitude")


@dataclass(frozen=True, eq=False)
class Reading:
    """A column's kind, its distinct `texts` in order, and each node's place among them, or -1.

    `numbers` has a row for each node, with NaN in a gap: a number, a date's days since 1970,
    or a place's latitude and longitude.
    """

    kind: Kind
    texts: Sequence[str]
    codes: Ints
    numbers: Floats | None = None


def read_column(heading: str, cells: Sequence[str]) -> Reading:
    """The reading does not depend on the order of the cells."""
    trimmed = [cell.strip() for cell in cells]
    texts = sorted(set(trimmed) - {""})
    places = {text: place for place, text in enumerate(texts)}
    codes = np.array([places.get(cell, -1) for cell in trimmed], dtype=np.int32)
    filled = int(np.count_nonzero(codes >= 0))
    if len(texts) < 2:
        # A tick that only some nodes have tells them apart from the rest.
        is_tick = 1 < filled < len(cells) / 2
        return Reading(Kind.CATEGORY if is_tick else Kind.CONSTANT, texts, codes)

    is_unique = len(texts) >= _NEARLY_ALL * filled
    is_named_id = vocabulary.words_of(heading)[-1:] in (["id"], ["uuid"], ["guid"])
    if is_unique and is_named_id:
        return Reading(Kind.ID, texts, codes)
    if len(texts) <= _FEW_VALUES and 2 * len(texts) <= filled:
        return Reading(Kind.CATEGORY, texts, codes)
    for kind, parse in ((Kind.NUMBER, _numbers), (Kind.PLACE, _points), (Kind.DATE, _days)):
        if (values := parse(texts)) is not None:
            if kind == Kind.NUMBER and len(texts) == filled and _count_the_rows(values):
                return Reading(Kind.ID, texts, codes)
            gap = np.full((1, *values.shape[1:]), np.nan)
            return Reading(kind, texts, codes, np.concatenate([values, gap])[codes])
    return Reading(_kind_of_words(texts, is_unique), texts, codes)


def longitude_of(heading: str, headings: Sequence[str]) -> str | None:
    """Where `heading` names a latitude, the longitude that goes with it: home_lat has home_lon."""
    words = vocabulary.words_of(heading)
    for place in (place for place, word in enumerate(words) if word in _LATITUDES):
        partners = [[*words[:place], word, *words[place + 1 :]] for word in _LONGITUDES]
        for other in headings:
            if vocabulary.words_of(other) in partners:
                return other
    return None


def _sample(texts: Sequence[str]) -> list[str]:
    spread = texts[:: len(texts) // _SAMPLE + 1]
    return [text for text in spread if text.casefold() not in vocabulary.MISSING]


def _mostly(pattern: re.Pattern[str], texts: Sequence[str]) -> bool:
    sample = _sample(texts)
    matching = sum(len(text) < 100 and pattern.fullmatch(text) is not None for text in sample)
    return matching > 0 and matching >= _MOSTLY * len(sample)


def _numbers(texts: Sequence[str]) -> Floats | None:
    bare = [text.strip("$€£¥% ").replace("−", "-") for text in texts]
    if not _mostly(vocabulary.NUMBER, bare):
        return None
    # One number such as 0,5 or 1.234,5 shows that the comma is the decimal mark.
    has_decimal_comma = any(re.search(r",(\d{1,2}|\d{4,})$|^-?0,", text) for text in _sample(bare))
    grouping = ". \xa0\u202f'’" if has_decimal_comma else ", \xa0\u202f'’"
    ungrouped = str.maketrans("", "", grouping)
    return np.array([vocabulary.number_in(text.translate(ungrouped)) for text in bare], float)


def _count_the_rows(numbers: Floats) -> bool:
    """Whole numbers, each used once, that leave few out between the least and the greatest."""
    known = numbers[~np.isnan(numbers)]
    return len(known) > 0 and not (known % 1).any() and bool(np.ptp(known) < 2 * len(known))


def _points(texts: Sequence[str]) -> Floats | None:
    """Cells such as "48.86, 2.35"."""
    if not _mostly(_POINT, texts):
        return None
    found = map(_POINT.fullmatch, texts)
    return np.array([point.groups() if point else (np.nan, np.nan) for point in found], float)


def _days(texts: Sequence[str]) -> Floats | None:
    import pandas as pd

    if not _mostly(_DATE, texts):
        return None
    is_day_first = any(re.match(r"(1[3-9]|[23]\d)[-/]\d\d?[-/]|\d\d?\.", text) for text in texts)
    cells = pd.Series(texts, dtype=object)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # pandas warns of each guess that it makes
        dates = pd.to_datetime(cells, format="ISO8601", errors="coerce", utc=True)
        if dates.isna().mean() > 1 - _MOSTLY:
            dates = pd.to_datetime(
                cells, format="mixed", dayfirst=is_day_first, errors="coerce", utc=True
            )
    if dates.isna().mean() > 0.5:
        return None
    moments = dates.dt.tz_localize(None).to_numpy("datetime64[s]")
    return (moments - np.datetime64(0, "s")) / np.timedelta64(1, "D")


def _kind_of_words(texts: Sequence[str], is_unique: bool) -> Kind:
    sample = _sample(texts)
    # Chinese, Japanese and Thai put no space between words.
    phrases = sum(bool(re.search(r"[\s,;|]|[\u0e00-\u0eff\u3040-\u9fff]{5}", t)) for t in sample)
    if is_unique and (not phrases or _mostly(_CODE, texts)):
        return Kind.ID
    return Kind.TEXT if is_unique or phrases > len(sample) / 2 else Kind.CATEGORY
