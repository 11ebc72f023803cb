"""What the pages share. Internal: the promised interface is `tsos_core` and the `tsos` command."""

from pathlib import Path

_PACKAGED = Path(__file__).parent / "site" / "app.py"  # where a wheel puts it
APP = _PACKAGED if _PACKAGED.is_file() else Path(__file__).parents[1] / "app.py"
