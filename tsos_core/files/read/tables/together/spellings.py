"""Names that differ only in case, accents or punctuation. They are merged only when asked."""

import re
import unicodedata

import numpy as np

from tsos_core.files.read.common.options import ReadContext
from tsos_core.support.arrays import Ints
from tsos_core.support.wording import counted, quoted

_SHOWN = 2
_ACCENTS = re.compile("[\u0300-\u036f]")
_PUNCTUATION = re.compile(r"[\s.,;:'’‘`´\"“”()\[\]_/\-‐‑–—]")  # not + or #, as in C++ and C#
_STROKES = str.maketrans("øłđı", "oldi")  # letters that Unicode does not take apart


def with_spellings_settled(
    names: list[str], members: Ints, context: ReadContext
) -> tuple[list[str], Ints]:
    """`members` has a place in `names` for each mention. The commonest spelling stands for all."""
    groups: dict[str, list[int]] = {}
    for place, name in enumerate(names):
        groups.setdefault(_bare(name), []).append(place)
    alike = [group for group in groups.values() if len(group) > 1]
    if not alike:
        return names, members
    uses = np.bincount(members, minlength=len(names))
    alike.sort(key=lambda group: -uses[group].sum())
    shown = "; ".join(f"{quoted(names[a])} and {quoted(names[b])}" for a, b, *_ in alike[:_SHOWN])
    found = (
        f"{counted(len(alike), 'name has', 'names have')} spellings that differ only in case, "
        f"accents or punctuation, such as {shown}."
    )
    context.offer("merge_spellings", (False, True), context.options.merge_spellings)
    if not context.options.merge_spellings:
        context.say(f"{found} They are kept apart.")
        return names, members
    context.say(f"{found} They are merged.")
    places = np.empty(len(names), np.int32)
    for place, group in enumerate(groups.values()):
        places[group] = place
    return [names[max(group, key=uses.item)] for group in groups.values()], places[members]


def _bare(name: str) -> str:
    text = name.casefold()
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", text)).translate(_STROKES)
    return _PUNCTUATION.sub("", text) or name
