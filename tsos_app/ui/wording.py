"""Numbers and lists as they read in a sentence."""

from collections.abc import Sequence

from tsos_core.support.wording import counted as counted


def percent(share: float) -> str:
    """Never rounds up to 100 % or down to 0 %: nearly right is not right."""
    value = min(max(100 * share, 0.1), 99.9) if 0 < share < 1 else 100 * share
    return f"{value:.1f}".removesuffix(".0") + "\N{NO-BREAK SPACE}%"


def whole_percent(share: float) -> str:
    value = min(max(round(100 * share), 1), 99) if 0 < share < 1 - 1e-9 else round(100 * share)
    return f"{value}\N{NO-BREAK SPACE}%"


def amount(value: float) -> str:
    """Whole where it is whole or large, and otherwise to three figures."""
    is_whole = abs(value) < 1e15 and (abs(value) >= 100 or value == round(value))
    return f"{value:z,.0f}" if is_whole else f"{value:.3g}"


def listed(names: Sequence[str], most: int = 4, last: str = "and") -> str:
    """A, B and C; or A, B and 7 more."""
    shown = (
        list(names)
        if len(names) <= most
        else [*names[: most - 1], f"{len(names) - most + 1:,} more"]
    )
    return f" {last} ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))
