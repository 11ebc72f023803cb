"""What the pages share. `show` opens the app from Python, and all else here is internal."""

from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tsos_app.notebook.view import show

_PACKAGED = Path(__file__).parent / "site" / "app.py"  # where a wheel puts it
APP = _PACKAGED if _PACKAGED.is_file() else Path(__file__).parents[1] / "app.py"

__all__ = ["show"]


def __getattr__(name: str) -> Any:
    """On first use, so that the command starts without it."""
    if name == "show":
        return import_module(f"{__name__}.notebook.view").show
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
