"""The check of a numeric argument."""

from numbers import Integral, Real
from typing import Any

from tsos_core.errors import InputError


def check_number(name: str, value: Any, low: float, high: float, whole: bool = False) -> None:
    """Refuse anything but a number from `low` to `high`."""
    numeric = isinstance(value, Integral if whole else Real) and not isinstance(value, bool)
    if not (numeric and low <= value <= high):
        kind = "whole number" if whole else "number"
        span = f"{low:,.10g} up" if high == float("inf") else f"{low:,.10g} to {high:,.10g}"
        raise InputError(f"{name} is {value!r}. Give a {kind} from {span}.")
