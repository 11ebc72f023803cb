"""Ids that a spreadsheet has turned into something else. They cannot be mended, only reported."""

import re
from collections.abc import Iterator, Sequence

from tsos_core.support.wording import listed

_MONTH = "(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)"
_ROUNDED = re.compile(r"\n(\d(?:[.,]\d{1,14})?[Ee]\+\d\d)(?=\n)")
_DATE = re.compile(
    rf"\n(\d\d?-{_MONTH}(?:-\d\d)?|{_MONTH}-\d\d|\d{{4}}-\d\d-\d\d|\d\d?/\d\d?/\d{{4}})(?=\n)"
)
_WAY_OUT = "Export the table again, with that column formatted as text"


def warnings_about(nodes: Sequence[str]) -> Iterator[str]:
    lines = "\n".join(["", *nodes, ""])
    if "+" in lines and (rounded := _ROUNDED.findall(lines)):
        yield (
            f"A spreadsheet seems to have rounded long ids, so that several nodes may have become "
            f"one: {listed(rounded, 3)}. {_WAY_OUT}."
        )
    dates = _DATE.findall(lines) if "-" in lines or "/" in lines else []
    if dates and 4 * len(dates) <= len(nodes):  # where many are dates, they are meant to be
        yield (
            f"A spreadsheet seems to have turned some ids into dates, as it does with the gene "
            f"SEPT2: {listed(dates, 3)}. {_WAY_OUT}."
        )
