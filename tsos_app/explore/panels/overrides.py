"""One box for each decision about a file that the user may overrule."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from tsos_app.explore.loading import load_file
from tsos_app.session.visit import Visit
from tsos_app.state.dataset import Upload
from tsos_app.ui.widgets import bind
from tsos_core.files.read import ReadOptions

_TITLES = {
    "member": "File in the archive",
    "sheet": "Sheet",
    "shape": "The table is",
    "header": "First row",
    "source": "From column",
    "target": "To column",
    "weight": "Weight",
    "encoding": "Encoding",
    "decimal": "Decimal mark",
    "use_weights": "Weights",
    "neighbours": "Neighbours a point",
}
_WORDS: dict[str, dict[Any, str]] = {
    "shape": {
        "edges": "an edge list",
        "matrix": "an adjacency matrix",
        "adjacency": "an adjacency list",
        "features": "feature vectors",
    },
    "header": {True: "names the columns", False: "is data"},
    "decimal": {".": "point (1.5)", ",": "comma (1,5)"},
    "use_weights": {True: "use them", False: "ignore them"},
}
# Another sheet or shape has other columns, so earlier choices of them no longer hold.
_COLUMNS = ("source", "target", "weight")
_RESETS = {"member": ("sheet", *_COLUMNS), "sheet": _COLUMNS, "shape": _COLUMNS, "header": _COLUMNS}


def show_overrides(
    visit: Visit,
    name: str,
    upload: Upload,
    used: ReadOptions,
    choices: Mapping[str, tuple[Any, ...]],
) -> None:
    def override(option: str, value: Any) -> None:
        changes: dict[str, Any] = dict.fromkeys(_RESETS.get(option, ())) | {option: value}
        load_file(visit, replace(upload, options=replace(upload.options, **changes)))

    with st.container(horizontal=True, gap="xsmall"):
        for option, title in _TITLES.items():
            if option not in choices:
                continue
            values, value = list(choices[option]), getattr(used, option)
            values += [value] if value is not None and value not in values else []
            words = {item: _WORDS.get(option, {}).get(item, str(item)) for item in values}
            st.selectbox(
                title,
                values,
                None if value is None else values.index(value),
                words.__getitem__,
                width=155 if len(choices) > 1 else "stretch",
                **bind(f"{name}-{option}", value, partial(override, option), values),
            )
