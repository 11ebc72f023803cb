"""Counts and runs of numbers, as the line-based graph formats write them."""

import re
from array import array
from collections.abc import Iterable

import numpy as np

from tsos_core.columns.vocabulary import number_in
from tsos_core.errors import InputError
from tsos_core.files import limits
from tsos_core.files.read.common.options import at_line, incomplete
from tsos_core.support.arrays import Floats
from tsos_core.support.wording import quoted


def count_in(text: str, line: int) -> int:
    if not re.fullmatch(r"[0-9]{1,100}", text):
        raise at_line(line, f"a whole number belongs here, not {quoted(text)}")
    return int(text)


def numbers_of(lines: Iterable[tuple[int, str]], count: int, what: str) -> Floats:
    """Exactly `count` numbers, however they are spread over the lines."""
    limits.check_cells(count)
    numbers = array("d")
    for number, line in lines:
        for field in line.split():
            if (value := number_in(field)) is None:
                raise at_line(number, f"{quoted(field)} is not a finite number")
            numbers.append(value)
        if len(numbers) > count:
            raise at_line(number, f"{what} has more than its {count:,} entries")
    check_complete(len(numbers), count, what)
    return np.frombuffer(numbers)


def check_complete(found: int, expected: int, what: str) -> None:
    if found < expected:
        raise incomplete(f"{what} has {found:,} of its {expected:,} entries")
    if found > expected:
        raise InputError(
            f"{what.capitalize()} has {found:,} entries, not {expected:,}. Export it again."
        )
