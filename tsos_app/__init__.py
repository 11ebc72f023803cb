"""What the pages share. `show` opens the app from Python, and all else here is internal."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tsos_app.notebook.view import show

__all__ = ["show"]


def __getattr__(name: str) -> Any:
    """On first use, so that the command starts without it."""
    if name == "show":
        from tsos_app.notebook.view import show

        return show
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
