"""Where the script is that Streamlit runs."""

from pathlib import Path

_PACKAGED = Path(__file__).parent / "site" / "app.py"  # where a wheel puts it
APP = _PACKAGED if _PACKAGED.is_file() else Path(__file__).parents[1] / "app.py"
