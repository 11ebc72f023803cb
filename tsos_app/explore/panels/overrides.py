"""One box for each decision about a file that the user may overrule."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from tsos_app.state.dataset import Upload
from tsos_app.ui.widgets import bind
from tsos_core.files.read import Decisions, ReadOptions

ROLES = {
    "edges": ("from", "to", "weight", "ignore"),
    "nodes": ("id", "name", "attribute", "ignore"),
    "seeds": ("id", "community", "ignore"),
    "features": ("id", "name", "feature", "attribute", "ignore"),
}
_OPTIONS = {
    "from": "source",
    "to": "target",
    "weight": "weight",
    "id": "id_column",
    "name": "name_column",
    "community": "community_column",
}
TAKEN_BY_ROLES = (*_OPTIONS.values(), "use_weights")
_TITLES = {
    "member": "File in the archive",
    "sheet": "Sheet",
    "together": "Tie together",
    "project": "Keep the nodes of",
    "weighting": "Weight of a tie",
    "largest_record": "Ties from records of",
    "merge_spellings": "Like spellings",
    "separator": "Between names in a cell",
    "shape": "The table is",
    "layout": "The seeds are",
    "header": "First row",
    "source": "From column",
    "target": "To column",
    "weight": "Weight",
    "id_column": "Ids of the nodes",
    "name_column": "Names",
    "encoding": "Encoding",
    "decimal": "Decimal mark",
    "use_weights": "Weights",
    "distances": "The numbers are",
    "two_mode": "The two columns hold",
    "keep_na": "NA and the like are",
    "neighbours": "Neighbours a point",
}
_NEITHER = 0  # in a menu of names, where None would be no choice at all
_WORDS: dict[str, dict[Any, str]] = {
    "shape": {
        "edges": "an edge list",
        "matrix": "an adjacency matrix",
        "adjacency": "an adjacency list",
        "features": "feature vectors",
    },
    "layout": {
        "table": "a node a row",
        "rows": "a community a row",
        "columns": "a community a column",
        "vector": "a line for each node",
    },
    "header": {True: "names the columns", False: "is data"},
    "decimal": {".": "point (1.5)", ",": "comma (1,5)"},
    "use_weights": {True: "use them", False: "ignore them"},
    "project": {_NEITHER: "both modes"},
    "weighting": {
        "count": "how many they share",
        "discounted": "the same, but large ones count less",
        "cosine": "the cosine",
    },
    "merge_spellings": {False: "keep them apart", True: "merge them"},
    "separator": {"none": "nothing: a cell is one name", ", and": "a comma, or “and”"},
    "distances": {False: "strengths", True: "distances"},
    "two_mode": {False: "one kind of node", True: "two kinds of node"},
    "keep_na": {False: "missing", True: "names"},
}
_OF_SHARING = ("separator", "largest_record")
# Another sheet or shape has other columns, so earlier choices of them no longer hold.
_COLUMNS = (*_OPTIONS.values(), "attribute_columns", "ignore_columns")
_OF_A_TABLE = (*_COLUMNS, *_OF_SHARING, "together", "project", "two_mode", "distances")
_RESETS = {
    "member": ("sheet", *_OF_A_TABLE),
    **dict.fromkeys(("sheet", "shape", "layout", "header"), _OF_A_TABLE),
    "together": ("project", *_OF_SHARING),
    "project": ("together", "largest_record"),
    "two_mode": ("project",),
}


def overridden(options: ReadOptions, option: str, value: Any) -> ReadOptions:
    changes: dict[str, Any] = dict.fromkeys(_RESETS.get(option, ()))
    return replace(options, **changes | {option: value})


def words_for(option: str, value: Any) -> str:
    if option == "largest_record":
        return f"up to {value:,} nodes"
    return _WORDS.get(option, {}).get(value, str(value).replace("\n", "a line break"))


def with_role(options: ReadOptions, decisions: Decisions, column: str, role: str) -> ReadOptions:
    """The options that give a column a role, and keep what the other columns have."""
    roles = decisions.preview.roles if decisions.preview else {}
    old = roles.get(column, "")
    holders = {held: name for name, held in roles.items() if held in _OPTIONS and name != column}
    changes: dict[str, Any] = {
        option: holders.get(held) if held in ("from", "to", "id") else getattr(options, option)
        for held, option in _OPTIONS.items()
    }
    changes = {option: None if name == column else name for option, name in changes.items()}
    if {old, role} == {"from", "to"}:
        changes[_OPTIONS[old]] = holders.get(role)
    if role in _OPTIONS:
        changes[_OPTIONS[role]] = column
    if role == "weight" or (old, role) == ("weight", "ignore"):
        changes["use_weights"] = role == "weight"
    # Without weights, a column may still say who is tied. Only ignoring it again ends that.
    is_unweighting = old == "weight" and options.use_weights
    for listing in ("attribute", "ignore"):
        kept = [name for name in getattr(options, f"{listing}_columns") if name != column]
        if role == listing and not is_unweighting:
            kept.append(column)
        changes[f"{listing}_columns"] = kept
    if role in ("from", "to") or old in ("from", "to"):
        changes["project"] = None
    is_features = decisions.used.shape == "features"
    changes["shape"] = "features" if is_features else options.shape
    return replace(options, **changes, layout=decisions.used.layout)


def show_overrides(
    name: str,
    upload: Upload,
    used: ReadOptions,
    choices: Mapping[str, tuple[Any, ...]],
    read_again: Callable[[Upload], None],
) -> None:
    def override(option: str, value: Any) -> None:
        chosen = None if (option, value) == ("project", _NEITHER) else value
        read_again(Upload(upload.data, upload.name, overridden(upload.options, option, chosen)))

    with st.container(horizontal=True, gap="xsmall"):
        for option, title in _TITLES.items():
            if option not in choices:
                continue
            values, value = list(choices[option]), getattr(used, option)
            values += [value] if value is not None and value not in values else []
            if option == "project":
                values, value = [_NEITHER, *values], _NEITHER if value is None else value
            words = {item: words_for(option, item) for item in values}
            st.selectbox(
                title,
                values,
                None if value is None else values.index(value),
                words.__getitem__,
                width=190 if name == "preview" else 155,
                **bind(f"{name}-{option}", value, partial(override, option), values),
            )
